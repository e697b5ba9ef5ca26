"""Lesson 4: what leximin compares."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pubgoods.explain.question import Question
from pubgoods.model import Profile
from pubgoods.model.changes import changed
from pubgoods.ui import answers
from pubgoods.ui.binding import bound
from pubgoods.ui.lessons import captions, kit
from pubgoods.ui.lessons.course import Lesson, Taught
from pubgoods.ui.lessons.example import DIALS, Case, Example, ratings
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import show_chart
from pubgoods.views.words import isolated

_SCALES = {"raw": "By raw points", "rrs": "By multiples of RRS", "ideal": "By share of the ideal"}


def _teach(example: Example, left: DeltaGenerator) -> Taught:
    with left:
        _slider(example)
    profile, k = example.profile, example.k
    questions = {scale: kit.asked(profile, k, rule="leximin", scale=scale) for scale in _SCALES}
    for scale, label in _SCALES.items():
        words, chart = st.container(key=f"lesson-row-{scale}").columns(2)
        with words, st.container(gap="xxsmall"):
            result = kit.outcome(questions[scale], label)
            say(captions.compared(result, scale, profile), "caption")
        with chart:
            show_chart(result, in_points=True, with_key=scale == "raw")
    return _point(example, questions["raw"]), questions["raw"]


def _slider(example: Example) -> None:
    def stretch(factor: int) -> None:
        example.work.edit(_stretched, example.dials["factor"], factor)
        if not example.work.problem:
            example.dials["factor"] = factor

    for name in example.work.profile.agents[:1]:  # a label would read the name as Markdown
        say(f"Multiply {isolated(name)}'s ratings")
    st.select_slider(
        "Multiply the first person's ratings",
        DIALS["factor"],
        format_func="×{}".format,
        label_visibility="collapsed",
        **bound(f"factor-{example.work.key}", example.dials["factor"], stretch),
    )


def _stretched(profile: Profile, old: int, new: int) -> Profile:
    values = profile.values.copy()
    values[0] = values[0] * new / old
    return changed(profile, values=values)


def _point(example: Example, raw: Question) -> str:
    now = example.dials["factor"]
    factors = DIALS["factor"][0], now if now > 1 else DIALS["factor"][-1]
    ends = [Question(_stretched(raw.ratings, now, factor), raw.settings) for factor in factors]
    results = [answers.computed(end, "a tie", lambda q, p: q.solve(p, ties=1)) for end in ends]
    words = captions.stinginess(raw.ratings.agents[0], factors, results)
    if short := captions.short_of_rrs(answers.solved(raw)):
        words += f" At ×{now}, {short}"
    return words


LESSON = Lesson(
    "Why leximin needs a scale",
    "Leximin helps whoever is worst off, and in raw points a stingy rater looks so. Theorem 17 "
    "divides each person's points by their RRS, and this app by their ideal.",
    [Case("scales", "Scales", {"k": 2, "factor": 1}, ratings([[0, 1, 1], [5, 0, 3]]))],
    _teach,
    tab="Scales",
)
