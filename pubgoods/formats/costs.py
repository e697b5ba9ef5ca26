"""A list of costs on its own: names, and an amount beside each."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from pubgoods.formats.corrections import Corrections
from pubgoods.formats.layout import Layout, Reading, quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.sheets.cells import WORDS, Kind, parse
from pubgoods.formats.sheets.sheet import Sheet, sheet_of
from pubgoods.formats.tables.apply.profile import numbers
from pubgoods.formats.tables.apply.shapes import Cells
from pubgoods.formats.tables.propose.headings import foreign_meaning, meaning
from pubgoods.formats.tables.propose.scale import Scale
from pubgoods.model import InputError, Profile

_AMOUNTS = (Kind.NUMBER, Kind.AMBIGUOUS, Kind.MONEY)
_BEFORE_AN_AMOUNT = re.compile(r"[;:=|]|(?<!\d),|,(?!\d)|\s[-–—]\s")
_LONGEST_AMOUNT = 30


def typed_costs(text: str) -> Sheet:
    """Lines such as "Up: £1,250" or "Apollo 13 90", as two columns."""

    def cuts(line: str) -> Iterator[re.Match[str]]:
        start = max(len(line) - _LONGEST_AMOUNT, 0)
        yield from _BEFORE_AN_AMOUNT.finditer(line, start)
        spaces = [*re.compile(r"(?<![$€£¥₹])\s+").finditer(line, start)]
        yield from reversed(spaces[-2:])

    def cells(line: str) -> list[str]:
        cut = next((cut for cut in cuts(line) if parse(line[cut.end() :])[0] in _AMOUNTS), None)
        return [line[: cut.start()].strip('" '), line[cut.end() :]] if cut else [line]

    return sheet_of((cells(line.strip()) for line in text.splitlines()), separator=",")


def is_priced(sheet: Sheet) -> bool:
    """Whether the sheet's numbers are amounts of money, and it has no others."""
    money, plain = (
        sheet.lexicon.among(kind)[sheet.codes].sum() for kind in (Kind.MONEY, Kind.NUMBER)
    )
    return bool(money > 2 * plain)


def read_costs(
    sheet: Sheet, said: Corrections, notices: list[str], roles: Mapping[str, str]
) -> Reading:
    """A profile with costs and no ratings. `roles` are those that the columns were given."""
    lexicon, codes = sheet.lexicon, sheet.codes
    amounts = lexicon.among(*_AMOUNTS)[codes]
    if codes.shape[1] < 2 or not amounts.any():
        raise InputError("No costs were found. Write a name and its cost on each line: Bees, 250")
    first = int(amounts.any(axis=1).argmax())
    headings = list(map(tidied, sheet.row_texts(first - 1))) if first else [""] * codes.shape[1]
    given = [roles.get(text) or roles.get(sheet.letter(at)) for at, text in enumerate(headings)]
    meanings = list(map(foreign_meaning, headings))
    money, texts = (lexicon.among(*kinds)[codes].sum(axis=0) for kinds in ([Kind.MONEY], WORDS))
    cost = max(
        np.flatnonzero(amounts.any(axis=0)).tolist(),
        key=lambda at: (given[at] == "cost", meanings[at] == "cost", money[at], at),
    )
    name = max(
        (at for at in range(len(headings)) if at != cost),
        key=lambda at: (given[at] == "name", meanings[at] == "option", texts[at] > first),
    )
    labels = [tidied(text) for text in sheet.column_texts(name)]
    rows = [
        row
        for row in range(first, len(labels))
        if labels[row] and meaning(labels[row]) != "summary"
    ]
    cells = Cells(
        codes[rows, cost],
        lambda at: f"The cost of {quoted([labels[rows[at]]])} ({sheet.address(rows[at], cost)})",
    )
    found = numbers(cells, Scale(lexicon, False, notices).amounts(cells.codes), sheet)
    costs: dict[str, float] = {}
    for row, amount in zip(rows, found.tolist(), strict=True):
        label = (said.same or {}).get(labels[row], labels[row])
        if not np.isnan(amount) and costs.setdefault(label, amount) != amount:
            raise InputError(f"{quoted([label])} has two costs ({sheet.address(row, cost)}).")
    if not costs:
        raise InputError("No cost has a name beside it.")
    signs = re.findall(r"[$€£¥₹]", "".join(sheet.column_texts(cost)))
    profile = Profile(
        [[np.nan] * len(costs)], None, list(costs), list(costs.values()), notices=notices
    )
    return Reading(profile, Layout("costs"), currency=signs[0] if len(set(signs)) == 1 else "")
