"""Running the engines against the clock.

All engines share one record and one tie-break, so it does not matter which of them finishes
first. `auto` starts the search, which ends most solves within milliseconds. If it takes longer,
or meets many ties, a second engine races it on another core. While people are left with nothing,
`cover` gets most of the search's time: at once in a crowd, and otherwise a moment later.
"""

import contextlib
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

import numpy as np

from pubgoods.engines import agent_types, good_types
from pubgoods.engines.cover import cover
from pubgoods.engines.milp import milp
from pubgoods.engines.problem import Goal, Indifferent, Problem
from pubgoods.engines.record import Record, in_order
from pubgoods.engines.search import search
from pubgoods.engines.swaps import swaps
from pubgoods.model import InputError
from pubgoods.model.numbers import Mask

METHODS = ("auto", "search", "milp", "agent-types", "good-types")
TABLES = {"agent-types": agent_types.agent_types, "good-types": good_types.good_types}
_SEARCH_ALONE, _COVER_ALONE = 0.25, 3  # seconds
_SWAPS_SHARE = 0.12  # of the time
_COVER_SHARE, _TIES_SHARE = 0.8, 0.6  # until the first stage is proved, and afterwards
_CROWD_CELLS = 20_000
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
    """The best selections found, in tie-break order; none if none met the floors and limits."""

    selections: list[Mask]
    proved: bool  # that nothing is better, or that nothing meets the floors
    finished: bool  # the tie-break and the list of ties as well
    gap: float | None
    more_served: int | None = None  # at most, if the best leaves someone with nothing


def optimise(
    problem: Problem, goal: Goal, start: Mask, clock: Clock, method: str = "auto", keep: int = 1
) -> Outcome:
    """The best `keep` equally good selections. `start` is a selection to beat."""
    if (plain := _without_search(problem)) is not None:
        return Outcome(plain, True, True, 0.0)
    if problem.constraints and problem.unvalued.all():
        goal = Indifferent()
    record = Record(problem, goal, keep)
    record.offer(start[None, problem.columns])
    _run(record, method, clock)

    finished, incumbent = record.finished, record.incumbent
    if incumbent.utilities is None:
        return Outcome([], finished, finished, None)
    proved = finished or record.stage(incumbent).tied
    soon = time.monotonic() + 0.1
    gap = 0.0 if proved else goal.gap(problem, incumbent.utilities, incumbent.settled, soon)
    leaders = _with_equal_goods_swapped(problem, incumbent.leaders, keep)
    more = 0 if incumbent.settled else incumbent.unserved - record.fewest_unserved
    selections = [problem.widen(picks) for picks in leaders]
    more_served = more if incumbent.unserved and not proved else None
    return Outcome(selections, proved, finished, max(gap, 0.0), more_served)


def find_any(problem: Problem, start: Mask, clock: Clock) -> tuple[Mask | None, bool]:
    """Some selection that meets the floors and limits, or else whether there is surely none."""
    if (plain := _without_search(problem)) is not None:
        return next(iter(plain), None), True
    record = Record(problem, Indifferent(), any_will_do=True)
    record.offer(start[None, problem.columns])
    _run(record, "auto", clock)
    finished, leaders = record.finished, record.incumbent.leaders
    return (problem.widen(leaders[0]), True) if len(leaders) else (None, finished)


def _without_search(problem: Problem) -> list[Mask] | None:
    """The best selection, or an empty list for none, if no choice is left."""
    if problem.constraints:
        return None if len(problem.costs) else []  # with no goods, only a broken row is kept
    if problem.costs.sum() > problem.budget:
        return None
    met = (problem.ceilings >= problem.floors).all()
    return [problem.widen(np.ones(len(problem.costs), dtype=bool))] if met else []


def _run(record: Record, method: str, clock: Clock) -> None:
    if method in TABLES:
        if record.problem.constraints:
            raise InputError(
                f"The {method} method cannot take quotas, or a number together with a budget. "
                "Use the method “auto”."
            )
        _work(TABLES[method](record), clock.running)
        return
    stop, pool, racing = threading.Event(), ThreadPoolExecutor(2), None
    improving, proving = swaps(record), search(record)
    covering = None if method == "milp" else cover(record)
    is_crowd = record.problem.values.size >= _CROWD_CELLS
    cover_due = 0 if is_crowd else _SEARCH_ALONE
    began, improving_time, covering_time = time.monotonic(), 0.0, 0.0
    # With this many goods to a type, the search has no chance alone.
    at_once = method == "milp" or len(record.problem.costs) > 20 * len(record.problem.types.sizes)
    try:
        while not record.finished and clock.running():
            now = time.monotonic()
            if racing and racing.done():
                racing.result()
            if method == "milp" and racing and (record.out_of_range or racing.done()):
                method = "search"  # HiGHS can prove nothing here, so the exact engines must
                pool.submit(_small_table, record, stop.is_set)
            covers = covering and record.incumbent.unserved
            alone_for = _COVER_ALONE if covers and is_crowd else _SEARCH_ALONE
            due = at_once or record.ties_abound or now - began > alone_for
            if due and not racing and method != "search":
                engine = milp if method == "milp" else _second_engine
                racing = pool.submit(engine, record, clock.deadline, stop.is_set)
            share = _TIES_SHARE if record.incumbent.settled else _COVER_SHARE
            if covering and covers and covering_time <= share * (now - began - cover_due):
                covering = None if next(covering, True) else covering
                covering_time += time.monotonic() - now
            elif improving_time <= _SWAPS_SHARE * (now - began):
                next(improving)
                improving_time += time.monotonic() - now
            elif method == "milp":
                time.sleep(0.002)
            else:
                next(proving, None)
    finally:
        stop.set()
        pool.shutdown(wait=False)


def _second_engine(record: Record, deadline: float, should_stop: Callable[[], bool]) -> None:
    _small_table(record, should_stop)
    if np.count_nonzero(record.problem.values) <= _MOST_MILP_ENTRIES:
        milp(record, deadline, should_stop)


def _small_table(record: Record, should_stop: Callable[[], bool]) -> None:
    """One of the paper's tables, if it is small."""
    problem = record.problem
    agents, goods = problem.values.shape
    if problem.constraints:
        return
    with contextlib.suppress(InputError):  # a table that turns out too large
        if good_types.table_size(problem) * (agents + 10) <= 5e6:
            _work(good_types.good_types(record), lambda: not should_stop())
        elif agents <= 3 and agent_types.table_size(problem) * goods <= 1e8:
            _work(agent_types.agent_types(record), lambda: not should_stop())


def _work(steps: Iterator[None], may_go_on: Callable[[], bool]) -> None:
    for _ in steps:
        if not may_go_on():
            return


def _with_equal_goods_swapped(problem: Problem, leaders: Mask, keep: int) -> Mask:
    """The engines take the earlier of two equal goods; taking the later one is a tie."""
    found = {picks.tobytes(): picks for picks in leaders}
    waiting = list(leaders)
    while waiting and len(found) < keep:
        picks = waiting.pop()
        room = problem.budget - picks @ problem.costs
        for leaving in np.flatnonzero(picks)[::-1]:
            alike = (problem.kinds == problem.kinds[leaving]) & ~picks
            for entering in np.flatnonzero(
                alike & (problem.costs <= room + problem.costs[leaving])
            ):
                swapped = picks.copy()
                swapped[[leaving, entering]] = False, True
                is_new = len(found) < keep and swapped.tobytes() not in found
                if is_new and (not problem.constraints or problem.constraints.met(swapped)):
                    found[swapped.tobytes()] = swapped
                    waiting.append(swapped)
    return in_order(np.array(list(found.values())))
