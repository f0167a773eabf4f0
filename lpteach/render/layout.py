"""Places a grid's cells for the typeset formats, and estimates its size in ems before any font is at hand."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..errors import InputError
from ..lessons.document import COVERED, Cell, Document, Grid, Rule, grids
from ..lessons.maths import Atom
from ..lessons.text import Inline, Text
from ..width import display_width

# The text area of an A4 page at 10 points.
UPRIGHT, TURNED = (48.0, 66.0), (72.0, 42.0)
# Below the first scale a page is turned if that helps; below the second, a table is too small to read.
_COMFORTABLE, _LEGIBLE = 0.7, 0.4
_PADDING = {"table": 1.1, "equations": 0.3, "columns": 2.0}


class Placed(NamedTuple):
    cell: Cell
    x: int
    y: int
    # 0 for no line, 1 for a thin one, 2 for a heavy one.
    top: int
    bottom: int
    left: int


class Line(NamedTuple):
    cells: list[Placed]
    tall: bool


def is_tall(content: Inline) -> bool:
    return any(not isinstance(span, Text) and span.tall for span in content)


def _weight(rules: Iterable[Rule], at: int, along: int) -> int:
    return max((1 + rule.heavy for rule in rules if rule.at == at and rule.start <= along < rule.end), default=0)


def placed(grid: Grid) -> list[Line]:
    lines = []
    for y, row in enumerate(grid.rows):
        cells, x = [], 0
        for cell in [*row, *[Cell()] * (grid.width - sum(cell.columns for cell in row))]:
            top, bottom = _weight(grid.horizontal, y + 1 - max(cell.rows, 1), x), _weight(grid.horizontal, y + 1, x)
            shown = cell._replace(content=()) if cell.quiet and not cell.boxed else cell
            cells.append(Placed(shown, x, y, top, bottom, _weight(grid.vertical, x, y)))
            x += cell.columns
        lines.append(Line(cells, any(is_tall(cell.content) for cell in row)))
    if grid.role == "table" and any(lines[y].tall for y in grid.body):
        return [line._replace(tall=line.tall or y in grid.body) for y, line in enumerate(lines)]
    return lines


def corner(grid: Grid) -> int:
    """How many empty, unruled cells at the top left can hold the caption."""
    if grid.role != "table" or _weight(grid.horizontal, 0, 0):
        return 0
    return next((x for x, cell in enumerate(grid.rows[0]) if cell.content or cell == COVERED), 0)


def _atom_width(atom: Atom) -> float:
    if atom.kind == "fraction":
        return 0.52 * max(len(atom.text), len(atom.below)) + 0.3
    if atom.kind == "operator":
        return 1.3
    size = 0.8 if atom.kind in ("sign", "symbol") else 0.55 * display_width(atom.text)
    return size + 0.4 * display_width(atom.below + atom.primes)


def _content_width(content: Inline) -> float:
    return sum(
        0.52 * display_width(span.text) if isinstance(span, Text) else sum(map(_atom_width, span.atoms))
        for span in content
    )


def column_widths(cells: Iterable[tuple[int, int, float]], count: int) -> list[float]:
    """From (column, span, width). A cell that spans several columns widens the last of them if it has to."""
    widths = [0.0] * count
    for x, span, width in sorted(cells, key=lambda cell: cell[1]):
        widths[x + span - 1] += max(0, width - sum(widths[x : x + span]))
    return widths


def size(grid: Grid) -> tuple[float, float]:
    lines = placed(grid)
    cells = (
        (p.x, p.cell.columns, _content_width(p.cell.content) + _PADDING[grid.role])
        for line in lines
        for p in line.cells
    )
    beside = 4 * bool(grid.row_pointer) + 4.5 * bool(grid.caption and grid.role == "equations")
    return sum(column_widths(cells, grid.width)) + beside, 3 + sum(2.7 if line.tall else 1.7 for line in lines)


def padding(grid: Grid) -> float:
    """The space on each side of a cell: generous in a grid that has room for it."""
    spare = (UPRIGHT[0] - 2 - size(grid)[0]) / grid.width
    return round((_PADDING[grid.role] + min(max(spare, 0), _PADDING[grid.role] * 0.8)) / 2, 2)


def _scale(sizes: Sequence[tuple[float, float]], page: tuple[float, float]) -> float:
    return min((min(page[0] / width, page[1] / height) for width, height in sizes), default=1)


def is_turned(document: Document) -> bool:
    """Whether the pages go on their side. A grid that would be illegible either way is refused."""
    found = list(grids(document.blocks))
    sizes = []
    for grid in found:
        sizes.append(size(grid))
        if max(_scale(sizes, UPRIGHT), _scale(sizes, TURNED)) < _LEGIBLE:
            columns = grid.width if grid.role == "table" else grid.width // 2
            raise InputError("too_large", rows=len(grid.rows), columns=columns)
    return _scale(sizes, UPRIGHT) < min(_COMFORTABLE, _scale(sizes, TURNED))
