"""Why a good was not picked: who would lose what they like, with the arithmetic behind it."""

import numpy as np

from pubgoods.explain import facts
from pubgoods.explain.answer import turn_given
from pubgoods.explain.facts import Fact, Remark
from pubgoods.explain.payoffs import Payoffs
from pubgoods.explain.personal import liked_goods
from pubgoods.explain.runner_up import RunnerUp
from pubgoods.explain.viewpoint import Viewpoint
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


def missed(viewpoint: Viewpoint) -> list[str]:
    """The few goods that the reader will ask about: those that she, or the worst off, like best."""
    instance, picked = viewpoint.question.instance, set(viewpoint.result.selected)
    if viewpoint.me is not None:
        goods = liked_goods(viewpoint, viewpoint.me)
    elif viewpoint.audience.sees_ratings and not viewpoint.is_crowd:
        lowest_first = np.argsort(viewpoint.payoffs.shares, kind="stable").tolist()
        each = ([g for g in liked_goods(viewpoint, a) if g not in picked][:1] for a in lowest_first)
        goods = tuple(dict.fromkeys(good for best in each for good in best))
    else:
        fans = instance.counts @ instance.liked
        goods = instance.names(np.argsort(-fans, kind="stable")[: np.count_nonzero(fans)])
    return [good for good in goods if good not in picked][:_MOST_ASKED_ABOUT]


def why_not(viewpoint: Viewpoint, good: str) -> facts.WhyNot:
    lost = viewpoint.explanation.why_not(good)
    if lost.instead is None:
        return facts.WhyNot(good, _cause(viewpoint, lost))
    verdict = None if lost.cause in ("tie", "better") else _verdict(viewpoint, lost.instead)
    swap = viewpoint.swap(lost.instead.selected)
    return facts.WhyNot(
        good, _cause(viewpoint, lost), swap, _moves(viewpoint, lost.instead), verdict
    )


def _cause(viewpoint: Viewpoint, lost: RunnerUp) -> Fact:
    profile, settings = viewpoint.question.profile, viewpoint.question.settings
    if lost.cause == "too dear" and profile.costs is not None:
        return facts.TooDear(viewpoint.money(plain(profile.costs[profile.goods.index(lost.good)])))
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
    if lost.cause == "turn" and (turn := turn_given(viewpoint)):
        is_anothers = any(each.agent != viewpoint.me for each in viewpoint.question.instance.turns)
        return Remark.SOMEONE_ELSES_TURN if viewpoint.me is not None and is_anothers else turn
    return _CAUSES.get(lost.cause) or _who_would_lose(viewpoint, lost.instead)


def _who_would_lose(viewpoint: Viewpoint, then: Payoffs | None) -> Fact:
    """Of the others if any would, and first of those who would be left with nothing they like."""
    assert then
    now = viewpoint.payoffs
    losers = then.utilities < now.utilities
    if not losers.any():
        return Remark.NOBODY_WOULD_LOSE
    is_me = not (losers & viewpoint.others).any()
    losers &= is_me | viewpoint.others
    stranded = losers & ~viewpoint.likes(then.selected)
    for agents in (stranded, losers):
        fans = {good: agents & viewpoint.likes([good]) for good in now.goods_not_in(then)}
        good = max(fans, key=lambda each: now.people(fans[each]))
        if fans[good].any():
            people = None if is_me else viewpoint.people(fans[good])
            return facts.WouldLose(people, good, agents is stranded)
    return facts.WouldGetLess(None if is_me else viewpoint.people(losers))


def _moves(viewpoint: Viewpoint, then: Payoffs) -> tuple[facts.Move, ...]:
    now, points = viewpoint.payoffs, viewpoint.question.instance.points
    shown = np.flatnonzero(then.utilities != now.utilities)
    if not viewpoint.audience.sees_ratings or len(shown) > _MOST_MOVES:
        shown = shown[shown == viewpoint.me]
    return tuple(
        facts.Move(
            None if agent == viewpoint.me else viewpoint.agents[agent],
            points(int(now.utilities[agent])),
            points(int(then.utilities[agent])),
        )
        for agent in shown.tolist()
    )


def _verdict(viewpoint: Viewpoint, then: Payoffs) -> Fact:
    """Why the rule puts the other list lower."""
    question, now = viewpoint.question, viewpoint.payoffs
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
