"""The widgets that change an example. Each starts from it, so nothing is lost off screen."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
import streamlit as st

from pubgoods.model.changes import without_agents
from pubgoods.ui import cells, edits
from pubgoods.ui.binding import bound
from pubgoods.ui.lazy import popover
from pubgoods.ui.lessons.example import DIALS, Example
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import fragment
from pubgoods.ui.workspace import Workspace
from pubgoods.views import page


def pills(label: str, titles: Sequence[str], binding: dict[str, Any]) -> None:
    st.pills(label, titles, required=True, wrap=True, label_visibility="collapsed", **binding)


def dial(example: Example, name: str) -> dict[str, Any]:
    key = f"dial-{name}-{example.work.key}"
    return bound(key, example.dials[name], lambda value: example.dials.update({name: value}))


def number(example: Example, name: str, label: str, most: int | None = None) -> int:
    least, most = DIALS[name][0], most or DIALS[name][-1]
    binding = dial(example, name)
    st.session_state[binding["key"]] = min(example.dials[name], most)
    return st.number_input(label, least, most, width=125, **binding)


def choice(example: Example, name: str, titles: Sequence[str]) -> Any:
    """There is a title for each value that the dial takes."""
    title_of = dict(zip(DIALS[name], titles, strict=True))
    st.segmented_control(
        name.capitalize(),
        DIALS[name],
        format_func=title_of.__getitem__,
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
    """The ratings, whose last row adds an option. Beneath them are k and the people."""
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
        popover("People", lambda: _people(work), f"names-{work.key}")


def _people(work: Workspace) -> None:
    def add(text: str) -> None:
        if names := edits.people_list(text):
            work.edit(edits.with_people, names)

    st.text_input("Add people", placeholder="Eve, Finn", **bound("add-people", "", add))
    names = work.profile.agents
    binding = bound("remove-person", None, lambda name: work.edit(without_agents, {name}))
    st.selectbox("Remove a person", names, None, disabled=len(names) < 2, **binding)


def dialog_button(label: str, icon: str, example: Example) -> bool:
    """Whether its dialog is open, which it stays until `close_dialog` or another example."""
    if st.button(label, icon=icon):
        st.session_state["dialog"] = label, example
    opened, about = st.session_state.get("dialog", ("", None))
    if about is not example:
        close_dialog()
    return opened == label and about is example


def close_dialog() -> None:
    st.session_state.pop("dialog", None)
