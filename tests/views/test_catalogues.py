"""Every language has just the code's messages, with the English blanks."""

import re
from itertools import product
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.frontend import CommandLineInterface
from babel.messages.pofile import read_po

from pubgoods.views.catalogue import FOLDER, joined, languages, speaking

ROOT = Path(__file__).resolve().parents[2]


def messages(path):
    with path.open("rb") as file:
        catalogue = read_po(file)
    return catalogue, {each.id: each for each in catalogue if each.id}


def blanks(text):
    return {field[1:] for field in Formatter().parse(text) if field[1] is not None}


def test_the_template_has_just_the_messages_of_the_code(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    manual = (ROOT / "docs/languages.md").read_text(encoding="utf-8")
    *command, stored = re.search(r"pybabel extract.*", manual)[0].split()
    CommandLineInterface().run([*command, str(tmp_path / "fresh.pot")])
    assert messages(tmp_path / "fresh.pot")[1].keys() == messages(Path(stored))[1].keys()


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.po")), ids=lambda path: path.stem)
def test_a_language_is_whole(path):
    catalogue, translated = messages(path)
    assert translated.keys() == messages(FOLDER / "messages.pot")[1].keys()
    assert not (catalogue.obsolete or catalogue.fuzzy)
    for english, message in translated.items():
        forms = message.string if message.pluralizable else (message.string,)
        assert all(forms) and not message.fuzzy, english
        assert len(forms) == (catalogue.num_plurals if message.pluralizable else 1), english
        source = english[-1] if message.pluralizable else english
        # "One" and "two" may be said in a word; the last form stands for any number.
        spared = {("n", "", None)} if message.pluralizable else set()
        assert all(blanks(form) - spared == blanks(source) - spared for form in forms), english
        assert blanks(forms[-1]) >= blanks(source), english
        # Streamlit reads Markdown in its labels.
        assert set(re.findall(r"[][*_`$<#~\\]", "".join(forms))) <= set(source), english


@pytest.mark.parametrize("code", languages())
def test_lists_of_every_size_can_be_said(code):
    with speaking(code):
        for size, is_narrow in product(range(8), (False, True)):
            said = joined(list("1234567")[:size], 9, is_narrow)
            assert re.findall(r"\d", said) == list("1234567")[:size]
