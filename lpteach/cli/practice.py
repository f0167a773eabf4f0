from pathlib import Path

import click

from ..render.practice import practice_page
from .options import Solving, Voice, solving_options, speaks
from .output import Output


@click.command("practice")
@click.argument("sources", metavar="PROBLEM...", nargs=-1, required=True)
@click.option("-o", "--output", required=True, type=click.Path(path_type=Path), help="The .html file to write.")
@solving_options
@speaks
def command(sources: tuple[str, ...], output: Path, solving: Solving, voice: Voice) -> None:
    """Write one offline page on which a student pivots and is corrected at once.

    Any legal pivot is accepted. --rule and --pivots only pick the path that is sure to be included when a problem has
    too many. The page contains the answers, so it is for practice and not for exams.

    \b
    Examples:
      lpteach practice kobayashi -o page.html
      lpteach practice chvatal-first chvatal-second --style tableau -o week3.html
    """
    target = Output(output, None, *sources, extensions={".html": "html"})
    problems = [voice.load(source) for source in sources]
    solutions = [solving.solve(problem) for problem in problems]
    target.write(voice, practice_page(solutions, [voice.words(problem) for problem in problems]))
