"""Takayama's procedure for a quadratic programme: simplex steps on the Kuhn–Tucker system, priced by ∇g.

As he gives it, it can cycle. When a basis recurs we go on with Frank and Wolfe's safeguard: the prices are ∇g at a
point w, which moves only when the vertex has gone far enough to make sure that g(w) rises.
"""

from dataclasses import replace
from fractions import Fraction

from ..core.linear import ONE, ZERO, Point, dot
from ..core.problem import Constraint, Problem
from ..core.reformulation import Reformulation
from ..core.solution import Certificate, Options, Phase, Solution, Step
from ..core.tableau import Tableau
from ..errors import InputError
from ..transforms.kuhn_tucker import KuhnTucker, curvature, wrong_way_curve
from ..transforms.rows import Orientation, Slacks, signs_for_tableau
from ..transforms.standard import direction_back, multipliers_back, point_back, to_standard
from . import two_phase
from .simplex import Walk


def solve(problem: Problem, options: Options) -> Solution:
    if direction := wrong_way_curve(problem):
        along = ", ".join(f"{x} = {direction.get(x, 0)}" for x in problem.bounds)
        raise InputError("not_concave", direction=along, most=problem.sense == "max")
    standard = to_standard(problem)
    conditions = KuhnTucker(standard[-1].result if standard else problem)
    equations = replace(conditions.result, quadratic={})
    oriented = Orientation(equations, signs_for_tableau(equations))
    slacks = Slacks(oriented.result, ())
    walk = Walk(options.rule, options.pivots)
    phases, feasible = two_phase.feasible_start(slacks, options.start, walk, problem.variables)
    if feasible:
        system, tableau = feasible
        steps, point = _climb(tableau, conditions.result, walk)
        phases.append(Phase(system, tuple(steps)))
        weights = multipliers_back(standard, {row: point[u] for row, u in conditions.multiplier.items()})
        duals = {row: problem.sign * y for row, y in weights.items()}
        certificate = Certificate("optimal", point_back(standard, conditions.point(point)), duals=duals)
    else:
        certificate = _no_optimum(problem, standard, conditions.source)
    walk.finish()
    return Solution(problem, options, (*standard, conditions, oriented, slacks), tuple(phases), certificate)


def _climb(tableau: Tableau, system: Problem, walk: Walk) -> tuple[list[Step], Point]:
    steps: list[Step] = []
    seen: set[object] = set()
    w: Point | None = None
    while True:
        z = tableau.point
        g = system.value_at(z)
        if repeats := w is None and tableau.state in seen:
            w = z
        seen.add(tableau.state)
        if w and g and dot(system.gradient_at(w), z) >= system.value_at(w):
            w = _best_between(system, w, z)
        prices = system.gradient_at(w if w and g else z)
        tableau = tableau.priced(prices, g - dot(prices, z))
        solved = z if not g else w if w and not system.value_at(w) else None
        move = (
            None
            if solved is not None
            else walk.next_move("bland" if w else walk.rule, tableau, steps[0].tableau if steps else tableau, ())
        )
        steps.append(Step(tableau, move, repeats, prices, w if g else None))
        if solved is not None:
            return steps, solved
        assert move
        tableau = walk.take(move, tableau)


def _best_between(system: Problem, w: Point, z: Point) -> Point:
    """Where g is largest on the segment from w to z."""
    step = {x: z[x] - w[x] for x in w}
    slope, bend = dot(system.gradient_at(w), step), -2 * system.value_at(step)
    share: Fraction = min(ONE, slope / bend) if bend > 0 else ONE
    return {x: w[x] + share * step[x] for x in w}


def _no_optimum(problem: Problem, standard: tuple[Reformulation, ...], concave: Problem) -> Certificate:
    """The system has no solution: either the rows have none, or the objective rises for ever where it is flat."""
    plain = Options("primal", "bland", "tableau")
    rows_alone = two_phase.solve(replace(problem, costs={}, quadratic={}), plain).certificate
    if rows_alone.status == "infeasible":
        return rows_alone
    flat = [Constraint(f"<{x}>", row, "=", ZERO) for x, row in curvature(concave).items()]
    cone = replace(concave, quadratic={}, rows=(*(row._replace(rhs=ZERO) for row in concave.rows), *flat))
    ray = two_phase.solve(cone, plain).certificate.ray or {}
    return Certificate("unbounded", rows_alone.point, ray=direction_back(standard, ray))
