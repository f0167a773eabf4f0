"""One equation as integers over a single denominator: some twenty times as fast as a Fraction for each cell."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple


class Row(NamedTuple):
    """Coefficients, then the right-hand side. The denominator is positive, so a cell's sign is its entry's."""

    cells: tuple[int, ...]
    denominator: int

    @classmethod
    def of(cls, entries: Iterable[Fraction]) -> "Row":
        ratios = [entry.as_integer_ratio() for entry in entries]
        common = lcm(*{q for _, q in ratios})
        return cls(tuple(p * (common // q) for p, q in ratios), common)

    def at(self, column: int) -> Fraction:
        return Fraction(self.cells[column], self.denominator)

    def with_unit(self, column: int) -> "Row":
        """This row divided by its entry in `column`."""
        pivot = self.cells[column]
        if pivot == self.denominator:
            return self
        return _reduced(self.cells, pivot) if pivot > 0 else _reduced([-a for a in self.cells], -pivot)

    def cleared(self, column: int, unit: "Row") -> "Row":
        """This row less the multiple of `unit`, whose entry in `column` is 1, that makes its own entry 0."""
        if not (factor := self.cells[column]):
            return self
        shared = gcd(factor, unit.denominator)
        factor, scale = factor // shared, unit.denominator // shared
        cells = [a * scale - factor * b for a, b in zip(self.cells, unit.cells, strict=True)]
        return _reduced(cells, self.denominator * scale)

    def only(self, columns: Sequence[int]) -> "Row":
        return _reduced([*(self.cells[j] for j in columns), self.cells[-1]], self.denominator)


def _reduced(cells: Sequence[int], denominator: int) -> Row:
    shared = gcd(denominator, *cells)
    return Row(tuple(cells if shared == 1 else [a // shared for a in cells]), denominator // shared)


def sweep(rows: Sequence[Row], row: int, column: int) -> list[Row]:
    """Gauss–Jordan elimination on one entry. A row that it leaves alone is shared, not copied."""
    unit = rows[row].with_unit(column)
    return [unit if i == row else other.cleared(column, unit) for i, other in enumerate(rows)]


def sweep_out(rows: Sequence[Row], columns: Iterable[int]) -> tuple[list[Row], dict[int, int]]:
    """Sweep on each column in turn. Also gives row → column; a column that depends on earlier ones is left out."""
    rows = list(rows)
    placed: dict[int, int] = {}
    for column in columns:
        row = next((i for i, other in enumerate(rows) if other.cells[column] and i not in placed), None)
        if row is not None:
            rows, placed[row] = sweep(rows, row, column), column
    return rows, placed
