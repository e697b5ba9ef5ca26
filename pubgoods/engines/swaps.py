"""Tabu search by swaps. It proves nothing, but good selections make every proof shorter."""

from collections.abc import Iterator

import numpy as np

from pubgoods.engines.record import Record

_STEPS_AT_ONCE = 6
_WALKS = 40


def swaps(record: Record) -> Iterator[None]:
    """Walk away from the leader again and again, yielding every few steps."""
    problem = record.problem
    costs, goods = problem.costs, len(problem.costs)
    random = np.random.default_rng(0)
    sharpness = 1.0
    while True:
        standing = record.standing
        if standing.utilities is None:
            yield
            continue
        weights, rates = record.goal.pressure(problem, standing.utilities, sharpness)
        # The pressure is a sum of products, so one matrix product scores every swap.
        # The extra last good is "nothing", for adding or dropping alone.
        adding = np.ones((goods + 1, len(rates)))
        adding[:goods] = np.exp(-np.minimum(problem.by_good * rates, 100))
        prices = np.append(costs, 0)
        picks = np.append(standing.leaders[0], False)
        utilities = standing.utilities.astype(np.float64)
        resting_until = np.zeros(goods + 1, dtype=np.int64)
        step = 0
        for _ in range(_WALKS):
            visited = []
            for _ in range(_STEPS_AT_ONCE):
                step += 1
                movable = resting_until < step
                movable[goods] = False
                leaving = np.append(np.flatnonzero(picks & movable), goods)
                entering = np.append(np.flatnonzero(~picks & movable), goods)
                now = weights * np.exp(np.minimum(rates * (standing.utilities - utilities), 100))
                scores = (now / adding[leaving]) @ adding[entering].T
                room = problem.budget - picks @ prices
                scores[prices[entering] - prices[leaving, None] > room] = np.inf
                scores[-1, -1] = np.inf
                row, column = divmod(int(scores.argmin()), len(entering))
                if scores[row, column] == np.inf:
                    continue
                for good, sign in ((leaving[row], -1), (entering[column], 1)):
                    if good < goods:
                        picks[good] = sign > 0
                        utilities += sign * problem.by_good[good]
                        choices = len(entering) if sign < 0 else len(leaving)
                        resting_until[good] = step + 1 + random.integers(1 + min(choices // 3, 10))
                visited.append(picks[:goods].copy())
            if visited:
                record.offer(np.array(visited))
            yield
        sharpness = 2 ** random.uniform(-1.5, 2)
