"""The price of fairness: the largest total utility for each degree of kindness to the worst-off.

The order is that of `Payoffs.egalitarian_score`, and is about this round alone.
"""

import time
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from pubgoods.engines.problem import Problem, Rung, Stage
from pubgoods.engines.run import Clock, Outcome, optimise
from pubgoods.explain.payoffs import payoffs_of
from pubgoods.explain.question import Progress, Question, overall_progress
from pubgoods.model import Result
from pubgoods.model.numbers import Floats, Ints
from pubgoods.rules.mnw import NashWelfare
from pubgoods.rules.total import Total

_FIRST_PROBES = 6
_UNREACHABLE = Fraction(2)


@dataclass(frozen=True)
class Point:
    unserved: int
    worst_share: Fraction
    units: int  # the total, exactly
    selected: tuple[str, ...]
    proved: bool = False  # that no list is as kind and has a larger total

    @property
    def level(self) -> Fraction:
        """Kindness on one scale: below 0, how many get nothing; above, the lowest share."""
        return self.worst_share - self.unserved


@dataclass(frozen=True)
class Frontier:
    points: tuple[Point, ...]  # by rising kindness, and so by falling total
    complete: bool  # proved to have every point


def point_of(question: Question, selected: Sequence[str]) -> Point:
    """Where any list stands."""
    payoffs = payoffs_of(question, selected)
    if payoffs.unserved:
        return Point(payoffs.unserved, Fraction(0), payoffs.total, payoffs.selected)
    worst = payoffs.agents_with_largest_part(-payoffs.utilities).argmax()
    share = Fraction(int(payoffs.utilities[worst]), int(payoffs.ideals[worst]))
    return Point(0, share, payoffs.total, payoffs.selected)


def frontier(
    question: Question, known: Sequence[Result], progress: Progress = None
) -> Iterator[Frontier]:
    """Ever fuller frontiers, until one is complete or time is up.

    `known` answers give a start, and where several lists share a point, the first known is kept.
    A probe finds the largest total among the lists that are kinder than a bar, and that list's
    own kindness is the next bar. The first bars are spread out, so that a frontier cut short is
    thin rather than one-sided.
    """
    started, instance = time.monotonic(), question.instance
    found: dict[tuple[Fraction, int], Point] = {}

    def note(selected: Sequence[str], proved: bool) -> Fraction:
        point = replace(point_of(question, selected), proved=proved)
        _keep(found, point)
        return point.level

    overall = overall_progress(progress, started, question.time_limit)
    levels = [note(result.selected, False) for result in known]
    bars = deque([Fraction(-instance.people - 1), *_spread(min(levels), max(levels))])
    covered: list[tuple[Fraction, Fraction]] = []
    sure = question.shares.exact
    while bars and (left := started + question.time_limit - time.monotonic()) > 0:
        bar = bars.popleft()
        if any(low <= bar < high for low, high in covered):
            continue
        fairer = [point for point in found.values() if point.level > bar]
        start = max(fairer, key=lambda point: point.units) if fairer else found[max(found)]
        clock = Clock(min(left, question.time_limit / 4), overall)
        outcome = _probe(question, bar, start, clock)
        sure &= outcome.proved
        reached = _UNREACHABLE
        if outcome.selections:
            names = instance.names(np.flatnonzero(outcome.selections[0]))
            level = note(names, outcome.proved)
            if bar < 0 and not fairer and level > bar:
                bars.extend([level, bar])  # the kindest end is known now, and so is a start
                continue
            if level > bar:
                bars.append(reached := level)
        covered.append((bar, reached))
        yield Frontier(_undominated(list(found.values())), False)
    yield Frontier(_undominated(list(found.values())), sure and not bars)


def with_known(question: Question, found: Frontier, known: Sequence[Result]) -> Frontier:
    """The same, with the known lists in place of those that they equal or beat."""
    points: dict[tuple[Fraction, int], Point] = {}
    for point in (*(point_of(question, result.selected) for result in known), *found.points):
        _keep(points, point)
    return replace(found, points=_undominated(list(points.values())))


def _keep(found: dict[tuple[Fraction, int], Point], point: Point) -> None:
    first = found.setdefault((point.level, point.units), point)
    found[point.level, point.units] = replace(first, proved=first.proved or point.proved)


def _spread(low: Fraction, high: Fraction) -> list[Fraction]:
    """The kindest first. Counts and shares are spread apart, each on its own scale."""
    spans = (max(low, Fraction(0)), high), (low, min(high, Fraction(0)))
    return [
        bottom + (top - bottom) * step / _FIRST_PROBES
        for bottom, top in spans
        if bottom < top
        for step in range(_FIRST_PROBES, 0, -1)
    ]


def _probe(question: Question, bar: Fraction, start: Point, clock: Clock) -> Outcome:
    """Of the lists above the bar, the richest. Without one to start from, serve all who can be."""
    instance, ideal = question.instance, question.shares.ideal.astype(object)
    selection = instance.selection(start.selected)
    floors = np.maximum(ideal * bar.numerator // bar.denominator + 1, 0).astype(np.int64)
    problem, allowed = Problem.of(instance, floors), -(bar // 1) - 1
    goal = Total(instance.counts)
    if 0 < allowed < instance.people or (allowed == 0 and start.unserved):
        goal = _TotalServing(instance.counts, allowed if start.unserved <= allowed else None)
    elif allowed == 0:
        problem = replace(problem, floors=np.ones_like(floors))
    return optimise(problem, goal, selection, clock)


@dataclass(frozen=True, eq=False)
class _TotalServing(Total):
    """The largest total that leaves at most `allowed` with nothing; None is as few as can be.

    With a number, the search must start from a selection that keeps to it.
    """

    allowed: int | None

    def best(self, utilities: Ints) -> Ints:
        unserved = np.maximum((utilities == 0) @ self.counts, self.allowed or 0)
        rows = np.flatnonzero(unserved == unserved.min())
        return rows[super().best(utilities[rows])]

    def stage(self, problem: Problem, target: Ints, settled: int) -> Stage:
        if self.allowed is not None:
            served = Rung(problem.smallest_gains, self.allowed)
            return replace(super().stage(problem, target, settled), rungs=(served,))
        stage = NashWelfare(self.counts).stage(problem, target, settled)
        return stage if stage.aim == "count" else replace(stage, aim="sum", head=None)

    def pressure(self, problem: Problem, target: Ints, sharpness: float) -> tuple[Floats, Floats]:
        like = NashWelfare(self.counts) if self.allowed is None else Total(self.counts)
        return like.pressure(problem, target, sharpness)


def _undominated(points: list[Point]) -> tuple[Point, ...]:
    kept: list[Point] = []
    for point in sorted(points, key=lambda p: (p.level, p.units), reverse=True):
        if not kept or point.units > kept[-1].units:
            kept.append(point)
    return tuple(reversed(kept))
