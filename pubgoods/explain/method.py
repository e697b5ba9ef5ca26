"""How a result was decided: the rule, each setting that acted, and what they changed."""

from collections.abc import Iterator

import numpy as np

from pubgoods.explain import facts
from pubgoods.explain.answer import not_counted
from pubgoods.explain.facts import Fact, Remark
from pubgoods.explain.viewpoint import Viewpoint, named
from pubgoods.explain.waits import turns_are_near
from pubgoods.model import Result
from pubgoods.model.profile import blanks_notice
from pubgoods.rules.turns import due, patience


def how_decided(viewpoint: Viewpoint) -> list[Fact]:
    if not viewpoint.agents:
        return []
    parts = _rule(viewpoint), _rounds(viewpoint), _limits(viewpoint), small_print(viewpoint)
    return [*(fact for part in parts for fact in part), Remark.CAN_BE_GAMED]


def proof(result: Result) -> facts.Proof:
    """Someone with a head start counts as served, so then the bound on that is not told."""
    has_head_starts = any(agent.earlier for agent in result.agents)
    gap = None if result.more_served else result.gap  # it says nothing of serving more people
    return facts.Proof(result.status, gap, None if has_head_starts else result.more_served)


def small_print(viewpoint: Viewpoint) -> Iterator[Fact]:
    """Who and what was counted how, whatever the rule."""
    question, sees_ratings = viewpoint.question, viewpoint.audience.sees_ratings
    ratings, settings = question.ratings, question.settings
    if blanks := int(np.isnan(question.profile.values).sum()):
        yield Remark.BLANKS_ARE_ZERO if settings.blanks == "zero" else Remark.BLANKS_ARE_HALF
    if settings.lowest_as_zero:
        yield Remark.LOWEST_IS_ZERO
    if away := [at for at, name in enumerate(ratings.agents) if name in settings.history.away]:
        names = [ratings.agents[at] for at in away]
        yield facts.Away(named(names, ratings.counts[away], sees_ratings))
    if not sees_ratings and (idle := not_counted(viewpoint)):
        yield idle
    if not question.shares.exact:
        yield Remark.SHARES_INEXACT
    if sees_ratings:
        yield from (facts.Notice(n) for n in question.profile.notices if n != blanks_notice(blanks))


def _rule(viewpoint: Viewpoint) -> Iterator[Fact]:
    explanation, question = viewpoint.explanation, viewpoint.question
    yield facts.RuleUsed(question.rule.name)
    if question.rule.uses_scale:
        yield facts.ScaleUsed(question.settings.scale)
    yield proof(viewpoint.result)
    if question.has_floor and question.shares.rrs.any():
        is_kept = all(agent.meets["rrs"] for agent in viewpoint.result.agents)
        yield Remark.FLOOR_KEPT if is_kept else Remark.FLOOR_DROPPED
    if not question.rule.is_baseline and explanation.plain_vote.result.status == "optimal":
        is_same = explanation.plain.same_list(viewpoint.payoffs)
        yield (
            Remark.SUM_PICKS_THE_SAME
            if is_same
            else facts.Otherwise("sum", explanation.plain.selected)
        )


def _rounds(viewpoint: Viewpoint) -> Iterator[Fact]:
    question, instance = viewpoint.question, viewpoint.question.instance
    if question.request.turns and (instance.turns or turns_are_near(instance.people, instance.k)):
        yield facts.TurnsTaken(patience(instance.people, instance.k))
    if question.request.turns and len(due(instance)) > len(instance.turns):
        yield Remark.TURN_DROPPED
    if question.has_head_starts:
        yield Remark.HISTORY_COUNTS
    if picks := viewpoint.explanation.without_history:
        yield facts.Otherwise("history", picks)


def _limits(viewpoint: Viewpoint) -> Iterator[Fact]:
    instance, settings = viewpoint.question.instance, viewpoint.question.settings
    goods = np.array(instance.profile.goods, dtype=object)
    if settings.limits:
        yield facts.Limits(settings.limits, settings.currency)
    if picks := viewpoint.explanation.without_limits:
        yield facts.Otherwise("limits", picks)
    listed = (
        facts.Listed("included", instance.names(np.flatnonzero(instance.included))),
        facts.Listed("excluded", tuple(np.delete(goods, instance.offered))),
        facts.Listed("too dear", tuple(goods[np.setdiff1d(instance.offered, instance.goods)])),
        facts.Listed(
            "unwanted", instance.unvalued_goods_that_fit(instance.mask(viewpoint.result.selected))
        ),
    )
    yield from (each for each in listed if each.goods)
