"""The top of Decide: what this is, whose ratings these are, and the way to others."""

import streamlit as st

from pubgoods.store import grids
from pubgoods.store.guards import MAX_TITLE
from pubgoods.ui import saving
from pubgoods.ui.decide import start
from pubgoods.ui.lazy import popover
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls.links import show_link
from pubgoods.ui.workspace import SAMPLE_FILES, Workspace
from pubgoods.views.catalogue import tr, tr_plural
from pubgoods.views.words import quoted


def header(work: Workspace) -> None:
    """Whoever has ratings of her own knows what this is."""
    settings, profile = work.settings, work.profile
    if settings.made_up:
        title, about = tr("Choose together, fairly"), tr("{title} (made up)", title=settings.title)
    else:
        people = tr_plural("{n} person", "{n} people", int(profile.counts.sum()))
        options = tr_plural("{n} option", "{n} options", len(profile.goods))
        title, about = settings.title, tr("{people}, {options}", people=people, options=options)
    with st.container(key="header", horizontal=True, vertical_alignment="center", gap="xsmall"):
        with st.container(key="tight-header"):
            say(title, "title")
            with st.container(horizontal=True, vertical_alignment="center", key="about"):
                say(about, "caption")
                popover(tr("Examples"), _examples, key=f"examples-{work.key}")
        with st.container(horizontal=True, gap="xsmall", key="even-start"):
            is_visitor = settings.made_up or bool(work.looking_at and not work.secret)
            start.buttons(tr("Start your own"), primary=is_visitor)


def _examples() -> None:
    with st.container(horizontal=True):
        for file_name, settings in SAMPLE_FILES.items():
            st.button(settings.title, on_click=start.see_example, args=[file_name])


def keeping(work: Workspace) -> None:
    """The name and the links of these ratings, and the way to delete them."""
    key, title = f"title-{work.key}", work.settings.title
    st.text_input(
        tr("Title"),
        title,
        MAX_TITLE,
        key,
        on_change=lambda: work.set(title=st.session_state[key].strip() or title),
    )
    st.caption(
        tr("Changes are saved as you go. Anyone with this page's address can change the ratings.")
    )
    if work.secret or work.looking_at:
        st.caption(tr("A link for others, who see all the ratings. An edit there makes a copy."))
        with refusals():
            show_link(f"?look={grids.view_secret(work.secret) if work.secret else work.looking_at}")
    if work.secret and st.button(tr("Delete these ratings…")):
        st.dialog(tr("Delete these ratings?"))(_delete)(work)


def _delete(work: Workspace) -> None:
    say(tr("{title} and its links will be gone for good.", title=quoted([work.settings.title])))
    if st.button(tr("Delete for good"), type="primary"):
        with refusals():
            saving.delete(work)
            st.rerun()
