"""A stage as a mixed-integer program, with a variable for each type of good: how many to take."""

import numpy as np

from pubgoods.engines.problem import Problem, Stage
from pubgoods.engines.program import MOST_WEIGHT, TOLERANCE, Program
from pubgoods.model.head_start import NO_HEAD_START, HeadStart
from pubgoods.model.numbers import Floats, Ints, Mask

_OFFSETS = np.arange(-12, 13)
_FACTORS = np.concatenate([1 + np.geomspace(0.004, 30, 20), 1 / (1 + np.geomspace(0.004, 30, 20))])


class Formulation:
    """Its solutions with an objective of `at_least` include all that are as good as the target."""

    def __init__(self, problem: Problem, stage: Stage) -> None:
        self.problem, self.stage, self.program = problem, stage, Program()
        types = problem.types
        self.values = problem.values[:, types.examples]
        gains = (problem.by_good @ problem.counts)[types.examples] * (stage.aim == "sum")
        self._scale = max(1.0, gains.sum() / MOST_WEIGHT)
        self.goods = self.program.variables(types.sizes, gains / self._scale, whole=True)
        self.program.at_most(self.goods, problem.costs[types.examples], types.sizes, problem.budget)
        if problem.constraints:
            self._constraints()
        self.at_least = self._ladder()
        if stage.head:
            self.at_least = self._logs(stage.head)
        elif stage.aim == "sum":
            total = float(problem.counts @ (stage.target - problem.base).astype(float))
            self.at_least = total / self._scale - 0.5

    def in_range(self) -> bool:
        """Whether HiGHS can tell every unit apart, in the rows and in a sum as the objective."""
        return self._scale == 1 and self.program.weights().max() <= MOST_WEIGHT

    def picks(self, solution: Floats) -> Mask:
        return self.problem.types.picks(np.rint(solution[self.goods]).astype(np.int64))

    def rule_out(self, picks: Mask) -> None:
        """Ask for more of some type than `picks` has: what it contains is no better."""
        program, types = self.program, self.problem.types
        amounts = types.amounts(picks)
        none, some = amounts == 0, (amounts > 0) & (amounts < types.sizes)
        more = program.variables(np.ones(some.sum()), whole=True)
        rows = program.constraints(np.zeros(some.sum()))
        program.put(rows, self.goods[some], 1)
        program.put(rows, more, -1 - amounts[some])
        program.put(program.constraints(1), np.append(self.goods[none], more), 1)

    def earlier_than(self, picks: Mask) -> None:
        """Ask for one good that `picks` lacks, and for all that `picks` has before that good."""
        program, types = self.program, self.problem.types
        amounts = types.amounts(picks)
        candidates = np.flatnonzero(types.places == amounts[types.of_good])
        every_good = np.arange(len(picks))
        required = types.amounts(
            (picks & (every_good < candidates[:, None])) | (every_good == candidates[:, None])
        )
        is_first_gain = program.variables(np.ones(len(candidates)), whole=True)
        program.put(program.constraints(1, 1), is_first_gain, 1)
        rows = program.constraints(np.zeros(len(self.goods)))
        program.put(rows, self.goods, 1)
        candidate, kind = np.nonzero(required)
        program.put(rows[kind], is_first_gain[candidate], -required[candidate, kind])

    def more_even_than(self, utilities: Ints) -> None:
        """Ask that, for some j, the j worst off get more in all than they do in `utilities`.

        A larger product needs that, since log is concave, and it is a test in whole numbers.
        It is enough to try each j at which the sorted `utilities` rise. At the first j with the
        largest gain, the j-th lowest is above the level before the rise, and at most the next.
        Only agents with the same head start are ranked together.
        """
        problem, program = self.problem, self.program
        gets = program.variables(problem.ceilings)
        program.put(self._utility_rows(self.values, -problem.base), gets, -1)
        one_holds = program.constraints(1)
        starts = (self.stage.head or NO_HEAD_START).levels(0 * utilities)
        for start in np.unique(starts):
            alike = starts == start
            program.put(one_holds, self._sums(gets[alike], utilities[alike], alike), 1)

    def _sums(self, gets: Ints, utilities: Ints, agents: Mask) -> list[int]:
        """For each j, a variable that can be 1 only if the j worst off of `agents` gain in all."""
        program, counts = self.program, self.problem.counts[agents]
        top, levels, tests = self.problem.largest_utility, np.unique(utilities), []
        for level, following in zip(levels, [*levels[1:], top], strict=True):
            lowest = counts * (utilities <= level).astype(float)
            # The sum of the j lowest is the most, over all bars, of j × bar less the shortfalls.
            holds, bar = program.variables([1, following], whole=True)
            program.put(program.constraints(0), [bar, holds], [1, -1 - level])
            shortfalls = program.variables(np.full(len(counts), top))
            rows = program.constraints(np.zeros(len(counts)))
            for variable, sign in ((shortfalls, 1), (gets, 1), (bar, -1)):
                program.put(rows, variable, sign)
            more = program.constraints(0)
            program.put(more, bar, lowest.sum())
            program.put(more, shortfalls, -counts)
            program.put(more, holds, -1 - lowest @ utilities)
            tests.append(holds)
        return tests

    def _constraints(self) -> None:
        """The other limits; and a good that nobody values must be in a minimum that is just met."""
        program, types, rows = self.program, self.problem.types, self.problem.constraints
        unvalued = np.flatnonzero(self.problem.unvalued[types.examples])
        needed = program.constraints(np.zeros(len(unvalued)))
        program.put(needed, self.goods[unvalued], -1)
        for weights, bound in zip(rows.weights[:, types.examples], rows.bounds, strict=True):
            program.at_most(self.goods, weights, types.sizes, int(bound))
            if (members := weights[unvalued] < 0).any():
                just_met, most = program.variables([1], whole=True), -weights @ types.sizes
                row = program.constraints(bound - most)
                program.put(row, self.goods, weights)
                program.put(row, just_met, -most)
                program.put(needed[members], just_met, types.sizes[unvalued[members]])

    def _utility_rows(self, values: Ints, lower: Ints) -> Ints:
        """Rows that ask each agent's gain to reach `lower`."""
        rows = self.program.constraints(lower)
        agents, columns = np.nonzero(values)
        self.program.put(rows[agents], self.goods[columns], values[agents, columns])
        return rows

    def _ladder(self) -> float:
        """The floors and rungs. Returns the objective of the leaders, if the aim is a count."""
        problem, stage, program = self.problem, self.stage, self.program
        heights = np.maximum.accumulate(
            [np.maximum(stage.floors, problem.base), *(rung.need for rung in stage.rungs)]
        )
        heights -= problem.base
        useful = np.minimum(self.values, heights[-1][:, None])
        rows = self._utility_rows(useful, heights[0])
        at_least, below = -1.0, np.full(len(rows), -1)
        for number, rung in enumerate(stage.rungs):
            counting = stage.aim == "count" and number == len(stage.rungs) - 1
            agents = np.flatnonzero(rung.need > heights[0] + problem.base)
            counts = problem.counts[agents]
            reaches = program.variables(np.ones(len(agents)), counts * counting, whole=True)
            step = (heights[number + 1] - heights[number])[agents]
            program.put(rows[agents], reaches, -step)
            program.put(program.constraints(counts.sum() - rung.allowed), reaches, counts)
            stacked = below[agents] >= 0
            order = program.constraints(np.zeros(stacked.sum()))
            program.put(order, below[agents][stacked], 1)
            program.put(order, reaches[stacked], -1)
            below[agents] = reaches
            if counting:
                at_least = float(counts.sum() - rung.allowed) - 0.5
        return at_least

    def _logs(self, head: HeadStart) -> float:
        """The sum of logs, bounded above by chords between neighbouring whole numbers.

        The chords are dense around the target and exact at it. Returns the target's objective.
        """
        problem, stage, program = self.problem, self.stage, self.program
        points = np.hstack([stage.target[:, None] + _OFFSETS, stage.target[:, None] * _FACTORS])
        tops = np.maximum(problem.ceilings, 2)[:, None]
        ahead = np.broadcast_to(head.units[:, None], tops.shape)
        first = (ahead == 0).astype(np.int64)  # the least utility that has a logarithm
        points = np.clip(np.floor(np.hstack([points, 0 * tops, tops])), first, tops - 1)
        points = np.sort(points, axis=1)
        slopes = np.log1p(1 / (points + ahead))
        left, right = points[:, :-1], points[:, 1:]
        rise = np.log1p((right - left) / (left + ahead)) - slopes[:, 1:] * (right - left)
        turn = slopes[:, :-1] - slopes[:, 1:]
        corners = np.clip(left + rise / np.where(turn > 0, turn, 1), left, right)
        # Where rounding hides the corner, the later one keeps the steeper chord and the bound.
        corners = np.where(right - left < 1e-5 * (left + ahead), right, corners)
        corners = np.where(right - left == 1, right, corners)
        ends = np.hstack([first, corners, tops])
        lengths = np.diff(ends, axis=1)

        # A served agent's first unit is worth log 1 = 0; the rest is split among the chords.
        served = program.variables(np.ones(len(tops)), whole=True)
        (rung,) = stage.rungs
        program.put(
            program.constraints(problem.counts.sum() - rung.allowed), served, problem.counts
        )
        rows = self._utility_rows(self.values, -problem.base)
        program.put(rows, served, -first[:, 0])
        agents, chords = np.nonzero(lengths)
        length = lengths[agents, chords]
        weight = 1e3 / problem.counts.max()
        worth = weight * problem.counts[agents] * slopes[agents, chords] * length
        pieces = program.variables(np.ones(len(agents)), worth)
        program.put(rows[agents], pieces, -length)
        above_nothing = head.logs(stage.target) - head.logs(0 * stage.target)
        target = weight * float(problem.counts @ above_nothing)
        # HiGHS's bounds can be out by a tenth of the tolerance for each unit of each variable.
        return target - TOLERANCE * (
            weight * problem.counts.sum() + len(pieces) + len(problem.costs)
        )
