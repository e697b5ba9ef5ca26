"""Learn: short lessons, each at its own address."""

import streamlit as st

from pubgoods.ui.lessons import LESSONS, STYLE, with_class
from pubgoods.ui.lessons.course import current
from pubgoods.ui.lessons.inputs import bound
from pubgoods.ui.lessons.taking_away import hand_out, open_in_decide
from pubgoods.ui.plain import refusals, say

st.html(STYLE)
course = current(LESSONS)
fault = course.arrive()
number, lesson, example = course.number, course.lesson, course.example

st.pills(
    "Lesson",
    range(1, len(LESSONS) + 1),
    format_func=lambda place: LESSONS[place - 1].tab,
    required=True,
    wrap=True,
    label_visibility="collapsed",
    **bound("lesson_choice", number, course.go_to),
)
with st.container(horizontal=True, vertical_alignment="center"):
    say(f"{number}. {lesson.title}", "title")
    if lesson.class_poll:
        with_class.offer(lesson.class_poll)
question = None
with st.container(key="teaching"):
    with st.empty():
        if fault:
            say(fault, "error")
    say(lesson.lead)
    if len(lesson.cases) > 1:
        st.pills(
            "Example",
            [case.title for case in lesson.cases],
            required=True,
            wrap=True,
            label_visibility="collapsed",
            **bound(f"case-{number}", example.case.title, course.choose),
        )
    with st.container(key="example"), refusals():
        question = lesson.teach(example)

with st.container(horizontal=True, gap="xsmall"):
    if number < len(LESSONS):
        following = f"Next: {LESSONS[number].title}"
        st.button(
            following, "next-lesson", on_click=course.go_to, args=[number + 1], type="primary"
        )
    hand_out(course)
    if question:
        open_in_decide(question, lesson.to_decide)
    if example.edited:
        start = example.case.ratings, example.case.dials
        st.button("Start again", on_click=example.start_from, args=start)
st.caption(
    "After Garg, Kulkarni and Murhekar, *On Fair and Efficient Allocations of Indivisible Public "
    "Goods*. Theorems and examples carry its numbers. The lessons' own ratings are made up."
)
