"""What turns cost in time, and what someone gains by rating only her favourite."""

import time
from statistics import geometric_mean, mean

import numpy as np

from benchmarks.cases import everyday, row
from pubgoods import Profile, Result, solve

_FAMILIES, _WEEKS, _PEOPLE, _OPTIONS = 40, 12, 5, 8


def main() -> None:
    row(["Size", "Rule", "Solves", "Mean ms", "Worst ms", "Against no turns"], heading=True)
    for name in ("family", "club", "class", "seminar"):
        for rule in ("mnw", "leximin"):
            pairs = [_with_and_without(case.profile, case.k, rule) for case in everyday(name)]
            with_turns, without = zip(*pairs, strict=True)
            typical = geometric_mean(with_turns)
            times = f"{1000 * typical:,.0f}", f"{1000 * max(with_turns):,.0f}"
            row([name, rule, len(pairs), *times, f"{typical / geometric_mean(without):.1f}×"])
    print()
    heads = ["Tastes", "Turns", "Families in which it paid", "Her mean share, honest", "Gaming"]
    row([*heads, "The others', honest", "Gaming"], heading=True)
    for tastes in ("random", "four against one"):
        for turns in (False, True):
            honest, gaming = (
                np.array([_season(family, tastes, turns, games) for family in range(_FAMILIES)])
                for games in (False, True)
            )
            paid = f"{(gaming[:, 0] > honest[:, 0]).sum()} of {_FAMILIES}"
            shares = (f"{each[:, who].mean():.0%}" for who in (0, 1) for each in (honest, gaming))
            row([tastes, "on" if turns else "off", paid, *shares])


def _with_and_without(profile: Profile, k: int | None, rule: str) -> tuple[float, float]:
    """Everyone is due, so there are as many turns as there can be. Each time is the best of 3."""
    agents = [
        {"name": name, "count": 1, "utility": 1, "ideal": 2, "waited": len(profile.agents)}
        for name in profile.agents
    ]

    def timed(turns: bool) -> float:
        started = time.perf_counter()
        solve(profile, k, rule, history=[{"agents": agents}], turns=turns)
        return time.perf_counter() - started

    return min(timed(True) for _ in range(3)), min(timed(False) for _ in range(3))


def _season(family: int, tastes: str, turns: bool, games: bool) -> tuple[float, float]:
    """The first person's true mean share, and the others', with one pick from a new list a week."""
    draw = np.random.default_rng(family)
    history: list[Result] = []
    shares = []
    for _ in range(_WEEKS):
        true = draw.integers(1, 6, (_PEOPLE, _OPTIONS))
        if tastes != "random":
            true[1:] = np.clip(6 - true[0] + draw.integers(-1, 2, true[1:].shape), 1, 5)
        given = true.copy()
        if games:
            given[0] = 5 * (np.arange(_OPTIONS) == true[0].argmax())
        profile = Profile(given)
        history.append(solve(profile, 1, history=history, turns=turns))
        shares.append(true[:, profile.goods.index(history[-1].selected[0])] / true.max(axis=1))
    return mean(week[0] for week in shares), mean(week[1:].mean() for week in shares)
