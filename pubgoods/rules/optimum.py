"""Choosing by a rule that has a goal: the engines improve on greedy's list until it is proved."""

from pubgoods.engines.problem import Problem
from pubgoods.engines.run import TABLES, optimise
from pubgoods.model.instance import Instance
from pubgoods.model.numbers import Mask
from pubgoods.rules.filling import filled
from pubgoods.rules.greedy import greedy_list
from pubgoods.rules.rule import Choice, Task


def choose(task: Task) -> Choice:
    rule, instance, shares, request = task.rule, task.instance, task.shares, task.request
    assert rule.goal
    start, goal = greedy_list(task, repeatable=False), rule.goal(instance, shares, request.scale)
    keep = request.ties + 2 if request.ties else 1  # one more shows whether the list is whole
    problem = Problem.of(instance, start.floors)
    # The paper's tables take no quota, and a turn must never cause an error.
    method = "auto" if instance.turns and request.method in TABLES else request.method
    outcome = optimise(problem, goal, start.selection, task.clock, method, keep)
    best, *others = outcome.selections

    is_scaled = rule.uses_scale and request.scale != "raw"
    rests_on_shares = is_scaled or (rule.uses_history and shares.head.exists)
    certain = start.floor_is_certain and (shares.exact or not rests_on_shares)
    proved, notices = outcome.proved and certain, list(start.notices)
    if proved and not outcome.finished:
        notices.append("This is proved best, but time ran out while choosing among equals.")
    more_served = outcome.more_served
    if not outcome.proved:
        found, best = best, filled(instance, shares.head, best, task.last_moment)
        if more_served is not None:
            before, after = (_unserved(instance, selection) for selection in (found, best))
            more_served = more_served - (before - after) if after else None
    all_ties_seen = proved and outcome.finished and len(others) <= request.ties
    return Choice(
        best,
        status="optimal" if proved else "time_limit",
        gap=outcome.gap if certain else None,
        notices=notices,
        ties=others[: request.ties * proved],
        ties_complete=bool(request.ties) and all_ties_seen,
        more_served=more_served,
    )


def _unserved(instance: Instance, selection: Mask) -> int:
    return int(instance.counts @ (instance.utilities(selection) + instance.earlier == 0))
