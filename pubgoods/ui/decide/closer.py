"""What few will ask of an answer. Nothing here is worked out until it is asked for."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd
import streamlit as st

from pubgoods.ui.decide.downloads import result_downloads
from pubgoods.ui.plain import refusals
from pubgoods.ui.result_view import Act, ask_why_not, fragment
from pubgoods.views import page
from pubgoods.views.scene import Scene
from pubgoods.views.words import NOTION_WORDS

_MOST_TO_LIST = 2_000


def look_closer(scene: Scene, act: Act) -> None:
    asked = st.pills(
        "Look closer",
        _PANELS,
        key="panel",
        persist_state="session",
        wrap=True,
        label_visibility="collapsed",
    )
    if asked:
        with st.container(border=True), refusals():
            _PANELS[asked](scene, act)


def _why_not(scene: Scene, act: Act) -> None:
    ask_why_not(scene, act)
    fragment(page.all_ties(scene), "all-ties", act)


def _person(scene: Scene, act: Act) -> None:
    agents = sorted(scene.explanation.result.agents, key=lambda agent: agent.share)[:_MOST_TO_LIST]
    name = st.selectbox("Person, lowest share first", [agent.name for agent in agents])
    hers = Scene(scene.explanation, replace(scene.audience, ratings=False, you=name))
    fragment(page.answer(hers) + page.not_picked(hers), "hers", act)


def _figures(scene: Scene, _: Act) -> None:
    result = scene.explanation.result
    rows = [
        {
            "Person": a.name,
            "Count": a.count,
            "Points": a.utility,
            "Alone": a.ideal,
            "Share": a.share,
        }
        | {words.name: round(getattr(a, notion), 4) for notion, words in NOTION_WORDS.items()}
        | {"Missed": ", ".join(w.term for notion, w in NOTION_WORDS.items() if not a.meets[notion])}
        for a in result.agents
    ]
    frame = pd.DataFrame(rows).drop(columns=["Count"] * bool(scene.payoffs.counts.max() == 1))
    share = st.column_config.NumberColumn(format="percent")
    st.dataframe(
        frame, hide_index=True, column_config={"Share": share}, alt="Each person's figures"
    )
    if result.budget is not None:
        st.caption(
            "Under a budget, RRS and Prop1 are this app's own forms, and no rule promises Prop1."
        )


_PANELS: dict[str, Callable[[Scene, Act], None]] = {
    "Send the result": lambda scene, _: result_downloads(
        scene.explanation.question, scene.explanation.result
    ),
    "Why not another?": _why_not,
    "One person": _person,
    "All figures": _figures,
}
