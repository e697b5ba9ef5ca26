"""From family to hall size: the whole `solve` call beside the textbook programs."""

import importlib.util
import multiprocessing
import time
import tracemalloc
from multiprocessing.connection import Connection
from statistics import geometric_mean

import numpy as np

from benchmarks import textbook
from benchmarks.cases import EVERYDAY, Case, everyday, made_up, row
from pubgoods import solve
from pubgoods.explain.question import Question
from pubgoods.settings import Settings

CAP = 10  # seconds


def main() -> None:
    solve(made_up(EVERYDAY["family"], "stars").profile, 3, method="milp")  # imports HiGHS
    heads = ["Size", "Rule", "Grids", "Proved", "Mean ms", "Worst ms", "Peak MB"]
    row([*heads, "Textbook ms", "Capped", "Speed-up", "cvxpy-leximin"], heading=True)
    ratios: dict[str, list[float]] = {"mnw": [], "leximin": []}
    for name, size in EVERYDAY.items():
        cases = everyday(name)
        for rule, all_ratios in ratios.items():
            ours, textbook_time, proved, peaks = zip(
                *(_measure(case, rule) for case in cases), strict=True
            )
            speed_ups = [slow / quick for slow, quick in zip(textbook_time, ours, strict=True)]
            all_ratios += speed_ups
            times = (f"{1000 * s:,.0f}" for s in (geometric_mean(ours), max(ours)))
            against = (
                f"{1000 * geometric_mean(textbook_time):,.0f}",
                textbook_time.count(CAP),
                f"{geometric_mean(speed_ups):,.0f}×",
            )
            other = _against_cvxpy(cases[0], ours[0]) if rule == "leximin" else ""
            label = "{} {} × {}, {}".format(name, *size)
            row(
                [label, rule, len(cases), sum(proved), *times, f"{max(peaks):.1f}", *against, other]
            )
    for rule, speed_ups in ratios.items():
        print(f"\n{rule}: {geometric_mean(speed_ups):,.0f}× over {len(speed_ups)} grids")


def _measure(case: Case, rule: str) -> tuple[float, float, bool, float]:
    """As `race`, with our peak of allocated MB."""
    figures = race(case, rule)
    tracemalloc.start()  # it slows Python down, so it gets a run of its own
    solve(case.profile, case.k, rule, time_limit=2)
    peak = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    return *figures, peak


def race(case: Case, rule: str) -> tuple[float, float, bool]:
    """Our seconds, the textbook's, and whether we proved it."""
    started = time.perf_counter()
    result = solve(case.profile, case.k, rule, budget=case.budget)
    ours = time.perf_counter() - started

    question = Question(case.profile, Settings(rule=rule)).given(k=case.k, budget=case.budget)
    instance, shares = question.instance, question.shares
    started = time.perf_counter()
    chosen = getattr(textbook, rule)(instance, shares, CAP)
    textbook_time = CAP if chosen is None else min(time.perf_counter() - started, CAP)
    if chosen is not None:
        verdict = question.compare(result.selected, instance.names(np.flatnonzero(chosen)))
        if verdict:
            print(f"({case.name}: our selection is {'better' if verdict > 0 else 'WORSE'})")
    return ours, textbook_time, result.status == "optimal"


def _against_cvxpy(case: Case, ours: float) -> str:
    if not importlib.util.find_spec("cvxpy_leximin"):
        return "not installed"
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_time_cvxpy, args=(case, sender))
    process.start()
    sender.close()
    try:
        receiver.recv()
        seconds = receiver.recv() if receiver.poll(CAP) else None
    except EOFError:
        return "failed"
    finally:
        process.kill()
    return f"over {CAP} s" if seconds is None else f"{seconds:.1f} s ({seconds / ours:,.0f}×)"


def _time_cvxpy(case: Case, sender: Connection) -> None:
    importlib.import_module("cvxpy_leximin")
    question = Question(case.profile, Settings()).given(k=case.k)
    instance, shares = question.instance, question.shares
    sender.send("ready")
    started = time.perf_counter()
    textbook.cvxpy_leximin(instance, shares)
    sender.send(time.perf_counter() - started)
