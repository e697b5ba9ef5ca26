"""The widgets that change an example. Each starts from it, so nothing is lost off screen."""

from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from pubgoods.model.changes import with_goods, without_agents
from pubgoods.ui import cells, edits
from pubgoods.ui.lazy import popover
from pubgoods.ui.lessons.example import DIALS, Example
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import fragment
from pubgoods.ui.workspace import Workspace
from pubgoods.views import page


def bound(key: str, value: Any, store: Callable[[Any], object]) -> dict[str, Any]:
    """Arguments for a widget that shows `value`, and gives a new one to `store`."""
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: store(st.session_state[key])}


def dial(example: Example, name: str) -> dict[str, Any]:
    key = f"dial-{name}-{example.work.key}"
    return bound(key, example.dials[name], lambda value: example.dials.update({name: value}))


def number(example: Example, name: str, label: str, most: int | None = None) -> int:
    least, most = DIALS[name][0], most or DIALS[name][-1]
    binding = dial(example, name)
    st.session_state[binding["key"]] = min(example.dials[name], most)
    return st.number_input(label, least, most, width=125, **binding)


def steps(example: Example, name: str, label: str, titles: Sequence[str]) -> int:
    st.segmented_control(
        label,
        DIALS[name],
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        **dial(example, name),
    )
    return example.dials[name]


def ticks(example: Example, name: str, label: str, goods: Sequence[str]) -> list[str]:
    """A button for each option. Streamlit's pills would read the names as Markdown."""

    def ticked() -> list[str]:
        return [good for good in goods if good in example.dials[name]]

    def toggle(_: str, place: int) -> None:
        now = set(ticked()).symmetric_difference(goods[place : place + 1])
        example.dials[name] = [good for good in goods if good in now]

    others = [good for good in goods if good not in ticked()]
    fragment(page.ticks(label, goods, others), f"ticks-{name}", toggle)
    return ticked()


def ratings(example: Example) -> None:
    """The ratings, with k and the way to add people beneath them."""
    work, column = example.work, st.column_config
    config = {
        f"p{at}": column.TextColumn(name, width=min(36 + 8 * len(name), 110), alignment="right")
        for at, name in enumerate(work.snapshot.agents)
    }
    width = min(max(90, *(36 + 7 * len(name) for name in work.snapshot.goods)), 130)
    st.data_editor(
        pd.DataFrame(cells.as_text(work.snapshot), dtype="string"),
        key=f"grid-{work.editor_key}",
        column_config=config | {"option": column.TextColumn(example.case.what, width=width)},
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        alt="Ratings that you can change",
    )
    with st.empty():
        if words := work.problem or " ".join(work.profile.notices):
            say(words, "error" if work.problem else "caption")
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        if "k" in example.dials:
            number(example, "k", "Picks (k)", len(work.profile.goods))
        popover("Add or remove", lambda: _add_or_remove(work), f"names-{work.key}")


def _add_or_remove(work: Workspace) -> None:
    def add_people(text: str) -> None:
        if names := edits.people_list(text):
            work.edit(edits.with_people, names)

    def add_options(text: str) -> None:
        if names := edits.lines(text):
            work.edit(edits.with_options, names)

    def remove_person(name: str) -> None:
        work.edit(without_agents, {name})

    def remove_option(name: str) -> None:
        work.edit(lambda profile: with_goods(profile, [g for g in profile.goods if g != name]))

    st.text_input("Add people", placeholder="Eve, Finn", **bound("add-people", "", add_people))
    st.text_input("Add an option", **bound("add-option", "", add_options))
    for label, names, remove in (
        ("Remove a person", work.profile.agents, remove_person),
        ("Remove an option", work.profile.goods, remove_option),
    ):
        binding = bound(label, None, remove)
        st.selectbox(label, names, None, placeholder="Choose", disabled=len(names) < 2, **binding)
