"""The ways in which a student may rightly have set the problem up, each with its true table for any basis."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice

from ..core.linear import ONE
from ..core.names import AUXILIARY, OBJECTIVE, VALUE
from ..core.problem import NON_NEGATIVE, Problem
from ..core.reformulation import Reformulation
from ..core.row import Row, sweep_out
from ..core.tableau import Tableau, as_row
from ..methods.first_phase import unit_basis
from ..transforms.rows import Slacks
from ..transforms.standard import to_equations
from .numbers import Numbers, State

_MOST_PLACEMENTS = 20


class Formulation:
    """Equations with slacks, and with `auxiliary` variables if there is a first phase."""

    def __init__(
        self,
        preparation: Sequence[Reformulation],
        start: Sequence[str | None],
        added: dict[str, dict[str, int]] | None = None,
    ) -> None:
        """`added` gives each auxiliary variable's coefficient in each row that has it."""
        added = added or {}
        system = preparation[-1].result
        self.preparation, self.auxiliary = tuple(preparation), tuple(added)
        rows = [
            row._replace(
                terms={**row.terms, **{x: ONE * where[row.name] for x, where in added.items() if row.name in where}}
            )
            for row in system.rows
        ]
        self.system = replace(system, rows=tuple(rows), bounds={**system.bounds, **dict.fromkeys(added, NON_NEGATIVE)})
        self.columns = self.system.variables
        self.upper = {x: bounds.upper for x, bounds in system.bounds.items() if bounds.upper is not None}
        self.costs = {OBJECTIVE: system.costs, AUXILIARY: dict.fromkeys(added, -ONE)}
        complete = tuple(x for x in start if x)
        # None: no basis is at hand, and the student has shown no first phase.
        self.start = State(complete, frozenset()) if len(complete) == len(start) else None
        self._rows = [as_row(row.terms, row.rhs, self.columns) for row in rows]
        self._known: dict[frozenset[str], Numbers | None] = {}

    def true_numbers(self, state: State) -> Numbers | None:
        """None if the basis is singular. Rows that it shows to be redundant are left out."""
        basis = frozenset(state.basis)
        if basis not in self._known:
            self._known[basis] = self._solved_for(state.basis)
        found = self._known[basis]
        return found and replace(found, at_upper=state.at_upper)

    def _solved_for(self, basis: Sequence[str]) -> Numbers | None:
        rows, placed = sweep_out(self._rows, map(self.columns.index, basis))
        real = len(self.columns) - len(self.auxiliary)
        spare = [row for i, row in enumerate(rows) if i not in placed]
        if len(placed) < len(basis) or any(any(row.cells[:real]) or row.cells[-1] for row in spare):
            return None
        tableau = Tableau.from_rows(self.system, [self.columns[j] for j in placed.values()], [rows[i] for i in placed])
        found: dict[str, Row] = dict(zip(tableau.basis, tableau.rows, strict=True)) | {OBJECTIVE: tableau.gains}
        if self.auxiliary:
            found[AUXILIARY] = tableau.priced(self.costs[AUXILIARY]).gains
        names = [*self.columns, VALUE]
        return Numbers({x: {y: row.at(j) for j, y in enumerate(names)} for x, row in found.items()}, self.upper)


def _preparations(problem: Problem) -> Iterator[tuple[Reformulation, ...]]:
    seen = []
    for keep_bounds, keep_implied in (False, False), (True, False), (False, True):
        for all_at_most in False, True:
            steps = to_equations(problem, keep_bounds=keep_bounds, all_at_most=all_at_most, keep_implied=keep_implied)
            if steps[-1].result not in seen:
                seen.append(steps[-1].result)
                yield steps


def formulations(problem: Problem, variables: int, start: Sequence[str] = ()) -> Iterator[Formulation]:
    """The likeliest first. `variables` is how many the student used, which tells how many are artificial."""
    for steps in _preparations(problem):
        slacks = steps[-1]
        assert isinstance(slacks, Slacks)
        system, basis = slacks.result, unit_basis(slacks)
        if start and len(start) == len(basis) and set(start) <= set(system.bounds):
            yield Formulation(steps, start)
        yield Formulation(steps, basis)
        negative = [row.name for row in system.rows if row.rhs < 0]
        if negative and all(basis):
            for rows in dict.fromkeys([tuple(row.name for row in system.rows), tuple(negative)]):
                yield Formulation(steps, basis, {"<x0>": dict.fromkeys(rows, -1)})
        if not negative and any(row.relation != "<=" for row in (*problem.rows, *slacks.source.rows)):
            # A dictionary shows no variable whose coefficients are all 0, so the count may be short.
            shown = {x for row in system.rows for x in row.terms} | set(system.costs)
            counts = {max(basis.count(None), variables - len(columns)) for columns in (system.bounds, shown)}
            for count in sorted(counts - {0}):
                yield from _with_artificials(steps, basis, count)


def _with_artificials(steps: Sequence[Reformulation], basis: Sequence[str | None], count: int) -> Iterator[Formulation]:
    """Every row without a basic variable needs one. A student may give one to other rows too."""
    slacks = steps[-1]
    assert isinstance(slacks, Slacks)
    rows = slacks.source.rows
    needed = [i for i, x in enumerate(basis) if x is None]
    at_least = {row.name for row in steps[0].source.rows if row.relation == ">="}
    optional = sorted(
        (i for i, x in enumerate(basis) if x), key=lambda i: rows[i].relation == "<=" and rows[i].name not in at_least
    )
    for more in islice(combinations(optional, max(0, count - len(needed))), _MOST_PLACEMENTS):
        chosen = sorted([*needed, *more])
        # "≥ 0" was turned round, so an artificial that the student added to it has changed sign too.
        turned = {i for i in more if rows[i].name in at_least and not rows[i].rhs}
        added = {f"<a{i + 1}>": {rows[i].name: -1 if i in turned else 1} for i in chosen}
        yield Formulation(steps, [f"<a{i + 1}>" if i in chosen else x for i, x in enumerate(basis)], added)
