"""The best selections so far and how much is proved, shared by the engines at work."""

import math
import threading
from dataclasses import dataclass, replace

import numpy as np

from pubgoods.engines.problem import Goal, Problem, Stage
from pubgoods.model.numbers import Ints, Mask


@dataclass(frozen=True, eq=False)
class Incumbent:
    """A snapshot. `leaders` are equally good and in tie-break order; none are known at first."""

    leaders: Mask
    utilities: Ints | None = None
    settled: int = 0
    unserved: int = 0  # how many of those whom the goal must serve first get nothing


class Record:
    """Every selection enters through `offer`, which checks and compares it in integers."""

    def __init__(
        self, problem: Problem, goal: Goal, keep: int = 1, any_will_do: bool = False
    ) -> None:
        self.problem, self.goal, self.keep = problem, goal, keep
        self.incumbent = Incumbent(np.zeros((0, len(problem.costs)), dtype=bool))
        self.any_will_do, self.finished = any_will_do, False
        self.to_serve = goal.to_serve(problem) & (problem.base == 0)
        self.fewest_unserved = 0  # no selection leaves fewer
        self.ties_abound = False
        self.out_of_range = False  # of the numbers in which HiGHS can prove anything
        self._lock = threading.Lock()

    def offer(self, picks: Mask) -> bool:
        """Consider a stack of selections. True if one is better than all before it."""
        problem = self.problem
        utilities = problem.utilities(picks)
        feasible = (picks @ problem.costs <= problem.budget) & (utilities >= problem.floors).all(1)
        if problem.constraints:
            feasible &= problem.constraints.met(picks)
        if not feasible.any():
            return False
        picks, utilities = picks[feasible], utilities[feasible]
        if problem.constraints and problem.unvalued.any():
            picks = problem.constraints.trimmed(picks, problem.unvalued)
        with self._lock:
            old = self.incumbent
            if old.utilities is not None:
                utilities = np.concatenate([utilities, old.utilities[None]])
            best = self.goal.best(utilities)
            improved = bool(best[-1] < len(picks))
            if best[0] < len(picks):
                leaders = picks[best if improved else best[:-1]]
                if len(problem.types.sizes) < len(problem.costs):
                    leaders = problem.types.picks(problem.types.amounts(leaders))
                if not improved:
                    leaders = np.vstack([leaders, old.leaders])
                target = utilities[best[0]] if improved else old.utilities
                plain = self.goal.plainly_settled(utilities[best[0]]) if improved else 0
                settled = max(old.settled, plain)
                unserved = self.unserved(utilities[best[0]])
                self.incumbent = Incumbent(
                    in_order(leaders)[: self.keep], target, settled, unserved
                )
            if self.any_will_do:
                self.finished = True
            return improved

    def settle(self, stage_number: int) -> None:
        """Note that nothing beats the leaders in the aim of that stage."""
        with self._lock:
            settled = max(self.incumbent.settled, stage_number + 1)
            self.incumbent = replace(self.incumbent, settled=settled)

    def unserved(self, utilities: Ints) -> int:
        return int(self.problem.counts @ (self.to_serve & (utilities == 0)))

    def bound_unserved(self, fewest: float) -> None:
        """Note that a selection which serves more than the leaders leaves at least so many."""
        unserved = self.incumbent.unserved
        self.fewest_unserved = max(self.fewest_unserved, math.ceil(min(fewest, unserved)))
        if self.fewest_unserved == unserved > 0 and not self.incumbent.settled:
            self.settle(0)

    def stage(self, incumbent: Incumbent) -> Stage:
        if incumbent.utilities is None:
            return Stage("meet", self.problem.floors, self.problem.floors)
        return self.goal.stage(self.problem, incumbent.utilities, incumbent.settled)


def in_order(selections: Mask) -> Mask:
    """The distinct selections in tie-break order: where two first differ, having the good wins."""
    if len(selections) == 1:
        return selections
    distinct = {row.tobytes(): row for row in selections}
    return np.array([distinct[key] for key in sorted(distinct, reverse=True)])
