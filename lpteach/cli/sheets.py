"""The options that shape a worksheet and a generated problem, for the commands that share them."""

import click

from ..classroom.generating import KINDS, Request
from ..lessons.paper import PAPERS
from ..lessons.worksheet import HELPS, Layout
from .options import gathered

_POSITIVE = click.IntRange(min=1)

layout_options = gathered(
    Layout,
    "layout",
    click.option("--title", default="", help="The sheet's title."),
    click.option("--course", default="", help="The course's name."),
    click.option("--date", default="", help="Printed as it is written."),
    click.option(
        "--give",
        type=click.Choice(HELPS),
        default="tables",
        show_default=True,
        help="The problem alone, blank tables, the first table, all but some cells, or work with one mistake to find.",
    ),
    click.option(
        "--spare", type=click.IntRange(0, 20), default=0, help="Extra blank tables, to hide the number of steps."
    ),
    click.option("--grid/--no-grid", default=True, help="Axes to draw a two-variable problem on."),
    click.option("--paper", type=click.Choice(list(PAPERS), case_sensitive=False), default="a4", show_default=True),
)
request_options = gathered(
    Request,
    "request",
    click.option("--vars", "variables", type=_POSITIVE, default=2, show_default=True),
    click.option("--constraints", type=_POSITIVE, default=2, show_default=True),
    click.option("--steps", type=_POSITIVE, help="The number of pivots.  [default: what suits the size]"),
    click.option("--max-denominator", type=_POSITIVE, default=6, show_default=True, help="In any table."),
    click.option("--kind", metavar="|".join(KINDS), default="plain", help="The one thing that the problems show."),
)
