"""Theorem 30: try every way to say how many goods of each type to take.

Goods have one type if they have the same values and the same cost. The largest type is not
enumerated, since it is always best to fill the room left with it.
"""

import math
from collections.abc import Iterator

import numpy as np

from pubgoods.engines.problem import Problem
from pubgoods.engines.record import Record
from pubgoods.model import InputError

_MOST_CELLS = 40_000_000
_CELLS_AT_ONCE = 500_000


def table_size(problem: Problem) -> float:
    """An upper bound on the number of combinations."""
    types = problem.types
    choices = np.minimum(types.sizes, problem.budget // problem.costs[types.examples]) + 1
    picks, free = (
        min(problem.budget // int(problem.costs.min()), len(problem.costs)),
        len(choices) - 1,
    )
    splits = math.log(math.comb(picks + free, free))
    return math.exp(min(float(np.log(np.sort(choices)[:-1]).sum()), splits, 700))


def good_types(record: Record) -> Iterator[None]:
    problem, types = record.problem, record.problem.types
    order = np.argsort(types.sizes, kind="stable")
    examples, sizes = types.examples[order], types.sizes[order]
    costs = problem.costs[examples]
    amounts, room = np.zeros((1, 0), dtype=np.int16), np.array([problem.budget])
    for size, cost in zip(sizes[:-1], costs[:-1], strict=True):
        choices = np.minimum(size, room // cost) + 1
        if choices.sum() * (len(sizes) + 4) > _MOST_CELLS:
            raise InputError(
                f"The good-types method would need too large a table for {len(sizes):,} types "
                "of option. Use the method “auto”."
            )
        parents = np.repeat(np.arange(len(room)), choices)
        amount = np.arange(len(parents)) - (choices.cumsum() - choices)[parents]
        amounts = np.column_stack([amounts[parents], amount.astype(np.int16)])
        room = room[parents] - amount * cost
        yield
    last = np.minimum(sizes[-1], room // costs[-1])
    amounts, room = np.column_stack([amounts, last.astype(np.int16)]), room - last * costs[-1]
    amounts = amounts[~((amounts < sizes) & (costs <= room[:, None])).any(axis=1)]

    step = max(1, _CELLS_AT_ONCE // len(problem.counts))
    for start in range(0, len(amounts), step):
        part = amounts[start : start + step]
        utilities = problem.base + part @ problem.values[:, examples].T
        feasible = np.flatnonzero((utilities >= problem.floors).all(axis=1))
        if len(feasible):
            best = part[feasible[record.goal.best(utilities[feasible])]]
            for some in np.array_split(best, 1 + len(best) * len(problem.costs) // _CELLS_AT_ONCE):
                record.offer(types.picks(some[:, np.argsort(order)]))
                yield
        yield
    record.finished = True
