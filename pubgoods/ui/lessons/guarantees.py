"""Lessons 3 and 4: what the rules promise, and what leximin compares."""

import streamlit as st

from pubgoods.explain.alternatives import by_every_rule
from pubgoods.model import Profile, Result
from pubgoods.theory.alg_greedy import literal_greedy
from pubgoods.theory.frontier import frontier
from pubgoods.ui import answers, edits
from pubgoods.ui.lessons import kit
from pubgoods.ui.plain import say, table
from pubgoods.ui.result_view import draw
from pubgoods.views.charts import rules
from pubgoods.views.words import RULE_WORDS, names

# The rule, the grid, k, and what to notice.
SHORTFALLS = {
    "Nash can miss RRS": (
        "mnw",
        kit.example([[4, 3, 0, 1, 0], [0, 2, 4, 0, 1]]),
        2,
        "3 × 6 beats 4 × 4, so Ana gets 3, where one pick of her own would bring 4.",
    ),
    "Leximin can be costly": (
        "leximin",
        kit.example([[10, 10, 2, 1, 0], [1, 10, 2, 9, 9]]),
        2,
        "Nash gives Ana 20 and Ben 11. To lift Ben to 12, leximin takes Ana down to 12.",
    ),
    "Greedy can waste": (
        "greedy",
        kit.example([[5, 0, 4, 4, 1], [0, 5, 4, 4, 1]]),
        2,
        "Each takes a favourite and gets 5, though two compromises would give both 8.",
    ),
}
_PROMISES = [
    ["Nash: the largest product of points (Theorem 16)", "yes", "yes", "1/n of it"],
    ["Leximin: the worst-off first (Theorem 17)", "yes", "yes", "yes"],
    ["Greedy: own picks, then fillers (Theorem 27)", "no", "yes", "yes"],
]
SCALE_GRID = kit.example([[0, 1, 1], [5, 0, 3]])
_SCALE_NAMES = {
    "raw": "By raw points",
    "rrs": "By multiples of RRS",
    "ideal": "By share of the ideal",
}


def three_rules() -> None:
    table(["Rule, with k ≥ n", "Pareto optimal", "Prop1", "RRS"], _PROMISES, "What is guaranteed")
    case = kit.choice("Example", list(SHORTFALLS), "shortfall")
    rule, start, k, point = SHORTFALLS[case]
    left, right = st.columns([2, 3], gap="large")
    with left:
        profile = kit.live_grid(start, case)
        results = answers.computed(kit.asked(profile, k), "every rule", by_every_rule)
        kit.outcome(
            kit.asked(profile, k, rule=rule), RULE_WORDS[rule].name, "chart", in_points=True
        )
        if rule == "greedy":
            printed = names(literal_greedy(profile, k).selected) or "nothing"
            say(f"As printed in the paper, without fillers, it picks {printed}.", "caption")
        kit.open_in_decide(profile, k, rule=rule)
    with right:
        if (profile.values == start.values).all():
            say(point, "info")
        _plane(profile, k, results)
        say(
            f"Each dot is a list of {k}. The solid ones are Pareto optimal: no list is better for "
            "one and no worse for the other. A rule's sign stands above its list.",
            "caption",
        )


def _plane(profile: Profile, k: int, results: dict[str, Result]) -> None:
    points = frontier(profile, k)
    dots = [
        {
            "x": p.utilities[0],
            "y": p.utilities[1],
            "solid": p.pareto_optimal,
            "edge": p.pareto_optimal,
            "number": n,
            "chosen": False,
            "What": names(p.selected),
        }
        for n, p in enumerate(points)
    ]
    ruled = {}
    for rule, result in results.items():
        got = {agent.name: agent.utility for agent in result.agents}
        ruled[rule] = got.get(profile.agents[0], 0), got.get(profile.agents[1], 0)
    told = "; ".join(f"{names(p.selected)}: {p.utilities}" for p in points if p.pareto_optimal)
    titles = f"{profile.agents[0]}'s points", f"{profile.agents[1]}'s points"
    draw(rules.scatter(dots, ruled, titles, f"The Pareto-optimal lists: {told}."))


def scales() -> None:
    say(
        "Leximin helps whoever is worst off, so it has to compare people. In raw points a stingy "
        "rater looks worst off, and gets her way. Dividing by each person's RRS, as "
        "Theorem 17 does, or by her ideal, as this app does, makes stinginess useless. Nash "
        "needs no scale: a factor moves every product alike."
    )
    left, right = st.columns([2, 3], gap="large")
    with left:
        grid = kit.live_grid(SCALE_GRID, "scales")
        factor = st.slider("Multiply all of Ana's ratings by", 1, 10, key="lesson-factor")
        profile = edits.changed(grid, values=grid.values * [[factor], [1]])
        kit.open_in_decide(profile, 2, rule="leximin", scale="raw")
    with right:
        for scale, label in _SCALE_NAMES.items():
            kit.outcome(kit.asked(profile, 2, rule="leximin", scale=scale), label, scale)
