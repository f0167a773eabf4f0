"""The examples in the docs are run."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import lpteach

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/guide.ja.md"])
def test_commands(run, page):
    Path("problem.txt").write_text(blocks(ROOT / page, "text")[0], "utf-8")
    Path("roster.csv").write_text("学籍番号,氏名\n001,見本 一\n", "utf-8")
    Path("submissions").mkdir()
    commands = [
        line for block in blocks(ROOT / page, "sh") for line in block.splitlines() if line.startswith("lpteach")
    ]
    assert len(commands) >= 5
    for line in commands:
        run(*shlex.split(line)[1:])


@pytest.mark.parametrize("page", ["README.md", "docs/commands.md"])
def test_python(page):
    failed, tried = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert tried and not failed


@pytest.mark.parametrize("language", ["text", "toml"])
def test_the_problems_in_the_reference_are_read_without_a_notice(language):
    assert not lpteach.parse(blocks(ROOT / "docs/formats.md", language)[0]).notices


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
