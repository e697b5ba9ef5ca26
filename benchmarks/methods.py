"""Each engine on the grids that the paper's two tables are made for."""

import numpy as np

from benchmarks.cases import row
from pubgoods import InputError, Profile, solve
from pubgoods.engines.run import METHODS


def main() -> None:
    draw = np.random.default_rng(0)
    tastes = draw.integers(0, 21, 200)
    grids = {
        "2 people × 400 options, 150": (draw.integers(0, 6, (2, 400)), 150),
        "2 opposed people × 200, 21": (np.array([tastes, 20 - tastes]), 21),
        "8 people × 3,000 options of 4 types, 100": (
            draw.integers(0, 10, (8, 4))[:, draw.integers(0, 4, 3000)],
            100,
        ),
    }
    row(["Grid, k", "Rule", *METHODS], heading=True)
    for name, (values, k) in grids.items():
        for rule in ("mnw", "leximin"):
            row([name, rule, *(_seconds(Profile(values), k, rule, method) for method in METHODS)])


def _seconds(profile: Profile, k: int, rule: str, method: str) -> str:
    try:
        result = solve(profile, k, rule, method=method)
    except InputError:
        return "refused"
    return f"{result.seconds:.2f} s" if result.status == "optimal" else "not proved"
