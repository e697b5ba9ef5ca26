"""Decide: ratings in, fair picks out."""

import streamlit as st

from pubgoods.ui import answers, saving
from pubgoods.ui.controls import controls
from pubgoods.ui.decide import ratings, sources, upload
from pubgoods.ui.decide.questions import questions, tie_hint
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.result_view import show_result

SOLVED_AT_ONCE = 600  # cells

work = saving.opened()
sources.header(work)
news, first, second = st.container(), st.container(), st.container()
ratings_area, answer_area = (first, second) if work.ratings_first else (second, first)
ratings.take_changes(work)
with answer_area:
    controls(work)


def show_answer() -> None:
    with answer_area, refusals():
        if not (work.profile.values > 0).any():
            say("Rate some options above 0, and the fair picks appear here.", "info")
            return
        result = answers.chosen(work)
        plain_vote = answers.plain_vote(work.question)
        under_picks = show_result(work.profile, result, plain_vote, "in_points")
        if result.agents:
            questions(work, result)
            with under_picks:
                tie_hint(work, result)


def show_and_save_grid() -> None:
    with ratings_area:
        ratings.show(work)
    with news:
        upload.report(work)
        saving.keep(work)
    saving.remember(work)


# The answer is what she waits for. But before a long solve, the grid must be saved and usable.
steps = [show_answer, show_and_save_grid]
for step in steps if work.profile.values.size <= SOLVED_AT_ONCE else reversed(steps):
    step()
