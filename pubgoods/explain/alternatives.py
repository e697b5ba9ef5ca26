"""The same question under every rule."""

from dataclasses import replace

from pubgoods.explain.plain_vote import plain_vote
from pubgoods.explain.question import Progress, Question, time_slices
from pubgoods.explain.ties import tie
from pubgoods.model import Result
from pubgoods.rules import RULES

_UNSURE = "That it is the kindest of its ties could not be proved."


def refusals(question: Question) -> dict[str, list[str]]:
    """The rules that do not apply to the question, each with what it cannot take."""
    found = {n: rule.refusals(question.instance, question.request) for n, rule in RULES.items()}
    return {name: features for name, features in found.items() if features}


def by_every_rule(question: Question, progress: Progress = None) -> dict[str, Result]:
    """The answer of each rule that applies, within one time limit, with a tie if it has one.

    Of the plain vote's ties, the answer is the kindest.
    """
    rules = [rule for name, rule in RULES.items() if name not in refusals(question)]
    quickest_first = sorted(rules, key=lambda rule: (bool(rule.goal), not rule.is_baseline))
    slices = time_slices(len(rules), question.time_limit, progress)
    results = {}
    _ = question.shares  # worked out once, for all of them
    for rule, (seconds, overall) in zip(quickest_first, slices, strict=True):
        asked = question.under(rule, seconds)
        if rule.is_baseline:
            vote = plain_vote(asked, seconds, overall)
            doubts = (_UNSURE,) if vote.tied and not vote.sure else ()
            result = replace(vote.result, notices=vote.result.notices + doubts)
        else:
            result = asked.solve(overall, ties=1)
        if not rule.goal and (found := tie(asked, result, overall)):
            result = replace(result, ties=found.others)
        results[rule.name] = result
    return {rule.name: results[rule.name] for rule in rules}
