"""Decide: ratings in, fair picks out."""

import streamlit as st

from pubgoods.ui import saving
from pubgoods.ui.asking import ask
from pubgoods.ui.decide import ratings, rounds, sources, upload
from pubgoods.ui.decide.answer import Answer
from pubgoods.ui.plain import refusals

SOLVED_AT_ONCE = 600  # cells

work = saving.opened()
ratings.take_changes(work)
news = st.container()
with st.container(key="decide"):  # style.css sets its parts side by side on a wide screen
    with st.container(key="asked"):
        sources.header(work)
        passing_round = work.ratings_first and work.by_taps  # a phone then hides the controls
        with st.container(key="passing-round" if passing_round else None):
            ask(work)
        if rounds.shows_who_is_here(work):
            rounds.who_is_here(work)
    order = ("ratings", "answered") if work.ratings_first else ("answered", "ratings")
    areas = {name: st.container(key=name) for name in order}
with areas["answered"]:
    answer = Answer(work)


def show_picks() -> None:
    with answer.top, refusals():
        answer.show_picks()


def show_and_save_ratings() -> None:
    with areas["ratings"]:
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
