"""Lesson 5: random instances, beside what is proved."""

import math
from typing import Any

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model.errors import counted
from pubgoods.theory.experiment import Experiment, RuleRecord, random_profiles, run_experiment
from pubgoods.ui import visitor
from pubgoods.ui.lessons import inputs, kit
from pubgoods.ui.lessons.course import Lesson
from pubgoods.ui.lessons.example import DIALS, Case, Example
from pubgoods.ui.plain import say, table
from pubgoods.ui.result_view import draw
from pubgoods.views.charts import trials
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, percent

_SECONDS = 10
_DIALS = {"people": 3, "options": 10, "k": 3, "kind": "favourites", "groups": 50, "seed": 0}
_KINDS = {
    "stars": "0 to 5 stars",
    "approvals": "Yes or no",
    "favourites": "A few favourites",
    "camps": "Two camps",
}


def _teach(example: Example) -> Question:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        people = inputs.number(example, "people", "People (n)")
        options = inputs.number(example, "options", "Options")
        k = inputs.number(example, "k", "Picks (k)", options)
        kind = st.selectbox(
            "Ratings",
            DIALS["kind"],
            format_func=_KINDS.__getitem__,
            filter_mode=None,
            width=165,
            **inputs.dial(example, "kind"),
        )
        groups = inputs.number(example, "groups", "Groups")
        seed = inputs.number(example, "seed", "Seed")
        view = inputs.steps(example, "view", "Show", ["Minimums", "Greedy", "First group"])
    first = next(random_profiles(people, options, kind, seed))
    if view == 2:
        kit.fixed_ratings(first, "Option")
        return kit.asked(first, k)
    found = _run(people, options, k, kind, groups, seed=seed)
    if found.trials < found.asked:
        say(f"Time ran out after {found.trials} of {found.asked} groups.", "warning")
    (_minimums, _nearness)[view](found)
    return kit.asked(first, k)


def _minimums(found: Experiment) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        say(
            f"How often everyone reaches each minimum, in {counted(found.trials, 'group')}",
            "heading",
        )
        draw(trials.how_often(found))
    with right:
        say(_point(found), "info")
        say("The lowest α seen, and in brackets the α that is proved", "heading")
        rows = (
            [RULE_WORDS[record.rule].name, *(_seen(record, n) for n in NOTION_WORDS)]
            for record in found.rules
        )
        table(["Rule", *(words.name for words in NOTION_WORDS.values())], rows, "Seen and proved")
        say(
            "α is how much of a minimum everyone reaches: 1 is all of it, and a proved α of 0 is "
            "no promise. Where lists tie, each rule takes the options listed first.",
            "caption",
        )


def _point(found: Experiment) -> str:
    records = {record.rule: record for record in found.rules}
    nash, plain = records["mnw"], records["total"]
    if plain.bounds.rrs == 1:
        return (
            "With fewer picks than people, the mark Own picks (RRS) is 0, so every list gives it."
        )
    promised = "all" if nash.bounds.rrs == 1 else f"only {nash.bounds.rrs}"
    return (
        f"Nash promises {promised} of RRS. It gave everyone all of it in "
        f"{nash.meets['rrs']} of {counted(found.trials, 'group')}, and a plain vote did in "
        f"{plain.meets['rrs']}."
    )


def _seen(record: RuleRecord, notion: str) -> str:
    """Both rounded down, so that what was seen never looks lower than what is proved."""
    seen, proved = (
        math.floor(100 * getattr(factors, notion)) / 100
        for factors in (record.worst, record.bounds)
    )
    return f"{seen:g} ({proved:g})"


def _nearness(found: Experiment) -> None:
    bound = "With fewer picks than people, Theorem 27 promises nothing."
    if found.nash_bound:
        bound = f"Theorem 27 promises {percent(float(found.nash_bound))}, the dashed line."
    lowest = f"In {counted(found.trials, 'group')}, the lowest that greedy reached was"
    say(f"{lowest} {percent(min(found.nash_ratios))} of the best Nash welfare. {bound}", "info")
    draw(trials.nearness(found))
    say("Nash welfare is the geometric mean of everyone's points.", "caption")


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
    "Theorems describe the worst case. Draw groups at random to see the usual one. The same seed "
    "gives the same groups.",
    [Case("experiment", "An experiment", _DIALS | {"view": 0})],
    _teach,
    "Open the first group in Decide",
    tab="Experiment",
)
