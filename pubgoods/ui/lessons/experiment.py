"""Lesson 5: random instances, beside what is proved."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pubgoods.model.errors import counted
from pubgoods.theory.experiment import Experiment, run_experiment
from pubgoods.ui import visitor
from pubgoods.ui.lessons import inputs
from pubgoods.ui.lessons.course import Lesson, Taught
from pubgoods.ui.lessons.example import Case, Example
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import draw
from pubgoods.views.charts import trials
from pubgoods.views.words import percent

_SECONDS = 10
_DIALS = {"people": 3, "options": 10, "k": 3, "kind": "favourites", "groups": 50, "seed": 0}
_KINDS = ("Stars", "Yes or no", "Favourites", "Two camps")


def _teach(example: Example, left: DeltaGenerator) -> Taught:
    with left, st.container(horizontal=True, gap="xsmall"):
        people = inputs.number(example, "people", "People (n)")
        options = inputs.number(example, "options", "Options")
        k = inputs.number(example, "k", "Picks (k)", options)
        groups = inputs.number(example, "groups", "Groups")
        seed = inputs.number(example, "seed", "Seed")
        kind = inputs.choice(example, "kind", _KINDS)
    found = _run(people, options, k, kind, groups, seed=seed)
    if found.trials < groups:
        say(f"Time ran out after {found.trials} of {groups} groups.", "warning")
    minimums, nearness = st.columns(2, gap="medium")
    with minimums:
        say("How often all reach a minimum", "heading")
        draw(trials.how_often(found))
        say("α is the part of a minimum that is proved. Ties go to the earlier options.", "caption")
    with nearness:
        say("How near greedy comes to Nash", "heading")
        draw(trials.nearness(found))
        lowest, bound = percent(min(found.nash_ratios)), percent(float(found.nash_bound))
        say(f"The lowest was {lowest}. Theorem 27 promises {bound}, the dashed line.", "caption")
    return _point(found), None


def _point(found: Experiment) -> str:
    if found.bounds["total"].rrs == 1:
        return "With fewer picks than people, Own picks (RRS) is 0, so every list gives it."
    part, nash, plain = found.bounds["mnw"].rrs, found.meets["mnw"], found.meets["total"]
    return (
        f"Nash promises {'all' if part == 1 else f'only {part}'} of RRS. It gave everyone all of "
        f"it in {nash['rrs']} of {counted(found.trials, 'group')}, and a plain vote did in "
        f"{plain['rrs']}."
    )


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


LESSON = Lesson(
    "An experiment",
    "Theorems describe the worst case. Groups drawn at random show the usual one.",
    [Case("experiment", "An experiment", _DIALS | {"view": 0})],
    _teach,
    tab="Experiment",
)
