"""Ratings at the edges, each with its settings and some words that Decide must show."""

import numpy as np

from pubgoods import Profile
from pubgoods.settings import Settings
from pubgoods.ui import workspace

TWO = Profile([[5, 0, 2], [0, 5, 2]], ["Ana", "Ben"], ["Up", "Jaws", "Heat"], [3, 3, 2])
AWKWARD = ["a.b[0]", "![x](y) " + "long " * 14, "نور الهدى"]
CROWD = Profile(np.random.default_rng(0).integers(0, 3, (300, 6)), counts=[2] * 300)
EDGES = {
    "one person": (Profile([[1, 2]]), {"k": 1}, "At best, choosing alone: 2."),
    "one option": (Profile([[1], [2]]), {"k": 1}, "for everyone"),
    "k is 0": (TWO, {"k": 0}, "The number to pick is 0"),
    "k too large": (TWO, {"k": 9}, "The 3 picks"),
    "all blank": (Profile([[None, None]]), {}, "Rate some options above 0"),
    "no costs": (Profile([[1]]), {"by_budget": True, "budget": 1}, "What does each cost?"),
    "tiny budget": (TWO, {"by_budget": True, "budget": 1}, "costs more than the budget"),
    "all free": (Profile([[1, 2]], costs=[0, 0]), {"by_budget": True, "budget": 0}, "0 spent of 0"),
    "too many promised": (
        Profile([[1, 2]], include=["Option 1", "Option 2"]),
        {"k": 1},
        "only 1 can",
    ),
    "all left out": (Profile([[1]], exclude=["Option 1"]), {}, "Every option is left out"),
    "nobody served": (
        Profile([[1, 0]], include=["Option 2"]),
        {"k": 1},
        "Points from these picks: 0.",
    ),
    "awkward names": (Profile(np.eye(3), AWKWARD, AWKWARD), {"k": 2}, "![x](y) long"),
    "a crowd": (CROWD, {"k": 2, "rule": "leximin"}, "← worst off"),
}


def work(profile=TWO, **settings):
    return workspace.example(profile, Settings(**settings))
