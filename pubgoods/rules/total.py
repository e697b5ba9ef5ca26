"""The plain vote: the largest sum of utilities. It is Pareto optimal and promises no share.

Under k it takes the k goods with the highest totals, so a majority can win every pick:

>>> from pubgoods import Profile, solve
>>> films = Profile([[5, 4, 0], [5, 4, 0], [0, 0, 5]], goods=["Up", "Cars", "Jaws"])
>>> result = solve(films, k=2, rule="total")
>>> sorted(result.selected), [agent.utility for agent in result.agents]
(['Cars', 'Up'], [9, 9, 0])

Reference: this is the utilitarian rule. On 0/1 values it is Approval Voting, as in Lackner and
Skowron, "Multi-Winner Voting with Approval Preferences", Chapter 2.
"""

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
