"""The document model. Each format has one template for each block here, and none for a method."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from .maths import Math, number


class Text(NamedTuple):
    text: str
    strong: bool = False
    # A file beside this one. Only HTML follows it.
    link: str = ""
    kind: str = "text"


Inline = tuple[Text | Math, ...]


def inline(*parts: Inline | Math | Text | Fraction | str) -> Inline:
    spans: list[Text | Math] = []
    for part in parts:
        if isinstance(part, str):
            spans += [Text(part)] if part else []
        elif isinstance(part, Fraction):
            spans.append(number(part))
        else:
            spans += [part] if isinstance(part, Text | Math) else list(part)
    return tuple(spans)


class Heading(NamedTuple):
    """Level 1 is a title, 2 a phase, and 3 an iteration."""

    content: Inline
    level: int = 3
    kind: str = "heading"


class Paragraph(NamedTuple):
    content: Inline
    # A run-in heading, such as "(1) 入る変数".
    lead: Inline = ()
    # A note is set small, and is a comment in plain text.
    role: Literal["body", "display", "note"] = "body"
    kind: str = "paragraph"


class Cell(NamedTuple):
    content: Inline = ()
    align: Literal["left", "center", "right"] = "center"
    columns: int = 1
    # A cell may reach up over the rows above it, where those hold `COVERED`.
    rows: int = 1
    shaded: bool = False
    boxed: bool = False
    # A zero that the printed layout leaves blank. Plain text still shows it.
    quiet: bool = False
    # The row and column of the tableau that this cell shows.
    key: tuple[str, str] | None = None


COVERED = Cell(rows=0)


class Rule(NamedTuple):
    """A line above row `at`, or left of column `at`, along the cells from `start` up to `end`."""

    at: int
    start: int
    end: int
    heavy: bool = False


class Pointer(NamedTuple):
    at: int
    label: Inline


class Grid(NamedTuple):
    """A ruled "table", "equations" set close, or "columns" spread over the page. It is never split."""

    rows: Sequence[Sequence[Cell]]
    role: Literal["table", "equations", "columns"] = "table"
    horizontal: Sequence[Rule] = ()
    vertical: Sequence[Rule] = ()
    caption: Inline = ()
    row_pointer: Pointer | None = None
    column_pointer: Pointer | None = None
    # The rows of numbers, which all get one height.
    body: Sequence[int] = ()
    kind: str = "grid"

    @property
    def width(self) -> int:
        return max(sum(cell.columns for cell in row) for row in self.rows)


class Frame(NamedTuple):
    blocks: Sequence["Paragraph | Grid"]
    kind: str = "frame"


class Sheet(NamedTuple):
    """Blocks that take one page to themselves, shrunk a little if they must be."""

    blocks: Sequence["Block"]
    # The next page's first table, shown at the foot of this one too. Formats without pages leave it out.
    preview: Grid | None = None
    kind: str = "sheet"


Block = Heading | Paragraph | Grid | Frame | Sheet


class Document(NamedTuple):
    title: str
    lang: str
    blocks: Sequence[Block]
    # The two ends of the running head.
    head: tuple[str, str] = ("", "")
    # As text, this document is read back as an answer: so no marks on the tables.
    bare: bool = False


def grids(blocks: Iterable[Block]) -> Iterator[Grid]:
    for block in blocks:
        if isinstance(block, Frame | Sheet):
            yield from grids(block.blocks)
        elif isinstance(block, Grid):
            yield block


def side_by_side(columns: Sequence[Sequence[Inline]], most: int = 5) -> list[Grid]:
    """Short parallel workings, in as few even rows as hold `most` each."""
    per_row = -(-len(columns) // -(-len(columns) // most)) if columns else 1
    groups = [columns[i : i + per_row] for i in range(0, len(columns), per_row)]
    return [
        Grid(
            [[Cell(content) for content in line] for line in zip(*group, strict=True)],
            "columns",
            vertical=[Rule(x, 0, len(group[0])) for x in range(1, len(group))],
        )
        for group in groups
    ]
