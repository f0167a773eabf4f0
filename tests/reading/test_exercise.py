from pathlib import Path

import pytest

import lpteach

SAMPLES = Path(__file__).parents[1] / "samples"
BODY = "problem = '''\nmax x\nx <= 1\nx >= 0\n'''\n"


def test_a_stored_file_of_format_1_opens_whole():
    problem = lpteach.load(SAMPLES / "exercise-1.toml")
    exercise = problem.exercise
    assert (exercise.title, exercise.source) == ({"ja": "机と椅子", "en": "Desks and chairs"}, {"": "見本"})
    assert exercise[3:10] == ("model", "primal", "bland", ("x2:x4",), ("x3", "x4"), "zj-cj", ("シンプレックス法",))
    assert exercise.all_optima and len(exercise.errata) == 2
    assert lpteach.solve(problem).objective == 18


@pytest.mark.parametrize(
    ("text", "key", "line"),
    [
        (BODY, "exercise_format", 1),
        ("format = 2\n" + BODY, "exercise_format", 1),
        ("format = 1\ntitel = 'a'\n" + BODY, "exercise_key", 2),
        ("format = 1\npivots = 'x'\n" + BODY, "exercise_type", 2),
        ("format = 1\nstyle = 'tablau'\n" + BODY, "choice", 2),
        ("format = 1\ntitle = a\n" + BODY, "toml", 2),
        ("format = 1\n\n" + BODY.replace("<= 1", "< 1"), "strict", 5),
    ],
)
def test_faults_are_placed_in_the_file(text, key, line):
    with pytest.raises(lpteach.InputError) as refusal:
        lpteach.parse(text)
    assert (refusal.value.key, refusal.value.place.line) == (key, line)
