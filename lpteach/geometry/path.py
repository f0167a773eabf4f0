"""Where a tableau stands in the user's own variables, and where its next move could end."""

from fractions import Fraction
from typing import NamedTuple

from ..core.solution import Solution, Step
from ..core.tableau import Tableau
from ..transforms.standard import direction_back, point_back
from .boundaries import as_vector
from .polyhedron import Vector, moved


class Landing(NamedTuple):
    theta: Fraction
    point: Vector
    # The move stops here. Any other landing would take some variable past its bound.
    taken: bool


def point_of(solution: Solution, tableau: Tableau) -> Vector:
    return as_vector(point_back(solution.preparation, tableau.point), solution.problem)


def path_of(solution: Solution) -> list[Vector]:
    """One point for each step, so a degenerate pivot repeats a point."""
    return [point_of(solution, step.tableau) for step in solution.steps]


def heading(solution: Solution, step: Step) -> Vector | None:
    """The change in the user's variables for each unit of θ. None if there is no move, or it changes none of them."""
    if not step.move:
        return None
    change = as_vector(direction_back(solution.preparation, step.tableau.edge(step.move.entering)), solution.problem)
    return change if any(change) else None


def landings(solution: Solution, step: Step) -> list[Landing]:
    """One for each different ratio, the least first."""
    if not step.move or not step.move.limit or not (direction := heading(solution, step)):
        return []
    start, taken = point_of(solution, step.tableau), step.move.limit.theta
    thetas = sorted({limit.theta for limit in step.move.limits})
    return [Landing(theta, moved(start, direction, theta), theta == taken) for theta in thetas]
