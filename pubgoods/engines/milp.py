"""HiGHS, a stage at a time.

Each run asks for the best selection that is as good as the leaders in the stage's aim and has
not been seen. If there is none, the work is done. HiGHS works in floating point, so what it
returns goes to the record to be checked in integers, and is ruled out of later runs. What it
does not return proves something only if the program is in range: see `program.py`.
"""

import contextlib
from collections.abc import Callable

import numpy as np

from pubgoods.engines.formulation import Formulation
from pubgoods.engines.highs_apart import Runner
from pubgoods.engines.problem import Stage
from pubgoods.engines.program import Interrupted
from pubgoods.engines.record import Record
from pubgoods.model.numbers import Floats, Ints, Mask

_TIES_BEFORE_TIE_BREAK = 3


def milp(record: Record, deadline: float, should_stop: Callable[[], bool]) -> None:
    """Work until the record is finished, the deadline passes or `should_stop` says so."""
    seen: list[Mask] = []
    no_better: list[Ints] = []  # the utilities of optima that did not beat the leaders
    with contextlib.suppress(Interrupted), contextlib.closing(Runner()) as runner:
        while not record.finished:
            incumbent = record.incumbent
            stage = record.stage(incumbent)
            seen += [row for row in incumbent.leaders if not any((row == s).all() for s in seen)]
            asked = Formulation(record.problem, stage)
            for known in seen:
                asked.rule_out(known)
            if stage.tied and len(incumbent.leaders) == record.keep:
                asked.earlier_than(incumbent.leaders[-1])
            ties_abound = not stage.tied and len(no_better) >= _TIES_BEFORE_TIE_BREAK
            only_better = ties_abound and stage.aim == "log"
            if only_better:
                for utilities in np.unique(no_better, axis=0):
                    asked.more_even_than(utilities)
            believed = asked.in_range()
            record.out_of_range |= not believed

            def offer(solution: Floats, asked: Formulation = asked) -> None:
                record.offer(asked.picks(solution)[None])

            best = asked.program.maximise(asked.at_least, deadline, offer, should_stop, runner.run)
            if best is None and not believed:
                return
            if best is None and only_better:
                record.settle(incumbent.settled)
            elif best is None:
                record.finished = True
            else:
                offer(best)
                seen.append(asked.picks(best))
                utilities = record.problem.utilities(seen[-1])
                if believed and _settles(record, stage, utilities, ties_abound):
                    record.settle(incumbent.settled)
                if (
                    stage.aim in ("log", "sum")
                    and record.incumbent.utilities is incumbent.utilities
                ):
                    no_better.append(utilities)


def _settles(record: Record, stage: Stage, optimum: Ints, ties_abound: bool) -> bool:
    """Whether to close the stage, given the utilities of its optimum.

    A sum of logs is never closed this way, since two can differ by less than HiGHS sees.
    """
    counts, leading = record.problem.counts, record.incumbent.utilities
    if leading is None or stage.tied:
        return False
    if stage.aim == "sum":
        return ties_abound and bool(counts @ optimum <= counts @ leading)
    if stage.aim != "count":
        return False
    *lower, counted = stage.rungs
    short_in_optimum, ours = (int(counts[u < counted.need].sum()) for u in (optimum, leading))
    # If everyone has left this level, the stage has to be asked again of a higher one.
    return (lower[-1].allowed if lower else 0) < ours <= short_in_optimum
