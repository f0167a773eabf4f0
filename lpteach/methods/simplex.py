"""The simplex iteration. With upper bounds in the tableau it is the bounded-variable method."""

from collections import deque
from collections.abc import Iterable

from .. import limits
from ..core.solution import Move, Step
from ..core.tableau import Tableau, tightest
from ..errors import InputError
from .forced import Forced, queue_of
from .rules import choose_entering, choose_leaving


class Walk:
    """One run of a method: its rule, the forced pivots still to come, and what it has cost so far."""

    def __init__(self, rule: str, pivots: Iterable[str] = ()) -> None:
        self.rule = rule
        self.forced: deque[Forced] = queue_of(pivots)
        self._moves = self._bytes = 0

    def take(self, move: Move, tableau: Tableau) -> Tableau:
        """The next tableau, unless the calculation has grown past a limit."""
        after = move.applied_to(tableau)
        self._moves += 1
        for old, new in zip((*tableau.rows, tableau.gains), (*after.rows, after.gains), strict=True):
            if new is not old:
                bits = max(max(new.cells), -min(new.cells), new.denominator).bit_length()
                if bits * 3 > limits.RESULT_DIGITS * 10:
                    raise InputError("limit_result_digits", limit=limits.RESULT_DIGITS)
                self._bytes += 8 * len(new.cells) + (len(new.cells) - new.cells.count(0)) * (32 + bits // 7)
        if self._moves > limits.PIVOTS:
            raise InputError("limit_pivots", limit=limits.PIVOTS)
        if self._bytes > limits.STORED_BYTES:
            raise InputError("limit_memory", limit=limits.STORED_BYTES // 10**6)
        return after

    def climb(self, tableau: Tableau, auxiliary: tuple[str, ...] = ()) -> list[Step]:
        """Steps from a feasible tableau to an optimal or unbounded one. A first phase stops as soon as w is 0."""
        first, rule = tableau, self.rule
        steps: list[Step] = []
        seen: set[object] = set()
        while True:
            if repeats := tableau.state in seen:
                rule, seen = "bland", set()
            seen.add(tableau.state)
            move = None if auxiliary and tableau.objective == 0 else self.next_move(rule, tableau, first, auxiliary)
            steps.append(Step(tableau, move, repeats))
            if move is None or move.limit is None:
                return steps
            tableau = self.take(move, tableau)

    def next_move(self, rule: str, tableau: Tableau, first: Tableau, auxiliary: tuple[str, ...]) -> Move | None:
        # An artificial variable that has left has done its work, and does not come back.
        candidates = tuple(x for x in tableau.possible_entering() if x not in auxiliary)
        forced = self.forced.popleft() if self.forced else None
        by_rule = choose_entering(rule, tableau, candidates) if candidates else None
        if forced:
            forced.check_entering(tableau, candidates, auxiliary)
        if (entering := forced.entering if forced else by_rule) is None:
            return None
        ratios = tuple(tableau.ratios(entering))
        limit = usual = choose_leaving(rule, tableau, entering, tightest(ratios), first, auxiliary) if ratios else None
        if forced and forced.leaving:
            limit = forced.checked_limit(tableau, ratios)
        rule_entering = by_rule if by_rule != entering else None
        rule_leaving = usual.variable if usual and usual != limit else None
        return Move(entering, limit, rule, candidates, ratios, rule_entering, rule_leaving)

    def finish(self) -> None:
        if self.forced:
            raise self.forced[0].refusal("pivot_after_end")
