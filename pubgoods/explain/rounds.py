"""A round as it really went, to be remembered."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from pubgoods.explain.payoffs import payoffs_of
from pubgoods.explain.plain_vote import plain_vote
from pubgoods.explain.question import Question
from pubgoods.model import InputError
from pubgoods.model.changes import changed
from pubgoods.model.errors import LimitsClash, Message
from pubgoods.model.history import AgentInRound, Round
from pubgoods.model.names import known_goods

_SECONDS = 3


def round_as_played(
    question: Question, picks: Iterable[str], away: Iterable[str], day: str
) -> Round:
    """The group may have set the marks and limits aside, so the picks are held to none of them.

    If they took more than they had planned, ideals are for as much as they took.
    """
    picks, away = tuple(picks), tuple(away)
    if not picks:
        raise InputError(Message("Choose what the group really picked."))
    ratings, settings = question.ratings, question.settings
    places = [ratings.goods.index(name) for name in known_goods(ratings.goods, picks)]
    settings = replace(settings, k=max(settings.k, len(picks))).with_away(away)
    if settings.by_budget and ratings.costs is not None:
        spent = round(float(np.nansum(ratings.costs[places])), 4)
        settings = replace(settings, budget=max(settings.budget or 0, spent))
    planned = Question(changed(ratings, exclude=set(ratings.exclude).difference(picks)), settings)
    free = Question(changed(planned.ratings, include=()), settings).given(quotas=(), turns=False)
    result = free.describe(picks)
    if not result.agents:
        raise InputError(Message("Nobody who was there has rated anything above 0."))
    seconds = min(question.time_limit, _SECONDS)
    try:
        vote = plain_vote(planned, seconds).result.selected
    except LimitsClash:
        vote = plain_vote(free, seconds).result.selected
    plain = free.instance.points(payoffs_of(free, vote).utilities).tolist()
    scores = (
        AgentInRound(agent.name, agent.count, agent.utility, agent.ideal, by_vote, agent.waited)
        for agent, by_vote in zip(result.agents, plain, strict=True)
    )
    return Round(day, picks, tuple(scores), away)
