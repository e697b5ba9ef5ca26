"""Theorem 28: a dynamic program over the utility vectors of a few types of agent.

Goods are added from the last to the first. A state is a reachable utility vector with a cost,
and is kept unless the same vector is reached as cheaply by a selection that comes earlier
in the tie-break. Under k that leaves at most a few states for each vector.
"""

import math
from collections.abc import Iterator

import numpy as np

from pubgoods.engines.problem import Problem
from pubgoods.engines.record import Record
from pubgoods.model import InputError
from pubgoods.model.numbers import Ints

_MOST_STATES = 1_500_000
_MOST_CELLS = 30_000_000


def table_size(problem: Problem) -> float:
    """An upper bound on the number of utility vectors."""
    picks = int((np.sort(problem.costs).cumsum() <= problem.budget).sum())
    tops = np.sort(problem.values, axis=1)[:, ::-1][:, :picks].sum(axis=1)
    steps = tops // np.maximum(np.gcd.reduce(problem.values, axis=1), 1) + 1
    subsets = math.log(picks + 1) + math.log(
        math.comb(len(problem.costs), min(picks, len(problem.costs) // 2))
    )
    return math.exp(min(float(np.log(steps).sum()), subsets, 700))


def agent_types(record: Record) -> Iterator[None]:
    problem = record.problem
    types, goods = problem.values.shape
    too_large = InputError(
        f"The agent-types method would need too large a table for {types:,} types of people "
        f"and {goods:,} options. Use the method “auto”."
    )
    most = min(_MOST_STATES, _MOST_CELLS // types)
    if table_size(problem) > 50 * most:
        raise too_large
    utilities, spent = problem.base[None], np.zeros(1, dtype=np.int64)
    chosen = np.zeros((1, (goods + 7) // 8), dtype=np.uint8)
    for good in reversed(range(goods)):
        # States that take the good go first, which keeps the states in tie-break order.
        room = np.flatnonzero(spent + problem.costs[good] <= problem.budget)
        parents = np.concatenate([room, np.arange(len(spent))])
        utilities, spent = utilities[parents], spent[parents]
        utilities[: len(room)] += problem.values[:, good]
        spent[: len(room)] += problem.costs[good]
        kept = _worth_keeping(utilities, spent, record.keep)
        utilities, spent, chosen = utilities[kept], spent[kept], chosen[parents[kept]]
        chosen[kept < len(room), good // 8] |= 128 >> good % 8
        if len(kept) > most:
            raise too_large
        yield
    feasible = np.flatnonzero((utilities >= problem.floors).all(axis=1))
    if len(feasible):
        best = feasible[record.goal.best(utilities[feasible])][: record.keep]
        record.offer(np.unpackbits(chosen[best], axis=1, count=goods).astype(bool))
    record.finished = True


def _worth_keeping(utilities: Ints, spent: Ints, keep: int) -> Ints:
    """The states that fewer than `keep` earlier ones match at no higher cost."""
    label = np.zeros(len(spent), dtype=np.int64)
    for column in utilities.T:
        if (int(label.max()) + 1) * (int(column.max()) + 1) >= 2**40:
            label, column = (np.unique(x, return_inverse=True)[1] for x in (label, column))
        label = label * (column.max() + 1) + column
    costs = spent if spent.max() < 2**22 else np.unique(spent, return_inverse=True)[1]
    if label.max() >= 2**40:
        label = np.unique(label, return_inverse=True)[1]
    rest = np.argsort(label, kind="stable")
    height = label * 2**22 - costs
    kept = np.zeros(len(spent), dtype=bool)
    while keep and len(rest):
        record_so_far = np.maximum.accumulate(height[rest])
        cheapest_yet = np.concatenate([[True], record_so_far[1:] > record_so_far[:-1]])
        kept[rest[cheapest_yet]] = True
        rest, keep = rest[~cheapest_yet], keep - 1
    return np.flatnonzero(kept)
