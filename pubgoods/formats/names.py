"""Names of people and options: tidied and made distinct."""

import html
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches

from pubgoods.formats.layout import quoted
from pubgoods.model.errors import counted

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
# Where a formula would start if the cell were split, or a character's code in xlsx: _x000D_
_AT_RISK = r"""(?:(?<=[;\t\r\n])(?=['" ]*[=+@-])|(?<=_)(?='*x[0-9A-Fa-f]{4}))"""
_ENTITY = re.compile(r"&(#\d{1,7}|#x[0-9a-f]{1,6}|[a-z]\w{1,10});", re.IGNORECASE)
_CONTROL = re.compile(r"\x1b\[[\d;]*m|[\x00-\x1f]")
_SURROGATE = re.compile(r"[\ud800-\udfff]")
# Fits a cell of xlsx, and a field of Python's csv module even when percent-encoded.
_LONGEST_WRITTEN = 10_000


def tidied(cell: str, own: bool = False) -> str:
    """The name in a cell. In our `own` grids, all that follows an apostrophe is the name."""
    if own:
        return without_apostrophes(cell) if cell.startswith("'") else cell.strip()
    if cell.startswith("'") and cell[1:].startswith(FORMULA_STARTS):
        cell = cell[1:]
    if "&" in cell:
        cell = _ENTITY.sub(lambda entity: html.unescape(entity[0]), cell)
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).replace("\u200b", "").replace("\ufeff", "")
    return " ".join((cell if cell.isprintable() else _CONTROL.sub(" ", cell)).split())


def defused(cell: str) -> str:
    """A cell with an apostrophe wherever a spreadsheet could take a part of it for more.

    Quotes are not enough: a spreadsheet that splits on semicolons minds them only at the start of
    a line. Such a cell also starts with an apostrophe, which tells reading to remove the others.

    >>> defused("a;=4+4"), without_apostrophes(defused("a;=4+4")), defused("a;b")
    ("'a;'=4+4", 'a;=4+4', 'a;b')
    """
    text, found = re.subn(_AT_RISK, "'", cell)
    return f"'{text}" if found and not text.startswith("'") else text


def without_apostrophes(cell: str) -> str:
    """The text in a cell of ours that starts with an apostrophe."""
    return re.sub(f"{_AT_RISK}'", "", cell[1:])


def distinct(names: Sequence[str], stem: str, notices: list[str]) -> list[str]:
    """Names with the blank ones numbered as "Person 3", and the repeats as "Ana (2)"."""
    taken = set(names)
    seen: Counter[str] = Counter()
    result, made_up = [], []
    for number, given in enumerate(names, start=1):
        name = base = given if given.strip() else f"{stem} {number}"
        seen[base] += 1
        if seen[base] > 1 or (base != given and base in taken):
            while (name := f"{base} ({seen[base]})") in taken:
                seen[base] += 1
        if base != given:
            made_up.append(name)
        taken.add(name)
        result.append(name)
    if made_up:
        nameless = counted(len(made_up), stem.lower(), "people" if stem == "Person" else None)
        notices.append(f"Names were made up for {nameless} without one: {quoted(made_up, 3)}.")
    if repeated := [name for name, times in Counter(names).items() if times > 1 and name.strip()]:
        notices.append(
            f"More than one {stem.lower()} is called {quoted(repeated)}. "
            "All were kept, and the repeats numbered."
        )
    return result


def nearest(name: str, others: Sequence[str]) -> str | None:
    """The other name that this may be a slip for. Numbers and lone letters tell names apart.

    >>> nearest("Low Orbitt", ["Salt", "Low Orbit"]), nearest("Workshop A", ["Workshop B"])
    ('Low Orbit', None)
    """

    def marks(text: str) -> list[str]:
        return re.findall(r"\d+|\b(?:\w|[IVX]+)$", text)

    if len(name) < 5:
        return None
    own_marks = marks(name)
    alike = {other.casefold(): other for other in others if marks(other) == own_marks}
    found = get_close_matches(name.casefold(), alike, 1, 0.87)
    return alike[found[0]] if found else None


def storable(names: Sequence[str], stem: str) -> list[str]:
    """Names as a file can hold them, and still distinct: UTF-8 has no lone surrogates."""
    cut = (
        name if len(name) <= _LONGEST_WRITTEN else f"{name[: _LONGEST_WRITTEN - 1]}…"
        for name in names
    )
    return distinct([_SURROGATE.sub("\ufffd", name) for name in cut], stem, [])


def question_and_option(heading: str) -> tuple[str, str] | None:
    """The two parts of a form's heading "How much do you like it? [Jaws]"."""
    question, _, option = heading.partition("[")
    return (question.strip(), option[:-1].strip()) if option[1:].endswith("]") else None
