"""How everyone fares as k or the budget grows. With both, k grows and the budget stays."""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from pubgoods.explain.plain_vote import plain_vote
from pubgoods.explain.question import Progress, Question, time_slices
from pubgoods.model import InputError, Result
from pubgoods.model.errors import LimitsClash
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.model.numbers import plain

_STEPS = 15


@dataclass(frozen=True)
class Step:
    limit: float
    result: Result | None  # None where the limits clash
    unserved: int = 0  # people, counting those who cannot afford anything they like yet

    @property
    def lowest(self) -> float:
        agents = self.result.agents if self.result and not self.unserved else ()
        return min((agent.share for agent in agents), default=0)

    @property
    def egalitarian_score(self) -> tuple[int, float]:
        """In the order of `Payoffs.egalitarian_score`."""
        return -self.unserved, self.lowest

    @property
    def proved(self) -> bool:
        return self.result is None or self.result.status != "time_limit"


def own_limit(question: Question) -> float:
    """The question's value of the limit that grows."""
    if question.k is not None:
        return min(question.k, len(question.instance.offered))
    assert question.instance.money is not None
    return question.instance.money


def limits(question: Question) -> list[float]:
    """Where to solve: from the least to all of the goods."""
    offered = question.instance.offered
    included = set(question.instance.names(np.flatnonzero(question.instance.included)))
    if question.k is not None:
        least, most = max(len(included), 1), len(offered)
        close = range(least, least + _STEPS)
        spread = np.linspace(least + _STEPS - 1, max(most, least + _STEPS), 10).round().astype(int)
        return sorted(k for k in {*close, *spread.tolist()} if least <= k <= most)
    profile, budget = question.profile, question.instance.money
    assert profile.costs is not None and budget is not None
    costs = {profile.goods[good]: float(profile.costs[good]) for good in offered}
    lowest = max(sum(costs[name] for name in included), min(costs.values(), default=0))
    highest = min(sum(costs.values()), max(4 * budget, 4 * lowest))
    step = _round_step(max(highest - lowest, 1e-3) / _STEPS)
    rounds = range(max(math.ceil(lowest / step), 1), math.ceil(highest / step) + 1)
    return sorted({plain(min(round(n * step, 4), MAX_NUMBER)) for n in rounds})


def step_at(question: Question, result: Result) -> Step:
    """The step of the question's own limit, from its answer."""
    return _step(own_limit(question), result, _everyone(question))


def sweep(
    question: Question, progress: Progress = None, points: Sequence[float] | None = None
) -> Iterator[Step]:
    """The answer at each limit that there is time for. The plain vote is its kindest."""
    deadline = time.monotonic() + question.time_limit
    points = limits(question) if points is None else points
    everyone = _everyone(question)
    slices = time_slices(len(points), question.time_limit, progress)
    for limit, (seconds, overall) in zip(points, slices, strict=True):
        k, budget = (None, limit) if question.k is None else (int(limit), question.budget)
        asked = question.given(k=k, budget=budget).within(seconds)
        try:
            plain = asked.rule.is_baseline and asked.instance.people
            result = plain_vote(asked, seconds, overall).result if plain else asked.solve(overall)
        except LimitsClash:
            yield Step(limit, None)
        except InputError:  # no list that meets the limits was found in this step's time
            pass
        else:
            yield _step(limit, result, everyone)
        if time.monotonic() > deadline:
            return


def _everyone(question: Question) -> int:
    """The people who count once the limit is large enough."""
    if question.k is not None:
        return question.instance.people
    return question.given(k=len(question.profile.goods), budget=None, quotas=()).instance.people


def _step(limit: float, result: Result, everyone: int) -> Step:
    return Step(limit, result, everyone - sum(a.count for a in result.agents if a.utility))


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor >= least)
