"""Putting the views on a Streamlit page."""

from collections.abc import Callable
from html import escape
from typing import Any

import numpy as np
import streamlit as st

from pubgoods.explain import why_not
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.model import Result
from pubgoods.ui import lazy
from pubgoods.ui.components import mount
from pubgoods.ui.plain import say
from pubgoods.views import page
from pubgoods.views.catalogue import tr
from pubgoods.views.charts import Chart

Act = Callable[[str, int], object]
_MOST_TO_LIST = 2_000


def fragment(html: str, key: str = "", act: Act | None = None) -> None:
    """HTML from `views`. With a key, a press of one of its buttons calls `act` before the run."""

    def pressed() -> None:
        action = st.session_state[key].get("action")
        if act and action:
            act(action["do"], action["value"])

    if not html:
        st.empty()  # so that what follows keeps its place, and is not drawn anew
    elif act:
        mount("fragment", key=key, data=html, on_action_change=pressed)
    else:
        text = escape(html, quote=False).encode("utf-8", "backslashreplace").decode()
        st.html(f'<div class="packed" hidden>{text}</div>')  # components/show.js unpacks it


def folds(viewpoint: Viewpoint, act: Act | None = None) -> None:
    """The third layer of a result. Nothing in it is worked out until it is opened."""
    if viewpoint.is_crowd and viewpoint.audience.sees_ratings:
        lazy.fold(tr("One person's marks"), lambda: _one_person(viewpoint))
    if len(viewpoint.result.selected) < len(viewpoint.question.profile.goods):
        lazy.fold(tr("Why not another one?"), lambda: _why_not(viewpoint, act))
    lazy.fold(tr("How it is decided"), lambda: fragment(page.how_decided(viewpoint)))


def _why_not(viewpoint: Viewpoint, act: Act | None) -> None:
    goods = why_not.missed(viewpoint)
    fragment(page.why_not(viewpoint, goods), "missed", act)
    listed = {*goods, *viewpoint.result.selected}
    others = [name for name in viewpoint.question.profile.goods if name not in listed]
    if others and (
        good := st.selectbox(tr("Another option"), others, None, placeholder=tr("Choose"))
    ):
        fragment(page.why_not(viewpoint, [good]), "why-not", act)


def _one_person(viewpoint: Viewpoint) -> None:
    lowest_first = np.argsort(viewpoint.payoffs.shares, kind="stable")[:_MOST_TO_LIST].tolist()
    agent = st.selectbox(
        tr("Person, worst off first"), lowest_first, 0, viewpoint.agents.__getitem__
    )
    fragment(page.one_person(viewpoint, agent))


def show_chart(result: Result, **options: bool) -> None:
    fragment(page.chart_of(result, **options))


def draw(chart: Chart, **options: Any) -> None:
    with st.container(gap=None):
        st.vega_lite_chart(chart.rows, chart.spec, width="stretch", alt=chart.name, **options)
        if chart.details:
            say(chart.details, "spoken")
