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

_CELLS_AT_ONCE = 200_000
_STATES_EACH = 1_000
_MOST_STATES = 1_000_000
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
    for start in range(0, len(crowded), step):
        rows = crowded[start : start + step]
        liked = values[rows] * bundles[rows]
        if costs.min() == costs.max():
            bundles[rows] = _top(liked, budget // int(costs[0]))
        else:
            bundles[rows], exact = _pack(liked, costs, budget, deadline)
            proved &= exact
    return bundles, proved


def _top(values: Ints, places: int) -> Mask:
    last = np.partition(values, -places, axis=1)[:, -places, None]
    above, level = values > last, values == last
    left = places - above.sum(axis=1, keepdims=True)
    return above | (level & (level.cumsum(axis=1) <= left))


def _pack(values: Ints, costs: Ints, budget: int, deadline: float) -> tuple[Mask, bool]:
    liked = (values > 0).sum(axis=1)
    order = np.argsort(-values / np.maximum(costs, 1e-30), axis=1, kind="stable")[:, : liked.max()]
    rows = np.arange(len(values))[:, None]
    ranked = values[rows, order]
    prices = np.where(ranked > 0, costs[order], budget + 1)
    taken = prices.cumsum(axis=1) <= budget
    proved = True
    for row in np.flatnonzero(_improve(taken, ranked, prices, budget, _STATES_EACH, deadline)):
        if time.monotonic() > deadline:
            proved = False
            break
        liked_cells = row, slice(liked[row])
        proved &= _pack_hard(
            taken[liked_cells], ranked[liked_cells], prices[liked_cells], budget, deadline
        )
    bundles = np.zeros(values.shape, dtype=bool)
    bundles[rows, order] = taken
    return bundles, proved


def _pack_hard(taken: Mask, values: Ints, costs: Ints, budget: int, deadline: float) -> bool:
    """One row in which bounds prune little, as when values are in proportion to costs.

    Meeting in the middle over the goods around the split needs the square root of the states.
    """
    greedy = costs.cumsum() <= budget
    split = int(greedy.sum())
    spare = budget - int(costs[:split].sum())
    bound = int(values[:split].sum()) + spare * int(values[split]) // int(costs[split])
    for core in (24, 30, 36):
        first = max(0, min(split - core // 2, len(costs) - core))
        goods = np.arange(first, min(first + core, len(costs)))
        room = budget - int(costs[:first].sum())
        halves = [_subsets(values[half], costs[half], room) for half in (goods[::2], goods[1::2])]
        (worth, spent, chosen), (other_worth, other_spent, other_chosen) = halves
        partner = np.searchsorted(other_spent, room - spent, side="right") - 1
        best = int((worth + other_worth[partner]).argmax())
        taken[:] = np.arange(len(costs)) < first
        for half, bits in ((goods[::2], chosen[best]), (goods[1::2], other_chosen[partner[best]])):
            taken[half] = bits >> np.arange(len(half)) & 1
        if len(goods) == len(costs) or values @ taken == bound:
            return True
        if time.monotonic() > deadline:
            return False
    unfinished = _improve(greedy[None], values[None], costs[None], budget, _MOST_STATES, deadline)
    if values @ greedy > values @ taken:
        taken[:] = greedy
    return not unfinished[0]


def _subsets(values: Ints, costs: Ints, room: int) -> tuple[Ints, Ints, Ints]:
    """The worth, cost and bit mask of each undominated subset that fits, by rising cost."""
    worth = spent = np.zeros(1, dtype=np.int64)
    for value, cost in zip(values, costs, strict=True):
        worth, spent = np.append(worth, worth + value), np.append(spent, spent + cost)
    kept = undominated(np.zeros_like(worth), worth, -spent)
    kept = kept[spent[kept] <= room]
    return worth[kept], spent[kept], kept


def _improve(
    taken: Mask, values: Ints, costs: Ints, budget: int, most_states: int, deadline: float
) -> Mask:
    """Turn each row's greedy prefix `taken` into an optimum, in place, and say which are not."""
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
    steps_taken: list[tuple[Ints, Mask]] = []
    remembered, unfinished = 0, np.zeros(agents, dtype=bool)

    for step in range(2 * width + 1):
        add = np.minimum(split + (step + 1) // 2, width)
        drop = np.maximum(split - 1 - step // 2, -1)
        hope = room * np.where(
            room >= 0, rates[owner, add[owner] + 1], rates[owner, drop[owner] + 1]
        )
        alive = np.flatnonzero(hope + 1e-12 * np.abs(hope) >= best[owner] - worth + 1)
        remembered += len(alive)
        if len(alive) > _MOST_STATES or remembered > _MOST_HISTORY or time.monotonic() > deadline:
            most_states = 0
        if len(alive) > most_states:
            unfinished |= np.bincount(owner[alive], minlength=agents) > most_states
            alive = alive[~unfinished[owner[alive]]]
        if not len(alive):
            break
        place, sign = (drop, -1) if step % 2 else (add, 1)
        movers = alive[((place >= 0) & (place < width))[owner[alive]]]
        good = owner[movers], place[owner[movers]]
        parent = np.concatenate([alive, movers])
        owner = owner[parent]
        worth = np.concatenate([worth[alive], worth[movers] + sign * values[good]])
        room = np.concatenate([room[alive], room[movers] - sign * costs[good]])
        kept = undominated(owner, worth, room)
        owner, worth, room = owner[kept], worth[kept], room[kept]
        steps_taken.append((parent[kept], kept >= len(alive)))
        # Worth rises along each owner's states, so the last one written is her best.
        better = np.flatnonzero((room >= 0) & (worth > best[owner]))
        best[owner[better]] = worth[better]
        best_step[owner[better]], best_state[owner[better]] = step, better

    for step in reversed(range(len(steps_taken))):
        parent, moved = steps_taken[step]
        tracing = np.flatnonzero(best_step >= step)
        flips = tracing[moved[best_state[tracing]]]
        taken[flips, split[flips] + (-1 - step // 2 if step % 2 else step // 2)] ^= True
        best_state[tracing] = parent[best_state[tracing]]
    return unfinished


def undominated(owner: Ints, worth: Ints, room: Ints) -> Ints:
    """Each owner's states that no other beats in both worth and room, by rising worth."""
    order = np.lexsort((-worth, -room, owner))
    span = int(worth.max()) + 1
    if span * (int(owner.max()) + 1) >= 2**63:
        worth, span = np.unique(worth, return_inverse=True)[1], len(worth)
    height = (owner * span + worth)[order]
    return order[np.concatenate([[True], height[1:] > np.maximum.accumulate(height)[:-1]])]
