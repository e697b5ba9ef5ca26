"""The first layer of a result: the picks, why they are fair, and what could change them."""

import numpy as np

from pubgoods.explain import facts, waits
from pubgoods.explain.facts import Fact, Remark
from pubgoods.explain.payoffs import payoffs_of
from pubgoods.explain.viewpoint import Viewpoint, named
from pubgoods.model.numbers import Mask, plain

_MUCH_MORE = 0.15  # of the ideal
_LONGEST_SCALE = 10


def picks(viewpoint: Viewpoint) -> list[facts.Pick]:
    return [pick(viewpoint, name) for name in viewpoint.result.selected]


def pick(viewpoint: Viewpoint, name: str) -> facts.Pick:
    profile, instance = viewpoint.question.profile, viewpoint.question.instance
    place = profile.goods.index(name)
    column = np.searchsorted(instance.goods, place)
    fans = instance.liked[instance.rows, column]
    may_see = viewpoint.audience.sees_ratings and len(viewpoint.agents) > 1
    cost = np.nan if profile.costs is None else profile.costs[place]
    return facts.Pick(
        name,
        cost=None if np.isnan(cost) else viewpoint.money(plain(cost)),
        tags=profile.tags[place] if profile.tags else (),
        is_included=bool(instance.included[column]),
        fans=viewpoint.people(fans) if may_see and fans.any() else None,
        is_for_everyone=may_see and bool(fans.all()),
        is_for_you=viewpoint.me is not None and bool(fans[viewpoint.me]),
    )


def spent(viewpoint: Viewpoint) -> facts.Spent | None:
    result = viewpoint.result
    if result.budget is None or not result.selected:
        return None
    return facts.Spent(viewpoint.money(result.cost), viewpoint.money(result.budget))


def why_fair(viewpoint: Viewpoint) -> list[Fact]:
    """One thing about the group, and at most one more."""
    if not viewpoint.agents:
        return [nothing_to_pick(viewpoint)]
    if viewpoint.payoffs.counts.sum() == 1:
        return []
    if turn := turn_given(viewpoint):
        return [turn]
    missing = ~viewpoint.likes(viewpoint.result.selected)
    if missing.all():
        return [Remark.NOBODY_LIKES_A_PICK]
    lead: Fact = facts.SomeLikeAPick(int(viewpoint.payoffs.counts.sum()), viewpoint.people(missing))
    if not missing.any():
        best = _best_ratings(viewpoint, viewpoint.result.selected, ~missing)
        lead = facts.AllLikeAPick(min(best, default=None))
    reason = _leaning(viewpoint) or _owed(viewpoint, missing) or _sum_leaves_out(viewpoint, missing)
    return [lead, *filter(None, [reason])]


def turn_given(viewpoint: Viewpoint) -> Fact | None:
    turns = [turn.agent for turn in viewpoint.question.instance.turns]
    if not turns:
        return None
    return facts.TurnGiven(viewpoint.people(np.isin(np.arange(len(viewpoint.agents)), turns)))


def nothing_to_pick(viewpoint: Viewpoint) -> Remark:
    instance = viewpoint.question.instance
    if instance.k == 0:
        return Remark.NO_PLACES
    if not len(instance.offered):
        return Remark.ALL_LEFT_OUT
    if not len(instance.goods):
        return Remark.ALL_TOO_DEAR
    if (instance.profile.values[:, instance.offered] > 0).any():
        return Remark.ALL_RATED_TOO_DEAR
    return Remark.NOTHING_RATED


def waiting(viewpoint: Viewpoint) -> facts.Waiting | None:
    """Not while all waits are of this round alone: who misses out is said already."""
    instance, waited = viewpoint.question.instance, _waits(viewpoint)
    if not viewpoint.audience.sees_ratings or max(waited.values(), default=0) < 2:
        return None
    return waits.waiting(waited, instance.people, instance.k, may_name=True)


def doubts(viewpoint: Viewpoint) -> list[Fact]:
    """A tie, or that the answer is not proved; and, to who can mend it, who was not counted."""
    found: list[Fact | None] = [tie(viewpoint)]
    if viewpoint.result.status == "time_limit":
        found.append(Remark.NOT_PROVED)
    if viewpoint.audience.sees_ratings:
        found.append(not_counted(viewpoint))
    return list(filter(None, found))


def tie(viewpoint: Viewpoint) -> Fact | None:
    found = viewpoint.explanation.tie if viewpoint.agents else None
    if found is None or (found.complete and not found.others):
        return None
    if not found.others:
        return Remark.MAYBE_A_TIE
    return facts.Tied(viewpoint.swap(found.others[0]), found.broken_by)


def not_counted(viewpoint: Viewpoint) -> facts.NotCounted | None:
    """Those who value nothing that could be picked."""
    profile, instance = viewpoint.question.profile, viewpoint.question.instance
    idle = np.setdiff1d(np.arange(len(profile.agents)), instance.agents)
    if not len(idle) or not viewpoint.agents:
        return None
    names = [profile.agents[agent] for agent in idle]
    return facts.NotCounted(named(names, profile.counts[idle], viewpoint.audience.sees_ratings))


def suggestion(viewpoint: Viewpoint) -> Fact | None:
    """The one change that is most worth making, if any."""
    explanation, settings = viewpoint.explanation, viewpoint.question.settings
    if not (viewpoint.agents and viewpoint.audience.sees_ratings):
        return None
    people = viewpoint.question.instance.people
    turns = settings.history.rounds and waits.turns_would_help(
        _waits(viewpoint), people, settings, True
    )
    if turns and viewpoint.audience.can_act:
        return turns
    if explanation.blanks_decide:
        return Remark.BLANKS_DECIDE
    if (
        not viewpoint.audience.can_act
    ):  # nobody should change the rule of a poll on seeing its result
        return None
    lowest = Remark.LOWEST_RATING_DECIDES
    return _leximin_would_help(viewpoint) or (lowest if explanation.lowest_rating_decides else None)


def _waits(viewpoint: Viewpoint) -> dict[str, int]:
    return {agent.name: agent.waited for agent in viewpoint.result.agents}


def _leaning(viewpoint: Viewpoint) -> facts.HistoryHelps | None:
    if not (otherwise := viewpoint.explanation.without_history):
        return None
    helped = viewpoint.payoffs.utilities > payoffs_of(viewpoint.question, otherwise).utilities
    return facts.HistoryHelps(viewpoint.people(helped)) if helped.any() else None


def _owed(viewpoint: Viewpoint, missing: Mask) -> Fact | None:
    people = viewpoint.people(missing)
    if not people.names or not (promised := waits.promises(viewpoint.explanation)):
        return None
    within = np.array([promised.get(name, 0) for name in viewpoint.agents])
    if (within == 1).any():
        return facts.TurnIsNext(viewpoint.people(within == 1))
    return facts.Owed(people, int(within.max()))


def _sum_leaves_out(viewpoint: Viewpoint, missing: Mask) -> facts.SumLeavesOut | None:
    explanation = viewpoint.explanation
    if viewpoint.question.rule.is_baseline or explanation.plain_vote.result.status != "optimal":
        return None
    voted = explanation.plain.selected
    unlucky = ~viewpoint.likes(voted)
    if viewpoint.payoffs.people(unlucky) <= viewpoint.payoffs.people(missing):
        return None
    best = _best_ratings(viewpoint, voted, unlucky & ~missing)
    is_tied = explanation.plain_vote.tied
    return facts.SumLeavesOut(
        viewpoint.people(unlucky & ~missing), max(best, default=0) or None, is_tied
    )


def _best_ratings(viewpoint: Viewpoint, goods: facts.Goods, agents: Mask) -> list[float]:
    """What each gave her best of these, if the reader may know and one number means one thing."""
    settings = viewpoint.question.settings
    if not viewpoint.audience.sees_ratings or viewpoint.is_crowd or settings.blanks != "zero":
        return []
    if settings.ranked:
        return []
    given = np.nan_to_num(viewpoint.ratings(viewpoint.question.ratings.goods))
    tops = given.max(axis=1)
    is_one_scale = 1 < tops.max() <= min(_LONGEST_SCALE, 2 * tops.min()) and not (given % 1).any()
    best = np.nan_to_num(viewpoint.ratings(goods))[agents].max(axis=1, initial=0)
    return list(map(plain, best)) if is_one_scale else []


def _leximin_would_help(viewpoint: Viewpoint) -> facts.LeximinWouldHelp | None:
    now = viewpoint.payoffs
    then = viewpoint.explanation.by_leximin if now.lowest <= 1 - _MUCH_MORE else None
    if then is None or then.lowest < now.lowest + _MUCH_MORE:
        return None
    costs_others = bool((then.utilities < now.utilities).any())
    return facts.LeximinWouldHelp(viewpoint.people(now.worst_off), costs_others)
