"""What runs on every page: the style, the menu, and the care of the working grid."""

from pathlib import Path

import streamlit as st

from pubgoods.paths import PAGES
from pubgoods.ui import saving, workspace
from pubgoods.ui.components import mount_helpers
from pubgoods.ui.plain import refusals
from pubgoods.views.catalogue import tr
from pubgoods.views.page import STYLE

st.set_page_config(
    page_title="pubgoods", page_icon=Path(__file__).with_name("icon.svg"), layout="wide"
)
st.logo(Path(__file__).with_name("logo.svg"), size="medium")
st.html(Path(__file__).with_name("style.css"))
st.html(f"<style>{STYLE}</style>")
mount_helpers()
menu = [
    st.Page(PAGES / "decide.py", title=tr("Decide"), default=True),
    st.Page(PAGES / "compare.py", title=tr("Compare"), url_path="compare"),
    st.Page(PAGES / "polls.py", title=tr("Polls"), url_path="polls"),
    st.Page(PAGES / "learn.py", title=tr("Learn"), url_path="learn"),
]
page = st.navigation(menu, position="top")
# On a phone, Streamlit folds its menu into a sidebar. style.css shows this one instead.
with st.container(key="phone-menu", horizontal=True, gap=None, width="content"):
    for entry in menu:
        st.page_link(entry)

arrived = st.session_state["arrived"] = st.session_state.get("page") != page.title
if arrived:
    st.session_state.pop("groups", None)  # the home page asks the browser again
if workspace.exists():
    work = workspace.current()
    work.take_edits()
    if arrived:
        work.restart_editor()  # the browser forgets an editor's state when it leaves the page
        saving.save(work)
st.session_state["page"] = page.title
with refusals():
    page.run()
