"""The price of fairness: the largest total utility for each worst-off share."""

import time
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from pubgoods.engines.problem import Problem
from pubgoods.engines.run import Clock, optimise
from pubgoods.explain.question import Progress, Question, overall_progress
from pubgoods.model import Result
from pubgoods.model.numbers import Mask
from pubgoods.rules.total import Total

_FIRST_PROBES = 6


@dataclass(frozen=True)
class Point:
    worst_share: Fraction
    total: float
    selected: tuple[str, ...]
    proved: bool  # that no list gives the worst-off as much and has a larger total


@dataclass(frozen=True)
class Frontier:
    points: tuple[Point, ...]  # by rising worst-off share, and so by falling total
    complete: bool  # proved to have every point


def frontier(
    question: Question, known: Sequence[Result], progress: Progress = None
) -> Iterator[Frontier]:
    """Ever fuller frontiers, until one is complete or time is up. `known` answers give a start.

    A probe finds the largest total among the lists whose worst-off share is above a bar, and
    that list's own share is the next bar. The first bars are spread out, so that a frontier
    cut short is thin rather than one-sided.
    """
    started = time.monotonic()
    instance, ideal = question.instance, question.shares.ideal.astype(object)
    found: dict[Point, Mask] = {}

    def note(selection: Mask, proved: bool) -> Fraction:
        utilities = instance.utilities(selection).astype(object)
        lowest = np.argsort(utilities / ideal)[:64]  # floats shortlist, fractions decide
        worst = min(Fraction(utilities[row], ideal[row]) for row in lowest)
        total = float(instance.points(utilities @ instance.counts.astype(object)))
        found[Point(worst, total, instance.names(np.flatnonzero(selection)), proved)] = selection
        return worst

    overall = overall_progress(progress, started, question.time_limit)
    shares = [note(instance.selection(result.selected), False) for result in known]
    span = max(shares) - min(shares)
    spread = (min(shares) + span * step / _FIRST_PROBES for step in range(1, _FIRST_PROBES + 1))
    bars = deque([Fraction(-1), *spread])
    covered: list[tuple[Fraction, Fraction]] = []
    sure = question.shares.exact
    while bars and (left := started + question.time_limit - time.monotonic()) > 0:
        bar = bars.popleft()
        if any(low <= bar < high for low, high in covered):
            continue
        floors = np.maximum(ideal * bar.numerator // bar.denominator + 1, 0).astype(np.int64)
        start = max(found, key=lambda point: (point.worst_share > bar, point.total))
        clock = Clock(min(left, question.time_limit / 4), overall)
        problem = Problem.of(instance, floors)
        outcome = optimise(problem, Total(instance.counts), found[start], clock)
        sure &= outcome.proved
        reached = Fraction(2)
        if outcome.selections:
            reached = note(outcome.selections[0], outcome.proved)
            bars.append(reached)
        covered.append((bar, reached))
        yield Frontier(_undominated(list(found)), False)
    yield Frontier(_undominated(list(found)), sure and not bars)


def _undominated(points: list[Point]) -> tuple[Point, ...]:
    kept: list[Point] = []
    for point in sorted(points, key=lambda p: (p.worst_share, p.total, p.proved), reverse=True):
        if not kept or point.total > kept[-1].total:
            kept.append(point)
    return tuple(reversed(kept))
