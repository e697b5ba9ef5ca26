"""Learn: seven short lessons, each at its own address."""

import streamlit as st

from pubgoods.ui.lessons import LESSONS
from pubgoods.ui.plain import refusals, say

numbers = [str(number) for number in range(1, len(LESSONS) + 1)]
asked = st.query_params.get("lesson") or st.session_state.get("last_lesson")
number = asked if asked in numbers else numbers[0]
st.session_state["last_lesson"] = st.session_state["lesson_choice"] = number
if st.query_params.get("lesson") != number:
    st.query_params["lesson"] = number
title, teach = LESSONS[int(number) - 1]


def go_to(lesson: str | None = None) -> None:
    st.query_params["lesson"] = lesson or st.session_state["lesson_choice"]


with st.container(horizontal=True, vertical_alignment="center"):
    say(f"{number}. {title}", "title")
    st.segmented_control(
        "Lesson",
        numbers,
        required=True,
        key="lesson_choice",
        on_change=go_to,
        label_visibility="collapsed",
    )
with st.container(key="lesson"), refusals():
    teach()
if number != numbers[-1]:
    st.button(
        f"Next: {LESSONS[int(number)][0]}",
        on_click=go_to,
        args=[numbers[int(number)]],
        type="primary",
    )
st.caption(
    "After Garg, Kulkarni and Murhekar, *On Fair and Efficient Allocations of Indivisible Public "
    "Goods*. Theorems carry their numbers. All ratings are made up."
)
