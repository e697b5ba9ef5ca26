"""From a profile to a result."""

import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from pubgoods.engines.clash import meeting_quotas
from pubgoods.engines.problem import Problem
from pubgoods.engines.run import METHODS, Clock, find_any, optimise
from pubgoods.fairness import Shares, assess, compute_shares
from pubgoods.model import InputError, Profile, Result
from pubgoods.model.errors import check_choice, listed
from pubgoods.model.history import History
from pubgoods.model.instance import Instance, build_instance
from pubgoods.model.numbers import UNITS_IN_ONE, Mask, plain, to_units, whole_number
from pubgoods.rules import RULES, SCALES, has_rrs_floor
from pubgoods.rules.greedy import fair_order, filled, rrs_union, unfilled
from pubgoods.rules.total import Total

DEFAULT_TIME_LIMIT = 10
_MOST_TIES = 1000
_GRACE = 0.4  # seconds past the limit for work that no answer can do without


def solve(
    profile: Profile,
    k: int | None = None,
    rule: str = "mnw",
    *,
    budget: float | None = None,
    scale: str = "ideal",
    ensure_rrs: bool = False,
    include: Iterable[str] | None = None,
    exclude: Iterable[str] | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    method: str = "auto",
    ties: int = 0,
    progress: Callable[[float], None] | None = None,
    blanks: str = "zero",
    history: History | None = None,
    quotas: Iterable[Mapping[str, Any]] | None = None,
) -> Result:
    """Select `k` goods, goods within a `budget`, or both, by a rule.

    docs/reference.md has the rest. During a long solve, `progress` is called a few times a second
    with the fraction of the time limit that is gone. An exception raised there cancels the solve.

    >>> films = Profile([[5, 4, 0], [5, 4, 0], [0, 0, 3]], goods=["Up", "Cars", "Jaws"])
    >>> solve(films, k=2).selected, solve(films, k=2, rule="total").selected
    (('Up', 'Jaws'), ('Up', 'Cars'))
    """
    clock = start_clock(time_limit, progress)
    check_choice("rule", rule, RULES)
    check_choice("scale", scale, SCALES)
    check_choice("method", method, METHODS)
    ties = whole_number(ties, "The number of ties to list")
    if ties > _MOST_TIES:
        raise InputError(f"At most {_MOST_TIES:,} ties can be listed.")
    instance = build_instance(
        profile, k, budget, include, exclude, blanks=blanks, history=history, quotas=quotas
    )
    shares = shares_in_time(instance, clock.seconds, clock.started)
    return solve_instance(instance, shares, clock, rule, scale, ensure_rrs, method, ties)


def shares_in_time(instance: Instance, time_limit: float, started: float) -> Shares:
    """The shares, which may take up to half of a solve's time."""
    return compute_shares(instance, started + time_limit / 2 + _GRACE)


def start_clock(time_limit: object, progress: Callable[[float], None] | None = None) -> Clock:
    if (
        isinstance(time_limit, bool)
        or not isinstance(time_limit, Real)
        or not float(time_limit) >= 0
    ):
        raise InputError(f"The time limit must be a number of seconds, not {time_limit!r}.")
    return Clock(max(float(time_limit), 1e-9), progress)


def solve_instance(
    instance: Instance,
    shares: Shares,
    clock: Clock,
    rule: str,
    scale: str = "ideal",
    ensure_rrs: bool = False,
    method: str = "auto",
    ties: int = 0,
) -> Result:
    """`solve`, for callers that have the instance and its shares already."""
    # Describing the answer takes up to twice as long as preparing did, and longer in a crowd.
    reserve = min(2 * (time.monotonic() - clock.started) + 1.5e-5 * len(instance.agents), 2.5)
    clock = replace(clock, seconds=max(clock.seconds - reserve, 1e-9))
    late = max(clock.deadline, time.monotonic()) + _GRACE
    notices: list[str] = []
    make_goal = RULES[rule]
    is_greedy = make_goal is None
    own_picks = unfilled(instance, shares, late)
    if own_picks is None:
        own_picks = rrs_union(instance, shares, meeting_quotas(instance, clock, is_greedy))
    floors, sure = np.zeros_like(shares.rrs), True
    if has_rrs_floor(rule, scale, ensure_rrs):
        with_floor, sure = _meeting_rrs(instance, shares, own_picks, clock, is_greedy)
        if with_floor is None:
            why = "leave no room" if sure else "left no room that could be found in time"
            causes = {"included options": instance.included.any(), "limits": instance.quotas}
            notices.append(
                f"The {listed([cause for cause, there in causes.items() if there])} {why} for "
                "everyone's round-robin share (RRS), so that floor was dropped."
            )
        else:
            own_picks, floors = with_floor, shares.rrs
        sure = sure and shares.exact
    greedy = filled(instance, shares.head, own_picks, late)
    if make_goal is None:
        result = describe(instance, shares, greedy, rule, clock, notices)
        if instance.quotas:
            own_picks = own_picks & shares.rrs_bundles.any(axis=0)
        own_names = set(instance.names(np.flatnonzero(own_picks & ~instance.included)))
        return replace(result, rrs_picks=tuple(g for g in result.selected if g in own_names))

    goal = make_goal(instance, shares, scale)
    keep = ties + 2 if ties else 1  # one more than is listed shows whether the list is whole
    outcome = optimise(Problem.of(instance, floors), goal, greedy, clock, method, keep)
    best, *others = outcome.selections
    uses_shares = (rule == "leximin" and scale != "raw") or (shares.head.exists and rule != "total")
    sure = sure and (shares.exact or not uses_shares)
    proved = outcome.proved and sure
    if proved and not outcome.finished:
        notices.append("This is proved best, but time ran out while choosing among equals.")
    more_served = outcome.more_served
    if not outcome.proved:
        found, best = best, filled(instance, shares.head, best, late)
        if more_served is not None:
            before, after = (_unserved(instance, selection) for selection in (found, best))
            more_served = more_served - (before - after) if after else None
    result = describe(instance, shares, best, rule, clock, notices)
    listed_ties = tuple(
        instance.names(fair_order(instance, shares.head, tie, late))
        for tie in others[: ties * proved]
    )
    return replace(
        result,
        status="optimal" if proved else "time_limit",
        gap=outcome.gap if sure else None,
        more_served=more_served,
        ties=listed_ties,
        ties_complete=bool(ties) and proved and outcome.finished and len(others) <= ties,
        seconds=time.monotonic() - clock.started,
    )


def describe(
    instance: Instance,
    shares: Shares,
    selection: Mask,
    rule: str,
    clock: Clock,
    notices: Iterable[str] = (),
) -> Result:
    """Any selection as a result, with no claim that it is best."""
    profile, said = instance.profile, [*instance.notices, *notices]
    spare = instance.addable(selection)
    if spare.any() and instance.people and not instance.values[:, spare].any():
        names = listed(instance.names(np.flatnonzero(spare)))
        said.append(f"There is room for more, but nobody rated {names} above 0.")
    if not shares.exact:
        said.append("Time ran out while working out ideal lists, so some shares may be too low.")
    cost: float = int(selection.sum())
    if profile.costs is not None:
        cost = plain(int(to_units(profile.costs[instance.goods[selection]]).sum()) / UNITS_IN_ONE)
    return Result(
        rule=rule,
        k=instance.k,
        budget=instance.money,
        selected=instance.names(
            fair_order(
                instance,
                shares.head,
                selection,
                time.monotonic() + max(clock.deadline - time.monotonic(), _GRACE),
            )
        ),
        cost=cost,
        status="heuristic",
        gap=None,
        agents=assess(instance, shares, selection),
        notices=tuple(said),
        seconds=time.monotonic() - clock.started,
    )


def _unserved(instance: Instance, selection: Mask) -> int:
    return int(instance.counts @ (instance.utilities(selection) + instance.earlier == 0))


def _meeting_rrs(
    instance: Instance, shares: Shares, union: Mask, clock: Clock, repeatable: bool
) -> tuple[Mask | None, bool]:
    """A selection that gives everyone her RRS, if one is found, and whether that is certain."""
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
