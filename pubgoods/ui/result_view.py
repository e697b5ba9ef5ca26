"""A result on a page: the headline, the picks, and the chart with its key."""

from html import escape
from typing import Any

import numpy as np
import streamlit as st

from pubgoods.model import Profile, Result
from pubgoods.model.numbers import written
from pubgoods.ui.charts import MOST_BARS, Chart, people
from pubgoods.ui.plain import bullets, numbered, say
from pubgoods.wording import NOTION_WORDS, headline, money_line, status_line


def draw(chart: Chart, **options: Any) -> None:
    with st.container(gap=None):
        st.vega_lite_chart(chart.rows, chart.spec, width="stretch", alt=chart.name, **options)
        if chart.details:
            say(chart.details, "spoken")


def show_result(
    profile: Profile, result: Result, plain_vote: Result | None = None, unit_key: str | None = None
) -> Any:
    """Returns the column of the picks, for anything that belongs under them."""
    if result.agents:
        say(headline(result, plain_vote, profile), "headline")
    left, right = st.columns([2, 3], gap="large")
    with left:
        show_picks(profile, result)
        if result.selected and result.rule != "given":
            proof = "✓ " * (result.status == "optimal") + status_line(result)
            say(f"{money_line(result)} {proof}", "caption")
        elif result.budget is not None:
            say(money_line(result), "caption")
        bullets(result.notices, small=True)
    if result.agents:
        with right:
            show_chart(result, unit_key)
    return left


def show_picks(profile: Profile, result: Result) -> None:
    costs = {} if profile.costs is None else dict(zip(profile.goods, profile.costs, strict=True))

    def remark(name: str) -> str:
        parts = []
        if not np.isnan(costs.get(name, np.nan)):
            parts.append(f"costs {written(costs[name])}")
        if name in profile.include:
            parts.append("must include")
        elif result.rule == "greedy":
            parts.append("someone's own pick" if name in result.rrs_picks else "filler")
        return " · ".join(parts)

    numbered(((name, remark(name)) for name in result.selected), "The picks, in a fair order")


def show_chart(result: Result, unit_key: str | None = None) -> None:
    """With a `unit_key`, a switch of that key changes it from percent to points."""
    if len(result.agents) > MOST_BARS:
        draw(people.spread(result))
        say(f"The {people.WORST_SHOWN} worst off", "caption")
    draw(people.bars(result, bool(unit_key and st.session_state.get(unit_key))))
    entries = "".join(
        f"<li><i aria-hidden='true'>{words.sign}</i><b>{words.name}</b>: {escape(words.gloss)}</li>"
        for words in NOTION_WORDS.values()
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(f'<ul class="pg-key"><li>A fair bar reaches its marks.</li>{entries}</ul>')
        if unit_key:
            st.toggle("In points", key=unit_key, persist_state="session")
