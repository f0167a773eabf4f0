"""The way from any problem to equations in non-negative variables, with only the steps that it needs."""

from collections.abc import Sequence

from ..core.linear import Terms
from ..core.problem import Problem
from ..core.reformulation import Reformulation
from .objective import Negation
from .rows import BoundRows, Orientation, Slacks, implied_bounds, signs_for_dictionary, signs_for_tableau
from .variables import Substitution, needs_change


def to_equations(problem: Problem, *, keep_bounds: bool, all_at_most: bool) -> tuple[Reformulation, ...]:
    """The last step is always `Slacks`.

    `keep_bounds` leaves upper bounds to the method. `all_at_most` passes through Chvátal's standard form;
    otherwise right-hand sides are made non-negative, ready for artificial variables.
    """
    steps: list[Reformulation] = []

    def now() -> Problem:
        return steps[-1].result if steps else problem

    if problem.sense == "min":
        steps.append(Negation(problem))
    if any(map(needs_change, problem.bounds.values())):
        steps.append(Substitution(now()))
    # A bound below 0 is no interval to move in: as a row, the first phase exposes it.
    if capped := [x for x, b in now().bounds.items() if b.upper is not None and (b.empty or not keep_bounds)]:
        steps.append(BoundRows(now(), capped, [] if keep_bounds else implied_bounds(now())))
    signs = signs_for_dictionary(now()) if all_at_most else signs_for_tableau(now())
    if any(sign != (1,) for sign in signs.values()):
        steps.append(Orientation(now(), signs))
    return (*steps, Slacks(now(), problem.variables))


def point_back(steps: Sequence[Reformulation], point: Terms) -> Terms:
    for step in reversed(steps):
        point = step.point(point)
    return point


def direction_back(steps: Sequence[Reformulation], direction: Terms) -> Terms:
    for step in reversed(steps):
        direction = step.direction(direction)
    return direction


def multipliers_back(steps: Sequence[Reformulation], by_row: Terms) -> Terms:
    for step in reversed(steps):
        by_row = step.multipliers(by_row)
    return by_row
