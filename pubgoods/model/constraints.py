"""Limits beyond the main one, as rows of whole numbers."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pubgoods.model.errors import InputError, listed
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import UNITS_IN_ONE, Ints, Mask, to_units
from pubgoods.model.profile import Profile
from pubgoods.model.quotas import Quota


@dataclass(frozen=True, eq=False)
class Constraints:
    """`weights @ selection <= bounds`. A row that asks for at least so many has weights of −1.

    Where a method takes `picks`, that is one selection or a stack of them.
    """

    weights: Ints
    bounds: Ints
    owners: Ints  # the quota that each row comes from

    @classmethod
    def of(cls, quotas: Sequence[Quota], profile: Profile, goods: Ints) -> "Constraints":
        """The quotas over these of the profile's goods."""
        rows: list[tuple[Ints, int, int]] = []
        columns = {profile.goods[good]: at for at, good in enumerate(goods)} if quotas else {}
        for owner, quota in enumerate(quotas):
            members = np.zeros(len(goods), dtype=np.int64)
            members[[columns[name] for name in quota.goods if name in columns]] = 1
            if quota.at_least:
                rows.append((-members, -min(quota.at_least, len(goods) + 1), owner))
            if quota.at_most is not None:
                rows.append((members, min(quota.at_most, len(goods)), owner))
            if quota.budget is not None:
                costs = members * _costs(profile, goods, members > 0, quota.name)
                rows.append((costs, round(quota.budget * UNITS_IN_ONE), owner))
        weights, bounds, owners = (
            np.array([row[part] for row in rows], dtype=np.int64) for part in range(3)
        )
        return cls(weights.reshape(len(rows), len(goods)), bounds, owners)

    def __len__(self) -> int:
        return len(self.bounds)

    def only(self, rows: Mask) -> "Constraints":
        return Constraints(self.weights[rows], self.bounds[rows], self.owners[rows])

    @lazy
    def _entries(self) -> tuple[Ints, Ints, Ints]:
        """The row, column and size of each weight other than 0: most quotas have few goods."""
        rows, columns = np.nonzero(self.weights)
        return rows, columns, self.weights[rows, columns]

    @lazy
    def _row_ends(self) -> Ints:
        return np.append(0, np.count_nonzero(self.weights, axis=1).cumsum())

    @lazy
    def minima(self) -> Mask:
        """The rows that ask for at least so many."""
        return np.any(self.weights < 0, axis=1)

    def slack(self, picks: Mask) -> Ints:
        if not self:
            return np.zeros((*picks.shape[:-1], 0), dtype=np.int64)
        _, columns, sizes = self._entries
        sums = np.zeros((*picks.shape[:-1], len(sizes) + 1), dtype=np.int64)
        np.cumsum(picks[..., columns] * sizes, axis=-1, out=sums[..., 1:])
        return self.bounds - np.diff(sums[..., self._row_ends])  # right even if the sums wrap

    def met(self, picks: Mask) -> Mask:
        return np.all(self.slack(picks) >= 0, axis=-1)

    def exceeded(self, selection: Mask) -> bool:
        """Whether it breaks a row that no further good can mend."""
        return bool((self.slack(selection)[~self.minima] < 0).any())

    def addable(self, selection: Mask) -> Mask:
        """The goods of which any one can be added without going over."""
        rows, columns, sizes = self._entries
        fits = np.ones(len(selection), dtype=bool)
        fits[columns[sizes > np.maximum(self.slack(selection), 0)[rows]]] = False
        return fits

    def wanted(self, slack: Ints) -> Mask:
        """The goods that would help to meet a row that is short by this slack."""
        rows, columns, sizes = self._entries
        *stacked, entries = np.nonzero((slack[..., rows] < 0) & (sizes < 0))
        helps = np.zeros((*slack.shape[:-1], self.weights.shape[1]), dtype=bool)
        helps[(*stacked, columns[entries])] = True
        return helps

    def trimmed(self, picks: Mask, unvalued: Mask) -> Mask:
        """A stack of selections without the `unvalued` goods that no row needs, latest first."""
        picks = picks.copy()
        while (needless := picks & unvalued & ~self.wanted(self.slack(picks) - 1)).any():
            rows = np.flatnonzero(needless.any(axis=1))
            picks[rows, -1 - needless[rows, ::-1].argmax(axis=1)] = False
        return picks

    def left_by(self, selection: Mask, columns: Ints) -> "Constraints":
        """What is asked of `columns` once `selection` is in."""
        return Constraints(self.weights[:, columns], self.slack(selection), self.owners)

    def reduced(self) -> "Constraints":
        """In lowest terms, and without the rows that every selection meets."""
        rest = self.only(np.maximum(self.weights, 0).sum(axis=1) > self.bounds)
        units = np.maximum(np.gcd.reduce(rest.weights, axis=1), 1)
        return Constraints(rest.weights // units[:, None], rest.bounds // units, rest.owners)


def _costs(profile: Profile, goods: Ints, members: Mask, name: str) -> Ints:
    costs = np.full(len(goods), np.nan) if profile.costs is None else profile.costs[goods]
    if unpriced := [profile.goods[good] for good in goods[members & np.isnan(costs)]]:
        raise InputError(
            f"The quota “{name}” has a budget, but no cost is given for {listed(unpriced)}."
        )
    return to_units(costs)
