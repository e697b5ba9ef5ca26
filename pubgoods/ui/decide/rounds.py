"""Rounds on Decide."""

from functools import partial

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import Result
from pubgoods.model.errors import counted
from pubgoods.ui import edits, next_round, rounds, saving
from pubgoods.ui.plain import refusals
from pubgoods.ui.workspace import Workspace

_SMALL_GROUP = 12


def shows_who_is_here(work: Workspace) -> bool:
    """A small group that meets again, or has someone away, sees who is here without looking."""
    history = work.settings.history
    return bool(history.rounds or history.away) and len(work.profile.agents) <= _SMALL_GROUP


def who_is_here(work: Workspace) -> None:
    def keep(away: tuple[str, ...]) -> None:
        work.settings = work.settings.with_away(away)

    on_guest = partial(st.session_state.update, guest=True) if shows_who_is_here(work) else None
    rounds.tick_people("Here:", work.profile.agents, work.settings.history.away, keep, on_guest)
    if st.session_state.pop("guest", False):
        _guest(work)


@st.dialog("A guest")
def _guest(work: Workspace) -> None:
    with st.form("guest-name", border=False):
        name = st.text_input("Name", "Guest")
        st.caption("A guest starts neither owed nor in debt. Next time, untick the name.")
        adding = st.form_submit_button("Add, and rate", type="primary")
    if adding:
        with refusals():
            work.take_edits()
            work.take_over(edits.with_people(work.profile, [name.strip()]), work.settings)
            work.ratings_first = work.by_taps = True
            st.rerun()


def buttons(work: Workspace, result: Result | None) -> None:
    history, shown = work.settings.history, Question(work.profile, work.settings)

    def record(draft: rounds.Draft) -> None:
        if work.settings.history.rounds == history.rounds:  # a second press finds it done
            after = next_round.after_round(
                shown, draft.picks, draft.away, draft.again, rounds.today()
            )
            saving.change_round(work, *after)

    def undo() -> None:
        if work.settings.history.rounds == history.rounds:
            saving.change_round(work, *next_round.before_round(work.profile, work.settings))

    def clear() -> None:
        saving.change_round(work, work.profile, work.settings.without_rounds())

    if result and result.selected and st.button("Choose again"):
        goods, people = work.profile.goods, work.profile.agents
        draft = rounds.Draft(goods, result.selected, people, history.away, history.again)
        rounds.next_round(draft, record)
    if history.rounds and st.button(
        f"History: {counted(len(history.rounds), 'round')}", type="tertiary"
    ):
        rounds.show_history(history, work.settings.title, True, undo, clear)
