"""A budget and five quotas, with and without k, beside the textbook programs with the same rows."""

from collections.abc import Iterator
from statistics import geometric_mean
from typing import Any

import numpy as np

from benchmarks.cases import EVERYDAY, Case, made_up, row
from benchmarks.everyday import CAP, race
from pubgoods import Profile, solve


def main() -> None:
    solve(made_up(EVERYDAY["family"], "stars").profile, 3, method="milp")  # imports HiGHS
    heads = ["Size", "Rule", "Grids", "Proved", "Mean ms", "Worst ms"]
    row([*heads, "Textbook ms", "Capped", "Speed-up"], heading=True)
    for name in ("family", "club", "class", "seminar"):
        cases = list(limited(EVERYDAY[name]))
        for rule in ("mnw", "leximin"):
            ours, textbook_times, proved = zip(*(race(case, rule) for case in cases), strict=True)
            mean, textbook_mean = geometric_mean(ours), geometric_mean(textbook_times)
            times = (f"{1000 * seconds:,.0f}" for seconds in (mean, max(ours), textbook_mean))
            against = textbook_times.count(CAP), f"{textbook_mean / mean:,.1f}×"
            row([name, rule, len(cases), sum(proved), *times, *against])


def limited(size: tuple[int, int, int], seeds: int = 2) -> Iterator[Case]:
    """Five overlapping tags of a quarter of the options each, with bounds that bind."""
    _, options, k = size
    for seed in range(seeds):
        for kind in ("stars", "approval"):
            plain = made_up(size, kind, priced=True, seed=seed).profile
            budget = round(0.75 * (plain.budget or 0))
            bounds: list[dict[str, Any]] = [
                *[{"at_most": max(k // 6, 1)}] * 2,
                *[{"at_least": k // 3}] * 2,
                {"budget": budget // 6},
            ]
            draw = np.random.default_rng(seed)
            quotas = [
                {"name": f"Tag {n}", "goods": draw.permutation(plain.goods)[: options // 4]} | bound
                for n, bound in enumerate(bounds)
            ]
            profile = Profile(plain.values, costs=plain.costs, quotas=quotas)
            for number in (None, k):
                yield Case(kind, profile, number, budget=budget)
