"""Seeded grids of the usual sizes, and the reference data where it is present."""

import json
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from pubgoods import Profile, read

EVERYDAY = {
    "family": (5, 30, 10),
    "club": (12, 40, 15),
    "class": (60, 25, 5),
    "seminar": (25, 60, 30),
    "hall": (300, 40, 10),
}


@dataclass(frozen=True)
class Case:
    name: str
    profile: Profile
    k: int | None  # None for the profile's budget
    best_known: float | None = None  # the worst share under leximin
    budget: float | None = None  # beside k


def made_up(size: tuple[int, int, int], kind: str, priced: bool = False, seed: int = 0) -> Case:
    """Tastes in three dimensions plus noise, as stars or approvals; or "uniform" noise alone."""
    people, options, k = size
    draw = np.random.default_rng([seed, *size])
    liking = draw.normal(size=(people, 3)) @ draw.normal(size=(3, options)) / 3**0.5
    liking += draw.normal(0, 0.5, options) + draw.normal(0, 0.7, (people, options))
    kinds: dict[str, Callable[[], Any]] = {
        "stars": lambda: np.clip(np.rint(2.2 + 1.2 * liking), 0, 5),
        "approval": lambda: liking > np.quantile(liking, 0.75),
        "sparse": lambda: liking > np.quantile(liking, 0.94),
        "millions": lambda: np.clip(2.2 + 1.2 * liking, 0, 5).round(8) * 10**6,
        "uniform": lambda: draw.integers(0, 6, (people, options)),
    }
    values = kinds[kind]()
    if not priced:
        return Case(kind, Profile(values), k)
    costs = draw.lognormal(5, 0.6, options).round(2)
    return Case(
        f"{kind}, budget", Profile(values, costs=costs, budget=round(k * costs.mean())), None
    )


def reference(folder: str, prefix: str = "") -> Iterator[Case]:
    if root := os.environ.get("PUBGOODS_REFERENCE_DATA"):
        for line in (
            (Path(root, folder) / "expected.jsonl").read_text(encoding="utf-8").splitlines()
        ):
            entry = json.loads(line)
            if entry["file"].startswith(prefix):
                worst, *_ = entry.get("leximin", {}).get("sorted_shares", [None])
                yield Case(
                    entry["file"], read(Path(root, folder, entry["file"])), entry.get("k"), worst
                )


def everyday(name: str) -> list[Case]:
    """Stars and approvals of that size, under k and under a budget, and its reference grids."""
    kinds = [(kind, priced) for priced in (False, True) for kind in ("stars", "approval")]
    return [*(made_up(EVERYDAY[name], *kind) for kind in kinds), *reference("bench", name)]


def row(cells: Sequence[object], heading: bool = False) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
    if heading:
        print("|---" * len(cells) + "|")
