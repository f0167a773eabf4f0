import sys
from pathlib import Path

import click

from ..errors import InputError
from ..lessons.feedback import feedback_document
from ..marking.mark import mark
from ..reading.files import read_bytes, read_stream
from ..reading.sources import lines_in
from ..report import report_data
from .marks import Marks, marking_options
from .options import Voice, speaks
from .output import Output, output_options

NOT_CORRECT = 1


@click.command("check")
@click.argument("source", metavar="PROBLEM")
@click.argument("answer")
@output_options
@marking_options
@click.option("--hints", is_flag=True, help="Show where the faults are, without the right values.")
@speaks
def command(
    source: str, answer: str, output: Path | None, form: str | None, marks: Marks, hints: bool, voice: Voice
) -> None:
    """Mark one student's ANSWER to PROBLEM. The exit status is 1 if it is not correct.

    \b
    Example:
      lpteach check chvatal-first answer.txt -o feedback.pdf
    """
    if source == answer == "-":
        raise InputError("conflict", first="PROBLEM -", second="ANSWER -")
    target = Output(output, form, source, answer)
    problem = voice.load(source)
    words = voice.words(problem)
    data = read_stream(sys.stdin.buffer, "-") if answer == "-" else read_bytes(Path(answer))
    marking = mark(problem, lines_in(data, answer), marks.policy())
    voice.notify(*marking.work.notices)
    target.deliver(voice, lambda: feedback_document(marking, words, hints), lambda: report_data(marking, words, hints))
    if marking.verdict != "correct":
        sys.exit(NOT_CORRECT)
