"""Decide: ratings in, fair picks out."""

import streamlit as st

from pubgoods.ui import answers, saving
from pubgoods.ui.controls import controls
from pubgoods.ui.decide import sources, upload
from pubgoods.ui.decide.questions import questions, tie_hint
from pubgoods.ui.decide.ratings import ratings
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.result_view import show_result

work = saving.opened()
sources.header(work)
news, first, second = st.container(), st.container(), st.container()
ratings_area, answer_area = (first, second) if work.ratings_first else (second, first)

# The inputs run before the solve wherever they stand, so that they work during a long one.
with answer_area:
    controls(work)
with ratings_area:
    ratings(work)
with news:
    upload.report(work)
    saving.keep(work)
saving.remember(work)

with answer_area, refusals():
    if not (work.profile.values > 0).any():
        say("Rate some options above 0, and the fair picks appear here.", "info")
    else:
        result = answers.chosen(work)
        under_picks = show_result(
            work.profile, result, answers.plain_vote(work.question), "in_points"
        )
        if result.agents:
            questions(work, result)
            with under_picks:
                tie_hint(work, result)
