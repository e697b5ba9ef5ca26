"""Theorem 28: a dynamic program over the utility vectors of a few types of agent.

Goods are added from the last to the first. A state is a reachable utility vector with a cost.
It is dropped if a selection that comes earlier in the tie-break reaches the same vector as
cheaply, or if a state of the same cost is plainly better.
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
    if table_size(problem) > 1e4 * most:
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
        kept = _undominated(utilities, spent)
        kept = kept[_cheapest(utilities[kept], spent[kept], record.keep)]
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


def _label(*columns: Ints, below: int = 2**62) -> Ints:
    """One number for each row of these columns, in the rows' sorted order."""
    label = np.zeros_like(columns[0])
    for column in columns:
        if (int(label.max()) + 1) * (int(column.max()) + 1) >= 2**62:
            label, column = (np.unique(x, return_inverse=True)[1] for x in (label, column))
        label = label * (column.max() + 1) + column
    return label if label.max() < below else np.unique(label, return_inverse=True)[1]


def _undominated(utilities: Ints, spent: Ints) -> Ints:
    """The states that none beats in the last two utilities, with all else equal."""
    *others, last = utilities.T
    group = _label(spent, *others[:-1], below=2**30)
    place = _label(group, *others[-1:], last)
    order = np.argsort(-place)
    height = _label(group.max() - group, last)[order]
    rises = np.diff(np.maximum.accumulate(height), prepend=-1) > 0
    # Equal states stand or fall together.
    is_first = np.diff(place[order], prepend=-1) != 0
    return np.sort(order[rises[is_first][is_first.cumsum() - 1]])


def _cheapest(utilities: Ints, spent: Ints, keep: int) -> Ints:
    """The states that fewer than `keep` earlier ones match at no higher cost."""
    vector = _label(*utilities.T)
    rest = np.argsort(vector, kind="stable")
    height = _label(vector, spent.max() - spent)
    kept = np.zeros(len(spent), dtype=bool)
    while keep and len(rest):
        cheapest_yet = np.diff(np.maximum.accumulate(height[rest]), prepend=-1) > 0
        kept[rest[cheapest_yet]] = True
        rest, keep = rest[~cheapest_yet], keep - 1
    return np.flatnonzero(kept)
