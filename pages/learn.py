"""Learn: short lessons, each at its own address."""

import streamlit as st

from pubgoods.ui.binding import bound
from pubgoods.ui.lessons import LESSONS, STYLE, inputs, kit, with_class
from pubgoods.ui.lessons.course import current
from pubgoods.ui.lessons.taking_away import hand_out, open_in_decide
from pubgoods.ui.plain import say

st.html(STYLE)
course = current(LESSONS)
fault = course.arrive()
number, lesson, example = course.number, course.lesson, course.example

tabs = [each.tab for each in LESSONS]
inputs.pills("Lesson", tabs, bound("lesson_choice", lesson.tab, course.go_to))
with st.container(horizontal=True, vertical_alignment="center"):
    say(f"{number}. {lesson.title}", "title")
    if lesson.class_poll:
        with_class.offer(lesson.class_poll, example)

with st.container(key="teaching"):
    with st.empty():
        if fault:
            say(fault, "error")
    say(lesson.lead)
    if len(lesson.cases) > 1:
        titles = [case.title for case in lesson.cases]
        inputs.pills("Example", titles, bound(f"case-{number}", example.case.title, course.choose))
    question = kit.teach(lesson, example)

with st.container(horizontal=True, gap="xsmall"):
    hand_out(course)
    if question:
        open_in_decide(question, lesson.to_decide)
    if example.edited:
        start = example.case.ratings, example.case.dials
        st.button("Start again", on_click=example.start_from, args=start)
st.caption(
    "After Garg, Kulkarni and Murhekar, *On Fair and Efficient Allocations of Indivisible Public "
    "Goods*. The ratings are made up."
)
