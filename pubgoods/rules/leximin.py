"""Leximin: make the lowest scaled utility as high as it can be, then the next lowest, and so on.

It is Pareto optimal. Scaled by RRS it also gives RRS and, under k, Prop1. Scaled by the ideal it
needs the RRS floor for that, and unscaled it can miss RRS. After earlier rounds, what is scaled
is head start + utility.

The ideals here are 2 and 8, so the lowest share is 1/2. Unscaled, the stingy rater looks worst
off, and gets both picks:

>>> from pubgoods import Profile, solve
>>> films = Profile([[0, 1, 1], [5, 0, 3]], goods=["Up", "Cars", "Jaws"])
>>> [agent.share for agent in solve(films, k=2, rule="leximin").agents]
[0.5, 1.0]
>>> [agent.share for agent in solve(films, k=2, rule="leximin", scale="raw").agents]
[1.0, 0.375]

Reference: Garg, Kulkarni and Murhekar, "On Fair and Efficient Allocations of Indivisible Public
Goods", Section 2 and Theorem 17.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pubgoods.engines.problem import Goal, Problem, Rung, Stage
from pubgoods.engines.relaxation import tighten
from pubgoods.fairness import Shares
from pubgoods.model.head_start import NO_HEAD_START, HeadStart
from pubgoods.model.instance import Instance
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Floats, Ints, Mask

SCALES: dict[str, Callable[[Instance, Shares], Ints]] = {
    "ideal": lambda _, shares: shares.ideal,
    "rrs": lambda instance, shares: np.where(
        shares.rrs > 0, shares.rrs, instance.values.max(axis=1, initial=0)
    ),
    "raw": lambda _, shares: np.ones_like(shares.ideal),
}


@dataclass(frozen=True, eq=False)
class Leximin(Goal):
    counts: Ints
    divisors: Ints
    head: HeadStart = NO_HEAD_START
    ideal: Ints | None = None  # the most that each can get, where that is known

    @classmethod
    def of(cls, instance: Instance, shares: Shares, scale: str) -> "Leximin":
        ideal = shares.ideal if shares.exact else None
        return cls(instance.counts, SCALES[scale](instance, shares), shares.head, ideal)

    @lazy
    def _level_divisors(self) -> NDArray[Any]:
        return self.divisors * self.head.steps

    def _roughly(self, utilities: Ints | Floats) -> Floats:
        return (utilities + self.head.units) / self.divisors

    def _scaled(self, utilities: Ints) -> NDArray[Any]:
        """Numbers in the exact order of the scaled utilities, with equal ones equal."""
        levels, divisors = self.head.levels(utilities), self._level_divisors
        largest = int(divisors.max())
        if int(levels.max()) * largest < 2**51:  # distinct fractions get distinct floats
            return levels / divisors
        return levels.astype(object) * largest**2 // divisors.astype(object)

    def best(self, utilities: Ints) -> Ints:
        rows = np.arange(len(utilities))
        if len(rows) > 8:
            lowest = self._roughly(utilities).min(axis=1)
            rows = rows[lowest >= lowest.max() * (1 - 1e-12)]
        scaled = self._scaled(utilities[rows])
        while len(rows) > 1 and not (scaled == scaled[0]).all():
            lowest = scaled.min(axis=1)
            at_level = scaled == lowest.max()
            crowd = np.where(lowest == lowest.max(), at_level @ self.counts, np.inf)
            ahead = crowd == crowd.min()
            scaled[at_level] = np.inf
            rows, scaled = rows[ahead], scaled[ahead]
        return rows

    def to_serve(self, problem: Problem) -> Mask:
        return np.equal(self.head.units, 0)

    def plainly_settled(self, target: Ints) -> int:
        """The lowest levels, as long as all who are at them have their ideal."""
        if self.ideal is None or not (capped := target == self.ideal).any():
            return 0
        scaled = self._scaled(target)
        return len(np.unique(scaled[scaled < scaled[~capped].min(initial=np.inf)]))

    def stage(self, problem: Problem, target: Ints, settled: int) -> Stage:
        """Stage t asks for fewer people at the target's t-th lowest level, or below it."""
        _, holders, levels = np.unique(self._scaled(target), return_index=True, return_inverse=True)
        people = np.bincount(levels, self.counts).cumsum()
        head, held, divisors = self.head, self.head.levels(target), self._level_divisors
        if int(held.max()) * int(divisors.max()) >= 2**62:
            divisors = divisors.astype(object)

        def need(level: int, above: bool) -> Ints:
            share = Fraction(int(held[holders[level]]), int(divisors[holders[level]]))
            units = (divisors * share.numerator - (not above)) // share.denominator + 1
            if head.exists:
                units = np.maximum(-((head.starts - units) // head.steps), 0)
            return np.minimum(units, problem.ceilings + 1).astype(np.int64)

        floors = np.maximum(problem.floors, need(0, False))
        known = range(min(settled, len(holders) - 1))
        rungs = [Rung(need(level + 1, False), int(people[level])) for level in known]
        if settled >= len(holders):
            return Stage("meet", target, floors, tuple(rungs), tied=True)
        counted = Rung(need(settled, True), int(people[settled]))
        return Stage("count", target, floors, (*rungs, counted))

    def pressure(self, problem: Problem, target: Ints, sharpness: float) -> tuple[Floats, Floats]:
        shares = self._roughly(target)
        liked = np.maximum((problem.values > 0).sum(axis=1), 1)
        one_good = ((problem.ceilings - problem.base) / liked / self.divisors).mean()
        rate = 1.2 * sharpness / one_good
        return self.counts * np.exp(-rate * (shares - shares.min())), rate / self.divisors

    def gap(self, problem: Problem, target: Ints, settled: int, deadline: float) -> float:
        """From the worst scaled utility to a bound on it."""
        worst = self._roughly(target).min()
        most = self._roughly(problem.ceilings).min()
        if settled or most == 0:
            return 0.0

        def weigh(utilities: Floats) -> Floats:
            shares = self._roughly(utilities)
            return np.exp(100 * (shares.min() - shares) / shares.mean().clip(1e-30)) / self.divisors

        def bound(weights: Floats, total: float) -> float:
            return (total + float(weights @ self.head.units)) / float(weights @ self.divisors)

        relaxed = tighten(problem, target, weigh, bound, deadline)
        # The worst-off agent has a whole number of units.
        units = np.floor(relaxed * self.divisors * (1 + 1e-12) - self.head.units + 1e-9)
        most = min(most, self._roughly(units).max())
        return float(1 - worst / most) if most else 0.0
