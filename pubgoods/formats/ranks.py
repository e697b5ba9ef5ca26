"""Rankings as values.

With L = min(length of the longest ballot, number of options - 1), first place is worth L, each
next place one less, and an unranked option 0. Tied options share the lowest place they span.
"""

from collections.abc import Sequence

import numpy as np

from pubgoods.model.numbers import Floats


class RanksNotice(str):
    """Says that the values stand for places, which nobody gave as ratings."""

    @classmethod
    def after(cls, lead: str) -> "RanksNotice":
        return cls(
            f"{lead} First place is worth the most, each next place one less, and no place 0."
        )


def places_of(ballots: Sequence[Sequence[Sequence[int]]], options: int) -> Floats:
    """Each option's place, or 0, from ballots that list groups of tied options, best first.

    An option that is named again keeps its first place.

    >>> places_of([[[2], [0, 1]], [[1], [1], [0]]], 4).tolist()
    [[3.0, 3.0, 1.0, 0.0], [2.0, 1.0, 0.0, 0.0]]
    """
    places = np.zeros((len(ballots), options))
    for row, ballot in zip(places, ballots, strict=True):
        placed: set[int] = set()
        for tied in ballot:
            fresh = [option for option in tied if option not in placed]
            placed.update(fresh)
            for option in fresh:
                row[option] = len(placed)
    return places


def values_of_ranks(ranks: Floats) -> Floats:
    """Values from a grid in which 1 is best, and a blank or 0 is unranked."""
    places = np.zeros(ranks.shape)
    for row, given in zip(places, ranks, strict=True):
        ranked = given > 0
        row[ranked] = np.searchsorted(np.sort(given[ranked]), given[ranked], side="right")
    return values_of_places(places)


def values_of_places(places: Floats) -> Floats:
    # A lone option is still worth having.
    first = max(1, min(places.max(initial=0), places.shape[1] - 1))
    return np.where(places > 0, first + 1 - places, 0)
