"""Changes to a profile, each giving a new one. Nothing here touches the page."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from pubgoods.model import InputError, Profile
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import written
from pubgoods.wording import isolated

MUST, LEAVE = "must include", "leave out"
_FIELDS = ("values", "agents", "goods", "costs", "counts", "budget", "include", "exclude")
_FINGERPRINTS: WeakKeyDictionary[Profile, bytes] = WeakKeyDictionary()


def changed(profile: Profile, **fields: Any) -> Profile:
    """The profile with other fields, and without the notices of how it was read."""
    return Profile(**{name: getattr(profile, name) for name in _FIELDS} | fields)


def fingerprint(profile: Profile) -> bytes:
    """The same for profiles with the same content."""
    if profile not in _FINGERPRINTS:
        digest = hashlib.sha256()
        for part in (getattr(profile, name) for name in (*_FIELDS, "notices")):
            digest.update(
                part.tobytes() if isinstance(part, np.ndarray) else json.dumps(part).encode()
            )
        _FINGERPRINTS[profile] = digest.digest()
    return _FINGERPRINTS[profile]


def lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def blank(people: Sequence[str], options: Sequence[str]) -> Profile:
    check_size(len(people), len(options))
    return Profile(np.full((len(people), len(options)), np.nan), people, options)


def with_people(profile: Profile, names: Sequence[str]) -> Profile:
    values = np.vstack([profile.values, blank(names, profile.goods).values])
    counts = [*profile.counts, *[1] * len(names)]
    return changed(profile, values=values, agents=[*profile.agents, *names], counts=counts)


def with_person(profile: Profile, old: str, name: str, count: int) -> Profile:
    agents, counts = list(profile.agents), profile.counts.tolist()
    place = agents.index(old)
    agents[place], counts[place] = name.strip(), count
    return changed(profile, agents=agents, counts=counts)


def without_person(profile: Profile, name: str) -> Profile:
    kept = [place for place, agent in enumerate(profile.agents) if agent != name]
    if not kept:
        raise InputError("A grid needs at least one person.")
    agents = [profile.agents[place] for place in kept]
    return changed(profile, values=profile.values[kept], agents=agents, counts=profile.counts[kept])


def with_mark(profile: Profile, mark: str, names: Iterable[str]) -> Profile:
    """Exactly these options carry the mark."""
    ours, other = ("include", "exclude") if mark == MUST else ("exclude", "include")
    marked = set(names)
    return changed(profile, **{ours: marked, other: set(getattr(profile, other)) - marked})


def lowest_as_zero(profile: Profile) -> Profile:
    """The grid's lowest rating taken off every rating."""
    rated = profile.values[~np.isnan(profile.values)]
    if not rated.size or rated.min() == rated.max():  # ticks alone have no lowest rating
        return profile
    return changed(profile, values=np.round(profile.values - rated.min(), 4))


def likely_typo(profile: Profile) -> str | None:
    """A word about a lone rating that dwarfs the rest, as 55 does among stars."""
    rated = profile.values[profile.values > 0]
    if len(rated) < 6:
        return None
    second, highest = np.partition(rated, -2)[-2:]
    if second < 2 or highest < 4 * second:
        return None
    person, option = np.argwhere(profile.values == highest)[0]
    return (
        f"{isolated(profile.agents[person])} gives “{isolated(profile.goods[option])}” "
        f"{written(highest)}, and no other rating is above {written(second)}. Is it a typo?"
    )


def as_columns(profile: Profile) -> dict[str, list[Any]]:
    """The editor's table: a row for each option, and a column p0, p1… for each person."""
    marks = dict.fromkeys(profile.include, MUST) | dict.fromkeys(profile.exclude, LEAVE)
    costs = {} if profile.costs is None else {"cost": profile.costs.tolist()}
    ratings = {f"p{place}": row for place, row in enumerate(profile.values.tolist())}
    marked = [marks.get(name) for name in profile.goods]
    return {"option": list(profile.goods), **costs, **ratings, "mark": marked}


def with_table_edits(profile: Profile, edits: Mapping[str, Any]) -> Profile:
    """Apply the edited, added and deleted rows that Streamlit's editor reports."""
    columns = as_columns(profile)
    for row, cells in edits.get("edited_rows", {}).items():
        for name in columns.keys() & cells.keys():
            columns[name][int(row)] = cells[name]
    deleted = set(edits.get("deleted_rows", ()))
    for name, cells in columns.items():
        added = [row.get(name) for row in edits.get("added_rows", ())]
        cells[:] = [cell for row, cell in enumerate(cells) if row not in deleted] + added
    if not columns["option"]:
        raise InputError("A grid needs at least one option. Add a row.")
    goods = _distinct(columns["option"])
    marks = list(zip(goods, columns["mark"], strict=True))
    return changed(
        profile,
        values=[columns[f"p{place}"] for place in range(len(profile.agents))],
        goods=goods,
        costs=columns.get("cost"),
        include=[name for name, mark in marks if mark == MUST],
        exclude=[name for name, mark in marks if mark == LEAVE],
    )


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
