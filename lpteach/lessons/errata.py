"""Where a source's scanned copy differs. The right value of a cell always comes from the engine."""

from fractions import Fraction

from ..core.exercise import Erratum, in_language
from ..core.names import OBJECTIVE, VALUE
from ..core.problem import Problem
from ..errors import InputError
from ..methods import dispatch
from .document import Block, Cell, Heading, Paragraph
from .statement import listing, prose
from .text import inline
from .views import View, views_of
from .words import Words


def misprints(problem: Problem) -> list[tuple[Erratum, View, Fraction]]:
    """Each misprinted cell and its right value, on the exercise's own path and in its own style."""
    cells = [erratum for erratum in problem.exercise.errata if not erratum.note]
    views = [view for phase in views_of(dispatch.solve(problem, dispatch.settle(problem))) for view in phase]
    found = []
    for erratum in cells:
        _, table, row, column, _ = erratum
        view = views[table - 1] if 0 < table <= len(views) else None
        if not view or row not in ("z", *view.rows) or column not in ("const", *view.tableau.columns):
            raise InputError("erratum", table=table, row=row, column=column)
        found.append(
            (erratum, view, view.shown(OBJECTIVE if row == "z" else row, VALUE if column == "const" else column))
        )
    return found


def _notes(problem: Problem, lang: str) -> list[str]:
    return [in_language(erratum.note, lang) for erratum in problem.exercise.errata if erratum.note]


def errata_data(problem: Problem, lang: str) -> list[dict[str, object]]:
    cells: list[dict[str, object]] = [
        {"table": e.table, "row": e.row, "column": e.column, "printed": e.printed, "right": str(right)}
        for e, _, right in misprints(problem)
    ]
    return cells + [{"note": note} for note in _notes(problem, lang)]


def errata_blocks(problem: Problem, words: Words) -> list[Block]:
    blocks: list[Block] = [Heading(words("errata.heading"))]
    if not problem.exercise.errata:
        return [*blocks, words.paragraph("errata.none")]
    blocks.append(words.paragraph("errata.introduction"))
    rows = [[Cell(words(f"errata.{title}")) for title in ("table", "row", "column", "printed", "right")]]
    for erratum, view, right in misprints(problem):
        row = view.index_name(words) if erratum.row == "z" else view.label(erratum.row)
        column = words("tables.constant") if erratum.column == "const" else view.label(erratum.column)
        printed = erratum.printed.replace("-", "−")
        rows.append([Cell(inline(content)) for content in (view.title(words), row, column, printed, right)])
    notes = _notes(problem, words.lang)
    return [*blocks, *([listing(rows)] if rows[1:] else []), *(Paragraph(prose(n, problem, words)) for n in notes)]
