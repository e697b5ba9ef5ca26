"""The plain vote: the largest sum of utilities. It is Pareto optimal and promises no share."""

from dataclasses import dataclass

import numpy as np

from pubgoods.engines.problem import Goal, Problem, Stage
from pubgoods.engines.relaxation import tighten
from pubgoods.model.numbers import Floats, Ints


@dataclass(frozen=True, eq=False)
class Total(Goal):
    counts: Ints

    def best(self, utilities: Ints) -> Ints:
        wide = int(utilities.max()) * int(self.counts.sum()) >= 2**63
        sums = utilities @ (self.counts.astype(object) if wide else self.counts)
        return np.flatnonzero(sums == sums.max())

    def stage(self, problem: Problem, target: Ints, settled: int) -> Stage:
        return Stage("sum", target, problem.floors, tied=settled > 0)

    def pressure(self, problem: Problem, target: Ints, sharpness: float) -> tuple[Floats, Floats]:
        gentle = np.full(len(target), 0.01 / problem.largest_utility)
        return self.counts.astype(float), gentle

    def gap(self, problem: Problem, target: Ints, settled: int, deadline: float) -> float:
        counts = self.counts.astype(float)
        rounds = 200 if problem.constraints else 1
        most = tighten(problem, target, lambda _: counts, lambda _, sum_: sum_, deadline, rounds)
        return float(1 - counts @ target / most)
