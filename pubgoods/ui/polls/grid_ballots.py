"""A grid's people and ratings, on their way into a poll."""

from collections.abc import Sequence

import numpy as np

from pubgoods.model import Profile
from pubgoods.store.guards import MAX_BALLOTS, name_key, one_line
from pubgoods.store.poll import TOPS, Option, Poll, Ratings
from pubgoods.views.catalogue import tr
from pubgoods.web.terms import scale_name


def why_not_copied(grid: Profile) -> str | None:
    """Why the people cannot come along, if they cannot."""
    if (grid.counts > 1).any():
        return tr("Only the options were copied: some rows stand for several people.")
    if len(grid.agents) > MAX_BALLOTS:
        return tr("Only the options were copied: a poll holds {most} people.", most=MAX_BALLOTS)
    return None


def smallest_scale(grid: Profile) -> int:
    """The smallest scale that holds the ratings as they are; failing that, the finest."""
    if not _highest(grid):
        return TOPS[0]
    return next((top for top in sorted(TOPS) if _fits(grid, top)), max(TOPS))


def members(
    grid: Profile | None, names: Sequence[str], options: Sequence[Option], top: int
) -> list[tuple[str, Ratings]]:
    """Each name with what the grid holds under it, matched as they are now typed."""
    if grid is None:
        return [(name, {}) for name in names]
    values = (
        grid.values if _fits(grid, top) else np.floor(grid.values * top / _scale_top(grid) + 0.5)
    )
    rows = {_key(name): row for name, row in zip(grid.agents, values, strict=True)}
    columns = {_key(name): column for column, name in enumerate(grid.goods)}
    places = {n: columns[_key(o.name)] for n, o in enumerate(options, 1) if _key(o.name) in columns}

    def ratings(name: str) -> Ratings:
        if (row := rows.get(_key(name))) is None:
            return {}
        return {n: int(row[column]) for n, column in places.items() if not np.isnan(row[column])}

    return [(name, ratings(name)) for name in names]


def summary(grid: Profile, listed: list[tuple[str, Ratings]], poll: Poll) -> str:
    coming, total = sum(len(ratings) for _, ratings in listed), int((~np.isnan(grid.values)).sum())
    said = [tr("Ratings that come along: {some} of {all}.", some=coming, all=total)]
    if not _fits(grid, poll.top):
        said.append(tr("They are scaled and rounded to fit “{scale}”.", scale=scale_name(poll.top)))
    if poll.anonymous:
        said.append(tr("They stay hidden, and a person's first new rating replaces all of hers."))
    else:
        said.append(tr("Whoever takes a name sees its ratings."))
    return " ".join(said)


def _key(name: str) -> str:
    return name_key(one_line(name))


def _highest(grid: Profile) -> float:
    return float(np.nan_to_num(grid.values).max())


def _scale_top(grid: Profile) -> float:
    """The top of the grid's own scale, so that half stars double exactly."""
    return 5 if 1 < _highest(grid) <= 5 else _highest(grid)


def _fits(grid: Profile, top: int) -> bool:
    return _highest(grid) <= top and not (np.nan_to_num(grid.values) % 1).any()
