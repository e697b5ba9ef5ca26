"""The ways in from the home page: a new poll, or a file."""

import streamlit as st

from pubgoods.formats import template_xlsx
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.ui import edits, workspace
from pubgoods.ui.components import remembered
from pubgoods.ui.decide import upload
from pubgoods.ui.decide.downloads import download
from pubgoods.ui.workspace import Workspace
from pubgoods.views.catalogue import tr


def buttons(label: str, primary: bool) -> None:
    if st.button(label, type="primary" if primary else "secondary"):
        st.switch_page(PAGES / "polls.py")
    if st.button(tr("Open a file")):
        st.session_state["starting"] = True
    if st.session_state.get("starting"):
        st.dialog(tr("Open a file"), width="medium", on_dismiss=_close)(_open)()


def show_ratings(work: Workspace | None = None) -> None:
    """Leave the list of her groups for these ratings, or for the working ones."""
    st.session_state.update(groups=[], starting=False)
    if work:
        workspace.switch_to(work)


def see_example(file_name: str | None = None) -> None:
    st.session_state["wants_example"] = True
    show_ratings(workspace.sample(file_name) if file_name else None)


def _close() -> None:
    st.session_state["starting"] = False


def _open() -> None:
    if not st.session_state["starting"]:
        st.rerun()
    upload.chooser(then=show_ratings)
    with st.form("paste", border=False):
        text = st.text_area(tr("Or copy the cells, names included, and paste them here"))
        if st.form_submit_button(tr("Read it")):
            upload.begin(text.encode("utf-8", "replace"), tr("Pasted ratings"))
            show_ratings()
            st.rerun()
    with st.container(horizontal=True):
        download(tr("A blank template"), template_xlsx, "template", ".xlsx")
        st.button(tr("Type into an empty table"), on_click=lambda: show_ratings(_empty_table()))
        if earlier := st.session_state.get("earlier"):
            st.button(tr("Back to the ratings before these"), on_click=show_ratings, args=[earlier])
    remembered.show("grids", tr("Your other ratings, in this browser"))


def _empty_table() -> Workspace:
    people = [tr("Person {number}", number=number) for number in range(1, 5)]
    options = [tr("Option {number}", number=number) for number in range(1, 9)]
    return workspace.example(edits.blank(people, options), Settings(tr("Our ratings"), k=1))
