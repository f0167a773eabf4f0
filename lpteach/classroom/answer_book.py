"""The Excel book that a student types into. Every cell is text, so 5/2 does not become a date."""

import io
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ..core.names import OBJECTIVE, RATIO
from ..core.solution import Solution
from ..lessons.dictionaries import dictionary_grid
from ..lessons.forms import Form, form_rows
from ..lessons.questions import choosing, setting_up
from ..lessons.text import Inline
from ..lessons.words import Words
from ..lessons.worksheet import Layout, Sheet
from ..reading.normalise import Line, normalised
from ..reading.roster import Student
from ..reading.spelling import problem_text
from ..render.formats import plain_text

FORMAT = 1


class Box(NamedTuple):
    text: str = ""
    # "note", "label" or "input".
    role: str = "note"
    columns: int = 1


def book_rows(
    solution: Solution, student: Student, layout: Layout, words: Words, filled: bool = False
) -> list[list[Box]]:
    """`filled` gives the book as the key would fill it in."""

    def text(content: Inline) -> str:
        return plain_text(content, words.lang, words.templates)

    def note(line: str) -> list[Box]:
        return [Box(f"# {line}")]

    problem = solution.problem
    sheet = Sheet(solution, words, layout._replace(give="tables"), answers=filled)
    phases = sheet.forms()
    is_dictionary = phases[0][0].view.is_dictionary
    hides_model = problem.exercise.task == "model" and layout.give in ("problem", "tables")
    rows = [
        note(f"{words.plain('worksheet.student_id')} {student.id}"),
        note(f"{words.plain('worksheet.name')} {student.name}"),
    ]
    rows += [] if hides_model else [note(line) for line in problem_text(problem, words.lang).splitlines()]
    rows += [note(text(sentence)) for sentence in [*setting_up(solution, words), *choosing(solution, words)]]
    how = ["how", "how_dictionaries" if is_dictionary else "how_tables"]
    how += ["how_states"] if is_dictionary and phases[0][0].view.bounded else []
    rows += [note(words.plain(f"worksheet.book_{key}")) for key in how]
    for at, forms in enumerate(phases):
        if len(phases) > 1:
            rows += [[], [Box(words.plain("statement.second_phase" if at else "statement.first_phase"))]]
        for form in forms:
            rows += [[], [Box(text(form.view.title(words)))]]
            rows += _dictionary(form, words, text) if is_dictionary else _tableau(form, words, text)
    is_optimal = filled and solution.status == "optimal"
    values = {**dict.fromkeys(problem.bounds), **(solution.values or {}), problem.objective_name: solution.objective}
    rows += [[], note(words.plain("conclusion.lead"))]
    rows += [[Box(f"{x} =", "label"), Box(str(value) if is_optimal else "", "input")] for x, value in values.items()]
    outcome = words.plain(f"conclusion.word_{solution.status}") if filled and not is_optimal else ""
    return [*rows, note(words.plain("worksheet.book_outcome")), [Box(outcome, "input", 2)]]


def _tableau(form: Form, words: Words, text: Callable[[Inline], str]) -> Iterator[list[Box]]:
    head, own, _ = form_rows(form, words)
    for row in [*head, *own]:
        boxes = []
        for cell in row:
            is_unused = not cell.key and not cell.content
            boxes += [Box(text(cell.content), "input" if cell.key else "note" if is_unused else "label")] + [Box()] * (
                cell.columns - 1
            )
        yield boxes


def _dictionary(form: Form, words: Words, text: Callable[[Inline], str]) -> Iterator[list[Box]]:
    for row in dictionary_grid(form.view, words).rows:
        line = " ".join(text(cell.content) for cell in row if cell.content)
        yield [Box(line if form.shows((OBJECTIVE, RATIO)) else "", "input", 8)]


def as_lines(rows: Sequence[Sequence[Box]], file: str) -> list[Line]:
    """What the workbook reader would make of these rows."""
    originals = ("\t".join(box.text for box in row) for row in rows)
    return [Line(normalised(text), file, number, text, in_sheet=True) for number, text in enumerate(originals, 1)]


def put_text(sheet: Any, row: int, column: int, text: str) -> Any:
    """A cell that stays text, even if it starts with "=" or is typed over."""
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    cell = sheet.cell(row, column, ILLEGAL_CHARACTERS_RE.sub(" ", text) or None)
    cell.data_type, cell.number_format = "s", "@"
    return cell


def saved(book: Any) -> bytes:
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def as_workbook(rows: Sequence[Sequence[Box]], words: Words) -> bytes:
    import openpyxl
    from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

    book = openpyxl.Workbook()
    book.properties.creator, book.properties.keywords = "lpteach", f"lpteach answer book, format {FORMAT}"
    sheet = book.active
    sheet.title = words.plain("worksheet.book_sheet")
    ruled = Border(*[Side("thin")] * 4)
    for role, colour in ("label", "E7E7E7"), ("input", "FFF9D6"):
        style = NamedStyle(
            role + " cell", Font(size=11), PatternFill("solid", fgColor=colour), ruled, Alignment("center"), "@"
        )
        book.add_named_style(style)
    # The cells beyond the tables are text too, for a student who needs more room.
    columns = sheet.column_dimensions["A"]
    columns.min, columns.max, columns.width, columns.number_format = 1, 60, 10, "@"
    for y, row in enumerate(rows, 1):
        for x, box in enumerate(row, 1):
            if box.text or box.role != "note":
                cell = put_text(sheet, y, x, box.text)
                if box.role != "note":
                    cell.style = f"{box.role} cell"
            if box.columns > 1:
                cell.alignment = Alignment("left")
                sheet.merge_cells(start_row=y, start_column=x, end_row=y, end_column=x + box.columns - 1)
    return saved(book)
