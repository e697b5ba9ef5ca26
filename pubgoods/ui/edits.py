"""Changes to a profile, each giving a new one. Nothing here touches the page."""

import hashlib
import re
from collections.abc import Iterable, Sequence
from weakref import WeakKeyDictionary

import numpy as np

from pubgoods.formats.own import EXCLUDE_MARK, INCLUDE_MARK
from pubgoods.model import Profile
from pubgoods.model.changes import changed as changed
from pubgoods.model.limits import check_size
from pubgoods.views.catalogue import joined, number, tr
from pubgoods.views.words import isolated

MUST, LEAVE = INCLUDE_MARK, EXCLUDE_MARK
COMMAS, SEMICOLONS = ",、\uff0c،", ";\uff1b؛"  # also as Japanese and Arabic keyboards type them
_FINGERPRINTS: WeakKeyDictionary[Profile, bytes] = WeakKeyDictionary()


def fingerprint(profile: Profile) -> bytes:
    """The same for profiles with the same content."""
    if profile not in _FINGERPRINTS:
        digest = hashlib.sha256()
        for part in vars(profile).values():
            digest.update(part.tobytes() if isinstance(part, np.ndarray) else ascii(part).encode())
        _FINGERPRINTS[profile] = digest.digest()
    return _FINGERPRINTS[profile]


def same_cells(first: Profile, second: Profile) -> bool:
    """Whether they differ at most in their marks, or in an empty column of costs."""

    def bare(profile: Profile) -> bytes:
        priced = profile.costs is not None and not np.isnan(profile.costs).all()
        return fingerprint(
            changed(profile, include=(), exclude=(), costs=profile.costs if priced else None)
        )

    return first is second or bare(first) == bare(second)


def lines(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def name_list(text: str) -> list[str]:
    """Names, one a line or all on one line with commas."""
    return lines(text if len(lines(text)) > 1 else re.sub(f"[{COMMAS}]", "\n", text))


def people_list(text: str) -> list[str]:
    """People as they are listed in speech: "Sam, Priya, Noor and Tom" is four."""
    own_and = re.escape(joined(["", ""], 2).strip())  # not in capitals, which may be an initial
    between = rf"[{COMMAS}{SEMICOLONS}]|(?<!\S)(?:(?i:and)|&|{own_and})(?!\S)"
    return lines(re.sub(between, "\n", text))


def encodable(profile: Profile) -> Profile:
    """Half of a surrogate pair cannot be sent to a browser, so it is written out as its code."""
    fields = {name: getattr(profile, name) for name in ("agents", "goods", "include", "exclude")}
    mended = {
        field: tuple(name.encode("utf-8", "backslashreplace").decode() for name in names)
        for field, names in fields.items()
    }
    return profile if mended == fields else changed(profile, **mended)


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


def with_mark(profile: Profile, mark: str, names: Iterable[str]) -> Profile:
    """Exactly these options carry the mark."""
    ours, other = ("include", "exclude") if mark == MUST else ("exclude", "include")
    marked = set(names)
    return changed(profile, **{ours: marked, other: set(getattr(profile, other)) - marked})


def likely_typo(profile: Profile) -> str | None:
    """A word about a lone rating that dwarfs the rest, as 55 does among stars."""
    rated = profile.values[profile.values > 0]
    if len(rated) < 6:
        return None
    second, highest = np.partition(rated, -2)[-2:]
    if second < 2 or highest < 4 * second:
        return None
    person, option = np.argwhere(profile.values == highest)[0]
    return tr(
        "{name} gives “{option}” {rating}, and no other rating is above {next}. Is it a typo?",
        name=isolated(profile.agents[person]),
        option=isolated(profile.goods[option]),
        rating=number(highest),
        next=number(second),
    )


def with_options(profile: Profile, names: Sequence[str]) -> Profile:
    values = np.hstack([profile.values, blank(profile.agents, names).values])
    costs = None if profile.costs is None else [*profile.costs, *[None] * len(names)]
    tags = profile.tags and [*profile.tags, *[()] * len(names)]
    return changed(profile, values=values, goods=[*profile.goods, *names], costs=costs, tags=tags)
