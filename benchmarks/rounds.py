"""A solve with eight rounds behind it, beside the same solve with none."""

import time
from statistics import geometric_mean

import numpy as np

from benchmarks.cases import EVERYDAY, Case, everyday, row
from pubgoods import Profile, Result, solve
from pubgoods.model.carry_over import REMEMBERED_ROUNDS


def main() -> None:
    heads = ["Size", "Rule", "Solves", "Proved", "Mean ms", "Worst ms", "Against no history"]
    row(heads, heading=True)
    for name in ("family", "club", "class", "seminar"):
        # One pick a round leaves people far apart; the usual number leaves them close.
        cases = [(case, _past(case, k)) for case in everyday(name) for k in (1, EVERYDAY[name][2])]
        for rule in ("mnw", "leximin"):
            ours, proved = zip(
                *(_timed(case, rule, history) for case, history in cases), strict=True
            )
            plain = geometric_mean(_timed(case, rule, [])[0] for case, _ in cases)
            mean = geometric_mean(ours)
            times = f"{1000 * mean:,.0f}", f"{1000 * max(ours):,.0f}", f"{mean / plain:.1f}×"
            row([name, rule, len(cases), sum(proved), *times])


def _past(case: Case, k: int) -> list[Result]:
    """Rounds under MNW among the same people, each with a random half of the options."""
    draw, profile = np.random.default_rng(0), case.profile
    history: list[Result] = []
    for _ in range(REMEMBERED_ROUNDS):
        half = draw.permutation(len(profile.goods))[::2]
        that_week = Profile(profile.values[:, half], profile.agents)
        history.append(solve(that_week, min(k, len(half) // 2), history=history))
    return history


def _timed(case: Case, rule: str, history: list[Result]) -> tuple[float, bool]:
    started = time.perf_counter()
    result = solve(case.profile, case.k, rule, history=history)
    return time.perf_counter() - started, result.status == "optimal"
