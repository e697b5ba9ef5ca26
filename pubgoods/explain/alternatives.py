"""Other selections for the same question: with one good forced in, tied, or by another rule."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from pubgoods.explain.figures import Change, change
from pubgoods.explain.question import Progress, Question, time_slices
from pubgoods.model import InputError, Result
from pubgoods.rules import RULES


@dataclass(frozen=True)
class Forced:
    result: Result
    change: Change
    verdict: int | None  # as in `Question.compare`; None also if the good was marked to leave out


def why_not(question: Question, result: Result, good: str, progress: Progress = None) -> Forced:
    """The best selection with `good` in it, and how it differs from `result`."""
    include, exclude = (question.overrides.get(mark) or () for mark in ("include", "exclude"))
    asked = question.given(
        include=(*include, good), exclude=tuple(name for name in exclude if name != good)
    )
    try:
        forced = asked.solve(progress)
    except InputError as error:
        why = str(error).replace(
            "The options that must be included", "It and any that must be included"
        )
        raise InputError(f"“{good}” cannot be picked. {why}") from None
    try:
        verdict = question.compare(forced.selected, result.selected)
    except InputError:
        verdict = None
    return Forced(forced, change(result, forced), verdict)


def tie_taken(question: Question, result: Result, names: Iterable[str]) -> Result | None:
    """`result` with the named goods in place of its own, if they are exactly as good."""
    try:
        if question.compare(names, result.selected) != 0:
            return None
    except InputError:  # the list no longer fits the grid or the limit
        return None
    tie = question.describe(names, result.rule)
    return replace(result, selected=tie.selected, cost=tie.cost, agents=tie.agents)


def by_every_rule(question: Question, progress: Progress = None) -> dict[str, Result]:
    """Each rule's answer within one time limit."""
    quickest_first = sorted(RULES, key=["greedy", "total", "mnw", "leximin"].index)
    slices = time_slices(len(RULES), question.time_limit, progress)
    results = {}
    _ = question.shares  # worked out once, for all of them
    for rule, (seconds, overall) in zip(quickest_first, slices, strict=True):
        results[rule] = question.under(rule, seconds).solve(overall)
    return {rule: results[rule] for rule in RULES}
