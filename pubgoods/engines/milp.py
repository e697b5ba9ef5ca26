"""HiGHS, a stage at a time.

Each run asks for the best selection that is as good as the leaders in the stage's aim and has
not been seen. If there is none, the work is done. HiGHS works in floating point, so what it
returns goes to the record to be checked in integers, and is ruled out of later runs. There is
one variable for each type of good: how many to take.
"""

import contextlib
from collections.abc import Callable

import numpy as np

from pubgoods.engines.problem import GoodTypes, Problem, Stage
from pubgoods.engines.program import TOLERANCE, Interrupted, Program
from pubgoods.engines.record import Record, Standing
from pubgoods.model.numbers import Floats, Ints, Mask

_TIES_BEFORE_TIE_BREAK = 3
_OFFSETS = np.arange(-12, 13)
_FACTORS = np.concatenate([1 + np.geomspace(0.004, 30, 20), 1 / (1 + np.geomspace(0.004, 30, 20))])


def milp(record: Record, deadline: float, should_stop: Callable[[], bool]) -> None:
    """Work until the record is finished, the deadline passes or `should_stop` says so."""
    seen: list[Mask] = []
    with contextlib.suppress(Interrupted):
        ties = 0
        while not record.finished:
            standing = record.standing
            stage = record.stage(standing)
            seen += [row for row in standing.leaders if not any((row == s).all() for s in seen)]
            picks = _next_selection(record, standing, stage, seen, deadline, should_stop)
            if picks is None:
                record.finished = True
                return
            seen.append(picks)
            record.offer(picks[None])
            ties = _draw_conclusion(record, standing, stage, picks, ties)


def _draw_conclusion(record: Record, before: Standing, stage: Stage, picks: Mask, ties: int) -> int:
    """Settle the stage if `picks`, its optimum, shows that. Returns the run of exact ties."""
    problem, now = record.problem, record.standing
    if now.utilities is None or stage.tied or stage.aim == "meet":
        return 0
    utilities = problem.utilities(picks)
    if stage.aim == "count":
        *lower, counted = stage.rungs
        short = [int(problem.counts[u < counted.need].sum()) for u in (utilities, now.utilities)]
        # If everyone has left this level, the stage has to be asked again of a higher one.
        level_stands = short[1] > (lower[-1].allowed if lower else 0)
        if level_stands and short[1] <= short[0]:
            record.settle(before.settled)
        return 0
    tied = len(record.goal.best(np.array([utilities, now.utilities]))) == 2
    # Near ties are beyond HiGHS's precision, so once one shows, all must be listed.
    if not tied or ties < 0:
        return -1
    if ties >= _TIES_BEFORE_TIE_BREAK:
        record.settle(before.settled)
    return ties + 1


def _next_selection(
    record: Record,
    standing: Standing,
    stage: Stage,
    seen: list[Mask],
    deadline: float,
    should_stop: Callable[[], bool],
) -> Mask | None:
    problem, types, program = record.problem, record.problem.types, Program()
    gains = (problem.by_good @ problem.counts)[types.examples] * (stage.aim == "sum")
    shrink = min(1.0, 1e4 / max(gains.max(), 1))
    goods = program.variables(types.sizes, gains * shrink, whole=True)
    scale = max(1, problem.costs.max() / 1e4)
    within_budget = program.constraints(-np.inf, problem.budget / scale + 1e-4)
    program.put(within_budget, goods, problem.costs[types.examples] / scale)
    at_least = _ladder(program, problem, stage, goods)
    if stage.aim == "log":
        at_least = _logs(program, problem, stage, goods)
    elif stage.aim == "sum":
        at_least = float(problem.counts @ (stage.target - problem.base).astype(float)) * shrink
        at_least -= max(0.5 * shrink, TOLERANCE * at_least)
    for picks in seen:
        _rule_out(program, problem, goods, picks)
    if stage.tied and len(standing.leaders) == record.keep:
        _earlier_than(program, types, goods, standing.leaders[-1])

    def picks_in(solution: Floats) -> Mask:
        return types.picks(np.rint(solution[goods]).astype(np.int64))

    solution = program.maximise(
        at_least, deadline, lambda found: record.offer(picks_in(found)[None]), should_stop
    )
    return None if solution is None else picks_in(solution)


def _rule_out(program: Program, problem: Problem, goods: Ints, picks: Mask) -> None:
    """Ask for more of some type than `picks` has; or for less, if it is over the budget."""
    amounts, sizes = problem.types.amounts(picks), problem.types.sizes
    sign, offset = 1, np.zeros_like(sizes)
    if picks @ problem.costs > problem.budget:  # count what is left out instead
        sign, offset, amounts = -1, sizes, sizes - amounts
    none, some = amounts == 0, (amounts > 0) & (amounts < sizes)
    more = program.variables(np.ones(some.sum()), whole=True)
    rows = program.constraints(-offset[some])
    program.put(rows, goods[some], sign)
    program.put(rows, more, -1 - amounts[some])
    at_least_one = program.constraints(1 - offset[none].sum())
    program.put(at_least_one, goods[none], sign)
    program.put(at_least_one, more, 1)


def _utility_rows(program: Program, values: Ints, goods: Ints, lower: Ints) -> tuple[Ints, Floats]:
    """Rows that ask each agent's gain to reach `lower`, and what each was divided by."""
    scale = np.maximum(values.max(axis=1, initial=0) / 1e3, 1)
    # With large numbers, err on the side of letting a selection through.
    rows = program.constraints(lower / scale - np.where(scale > 1, 1e-4, 0))
    agents, columns = np.nonzero(values)
    program.put(rows[agents], goods[columns], values[agents, columns] / scale[agents])
    return rows, scale


def _ladder(program: Program, problem: Problem, stage: Stage, goods: Ints) -> float:
    """The floors and rungs. Returns the objective of the leaders, if the aim is a count."""
    heights = np.maximum.accumulate(
        [np.maximum(stage.floors, problem.base), *(rung.need for rung in stage.rungs)]
    )
    heights -= problem.base
    useful = np.minimum(problem.values[:, problem.types.examples], heights[-1][:, None])
    rows, scale = _utility_rows(program, useful, goods, heights[0])
    at_least, below = -1.0, np.full(len(rows), -1)
    for number, rung in enumerate(stage.rungs):
        counting = stage.aim == "count" and number == len(stage.rungs) - 1
        agents = np.flatnonzero(rung.need > heights[0] + problem.base)
        counts = problem.counts[agents]
        reaches = program.variables(np.ones(len(agents)), counts * counting, whole=True)
        step = (heights[number + 1] - heights[number])[agents]
        program.put(rows[agents], reaches, -step / scale[agents])
        program.put(program.constraints(counts.sum() - rung.allowed), reaches, counts)
        stacked = below[agents] >= 0
        order = program.constraints(np.zeros(stacked.sum()))
        program.put(order, below[agents][stacked], 1)
        program.put(order, reaches[stacked], -1)
        below[agents] = reaches
        if counting:
            at_least = float(counts.sum() - rung.allowed) - 0.5
    return at_least


def _logs(program: Program, problem: Problem, stage: Stage, goods: Ints) -> float:
    """The sum of logs, bounded above by chords between neighbouring whole numbers.

    The chords are dense around the target and exact at it. Returns the target's objective.
    """
    points = np.hstack([stage.target[:, None] + _OFFSETS, stage.target[:, None] * _FACTORS])
    tops = np.maximum(problem.ceilings, 2)[:, None]
    points = np.sort(np.clip(np.floor(np.hstack([points, 0 * tops, tops])), 1, tops - 1), axis=1)
    slopes = np.log1p(1 / points)
    left, right = points[:, :-1], points[:, 1:]
    rise = np.log1p((right - left) / left) - slopes[:, 1:] * (right - left)
    turn = slopes[:, :-1] - slopes[:, 1:]
    corners = np.clip(left + rise / np.where(turn > 0, turn, 1), left, right)
    # Where rounding hides the corner, the later one keeps the steeper chord and the bound.
    corners = np.where(right - left < 1e-5 * left, right, corners)
    corners = np.where(right - left == 1, right, corners)
    ends = np.hstack([np.ones_like(tops), corners, tops])
    lengths = np.diff(ends, axis=1)

    # A served agent's first unit is worth log 1 = 0; the rest is split among the chords.
    served = program.variables(np.ones(len(tops)), whole=True)
    (rung,) = stage.rungs
    program.put(program.constraints(problem.counts.sum() - rung.allowed), served, problem.counts)
    rows, scale = _utility_rows(
        program, problem.values[:, problem.types.examples], goods, -problem.base
    )
    program.put(rows, served, -1 / scale)
    agents, chords = np.nonzero(lengths)
    length = lengths[agents, chords]
    weight = 1e3 / problem.counts.max()
    worth = weight * problem.counts[agents] * slopes[agents, chords] * length
    pieces = program.variables(np.ones(len(agents)), worth)
    program.put(rows[agents], pieces, -length / scale[agents])
    target = weight * float(problem.counts @ np.log(np.maximum(stage.target, 1)))
    return target - weight * TOLERANCE * problem.counts.sum()


def _earlier_than(program: Program, types: GoodTypes, goods: Ints, picks: Mask) -> None:
    """Ask for one good that `picks` lacks, and for all that `picks` has before that good."""
    amounts = types.amounts(picks)
    candidates = np.flatnonzero(types.places == amounts[types.of_good])
    every_good = np.arange(len(picks))
    required = types.amounts(
        (picks & (every_good < candidates[:, None])) | (every_good == candidates[:, None])
    )
    is_first_gain = program.variables(np.ones(len(candidates)), whole=True)
    program.put(program.constraints(1, 1), is_first_gain, 1)
    rows = program.constraints(np.zeros(len(goods)))
    program.put(rows, goods, 1)
    candidate, kind = np.nonzero(required)
    program.put(rows[kind], is_first_gain[candidate], -required[candidate, kind])
