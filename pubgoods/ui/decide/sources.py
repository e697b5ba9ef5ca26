"""The top of Decide: what this is, whose ratings these are, and the way to others."""

import streamlit as st

from pubgoods.model.errors import counted
from pubgoods.store import grids
from pubgoods.store.guards import MAX_TITLE
from pubgoods.ui import saving, workspace
from pubgoods.ui.components import remembered
from pubgoods.ui.decide import start
from pubgoods.ui.lazy import popover
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls.links import show_link
from pubgoods.ui.workspace import SAMPLE_FILES, Workspace
from pubgoods.views.words import people, quoted


def header(work: Workspace) -> None:
    """Whoever has ratings of her own knows what this is."""
    settings, profile = work.settings, work.profile
    with st.container(key="header", horizontal=True, vertical_alignment="center", gap="xsmall"):
        with st.container(gap=None):
            if settings.made_up:
                say("Choose together, fairly", "title")
                say(f"{settings.title} (made up)", "caption")
            else:
                say(settings.title, "title")
                size = people(int(profile.counts.sum())), counted(len(profile.goods), "option")
                say(", ".join(size), "caption")
        start.button(primary=settings.made_up or bool(work.looking_at and not work.secret))
        popover("Open", lambda: _others(work), key=f"open-{work.key}")


def _others(work: Workspace) -> None:
    st.caption("Made-up examples")
    with st.container(horizontal=True):
        for file_name, settings in SAMPLE_FILES.items():
            st.button(
                settings.title,
                on_click=lambda name: workspace.switch_to(workspace.sample(name)),
                args=[file_name],
            )
    if earlier := st.session_state.get("earlier"):
        st.button("Back to the ratings before these", on_click=workspace.switch_to, args=[earlier])
    remembered.show("grids", "Your other ratings, in this browser")


def keeping(work: Workspace) -> None:
    """The name and the links of these ratings, and the way to delete them."""
    key, title = f"title-{work.key}", work.settings.title
    st.text_input(
        "Title",
        title,
        MAX_TITLE,
        key,
        on_change=lambda: work.set(title=st.session_state[key].strip() or title),
    )
    st.caption(
        "Changes are saved as you go. Bookmark this page to come back; "
        "anyone with its address can change or delete the ratings."
    )
    if work.secret or work.looking_at:
        st.caption(
            "A link to look at, for others. It shows everyone's ratings and the picks as they "
            "stand; an edit there makes a copy."
        )
        with refusals():
            show_link(f"?look={grids.view_secret(work.secret) if work.secret else work.looking_at}")
    if work.secret and st.button("Delete these ratings…"):
        _delete(work)


@st.dialog("Delete these ratings?")
def _delete(work: Workspace) -> None:
    say(f"{quoted([work.settings.title])} will be gone for good, and its links will stop working.")
    if st.button("Delete for good", type="primary"):
        with refusals():
            saving.delete(work)
            st.rerun()
