"""Rounds on Decide."""

from dataclasses import replace
from functools import partial

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import Result
from pubgoods.model.errors import counted
from pubgoods.model.past import Past
from pubgoods.ui import edits, rounds, saving, turning
from pubgoods.ui.plain import refusals
from pubgoods.ui.workspace import Workspace
from pubgoods.views.scene import MOST_COLUMNS


def in_plain_sight(work: Workspace) -> bool:
    """A small group that meets again, or has someone away, sees who is here without looking."""
    past = work.settings.past
    return bool(past.rounds or past.away) and len(work.profile.agents) <= MOST_COLUMNS


def who_is_here(work: Workspace) -> None:
    def keep(away: tuple[str, ...]) -> None:
        work.set(past=replace(work.settings.past, away=away))

    on_guest = partial(st.session_state.update, guest=True) if in_plain_sight(work) else None
    rounds.tick_people("Here:", work.profile.agents, work.settings.past.away, keep, on_guest)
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
    past, shown = work.settings.past, Question(work.profile, work.settings)

    def record(draft: rounds.Draft) -> None:
        if work.settings.past.rounds == past.rounds:  # a second press finds it done
            after = turning.after_round(shown, draft.picks, draft.away, draft.again, rounds.today())
            saving.turn(work, *after)

    def undo() -> None:
        if work.settings.past.rounds == past.rounds:
            saving.turn(work, *turning.before_round(work.profile, work.settings))

    def clear() -> None:
        saving.turn(
            work, work.profile, replace(work.settings, past=Past((), past.away, past.again))
        )

    with st.container(horizontal=True, vertical_alignment="center", key="rounds"):
        label = "Next round" if past.rounds else "Choosing again? Next round"
        if (
            result
            and result.selected
            and st.button(
                label, type="secondary" if past.rounds else "tertiary", icon=":material/redo:"
            )
        ):
            profile = work.profile
            draft = rounds.Draft(
                profile.goods, result.selected, profile.agents, past.away, past.again
            )
            rounds.next_round(draft, record)
        if past.rounds and st.button(
            f"History: {counted(len(past.rounds), 'round')}", type="tertiary"
        ):
            rounds.history(past, work.settings.title, True, undo, clear)
