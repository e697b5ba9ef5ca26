"""What runs on every page: the menu, the frame, and the care of the working grid."""

from pathlib import Path

import streamlit as st

from pubgoods.paths import PAGES
from pubgoods.ui import components, language, saving, workspace
from pubgoods.ui.plain import refusals
from pubgoods.views.catalogue import ENGLISH, speaking, tr
from pubgoods.views.page import STYLE

HERE = Path(__file__).parent

with speaking(language.of_visitor()):
    pages = [
        st.Page(PAGES / "decide.py", title=tr("Decide"), default=True),
        st.Page(PAGES / "compare.py", title=tr("Compare"), url_path="compare"),
        st.Page(PAGES / "polls.py", title=tr("Polls"), url_path="polls"),
        st.Page(PAGES / "learn.py", title=tr("Learn"), url_path="learn"),
    ]
page = st.navigation(pages, position="hidden")  # on a phone, its own menu would fold into a sidebar
unseen = st.container(key="unseen-frame")
menu = st.container(key="menu", horizontal=True, gap=None, width="content")


def draw_frame() -> None:
    st.set_page_config(page_title="pubgoods", page_icon=HERE / "icon.svg", layout="wide")
    st.logo(HERE / "logo.svg", size="medium")
    with unseen:
        style = (HERE / "style.css").read_text(encoding="utf-8")
        st.html(f"<style>{style}{STYLE}</style><br>")  # a bare style would have no fixed place
        components.mount_page_script()
    for entry in pages:
        menu.page_link(entry)


arrived = st.session_state["arrived"] = st.session_state.get("page") != page.url_path
if arrived:
    st.session_state.pop("groups", None)  # the home page asks the browser again
if workspace.exists():
    work = workspace.current()
    work.take_edits()
    if arrived:
        work.restart_editor()  # the browser forgets an editor's state when it leaves the page
        saving.save(work)
st.session_state["page"] = page.url_path
is_translated = page.url_path not in ("compare", "learn")
# After an edit on Decide the browser has the frame already, so the answer goes ahead of it.
is_an_edit = not (arrived or page.url_path)
with language.of_page(language.of_visitor() if is_translated else ENGLISH):
    if not is_an_edit:
        draw_frame()
    try:
        with refusals():
            page.run()
    finally:
        if is_an_edit:
            draw_frame()
    if is_translated:
        language.footer()
