"""A closed poll as a story for a room: one rule after another, and what each changes."""

from collections.abc import Iterator
from dataclasses import dataclass

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.facts import Swap
from pubgoods.explain.payoffs import Payoffs, payoffs_of
from pubgoods.explain.question import time_slices
from pubgoods.explain.ties import tie_taken
from pubgoods.explain.viewpoint import Viewpoint, swap
from pubgoods.model import Result
from pubgoods.rules import BASELINE, RULES

_STORY = (BASELINE.name, "mnw", "leximin")


@dataclass(frozen=True)
class LeftOut:
    """How many like no pick."""

    people: int
    before: int | None = None  # in the step before, where they were more


@dataclass(frozen=True)
class LowestShareRises:
    before: float
    now: float


@dataclass(frozen=True)
class FewerAtTheLowest:
    share: float  # in both steps
    people: int
    before: int


@dataclass(frozen=True)
class GainsAndLosses:
    gain: int
    lose: int


Effect = LeftOut | LowestShareRises | FewerAtTheLowest | GainsAndLosses


@dataclass(frozen=True)
class Step:
    rule: str
    picks: tuple[str, ...]
    is_own: bool  # the poll's result, with its turns and its settled tie
    is_unproved: bool
    # Whether each likes a pick, and her share. Sorted, so that nobody can be followed.
    people: tuple[tuple[bool, float], ...]
    change: Swap | None  # None for the first step
    effect: Effect | None  # None where nothing changed


def rules_in_order(own_rule: str) -> list[str]:
    return list(dict.fromkeys([*_STORY, own_rule]))


def steps(explanation: Explanation, seconds: float) -> Iterator[Step]:
    """For a result with agents. The other rules get the poll's terms, and share the seconds."""
    question, viewpoint = explanation.question, Viewpoint(explanation)
    rules, before = rules_in_order(question.rule.name), None
    slices = iter(time_slices(len(rules) - 1, seconds, None))
    for rule in rules:
        is_own = rule == question.rule.name
        result = (
            explanation.result if is_own else _under(explanation, rule, next(slices)[0], before)
        )
        now = payoffs_of(question, result.selected)
        figures = zip(viewpoint.likes(now.selected).tolist(), now.shares.tolist(), strict=True)
        people = [each for each, n in zip(figures, now.counts, strict=True) for _ in range(n)]
        yield Step(
            rule,
            now.selected,
            is_own,
            result.status == "time_limit",
            tuple(sorted(people, reverse=True)),
            swap(before.selected, now.selected) if before else None,
            _effect(viewpoint, before, now),
        )
        before = now


def _under(explanation: Explanation, rule: str, seconds: float, before: Payoffs | None) -> Result:
    """Of tied lists it takes the one before, so that a tie does not pass for a change."""
    asked = explanation.question.under(RULES[rule], seconds)
    if before is None:
        result, known = explanation.plain_vote.result, explanation.plain
    else:
        result, known = asked.solve(), before
    return tie_taken(asked, result, known.selected) or result


def _effect(viewpoint: Viewpoint, before: Payoffs | None, now: Payoffs) -> Effect | None:
    left_out = now.people(~viewpoint.likes(now.selected))
    if before is None:
        return LeftOut(left_out)
    if now.same_list(before):
        return None
    if left_out < (earlier := before.people(~viewpoint.likes(before.selected))):
        return LeftOut(left_out, earlier)
    if now.lowest > before.lowest:
        return LowestShareRises(before.lowest, now.lowest)
    at_lowest, earlier = now.people(now.worst_off), before.people(before.worst_off)
    if now.lowest == before.lowest and at_lowest < earlier:
        return FewerAtTheLowest(now.lowest, at_lowest, earlier)
    gain, lose = now.utilities > before.utilities, now.utilities < before.utilities
    return GainsAndLosses(now.people(gain), now.people(lose))
