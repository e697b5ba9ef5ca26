"""How long HiGHS runs on after a cancel: in a process of its own, and if kept in a thread."""

import contextlib
import math
import threading
import time
from unittest import mock

from benchmarks.cases import Case, made_up, row
from pubgoods import solve
from pubgoods.engines import highs_apart

_GRIDS = [
    ((50, 500, 100), "stars", "leximin"),
    ((300, 40, 10), "uniform", "leximin"),
    ((3000, 40, 10), "stars", "mnw"),
]
_CANCEL_AFTER = (0.7, 1.5, 2.5)  # seconds


def main() -> None:
    row(["Grid", "Rule", "Worst ms", "In a thread, worst ms"], heading=True)
    for size, kind, rule in _GRIDS:
        case = made_up(size, kind)
        apart = max(_overrun(case, rule, after) for after in _CANCEL_AFTER)
        with mock.patch.object(highs_apart, "_MOST_ENTRIES_IN_THREAD", math.inf):
            within = max(_overrun(case, rule, after) for after in _CANCEL_AFTER)
        label = "{} × {}, {}, {}".format(*size, kind)
        row([label, rule, f"{1000 * apart:,.0f}", f"{1000 * within:,.0f}"])


def _overrun(case: Case, rule: str, after: float) -> float:
    threads, due = set(threading.enumerate()), time.perf_counter() + after

    def cancel(_: float) -> None:
        if time.perf_counter() > due:
            raise InterruptedError

    with contextlib.suppress(InterruptedError):
        solve(case.profile, case.k, rule, method="milp", progress=cancel)
    cancelled = time.perf_counter()
    for thread in set(threading.enumerate()) - threads:
        thread.join()
    return time.perf_counter() - cancelled
