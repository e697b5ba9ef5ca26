"""Maximum Nash welfare: serve the most agents, then maximise the product of their utilities.

An agent is served if her utility is above 0, and the product is over those who are. The rule is
Pareto optimal, and under k it gives Prop1 and 1/n of RRS. After earlier rounds, it is the product
of head start + utility, and only Pareto optimality is left.

Up and Jaws give 5 × 5 × 3 = 75. Up and Cars have a larger sum, but give 8 × 8 × 1 = 64:

>>> from pubgoods import Profile, solve
>>> films = Profile([[5, 3, 0], [5, 3, 0], [0, 1, 3]], goods=["Up", "Cars", "Jaws"])
>>> result = solve(films, k=2, rule="mnw")
>>> sorted(result.selected), [agent.utility for agent in result.agents]
(['Jaws', 'Up'], [5, 5, 3])

Reference: Garg, Kulkarni and Murhekar, "On Fair and Efficient Allocations of Indivisible Public
Goods", Section 2 and Theorem 16.
"""

import math
from dataclasses import dataclass

import numpy as np

from pubgoods.engines.problem import Goal, Problem, Rung, Stage
from pubgoods.engines.relaxation import fill, tighten
from pubgoods.model.head_start import NO_HEAD_START, HeadStart
from pubgoods.model.numbers import Floats, Ints, Mask
from pubgoods.rules.products import sign_of_log


@dataclass(frozen=True, eq=False)
class NashWelfare(Goal):
    counts: Ints
    head: HeadStart = NO_HEAD_START

    def best(self, utilities: Ints) -> Ints:
        levels = self.head.levels(utilities)
        served = (levels > 0) @ self.counts
        rows = np.flatnonzero(served == served.max())
        logs = self.head.logs(utilities[rows]) @ self.counts
        rows = rows[logs >= logs.max() * (1 - 1e-11)]
        best = [rows[0]]
        for row in rows[1:]:
            challenger, leader = levels[row], levels[best[0]]
            differ = challenger != leader
            bases = np.concatenate([challenger[differ], leader[differ]]).tolist()
            exponents = np.concatenate([self.counts[differ], -self.counts[differ]]).tolist()
            sign = sign_of_log(zip(bases, exponents, strict=True))
            if sign > 0:
                best = [row]
            elif sign == 0:
                best.append(row)
        return np.array(best)

    def to_serve(self, problem: Problem) -> Mask:
        return np.equal(self.head.units, 0)

    def stage(self, problem: Problem, target: Ints, settled: int) -> Stage:
        need = problem.smallest_gains * self.to_serve(problem)
        served = (Rung(need, int(self.counts[target < need].sum())),)
        if served[0].allowed and settled == 0:
            return Stage("count", target, problem.floors, served)
        tied = settled > bool(served[0].allowed)
        return Stage("log", target, problem.floors, served, tied, self.head)

    def pressure(self, problem: Problem, target: Ints, sharpness: float) -> tuple[Floats, Floats]:
        held = target + self.head.units
        if held.all():
            return self.counts.astype(float), 1 / held
        rates = 2.5 * sharpness / problem.smallest_gains
        return np.exp(-rates * held) * self.counts.astype(float), rates

    def gap(self, problem: Problem, target: Ints, settled: int, deadline: float) -> float:
        """From the geometric mean to a bound for all selections that serve as many."""
        least, head = problem.smallest_gains * self.to_serve(problem), self.head
        unserved = np.array([float(self.counts[target < least].sum())])
        served = self.counts.sum() - unserved[0]
        if not served:
            return 1.0

        def bound(weights: Floats, total: float) -> float:
            best = np.maximum(np.ceil(1 / np.expm1(weights / self.counts) - head.units), least)
            profit = self.counts * head.logs(best) - weights * best
            excused, _ = fill(np.maximum(-profit, 0)[None], self.counts.astype(float), unserved)
            return total + float(profit @ (1 - excused[0]))

        def weigh(utilities: Floats) -> Floats:
            return self.counts / (np.maximum(utilities, least) + head.units)

        most = tighten(problem, target, weigh, bound, deadline)
        return -math.expm1((self.counts @ head.logs(target) - most) / served)
