from pathlib import Path

import click

from ..demo import demo_files
from ..errors import InputError, Place
from ..storing import write_whole
from .options import Voice, speaks


@click.command("demo")
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), default="lpteach-demo", show_default=True, metavar="DIR"
)
@speaks
def command(output: Path, voice: Voice) -> None:
    """Write sample materials on Kobayashi's problem into a folder, with an index.html.

    \b
    Example:
      lpteach demo -o sample
    """
    # The sample class would replace a real one.
    if (output / "class").exists() and not (output / "kobayashi.toml").exists():
        raise InputError("assignment_exists", Place(str(output / "class")))
    for name, content in demo_files(voice.words).items():
        write_whole(output / name, content)
    voice.tell("written", path=output / "index.html")
