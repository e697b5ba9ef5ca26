"""Why a good was not picked: who would lose what they like, with the arithmetic behind it."""

import numpy as np

from pubgoods.explain import facts
from pubgoods.explain.answer import turn_given
from pubgoods.explain.facts import Fact, Remark
from pubgoods.explain.payoffs import Payoffs
from pubgoods.explain.personal import liked_goods
from pubgoods.explain.runner_up import RunnerUp
from pubgoods.explain.scene import Scene
from pubgoods.model.numbers import plain
from pubgoods.model.tags import labels_of

_MOST_ASKED_ABOUT = 3
_MOST_MOVES = 12
_CAUSES = {
    "left out": Remark.LEFT_OUT,
    "unwanted": Remark.UNWANTED,
    "no room": Remark.NO_ROOM,
    "limits decide": Remark.KEPT_OUT_BY_LIMITS,
    "tie": Remark.LOST_A_TIE,
    "better": Remark.FOUND_TOO_LATE,
}


def missed(scene: Scene) -> list[str]:
    """The few goods that the reader will ask about: those that she, or the worst off, like best."""
    instance, picked = scene.question.instance, set(scene.result.selected)
    if scene.me is not None:
        goods = liked_goods(scene, scene.me)
    elif scene.audience.sees_ratings and not scene.is_crowd:
        lowest_first = np.argsort(scene.payoffs.shares, kind="stable").tolist()
        each = ([g for g in liked_goods(scene, a) if g not in picked][:1] for a in lowest_first)
        goods = tuple(dict.fromkeys(good for best in each for good in best))
    else:
        fans = instance.counts @ instance.liked
        goods = instance.names(np.argsort(-fans, kind="stable")[: np.count_nonzero(fans)])
    return [good for good in goods if good not in picked][:_MOST_ASKED_ABOUT]


def why_not(scene: Scene, good: str) -> facts.WhyNot:
    lost = scene.explanation.why_not(good)
    if lost.instead is None:
        return facts.WhyNot(good, _cause(scene, lost))
    verdict = None if lost.cause in ("tie", "better") else _verdict(scene, lost.instead)
    swap = scene.swap(lost.instead.selected)
    return facts.WhyNot(good, _cause(scene, lost), swap, _moves(scene, lost.instead), verdict)


def _cause(scene: Scene, lost: RunnerUp) -> Fact:
    profile, settings = scene.question.profile, scene.question.settings
    if lost.cause == "too dear" and profile.costs is not None:
        return facts.TooDear(scene.money(plain(profile.costs[profile.goods.index(lost.good)])))
    if lost.cause == "limits":
        labels = labels_of(profile)
        limits = tuple(
            limit
            for limit in settings.limits
            if any(quota["name"] in lost.quotas for quota in limit.quotas(labels))
        )
        return (
            facts.BreaksLimits(limits, settings.currency) if limits else Remark.KEPT_OUT_BY_LIMITS
        )
    if lost.cause == "turn" and (turn := turn_given(scene)):
        is_anothers = any(each.agent != scene.me for each in scene.question.instance.turns)
        return Remark.SOMEONE_ELSES_TURN if scene.me is not None and is_anothers else turn
    return _CAUSES.get(lost.cause) or _who_would_lose(scene, lost.instead)


def _who_would_lose(scene: Scene, then: Payoffs | None) -> Fact:
    """Of the others if any would, and first of those who would be left with nothing they like."""
    assert then
    now = scene.payoffs
    losers = then.utilities < now.utilities
    if not losers.any():
        return Remark.NOBODY_WOULD_LOSE
    is_me = not (losers & scene.others).any()
    losers &= is_me | scene.others
    stranded = losers & ~scene.likes(then.selected)
    for agents in (stranded, losers):
        fans = {good: agents & scene.likes([good]) for good in now.goods_not_in(then)}
        good = max(fans, key=lambda each: now.people(fans[each]))
        if fans[good].any():
            people = None if is_me else scene.people(fans[good])
            return facts.WouldLose(people, good, agents is stranded)
    return facts.WouldGetLess(None if is_me else scene.people(losers))


def _moves(scene: Scene, then: Payoffs) -> tuple[facts.Move, ...]:
    now, points = scene.payoffs, scene.question.instance.points
    shown = np.flatnonzero(then.utilities != now.utilities)
    if not scene.audience.sees_ratings or len(shown) > _MOST_MOVES:
        shown = shown[shown == scene.me]
    return tuple(
        facts.Move(
            None if agent == scene.me else scene.agents[agent],
            points(int(now.utilities[agent])),
            points(int(then.utilities[agent])),
        )
        for agent in shown.tolist()
    )


def _verdict(scene: Scene, then: Payoffs) -> Fact:
    """Why the rule puts the other list lower."""
    question, now = scene.question, scene.payoffs
    reason, rrs = question.rule.reason, question.shares.rrs[question.instance.rows]
    if reason == "order":
        return Remark.OTHERS_CAME_FIRST
    if question.has_floor and (now.utilities >= rrs).all() and (then.utilities < rrs).any():
        return Remark.UNDER_THE_FLOOR
    if reason == "sum":
        return facts.SmallerSum(*(question.instance.points(each.total) for each in (now, then)))
    if question.has_head_starts:
        return Remark.WORSE_WITH_HISTORY
    if then.unserved > now.unserved:
        return facts.MoreGetNothing(now.unserved, then.unserved)
    return Remark.SMALLER_PRODUCT if reason == "product" else Remark.WORSE_FROM_THE_BOTTOM
