"""Rounds on the organiser's page. The store knows people by ballot, and the page by name."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from pubgoods.explain.rounds import round_as_played
from pubgoods.model.errors import counted
from pubgoods.model.history import History
from pubgoods.store import members
from pubgoods.store import rounds as stored
from pubgoods.store.members import Member
from pubgoods.store.poll import Poll
from pubgoods.ui import rounds
from pubgoods.ui.plain import refusals
from pubgoods.web.closing import Closed


def by_name(history: History, everyone: Sequence[Member]) -> History:
    names = {member.id: member.name for member in everyone}
    known = (who for each in history.rounds for who in (*(f.name for f in each.scores), *each.away))
    gone = dict.fromkeys(who for who in known if who not in names)
    names |= {who: f"(left, {number})" for number, who in enumerate(gone, start=1)}
    rounds = tuple(replace(each, used=()) for each in history.rounds)
    away = tuple(who for who in history.away if who in names)
    return History(rounds, away, history.again).renamed(names)


def who_is_here(secret: str, everyone: Sequence[Member]) -> None:
    ids = {member.name: member.id for member in everyone}
    away = stored.history(secret).away

    def keep(names: tuple[str, ...]) -> None:
        with refusals():
            stored.set_away(secret, (ids[name] for name in names))

    if ids:
        rounds.tick_people("Here this time:", list(ids), [n for n in ids if ids[n] in away], keep)


def next_round_button(secret: str, closed: Closed) -> None:
    question, result = closed.explanation.question, closed.explanation.result
    if not (result.selected and st.button("Next round", icon=":material/redo:")):
        return
    labels = closed.labels
    ids = {each.name: each.id for each in members.everyone(secret) if each.id in labels}
    history = question.settings.history

    def record(draft: rounds.Draft) -> None:
        away = [labels[ids[name]] for name in draft.away]
        latest = History((round_as_played(question, draft.picks, away, rounds.today()),))
        (latest_by_id,) = latest.renamed({label: id_ for id_, label in labels.items()}).rounds
        stored.record(secret, closed.poll, latest_by_id, draft.again)

    absent = tuple(name for name in ids if labels[ids[name]] in history.away)
    rounds.next_round(
        rounds.Draft(question.ratings.goods, result.selected, list(ids), absent, history.again),
        record,
    )


def history_button(secret: str, poll: Poll, everyone: Sequence[Member]) -> None:
    if poll.round > 1 and st.button(f"History: {counted(poll.round - 1, 'round')}"):
        rounds.show_history(
            by_name(stored.history(secret), everyone),
            poll.title,
            not poll.anonymous,
            lambda: stored.undo(secret, poll.round),
            lambda: stored.forget(secret),
        )
