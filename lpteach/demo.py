"""The sample folder."""

from collections.abc import Callable

from . import api
from .core.problem import Problem
from .lessons.document import Block, Cell, Document, Heading
from .lessons.solution import solution_document
from .lessons.statement import listing
from .lessons.text import Text, inline
from .lessons.words import Words
from .render.formats import render
from .resources import EXERCISES

_EVERY_FORMAT = {"pdf": "pdf", "html": "html", "tex": "latex", "txt": "text"}


def demo_files(words_for: Callable[[Problem | None], Words]) -> dict[str, bytes]:
    """Each file's name and content. The index comes last, so it never links to a file that is not there."""
    words = words_for(None)
    files: dict[str, bytes] = {}
    rows = [[Cell(words("demo.what"), "left"), Cell(words("demo.files"), "left")]]

    def add(about: str, contents: dict[str, bytes]) -> None:
        files.update(contents)
        links = [part for name in contents for part in (" ", Text(name.rpartition(".")[2].upper(), link=name))]
        rows.append([Cell(words(f"demo.{about}"), "left"), Cell(inline(*links[1:]), "left")])

    def add_document(about: str, stem: str, document: Document, extensions: str = "pdf html tex txt") -> None:
        add(
            about, {f"{stem}.{e}": render(document, _EVERY_FORMAT[e], words.templates).data for e in extensions.split()}
        )

    kobayashi, chvatal = api.load("kobayashi"), api.load("chvatal-first")
    solution = api.solve(kobayashi)
    add_document("kobayashi", "solution", solution_document(solution, words, errata=True))
    add_document("kobayashi_brief", "tables", solution_document(solution, words, "brief"), "pdf txt")
    add_document("chvatal", "dictionaries", solution_document(api.solve(chvatal), words_for(chvatal)), "pdf html")
    add("exercise", {"kobayashi.toml": (EXERCISES / "kobayashi.toml").read_bytes()})

    title = words.plain("demo.title")
    blocks: list[Block] = [Heading(inline(title), 1), words.paragraph("demo.introduction"), listing(rows)]
    index = Document(title, words.lang, blocks, ("lpteach", ""))
    return files | {"index.html": render(index, "html", words.templates).data}
