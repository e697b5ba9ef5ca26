"""What an engine is given: the open choices, and a goal that says what is best."""

from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np

from pubgoods.model.constraints import Constraints
from pubgoods.model.head_start import HeadStart
from pubgoods.model.instance import Instance, distinct_rows
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Floats, Ints, Mask

_MOST_COMPARISONS = 50_000_000


@dataclass(frozen=True, eq=False)
class GoodTypes:
    """Goods with the same values, cost and quotas. Of each type, the earliest are taken first."""

    of_good: Ints
    places: Ints  # how many of its type come before each good
    sizes: Ints
    members: Ints  # the goods, type by type
    starts: Ints  # where each type begins in `members`

    @property
    def examples(self) -> Ints:
        return self.members[self.starts]

    def amounts(self, picks: Mask) -> Ints:
        return np.add.reduceat(picks[..., self.members], self.starts, axis=-1, dtype=np.int64)

    def picks(self, amounts: Ints) -> Mask:
        return self.places < amounts[..., self.of_good]


@dataclass(frozen=True, eq=False)
class Problem:
    """An instance without the goods whose fate is known: included, free or valued by nobody.

    A good that nobody values stays if a quota may need it, and is then allowed only in
    selections that would break a quota without it.
    """

    values: Ints
    counts: Ints
    costs: Ints  # positive, and all 1 if they are equal
    budget: int
    constraints: Constraints  # the limits other than `budget`
    base: Ints  # each agent's utility from the goods that are already in
    floors: Ints  # the least that each agent must get
    settled_in: Mask  # over the instance's goods
    columns: Ints  # the instance's column of each open good

    @classmethod
    def of(cls, instance: Instance, floors: Ints) -> "Problem":
        valued = instance.values.any(axis=0)
        rest = instance.constraints
        free = (instance.costs == 0) & (rest.weights <= 0).all(axis=0)
        settled_in = instance.included | (valued & free)
        useful = valued | rest.wanted(rest.slack(settled_in)) if rest else valued
        columns = np.flatnonzero(useful & instance.addable(settled_in))
        costs, room = instance.costs[columns], instance.room(settled_in)
        rest = rest.left_by(settled_in, columns)
        if rest:
            costs, room, rest = _main_limit(costs, room, rest)
        unit = int(np.gcd.reduce(costs)) or 1
        whole = len(columns) == len(instance.costs)
        return cls(
            values=instance.values if whole else instance.values[:, columns],
            counts=instance.counts,
            costs=costs // unit,
            budget=min(room, int(costs.sum())) // unit,
            constraints=rest,
            base=instance.utilities(settled_in),
            floors=floors,
            settled_in=settled_in,
            columns=columns,
        )

    def widen(self, picks: Mask) -> Mask:
        """The instance's selection that goes with a choice of open goods."""
        selection = self.settled_in.copy()
        selection[self.columns] = picks
        return selection

    def utilities(self, picks: Mask) -> Ints:
        """Exact utilities for one choice of open goods, or for a stack of them."""
        if self.largest_utility < 2**53:
            return self.base + (picks @ self.by_good).astype(np.int64)
        return self.base + picks @ self.values.T

    @lazy
    def by_good(self) -> Floats:
        """The values as floats, a row for each good."""
        return np.ascontiguousarray(self.values.T, dtype=np.float64)

    @lazy
    def ceilings(self) -> Ints:
        """Each agent's utility if every good were taken."""
        return self.base + self.values.sum(axis=1)

    @lazy
    def largest_utility(self) -> int:
        return int(self.ceilings.max(initial=0))

    @lazy
    def smallest_gains(self) -> Ints:
        """Each agent's smallest possible utility above 0."""
        least = self.values.min(axis=1, where=self.values > 0, initial=self.largest_utility + 1)
        return np.where(self.base > 0, 1, least)

    @lazy
    def unvalued(self) -> Mask:
        return ~np.any(self.values, axis=0)

    @lazy
    def kinds(self) -> Ints:
        """A number for each good, shared by those alike for every agent and minimum."""
        kinds = distinct_rows(self.values.T)[1]
        if not self.constraints:
            return kinds
        return distinct_rows(np.column_stack([kinds, self.constraints.weights.T < 0]))[1]

    @lazy
    def types(self) -> "GoodTypes":
        of_good = self.kinds
        if of_good.max() + 1 < len(of_good):
            loads = np.abs(self.constraints.weights)
            _, of_good = distinct_rows(np.column_stack([of_good, self.costs, *loads]))
        sizes = np.bincount(of_good)
        members = np.argsort(of_good, kind="stable")
        starts = sizes.cumsum() - sizes
        places = np.argsort(members) - starts[of_good]
        return GoodTypes(of_good, places, sizes, members, starts)

    @lazy
    def precedes(self) -> Mask:
        """`[a, b]` says that the winning selection never has b without a.

        That holds if a is no worse for any limit or agent, and is either better for
        someone, or of b's kind and listed earlier: swapping b for a would then win.
        """
        goods = np.arange(len(self.costs))
        alike = self.kinds[:, None] == self.kinds
        wins = alike & (goods[:, None] < goods)
        if self.values.size * len(goods) <= _MOST_COMPARISONS:
            narrow = self.values.astype(np.min_scalar_type(self.largest_utility))
            as_good = (narrow[:, :, None] >= narrow[:, None, :]).all(axis=0)
            wins |= as_good & ~as_good.T
        weights = self.constraints.weights
        if weights.size * len(goods) > _MOST_COMPARISONS:
            wins &= self.types.of_good[:, None] == self.types.of_good
        elif self.constraints:
            wins &= (weights[:, :, None] <= weights[:, None, :]).all(axis=0)
        return wins & (self.costs[:, None] <= self.costs)


def _main_limit(costs: Ints, room: int, rest: Constraints) -> tuple[Ints, int, Constraints]:
    """Count goods, and make the budget a constraint, if that is tighter or some goods are free."""
    counting = (rest.weights == 1).all(axis=1) & (rest.bounds >= 0)
    places = int(rest.bounds[counting].min(initial=len(costs)))
    if costs.all() and places * int(costs.sum()) >= room * len(costs):
        return costs, room, rest.reduced()
    rest = rest.only(~counting)
    bounds = np.append(rest.bounds, min(room, int(costs.sum())))
    rest = Constraints(np.vstack([rest.weights, costs]), bounds, np.append(rest.owners, -1))
    return np.ones_like(costs), places, rest.reduced()


@dataclass(frozen=True, eq=False)
class Rung:
    """At most `allowed` people may get less than their `need`."""

    need: Ints
    allowed: int


@dataclass(frozen=True, eq=False)
class Stage:
    """What it takes to be as good as the best selection so far, whose utilities are `target`.

    A goal is proved in stages, and each has one aim: `count` is the fewest people short of
    the last rung, `log` the largest sum of logs, `sum` the largest sum, and `meet` only to
    meet the floors and rungs. Rungs rise, and all but the one being counted are known to be
    as tight as they can be. In a `tied` stage every aim is proved, and only the tie-break is
    open.
    """

    aim: Literal["meet", "count", "log", "sum"]
    target: Ints
    floors: Ints
    rungs: tuple[Rung, ...] = ()
    tied: bool = False
    head: HeadStart | None = None  # under `log`, whose levels the logs are of


class Goal(Protocol):
    """An order on utility vectors in which more for anyone is always better."""

    def best(self, utilities: Ints) -> Ints:
        """The indices of the best rows, compared exactly."""

    def stage(self, problem: Problem, target: Ints, settled: int) -> Stage:
        """The next stage, given that `target` is proved best in the first `settled`."""

    def to_serve(self, problem: Problem) -> Mask:
        """The agents of whom the first stage leaves as few as it can with nothing."""
        return np.zeros(len(problem.counts), dtype=bool)

    def plainly_settled(self, target: Ints) -> int:
        """In how many stages `target` is best without any search."""
        return 0

    def pressure(self, problem: Problem, target: Ints, sharpness: float) -> tuple[Floats, Floats]:
        """Weights and rates such that, near `target`, better selections tend to have a
        smaller sum of weight × exp(−rate × (utility − target)). Local search follows it."""

    def gap(self, problem: Problem, target: Ints, settled: int, deadline: float) -> float:
        """A proved relative distance from `target` to the optimum."""


class Indifferent(Goal):
    """For when only the limits, the floors and the tie-break matter."""

    def best(self, utilities: Ints) -> Ints:
        return np.arange(len(utilities))

    def stage(self, problem: Problem, target: Ints, settled: int) -> Stage:
        return Stage("meet", target, problem.floors, tied=True)

    def pressure(self, problem: Problem, target: Ints, sharpness: float) -> tuple[Floats, Floats]:
        return np.zeros(len(target)), np.zeros(len(target))

    def gap(self, problem: Problem, target: Ints, settled: int, deadline: float) -> float:
        return 0.0
