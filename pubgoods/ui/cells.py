"""A profile as the editor's table, and the way back.

The cells are text. Streamlit's number cells drop a pasted "£275" and read "4,5" as 45.
"""

import re
from collections.abc import Mapping
from typing import Any

from pubgoods.formats.layout import shortened
from pubgoods.formats.sheets.cells import Kind, digits_of, is_ambiguous, parse
from pubgoods.model import InputError, Profile
from pubgoods.model.errors import Message
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.model.numbers import plain_list
from pubgoods.model.tags import as_fields, headings, labels_of
from pubgoods.ui.edits import LEAVE, MUST, changed
from pubgoods.views.catalogue import ENGLISH, speaking, tr, worded
from pubgoods.views.words import money

_NUMBERS = (Kind.NUMBER, Kind.AMBIGUOUS, Kind.FRACTION, Kind.MONEY)


def typed_number(text: str | None, is_price: bool) -> float | None:
    """The number, or None for a blank. In a price, both 1,200 and 1.200 are thousands."""
    kind, number = parse(text or "")
    if kind in (Kind.BLANK, Kind.MISSING):
        return None
    if is_price and kind in _NUMBERS and is_ambiguous(digits_of(text or "")):
        number = round(number * 1000, 4)
    if kind not in _NUMBERS or not 0 <= number <= MAX_NUMBER:
        raise InputError(
            Message(
                "“{text}” is not a number from 0 to {most}",
                text=shortened(text or ""),
                most=MAX_NUMBER,
            )
        )
    return number


def currency_in(price: str) -> str:
    """The sign or code that was typed with a price: "£" from "£1,200", "zł" from "1 200 zł"."""
    parts = re.fullmatch(
        r"([^\d.,]*)[\d.,]*\d(?:[\d .,'–-]*)(?:[kK](?![^\W\d]))?(\D*)", price.strip()
    )
    return (parts[1].strip() or parts[2].strip()) if parts else ""


def price_text(amount: float | None, currency: str) -> str:
    """A price that `typed_number` reads back, where 1.234 would be taken for thousands."""
    if amount is None:
        return ""
    with speaking(ENGLISH):
        text = re.sub(r"(\.\d{3})(?!\d)", r"\g<1>0", money(amount, currency))
    return text.replace("\u2068", "").replace("\u2069", "")


def as_text(profile: Profile) -> dict[str, list[str | None]]:
    """The column of marks shows once there is one; the first is set under More."""
    columns = _columns(profile)
    if not any(columns["mark"]):
        del columns["mark"]
    return {name: [_text(cell) for cell in cells] for name, cells in columns.items()}


def tag_columns(profile: Profile) -> dict[str, str]:
    """The heading of each column of tags."""
    return {f"t{at}": name for at, name in enumerate(headings(labels_of(profile).values()))}


def _text(cell: Any) -> str | None:
    return None if cell is None else "; ".join(cell) if isinstance(cell, list) else str(cell)


def with_edits(profile: Profile, edits: Mapping[str, Any]) -> tuple[Profile, str | None]:
    """Apply the edited, added and deleted rows that the editor reports.

    A cell that cannot be read keeps its old value and is named, and the other edits go ahead.
    """
    columns, tags, problem = _columns(profile), tag_columns(profile), None
    typed = {int(row): cells for row, cells in edits.get("edited_rows", {}).items()}
    typed |= dict(enumerate(edits.get("added_rows", ()), start=len(profile.goods)))
    for cells in columns.values():
        cells += [None] * len(edits.get("added_rows", ()))
    deleted = set(edits.get("deleted_rows", ()))
    for row in sorted(typed.keys() - deleted):
        for name in (name for name in columns if name in typed[row]):
            cell = typed[row][name]
            try:
                if name in tags:
                    cell = [tag.strip() for tag in (cell or "").split(";") if tag.strip()]
                elif name not in ("option", "mark"):
                    cell = typed_number(cell, name == "cost")
                columns[name][row] = cell
            except InputError as error:
                whose = tr("Cost") if name == "cost" else profile.agents[int(name[1:])]
                option = columns["option"][row] or f"Option {row + 1}"
                problem = problem or tr(
                    "Row “{option}”, column “{name}”: {cause}, so it is not used.",
                    option=option,
                    name=whose,
                    cause=worded(error),
                )
    for cells in columns.values():
        cells[:] = [cell for row, cell in enumerate(cells) if row not in deleted]
    if not columns["option"]:
        raise InputError(Message("The ratings need at least one option. Add a row."))
    goods = _distinct(columns["option"])
    marks = list(zip(goods, columns["mark"], strict=True))
    return changed(
        profile,
        values=[columns[f"p{place}"] for place in range(len(profile.agents))],
        goods=goods,
        costs=columns.get("cost"),
        include=[name for name, mark in marks if mark == MUST],
        exclude=[name for name, mark in marks if mark == LEAVE],
        **as_fields(
            tuple(
                (heading, tag) for name, heading in tags.items() for tag in columns[name][row] or ()
            )
            for row in range(len(goods))
        ),
    ), problem


def _columns(profile: Profile) -> dict[str, list[Any]]:
    """A row for each option, and a column p0, p1… for each person."""
    marks = dict.fromkeys(profile.include, MUST) | dict.fromkeys(profile.exclude, LEAVE)
    costs = {} if profile.costs is None else {"cost": plain_list(profile.costs)}
    ratings = {f"p{place}": plain_list(row) for place, row in enumerate(profile.values)}
    marked = [marks.get(name) for name in profile.goods]
    labels = labels_of(profile).values()
    tags = {
        name: [[tag for tag_heading, tag in each if tag_heading == heading] for each in labels]
        for name, heading in tag_columns(profile).items()
    }
    return {"option": list(profile.goods), **costs, **ratings, **tags, "mark": marked}


def _distinct(names: list[str | None]) -> list[str]:
    """A row that is half typed, with no name or another's, must not hold up the other edits."""
    taken: dict[str, None] = {}
    for place, name in enumerate(names, start=1):
        stem = candidate = name if name and name.strip() else f"Option {place}"
        copy = 1
        while candidate in taken:
            copy += 1
            candidate = f"{stem} ({copy})"
        taken[candidate] = None
    return list(taken)
