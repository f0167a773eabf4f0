"""Ways of writing that lpteach never prints, but textbooks and students do."""

import pytest

import lpteach

PROBLEM = lpteach.parse("max 3x1 + 2x2\n2x1 + x2 <= 10\nx1 + x2 <= 8\nx1, x2 >= 0")
HEAD = "基底 x1 x2 x3 x4 定数\n"
TABLES = [
    HEAD + "x3 2 1 1 0 10\nx4 1 1 0 1 8\nz -3 -2 0 0 0\n",
    HEAD + "x1 1 1/2 1/2 0 5\nx4 0 1/2 -1/2 1 3\nz 0 -1/2 3/2 0 15\n",
    HEAD + "x1 1 0 1 -1 2\nx2 0 1 -1 2 6\nz 0 0 1 1 18\n",
]
WORK = "\n".join(TABLES)
DICTIONARIES = """\
x3 = 10 - 2x1 - x2
x4 = 8 - x1 - x2
z = 3x1 + 2x2

x1 = 5 - 1/2 x2 - 1/2 x3
x4 = 3 - 1/2 x2 + 1/2 x3
z = 15 + 1/2 x2 - 3/2 x3

x2 = 6 + x3 - 2x4
x1 = 2 - x3 + x4
z = 18 - x3 - x4
"""
SYSTEMS = """\
2x1 + x2 + x3 = 10
x1 + x2 + x4 = 8
z - 3x1 - 2x2 = 0

x1 + 1/2 x2 + 1/2 x3 = 5
1/2 x2 - 1/2 x3 + x4 = 3
z - 1/2 x2 + 3/2 x3 = 15

x1 + x3 - x4 = 2
x2 - x3 + 2x4 = 6
z + x3 + x4 = 18
"""
GRIDS = """\
基底 定数 x1 x2
x3 10 -2 -1
x4 8 -1 -1
z 0 3 2

基底 定数 x3 x2
x1 5 -1/2 -1/2
x4 3 1/2 -1/2
z 15 -3/2 1/2

基底 定数 x3 x4
x1 2 -1 1
x2 6 1 -2
z 18 -1 -1
"""
CONDENSED = "\n".join(
    " ".join([*cells[:2], *(cell if cells[0] == "基底" else f"-{cell}".replace("--", "") for cell in cells[2:])])
    for cells in map(str.split, GRIDS.splitlines())
)


def faults(text, problem=PROBLEM, **options):
    return [
        (f["kind"], f["step"], f.get("row"), f.get("column"))
        for f in lpteach.check(problem, text, **options).to_dict()["findings"]
    ]


@pytest.mark.parametrize(
    "text",
    [
        SYSTEMS,
        GRIDS,
        CONDENSED,
        DICTIONARIES.replace("z =", "max z ="),
        DICTIONARIES.replace("z =", "w ="),
        WORK.replace("z ", "x0 "),
        DICTIONARIES.replace("z = 18", "z = 15 + 1/2(6 + x3 - 2x4) - 3/2 x3\n  = 18"),
        "\n".join([TABLES[0], TABLES[0].replace("x3 2 1 1 0 10", "x1 1 1/2 1/2 0 5"), *TABLES[1:]]),
        "\n".join([TABLES[0], TABLES[0].replace("2 1 1 0 10", "1 1/2 1/2 0 5"), *TABLES[1:]]),
    ],
    ids=range(9),
)
def test_right_work_is_right_and_its_slip_is_found(text):
    assert faults(text) == []
    assert faults(text.replace("18", "19")) == [("slip", 3, "z", "const")]


def test_an_objective_row_may_be_written_before_it_is_priced_out():
    problem = lpteach.parse("min 2x1 + 3x2\nx1 + x2 >= 3\nx1, x2 >= 0")
    first, second = "基底 x1 x2 s a 定数\n", "基底 x1 x2 s 定数\nx1 1 1 -1 3\n"
    work = [
        first + "a 1 1 -1 1 3\nw 0 0 0 -1 0\n",
        first + "a 1 1 -1 1 3\nw 1 1 -1 0 3\n",
        first + "x1 1 1 -1 1 3\nw 0 0 0 -1 0\n",
        second + "z -2 -3 0 0\n",
        second + "z 0 -1 -2 6\n",
    ]
    assert faults("\n".join([*work, "zの最小値は6（-zの最大値は-6）"]), problem) == []


@pytest.mark.parametrize(
    "aside",
    [
        "検算: x1 + x2 = 8",
        "最適解は 2x1 + x2 = 10 を満たす",
        "非有界ではない。",
        "実行不能でも非有界でもない",
        "最適値は2回の反復で得られた",
        "（参考）初期解は x1=0, x2=0, z=0 だった",
    ],
)
def test_prose_after_the_conclusion_changes_nothing(aside):
    assert faults(f"{WORK}\nx1=2, x2=6, z=18\n{aside}") == []


@pytest.mark.parametrize(
    "conclusion",
    [
        "x1を2個、x2を6個作るとき利益は最大で18万円",
        "x1は2、x2は6、最大値は18",
        "z行の係数がすべて≧0なので x1=2, x2=6, z=18",
        "x1=2, x2=6 で最大値をとり、その値は 18",
        "最適解は (2, 6)，最適値は 18",
        "x = (2, 6, 0, 0), z = 18",
        "x1: 2, x2: 6, z: 18",
        "x1=2 x2=6 z=18",
    ],
)
def test_conclusions_in_prose(conclusion):
    assert faults(f"{WORK}\n{conclusion}", require_conclusion=True) == []
    for right, wrong in ("18", "19"), ("6", "5"):
        assert faults(f"{WORK}\n{conclusion.replace(right, wrong)}") == [("conclusion", 3, None, None)]


@pytest.mark.parametrize(("objective", "stated"), [("60000x", "最大値 18万円"), ("8/9 x", "最大値は3分の8")])
def test_japanese_numbers(objective, stated):
    assert faults(f"x = 3, {stated}", lpteach.parse(f"max {objective}\n0 <= x <= 3"), answer_only=True) == []


def test_the_first_phases_value_is_no_claim_of_an_optimum():
    assert (
        faults("w の最小値は 2 なので実行可能解をもたない", lpteach.load("chvatal-infeasible"), answer_only=True) == []
    )
