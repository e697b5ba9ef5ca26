"""Decide: ratings in, fair picks out."""

import streamlit as st

from pubgoods.ui import saving
from pubgoods.ui.asking import ask
from pubgoods.ui.decide import home, ratings, rounds, sources, upload
from pubgoods.ui.decide.answer import Answer
from pubgoods.ui.plain import refusals

SOLVED_AT_ONCE = 600  # cells

work = saving.opened()
if home.show(work):
    st.stop()
news = st.container()
with st.container(key="decide"):  # style.css sets its parts side by side on a wide screen
    with st.container(key="asked"):
        sources.header(work)
        ask(work)
        if rounds.shows_who_is_here(work):
            rounds.who_is_here(work)
    answered, rated = st.container(key="answered"), st.container(key="ratings")
with answered:
    answer = Answer(work)


def show_picks() -> None:
    with answer.top, refusals():
        answer.show_picks()


def show_and_save_ratings() -> None:
    with rated:
        ratings.show(work)
    with news:
        upload.report(work)
        saving.keep(work)
    saving.remember(work)


# The answer is what she waits for. But before a long solve, the ratings must be saved and usable.
steps = [show_picks, show_and_save_ratings]
for step in steps if work.profile.values.size <= SOLVED_AT_ONCE else reversed(steps):
    step()
ratings.mark_picks(work, answer.result)
answer.show_rest()
