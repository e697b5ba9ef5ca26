"""Several files as one profile: each adds people or costs, and options are matched by name."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any

import numpy as np

from pubgoods.formats.layout import Layout, Reading, quoted
from pubgoods.formats.names import distinct
from pubgoods.formats.tables.propose.headings import meaning
from pubgoods.model import InputError, Profile
from pubgoods.model.changes import changed
from pubgoods.model.errors import counted, listed
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Floats, written

_WITH_YEAR = re.compile(r"(.+?) ?\(((?:18|19|20)\d\d)\)")
_NOBODY = re.compile(r"(person|voter|ballot) \d+|me|you", re.IGNORECASE)


@dataclass
class _Option:
    title: str
    edition: str
    name: str  # as first met
    spellings: dict[int, str] = field(default_factory=dict)  # by file


def join(files: Sequence[tuple[str, Reading]]) -> Reading:
    """`files` has each file's name and its reading."""
    has_ratings = not all(as_costs(reading, beside_ratings=True) for _, reading in files)
    lists = [as_costs(reading, has_ratings) for _, reading in files]
    rated = [file for file, costs in zip(files, lists, strict=True) if costs is None]
    if not rated:
        raise InputError("No ratings were found, only costs. Open them together with the ratings.")
    whole = rated[0][1] if len(rated) == 1 else _of_people(rated)
    for costs in lists:
        whole = with_costs(whole, costs) if costs else whole
    return whole


def as_costs(reading: Reading, beside_ratings: bool) -> Reading | None:
    """The file as a list of costs, if it is one."""
    if reading.layout.kind == "costs":
        return reading
    return reading.as_costs if beside_ratings else None


def with_costs(reading: Reading, costs: Reading) -> Reading:
    """The costs are matched to the options by name, and take the place of any that they had."""
    profile, listed_costs = reading.profile, costs.profile.costs
    assert listed_costs is not None
    _, (ours, places) = _matched([reading, costs])
    option_at = dict(zip(ours, range(len(ours)), strict=True))
    priced = np.full(len(ours), np.nan) if profile.costs is None else profile.costs.copy()
    unmatched = dict(reading.unmatched)
    for name, place, cost in zip(costs.profile.goods, places, listed_costs.tolist(), strict=True):
        if place in option_at:
            priced[option_at[place]] = cost
        else:
            unmatched[name] = cost
    notices = [*profile.notices, *costs.notices]
    if unmatched:
        notices.append(
            f"These costs match no option, and were not used: {quoted([*unmatched], 12)}."
        )
    if unpriced := [profile.goods[at] for at in np.flatnonzero(np.isnan(priced))]:
        notices.append(f"The list of costs has none for {quoted(unpriced, 12)}.")
    profile = changed(profile, costs=priced, notices=notices)
    return replace(reading, profile=profile, unmatched=unmatched, currency=costs.currency)


def _of_people(files: Sequence[tuple[str, Reading]]) -> Reading:
    names = [name or f"file {number}" for number, (name, _) in enumerate(files, start=1)]
    readings, notices = [reading for _, reading in files], list[str]()
    profiles = [reading.profile for reading in readings]
    options, places = _matched(readings)
    goods = _names(options, notices)
    for name, reading in zip(names, readings, strict=True):
        notices += [type(notice)(f"{name}: {notice}") for notice in reading.notices]
    rows = [np.flatnonzero(~np.isnan(profile.values).all(axis=1)) for profile in profiles]
    if empty := [name for name, kept in zip(names, rows, strict=True) if not len(kept)]:
        notices.append(f"Nobody has rated anything in {quoted(empty)}.")
    check_size(sum(map(len, rows)), len(goods))
    values = np.full((sum(map(len, rows)), len(goods)), np.nan)
    people: list[str] = []
    tags: list[list[str]] = [[] for _ in goods]
    groups: dict[str, list[str]] = {}
    fields: dict[str, Any] = {"counts": [], "include": [], "exclude": [], "quotas": []}
    for name, profile, kept, place in zip(names, profiles, rows, places, strict=True):
        values[len(people) : len(people) + len(kept), place] = profile.values[kept]
        people += _people([profile.agents[at] for at in kept], PurePath(name).stem)
        fields["counts"] += profile.counts[kept].tolist()
        renamed = dict(zip(profile.goods, (goods[at] for at in place), strict=True))
        for mark in ("include", "exclude"):
            fields[mark] += map(renamed.get, getattr(profile, mark))
        for at, own_tags in zip(place, profile.tags or (), strict=False):
            tags[at] += own_tags
        for heading, group in profile.tag_groups.items():
            groups.setdefault(heading, []).extend(group)
        for quota in profile.quotas:
            moved = {**quota, "goods": sorted(renamed[good] for good in quota.goods)}
            fields["quotas"] += [moved] if moved not in fields["quotas"] else []
    _note_scales(names, profiles, notices)
    if budgets := [profile.budget for profile in profiles if profile.budget is not None]:
        fields["budget"] = first = budgets[0]
        if len(set(budgets)) > 1:
            notices.append(
                f"The files give different budgets; the first, {written(first)}, counts."
            )
    people, costs = distinct(people, "Person", notices), _costs(profiles, places, goods, notices)
    fields |= {"tags": tags if any(tags) else None, "tag_groups": groups}
    return Reading(
        Profile(values, people, goods, costs, notices=notices, **fields), Layout("table")
    )


def _matched(readings: Sequence[Reading]) -> tuple[list[_Option], list[list[int]]]:
    """The options, and where each file's are among them."""
    options: list[_Option] = []
    by_title: dict[str, list[int]] = {}
    works = [
        (file, at, name, *_work(reading, name))
        for file, reading in enumerate(readings)
        for at, name in enumerate(reading.profile.goods)
    ]
    places = [[0] * len(reading.profile.goods) for reading in readings]
    # A title without its year is matched last, when it is known whether there is a remake.
    for file, at, name, title, edition in sorted(works, key=lambda work: not work[4]):
        namesakes = by_title.setdefault(_folded(title), [])
        free = [index for index in namesakes if file not in options[index].spellings]
        same = [index for index in free if _folded(options[index].edition) == _folded(edition)]
        same.sort(key=lambda index: options[index].name != name)
        near = [index for index in free if _may_be_one(options[index].edition, edition)]
        may_join = len(near) == 1 and (edition or len(namesakes) == 1)
        if not (found := same or (near if may_join else [])):
            found = [len(options)]
            namesakes.append(len(options))
            options.append(_Option(title, edition, name))
        places[file][at] = found[0]
        options[found[0]].spellings[file] = name
    order = list(dict.fromkeys(index for place in places for index in place))
    position = {old: new for new, old in enumerate(order)}
    return [options[at] for at in order], [[position[index] for index in place] for place in places]


def _work(reading: Reading, name: str) -> tuple[str, str]:
    dated = _WITH_YEAR.fullmatch(name)
    return reading.works.get(name) or ((dated[1], dated[2]) if dated else (name, ""))


def _folded(text: str) -> str:
    """Without case, accents and punctuation, but "C++" is not "C" and "1.5" is not "15"."""
    plain = unicodedata.normalize("NFKD", text.casefold().replace("&", "and"))
    plain = re.sub(r"(?<=[a-z])[\u0300-\u036f]+", "", plain)
    return re.sub(r"(?<!\d)[\s.,:;!?'’\"“”\-–—·]|[\s.,:;!?'’\"“”\-–—·](?!\d)", "", plain) or text


def _may_be_one(edition: str, other: str) -> bool:
    """Sites differ by a year on when a film came out."""
    if not (edition and other):
        return True
    return edition.isdecimal() and other.isdecimal() and abs(float(edition) - float(other)) <= 1


def _names(options: list[_Option], notices: list[str]) -> list[str]:
    times = Counter(_folded(option.title) for option in options)
    names = [
        f"{option.title} ({option.edition})"
        if option.edition and times[_folded(option.title)] > 1
        else option.name
        for option in options
    ]
    pairs = list(zip(names, options, strict=True))
    if shared := [name for name, option in pairs if len(option.spellings) > 1]:
        notices.append(
            f"{counted(len(shared), 'option is', 'options are')} in more than one file: "
            f"{quoted(shared, 12)}."
        )
    else:
        notices.append("No option is in more than one file. Check that the names are alike.")
    respelled = [
        f"“{other}” as “{name}”"
        for name, option in pairs
        for other in dict.fromkeys(option.spellings.values())
        if other not in (name, option.title)
    ]
    if respelled:
        notices.append(f"Taken to be the same: {listed(respelled, 12)}.")
    if apart := [name for name, option in pairs if times[_folded(option.title)] > 1]:
        notices.append(f"Kept apart, though their titles are alike: {quoted(apart, 12)}.")
    return distinct(names, "Option", notices)


def _people(names: list[str], file: str) -> list[str]:
    """Whoever has no name of her own goes by that of her file."""
    nameless = [bool(_NOBODY.fullmatch(name)) or meaning(name) == "rating" for name in names]
    if nameless == [True] and file.strip():
        return [file]
    return [
        f"{name} ({file})" if unnamed else name
        for name, unnamed in zip(names, nameless, strict=True)
    ]


def _costs(
    profiles: list[Profile], places: list[list[int]], goods: list[str], notices: list[str]
) -> Floats | None:
    costs, differing = np.full(len(goods), np.nan), []
    for profile, place in zip(profiles, places, strict=True):
        if profile.costs is not None:
            known = costs[place]
            differing += [goods[place[at]] for at in np.flatnonzero(abs(known - profile.costs) > 0)]
            costs[place] = np.where(np.isnan(known), profile.costs, known)
    if differing:
        names = quoted(list(dict.fromkeys(differing)))
        notices.append(f"The files give different costs for {names}; the first counts.")
    return None if np.isnan(costs).all() else costs


def _note_scales(names: list[str], profiles: list[Profile], notices: list[str]) -> None:
    tops = [np.fmax.reduce(profile.values, axis=None) for profile in profiles]
    rated = sorted((top, name) for top, name in zip(tops, names, strict=True) if top > 0)
    if rated and rated[-1][0] >= 1.8 * rated[0][0]:
        low, high = (f"{written(top)} in “{name}”" for top, name in (rated[0], rated[-1]))
        notices.append(
            f"The ratings go up to {low} and to {high}. A plain vote favours the higher numbers."
        )
