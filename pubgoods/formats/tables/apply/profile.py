"""Looks up what the plan says that each cell means, and makes the profile."""

import re
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.own import EXCLUDE_MARK, INCLUDE_MARK
from pubgoods.formats.ranks import RanksNotice, places_of, values_of_places, values_of_ranks
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.apply.shapes import Cells, Detail, Shape, shape_of
from pubgoods.formats.tables.plan import LISTS, Plan
from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted
from pubgoods.model.limits import MAX_NUMBER, check_size
from pubgoods.model.numbers import Floats

_DIGITS = re.compile(r"-?\d+(\.\d+)?", re.ASCII)


def apply(plan: Plan, sheet: Sheet, notices: list[str]) -> Profile:
    """The profile's notices are these, and then what was done with repeats and gaps."""
    notices = list(notices)
    shape = shape_of(plan, sheet, notices)
    if lists := [detail for detail in shape.details if detail.role in LISTS]:
        values = _listed(shape, lists, sheet, notices)
    else:
        values = _rated(plan, shape, sheet, notices)
    fields: dict[str, Any] = {"include": [], "exclude": [], "tag_groups": {}}
    tags: list[list[str]] = [[] for _ in shape.options]
    for detail in shape.details:
        if detail.role == "budget":
            amounts = numbers(detail.cells, detail.meanings, sheet)
            if np.count_nonzero(~np.isnan(amounts)) != 1:
                raise InputError(f"{quoted([detail.name])} must hold one amount: the budget.")
            fields.setdefault("budget", float(np.nanmax(amounts)))
        elif detail.role == "cost":
            fields.setdefault("costs", _amounts(plan, detail, len(shape.options), sheet))
        elif detail.role == "count":
            counts = _amounts(plan, detail, len(shape.people), sheet)
            fields.setdefault("counts", np.where(np.isnan(counts), 1, counts))
        elif detail.role == "mark":
            why = f"but a mark is “{INCLUDE_MARK}”, “{EXCLUDE_MARK}” or nothing."
            for option, mark in _meant(detail, sheet, why):
                fields[mark].append(shape.options[option])
        elif detail.role == "tags":
            for option, found in _meant(detail, sheet, "which names no tags."):
                tags[option] += found
                if detail.name:
                    fields["tag_groups"].setdefault(detail.name, []).extend(found)
    fields["tags"] = tags if any(tags) else None
    return Profile(values, shape.people, shape.options, notices=notices, **fields)


def about_rating(plan: Plan, sheet: Sheet, texts: Collection[str], remark: str) -> str | None:
    """A sentence on the first rating that is one of these texts, if any is."""
    ratings = shape_of(plan, sheet, []).ratings
    return _about_first(ratings, sheet, texts, remark) if ratings else None


def _about_first(cells: Cells, sheet: Sheet, texts: Collection[str], remark: str) -> str | None:
    found = np.array([text in texts for text in sheet.lexicon.texts])[cells.codes]
    if not found.any():
        return None
    first, others = np.unravel_index(found.argmax(), found.shape), int(found.sum()) - 1
    more = f" ({counted(others, 'more cell is', 'more cells are')} like it.)" * bool(others)
    text = sheet.lexicon.texts[cells.codes[first]]
    return f"{cells.place(*first)} is {quoted([text])}, {remark}{more}"


def _refuse(cells: Cells, sheet: Sheet, texts: Collection[str], why: str) -> None:
    if texts:
        raise InputError(_about_first(cells, sheet, texts, why))


def numbers(cells: Cells, worths: Mapping[str, float | None], sheet: Sheet) -> Floats:
    """Each cell's worth, or NaN for a blank."""
    found, unknown = np.full(len(sheet.lexicon.texts), np.nan), set()
    for code in np.flatnonzero(sheet.lexicon.used(cells.codes)).tolist():
        if (text := sheet.lexicon.texts[code]) in worths:
            found[code] = worths[text]
        elif _DIGITS.fullmatch(text.strip()):
            found[code] = float(text)
        elif text.strip():
            unknown.add(text)
    _refuse(cells, sheet, unknown, "which is not a number.")
    for wrong, why in (
        (found < 0, "but it cannot be negative."),
        (found > MAX_NUMBER, f"but the limit is {MAX_NUMBER:,}."),
    ):
        _refuse(cells, sheet, {sheet.lexicon.texts[code] for code in np.flatnonzero(wrong)}, why)
    return found[cells.codes]


def _meant(detail: Detail, sheet: Sheet, why: str) -> list[tuple[int, Any]]:
    """The owner and the meaning of each cell that means something."""
    texts = [sheet.lexicon.texts[code] for code in detail.cells.codes.tolist()]
    _refuse(detail.cells, sheet, set(filter(str.strip, set(texts))) - detail.meanings.keys(), why)
    pairs = dict.fromkeys(zip(detail.owners.tolist(), texts, strict=True))
    return [(owner, meant) for owner, text in pairs if (meant := detail.meanings.get(text))]


def _amounts(plan: Plan, detail: Detail, owners: int, sheet: Sheet) -> Floats:
    given, each = numbers(detail.cells, detail.meanings, sheet), np.full(owners, np.nan)
    np.fmax.at(each, detail.owners, given)
    if plan.layout == "personal":  # a title that comes again may have a new price
        each[detail.owners] = given
    elif (differs := given < each[detail.owners]).any():
        raise InputError(f"{detail.cells.place(differs.argmax())} is not the same on every line.")
    return each


def _listed(shape: Shape, lists: list[Detail], sheet: Sheet, notices: list[str]) -> Floats:
    """The lists of several columns run on."""
    ballots: list[list[list[str]]] = [[] for _ in shape.people]
    for detail in lists:
        for person, groups in _meant(detail, sheet, "which names no options."):
            ballots[person] += groups
    index: dict[str, int] = {}
    numbered = [
        [[index.setdefault(name, len(index)) for name in tied] for tied in ballot]
        for ballot in ballots
    ]
    check_size(len(ballots), len(index))
    places = places_of(numbered, len(index))
    shape.options, asked = list(index), quoted([detail.name for detail in lists])
    if lists[0].role == "ranking":
        notices.append(RanksNotice.after(f"The answers to {asked} were read as rankings."))
        return values_of_places(places)
    notices.append(f"The answers to {asked} were read as ticked boxes: 1 if ticked, otherwise 0.")
    return np.sign(places)


def _rated(plan: Plan, shape: Shape, sheet: Sheet, notices: list[str]) -> Floats:
    size = len(shape.people), len(shape.options)
    if shape.ratings is None:
        notices.append("There is no column of ratings, so each line counts as a tick, worth 1.")
        ticks = np.zeros(size)
        ticks[shape.pairs] = 1
        return ticks
    values, codes = numbers(shape.ratings, plan.ratings, sheet), shape.ratings.codes
    if shape.pairs:
        who, what = shape.pairs
        lines = np.flatnonzero(~np.isnan(values))[::-1]
        pairs = who[lines] * size[1] + what[lines]
        _, last, times = np.unique(pairs, return_index=True, return_counts=True)
        if len(again := lines[last[times > 1]]):
            others = f", and so for {len(again) - 1:,} more" if len(again) > 1 else ""
            notices.append(
                f"{shape.people[who[again[0]]]} rated “{shape.options[what[again[0]]]}” more than "
                f"once; the last rating counts{others}."
            )
        lines, given = lines[last], (values, codes)
        values, codes = np.full(size, np.nan), np.zeros(size, dtype=np.int32)
        values[who[lines], what[lines]], codes[who[lines], what[lines]] = (g[lines] for g in given)
    if plan.out_of:
        tops = np.array([plan.out_of.get(text, np.nan) for text in sheet.lexicon.texts])[codes]
        factors = np.fmax.reduce(tops, axis=1, keepdims=True) / tops
        if (factors > 1).any():
            notices.append("Ratings such as 4/5 and 7/10 by one person were put on one scale.")
        values = values * np.fmax(factors, 1)
    if plan.ranks:
        notices.append(RanksNotice.after("The numbers were read as ranks, 1 being best."))
        return values_of_ranks(values)
    return values
