import random
from dataclasses import replace
from fractions import Fraction

import pytest

import lpteach
from lpteach.core.audit import audit
from lpteach.lessons.solution import solution_document
from lpteach.render.formats import source
from lpteach.transforms.kuhn_tucker import wrong_way_curve
from tests.problems import awkward
from tests.students import WORDS


def with_curve(problem, matrix):
    xs = problem.variables
    pairs = {
        (x, y): Fraction(matrix[i][j] * (1 + (i < j))) for i, x in enumerate(xs) for j, y in enumerate(xs) if i <= j
    }
    return replace(problem, quadratic={pair: -problem.sign * q for pair, q in pairs.items() if q})


def test_takayamas_stages():
    steps = lpteach.solve(lpteach.load("takayama")).to_dict()["steps"]
    assert [(step["objective"], step["entering"], step["leaving"]) for step in steps] == [
        ("-500", "u2", "v2"),
        ("-420", "x2", "u1"),
        ("-495/2", "x1", "u2"),
        ("0", None, None),
    ]
    assert steps[-1]["values"] == {"y1": "15", "y2": "150", "x2": "5", "x1": "5"}


def test_the_safeguard_ends_a_cycle():
    problem = lpteach.parse("max 7x1 + 4x2 - x1^2 - 3x2^2\n3x1 + 3x2 <= 6\n3x1 + x2 <= 4\nx1, x2 >= 0")
    solution = lpteach.solve(problem, start=["y1", "y2", "u1", "v2"])
    assert any(step.repeats for step in solution.steps)
    assert solution.objective == Fraction(905, 112)
    assert "フランクとウルフの方法で防ぐ" in source(solution_document(solution, WORDS["ja"]), "text")


def test_any_concave_problem_is_proved_audited_and_explained():
    rng, seen = random.Random(1), set()
    for _ in range(120):
        problem = awkward(rng)
        root = [[rng.randint(-1, 2) for _ in range(2)] for _ in problem.variables]
        problem = with_curve(problem, [[a[0] * b[0] + a[1] * b[1] for b in root] for a in root])
        solution = lpteach.solve(problem, "frank-wolfe")
        audit(solution)
        assert "Conclusion" in source(solution_document(solution, WORDS["en"]), "text")
        seen.add(solution.status)
    assert seen == {"optimal", "infeasible", "unbounded"}


def test_concavity_agrees_with_sympy_and_a_refusal_is_proved():
    import sympy

    rng, problem = random.Random(2), lpteach.load("chvatal-first")
    for _ in range(60):
        half = sympy.Matrix(3, 3, lambda i, j: rng.choice([0, 0, 0, 1, -1, 2 * (i == j)]))
        matrix = half + half.T
        direction = wrong_way_curve(with_curve(problem, [[int(a) for a in row] for row in matrix.tolist()]))
        assert (direction is None) == matrix.is_positive_semidefinite
        if direction:
            d = sympy.Matrix([direction.get(x, 0) for x in problem.variables])
            assert (d.T * matrix * d)[0] < 0


def test_a_linear_method_refuses_a_quadratic_objective():
    with pytest.raises(lpteach.InputError, match="frank-wolfe"):
        lpteach.solve(lpteach.load("takayama"), "primal")
