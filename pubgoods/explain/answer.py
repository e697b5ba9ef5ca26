"""The first layer of a result: the picks, why they are fair, and what could change them."""

import numpy as np

from pubgoods.explain import facts, waits
from pubgoods.explain.facts import Fact, Remark
from pubgoods.explain.payoffs import payoffs_of
from pubgoods.explain.scene import Scene, named
from pubgoods.model.numbers import Mask, plain

_MUCH_MORE = 0.15  # of the ideal
_LONGEST_SCALE = 10


def picks(scene: Scene) -> list[facts.Pick]:
    return [pick(scene, name) for name in scene.result.selected]


def pick(scene: Scene, name: str) -> facts.Pick:
    profile, instance = scene.question.profile, scene.question.instance
    place = profile.goods.index(name)
    column = np.searchsorted(instance.goods, place)
    fans = instance.liked[instance.rows, column]
    may_see = scene.audience.sees_ratings and len(scene.agents) > 1
    cost = np.nan if profile.costs is None else profile.costs[place]
    return facts.Pick(
        name,
        cost=None if np.isnan(cost) else scene.money(plain(cost)),
        tags=profile.tags[place] if profile.tags else (),
        is_included=bool(instance.included[column]),
        fans=scene.people(fans) if may_see and fans.any() else None,
        is_for_everyone=may_see and bool(fans.all()),
        is_for_you=scene.me is not None and bool(fans[scene.me]),
    )


def spent(scene: Scene) -> facts.Spent | None:
    result = scene.result
    if result.budget is None or not result.selected:
        return None
    return facts.Spent(scene.money(result.cost), scene.money(result.budget))


def why_fair(scene: Scene) -> list[Fact]:
    """One thing about the group, and at most one more."""
    if not scene.agents:
        return [nothing_to_pick(scene)]
    if scene.payoffs.counts.sum() == 1:
        return []
    if turn := turn_given(scene):
        return [turn]
    missing = ~scene.likes(scene.result.selected)
    if missing.all():
        return [Remark.NOBODY_LIKES_A_PICK]
    lead: Fact = facts.SomeLikeAPick(int(scene.payoffs.counts.sum()), scene.people(missing))
    if not missing.any():
        best = _best_ratings(scene, scene.result.selected, ~missing)
        lead = facts.AllLikeAPick(min(best, default=None))
    reason = _leaning(scene) or _owed(scene, missing) or _sum_leaves_out(scene, missing)
    return [lead, *filter(None, [reason])]


def turn_given(scene: Scene) -> Fact | None:
    turns = [turn.agent for turn in scene.question.instance.turns]
    if not turns:
        return None
    return facts.TurnGiven(scene.people(np.isin(np.arange(len(scene.agents)), turns)))


def nothing_to_pick(scene: Scene) -> Remark:
    instance = scene.question.instance
    if instance.k == 0:
        return Remark.NO_PLACES
    if not len(instance.offered):
        return Remark.ALL_LEFT_OUT
    if not len(instance.goods):
        return Remark.ALL_TOO_DEAR
    if (instance.profile.values[:, instance.offered] > 0).any():
        return Remark.ALL_RATED_TOO_DEAR
    return Remark.NOTHING_RATED


def waiting(scene: Scene) -> facts.Waiting | None:
    """Not while all waits are of this round alone: who misses out is said already."""
    instance, waited = scene.question.instance, _waits(scene)
    if not scene.audience.sees_ratings or max(waited.values(), default=0) < 2:
        return None
    return waits.waiting(waited, instance.people, instance.k, may_name=True)


def doubts(scene: Scene) -> list[Fact]:
    """A tie, or that the answer is not proved; and, to who can mend it, who was not counted."""
    found: list[Fact | None] = [tie(scene)]
    if scene.result.status == "time_limit":
        found.append(Remark.NOT_PROVED)
    if scene.audience.sees_ratings:
        found.append(not_counted(scene))
    return list(filter(None, found))


def tie(scene: Scene) -> Fact | None:
    found = scene.explanation.tie if scene.agents else None
    if found is None or (found.complete and not found.others):
        return None
    if not found.others:
        return Remark.MAYBE_A_TIE
    return facts.Tied(scene.swap(found.others[0]), found.broken_by)


def not_counted(scene: Scene) -> facts.NotCounted | None:
    """Those who value nothing that could be picked."""
    profile, instance = scene.question.profile, scene.question.instance
    idle = np.setdiff1d(np.arange(len(profile.agents)), instance.agents)
    if not len(idle) or not scene.agents:
        return None
    names = [profile.agents[agent] for agent in idle]
    return facts.NotCounted(named(names, profile.counts[idle], scene.audience.sees_ratings))


def suggestion(scene: Scene) -> Fact | None:
    """The one change that is most worth making, if any."""
    explanation, settings = scene.explanation, scene.question.settings
    if not (scene.agents and scene.audience.sees_ratings):
        return None
    people = scene.question.instance.people
    turns = settings.history.rounds and waits.turns_would_help(
        _waits(scene), people, settings, True
    )
    if turns and scene.audience.can_act:
        return turns
    if explanation.blanks_decide:
        return Remark.BLANKS_DECIDE
    if not scene.audience.can_act:  # nobody should change the rule of a poll on seeing its result
        return None
    lowest = Remark.LOWEST_RATING_DECIDES
    return _leximin_would_help(scene) or (lowest if explanation.lowest_rating_decides else None)


def _waits(scene: Scene) -> dict[str, int]:
    return {agent.name: agent.waited for agent in scene.result.agents}


def _leaning(scene: Scene) -> facts.HistoryHelps | None:
    if not (otherwise := scene.explanation.without_history):
        return None
    helped = scene.payoffs.utilities > payoffs_of(scene.question, otherwise).utilities
    return facts.HistoryHelps(scene.people(helped)) if helped.any() else None


def _owed(scene: Scene, missing: Mask) -> Fact | None:
    people = scene.people(missing)
    if not people.names or not (promised := waits.promises(scene.explanation)):
        return None
    within = np.array([promised.get(name, 0) for name in scene.agents])
    if (within == 1).any():
        return facts.TurnIsNext(scene.people(within == 1))
    return facts.Owed(people, int(within.max()))


def _sum_leaves_out(scene: Scene, missing: Mask) -> facts.SumLeavesOut | None:
    explanation = scene.explanation
    if scene.question.rule.is_baseline or explanation.plain_vote.result.status != "optimal":
        return None
    voted = explanation.plain.selected
    unlucky = ~scene.likes(voted)
    if scene.payoffs.people(unlucky) <= scene.payoffs.people(missing):
        return None
    best = _best_ratings(scene, voted, unlucky & ~missing)
    is_tied = explanation.plain_vote.tied
    return facts.SumLeavesOut(
        scene.people(unlucky & ~missing), max(best, default=0) or None, is_tied
    )


def _best_ratings(scene: Scene, goods: facts.Goods, agents: Mask) -> list[float]:
    """What each gave her best of these, if the reader may know and one number means one thing."""
    settings = scene.question.settings
    if not scene.audience.sees_ratings or scene.is_crowd or settings.blanks != "zero":
        return []
    given = np.nan_to_num(scene.ratings(scene.question.ratings.goods))
    tops = given.max(axis=1)
    is_one_scale = 1 < tops.max() <= min(_LONGEST_SCALE, 2 * tops.min()) and not (given % 1).any()
    best = np.nan_to_num(scene.ratings(goods))[agents].max(axis=1, initial=0)
    return list(map(plain, best)) if is_one_scale else []


def _leximin_would_help(scene: Scene) -> facts.LeximinWouldHelp | None:
    now = scene.payoffs
    then = scene.explanation.by_leximin if now.lowest <= 1 - _MUCH_MORE else None
    if then is None or then.lowest < now.lowest + _MUCH_MORE:
        return None
    costs_others = bool((then.utilities < now.utilities).any())
    return facts.LeximinWouldHelp(scene.people(now.worst_off), costs_others)
