"""Lagrangian bounds for many nodes at once.

Give each agent a weight. No completion of a node can give more weighted utility than a
fractional knapsack over its free goods, and none that matters can do with less than
`Relaxation.demand`. If the first is below the second, the node is dead. Any weights give a
valid test; subgradient steps look for the ones that kill.

A constraint is weighed as one more agent, who loses by each good that uses it up and must not
lose more than its slack.
"""

import time
from collections.abc import Callable
from typing import Any

import numpy as np

from pubgoods.engines.problem import Problem, Rung, Stage
from pubgoods.model.head_start import HeadStart
from pubgoods.model.numbers import Floats, Ints, Mask

_STEP_LENGTH = 1.5
_PACE, _LOG_PACE = 2, 7  # of the constraints' weights against the agents', from trials

# Weights in; what each agent would need to gain, and the weighted gain needed in all, out.
Demand = Callable[[Floats], tuple[Floats, Floats]]


def fill(gains: Floats, sizes: Floats | None, room: Floats) -> tuple[Floats, Floats]:
    """Fractional knapsacks: how much of each item to take, and the price of a unit of room.

    Gains are not negative, and `sizes` is None if all are 1. Items with equal rates share
    the last of the room evenly.
    """
    rows, items = np.arange(len(gains)), gains.shape[1]
    if sizes is None:
        rates, ranked = gains, np.zeros((len(gains), items + 1), dtype=gains.dtype)
        ranked[:, 1:] = gains
        ranked.sort(axis=1)
        out = np.maximum(items - room.astype(np.intp), 0)
        # Midway between the last item in and the first item out, so that both can be fixed.
        price = (ranked[rows, out] + ranked[rows, np.minimum(out + 1, items)]) / 2
        sizes = np.ones(items, dtype=gains.dtype)
    else:
        rates = gains / sizes
        order = np.argsort(rates, axis=1)[:, ::-1]
        fitting = (sizes[order].cumsum(axis=1) <= room[:, None]).sum(axis=1)
        price = rates[rows, order[rows, np.minimum(fitting, items - 1)]] * (fitting < items)
    amounts = (rates > price[:, None]).astype(gains.dtype)
    level = (rates == price[:, None]).astype(gains.dtype)
    part = np.minimum((room - amounts @ sizes) / np.maximum(level @ sizes, 1), price > 0)
    amounts += level * part[:, None].astype(gains.dtype)
    return amounts, price


def rowwise(first: Floats, second: Floats) -> Floats:
    return np.einsum("ij,ij->i", first, second)


class Relaxation:
    """The bound for one stage. If `strict`, only selections that beat the target matter."""

    def __init__(self, problem: Problem, stage: Stage, strict: bool, number: type[Any]) -> None:
        self.aim, self.number = stage.aim, number
        self.tolerance = 2e-5 if number is np.float32 else 1e-11
        # Past 2^53, sums of floats are inexact, so needs give way by more than the error.
        shrink = 1 if problem.largest_utility < 2**53 else 1 - 1e-12
        rungs = list(stage.rungs)
        if strict and stage.aim == "count":
            rungs[-1] = Rung(rungs[-1].need, rungs[-1].allowed - 1)
        floors = np.max([stage.floors, *(r.need for r in rungs if r.allowed == 0)], axis=0)
        self.floors = (floors * shrink).astype(number)
        self.rungs = [
            ((rung.need * shrink).astype(number), rung.allowed)
            for rung in rungs
            if 0 < rung.allowed < problem.counts[rung.need > floors].sum()
        ]
        self.counts = problem.counts.astype(number)
        self.sizes = None if (problem.counts == 1).all() else self.counts
        self.reference = np.maximum(stage.target, problem.smallest_gains).astype(number)
        self.least = np.zeros(len(floors), dtype=number)
        self.target = 0.0
        self.head, self.constraints = stage.head, problem.constraints
        self.effects: Floats = problem.by_good.astype(number, copy=False)
        self._weigh_agents(problem, stage, strict)
        if self.constraints:
            self._weigh_constraints()

    def _weigh_agents(self, problem: Problem, stage: Stage, strict: bool) -> None:
        """Set the first and the least weights, and the `metric` by which steps are scaled."""
        number = self.number
        if stage.head:
            self.target = float(self.counts @ stage.head.logs(stage.target))
            self.reference += stage.head.units
            self.start = (self.counts / self.reference).astype(number)
            self.metric = self.start / self.reference
            self.least = self.start * 1e-3
            return
        spread = np.sqrt(np.einsum("ji,ji->i", problem.by_good, problem.by_good)) + 1e-3
        self.metric = (1 / spread**2).astype(number)
        if stage.aim == "sum":
            self.target = float(self.counts @ stage.target) + strict
            self.start = self.least = self.counts.astype(number)
        else:
            top = self.rungs[-1][0] if self.rungs else self.floors
            urgency = np.exp(4 * np.minimum((top - stage.target) / self.reference, 0))
            self.start = (urgency / spread).astype(number)

    def _weigh_constraints(self) -> None:
        loads, agents = self.constraints.weights.astype(float), len(self.start)
        self.lengths = np.maximum(np.linalg.norm(loads, axis=1), 1)
        loads /= self.lengths[:, None]
        # Under `log`, steps are sized in the objective's units and not relative to each other.
        pace = _LOG_PACE * (self.effects @ self.start).mean() if self.head else _PACE
        heft = 2 * np.abs(loads).sum(axis=1) + np.abs(self.constraints.bounds) / self.lengths

        def joined(ours: Floats, for_constraints: Floats | float) -> Floats:
            return np.append(ours, np.broadcast_to(for_constraints, len(loads))).astype(self.number)

        self.effects = np.hstack([self.effects, -loads.T.astype(self.number)])
        self.start, self.least = joined(self.start, agents == 0), joined(self.least, 0)
        self.metric, self.heft = joined(self.metric, pace), joined(np.zeros(agents), heft)

    def reachable(self, utilities: Floats) -> Mask:
        """Which rows meet the floors, the rungs and the target."""
        good = (utilities >= self.floors).all(axis=1)
        for need, allowed in self.rungs:
            good &= (utilities < need) @ self.counts <= allowed
        if self.aim in ("sum", "log"):
            scores = self.head.logs(utilities) if self.head else utilities
            good &= scores @ self.counts >= self.target * (1 - self.tolerance)
        return good

    def demand(self, taken: Mask, held: Floats, most: Floats) -> Demand:
        """The demand of nodes whose agents hold `held` and can get at most `most`."""
        of_agents = self._agents_demand(held, most)
        if not self.constraints:
            return of_agents
        slack = (self.constraints.slack(taken) / self.lengths).astype(self.number)

        def demand(weights: Floats) -> tuple[Floats, Floats]:
            wanted, needed = of_agents(weights[:, : held.shape[1]])
            allowed = rowwise(weights[:, held.shape[1] :], slack)
            return np.hstack([wanted, -slack]), needed - allowed

        return demand

    def _agents_demand(self, held: Floats, most: Floats) -> Demand:
        lowest = np.maximum(held, self.floors)
        if self.head:
            return self._log_demand(self.head, held, lowest, most)
        short = lowest - held
        extra = self.target - held @ self.counts if self.aim == "sum" else 0
        steps = []
        for need, allowed in self.rungs:
            lost = most < need
            spare = np.maximum(allowed - lost @ self.counts, 0)
            step = np.maximum(need - lowest, 0) * ~lost
            steps.append((step, spare))
            lowest = lowest + step

        def demand(weights: Floats) -> tuple[Floats, Floats]:
            wanted = short
            if self.aim == "sum":  # the target already asks for this much of each weight
                weights = weights - self.counts
            for step, spare in steps:
                excused, _ = fill(weights * step, self.sizes, spare)
                wanted = wanted + step * (1 - excused)
            return wanted, rowwise(weights, wanted) + extra

        return demand

    def _log_demand(self, head: HeadStart, held: Floats, lowest: Floats, most: Floats) -> Demand:
        counts = self.counts
        may_go_without = None
        if self.rungs:
            need, allowed = self.rungs[0]
            lost = most < need
            spare = np.maximum(allowed - lost @ self.counts, 0)
            may_go_without = (lowest == 0) & ~lost
            lowest, most = np.maximum(lowest, need) * ~lost, most * ~lost

        def demand(weights: Floats) -> tuple[Floats, Floats]:
            # The whole number that maximises count × log(u + head start) − weight × u.
            best = np.ceil(1 / np.expm1(np.minimum(weights / counts, 30)) - head.units)
            best = np.maximum(np.minimum(best, most), lowest)
            wanted = best - held
            profit = counts * head.logs(best) - weights * wanted
            needed = self.target - profit.sum(axis=1, dtype=np.float64)
            if may_go_without is not None:
                relief = np.maximum(-profit, 0) * may_go_without
                excused, _ = fill(relief, self.sizes, spare)
                needed -= rowwise(excused, relief)
                wanted *= 1 - excused
            return wanted, needed

        return demand

    def step(self, weights: Floats, surplus: Floats, slack: Floats) -> Floats:
        """A Polyak step: move weight from agents with a `surplus` to those who fall short."""
        direction = surplus * self.metric
        if self.aim != "log" or self.constraints:
            direction *= (weights > self.least) | (surplus < 0)
        size = _STEP_LENGTH * np.maximum(slack, 0) / (rowwise(direction, surplus) + 1e-20)
        if self.aim == "log":
            size = np.minimum(size, 0.3)
        direction *= size.astype(self.number)[:, None]
        moved = np.maximum(weights - direction, self.least)
        if self.aim in ("meet", "count"):  # only the proportions matter, so keep them in range
            top = moved.max(axis=1, keepdims=True)
            vanished = top <= 1e-6 * weights.max(axis=1, keepdims=True)
            return np.where(vanished, self.start, moved / (top + 1e-30))
        return moved


def tighten(
    problem: Problem,
    start: Ints,
    weigh: Callable[[Floats], Floats],
    bound: Callable[[Floats, float], float],
    deadline: float,
    rounds: int = 2000,
) -> float:
    """The least `bound(weights, best weighted sum)` met in Frank-Wolfe steps from `start`."""
    point, least = start.astype(np.float64), np.inf
    loads, bounds = problem.constraints.weights.astype(float), problem.constraints.bounds
    paces = 3 / np.maximum(np.einsum("ij,ij->i", loads, loads), 1)
    tolls = np.zeros(len(bounds))  # on the constraints, for each unit of the mean gain
    costs, budget = problem.costs.astype(float), np.array([float(problem.budget)])
    for round_number in range(rounds):
        weights = weigh(point)
        gains = problem.by_good @ weights
        prices = tolls * gains.mean()
        net = np.maximum(gains - prices @ loads, 0)
        (amounts,), _ = fill(net[None], costs, budget)
        utilities = problem.base + amounts @ problem.by_good
        excess = loads @ amounts - bounds
        total = weights @ utilities * (1 + 1e-12) - prices @ excess
        least = min(least, bound(weights, total + 1e-12 * prices @ np.abs(loads).sum(axis=1)))
        if time.monotonic() > deadline:
            break
        point += (utilities - point) * 2 / (round_number + 20)
        tolls = np.maximum(tolls + paces * excess / (round_number + 5), 0)
    return float(least)
