"""Walks through a student's tables in order, judging each pivot and then each cell."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..core.names import AUXILIARY, OBJECTIVE
from ..core.tableau import Tableau
from ..errors import InputError
from ..reading.written import WrittenRow, WrittenTable
from .cells import Exchange, TableMarker
from .findings import Finding
from .moves import Objection, Position, objection
from .numbers import Numbers, State
from .reading import Reading, Signs, body_signs, possible_signs
from .states import meant_state, state_findings


class Marked(NamedTuple):
    """One table after marking. `should_be` is what follows from the student's previous table."""

    state: State
    objective: str
    own: Numbers
    should_be: Numbers | None
    truth: Numbers | None


def objective_names(reading: Reading, tables: Sequence[WrittenTable]) -> list[list[str]]:
    """For each objective row of each table: whether it is the first phase's or the problem's own."""
    found: list[list[str]] = []
    auxiliary = {x for x, ours in reading.names.items() if ours in reading.formulation.auxiliary}
    first_label, over = None, not auxiliary
    for before, table in zip([tables[0], *tables], tables, strict=False):
        rows = table.objectives
        truth = reading.formulation.true_numbers(reading.state(table))

        def misfit(row: WrittenRow, name: str, table: WrittenTable = table, truth: Numbers | None = truth) -> int:
            signs = possible_signs(table, row, True)
            return min(reading.mismatches(table, row, name, s, truth) for s in signs) if truth else 0

        if len(rows) > 1 + bool(auxiliary):
            raise InputError("work_two_objectives", rows[-1].line.place())
        if len(rows) == 2:
            orders = [[AUXILIARY, OBJECTIVE], [OBJECTIVE, AUXILIARY]]
            found.append(min(orders, key=lambda names: sum(map(misfit, rows, names))))
            first_label = rows[found[-1].index(AUXILIARY)].label
            continue
        (row,) = rows
        if first_label is None:
            is_first_phase = bool(auxiliary & set(table.variables)) and not over
        elif over or table.phase == 2 or (row.label != first_label and not auxiliary & set(table.basis)):
            is_first_phase = False
        elif table.phase == 1 or "w" in row.label.lower():
            is_first_phase = True
        elif not auxiliary & set(table.variables):
            # The last table of the first phase may already have dropped their columns.
            is_first_phase = bool(auxiliary & set(before.basis)) and not any(e.value for e in row.cells.values())
        else:
            # One label, such as z_j − c_j, serves both phases.
            unfinished = (
                auxiliary & set(table.basis)
                and set(table.basis) != set(before.basis)
                and bool(truth and truth.level(AUXILIARY))
            )
            is_first_phase = bool(unfinished) or misfit(row, AUXILIARY) <= misfit(row, OBJECTIVE)
        over = over or (first_label is not None and not is_first_phase)
        first_label = row.label if is_first_phase and first_label is None else first_label
        found.append([AUXILIARY if is_first_phase else OBJECTIVE])
    return found


@dataclass
class Walker:
    reading: Reading
    # By objective, and by whether the table is a dictionary, and by its label: a student may change any of them.
    signs: Mapping[tuple[str, bool, str], Signs]
    rule: str | None
    findings: list[Finding] = field(default_factory=list)
    marked: list[Marked] = field(default_factory=list)
    skipped: int = 0
    _phase_start: Tableau | None = None
    _phase_objective: str = ""
    _moves: int = 0

    def position(self, numbers: Numbers, objective: str) -> Position:
        formulation = self.reading.formulation
        return Position(numbers.tableau(objective, formulation.columns), formulation.auxiliary, objective == AUXILIARY)

    def their(self, names: Iterable[str]) -> list[str]:
        """Our names for variables, as the student's."""
        theirs = {ours: x for x, ours in self.reading.names.items()}
        return [theirs.get(x, x.strip("<>")) for x in names]

    def take(self, table: WrittenTable, objectives: Sequence[str]) -> None:
        formulation, step = self.reading.formulation, len(self.marked) + 1
        names = iter(objectives)
        roles = [
            ((name := next(names)), self.signs[name, table.is_dictionary, row.label])
            if row.is_objective
            else (self.reading.names[row.label], body_signs(table))
            for row in table.rows
        ]
        # A table with both rows is in the second phase once no auxiliary variable is basic.
        is_over = bool(self.marked) and not set(self.reading.state(table).basis) & set(formulation.auxiliary)
        objective = OBJECTIVE if AUXILIARY not in objectives or (len(objectives) == 2 and is_over) else AUXILIARY
        last = self._before(table, objective)
        state = meant_state(table, self.reading, last and last.own)
        if last and not self.marked and state.same(last.state):
            last = None
        exchange = self._exchange(table, last, state, step) if last else None
        ignored = formulation.auxiliary if objective == OBJECTIVE else ()
        marker = TableMarker(step, table, self.reading, roles, state, last and last.own, exchange, ignored)
        cells = marker.findings()
        if last and exchange:
            self._judge_move(step, last, exchange, objective, cells)
        if last and last.objective != objective and marker.own.basis:
            self._check_phase_is_over(step, marker)
        before = [finding for finding in self.findings if finding.step == step - 1]
        self.findings += [*cells, *state_findings(step, table, self.reading, state, before)]
        self.marked.append(Marked(state, objective, marker.own, marker.predicted or marker.truth, marker.truth))

    def _before(self, table: WrittenTable, objective: str) -> Marked | None:
        """The student's previous table. Before their first one, that is the first table of the problem."""
        formulation = self.reading.formulation
        if self.marked and (self.marked[-1].objective, objective) != (OBJECTIVE, AUXILIARY):
            return self.marked[-1]
        first = formulation.start and formulation.true_numbers(formulation.start)
        state = self.reading.state(table)
        if (
            first
            and formulation.start
            and (objective == AUXILIARY or not self.position(first, OBJECTIVE).tableau.out_of_bounds())
        ):
            is_first = set(state.basis) == set(formulation.start.basis) and self.marked
            return None if is_first else Marked(formulation.start, objective, first, first, first)
        truth = formulation.true_numbers(state)
        if formulation.auxiliary:
            return None
        if not truth or self.position(truth, OBJECTIVE).tableau.out_of_bounds():
            raise InputError("work_no_first_phase", table.place)
        self.findings.append(Finding("skipped", 1, "skipped_phase"))
        self.skipped += 1
        return None

    def _exchange(self, table: WrittenTable, last: Marked, state: State, step: int) -> Exchange | None:
        """The one move between two tables. None if there is none, or if tables were left out."""
        entering = [x for x in state.basis if x not in last.state.basis]
        leaving = [x for x in last.state.basis if x not in state.basis]
        crossed = list((state.at_upper ^ last.state.at_upper).difference(entering, leaving))
        dropped = len(leaving) - len(entering)
        if dropped < 0 or dropped > sum(x in self.reading.formulation.auxiliary for x in leaving):
            raise InputError("work_row_count", table.place, found=len(state.basis), wanted=len(last.state.basis))
        moves = len(entering) + len(crossed)
        # Auxiliary variables at 0 are often driven out without a table for it.
        silent = all(x in self.reading.formulation.auxiliary and not last.own.value(x) for x in leaving)
        if moves > 1 and not (silent and not crossed):
            self.findings.append(
                Finding("skipped", step, "skipped", {"count": moves - 1, "entered": self.their(entering + crossed)})
            )
            self.skipped += moves - 1
        if moves != 1:
            return None
        if crossed:
            return Exchange(crossed[0], crossed[0])
        return Exchange(entering[0], max(leaving, key=lambda x: bool(last.own.entry(x, entering[0]))))

    def _judge_move(self, step: int, last: Marked, exchange: Exchange, objective: str, cells: list[Finding]) -> None:
        position = self.position(last.own, last.objective)
        if self._phase_start is None or self._phase_objective != last.objective:
            self._phase_start, self._phase_objective = position.tableau, last.objective
        if any(earlier.state.same(last.state) and earlier.objective == last.objective for earlier in self.marked[:-2]):
            self.rule = None  # It has cycled, so it has to be left.
        first, is_first_move = self._phase_start, not self._moves

        def against(numbers: Numbers, name: str) -> Objection | None:
            return objection(self.position(numbers, name), exchange, self.rule, first, is_first_move)

        found = objection(position, exchange, self.rule, first, is_first_move)
        # The first table of the second phase may be left out.
        if found and last.objective != objective and last.truth and not last.own.level(AUXILIARY):
            found = against(last.truth, OBJECTIVE)
        # Nothing was carried, so the student worked from the right numbers and only miscopied one.
        if (
            found
            and last.truth
            and not against(last.truth, last.objective)
            and not any(cell.kind == "carried" for cell in cells)
        ):
            found = None
        if position.needs_x0:
            self._phase_start = None
        self._moves += 1
        if found:
            details = found.details | {"allowed": self.their(found.details["allowed"])}
            entering, leaving = self.their(exchange)
            details |= {"entering": entering, "leaving": leaving, "falls": exchange.entering in last.own.at_upper}
            self.findings.append(Finding(found.kind, step, found.reason, details))

    def _check_phase_is_over(self, step: int, marker: TableMarker) -> None:
        tables = [numbers for numbers in (marker.predicted, marker.truth) if numbers and AUXILIARY in numbers.rows]
        if tables and all(numbers.level(AUXILIARY) for numbers in tables):
            self.findings.append(Finding("conclusion", step, "phase_not_over"))
