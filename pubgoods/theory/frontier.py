"""Every selection of k of a few goods, with the Pareto-optimal ones marked (section 2).

A selection is Pareto optimal if no other is better for someone and worse for nobody.

>>> points = frontier(Profile([[3, 1, 0], [1, 1, 2]], goods=["Up", "Cars", "Jaws"]), k=1)
>>> [(point.selected, point.utilities) for point in points if point.pareto_optimal]
[(('Up',), (3, 1)), (('Jaws',), (0, 2))]
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from pubgoods.model import Profile
from pubgoods.model.numbers import UNITS_IN_ONE, plain, to_units


@dataclass(frozen=True)
class Point:
    selected: tuple[str, ...]
    utilities: tuple[float, ...]
    pareto_optimal: bool


def frontier(profile: Profile, k: int) -> tuple[Point, ...]:
    selections = list(combinations(range(len(profile.goods)), k))
    vectors = to_units(profile.values).T[np.array(selections, dtype=int)].sum(axis=1)
    return tuple(
        Point(
            tuple(profile.goods[good] for good in selection),
            tuple(plain(units / UNITS_IN_ONE) for units in vector.tolist()),
            not ((vectors >= vector).all(axis=1) & (vectors > vector).any(axis=1)).any(),
        )
        for selection, vector in zip(selections, vectors, strict=True)
    )
