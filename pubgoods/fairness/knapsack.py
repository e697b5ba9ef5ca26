"""Each agent's best bundle within a budget: many exact knapsacks at once.

The method is dynamic programming over an expanding core (Pisinger, 1997). Start from the
goods with the best value for money, try adding and dropping the goods nearest to the first
that does not fit, and keep only states that are undominated and can still win. It needs no
table over values or costs, so decimals and millions are as quick as stars.
"""

import math
import time

import numpy as np

from pubgoods.model.numbers import Ints, Mask

_CELLS_AT_ONCE = 1_000_000
_MOST_STATES = 1_500_000
_MOST_HISTORY = 40_000_000


def best_bundles(
    values: Ints, costs: Ints, budget: int, deadline: float = math.inf
) -> tuple[Mask, bool]:
    """A most valuable bundle for each row, and whether all of them are proved to be so.

    Under equal costs, of two equally valued goods the earlier is taken.
    """
    bundles = (values > 0) & (costs <= budget)
    crowded = np.flatnonzero(bundles @ costs > budget)
    proved = True
    step = max(1, _CELLS_AT_ONCE // max(len(costs), 1))
    batches = [crowded[start : start + step] for start in range(0, len(crowded), step)]
    while batches:
        rows = batches.pop()
        found, exact = _solve(values[rows] * bundles[rows], costs, budget, deadline)
        if not exact and len(rows) > 1 and time.monotonic() < deadline:
            batches += np.array_split(rows, min(len(rows), 8))
        else:
            bundles[rows] = found
            proved &= exact
    return bundles, proved


def _solve(values: Ints, costs: Ints, budget: int, deadline: float) -> tuple[Mask, bool]:
    if costs.min() == costs.max():
        places = budget // int(costs[0])
        last = np.partition(values, -places, axis=1)[:, -places, None]
        above, level = values > last, values == last
        left = places - above.sum(axis=1, keepdims=True)
        return above | (level & (level.cumsum(axis=1) <= left)), True

    rates = values / np.maximum(costs, 1e-30)
    order = np.argsort(-rates, axis=1, kind="stable")[:, : (values > 0).sum(axis=1).max()]
    rows = np.arange(len(values))[:, None]
    ranked = values[rows, order]
    prices = np.where(ranked > 0, costs[order], budget + 1)
    taken = prices.cumsum(axis=1) <= budget
    proved = _improve(taken, ranked, prices, budget, deadline)
    bundles = np.zeros(values.shape, dtype=bool)
    bundles[rows, order] = taken
    return bundles, proved


def _improve(taken: Mask, values: Ints, costs: Ints, budget: int, deadline: float) -> bool:
    """Turn each row's greedy prefix `taken` into an optimum, in place."""
    agents, width = values.shape
    split = taken.sum(axis=1)
    # Padded with the rates of "nothing left to drop" and "nothing left to add".
    rates = np.hstack(
        [np.full((agents, 1), 1e30), values / np.maximum(costs, 1e-30), np.zeros((agents, 1))]
    )
    owner = np.arange(agents)
    worth, room = (values * taken).sum(axis=1), budget - (costs * taken).sum(axis=1)
    best = worth.copy()
    best_step, best_state = np.full(agents, -1), np.zeros(agents, dtype=np.int64)
    history: list[tuple[Ints, Mask]] = []
    remembered, proved = 0, True

    for step in range(2 * width + 1):
        add = np.minimum(split + (step + 1) // 2, width)
        drop = np.maximum(split - 1 - step // 2, -1)
        hope = room * np.where(room >= 0, rates[owner, add[owner] + 1], rates[owner, drop[owner] + 1])
        alive = np.flatnonzero(hope + 1e-12 * np.abs(hope) >= best[owner] - worth + 1)
        if not len(alive):
            break
        remembered += len(alive)
        if len(alive) > _MOST_STATES or remembered > _MOST_HISTORY or time.monotonic() > deadline:
            proved = False
            break
        place, sign = (drop, -1) if step % 2 else (add, 1)
        movers = alive[((place >= 0) & (place < width))[owner[alive]]]
        good = owner[movers], place[owner[movers]]
        parent = np.concatenate([alive, movers])
        owner = owner[parent]
        worth = np.concatenate([worth[alive], worth[movers] + sign * values[good]])
        room = np.concatenate([room[alive], room[movers] - sign * costs[good]])
        kept = _undominated(owner, worth, room)
        owner, worth, room = owner[kept], worth[kept], room[kept]
        history.append((parent[kept], kept >= len(alive)))
        # Worth rises along each owner's states, so the last one written is her best.
        better = np.flatnonzero((room >= 0) & (worth > best[owner]))
        best[owner[better]] = worth[better]
        best_step[owner[better]], best_state[owner[better]] = step, better

    for step in reversed(range(len(history))):
        parent, moved = history[step]
        tracing = np.flatnonzero(best_step >= step)
        flips = tracing[moved[best_state[tracing]]]
        taken[flips, split[flips] + (-1 - step // 2 if step % 2 else step // 2)] ^= True
        best_state[tracing] = parent[best_state[tracing]]
    return proved


def _undominated(owner: Ints, worth: Ints, room: Ints) -> Ints:
    """Each owner's states that no other beats in both worth and room, by rising worth."""
    order = np.lexsort((-worth, -room, owner))
    span = int(worth.max()) + 1
    if span * (int(owner.max()) + 1) >= 2**63:
        worth, span = np.unique(worth, return_inverse=True)[1], len(worth)
    height = (owner * span + worth)[order]
    return order[np.concatenate([[True], height[1:] > np.maximum.accumulate(height)[:-1]])]
