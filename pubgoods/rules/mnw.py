"""Maximum Nash welfare: serve the most agents, then maximise the product of their utilities.

It is Pareto optimal, and under k it gives Prop1 and 1/n of RRS (Theorem 16).
"""

import math
from dataclasses import dataclass

import numpy as np

from pubgoods.engines.problem import Problem, Rung, Stage
from pubgoods.engines.relaxation import fill, tighten
from pubgoods.model.numbers import Floats, Ints
from pubgoods.rules.products import sign_of_log


@dataclass(frozen=True, eq=False)
class NashWelfare:
    counts: Ints

    def best(self, utilities: Ints) -> Ints:
        served = (utilities > 0) @ self.counts
        rows = np.flatnonzero(served == served.max())
        logs = np.log(np.maximum(utilities[rows], 1)) @ self.counts
        rows = rows[logs >= logs.max() * (1 - 1e-11)]
        best = [rows[0]]
        for row in rows[1:]:
            ours, theirs = utilities[row], utilities[best[0]]
            differ = ours != theirs
            bases = np.concatenate([ours[differ], theirs[differ]]).tolist()
            exponents = np.concatenate([self.counts[differ], -self.counts[differ]]).tolist()
            sign = sign_of_log(zip(bases, exponents, strict=True))
            if sign > 0:
                best = [row]
            elif sign == 0:
                best.append(row)
        return np.array(best)

    def stage(self, problem: Problem, target: Ints, settled: int) -> Stage:
        served = (Rung(problem.smallest_gains, int(self.counts[target == 0].sum())),)
        if served[0].allowed and settled == 0:
            return Stage("count", target, problem.floors, served)
        return Stage("log", target, problem.floors, served, settled > bool(served[0].allowed))

    def pressure(self, problem: Problem, target: Ints, sharpness: float) -> tuple[Floats, Floats]:
        if target.all():
            return self.counts.astype(float), 1 / target
        rates = 2.5 * sharpness / problem.smallest_gains
        return np.exp(-rates * target) * self.counts.astype(float), rates

    def gap(self, problem: Problem, target: Ints, settled: int, deadline: float) -> float:
        """From the geometric mean to a bound for all selections that serve as many."""
        unserved = np.array([float(self.counts[target == 0].sum())])
        served = self.counts.sum() - unserved[0]
        if not served:
            return 1.0
        least = problem.smallest_gains

        def bound(weights: Floats, total: float) -> float:
            best = np.maximum(np.ceil(1 / np.expm1(weights / self.counts)), least)
            profit = self.counts * np.log(best) - weights * best
            excused, _ = fill(np.maximum(-profit, 0)[None], self.counts.astype(float), unserved)
            return total + float(profit @ (1 - excused[0]))

        most = tighten(
            problem, target, lambda u: self.counts / np.maximum(u, least), bound, deadline
        )
        return -math.expm1((self.counts @ np.log(np.maximum(target, 1)) - most) / served)
