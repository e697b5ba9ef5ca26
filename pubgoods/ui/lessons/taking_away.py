"""Taking an example elsewhere: to Decide, or to the students."""

import re
from dataclasses import replace

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.ui import workspace
from pubgoods.ui.lessons import address
from pubgoods.ui.lessons.course import Course
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links
from pubgoods.views.words import SCALE_WORDS

_MOST_IN_A_QR_CODE = 1000  # letters; a denser one does not scan from the back of a room


def open_in_decide(question: Question, label: str) -> None:
    usual, settings = Settings(), question.settings
    scale = "" if settings.scale == usual.scale else f", by {SCALE_WORDS[settings.scale]}"
    if st.button(label + scale, icon=":material/open_in_new:"):
        title = f"From a lesson{scale}"
        settings = replace(settings, title=title, made_up=True, time_limit=usual.time_limit)
        workspace.switch_to(workspace.example(question.ratings, settings))
        st.switch_page(PAGES / "decide.py")


def hand_out(course: Course) -> None:
    with refusals():
        path = f"learn?lesson={course.number}&example={address.encode(course.example)}"
        if len(path) <= _MOST_IN_A_QR_CODE:
            links.show_qr(path)
        links.show_link(path)
        words = "The link holds the example as it is now. Nothing is stored."
        if re.match(r"\w+://(localhost|127\.0\.0\.1|\[::1\])[:/]", links.absolute(path)):
            words += " To let other devices open it, start the app with “pubgoods app --share”."
        say(words, "caption")
