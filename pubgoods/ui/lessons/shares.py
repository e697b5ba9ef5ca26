"""Lesson 2: what a fair share could mean."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pubgoods.theory.factors import alpha_factors
from pubgoods.ui.lessons import captions, inputs, kit
from pubgoods.ui.lessons.course import Lesson, Taught
from pubgoods.ui.lessons.example import Case, Example, ratings
from pubgoods.ui.lessons.with_class import OWN_TASTES
from pubgoods.ui.plain import say, table
from pubgoods.ui.result_view import show_chart
from pubgoods.views.words import NOTION_WORDS

_CASES = (
    Case(
        "no-prop",
        "Prop can be impossible",
        {"k": 3, "picked": list("ABD")},
        ratings([[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]]),
    ),
    Case(
        "prop",
        "Prop without RRS (Example 12)",
        {"k": 4, "picked": list("ACDE")},
        ratings([[1, 1, 0, 0, 0], [1, 1, 1, 1, 1]]),
    ),
    Case(
        "prop1",
        "Prop1 with nothing (Example 13)",
        {"k": 2, "picked": list("AB")},
        ratings([[1, 1, 0], [0, 0, 1]]),
    ),
)
_ASKS = {
    "prop": "1/n of your ideal",
    "prop1": "Prop, after changing one pick",
    "rrs": "what ⌊k/n⌋ picks of your own bring",
}


def _teach(example: Example, _: DeltaGenerator) -> Taught:
    profile, k = example.profile, example.k
    chosen = inputs.ticks(example, "picked", f"Pick up to {k}:", profile.goods)
    question = kit.asked(profile, k)
    result, reached = question.describe(chosen), alpha_factors(profile, k, chosen)
    show_chart(result, in_points=True)
    rows = (
        [
            f"{words.sign} {words.name}",
            _ASKS[notion],
            captions.who(a for a in result.agents if not a.meets[notion]) or "nobody",
            str(getattr(reached, notion)),
        ]
        for notion, words in NOTION_WORDS.items()
    )
    with st.container(key="lesson-notions"):
        table(["Fair minimum", "It asks for", "Missed by", "α"], rows, "The three minimums")
    say("α is how much of a minimum everyone reaches. Grey bars end at the ideal.", "caption")
    if example.case.key == "no-prop":
        return captions.lists_with_prop(profile, k), question
    if example.case.key == "prop":
        return captions.prop_without_rrs(result), question
    return captions.prop1_with_nothing(result), question


LESSON = Lesson(
    "Three kinds of fair share",
    "Your ideal is the points from making all k picks alone. Among n people, how much of it can "
    "you claim? Your round-robin share (RRS) and Prop1 can always be met, but not always Prop.",
    _CASES,
    _teach,
    tab="Fair shares",
    class_poll=OWN_TASTES,
)
