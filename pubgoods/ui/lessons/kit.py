"""What the lessons share: small grids to change, and the way to Decide."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import InputError, Profile, Result
from pubgoods.model.numbers import plain_list, written
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.ui import answers, edits, workspace
from pubgoods.ui.plain import say, table
from pubgoods.ui.result_view import show_chart
from pubgoods.views import notes
from pubgoods.views.scene import Scene
from pubgoods.views.words import names

TIME_LIMIT = 3
_NAMES = ("Ana", "Ben", "Cy", "Di")


def example(values: Sequence[Sequence[int]], goods: Sequence[str] | None = None) -> Profile:
    return Profile(values, _NAMES[: len(values)], goods or list("ABCDEFGH")[: len(values[0])])


def live_grid(start: Profile, key: str, what: str = "Option") -> Profile:
    """The example as the student has changed it. It starts afresh when she comes back."""
    number: dict[str, Any] = {"min_value": 0, "max_value": 1000, "step": 1}
    config = {name: st.column_config.NumberColumn(name, **number) for name in start.agents}
    frame = pd.DataFrame({what: start.goods} | dict(zip(start.agents, start.values, strict=True)))
    edited = st.data_editor(
        frame,
        key=f"lesson-{key}",
        column_config=config,
        disabled=[what],
        hide_index=True,
        alt="Ratings that you can change",
    )
    return edits.changed(start, values=edited[list(start.agents)].fillna(0).to_numpy().T)


def how_many(profile: Profile, start: int, key: str) -> int:
    return st.number_input(
        "How many to pick (k)", 1, len(profile.goods), start, key=f"lesson-k-{key}", width=150
    )


def asked(profile: Profile, k: int, **options: Any) -> Question:
    """The question, unless the student has rated nothing."""
    question = Question(profile, Settings(k=k, time_limit=TIME_LIMIT, **options))
    if not question.instance.people:
        raise InputError("Rate at least one option above 0.")
    return question


def outcome(question: Question, label: str, key: str, in_points: bool = False) -> Result:
    """Solve, and show the picks, any tie and the chart."""
    result = answers.solved(question)
    say(f"{label}: {names(result.selected)}", "heading")
    tell_tie(question, result)
    show_chart(question, result, key, in_points=in_points)
    return result


def tell_tie(question: Question, result: Result) -> None:
    with answers.explaining(question, result) as account:
        if line := notes.tie(Scene(account)):
            say(f"{line.lead} {line.text}", "caption")


def choice(label: str, options: Sequence[str], key: str) -> str:
    return st.pills(
        label,
        options,
        default=options[0],
        required=True,
        key=f"lesson-{key}",
        wrap=True,
        label_visibility="collapsed",
    )


def open_in_decide(profile: Profile, k: int, **settings: Any) -> None:
    if st.button("Open this in Decide", icon=":material/open_in_new:"):
        workspace.switch_to(
            workspace.example(profile, Settings("From a lesson", made_up=True, k=k, **settings))
        )
        st.switch_page(PAGES / "decide.py")


def fixed_grid(profile: Profile, what: str, ticked: Sequence[str] = ()) -> None:
    """A built instance, with zeros as dots so that its pattern shows."""
    people = zip(profile.agents, profile.counts.tolist(), strict=True)
    heads = [name if count == 1 else f"{name} (×{count:,})" for name, count in people]
    rows = (
        ["✓ " * (name in ticked) + name, *(written(v) if v else "·" for v in plain_list(column))]
        for name, column in zip(profile.goods, profile.values.T, strict=True)
    )
    table([what, *heads], rows, "The instance that was built")
