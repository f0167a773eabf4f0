"""The public functions."""

import os
from collections.abc import Sequence

from .core.problem import Problem
from .core.solution import Solution
from .methods import dispatch
from .reading import sources
from .reading.exercise import names_in


def parse(text: str) -> Problem:
    """A problem from the problem language, or from the text of an exercise file."""
    return sources.from_text(text, "<text>")


def load(source: str | os.PathLike[str]) -> Problem:
    """A shipped exercise by its name, or a problem or exercise file by its path."""
    return sources.load(source)


def solve(
    problem: Problem,
    method: str | None = None,
    rule: str | None = None,
    pivots: Sequence[str] | None = None,
    start: Sequence[str] | None = None,
    *,
    style: str | None = None,
) -> Solution:
    """Every table, and a checked proof of the result. An option left as None takes the exercise's default.

    `style` matters to a first phase: dictionaries use Chvátal's x0, and tableaus use artificial variables.

    >>> solution = solve(load("chvatal-first"))
    >>> solution.objective, [step["entering"] for step in solution.to_dict()["steps"]]
    (Fraction(13, 1), ['x1', 'x3', None])
    """
    pivots, start = (None if x is None else names_in(x if isinstance(x, str) else list(x)) for x in (pivots, start))
    return dispatch.solve(problem, dispatch.settle(problem, method, rule, pivots, start, style))
