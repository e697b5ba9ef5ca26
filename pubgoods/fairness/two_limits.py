"""Each agent's best bundle within both a budget and a number of places.

Put a price on money and one on places, such that the goods worth more than they then cost nearly
fill both. Any other bundle loses what each change is short of that, so changes are tried from
the mildest on, keeping only the bundles that are undominated and can still win.
"""

import math
import time

import numpy as np

from pubgoods.fairness.knapsack import best_bundles, undominated
from pubgoods.model.numbers import Floats, Ints, Mask

_ROWS_AT_ONCE = 256
_STATES_EACH = 2_000
_MOST_STATES = 1_000_000
_MOST_BYTES = 100_000_000


def best_bundles_within(
    values: Ints, costs: Ints, budget: int, places: int | None, deadline: float = math.inf
) -> tuple[Mask, bool]:
    """As `best_bundles`, with at most `places` goods in each unless that is None."""
    bundles, proved = best_bundles(values, costs, budget, deadline)
    if places is None:
        return bundles, proved
    if places == 0:
        return np.zeros_like(bundles), True
    crowded = np.flatnonzero(bundles.sum(axis=1) > places)
    waiting = [crowded[at : at + _ROWS_AT_ONCE] for at in range(0, len(crowded), _ROWS_AT_ONCE)]
    while waiting:
        rows = waiting.pop()
        liked, alone = values[rows] * (costs <= budget), len(rows) == 1
        most_states = _MOST_STATES if alone else _STATES_EACH
        bundles[rows], unfinished = _pack(liked, costs, budget, places, most_states, deadline)
        if alone or time.monotonic() > deadline:
            proved &= not unfinished.any()
        else:
            waiting += list(rows[unfinished, None])
    return bundles, proved


def _priced(values: Ints, costs: Ints, places: int, price: Floats) -> tuple[Mask, Floats, Floats]:
    """At each row's price of money: the best bundle, the price of a place, and the profits."""
    profits, rows = values - price[:, None] * costs, np.arange(len(values))
    ranked = np.argpartition(-profits, places, axis=1)
    place_price = np.maximum(profits[rows, ranked[:, places]], 0)
    bundles = np.zeros(values.shape, dtype=bool)
    bundles[rows[:, None], ranked[:, :places]] = True
    return bundles & (profits > 0), place_price, profits - place_price[:, None]


def _money_price(values: Ints, costs: Ints, budget: int, places: int, rounds: int) -> Floats:
    """About the lowest price at which each row's best bundle keeps to the budget."""
    low = np.full(len(values), 0.1 / (costs.sum() + 1))
    high = 2 * (values / np.maximum(costs, 1)).max(axis=1)
    for _ in range(rounds):
        middle = np.sqrt(low * high)
        fits = _priced(values, costs, places, middle)[0] @ costs <= budget
        low, high = np.where(fits, low, middle), np.where(fits, middle, high)
    return high


def _pack(
    values: Ints, costs: Ints, budget: int, places: int, most_states: int, deadline: float
) -> tuple[Mask, Mask]:
    """The best bundles found, and which rows ran out of states or time."""
    agents, width = values.shape
    price = _money_price(values, costs, budget, places, 14 if time.monotonic() < deadline else 4)
    taken, place_price, profits = _priced(values, costs, places, price)
    losses = np.where(values > 0, np.abs(profits), np.inf)
    order = np.argsort(losses, axis=1, kind="stable")
    margin = 1e-12 * (values.sum(axis=1) + price * costs.sum() + place_price * width)

    owner, left = np.arange(agents), places - taken.sum(axis=1)
    worth, room = (values * taken).sum(axis=1), budget - taken @ costs
    changes = np.zeros((agents, 0), dtype=np.uint8)  # a bit for each step
    best, best_changes = worth.copy(), np.zeros((agents, width // 8 + 1), dtype=np.uint8)
    unfinished = np.zeros(agents, dtype=bool)
    for step in range(width):
        good = order[owner, step]
        hope = price[owner] * room + place_price[owner] * left - losses[owner, good]
        alive = np.flatnonzero(hope + margin[owner] >= best[owner] - worth + 1)
        if len(alive) * changes.shape[1] > _MOST_BYTES or time.monotonic() > deadline:
            most_states = 0
        unfinished |= np.bincount(owner[alive], minlength=agents) > most_states
        alive = alive[~unfinished[owner[alive]]]
        if not len(alive):
            break
        parent = np.tile(alive, 2)
        owner, good = owner[parent], good[parent]
        sign = np.where(taken[owner, good], -1, 1) * (np.arange(len(parent)) >= len(alive))
        worth, room = worth[parent] + sign * values[owner, good], room[parent] - sign * costs[good]
        left = left[parent] - sign
        kept = undominated(owner * (width + 1) + places - left, worth, room)
        owner, worth, room, left = owner[kept], worth[kept], room[kept], left[kept]
        changes = changes[parent[kept]]
        if step % 8 == 0:
            changes = np.pad(changes, [(0, 0), (0, 1)])
        changes[kept >= len(alive), -1] |= 128 >> step % 8
        better = np.flatnonzero((room >= 0) & (left >= 0) & (worth > best[owner]))
        better = better[np.argsort(worth[better], kind="stable")]  # the last written is her best
        best[owner[better]] = worth[better]
        best_changes[owner[better], : changes.shape[1]] = changes[better]
    taken[np.arange(agents)[:, None], order] ^= np.unpackbits(best_changes, axis=1, count=width) > 0
    return taken, unfinished
