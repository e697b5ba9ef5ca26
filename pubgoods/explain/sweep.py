"""How everyone fares as k or the budget grows. With both, k grows and the budget stays."""

import contextlib
import math
import time
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pubgoods.explain.question import Progress, Question, time_slices
from pubgoods.model import Result
from pubgoods.model.errors import LimitsClash
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.model.numbers import plain

_STEPS = 15


@dataclass(frozen=True)
class Step:
    limit: float
    result: Result
    everyone_served: bool  # counting those who cannot afford anything they like yet


def limits(question: Question) -> list[float]:
    """Where to solve: at the question's own limit, and from the least to all of the goods."""
    offered = question.instance.offered
    included = set(question.instance.names(np.flatnonzero(question.instance.included)))
    if question.k is not None:
        least, most = max(len(included), 1), len(offered)
        close = range(least, least + _STEPS)
        spread = np.linspace(least + _STEPS - 1, max(most, least + _STEPS), 10).round().astype(int)
        return sorted(k for k in {*close, *spread.tolist(), question.k} if least <= k <= most)
    profile, budget = question.profile, question.instance.money
    assert profile.costs is not None and budget is not None
    costs = {profile.goods[good]: float(profile.costs[good]) for good in offered}
    lowest = max(sum(costs[name] for name in included), min(costs.values(), default=0))
    highest = min(sum(costs.values()), max(4 * budget, 4 * lowest))
    step = _round_step(max(highest - lowest, 1e-3) / _STEPS)
    rounds = range(max(math.ceil(lowest / step), 1), math.ceil(highest / step) + 1)
    return sorted({budget, *(plain(min(round(n * step, 4), MAX_NUMBER)) for n in rounds)})


def sweep(question: Question, progress: Progress = None) -> Iterator[Step]:
    """The answer at each of the `limits`, where the quotas allow one, while the time lasts."""
    deadline = time.monotonic() + question.time_limit
    points = limits(question)
    unlimited = question.given(k=len(question.profile.goods), budget=None)
    everyone = len(unlimited.instance.agents)
    slices = time_slices(len(points), question.time_limit, progress)
    for limit, (seconds, overall) in zip(points, slices, strict=True):
        k, budget = (None, limit) if question.k is None else (int(limit), question.budget)
        with contextlib.suppress(LimitsClash):
            result = question.given(k=k, budget=budget).within(seconds).solve(overall)
            yield Step(limit, result, sum(agent.utility > 0 for agent in result.agents) == everyone)
        if time.monotonic() > deadline:
            return


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor >= least)
