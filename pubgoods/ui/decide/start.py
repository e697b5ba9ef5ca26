"""Start your own: the three ways to get the ratings in."""

import streamlit as st

from pubgoods.formats import template_xlsx
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.ui import edits, workspace
from pubgoods.ui.decide import upload
from pubgoods.ui.decide.downloads import download
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.workspace import Workspace


def button(primary: bool) -> None:
    if st.button("Start your own", type="primary" if primary else "secondary"):
        st.session_state["starting"] = True
    if st.session_state.get("starting"):
        _start()


def _close() -> None:
    st.session_state["starting"] = False


@st.dialog("Start your own", width="medium", on_dismiss=_close)
def _start() -> None:
    if not st.session_state["starting"]:
        st.rerun()
    ways = {
        "Pass the phone round": _pass_round,
        "Send a link": _send_link,
        "Open a spreadsheet": _spreadsheet,
    }
    way = st.pills(
        "How will everyone rate?", ways, default=next(iter(ways)), required=True, wrap=True
    )
    ways[way]()


def _pass_round() -> None:
    with st.form("names", border=False, enter_to_submit=False):
        people = st.text_area("Who is choosing?", placeholder="Mum, Dad and Ava", height=68)
        options = st.text_area(
            "What are the options? One a line", placeholder="Space Otters\nVolcano Run"
        )
        k = st.number_input("How many should be picked?", 1, value=1)
        with st.container(horizontal=True):
            by_taps = st.form_submit_button("Rate, a person at a time", type="primary")
            in_table = st.form_submit_button("Type into a table")
    if by_taps or in_table:
        with refusals():
            profile = edits.blank(
                edits.people_list(people) or [f"Person {n}" for n in range(1, 5)],
                edits.name_list(options) or [f"Option {n}" for n in range(1, 9)],
            )
            workspace.switch_to(
                Workspace(profile, Settings(k=k), ratings_first=True, by_taps=by_taps)
            )
            _close()
            st.rerun()


def _send_link() -> None:
    say(
        "For friends who are elsewhere, or a whole class: make a poll. List the options and get "
        "a link and a QR code. Everyone rates on their own phone, with no account."
    )
    if st.button("Make a poll", type="primary"):
        _close()
        st.session_state.pop("managing", None)
        st.switch_page(PAGES / "polls.py")


def _spreadsheet() -> None:
    upload.chooser(then=_close)
    with st.form("paste", border=False):
        text = st.text_area("Or copy the cells, names included, and paste them here")
        if st.form_submit_button("Read it"):
            upload.begin(text.encode("utf-8", "replace"), "Pasted ratings")
            _close()
            st.rerun()
    download("A blank template", template_xlsx, "template", ".xlsx")
