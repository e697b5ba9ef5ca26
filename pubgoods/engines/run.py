"""Running the engines against the clock.

All engines share one record and one tie-break, so it does not matter which of them finishes
first. `auto` starts the search, which ends most solves within milliseconds, and if that takes
longer lets HiGHS race it on another core.
"""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

import numpy as np

from pubgoods.engines import agent_types, good_types
from pubgoods.engines.milp import milp
from pubgoods.engines.problem import Goal, Problem
from pubgoods.engines.record import Record, in_order
from pubgoods.engines.search import search
from pubgoods.engines.swaps import swaps
from pubgoods.model.numbers import Mask

METHODS = ("auto", "search", "milp", "agent-types", "good-types")
_HEAD_START = 0.06
_MOST_MILP_ENTRIES = 400_000


@dataclass
class Clock:
    """A deadline, and whom to tell how much of the time is gone. Raising there cancels."""

    seconds: float
    progress: Callable[[float], None] | None = None
    started: float = field(default_factory=time.monotonic)
    reported: float = 0.0

    @property
    def deadline(self) -> float:
        return self.started + self.seconds

    def running(self) -> bool:
        gone = time.monotonic() - self.started
        if self.progress and gone > self.reported + 0.15:
            self.reported = gone
            self.progress(min(gone / self.seconds, 1.0))
        return gone < self.seconds


@dataclass(frozen=True)
class Outcome:
    """The best selections found, in tie-break order; none if none met the floors."""

    selections: list[Mask]
    proved: bool  # that nothing is better, or that nothing meets the floors
    finished: bool  # the tie-break and the list of ties as well
    gap: float | None


def optimise(
    problem: Problem, goal: Goal, start: Mask, clock: Clock, method: str = "auto", keep: int = 1
) -> Outcome:
    """The best `keep` equally good selections. `start` is a selection to beat."""
    record = Record(problem, goal, keep)
    if problem.costs.sum() <= problem.budget:
        everything = np.ones(len(problem.costs), dtype=bool)
        met = (problem.ceilings >= problem.floors).all()
        return Outcome([problem.widen(everything)] if met else [], True, True, 0.0)
    record.offer(start[None, problem.columns])
    _run(record, method, clock)

    finished, standing = record.finished, record.standing
    if standing.utilities is None:
        return Outcome([], finished, finished, None)
    proved = finished or record.stage(standing).tied
    gap = 0.0 if proved else goal.gap(problem, standing.utilities, standing.settled, time.monotonic() + 0.1)
    leaders = _with_equal_goods_swapped(problem, standing.leaders, keep)
    return Outcome([problem.widen(picks) for picks in leaders], proved, finished, max(gap, 0.0))


def _run(record: Record, method: str, clock: Clock) -> None:
    problem = record.problem
    tables = {"agent-types": agent_types.agent_types, "good-types": good_types.good_types}
    if method in tables:
        for _ in tables[method](record):
            if not clock.running():
                break
        return
    stop = threading.Event()
    pool = ThreadPoolExecutor(1)
    racing = None
    wants_highs = method == "milp" or (
        method == "auto" and np.count_nonzero(problem.values) <= _MOST_MILP_ENTRIES
    )
    improving = swaps(record)
    proving = _waiting() if method == "milp" else search(record)
    began, improving_time = time.monotonic(), 0.0
    try:
        while not record.finished and clock.running():
            now = time.monotonic()
            if improving_time <= SHARE * (now - began) or not improving_time:
                next(improving)
                improving_time += time.monotonic() - now
            else:
                next(proving, None)
            if wants_highs and not racing and (method == "milp" or now - began > _HEAD_START):
                racing = pool.submit(milp, record, clock.deadline, stop.is_set)
            if racing and racing.done():
                racing.result()
    finally:
        stop.set()
        pool.shutdown(wait=False)

SHARE = 0.1
def _waiting() -> Iterator[None]:
    while True:
        time.sleep(0.002)
        yield


def _with_equal_goods_swapped(problem: Problem, leaders: Mask, keep: int) -> Mask:
    """The engines take the earlier of two equal goods; taking the later one is a tie."""
    found = {picks.tobytes(): picks for picks in leaders}
    waiting = list(leaders)
    while waiting and len(found) < keep:
        picks = waiting.pop()
        room = problem.budget - picks @ problem.costs
        for leaving in np.flatnonzero(picks)[::-1]:
            alike = (problem.kinds == problem.kinds[leaving]) & ~picks
            for entering in np.flatnonzero(alike & (problem.costs <= room + problem.costs[leaving])):
                swapped = picks.copy()
                swapped[[leaving, entering]] = False, True
                if len(found) < keep and swapped.tobytes() not in found:
                    found[swapped.tobytes()] = swapped
                    waiting.append(swapped)
    return in_order(np.array(list(found.values())))
