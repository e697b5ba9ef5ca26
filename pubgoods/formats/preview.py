"""What a reading means, in a line that whoever made the sheet can check."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from pubgoods.formats.layout import Query, ReadError, Reading, quoted, shortened
from pubgoods.model import InputError, Profile

_FIRST_PEOPLE, _MOST_TRIED = 50, 6


def in_brief(reading: Reading) -> str:
    return f"{reading.size}. {likes(reading.profile)}".strip()


def likes(profile: Profile) -> str:
    """Of the first person with the clearest favourite. It shows reversed ranks and swapped sides.

    >>> likes(Profile([[1, 1, 1], [5, 0, 3]], ["Al", "Bo"], ["Up", "Jaws", "Heat"]))
    'Bo likes “Up” best and “Jaws” least.'
    """
    values = profile.values[:_FIRST_PEOPLE]
    best, least = (
        values == end.reduce(values, axis=1, keepdims=True) for end in (np.fmax, np.fmin)
    )
    best &= values > 0
    if not len(people := np.flatnonzero(best.any(axis=1))):
        return ""
    differs = ~(best & least).any(axis=1)
    person = min(people, key=lambda at: (not differs[at], best[at].sum(), least[at].sum() > 1))
    top, bottom = (
        [profile.goods[at] for at in np.flatnonzero(end[person])] for end in (best, least)
    )
    name = shortened(profile.agents[person])
    # "3 likes" would read as a count.
    start = f"{'Person ' * name.isdecimal()}{name} likes {quoted(top, 2)}"
    if not differs[person]:
        return f"{start}."
    return f"{start} best and {quoted(bottom)} least." if len(bottom) == 1 else f"{start} best."


def with_previews(query: Query, read: Callable[[Mapping[str, Any]], Reading]) -> Query:
    """Tries the first choices. One that leads nowhere is left out, unless all do."""
    tried = []
    for choice in query.choices[:_MOST_TRIED]:
        if ... in choice.changes.get("values", {}).values():  # she has yet to give them
            tried.append(choice)
            continue
        try:
            tried.append(replace(choice, preview=in_brief(read(choice.changes))))
        except InputError as error:
            if not isinstance(error, ReadError) or error.layout.query:
                tried.append(choice)
    if query.blocks:  # otherwise the first is the one that was taken
        tried.sort(key=lambda choice: not choice.preview)
    if len(tried) > 1 and len({choice.preview for choice in tried}) == 1:
        tried = [replace(choice, preview="") for choice in tried]
    return replace(query, choices=(*tried, *query.choices[_MOST_TRIED:]) or query.choices)
