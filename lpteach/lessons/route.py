"""The picture that closes a worked solution, and what the path in it shows."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ..core.solution import Solution
from ..geometry.boundaries import boundaries_of, sides_of
from ..geometry.path import path_of
from .document import Block, Heading
from .figures import path_figure
from .maths import names, vector
from .views import View
from .words import Words

_SIZE = 24.0
_MOST_LISTED = 12


def route_blocks(solution: Solution, views: Sequence[View], words: Words) -> Iterator[Block]:
    if not (figure := path_figure(solution, words, size=_SIZE)):
        return
    path, boundaries = path_of(solution), boundaries_of(solution)
    sides = sides_of(boundaries)
    stops = [
        words("figures.stop", tables=[view.title(words) for _, view in group], point=vector(point))
        for point, group in groupby(zip(path, views, strict=True), key=lambda pair: pair[0])
    ]
    shared = {"variables": vector(names(solution.problem.bounds)), "plane": len(path[0]) == 2}
    starts_inside, ends_inside = (all(side.slack(point) >= 0 for side in sides) for point in (path[0], path[-1]))
    stalls = any(step.move and step.move.limit and not step.move.limit.theta for step in solution.steps)
    yield Heading(words("figures.heading"))
    yield words.sentences(
        words("figures.stops", stops=words.joined(stops, words.plain("figures.between_stops")), **shared)
        if len(stops) <= _MOST_LISTED
        else words("figures.many_stops", **shared),
        words("figures.slacks", **shared) if any(boundary.slacks for boundary in boundaries) else (),
        words("figures.starts_outside") if ends_inside and not starts_inside else (),
        words("figures.stalls") if stalls else (),
        words("figures.never_inside") if solution.values is None else (),
        words("figures.level") if shared["plane"] and solution.values and _has_level(solution) else (),
    )
    yield figure


def _has_level(solution: Solution) -> bool:
    return not solution.problem.quadratic and any(solution.problem.costs.values())
