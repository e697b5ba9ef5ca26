"""Branch and bound for choosing one vector from each list, so that their sum is best.

It settles a list at a time for a batch of partial choices, and keeps one of those that give the
same utilities. Floats only discard choices, and with a margin; the rule compares the rest exactly.
"""

from collections.abc import Sequence

import numpy as np

from pubgoods.engines.run import Clock
from pubgoods.model.instance import distinct_rows
from pubgoods.model.numbers import Floats, Ints
from pubgoods.rules.leximin import Leximin
from pubgoods.rules.mnw import NashWelfare

_BATCH_CELLS = 3_000_000
_BEAMS = (1, 100)
_ROUNDS = 4
_MARGIN = 1e-10


def best_choices(
    lists: Sequence[Ints], counts: Ints, rule: str, clock: Clock
) -> tuple[list[int], bool]:
    """The row to take from each list, and whether that is proved best.

    >>> lists = [np.array([[3, 0], [0, 2]]), np.array([[4, 0], [0, 1]])]
    >>> best_choices(lists, np.array([1, 1]), "mnw", Clock(10))
    ([1, 0], True)
    """
    goal, promise = {
        "mnw": (NashWelfare(counts), _nash_promise),
        "leximin": (Leximin(counts, np.ones_like(counts)), _leximin_promise),
    }[rule]
    order = np.argsort([-rows.max() for rows in lists], kind="stable")
    longest = max(map(len, lists))
    # Padding a short list with its last row changes no bound.
    gains = np.array([lists[j][np.arange(longest).clip(max=len(lists[j]) - 1)] for j in order])
    batch = max(1, _BATCH_CELLS // (gains.size * longest))
    best, target = np.zeros(len(lists), dtype=np.int64), gains[:, 0].sum(axis=0)

    # Narrow passes come first, because the bounds need a good choice to beat.
    for beam in (*_BEAMS, None):
        stack = [(np.zeros((1, 0), dtype=np.int64), np.zeros((1, len(counts)), dtype=np.int64))]
        while stack:
            if beam != 1 and not clock.running():
                return best[np.argsort(order)].tolist(), False
            chosen, held = stack.pop()
            depth = chosen.shape[1]
            rows = lists[order[depth]]
            held = (held[:, None] + rows).reshape(-1, len(counts))
            kept = distinct_rows(held)[0]
            parents, picks = np.divmod(kept, len(rows))
            chosen, held = np.column_stack([chosen[parents], picks]), held[kept]
            if depth + 1 == len(lists):
                if winner := goal.best(np.vstack([target, held]))[0]:
                    best, target = chosen[winner - 1], held[winner - 1]
                continue
            hopes = promise(held, gains[depth + 1 :], counts, target)
            alive = np.argsort(-hopes, kind="stable")[: (hopes >= 0).sum()][:beam]
            for start in reversed(range(0, len(alive), batch)):
                part = alive[start : start + batch]
                stack.append((chosen[part], held[part]))
    return best[np.argsort(order)].tolist(), True


def _nash_promise(held: Ints, gains: Ints, counts: Ints, target: Ints) -> Floats:
    """For each row of `held`, a number that is negative only if it cannot beat the target.

    At any prices for utility, the sum of logs is at most the agents' best surplus plus the
    worth of the dearest row of each open list. A few rounds move the prices to tighten that.
    """
    most = held + gains.max(axis=1).sum(axis=0)
    low, high = np.maximum(held, 1), np.maximum(most, 1)
    point = np.clip(target, low, high).astype(float)
    bound = np.log(high) @ counts
    for step in range(_ROUNDS):
        prices = counts / point
        dearest = np.tensordot(prices, gains, (1, 2)).argmax(axis=2)
        reached = held + gains[np.arange(len(gains)), dearest].sum(axis=1)
        surplus = counts * (np.log(point) - 1)
        surplus = np.where(held == 0, np.maximum(surplus, 0), surplus)  # she may stay unserved
        bound = np.minimum(bound, (surplus + prices * reached).sum(axis=1))
        point += (np.maximum(reached, 1) - point) / (step + 4)
    newly_served = np.tensordot((held == 0) * counts, gains > 0, (1, 2)).max(axis=2).sum(axis=1)
    served = np.minimum((most > 0) @ counts, (held > 0) @ counts + newly_served)
    lead = served - (target > 0) @ counts
    slack = bound + _MARGIN * (bound + counts.sum()) - np.log(np.maximum(target, 1)) @ counts
    return np.where(lead == 0, slack, lead * (1 + 2 * np.abs(slack).max()) + slack)


def _leximin_promise(held: Ints, gains: Ints, counts: Ints, target: Ints) -> Floats:
    """For each row of `held`, a number that is negative only if it cannot beat the target.

    Find the target's lowest level at which fewer people might end up. To win, everyone must
    reach that level, or her own ceiling if that is lower; the open lists must cover the shortfall.
    """
    most = held + gains.max(axis=1).sum(axis=0)
    levels = np.unique(target)[:, None]
    worse = (most[:, None] < levels) @ counts > (target < levels) @ counts
    better = (most[:, None] <= levels) @ counts < (target <= levels) @ counts
    first = (worse | better).argmax(axis=1)
    hopeful = (better & ~worse)[np.arange(len(held)), first]
    short = np.maximum(np.minimum(most, levels[first]) - held, 0).astype(float)
    useful = np.minimum(gains.reshape(-1, len(counts)), short[:, None])
    slack = np.inf
    for weights in (1 / np.maximum(short, 1), np.ones_like(short)):
        worth = (useful @ weights[:, :, None]).reshape(len(held), len(gains), -1)
        supply, demand = worth.max(axis=2).sum(axis=1), (weights * short).sum(axis=1)
        slack = np.minimum(slack, (supply + 1) / (demand + 1) - 1 + _MARGIN)
    return np.where(hopeful, slack, -1.0)
