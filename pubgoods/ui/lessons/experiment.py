"""Lesson 5: random instances, beside what is proved."""

from typing import Any

import streamlit as st

from pubgoods.theory.experiment import (
    KINDS,
    MOST_GOODS,
    MOST_PEOPLE,
    Experiment,
    random_profiles,
    run_experiment,
)
from pubgoods.ui import visitor
from pubgoods.ui.lessons import kit
from pubgoods.ui.plain import say, table
from pubgoods.ui.result_view import draw
from pubgoods.views.charts import trials
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS

_SECONDS = 10


def experiment() -> None:
    say(
        "Theorems describe the worst case. Draw some groups at random to see the usual one. The "
        "same seed gives the same groups."
    )
    with st.container(horizontal=True):
        people = st.number_input("People", 1, MOST_PEOPLE, 3, width=130)
        options = st.number_input("Options", 1, MOST_GOODS, 10, width=130)
        k = st.number_input("Picks (k)", 1, MOST_GOODS, 3, width=130)
        kind = st.selectbox(
            "Ratings", KINDS, list(KINDS).index("favourites"), filter_mode=None, width=130
        )
        count = st.number_input("Groups", 1, 500, 50, 25, width=130)
        seed = st.number_input("Seed", 0, 10**9, 0, width=130)
    found = _run(people, options, min(k, options), kind, count, seed=seed)
    if found.trials < found.asked:
        say(f"Time ran out after {found.trials} of {found.asked} groups.", "info")
    left, right = st.columns(2, gap="large")
    with left:
        say("How often everyone reaches each share", "heading")
        draw(trials.how_often(found))
    with right:
        say("Greedy's Nash welfare, as a share of the best", "heading")
        draw(trials.nearness(found))
        bound = f"Theorem 27 promises {found.nash_bound}, the dashed line."
        if not found.nash_bound:
            bound = "With fewer picks than people, Theorem 27 promises nothing."
        say(f"The lowest was {min(found.nash_ratios):.0%}. {bound}")
    say("The lowest factor seen, and the factor that is proved", "heading")
    rows = (
        [
            RULE_WORDS[record.rule].name,
            *(
                f"{float(getattr(record.worst, n)):.2f} ≥ {getattr(record.bounds, n)}"
                for n in NOTION_WORDS
            ),
        ]
        for record in found.rules
    )
    table(["Rule", *(words.name for words in NOTION_WORDS.values())], rows, "Seen and proved")
    with st.expander("The first group"):
        first = next(random_profiles(people, options, kind, seed))
        kit.fixed_grid(first, "Option")
        kit.open_in_decide(first, k)


def _run(*arguments: Any, seed: int) -> Experiment:
    """The visitor's last experiment is kept, so that another click does not repeat it."""
    place = st.empty()
    if st.session_state.get("experiment", (None,))[0] != (arguments, seed):
        with visitor.solver_time(_SECONDS) as seconds:

            def progress(done: float) -> None:
                place.progress(done, "Solving each group by all four rules")

            found = run_experiment(*arguments, seed=seed, progress=progress, time_limit=seconds)
        place.empty()
        st.session_state["experiment"] = (arguments, seed), found
    return st.session_state["experiment"][1]
