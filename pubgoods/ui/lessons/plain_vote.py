"""Lesson 1: what goes wrong with a plain vote."""

import streamlit as st

from pubgoods.explain.answer import why_fair
from pubgoods.explain.question import Question
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.model import Result
from pubgoods.ui import answers
from pubgoods.ui.lessons import inputs, kit
from pubgoods.ui.lessons.captions import picks, sum_and_product
from pubgoods.ui.lessons.course import Lesson
from pubgoods.ui.lessons.example import Case, Example, ratings
from pubgoods.ui.lessons.with_class import TWO_SIDES
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import show_chart
from pubgoods.views.sentences import paragraph
from pubgoods.views.words import RULE_WORDS, SHARE

_FILMS = ratings(
    [[5, 5, 4, 0, 1], [5, 4, 5, 1, 0], [0, 0, 1, 5, 4]],
    ["Space Otters", "Robot Summer", "Volcano Run", "The Lighthouse", "Lisbon"],
)
_TIE = "A tie. Of the lists with the most points, none is kinder to the worst-off than this."
_SOMEONE_AT_0 = (
    "Every list leaves someone with nothing. So Nash leaves out as few as it can, and multiplies "
    "the others' points."
)


def _teach(example: Example) -> Question:
    left, right = st.columns([2, 3], gap="large")
    with left:
        inputs.ratings(example)
    with right, st.container(key="lesson-unmarked"):
        question = kit.asked(example.profile, example.k)
        result = answers.solved(question)
        with answers.explaining(question, result) as explanation:
            viewpoint, plain, tied = (
                Viewpoint(explanation),
                explanation.plain.selected,
                explanation.plain_vote.tied,
            )
            words = paragraph(why_fair(viewpoint))
        say(f"{RULE_WORDS['total'].name}: {picks(plain)}", "heading")
        if tied:
            say(_TIE, "caption")
        _chart(question.describe(plain, "total"))
        _chart(kit.outcome(question, RULE_WORDS["mnw"].name))
        if not all(agent.utility for agent in result.agents):
            say(_SOMEONE_AT_0, "caption")
        if words:
            say(words, "info")
    with left:
        say(f"The bars show each person's {SHARE.lower()}.", "caption")
        kit.tell_not_counted(question)
    return question


def _chart(result: Result) -> None:
    show_chart(result, result.rule)
    say(sum_and_product(result), "caption")


LESSON = Lesson(
    "Why the top-rated list can be unfair",
    "Your points are your ratings of the picks, added up. A plain vote wants the largest sum of "
    "everyone's points, so a majority can win every pick. Nash's rule wants the largest product, "
    "which is small if anyone has few. Change a rating and watch.",
    [Case("films", "Films", {"k": 3}, _FILMS, "Film")],
    _teach,
    tab="Adding up",
    class_poll=TWO_SIDES,
)
