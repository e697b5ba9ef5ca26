"""What we are measured against: the textbook programs on HiGHS, and cvxpy-leximin.

Each rule returns the selection, or None if the time ran out.
"""

import contextlib
import time

import numpy as np

from pubgoods.engines.highs_apart import Runner
from pubgoods.engines.program import Interrupted, Program
from pubgoods.fairness import Shares
from pubgoods.model.instance import Instance
from pubgoods.model.numbers import Floats, Ints, Mask


def _selection(instance: Instance) -> tuple[Program, Ints, Ints]:
    """A program with a variable for each good and one for each utility."""
    program = Program()
    goods = program.variables(np.ones(len(instance.costs)), whole=True)
    utilities = program.variables(instance.values.sum(axis=1))
    unit = np.gcd.reduce(instance.costs)
    program.put(
        program.constraints(-np.inf, instance.budget // unit), goods, instance.costs // unit
    )
    others = instance.constraints.reduced()
    program.put(program.constraints(-np.inf, others.bounds)[:, None], goods, others.weights)
    rows = program.constraints(np.zeros(len(utilities)), 0)
    program.put(rows[:, None], goods, instance.values)
    program.put(rows, utilities, -1)
    return program, goods, utilities


def _run(program: Program, deadline: float) -> Floats | None:
    try:
        return program.maximise(-np.inf, deadline, lambda _: None, lambda: False)
    except Interrupted:
        return None


def most_served(instance: Instance, seconds: float) -> tuple[int, bool]:
    """The first stage alone, on distinct ballots: the most found, and whether that is proved.

    HiGHS gets a process of its own, since on programs this large it overruns its time limit.
    """
    program, goods, utilities = _selection(instance)
    served = program.variables(np.ones(len(utilities)), instance.counts, whole=True)
    rows = program.constraints(np.zeros(len(utilities)))
    program.put(rows, utilities, 1)
    program.put(rows, served, -1)
    deadline = time.monotonic() + seconds
    found: list[Floats] = []
    best = None
    with contextlib.suppress(Interrupted), contextlib.closing(Runner()) as runner:
        best = program.maximise(
            -np.inf, deadline, found.append, lambda: time.monotonic() > deadline, runner.run
        )
    solutions = found if best is None else [best]
    counts = (instance.counts @ (instance.utilities(each[goods] > 0.5) > 0) for each in solutions)
    return int(max(counts, default=0)), best is not None


def mnw(instance: Instance, shares: Shares, seconds: float) -> Mask | None:
    """Serve the most; then bound each log by its chords between neighbouring whole numbers."""
    deadline, counts, most = time.monotonic() + seconds, instance.counts, 0.0
    for stage in ("served", "logs"):
        program, goods, utilities = _selection(instance)
        served = program.variables(np.ones(len(counts)), counts * (stage == "served"), whole=True)
        rows = program.constraints(np.zeros(len(counts)))
        program.put(rows, utilities, 1)
        program.put(rows, served, -1)
        if stage == "logs":
            program.put(program.constraints(most - 0.5), served, counts)
            logs = program.variables(np.log(shares.ideal), counts)
            for agent, ideal in enumerate(shares.ideal):
                points = np.arange(1, ideal + 1, 2)
                slopes = np.log1p(1 / points)
                rows = program.constraints(-np.inf, np.log(points) + slopes * (1 - points))
                program.put(rows, logs[agent], 1)
                program.put(rows, utilities[agent], -slopes)
                program.put(rows, served[agent], slopes)
        if (solution := _run(program, deadline)) is None:
            return None
        most, chosen = float(solution[served] @ counts), solution[goods] > 0.5
    return chosen


def leximin(instance: Instance, shares: Shares, seconds: float) -> Mask | None:
    """Ordered outcomes: for t = 1, 2, … maximise the sum of the t lowest shares, and keep it."""
    deadline, counts = time.monotonic() + seconds, instance.counts
    sums: list[float] = []
    for lowest in range(1, instance.people + 1):
        program, goods, utilities = _selection(instance)
        program.put(program.constraints(shares.rrs), utilities, 1)
        for t in range(1, lowest + 1):
            level = program.variables([1], t * (t == lowest))
            short = program.variables(np.ones(len(counts)), -counts * (t == lowest))
            rows = program.constraints(np.zeros(len(counts)))
            program.put(rows, short, 1)
            program.put(rows, level, -1)
            program.put(rows, utilities, 1 / shares.ideal)
            if t < lowest:
                kept = program.constraints(sums[t - 1] - 1e-6)
                program.put(kept, level, t)
                program.put(kept, short, -counts)
        if (solution := _run(program, deadline)) is None:
            return None
        chosen = solution[goods] > 0.5
        reached = np.repeat(instance.utilities(chosen) / shares.ideal, counts)
        sums.append(float(np.sort(reached)[:lowest].sum()))
    return chosen


def cvxpy_leximin(instance: Instance, shares: Shares) -> Mask:
    """It has no time limit, so run it in a process of its own."""
    import cvxpy
    from cvxpy_leximin import Leximin, Problem

    goods = cvxpy.Variable(len(instance.costs), boolean=True)
    objectives = [values @ goods for values in instance.values / shares.ideal[:, None]]
    limits = [instance.costs @ goods <= instance.budget, instance.values @ goods >= shares.rrs]
    Problem(Leximin(objectives), limits).solve(solver="HIGHS")
    return goods.value > 0.5
