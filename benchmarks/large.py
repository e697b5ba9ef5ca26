"""Real ballots, ten times the usual sizes, and where proofs stop. A process for each solve."""

import multiprocessing
import resource
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor

from benchmarks.cases import Case, made_up, reference, row
from pubgoods import solve

_MADE_UP = [
    ("library", (50, 500, 100), "stars", False),
    ("library", (50, 500, 100), "stars", True),
    ("club", (12, 40, 15), "millions", True),
    ("family, 10× the options", (5, 300, 100), "stars", False),
    ("club, 10× the people", (120, 40, 15), "stars", False),
    ("class, 10× the people", (600, 25, 5), "stars", False),
    ("class, 10× the options", (60, 250, 50), "stars", False),
    ("hall, 10× the people", (3000, 40, 10), "stars", False),
    ("hall", (300, 40, 10), "uniform", False),
    ("city", (50_000, 150, 20), "sparse", False),
    ("city", (50_000, 150, 20), "sparse", True),
]


def main() -> None:
    row(["Grid", "People × options, k", "MNW", "Leximin", "Peak MB"], heading=True)
    for name, case in _cases():
        (mnw, peak), (leximin, other_peak) = (_apart(case, rule) for rule in ("mnw", "leximin"))
        size = f"{case.profile.counts.sum():,} × {len(case.profile.goods):,}, {case.k or 'budget'}"
        row([name, size, mnw, leximin, max(peak, other_peak)])
    if cities := list(reference("real/pabulib")):
        print()
        row(["Pabulib projects", "Files", "Solves proved", "Worst MNW s", "Worst leximin s"], True)
    for least, most in ((0, 20), (21, 31), (32, 999)):
        if group := [case for case in cities if least <= len(case.profile.goods) <= most]:
            results = [[solve(c.profile, rule=rule) for c in group] for rule in ("mnw", "leximin")]
            proved = sum(result.status == "optimal" for each in results for result in each)
            worst = (f"{max(result.seconds for result in each):.2f}" for each in results)
            sizes = sorted(len(case.profile.goods) for case in group)
            row([f"{sizes[0]} to {sizes[-1]}", len(group), f"{proved} of {2 * len(group)}", *worst])


def _cases() -> Iterator[tuple[str, Case]]:
    for case in (*reference("real"), *reference("bench", "library")):
        yield case.name, case
    for name, size, kind, priced in _MADE_UP:
        yield f"{name}, {kind}", made_up(size, kind, priced)


def _apart(case: Case, rule: str) -> tuple[str, int]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(_measure, case, rule).result()


def _measure(case: Case, rule: str) -> tuple[str, int]:
    started = time.perf_counter()
    result = solve(case.profile, case.k, rule)
    words = f"{time.perf_counter() - started:.2f} s"
    if result.status != "optimal":
        if result.more_served:
            words += f", at most {result.more_served:,} more served"
        else:
            words += ", no gap known" if result.gap is None else f", gap {result.gap:.1%}"
        if case.best_known and rule == "leximin":
            worst = min(agent.share for agent in result.agents)
            words += f", {worst / case.best_known:.1%} of best known"
    return words, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
