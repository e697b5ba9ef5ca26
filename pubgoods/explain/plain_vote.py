"""The plain vote at its best: of the selections with the most points, the kindest."""

from dataclasses import dataclass, replace

import numpy as np

from pubgoods.engines.problem import Problem
from pubgoods.engines.run import optimise
from pubgoods.explain.question import Progress, Question
from pubgoods.model import Result
from pubgoods.rules import BASELINE
from pubgoods.rules.leximin import Leximin
from pubgoods.solving import start_clock


@dataclass(frozen=True)
class PlainVote:
    result: Result
    tied: bool  # another selection has as many points
    sure: bool  # proved to have the most points, and to be the kindest that does


def plain_vote(question: Question, seconds: float, progress: Progress = None) -> PlainVote:
    """Kindest means leximin by share of the ideal. The marks and limits are the question's."""
    asked = question.under(BASELINE, seconds / 2)
    first = asked.solve(progress, ties=1)
    if not first.ties:
        return PlainVote(first, False, first.ties_complete)
    instance = asked.instance
    start = instance.selection(first.selected)
    sums = instance.counts @ instance.values.astype(float)
    if sums.sum() >= 2**53:
        return PlainVote(first, True, False)

    # One more agent values what everyone does together, and must get the most that there is.
    everyone = sums.astype(np.int64)
    most = max(int(everyone @ start), 1)
    problem = Problem.of(instance, np.zeros_like(instance.counts))
    problem = replace(
        problem,
        values=np.vstack([problem.values, everyone[problem.columns]]),
        counts=np.append(problem.counts, 1),
        base=np.append(problem.base, everyone @ problem.settled_in),
        floors=np.append(problem.floors, everyone @ start),
    )
    goal = Leximin(problem.counts, np.append(asked.shares.ideal, most))
    outcome = optimise(problem, goal, start, start_clock(seconds / 2, progress))
    fairest = asked.describe(instance.names(np.flatnonzero(outcome.selections[0])), BASELINE.name)
    other = next(each for each in (first.selected, *first.ties) if {*each} != {*fairest.selected})
    result = replace(fairest, status=first.status, gap=first.gap, ties=(other,))
    return PlainVote(result, True, outcome.proved)
