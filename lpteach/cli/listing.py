from pathlib import Path

import click

from .. import api
from ..core.exercise import in_language
from ..lessons.document import Cell, Document
from ..lessons.statement import listing
from ..lessons.text import inline
from ..reading.sources import shipped
from .options import Voice, speaks
from .output import Output, output_options


@click.command("list")
@output_options
@speaks
def command(output: Path | None, form: str | None, voice: Voice) -> None:
    """List the shipped exercises.

    \b
    Example:
      lpteach list --lang en
    """
    words = voice.words()
    exercises = {name: api.load(name).exercise for name in shipped()}
    entries = [
        {"name": name, "title": in_language(found.title, voice.lang), "source": in_language(found.source, voice.lang)}
        for name, found in exercises.items()
    ]
    head = [words.plain(f"statement.list_{column}") for column in entries[0]]
    rows = [
        [Cell(inline(words.punctuated(text)), "left") for text in row] for row in [head, *map(dict.values, entries)]
    ]
    Output(output, form).deliver(
        voice, lambda: Document("lpteach", voice.lang, [listing(rows)], bare=True), lambda: {"exercises": entries}
    )
