"""Taking an example elsewhere: to Decide, or to the students."""

from dataclasses import replace

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.ui import workspace
from pubgoods.ui.lessons import address, inputs
from pubgoods.ui.lessons.course import Course
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links
from pubgoods.views.words import SCALE_WORDS

_MOST_IN_A_QR_CODE = 1000  # letters; a denser one does not scan from the back of a room
_ONLY_HERE = (
    "This link opens on this computer only. For other devices, start the app with "
    "“pubgoods app --share”."
)


def open_in_decide(question: Question, label: str) -> None:
    usual, settings = Settings(), question.settings
    scale = "" if settings.scale == usual.scale else f", by {SCALE_WORDS[settings.scale]}"
    if st.button(label + scale, icon=":material/open_in_new:"):
        title = f"From a lesson{scale}"
        settings = replace(settings, title=title, made_up=True, time_limit=usual.time_limit)
        workspace.switch_to(workspace.example(question.ratings, settings))
        st.switch_page(PAGES / "decide.py")


def hand_out(course: Course) -> None:
    if inputs.dialog_button("Hand it out", ":material/qr_code:", course.example):
        _link(course)


@st.dialog("Hand out this example", width="large", on_dismiss=inputs.close_dialog)
def _link(course: Course) -> None:
    with refusals():
        path = f"learn?lesson={course.number}&example={address.encode(course.example)}"
        code, words = st.container(key="lesson-hand-out").columns(2, gap="medium")
        with code:
            if len(path) <= _MOST_IN_A_QR_CODE:
                links.show_qr(path)
            else:
                say("This example is too long for a QR code. Send the link.")
        with words:
            if links.only_here():
                say(_ONLY_HERE, "warning")
            say("The link holds the example as it stands. Everyone gets their own copy to change.")
            links.show_link(path)
            links.choose_address()
