"""The figure block."""

from typing import NamedTuple


class Figure(NamedTuple):
    # In ems.
    width: float
    height: float
    kind: str = "figure"
