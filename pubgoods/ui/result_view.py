"""Putting the views on a Streamlit page."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.question import Question
from pubgoods.model import Result
from pubgoods.ui.components import mount
from pubgoods.ui.plain import say
from pubgoods.views import page
from pubgoods.views.charts import Chart
from pubgoods.views.scene import Scene

Act = Callable[[str, int], object]


def fragment(html: str, key: str, act: Act | None = None) -> None:
    """HTML from `views`. A press of one of its buttons calls `act` before the next run."""

    def pressed() -> None:
        action = st.session_state[key].get("action")
        if act and action:
            act(action["do"], action["value"])

    if html:
        mount("fragment", key=key, data=html, on_action_change=pressed)
    else:
        st.empty()  # so that what follows keeps its place, and is not drawn anew


def ask_why_not(scene: Scene, act: Act | None = None) -> None:
    goods = scene.explanation.question.profile.goods
    left_out = [name for name in goods if name not in scene.payoffs.selected]
    if not left_out:
        say("Every option was picked.")
    elif good := st.selectbox("Why not another option?", left_out, None):
        fragment(page.why_not(scene, good), "why-not", act)


def show_list(question: Question, result: Result) -> None:
    """A list that no rule chose: its picks, and how everyone fares."""
    scene = Scene(Explanation(question, result))
    left, right = st.columns(2, gap="large")
    with left:
        fragment(page.answer(scene, with_plain=False), "list")
    with right:
        fragment(page.chart(scene, with_plain=False), "list-chart")


def show_chart(question: Question, result: Result, key: str = "chart", **options: bool) -> None:
    fragment(page.bare_chart(Scene(Explanation(question, result)), **options), key)


def draw(chart: Chart, **options: Any) -> None:
    with st.container(gap=None):
        st.vega_lite_chart(chart.rows, chart.spec, width="stretch", alt=chart.name, **options)
        if chart.details:
            say(chart.details, "spoken")
