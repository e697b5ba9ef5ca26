"""From a profile to a result."""

import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from pubgoods.engines.run import METHODS, Clock
from pubgoods.fairness import Shares, assess, compute_shares
from pubgoods.model import InputError, Profile, Result
from pubgoods.model.errors import check_choice, listed
from pubgoods.model.instance import Instance, build_instance
from pubgoods.model.numbers import UNITS_IN_ONE, Mask, plain, to_units, whole_number
from pubgoods.model.request import DEFAULT_TIME_LIMIT, Request
from pubgoods.rules import RULES, SCALES
from pubgoods.rules.filling import fair_order
from pubgoods.rules.rule import Choice, Task
from pubgoods.rules.turns import with_turns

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
    history: Iterable[Result | Mapping[str, Any]] | None = None,
    quotas: Iterable[Mapping[str, Any]] | None = None,
    turns: bool = False,
) -> Result:
    """Select `k` goods, goods within a `budget`, or both, by a rule.

    An agent's utility is the sum of her ratings of the selected goods. Her *ideal* is the most
    that she could get by choosing alone. Agents who value nothing on offer take no part.

    Parameters
    ----------
    profile : Profile
        The ratings, from `Profile` or `read`.
    k : int, optional
        How many goods to select. Alone, it sets aside the profile's budget.
    rule : str, default "mnw"
        "mnw" serves the most agents, then maximises the product of their utilities. "leximin"
        raises the lowest scaled utility, then the next. "greedy" takes everyone's round-robin
        share (RRS) and fills up. "total" maximises the sum. "equal-shares" gives everyone an
        equal part of the budget to spend.
    budget : float, optional
        The most that the goods may cost. The default is the profile's, unless `k` is given.
    scale : {"ideal", "rrs", "raw"}, default "ideal"
        What leximin divides each utility by. With "ideal" it also keeps the RRS floor.
    ensure_rrs : bool, default False
        Consider only selections that give everyone her RRS, if there are any.
    include, exclude : list of str, optional
        Goods that must be selected, and goods to leave out.
    time_limit : float, default 10
        Seconds. After that, the best selection found is returned with the status "time_limit".
    method : {"auto", "search", "milp", "agent-types", "good-types"}, default "auto"
        The engine. All give the same answer.
    ties : int, default 0
        List up to this many other optimal selections.
    progress : callable, optional
        Called a few times a second with the fraction of the time limit that is gone. An
        exception raised there cancels the solve.
    blanks : {"zero", "middle"}, default "zero"
        A blank counts as 0, or as half of that agent's highest rating.
    history : list of Result or dict, optional
        Earlier rounds, oldest first. The choice leans towards those who had less in the last 8.
    quotas : list of dict, optional
        Each has a "name", a list of "goods", and any of "at_least", "at_most" and "budget".
        The default is the profile's.
    turns : bool, default False
        Give a turn to up to k agents who, by the `history`, have liked no pick for ⌈n/k⌉ − 1
        rounds, and at least one. A turn selects one of the goods that she rates highest. To
        like a good is to rate it over half of one's highest rating.

    Returns
    -------
    Result
        `selected` has the goods, `status` says whether they are proved best, and `agents` has
        each one's utility beside her Prop, Prop1 and RRS. Of equally good selections, the one
        with the earlier goods is returned.

    Raises
    ------
    InputError
        For any bad argument, and where no selection meets the limits.

    References
    ----------
    Garg, Kulkarni and Murhekar, "On Fair and Efficient Allocations of Indivisible Public Goods".

    Examples
    --------
    >>> films = Profile([[5, 4, 0], [5, 4, 0], [0, 0, 3]], goods=["Up", "Cars", "Jaws"])
    >>> result = solve(films, k=2)
    >>> result.selected, result.status, [agent.utility for agent in result.agents]
    (('Up', 'Jaws'), 'optimal', [5, 5, 3])
    >>> solve(films, k=2, rule="total").selected
    ('Up', 'Cars')
    """
    clock = start_clock(time_limit, progress)
    request = Request(
        k=k,
        budget=budget,
        rule=rule,
        scale=scale,
        ensure_rrs=ensure_rrs,
        include=include,
        exclude=exclude,
        method=method,
        ties=ties,
        blanks=blanks,
        history=history,
        quotas=quotas,
        turns=turns,
    )
    instance = prepared(profile, request, clock)
    return solve_instance(instance, shares_in_time(instance, clock), request, clock)


def prepared(profile: Profile, request: Request, clock: Clock) -> Instance:
    instance = build_instance(profile, request)
    return with_turns(instance, clock) if request.turns else instance


def shares_in_time(instance: Instance, clock: Clock) -> Shares:
    """The shares, which may take up to half of a solve's time."""
    return compute_shares(instance, clock.started + clock.seconds / 2 + _GRACE)


def start_clock(time_limit: object, progress: Callable[[float], None] | None = None) -> Clock:
    if (
        isinstance(time_limit, bool)
        or not isinstance(time_limit, Real)
        or not float(time_limit) >= 0
    ):
        raise InputError(f"The time limit must be a number of seconds, not {time_limit!r}.")
    return Clock(max(float(time_limit), 1e-9), progress)


def solve_instance(instance: Instance, shares: Shares, request: Request, clock: Clock) -> Result:
    """`solve`, for callers that have the instance and its shares already."""
    request = _checked(request)
    rule = RULES[request.rule]
    if refused := rule.refusals(instance, request):
        raise InputError(f"The rule {rule.name} cannot be used with {listed(refused, 9)}.")
    # Describing the answer takes up to twice as long as preparing did, and longer in a crowd.
    reserve = min(2 * (time.monotonic() - clock.started) + 1.5e-5 * len(instance.agents), 2.5)
    clock = replace(clock, seconds=max(clock.seconds - reserve, 1e-9))
    last_moment = max(clock.deadline, time.monotonic()) + _GRACE
    choice = rule.choose(Task(rule, instance, shares, request, clock, last_moment))
    return describe(instance, shares, choice, rule.name, clock)


def describe(instance: Instance, shares: Shares, choice: Choice, rule: str, clock: Clock) -> Result:
    """A choice in the user's names and units, with how each agent fares."""
    profile, selection = instance.profile, choice.selection
    notices = [*instance.notices, *choice.notices]
    if spare := instance.unvalued_goods_that_fit(selection):
        notices.append(f"There is room for more, but nobody rated {listed(spare)} above 0.")
    if not shares.exact:
        notices.append("Time ran out while working out ideal lists, so some shares may be too low.")
    cost: float = int(selection.sum())
    if profile.costs is not None:
        cost = plain(int(to_units(profile.costs[instance.goods[selection]]).sum()) / UNITS_IN_ONE)
    deadline = max(clock.deadline, time.monotonic() + _GRACE)

    def in_order(goods: Mask) -> tuple[str, ...]:
        return instance.names(fair_order(instance, shares.head, goods, deadline))

    selected = in_order(selection)
    rrs_picks = () if choice.rrs_picks is None else instance.names(np.flatnonzero(choice.rrs_picks))
    return Result(
        rule=rule,
        k=instance.k,
        budget=instance.money,
        selected=selected,
        cost=cost,
        status=choice.status,
        gap=choice.gap,
        agents=assess(instance, shares, selection),
        notices=tuple(notices),
        ties=tuple(map(in_order, choice.ties)),
        ties_complete=choice.ties_complete,
        rrs_picks=tuple(name for name in selected if name in rrs_picks),
        more_served=choice.more_served,
        seconds=time.monotonic() - clock.started,
    )


def _checked(request: Request) -> Request:
    check_choice("rule", request.rule, RULES)
    check_choice("scale", request.scale, SCALES)
    check_choice("method", request.method, METHODS)
    ties = whole_number(request.ties, "The number of ties to list")
    if ties > _MOST_TIES:
        raise InputError(f"At most {_MOST_TIES:,} ties can be listed.")
    return replace(request, ties=ties)
