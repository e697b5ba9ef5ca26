"""What the lessons share in showing an answer."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from pubgoods.explain import answer, method
from pubgoods.explain.explanation import Explanation
from pubgoods.explain.facts import Fact
from pubgoods.explain.question import Question
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.model import InputError, Profile, Result
from pubgoods.model.numbers import plain_list, written
from pubgoods.settings import Settings
from pubgoods.ui import answers
from pubgoods.ui.lessons import inputs
from pubgoods.ui.lessons.captions import picks
from pubgoods.ui.lessons.course import Lesson
from pubgoods.ui.lessons.example import Example
from pubgoods.ui.plain import refusals, say, table
from pubgoods.ui.result_view import show_chart
from pubgoods.views.sentences import sentence
from pubgoods.views.words import shown

TIME_LIMIT = 3


def teach(lesson: Lesson, example: Example) -> Question | None:
    """The point first, then the ratings beside what comes of them."""
    top = st.container()
    left, right = st.columns([1, 2], gap="large")
    if example.case.has_ratings:
        with left:
            inputs.ratings(example)
    with top, refusals():
        with right:
            point, question = lesson.teach(example, left)
            if question:
                _tell(answer.not_counted(Viewpoint(Explanation(question, question.describe(())))))
        if point:
            say(point, "info")
        return question
    return None


def asked(profile: Profile, k: int, **options: Any) -> Question:
    """The question, unless the student has rated nothing."""
    question = Question(profile, Settings(k=k, turns=False, time_limit=TIME_LIMIT, **options))
    if not question.instance.people:
        raise InputError("Rate at least one option above 0.")
    return question


def outcome(question: Question, label: str) -> Result:
    """Solve, and show the picks and any tie."""
    result = answers.solved(question)
    say(f"{label}: {picks(result.selected)}", "heading")
    tell_tie(question, result)
    return result


def tell_tie(question: Question, result: Result) -> None:
    """Or that the answer is not proved, and so a tie cannot be known."""
    with answers.explaining(question, result) as explanation:
        is_unproved = result.status == "time_limit"
        _tell(method.proof(result) if is_unproved else answer.tie(Viewpoint(explanation)))


def _tell(fact: Fact | None) -> None:
    if fact:
        say(sentence(fact), "caption")


def points_chart(result: Result) -> None:
    """For a lesson that is not about the marks."""
    with st.container(key=f"lesson-unmarked-{result.rule}"):
        show_chart(result, in_points=True)


def fixed_ratings(profile: Profile, what: str, ticked: Sequence[str] = ()) -> None:
    """A built instance, with zeros as dots so that its pattern shows."""
    people = zip(map(shown, profile.agents), profile.counts.tolist(), strict=True)
    heads = [name if count == 1 else f"{name} (×{count:,})" for name, count in people]
    rows = (
        ["✓ " * (name in ticked) + name, *(written(v) if v else "·" for v in plain_list(column))]
        for name, column in zip(profile.goods, profile.values.T, strict=True)
    )
    table([what, *heads], rows, "The ratings that were built")
