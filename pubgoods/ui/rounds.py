"""Rounds, for saved ratings and polls alike: who is here, correcting one, and the history."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

import streamlit as st

from pubgoods.model.history import History
from pubgoods.ui.components import scroll_up
from pubgoods.ui.decide.downloads import download
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.result_view import fragment
from pubgoods.views import page
from pubgoods.views.catalogue import tr, tr_plural
from pubgoods.views.history import history_csv
from pubgoods.views.words import quoted

SMALL_GROUP = 12  # people, whose names fit a phone
_MOST_TO_TICK = 500

Action = Callable[[], object]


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


def what_is_kept(picks: Sequence[str], again: bool) -> str:
    if again:
        return tr("A new round, with the same ratings and options.")
    return tr("A new round, with the same ratings and without {options}.", options=quoted(picks))


def tick_people(
    label: str,
    people: Sequence[str],
    away: Sequence[str],
    keep: Callable[[tuple[str, ...]], object],
) -> None:
    """`keep` is given those who are away after each tap."""

    def tapped(_: str, place: int) -> None:
        keep(tuple(name for at, name in enumerate(people) if (name in away) != (at == place)))

    if len(people) <= _MOST_TO_TICK:
        fragment(page.ticks(label, people, away), f"ticks-{label}", tapped)


def changes_button(draft: Draft, record: Callable[[Draft], object]) -> None:
    if st.button(label := tr("Choose again, with changes"), type="tertiary"):
        st.dialog(label)(correct_round)(draft, record)


def correct_round(draft: Draft, record: Callable[[Draft], object]) -> None:
    key = id(draft)
    picks = st.multiselect(
        tr("What did you really pick?"),
        draft.options,
        draft.picks,
        key=f"really-{key}",
        select_all=False,
        wrap=True,
        placeholder=tr("Choose"),
    )
    tick_people(
        tr("Who was there?"), draft.people, draft.away, lambda away: setattr(draft, "away", away)
    )
    again = st.checkbox(tr("Options can come again, as games do"), draft.again, f"again-{key}")
    if st.button(tr("Remember it and go on"), type="primary", width="stretch"):
        with refusals():
            record(replace(draft, picks=picks, again=again))
            scroll_up()
            st.rerun()


def history_button(history: History, title: str, named: bool, undo: Action, clear: Action) -> None:
    count = len(history.rounds)
    if count and st.button(
        tr_plural("History: {n} round", "History: {n} rounds", count), type="tertiary"
    ):
        st.dialog(tr("History"), width="medium")(_history)(history, title, named, undo, clear)


def _history(history: History, title: str, named: bool, undo: Action, clear: Action) -> None:
    fragment(page.rounds_so_far(history, named))
    with st.container(horizontal=True):
        undoing = st.button(tr("Undo the last round"))
        download(
            tr("Download the history"), lambda: history_csv(history, named), title, "-history.csv"
        )
        with st.popover(tr("Forget it all")):
            say(tr("Everyone starts level again. The options that were used do not come back."))
            clearing = st.button(tr("Forget for good"), type="primary")
    if undoing or clearing:
        with refusals():
            (undo if undoing else clear)()
            st.rerun()
