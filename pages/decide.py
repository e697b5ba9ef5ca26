"""Decide: ratings in, fair picks out."""

import streamlit as st

from pubgoods.ui import asking, saving
from pubgoods.ui.decide import home, ratings, rounds, sources, upload
from pubgoods.ui.decide.answer import Answer

SOLVED_AT_ONCE = 600  # cells

work = saving.opened()
if not home.show(work):
    news = st.container()
    with st.container(key="decide"):  # style.css sets its parts side by side on a wide screen
        asked, answer, rated = st.container(key="asked"), Answer(work), st.container(key="ratings")

    # The answer is what she waits for. But before a long solve, the ratings must be saved.
    is_quick = work.profile.values.size <= SOLVED_AT_ONCE and asking.read_ahead(work)
    if is_quick:
        answer.show_picks(is_quick)
    with asked:
        sources.header(work)
        asking.ask(work)
        if rounds.shows_who_is_here(work):
            rounds.who_is_here(work)
    with rated:
        ratings.show(work)
    with news:
        upload.report(work)
        saving.keep(work)
    saving.remember(work)
    if not is_quick:
        answer.show_picks(is_quick)
    ratings.mark_picks(work, answer.result)
    answer.show_rest()
