"""Lesson 2: what a fair share could mean."""

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import Result
from pubgoods.theory.factors import alpha_factors
from pubgoods.ui.lessons import captions, inputs, kit
from pubgoods.ui.lessons.course import Lesson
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


def _teach(example: Example) -> Question:
    left, right = st.columns([2, 3], gap="large")
    with left:
        inputs.ratings(example)
    with right:
        profile, k = example.profile, example.k
        chosen = inputs.ticks(example, "picked", f"Pick up to {k}:", profile.goods)
        question = kit.asked(profile, k)
        result = question.describe(chosen)
        say(_point(example, result), "info")
        show_chart(result, in_points=True)
        reached = alpha_factors(profile, k, chosen)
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
        say(
            "α is how much of a minimum everyone reaches: 1 is all of it, 1/2 is half. Bars are "
            "points, and the grey part ends at the ideal. A hollow mark is missed.",
            "caption",
        )
        kit.tell_not_counted(question)
    return question


def _point(example: Example, result: Result) -> str:
    if example.case.key == "no-prop":
        return captions.lists_with_prop(example.profile, example.k)
    if example.case.key == "prop":
        return captions.prop_without_rrs(result)
    return captions.prop1_with_nothing(result)


LESSON = Lesson(
    "Three kinds of fair share",
    "Your ideal is the points you would get by making all k picks alone. With n people, how much "
    "of that can you fairly claim? The paper has three answers. Everyone can always be given "
    "their round-robin share (RRS) and Prop1, but not always their proportional share (Prop).",
    _CASES,
    _teach,
    tab="Fair shares",
    class_poll=OWN_TASTES,
)
