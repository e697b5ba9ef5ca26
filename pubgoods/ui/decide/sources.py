"""Where a grid comes from: nothing, pasted text, a file, a sample, or earlier work."""

import streamlit as st

from pubgoods.formats import template_xlsx
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.store.guards import MAX_TITLE
from pubgoods.ui import edits, saving, workspace
from pubgoods.ui.components import remembered
from pubgoods.ui.decide import upload
from pubgoods.ui.lazy import popover
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.workspace import SAMPLE_FILES, Workspace


def header(work: Workspace) -> None:
    left, right = st.columns([4, 3])
    with right.container(horizontal=True, horizontal_alignment="right", gap="xsmall"):
        if st.button("Start your own", type="primary" if work.settings.made_up else "secondary"):
            _start()
        with st.container(key="uploader", width=104):
            upload.button()
        popover("Grids", lambda: _grids(work), key=f"grids-{work.key}")
    with left.container(gap=None):
        say(work.settings.title, "title")
        if work.settings.made_up:
            say("A made-up example. There are more under Grids.", "caption")


@st.dialog("Start your own", width="medium")
def _start() -> None:
    from_names, pasted = st.tabs(["From nothing", "Paste from a spreadsheet"])
    with from_names:
        with st.form("names", border=False, enter_to_submit=False):
            people = st.text_area("Who is choosing? One name a line", placeholder="Mum\nDad\nAva")
            options = st.text_area(
                "What are the options? One a line", placeholder="Space Otters\nVolcano Run"
            )
            k = st.number_input("How many should be picked?", 1, value=5)
            with st.container(horizontal=True):
                by_taps = st.form_submit_button("Rate, a person at a time", type="primary")
                in_grid = st.form_submit_button("Fill in a blank grid")
        if by_taps or in_grid:
            with refusals():
                profile = edits.blank(
                    edits.name_list(people) or [f"Person {n}" for n in range(1, 5)],
                    edits.name_list(options) or [f"Option {n}" for n in range(1, 9)],
                )
                workspace.switch_to(
                    Workspace(profile, Settings(k=k), ratings_first=True, by_taps=by_taps)
                )
                st.rerun()
        st.page_link(PAGES / "polls.py", label="Or let everyone rate by a link →")
    with pasted:
        with st.form("paste", border=False):
            text = st.text_area("Copy the cells, names included, and paste them here", height=200)
            if st.form_submit_button("Read it", type="primary"):
                upload.begin(text.encode("utf-8", "replace"), "Pasted ratings")
                st.rerun()
        st.download_button(
            "A blank template",
            template_xlsx,
            "template.xlsx",
            on_click="ignore",
            type="tertiary",
            icon=":material/download:",
        )


def _grids(work: Workspace) -> None:
    st.caption("Made-up examples")
    with st.container(horizontal=True):
        for file_name, settings in SAMPLE_FILES.items():
            st.button(
                settings.title,
                on_click=lambda name: workspace.switch_to(workspace.sample(name)),
                args=[file_name],
            )
    if earlier := st.session_state.get("earlier"):
        st.button("Back to the grid before this one", on_click=workspace.switch_to, args=[earlier])
    remembered.show("grids", "Your other grids, in this browser")
    key, title = f"title-{work.key}", work.settings.title
    st.text_input(
        "This grid's name",
        title,
        MAX_TITLE,
        key,
        on_change=lambda: work.set(title=st.session_state[key].strip() or title),
    )
    st.caption(
        "Changes are saved as you go. Bookmark this page to come back; "
        "anyone with its address can change the grid."
    )
    if st.button("Delete this grid…"):
        _delete(work)


@st.dialog("Delete this grid?")
def _delete(work: Workspace) -> None:
    say(f"“{work.settings.title}” will be gone for good, and its link will stop working.")
    if st.button("Delete for good", type="primary"):
        with refusals():
            saving.delete(work)
            st.rerun()
