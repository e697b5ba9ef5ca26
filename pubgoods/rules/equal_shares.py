"""The Method of Equal Shares, with ratings as utilities.

Each person starts with an equal part of the budget; under k, every good costs 1. A good is
affordable at the price ρ if its cost is met when each pays the lesser of what she has left and
ρ × her rating. The good with the least ρ is bought, again and again. What still fits is then added
by total rating for each unit of cost. Ties go to the earlier good.

Up would take all the money, but the third person's part is her own, and buys Jaws:

>>> from pubgoods import Profile, solve
>>> ratings = [[5, 1, 0], [5, 1, 0], [0, 0, 3]]
>>> films = Profile(ratings, goods=["Up", "Cars", "Jaws"], costs=[3, 2, 1])
>>> sorted(solve(films, budget=3, rule="equal-shares").selected)
['Cars', 'Jaws']

Reference: Peters, Pierczyński and Skowron, "Proportional Participatory Budgeting with Additive
Utilities" (NeurIPS 2021).
"""

import heapq
import math
from fractions import Fraction

import numpy as np

from pubgoods.model.instance import Instance
from pubgoods.model.numbers import Ints, Mask
from pubgoods.rules.rule import Choice, Task

_MARGIN = 1e-9  # of a person's part; rounding in floats stays far below it


def choose(task: Task) -> Choice:
    instance = task.instance
    selection = np.zeros(len(instance.costs), dtype=bool)
    if not instance.people:
        return Choice(selection)
    wallets = _Wallets(instance)
    totals = [int(total) for total in wallets.weighted.sum(axis=1)]
    costs = instance.costs.tolist()
    by_value = sorted((Fraction(costs[g], total), g) for g, total in enumerate(totals) if total)

    # Prices only rise, so an old price is a bound, and the lowest is the only one to look at.
    offers = list(by_value)
    while offers:
        task.clock.running()  # which reports progress, and lets the caller cancel
        _, good = heapq.heappop(offers)
        if (price := wallets.price(good)) is None:
            continue
        if offers and (price, good) > offers[0]:
            heapq.heappush(offers, (price, good))
        else:
            wallets.buy(good, price)
            selection[good] = True
    room = instance.room(selection)
    for _, good in by_value:
        if not selection[good] and costs[good] <= room:
            selection[good], room = True, room - costs[good]
    return Choice(selection)


class _Wallets:
    """What each row has left: her part, less price × rating for each purchase, or else nothing.

    So any sum of wallets takes one fraction for each purchase, however many people there are.
    Floats sort out who cannot pay in full, and fractions settle the close cases.
    """

    def __init__(self, instance: Instance) -> None:
        is_wide = instance.people * int(instance.values.max()) >= 2**63
        self.values = np.ascontiguousarray(instance.values.T)
        self.counts = instance.counts.astype(object if is_wide else np.int64)
        self.weighted = self.values * self.counts
        self.costs = instance.costs.tolist()
        self.part = Fraction(instance.budget, instance.people)
        self.roughly = np.full(len(self.counts), float(self.part))
        self.has_money = np.ones(len(self.counts), dtype=bool)
        self.bought: list[int] = []
        self.prices: list[int] = []  # of the purchases, over `denominator`
        self.denominator = 1

    def price(self, good: int) -> Fraction | None:
        """The least at which it is affordable. Those who fall short pay all, and it rises."""
        cost, paying = Fraction(self.costs[good]), self._supporters(good)
        while cost and len(paying):
            price = cost / int(self.weighted[good, paying].sum())
            short = self._short(paying, good, price)
            if not short.any():
                return price
            cost, paying = cost - self._left(paying[short]), paying[~short]
        return None if cost else cost

    def buy(self, good: int, price: Fraction) -> None:
        paying = self._supporters(good)
        self.has_money[paying[self._short(paying, good, price)]] = False
        self.roughly[paying] -= float(price) * self.values[good, paying]
        common = math.lcm(self.denominator, price.denominator)
        self.prices = [each * (common // self.denominator) for each in self.prices]
        self.prices.append(int(price * common))
        self.bought.append(good)
        self.denominator = common

    def _supporters(self, good: int) -> Ints:
        return np.flatnonzero((self.values[good] > 0) & self.has_money)

    def _short(self, rows: Ints, good: int, price: Fraction) -> Mask:
        spare = self.roughly[rows] - float(price) * self.values[good, rows]
        short = spare < 0
        for place in np.flatnonzero(np.abs(spare) <= _MARGIN * float(self.part)):
            row = rows[place : place + 1]
            short[place] = self._left(row) < price * int(self.weighted[good, row[0]])
        return short

    def _left(self, rows: Ints) -> Fraction:
        """Exactly what these rows, who all still have money, have together."""
        ratings = self.weighted[np.ix_(np.array(self.bought, int), rows)].sum(axis=1).tolist()
        paid = sum(price * rating for price, rating in zip(self.prices, ratings, strict=True))
        return self.part * int(self.counts[rows].sum()) - Fraction(paid, self.denominator)
