"""Settles the options, runs the method, and checks its proof."""

from collections.abc import Sequence

from ..core.problem import Problem
from ..core.proof import verify
from ..core.solution import Options, Solution
from ..errors import InputError, choice
from . import frank_wolfe, two_phase
from .rules import RULES

_SOLVERS = {
    "primal": two_phase.solve,
    "two-phase": two_phase.solve,
    "bounded": two_phase.solve,
    "frank-wolfe": frank_wolfe.solve,
}
METHODS = ("auto", *_SOLVERS)
STYLES = ("dictionary", "dictionary-top", "tableau", "zj-cj", "tableau-top", "kobayashi")
_USUAL_STYLES = {"bounded": "kobayashi", "frank-wolfe": "zj-cj"}


def settle(
    problem: Problem,
    method: str | None = None,
    rule: str | None = None,
    pivots: Sequence[str] | None = None,
    start: Sequence[str] | None = None,
    style: str | None = None,
) -> Options:
    """None takes the exercise's default. Its path and style belong to its own method, and go with it."""
    exercise = problem.exercise
    own_method = _method(problem, exercise.method or "auto")
    method = own_method if method in (None, "auto") else _method(problem, method)
    same = method == own_method or {method, own_method} == {"primal", "two-phase"}
    usual_style = (same and exercise.style) or _USUAL_STYLES.get(method, "dictionary")
    if method == "frank-wolfe" and style not in (None, "zj-cj"):
        # Only this style shows the c_j, which change at every step.
        raise InputError("conflict", first="--method frank-wolfe", second=f"--style {style}")
    own_path = same and rule is None and start is None
    return Options(
        method,
        choice("--rule", rule or exercise.rule or "dantzig", RULES),
        choice("--style", style or usual_style, STYLES),
        tuple(pivots) if pivots is not None else exercise.pivots if own_path else (),
        tuple(start) if start is not None else exercise.start if same else (),
    )


def _method(problem: Problem, name: str) -> str:
    if choice("--method", name, METHODS) not in ("auto", "frank-wolfe") and problem.quadratic:
        raise InputError("quadratic", method=name)
    if name != "auto" or problem.quadratic:
        return "frank-wolfe" if problem.quadratic else name
    boxed = any(low is not None and high is not None and low < high for low, high in problem.bounds.values())
    return "bounded" if boxed else "primal"


def solve(problem: Problem, options: Options) -> Solution:
    solution = _SOLVERS[options.method](problem, options)
    verify(problem, solution.certificate)
    return solution
