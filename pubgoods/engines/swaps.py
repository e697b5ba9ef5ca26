"""Tabu search by swaps. It proves nothing, but good selections make every proof shorter."""

from collections.abc import Iterator

import numpy as np

from pubgoods.engines.problem import Problem
from pubgoods.engines.record import Record
from pubgoods.model.numbers import Floats, Ints, Mask

_STEPS_IN_A_WALK = 240
_MOST_PRODUCTS = 30_000_000


def swaps(record: Record) -> Iterator[None]:
    """Walk away from the leader again and again, yielding every few steps."""
    problem = record.problem
    random = np.random.default_rng(0)
    at_once = 8 if problem.values.size < 100_000 else 1
    sharpness = 1.0
    while True:
        incumbent = record.incumbent
        if incumbent.utilities is None:
            yield
            continue
        weights, rates = record.goal.pressure(problem, incumbent.utilities, sharpness)
        walk = _walk(problem, incumbent.leaders[0], weights, rates, random)
        for _ in range(_STEPS_IN_A_WALK // at_once):
            record.offer(np.array([next(walk) for _ in range(at_once)]))
            yield
        sharpness = 2 ** random.uniform(-1.5, 2)


def _walk(
    problem: Problem, start: Mask, weights: Floats, rates: Floats, random: np.random.Generator
) -> Iterator[Mask]:
    """Always make the swap that leaves the least pressure, and let its goods rest a while."""
    nothing = len(start)  # stands for no good, so that one can be added or dropped alone
    # The pressure is a sum of products, so one matrix product scores every swap.
    easing = np.ones((nothing + 1, len(rates)))
    np.exp(-np.minimum(problem.by_good * rates, 100), out=easing[:nothing])
    costs, picks = np.append(problem.costs, 0), np.append(start, False)
    pressure = weights.copy()
    resting = np.zeros(nothing + 1, dtype=np.int64)
    limits = problem.constraints
    loads = np.insert(limits.weights, nothing, 0, axis=1) if limits else limits.weights
    shortlist = int((_MOST_PRODUCTS / (len(rates) + 20 * len(limits) or 1)) ** 0.5)
    while True:
        resting -= 1
        resting[nothing] = 1
        leaving, entering = (
            np.flatnonzero(picks & (resting < 0)),
            np.flatnonzero(~picks & (resting < 0)),
        )
        if len(leaving) * len(entering) > shortlist**2:
            relief = (pressure.sum() - easing @ pressure) / np.maximum(costs, 1)
            leaving, entering = (
                _lowest(relief, leaving, shortlist),
                _lowest(-relief, entering, shortlist),
            )
        leaving, entering = np.append(leaving, nothing), np.append(entering, nothing)
        scores = (pressure / easing[leaving]) @ easing[entering].T
        scores[costs[entering] - costs[leaving, None] > problem.budget - picks @ costs] = np.inf
        if limits:
            slack = limits.slack(picks[:nothing])[:, None] + loads[:, leaving]
            scores[(loads[:, None, entering] > slack[:, :, None]).any(axis=0)] = np.inf
        scores[-1, -1] = np.finfo(float).max
        row, column = divmod(int(scores.argmin()), len(entering))
        out, into = leaving[row], entering[column]
        picks[out], picks[into], picks[nothing] = False, True, False
        pressure = np.minimum(pressure / easing[out] * easing[into], 1e100)
        resting[out] = 1 + int(random.random() * (1 + min(len(entering) // 3, 10)))
        resting[into] = 1 + int(random.random() * (1 + min(len(leaving) // 3, 10)))
        yield picks[:nothing].copy()


def _lowest(scores: Floats, goods: Ints, most: int) -> Ints:
    return goods[np.argsort(scores[goods])[:most]]
