"""Branch and bound for the first stage in a crowd: leave the fewest people with nothing.

There it matters only which goods each ballot names. A node forgets the ballots that it has
served and merges those that have become alike, so thousands shrink to hundreds within a few
levels. Few selections serve the most, and once the record has compared them the work is done.

The bound: give each unserved ballot a weight of at most its count. At least the sum of the
weights stays unserved, less the most weight that a fractional knapsack of free goods can touch.
Any weights are valid; primal-dual steps (Chambolle and Pock, 2011) look for the best.
"""

import math
from collections.abc import Generator, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pubgoods.engines.problem import Problem
from pubgoods.engines.propagation import Propagation
from pubgoods.engines.record import Record
from pubgoods.engines.relaxation import fill, rowwise
from pubgoods.model.constraints import Constraints
from pubgoods.model.instance import distinct_rows
from pubgoods.model.numbers import Floats, Ints, Mask

_BATCH_CELLS, _BLOCK = 200_000, 64
_STEPS = 10
_MOST_FLOORS = 16
_MARGIN = 1e-9  # of the sizes of a bound's terms, which are summed in double precision
_MANY_TIES, _MOST_TIES = 3_000, 30_000


class Ballots:
    """Ballots in blocks, the last of them filled up with empty ones.

    BLAS shares one large product among threads, which wait for each other whenever a core is
    busy. It does a stack of small ones in this thread, with no waiting.
    """

    def __init__(self, goods: Ints, likes: Mask, counts: Floats) -> None:
        self.goods = goods  # those on which the nodes may still differ
        self.likes, self.counts = _padded(likes.T).T, _padded(counts)
        self._blocks = self.likes.astype(np.float32, order="C").reshape(-1, _BLOCK, len(goods))

    def named(self, amounts: Mask | Floats) -> Floats:
        """How much each ballot has of each row of `amounts`, which are over all the goods."""
        sums = amounts[:, self.goods].astype(np.float32) @ self._blocks.swapaxes(1, 2)
        return sums.swapaxes(0, 1).reshape(len(amounts), len(self.counts))

    def touched(self, weights: Floats, goods: int) -> Floats:
        """The weight of the ballots that name each good."""
        sums = np.zeros((len(weights), goods))
        blocks = weights.reshape(len(weights), len(self._blocks), _BLOCK).swapaxes(0, 1)
        sums[:, self.goods] = (blocks @ self._blocks).sum(axis=0)
        return sums

    def people(self, which: Mask) -> Floats:
        return np.einsum("ij,j->i", which, self.counts)


def _padded(rows: NDArray[Any]) -> NDArray[Any]:
    filling = np.zeros((*rows.shape[:-1], -rows.shape[-1] % _BLOCK), dtype=rows.dtype)
    return np.concatenate([rows, filling], axis=-1)


class Nodes(NamedTuple):
    taken: Mask
    free: Mask
    amounts: Floats  # of each good, in the relaxation
    weights: Floats  # on the ballots
    tolls: Floats  # on the limits
    fewest: Floats  # so many people at least get nothing

    def only(self, rows: Ints | Mask | slice) -> "Nodes":
        return Nodes._make(part[rows] for part in self)


def cover(record: Record) -> Iterator[None]:
    """Work for as long as the leaders leave someone with nothing, yielding every few steps.

    If many selections tie, the first pass only proves that none serves more, and a second one
    goes through them. If they are countless, they are left to the other engines.
    """
    tree = _Tree(record)
    yield from tree.walk(may_turn=True)
    yield from tree.walk(may_turn=False)


def _limits(problem: Problem) -> Constraints:
    """The budget, the constraints and the highest floors. The record checks the other floors."""
    lacking = np.maximum(problem.floors - problem.base, 0)
    highest = np.argsort(-lacking / (problem.ceilings - problem.base + 1))[:_MOST_FLOORS]
    agents, rest = highest[lacking[highest] > 0], problem.constraints
    bounds = np.concatenate([[problem.budget], rest.bounds, -lacking[agents]])
    weights = np.vstack([problem.costs, rest.weights, -problem.values[agents]])
    return Constraints(weights, bounds, np.full(len(bounds), -1))


class _Tree:
    def __init__(self, record: Record) -> None:
        self.record, problem = record, record.problem
        self.problem, self.strict, self.ties = problem, False, 0
        self.limits = _limits(problem)
        self.loads = self.limits.weights.astype(float)
        self.propagation = Propagation(problem) if problem.constraints else None

    @property
    def allowed(self) -> int:
        return self.record.incumbent.unserved - self.strict

    def _root(self) -> tuple[Ballots, Nodes]:
        problem, agents = self.problem, self.record.to_serve
        likes, counts = (problem.values > 0)[agents], problem.counts[agents].astype(float)
        ballots = Ballots(np.arange(len(problem.costs)), likes, counts)
        leader, tolls = self.record.incumbent.leaders[:1], np.zeros((1, len(self.loads)))
        nothing, weights = np.zeros_like(leader), 0.3 * ballots.counts[None].astype(np.float32)
        return ballots, Nodes(nothing, ~nothing, 1.0 * leader, weights, tolls, np.zeros(1))

    def walk(self, may_turn: bool) -> Iterator[None]:
        record, problem = self.record, self.problem
        self.strict, self.ties = False, 0
        record.bound_unserved(beyond_help := record.unserved(problem.ceilings))
        stack = [self._root()]
        while stack:
            if record.incumbent.unserved == beyond_help or self.ties > _MOST_TIES:
                return
            self.strict |= may_turn and self.ties > _MANY_TIES
            ballots, nodes = stack.pop()
            most = max(2, _BATCH_CELLS // (len(ballots.counts) + 25 * len(problem.costs)))
            if len(nodes.taken) > most:
                stack.append((ballots, nodes.only(slice(-most))))
            ballots, nodes = _merged(ballots, self._narrowed(nodes.only(slice(-most, None))))
            if children := (yield from self._expand(ballots, nodes)):
                stack.append((ballots, children))
            record.bound_unserved(min((n.fewest.min() for _, n in stack), default=math.inf))
            yield
        if not self.strict:
            record.finished = True

    def _narrowed(self, nodes: Nodes) -> Nodes:
        """Without the goods that no longer fit, and the nodes that cannot matter."""
        taken, free, alive = nodes.taken, nodes.free, nodes.fewest <= self.allowed
        if self.propagation:
            taken, free, possible = self.propagation.narrow(taken, free)
            alive &= possible
        room = self.problem.budget - taken @ self.problem.costs
        free = free & (self.problem.costs <= room[:, None])
        return nodes._replace(taken=taken, free=free).only(alive & (room >= 0))

    def _expand(self, ballots: Ballots, nodes: Nodes) -> Generator[None, None, Nodes | None]:
        problem, taken, free = self.problem, nodes.taken, nodes.free
        waiting, hopeful = ballots.named(taken) == 0, ballots.named(free) > 0
        lost = ballots.people(waiting & ~hopeful)
        leaves = (taken | free) @ problem.costs <= problem.budget
        if self.propagation:
            leaves &= self.propagation.can_take_all(taken, free)
        alive = lost <= self.allowed
        if (leaves & alive).any():
            self.ties += int((leaves & alive).sum())
            self._offer((taken | free)[leaves & alive])
        if not (rows := alive & ~leaves).any():
            return None
        nodes, stakes = nodes.only(rows), (waiting & hopeful)[rows] * ballots.counts
        rooms = self.limits.slack(nodes.taken).astype(float)
        nodes = yield from self._tuned(ballots, nodes, stakes.astype(np.float32), rooms)
        self._round(ballots, nodes, rooms[:, 0])
        return self._bound_and_branch(ballots, nodes, stakes, rooms, lost[rows])

    def _tuned(
        self, ballots: Ballots, nodes: Nodes, stakes: Floats, rooms: Floats
    ) -> Generator[None, None, Nodes]:
        """Goods grow where they touch weight, and weight grows on the ballots that lack goods."""
        free, loads, tolls, sizes = nodes.free, self.loads, nodes.tolls, np.abs(self.loads)
        # From trials: where nearly everyone can be served, weights are small and must move slowly.
        unserved = self.record.incumbent.unserved / (stakes.sum(axis=1, keepdims=True) + 1)
        balance = np.clip(4 * np.sqrt(unserved), 0.15, 1)
        reach = balance * (ballots.touched(stakes, free.shape[1]) + 1) * free
        lengths = np.maximum(free @ sizes.T, 1)
        usual_tolls = 0.3 * reach @ (sizes > 0).T / lengths
        goods_pace = free / (reach + usual_tolls @ sizes + ~free)
        ballots_pace = balance * stakes / np.maximum(ballots.named(free), 1)
        amounts, weights = nodes.amounts * free, np.minimum(nodes.weights, stakes)
        for _ in range(_STEPS):
            gains = ballots.touched(weights, free.shape[1]) - tolls @ loads
            before, amounts = amounts, np.clip(amounts + goods_pace * gains, 0, 1)
            ahead = 2 * amounts - before
            weights += ballots_pace * (1 - ballots.named(ahead))
            np.minimum(np.maximum(weights, 0, out=weights), stakes, out=weights)
            tolls = np.maximum(tolls + usual_tolls / lengths * (ahead @ loads.T - rooms), 0)
            yield
        return nodes._replace(amounts=amounts, weights=weights, tolls=tolls)

    def _round(self, ballots: Ballots, nodes: Nodes, room: Floats) -> None:
        """Try the goods of which each relaxation has the most, for as long as they fit."""
        order, rows = np.argsort(-nodes.amounts, axis=1), np.arange(len(room))[:, None]
        picks, free = nodes.taken.copy(), nodes.free[rows, order]
        picks[rows, order] |= free & ((self.loads[0, order] * free).cumsum(axis=1) <= room[:, None])
        better = ballots.people(ballots.named(picks) == 0) < self.record.incumbent.unserved
        if better.any():
            self._offer(picks[better])

    def _offer(self, picks: Mask) -> None:
        before = self.record.incumbent.unserved
        at_once = 1 + _BATCH_CELLS // len(self.problem.counts)
        for start in range(0, len(picks), at_once):
            self.record.offer(picks[start : start + at_once])
        self.ties *= self.record.incumbent.unserved == before

    def _bound_and_branch(
        self, ballots: Ballots, nodes: Nodes, stakes: Floats, rooms: Floats, lost: Floats
    ) -> Nodes | None:
        free, costs, room, tolls = nodes.free, self.loads[0], rooms[:, 0], nodes.tolls[:, 1:]
        weights = np.minimum(nodes.weights, stakes)  # in double precision from here on
        reach = ballots.touched(weights, len(costs)) * free
        gains = (reach - tolls @ self.loads[1:]) * free
        _, price = fill(np.maximum(gains, 0), costs, room)
        profits = (gains - price[:, None] * costs) * free
        supply = price * room + np.maximum(profits, 0).sum(axis=1) + rowwise(tolls, rooms[:, 1:])
        demand = lost + weights.sum(axis=1)
        heft = np.abs(rooms[:, 1:]) + np.abs(self.loads[1:]).sum(axis=1)
        error = _MARGIN * (demand + reach.sum(axis=1) + price * room + rowwise(tolls, heft) + 1)
        fewest = demand - supply - error
        slack = (self.allowed - fewest)[:, None]
        taken, free = nodes.taken | (free & (profits > slack)), free & (np.abs(profits) <= slack)
        nodes = nodes._replace(taken=taken, free=free, fewest=np.maximum(nodes.fewest, fewest))

        rows = np.argsort(-fewest)
        rows = rows[slack[rows, 0] >= 0]
        if not len(rows):
            return None
        # Goods that touch much, and on which the relaxation could not make up its mind.
        appeal = (reach + 1) * (0.02 + nodes.amounts * (1 - nodes.amounts)) * (0.3 + nodes.amounts)
        splitting = free[rows].any(axis=1)
        good = np.where(free, appeal, -1).argmax(axis=1)[rows[splitting]]
        nodes = nodes.only(np.repeat(rows, 1 + splitting))
        second = np.cumsum(1 + splitting)[splitting] - 1
        nodes.free[second, good] = nodes.free[second - 1, good] = False
        nodes.taken[second - (nodes.amounts[second, good] < 0.5), good] = True
        return nodes


def _merged(ballots: Ballots, nodes: Nodes) -> tuple[Ballots, Nodes]:
    """Without the goods on which the nodes agree, and the ballots that those serve."""
    everywhere = np.all(nodes.taken, axis=0)
    varying = (np.any(nodes.taken | nodes.free, axis=0) & ~everywhere)[ballots.goods]
    if not 0 < varying.sum() < 0.85 * len(varying):
        return ballots, nodes
    waiting = np.flatnonzero(ballots.named(everywhere[None]) == 0)
    likes = ballots.likes[waiting][:, varying]
    first, places = distinct_rows(np.packbits(likes, axis=1))
    order = np.argsort(places)
    rows, starts = waiting[order], np.searchsorted(places[order], np.arange(len(first)))
    counts = np.add.reduceat(ballots.counts[rows], starts)
    return (
        Ballots(ballots.goods[varying], likes[first], counts),
        nodes._replace(weights=_padded(np.add.reduceat(nodes.weights[:, rows], starts, axis=1))),
    )
