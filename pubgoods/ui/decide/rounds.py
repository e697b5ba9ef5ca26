"""Rounds on Decide."""

import time

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import Result
from pubgoods.ui import next_round, rounds, saving
from pubgoods.ui.components import scroll_up
from pubgoods.ui.plain import refusals
from pubgoods.ui.workspace import Workspace
from pubgoods.views.catalogue import tr

_DOUBLE_TAP = 1  # seconds


def shows_who_is_here(work: Workspace) -> bool:
    """A small group that meets again, or has someone away, sees who is here without looking."""
    history = work.settings.history
    return bool(history.rounds or history.away) and len(work.profile.agents) <= rounds.SMALL_GROUP


def who_is_here(work: Workspace) -> None:
    def keep(away: tuple[str, ...]) -> None:
        work.settings = work.settings.with_away(away)

    rounds.tick_people(tr("Here:"), work.profile.agents, work.settings.history.away, keep)


def choose_again(work: Workspace, result: Result) -> None:
    _record(work, work.question, _as_shown(work, result))


def buttons(work: Workspace, result: Result | None) -> None:
    history, shown = work.settings.history, work.question

    def undo() -> None:
        if work.settings.history.rounds == history.rounds:
            saving.change_round(work, *next_round.before_round(work.profile, work.settings))

    def clear() -> None:
        saving.change_round(work, work.profile, work.settings.without_rounds())

    if result and result.selected:
        pressed = st.button(tr("Choose again"), f"again-{len(history.rounds)}")
        if pressed and time.monotonic() > st.session_state.get("chose_again", 0) + _DOUBLE_TAP:
            with refusals():
                choose_again(work, result)
                scroll_up()
                st.rerun()
        rounds.changes_button(_as_shown(work, result), lambda draft: _record(work, shown, draft))
    rounds.history_button(history, work.settings.title, True, undo, clear)


def _as_shown(work: Workspace, result: Result) -> rounds.Draft:
    profile, history = work.profile, work.settings.history
    return rounds.Draft(profile.goods, result.selected, profile.agents, history.away, history.again)


def _record(work: Workspace, shown: Question, draft: rounds.Draft) -> None:
    if work.settings.history.rounds == shown.settings.history.rounds:  # or it is done already
        after = next_round.after_round(shown, draft.picks, draft.away, draft.again, rounds.today())
        saving.change_round(work, *after)
        st.session_state["chose_again"] = time.monotonic()
