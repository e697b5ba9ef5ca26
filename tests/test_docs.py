import doctest
import importlib
import re
import shlex
from pathlib import Path

import pytest

from pubgoods.cli import main

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def containing(paths, words):
    found = [path for path in paths if words in path.read_text(encoding="utf-8")]
    return pytest.mark.parametrize("path", found, ids=lambda path: path.name)


@containing(PAGES, ">>>")
def test_python_examples(path, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert doctest.testfile(str(path), module_relative=False, encoding="utf-8").failed == 0


@containing(sorted((ROOT / "pubgoods").rglob("*.py")), ">>>")
def test_docstring_examples(path):
    module = importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
    outcome = doctest.testmod(module)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@containing(PAGES, " sample_data/")
def test_command_examples(path, monkeypatch):
    monkeypatch.chdir(ROOT)
    commands = re.findall(r"(?m)^pubgoods (.* sample_data/.*)", path.read_text(encoding="utf-8"))
    assert {main(shlex.split(command)) for command in commands} == {0}


@containing(PAGES, "](")
def test_links_lead_to_files(path):
    links = re.findall(r"\]\((?!http)([^)#]+)", path.read_text(encoding="utf-8"))
    assert [link for link in links if not (path.parent / link).exists()] == []
