"""How `assign` and `grade` scale, and what `assign` costs beside Typst alone. Run by hand:

python tests/benchmarks/classroom.py [SMALL LARGE]
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import lpteach
from lpteach.classroom.assignment import open_assignment
from lpteach.classroom.parallel import shared_out
from lpteach.lessons.solution import solution_document
from lpteach.lessons.words import Words
from lpteach.lessons.worksheet import worksheet_document
from lpteach.render.formats import source
from lpteach.render.pdf import compile_pdf


def timed(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "lpteach", *map(str, arguments)], check=True, capture_output=True)
    return time.perf_counter() - start


def typeset(sources):
    return sum(len(compile_pdf(text)) for text in sources)


def typst_alone(folder):
    """From ready sources on the same cores: every page that assign writes, and each different page only once."""
    assignment, words = open_assignment(folder), Words()
    solved = [(lpteach.solve(assignment.problem_of(task)), task.student[:2]) for task in assignment.tasks]
    sheets, keys = (
        [source(worksheet_document([one], words, assignment.layout, answers, who), "pdf") for one, who in solved]
        for answers in (False, True)
    )
    times = []
    # print.pdf holds every sheet a second time.
    for sources in sheets + keys + sheets, sheets + keys:
        start = time.perf_counter()
        list(shared_out(typeset, sources, lambda done, total: None))
        times.append(time.perf_counter() - start)
    return times


def one_class(root, size):
    folder, handed_in, roster = root / f"hw{size}", root / f"in{size}", root / "roster.csv"
    roster.write_text("学籍番号,氏名\n" + "".join(f"S{n:04},見本 {n}\n" for n in range(size)), "utf-8")
    assign = timed(
        "assign", "--roster", roster, "--vars", 3, "--constraints", 3, "--steps", 2, "--seed", 1, "-o", folder
    )
    handed_in.mkdir()
    words = Words()
    for student in json.loads((folder / "assignment.json").read_bytes())["students"]:
        document = solution_document(lpteach.solve(lpteach.parse(student["problem"]), style="zj-cj"), words, "brief")
        (handed_in / f"{student['id']}.txt").write_text(source(document, "text"), "utf-8")
    return assign, timed("grade", folder, handed_in)


if __name__ == "__main__":
    small, large = map(int, sys.argv[1:] or (100, 1000))
    with tempfile.TemporaryDirectory() as scratch:
        times = {size: one_class(Path(scratch), size) for size in (small, large)}
        largest = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        peers = typst_alone(Path(scratch, f"hw{small}"))
    for at, command in enumerate(["assign", "grade"]):
        few, many = times[small][at], times[large][at]
        print(f"{command}: {small} in {few:.1f} s, {large} in {many:.1f} s, ratio {many / few:.1f}")
    for pages, peer in zip(["every page", "each different page once"], peers, strict=True):
        print(f"assign over Typst alone, {small} students, {pages}: {times[small][0] / peer:.2f} ({peer:.1f} s)")
    print(f"largest process: {largest:.0f} MB")
