"""Greedy: the union of the agents' RRS bundles, filled up.

The union is the paper's AlgGreedy. It often leaves room, so goods are then added one at a time,
by their gain in the MNW objective for each unit of cost. Quotas that ask for more get their goods
first, in the same way. The rule gives RRS and, under k, Prop1, but is not Pareto optimal.

With three picks for two agents, each takes her favourite, and the last place is filled:

>>> from pubgoods import Profile, solve
>>> films = Profile([[5, 0, 4, 1], [0, 5, 4, 2]], goods=["Up", "Cars", "Jaws", "It"])
>>> result = solve(films, k=3, rule="greedy")
>>> sorted(result.rrs_picks), sorted(result.selected)
(['Cars', 'Up'], ['Cars', 'Jaws', 'Up'])

Reference: Garg, Kulkarni and Murhekar, "On Fair and Efficient Allocations of Indivisible Public
Goods", Theorem 27. The filling is ours; docs/theory.md says why it is needed.
"""

import time
from dataclasses import dataclass, replace

import numpy as np

from pubgoods.engines.clash import meeting_quotas
from pubgoods.engines.problem import Problem
from pubgoods.engines.run import Clock, find_any, optimise
from pubgoods.fairness import Shares
from pubgoods.model.errors import listed
from pubgoods.model.instance import Instance
from pubgoods.model.numbers import Ints, Mask
from pubgoods.rules.filling import extended, filled
from pubgoods.rules.rule import Choice, Task
from pubgoods.rules.total import Total


@dataclass(frozen=True, eq=False)
class GreedyList:
    """Greedy's answer, from which the optimising rules start."""

    selection: Mask
    unfilled: Mask
    floors: Ints  # everyone's RRS, if that floor was asked for and can be met; otherwise 0
    floor_is_certain: bool = True
    notices: tuple[str, ...] = ()


def choose(task: Task) -> Choice:
    instance = task.instance
    found, is_limited = None, instance.quotas or instance.turns
    if is_limited:  # limits that the list meets anyway must not change it
        found = greedy_list(replace(task, instance=instance.with_limits((), ())), repeatable=True)
    if found is None or not instance.constraints.met(found.selection):
        found = greedy_list(task, repeatable=True)
    rrs_picks = found.unfilled & ~instance.included
    if is_limited:
        rrs_picks &= task.shares.rrs_bundles.any(axis=0)
    return Choice(found.selection, notices=found.notices, rrs_picks=rrs_picks)


def greedy_list(task: Task, repeatable: bool) -> GreedyList:
    """If `repeatable`, any search on the way goes on to the tie-break, and takes longer."""
    instance, shares = task.instance, task.shares
    start = _unfilled(instance, shares, task.last_moment)
    if start is None:
        start = rrs_union(instance, shares, meeting_quotas(instance, task.clock, repeatable))
    floors, certain, notices = np.zeros_like(shares.rrs), True, []
    if task.rule.has_rrs_floor(task.request):
        with_floor, certain = _meeting_rrs(task, start, repeatable)
        if with_floor is None:
            notices.append(_floor_dropped(instance, certain))
        else:
            start, floors = with_floor, shares.rrs
        certain = certain and shares.exact
    selection = filled(instance, shares.head, start, task.last_moment)
    return GreedyList(selection, start, floors, certain, tuple(notices))


def rrs_union(instance: Instance, shares: Shares, start: Mask | None = None) -> Mask:
    """The included goods or `start`, and everyone's RRS bundle, or as many bundles as fit."""
    start = instance.included if start is None else start

    def fits(selection: Mask) -> bool:
        return instance.room(selection) >= 0 and not instance.constraints.exceeded(selection)

    selection = start | shares.rrs_bundles.any(axis=0)
    if not fits(selection):
        selection = start
        for row in np.flatnonzero(shares.rrs):
            larger = selection | shares.rrs_bundles[row]
            if instance.values[row] @ selection < shares.rrs[row] and fits(larger):
                selection = larger
    return selection


def _unfilled(instance: Instance, shares: Shares, deadline: float) -> Mask | None:
    """The included goods, RRS bundles and what the quotas lack; None if that misses a quota.

    The bundles go first, unless they then stand in the way of the quotas.
    """
    rows, union = instance.constraints, rrs_union(instance, shares)
    if not rows or rows.met(union):
        return union
    for start in (union, instance.included):
        larger = extended(
            instance, shares.head, start, lambda s: rows.wanted(rows.slack(s)), deadline
        )
        if rows.met(larger):
            return rrs_union(instance, shares, larger)
    return None


def _meeting_rrs(task: Task, union: Mask, repeatable: bool) -> tuple[Mask | None, bool]:
    """A selection that gives everyone her RRS, if one is found, and whether that is certain."""
    instance, shares, clock = task.instance, task.shares, task.clock
    if (instance.utilities(union) >= shares.rrs).all():
        return union, True
    half = Clock((clock.deadline - time.monotonic()) / 2, clock.progress)
    problem = Problem.of(instance, shares.rrs)
    if not repeatable:
        return find_any(problem, filled(instance, shares.head, union, half.deadline), half)
    outcome = optimise(problem, Total(instance.counts), union, half)
    if outcome.selections:
        return outcome.selections[0], True
    return None, outcome.proved


def _floor_dropped(instance: Instance, certain: bool) -> str:
    why = "leave no room" if certain else "left no room that could be found in time"
    causes = {
        "included options": instance.included.any(),
        "limits": instance.quotas,
        "turns": instance.turns,
    }
    return (
        f"The {listed([cause for cause, there in causes.items() if there])} {why} for "
        "everyone's round-robin share (RRS), so that floor was dropped."
    )
