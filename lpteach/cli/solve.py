from pathlib import Path

import click

from ..core.audit import audit as audit_tables
from ..errors import InputError
from ..lessons.graphical import graphical_document, refuse_unless_plane
from ..lessons.solution import Detail, solution_data, solution_document
from .options import Solving, Voice, solving_options, speaks
from .output import Output, output_options


@click.command("solve")
@click.argument("source", metavar="PROBLEM")
@output_options
@click.option("--brief", is_flag=True, help="Tables and conclusion only, in the language that answers are typed in.")
@click.option("--summary", is_flag=True, help="The conclusion and its proof, with no tables.")
@click.option("--graphical", is_flag=True, help="Explain a problem in two variables by the picture alone.")
@click.option("--all-optima", is_flag=True, help="Describe the whole optimal set.")
@click.option("--errata", is_flag=True, help="List where the source's scanned copy differs.")
@click.option("--audit", is_flag=True, help="Recompute every table from its basis with sympy.")
@solving_options
@speaks
def command(
    source: str,
    output: Path | None,
    form: str | None,
    brief: bool,
    summary: bool,
    graphical: bool,
    all_optima: bool,
    errata: bool,
    audit: bool,
    solving: Solving,
    voice: Voice,
) -> None:
    """Write the worked solution of PROBLEM: an exercise's name, a file, or - for standard input.

    \b
    Examples:
      lpteach solve chvatal-first
      lpteach solve kobayashi -o solution.pdf
      lpteach solve chvatal-2.1c --graphical -o picture.pdf
    """
    if brief and summary:
        raise InputError("conflict", first="--brief", second="--summary")
    target = Output(output, form, source)
    problem = voice.load(source)
    if graphical:
        refuse_unless_plane(problem.variables)
    words = voice.words(problem)
    solution = solving.solve(problem)
    if audit:
        voice.tell("audited", tables=audit_tables(solution))
    detail: Detail = "brief" if brief else "summary" if summary else "full"
    all_optima = all_optima or (problem.exercise.all_optima and detail == "full")
    target.deliver(
        voice,
        lambda: (
            graphical_document(solution, words, detail, errata)
            if graphical
            else solution_document(solution, words, detail, all_optima, errata)
        ),
        lambda: solution_data(solution, words, "summary" if graphical else detail, all_optima, errata),
    )
