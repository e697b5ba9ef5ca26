"""Who is waiting for a pick that she likes, and what turns promise her."""

from collections.abc import Mapping

import numpy as np

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.facts import TurnsWouldHelp, Waiting
from pubgoods.explain.viewpoint import named
from pubgoods.rules.turns import patience, queue, rounds_at_most
from pubgoods.settings import Settings

_LONGEST_WORTH_TELLING = 12  # rounds of patience; in a crowd a turn is too far off to speak of
_MOST_LISTED = 6


def turns_are_near(people: int, k: int | None) -> bool:
    return patience(people, k) <= _LONGEST_WORTH_TELLING


def waiting(waits: Mapping[str, int], people: int, k: int | None, may_name: bool) -> Waiting | None:
    longest = sorted((each for each in waits.items() if each[1]), key=lambda each: -each[1])
    if not longest or not turns_are_near(people, k):
        return None
    listed = tuple((name * may_name, wait) for name, wait in longest[:_MOST_LISTED])
    return Waiting(listed, len(longest) - len(listed))


def turns_would_help(
    waits: Mapping[str, int], people: int, settings: Settings, may_name: bool
) -> TurnsWouldHelp | None:
    """For a group that has never chosen whether to take turns."""
    k = settings.limit["k"]
    due = [name for name, wait in waits.items() if wait >= patience(people, k)]
    if settings.turns is not None or not due or not turns_are_near(people, k):
        return None
    return TurnsWouldHelp(named(due, np.ones(len(due), dtype=np.int64), may_name))


def promises(explanation: Explanation) -> dict[str, int]:
    """For each who liked no pick, the rounds within which she will, where that is sure.

    Those who are away are counted as coming back, since fewer people make no wait longer. In an
    anonymous poll the order of the ballots changes, so any equal wait counts as ahead of her.
    """
    question, agents = explanation.question, explanation.result.agents
    instance, history = question.instance, question.settings.history
    may_be_dropped = instance.quotas or instance.included.any() or (instance.places or 0) > 1
    if (
        not question.request.turns
        or may_be_dropped
        or not turns_are_near(instance.people, question.k)
    ):
        return {}
    before = history.waits if history.away else {}
    waits = {name: before.get(name, 0) for name in history.away}
    waits |= {agent.name: agent.waited for agent in agents}
    counts = dict(zip(question.ratings.agents, question.ratings.counts.tolist(), strict=True))
    names = [name for name in counts if name in waits]
    in_order, people = (
        np.array([waits[name] for name in names]),
        sum(map(counts.__getitem__, names)),
    )
    ahead = np.argsort(queue(in_order))
    if explanation.is_anonymous:
        ahead = len(names) - 1 - np.searchsorted(np.sort(in_order), in_order)
    return {
        name: rounds_at_most(waits[name], before_her, people, question.k)
        for name, before_her in zip(names, ahead.tolist(), strict=True)
        if waits[name] and name not in history.away
    }
