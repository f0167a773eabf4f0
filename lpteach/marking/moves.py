"""Whether a pivot is a legal choice in a table, and whether a table is a last one."""

from collections.abc import Collection
from typing import Any, NamedTuple

from ..core.tableau import Limit, Tableau, tightest
from ..methods.rules import choose_leaving, improvement
from .cells import Exchange


class Objection(NamedTuple):
    kind: str
    reason: str
    details: dict[str, Any]


class Position(NamedTuple):
    """A table, and what limits the choices in it."""

    tableau: Tableau
    auxiliary: Collection[str]
    in_first_phase: bool

    @property
    def improving(self) -> list[str]:
        return [x for x in self.tableau.possible_entering() if x not in self.auxiliary]

    @property
    def needs_x0(self) -> bool:
        """The auxiliary dictionary before its first pivot."""
        outside = [x for x in self.auxiliary if x == "<x0>" and x not in self.tableau.basis]
        return self.in_first_phase and bool(outside) and bool(self.tableau.out_of_bounds())

    @property
    def ending(self) -> str | None:
        """What this table proves, if it ends the whole calculation."""
        if self.in_first_phase:
            return "infeasible" if not self.improving and self.tableau.objective < 0 else None
        if any(not self.tableau.ratios(x) for x in self.improving):
            return "unbounded"
        return None if self.improving else "optimal"


def objection(
    position: Position, exchange: Exchange, rule: str | None, first: Tableau, is_first_move: bool
) -> Objection | None:
    """`first` is the phase's first table, for the lexicographic rule."""
    tableau, auxiliary, in_first_phase = position
    entering, leaving = exchange
    if position.needs_x0 and is_first_move:
        least = min(map(tableau.value, tableau.basis))
        lowest = [x for x in tableau.basis if tableau.value(x) == least]
        if entering not in auxiliary:
            return Objection("entering", "x0_enters", {"allowed": list(auxiliary)})
        return None if leaving in lowest else Objection("leaving", "x0_leaves", {"allowed": lowest})
    at_zero = not in_first_phase or tableau.objective == 0
    if leaving in auxiliary and entering not in auxiliary and at_zero and not tableau.value(leaving):
        # Driving an auxiliary variable out moves nothing, so any nonzero entry will do.
        return (
            None if tableau.entry(leaving, entering) else Objection("leaving", "no_limit", {"entry": 0, "allowed": []})
        )
    candidates = tableau.possible_entering() if in_first_phase else position.improving
    level = not position.improving and not tableau.reduced_cost(entering) and entering not in auxiliary
    if entering not in candidates and not level:
        return Objection("entering", "no_gain", {"cost": tableau.reduced_cost(entering), "allowed": position.improving})
    if rule and position.improving and entering not in (by_rule := _rule_entering(rule, tableau, position.improving)):
        return Objection("entering", "rule_entering", {"rule": rule, "allowed": by_rule})
    limits = tableau.ratios(entering)
    named = next((limit for limit in limits if limit.variable == leaving), None)
    # After a slip a value may be negative, and then no textbook says whether its row counts.
    tied = [*tightest([limit for limit in limits if limit.theta >= 0]), *tightest(limits)]
    allowed = list(dict.fromkeys(limit.variable for limit in tied))
    if named is None:
        entry = tableau.entry(leaving, entering) if leaving != entering else 0
        return Objection("leaving", "no_limit", {"entry": entry, "allowed": allowed})
    if named not in tied:
        return Objection("leaving", "ratio", {"theta": named.theta, "least": tied[0].theta, "allowed": allowed})
    if rule and leaving not in (by_rule := _rule_leaving(rule, position, entering, tied, first)):
        return Objection("leaving", "rule_leaving", {"rule": rule, "allowed": by_rule})
    return None


def _rule_entering(rule: str, tableau: Tableau, candidates: list[str]) -> list[str]:
    """Every choice that the rule allows: it leaves ties open."""
    if rule == "bland":
        return candidates[:1]
    merit = {x: improvement(tableau, x) if rule == "greatest" else abs(tableau.reduced_cost(x)) for x in candidates}
    best = None if None in merit.values() else max(value or 0 for value in merit.values())
    return [x for x in candidates if merit[x] == best]


def _rule_leaving(rule: str, position: Position, entering: str, tied: list[Limit], first: Tableau) -> list[str]:
    if rule not in ("bland", "lexicographic"):
        return [limit.variable for limit in tied]
    tableau, auxiliary, _ = position
    chosen = [choose_leaving(rule, tableau, entering, tied, first, prefer).variable for prefer in (auxiliary, ())]
    return list(dict.fromkeys([*chosen, *(limit.variable for limit in tied if limit.variable in auxiliary)]))
