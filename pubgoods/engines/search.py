"""Branch and bound in numpy, on batches of nodes.

A node has goods that are taken, goods that are still free, and its own weights for the
bound, which it inherits and improves. Floats only discard nodes, and with a margin; what
survives is compared exactly by the record.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from pubgoods.engines.propagation import Propagation
from pubgoods.engines.record import Incumbent, Record
from pubgoods.engines.relaxation import Relaxation, fill
from pubgoods.model.numbers import Floats, Ints, Mask

_BATCH_CELLS = 60_000
_NARROW_CELLS = 4_000  # below this, a batch costs as much as a single node
_ROUNDS = 4
_MANY_TIES = 300
_MOST_GOODS_TO_ORDER = 1_000


class Nodes(NamedTuple):
    taken: Mask
    free: Mask
    weights: Floats

    def only(self, rows: Ints | slice) -> "Nodes":
        return Nodes(self.taken[rows], self.free[rows], self.weights[rows])


def search(record: Record) -> Iterator[None]:
    """Work towards a proof, yielding after each batch."""
    while not record.finished:
        yield from _Sweep(record).run()


class _Sweep:
    """One pass over the tree.

    It looks for everything as good as the leaders, and then the work is done. But if many
    selections tie in the stage's aim, it only proves that none beats them there, and the
    next sweep starts with that knowledge.
    """

    def __init__(self, record: Record) -> None:
        self.record, problem = record, record.problem
        self.problem = problem
        self.strict, self.ties = False, 0
        self.incumbent = record.incumbent
        self.stage = record.stage(self.incumbent)
        small = problem.largest_utility < 2**15 and problem.counts.sum() < 2**20
        counting = self.stage.aim in ("meet", "count")
        self.number: type[Any] = np.float32 if small and counting else np.float64
        self.relaxation = Relaxation(problem, self.stage, False, self.number)
        self.by_good: Floats = problem.by_good.astype(self.number, copy=False)
        self.costs: Floats = problem.costs.astype(self.number)
        self.sizes = None if problem.costs.max() == 1 else self.costs
        self.top_rates = (self.by_good / self.costs[:, None]).max(axis=0)
        precedes = problem.precedes
        usable = len(precedes) <= _MOST_GOODS_TO_ORDER and precedes.any()
        self.precedes = precedes.astype(np.float32) if usable else None
        self.earliness = -np.arange(len(self.costs), dtype=np.float32)
        self.width = sum(problem.values.shape) + len(problem.constraints)
        self.propagation = Propagation(problem) if problem.constraints else None

    def run(self) -> Iterator[None]:
        goods = len(self.costs)
        nothing = np.zeros((1, goods), dtype=bool)
        stack = [Nodes(nothing, ~nothing, self.relaxation.start[None])]
        began = self.incumbent
        while stack:
            if not self._catch_up():
                return
            nodes = _pop(stack, max(2, _BATCH_CELLS // self.width))
            if children := self._expand(nodes):
                stack.append(children)
            yield
        if self.strict:
            self.record.settle(began.settled)
        else:
            self.record.finished = True

    def _catch_up(self) -> bool:
        """Take in news from the record. False if this sweep should start again."""
        old, new = self.incumbent, self.record.incumbent
        self.record.ties_abound |= self.ties > _MANY_TIES
        can_turn = self.stage.aim in ("count", "sum") and not (self.strict or self.stage.tied)
        next_round = can_turn and self.ties > _MANY_TIES
        self.incumbent = new
        if new.utilities is old.utilities and new.settled == old.settled and not next_round:
            return True
        stage = self.record.stage(new)
        same_kind = (stage.aim, stage.tied) == (self.stage.aim, self.stage.tied)
        if not same_kind or (self.strict and new.settled != old.settled):
            return False
        self.strict |= next_round and new.settled == old.settled and new.utilities is old.utilities
        self.stage, self.ties = stage, 0
        self.relaxation = Relaxation(self.problem, stage, self.strict, self.number)
        return True

    def _expand(self, nodes: Nodes) -> Nodes | None:
        problem, relaxation = self.problem, self.relaxation
        taken, free, weights = nodes
        alive: Mask = np.ones(len(taken), dtype=bool)
        if self.precedes is not None:
            barred = (~(taken | free)).astype(np.float32) @ self.precedes > 0
            taken = taken | (taken.astype(np.float32) @ self.precedes.T > 0)
            alive &= ~(taken & barred).any(axis=1)
            free = free & ~(taken | barred)
        if self.propagation:
            taken, free, possible = self.propagation.narrow(taken, free)
            alive &= possible
        room = problem.budget - taken @ problem.costs
        free = free & (problem.costs <= room[:, None])
        held = taken.astype(self.number) @ self.by_good + problem.base.astype(self.number)
        more = free.astype(self.number) @ self.by_good
        cap = room.astype(self.number)[:, None] * self.top_rates
        if self.sizes is not None:
            cap = np.floor(cap * (1 + relaxation.tolerance))
        most = held + np.minimum(more, cap)
        alive &= (room >= 0) & relaxation.reachable(most)
        if self.stage.tied:
            alive &= _may_lead(taken | free, self.incumbent, self.record.keep)
        leaves = alive & (free @ problem.costs <= room)
        if self.propagation:
            leaves &= self.propagation.can_take_all(taken, free)
        if leaves.any():
            self.ties += int(leaves.sum())
            self.record.offer((taken | free)[leaves])
        rows = np.flatnonzero(alive & ~leaves)
        if not len(rows):
            return None
        nodes = Nodes(taken, free, weights).only(rows)
        return self._bound_and_branch(nodes, room[rows].astype(np.float64), held[rows], most[rows])

    def _bound_and_branch(
        self, nodes: Nodes, room: Floats, held: Floats, most: Floats
    ) -> Nodes | None:
        relaxation = self.relaxation
        taken, free, weights = nodes
        demand = relaxation.demand(taken, held, most)
        room = room.astype(self.number)
        needed_in, ruled_out = np.zeros_like(free), np.zeros_like(free)
        alive = np.ones(len(taken), dtype=bool)
        average = np.zeros(free.shape, dtype=self.number)
        for _ in range(_ROUNDS):
            gains = (weights @ relaxation.effects.T) * free
            amounts, price = fill(
                np.maximum(gains, 0) if self.propagation else gains, self.sizes, room
            )
            profits = gains - price[:, None] * self.costs
            supply = price * room + np.maximum(profits, 0).sum(axis=1)
            wanted, needed = demand(weights)
            scale = supply + np.abs(needed) + abs(relaxation.target)
            if self.propagation:  # these terms cancel others, so their size counts
                scale += weights @ relaxation.heft
            slack = supply - needed + relaxation.tolerance * scale
            alive &= slack >= 0
            if not alive.any():
                return None
            margin = slack.astype(self.number)[:, None]
            needed_in |= profits > margin
            ruled_out |= profits < -margin
            average += amounts
            got = amounts @ relaxation.effects
            weights = relaxation.step(weights, got - wanted, slack)

        whole = taken | (amounts == 1)
        promising = relaxation.reachable(held + got[:, : held.shape[1]]) & alive
        if promising.any():
            self.record.offer(whole[promising][:64])
        alive &= ~(needed_in & ruled_out).any(axis=1)
        rows = np.flatnonzero(alive)
        if not self.stage.tied:  # otherwise the nodes are in tie-break order already
            rows = rows[np.argsort(slack[rows] / (scale[rows] + 1e-30))]
        if not len(rows):
            return None
        nodes = Nodes(taken | needed_in, free & ~(needed_in | ruled_out), weights).only(rows)
        if self.stage.tied:
            return self._branch(nodes, np.broadcast_to(self.earliness, nodes.free.shape))
        # Goods that matter much, and on which the bound could not make up its mind.
        average = average[rows] / _ROUNDS
        return self._branch(nodes, np.abs(gains[rows]) * (0.05 + average * (1 - average)))

    def _branch(self, nodes: Nodes, appeal: Floats) -> Nodes:
        """Split each node on its most appealing free good; split again while there are few."""
        while True:
            free = nodes.free
            splitting = free.any(axis=1)
            parents = np.repeat(np.arange(len(free)), 1 + splitting)
            good = np.where(free, appeal, -np.inf).argmax(axis=1)[splitting]
            second = np.cumsum(1 + splitting)[splitting] - 1
            nodes = nodes.only(parents)
            nodes.free[second, good] = nodes.free[second - 1, good] = False
            nodes.taken[second, good] = True
            if len(parents) * self.width > _NARROW_CELLS or not splitting.any():
                return nodes
            appeal = appeal[parents]


def _pop(stack: list[Nodes], most: int) -> Nodes:
    """Up to `most` nodes from the top of the stack."""
    parts = []
    while stack and most:
        top = stack.pop()
        if len(top.taken) > most:
            stack.append(top.only(slice(-most)))
            top = top.only(slice(-most, None))
        parts.append(top)
        most -= len(top.taken)
    return (
        parts[0]
        if len(parts) == 1
        else Nodes(*map(np.concatenate, zip(*reversed(parts), strict=True)))
    )


def _may_lead(possible: Mask, incumbent: Incumbent, keep: int) -> Mask:
    """Which nodes can still hold a selection that comes before the last leader."""
    if len(incumbent.leaders) < keep:
        return np.ones(len(possible), dtype=bool)
    differs = possible != incumbent.leaders[-1]
    rows, first = np.arange(len(possible)), differs.argmax(axis=1)
    return (differs & possible)[rows, first]
