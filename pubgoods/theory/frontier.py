"""Every selection of k goods for two agents, with the Pareto-optimal ones marked (section 2).

A selection is Pareto optimal if no other is better for someone and worse for nobody.

>>> points = frontier(Profile([[3, 1, 0], [1, 1, 2]], goods=["Up", "Cars", "Jaws"]), k=1)
>>> [(point.selected, point.utilities) for point in points if point.pareto_optimal]
[(('Up',), (3, 1)), (('Jaws',), (0, 2))]
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from pubgoods.model import InputError, Profile
from pubgoods.model.numbers import UNITS_IN_ONE, plain, to_units, whole_number
from pubgoods.theory.classroom import check_size

MOST_GOODS = 12


@dataclass(frozen=True)
class Point:
    selected: tuple[str, ...]
    utilities: tuple[float, ...]
    pareto_optimal: bool


def frontier(profile: Profile, k: int) -> tuple[Point, ...]:
    if len(profile.agents) != 2:
        raise InputError(f"This needs exactly two people, not {len(profile.agents):,}.")
    check_size(len(profile.goods), MOST_GOODS, "options")
    k = min(whole_number(k, "The number to pick (k)"), len(profile.goods))
    selections = list(combinations(range(len(profile.goods)), k))
    pairs = to_units(profile.values).T[np.array(selections, dtype=int)].sum(axis=1)
    return tuple(
        Point(
            tuple(profile.goods[good] for good in selection),
            tuple(plain(units / UNITS_IN_ONE) for units in pair.tolist()),
            not ((pairs >= pair).all(axis=1) & (pairs > pair).any(axis=1)).any(),
        )
        for selection, pair in zip(selections, pairs, strict=True)
    )
