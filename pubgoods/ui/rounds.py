"""Rounds, for saved ratings and polls alike: who is here, recording one, and the history."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

import streamlit as st

from pubgoods.model.history import History
from pubgoods.ui.components import scroll_up
from pubgoods.ui.decide.downloads import download
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.result_view import fragment
from pubgoods.views import page
from pubgoods.views.history import history_csv

MOST_TO_TICK = 500


@dataclass
class Draft:
    """A round about to be recorded, as the group has corrected it."""

    options: Sequence[str]
    picks: Sequence[str]
    people: Sequence[str]
    away: tuple[str, ...]
    again: bool


def today() -> str:
    """By the visitor's clock: Friday night is already Saturday on some servers."""
    offset = timedelta(minutes=st.context.timezone_offset or 0)
    return (datetime.now(UTC) - offset).date().isoformat()


def tick_people(
    label: str,
    people: Sequence[str],
    away: Sequence[str],
    keep: Callable[[tuple[str, ...]], object],
    on_guest: Callable[[], object] | None = None,
) -> None:
    """`keep` is given those who are away after each tap."""

    def tapped(do: str, place: int) -> None:
        if do == "guest" and on_guest:
            on_guest()
        else:
            keep(tuple(name for at, name in enumerate(people) if (name in away) != (at == place)))

    if len(people) <= MOST_TO_TICK:
        fragment(page.ticks(label, people, away, bool(on_guest)), f"ticks-{label}", tapped)


@st.dialog("Choose again")
def next_round(draft: Draft, record: Callable[[Draft], object]) -> None:
    say("Whoever missed out this time is remembered.")
    key = id(draft)
    picks = st.multiselect(
        "What did you really pick?",
        draft.options,
        draft.picks,
        key=f"really-{key}",
        select_all=False,
        wrap=True,
    )
    tick_people(
        "Who was there?", draft.people, draft.away, lambda away: setattr(draft, "away", away)
    )
    again = st.checkbox("Options can come again, as games do", draft.again, key=f"again-{key}")
    if st.button("Remember it and go on", type="primary", width="stretch"):
        with refusals():
            record(Draft(draft.options, picks, draft.people, draft.away, again))
            scroll_up()
            st.rerun()


@st.dialog("History", width="medium")
def show_history(
    history: History,
    title: str,
    named: bool,
    undo: Callable[[], object],
    clear: Callable[[], object],
) -> None:
    fragment(page.rounds_so_far(history, named), "history")
    with st.container(horizontal=True):
        undoing = st.button("Undo the last round")
        download("Download the history", lambda: history_csv(history, named), title, "-history.csv")
        with st.popover("Forget it all"):
            say("Everyone starts level again. The options that were used do not come back.")
            clearing = st.button("Forget for good", type="primary")
    if undoing or clearing:
        with refusals():
            (undo if undoing else clear)()
            st.rerun()
