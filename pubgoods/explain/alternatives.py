"""The same question under every rule."""

from dataclasses import replace

from pubgoods.explain.plain_vote import plain_vote
from pubgoods.explain.question import Progress, Question, time_slices
from pubgoods.explain.ties import tie
from pubgoods.model import Result
from pubgoods.rules import RULES

_UNSURE = "That it is the kindest of its ties could not be proved."


def by_every_rule(question: Question, progress: Progress = None) -> dict[str, Result]:
    """Each rule's answer within one time limit, with a tie if it has one.

    Of the plain vote's ties, the answer is the kindest.
    """
    quickest_first = dict.fromkeys(["greedy", "total", *RULES])
    slices = time_slices(len(RULES), question.time_limit, progress)
    results = {}
    _ = question.shares  # worked out once, for all of them
    for rule, (seconds, overall) in zip(quickest_first, slices, strict=True):
        asked = question.under(rule, seconds)
        if rule == "total":
            vote = plain_vote(asked, seconds, overall)
            doubts = (_UNSURE,) if vote.tied and not vote.sure else ()
            results[rule] = replace(vote.result, notices=vote.result.notices + doubts)
        else:
            results[rule] = asked.solve(overall, ties=1)
        if rule == "greedy" and (found := tie(asked, results[rule], overall)):
            results[rule] = replace(results[rule], ties=found.others)
    return {rule: results[rule] for rule in RULES}
