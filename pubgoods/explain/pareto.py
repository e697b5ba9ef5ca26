"""Judging a selection that someone else made."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pubgoods.engines.problem import Problem
from pubgoods.engines.run import optimise
from pubgoods.explain.question import Progress, Question
from pubgoods.model import Profile, Result
from pubgoods.model.request import DEFAULT_TIME_LIMIT
from pubgoods.rules.total import Total
from pubgoods.settings import Settings
from pubgoods.solving import start_clock


@dataclass(frozen=True)
class Check:
    """What `check` returns."""

    result: Result  # how everyone fares with the given selection
    pareto_optimal: bool | None  # None if time ran out
    better: Result | None  # a selection that is better for someone and worse for nobody

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON."""
        return {
            "result": self.result.to_dict(),
            "pareto_optimal": self.pareto_optimal,
            "better": self.better and self.better.to_dict(),
        }


def check(
    profile: Profile,
    selected: Iterable[str],
    k: int | None = None,
    *,
    budget: float | None = None,
    include: Iterable[str] | None = None,
    exclude: Iterable[str] | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    blanks: str = "zero",
    quotas: Iterable[Mapping[str, Any]] | None = None,
) -> Check:
    """Judge a selection that someone else made, and test it exactly for Pareto optimality.

    Parameters
    ----------
    profile : Profile
        The ratings.
    selected : list of str
        The goods to judge.
    k, budget, include, exclude, time_limit, blanks, quotas
        As in `solve`.

    Returns
    -------
    Check
        `result` is a `Result` for the selection. `pareto_optimal` is True, False, or None if time
        ran out. `better` is a `Result` that is better for someone and worse for nobody, or None.

    Raises
    ------
    InputError
        For any bad argument, and for a selection that breaks a limit.

    Examples
    --------
    >>> films = Profile([[5, 4, 0], [1, 0, 3]], goods=["Up", "Cars", "Jaws"])
    >>> verdict = check(films, ["Cars"], k=1)
    >>> verdict.pareto_optimal, verdict.better.selected
    (False, ('Up',))
    """
    question = Question(profile, Settings(time_limit=time_limit, blanks=blanks))
    asked = question.given(k=k, budget=budget, include=include, exclude=exclude, quotas=quotas)
    return judge(asked, selected)


def judge(question: Question, selected: Iterable[str], progress: Progress = None) -> Check:
    """A list is beaten exactly when one that takes from nobody has a larger total."""
    clock = start_clock(question.time_limit, progress)
    result = question.describe(selected)
    instance = question.instance
    given = instance.selection(result.selected)
    held = instance.utilities(given)
    outcome = optimise(Problem.of(instance, held), Total(instance.counts), given, clock)
    (best,) = outcome.selections
    if (instance.utilities(best) == held).all():
        return Check(result, True if outcome.proved else None, None)
    return Check(result, False, question.describe(instance.names(np.flatnonzero(best))))
