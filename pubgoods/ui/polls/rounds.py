"""Rounds on the organiser's page. The store knows people by ballot, and the page by name."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from pubgoods.explain import waits
from pubgoods.explain.rounds import round_as_played
from pubgoods.model.errors import counted
from pubgoods.model.history import History
from pubgoods.store import members, organiser
from pubgoods.store import rounds as stored
from pubgoods.store.members import Member
from pubgoods.store.poll import Poll
from pubgoods.ui import rounds
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.result_view import fragment
from pubgoods.views import page
from pubgoods.views.sentences import sentence
from pubgoods.web.closing import Closed


def by_name(history: History, everyone: Sequence[Member]) -> History:
    names = {member.id: member.name for member in everyone}
    known = (who for each in history.rounds for who in (*(f.name for f in each.scores), *each.away))
    gone = dict.fromkeys(who for who in known if who not in names)
    names |= {who: f"(left, {number})" for number, who in enumerate(gone, start=1)}
    rounds = tuple(replace(each, used=()) for each in history.rounds)
    away = tuple(who for who in history.away if who in names)
    return History(rounds, away, history.again).renamed(names)


def who_is_here(secret: str, poll: Poll, everyone: Sequence[Member]) -> None:
    """And who is waiting for a pick that she likes."""
    ids, history = {member.name: member.id for member in everyone}, stored.history(secret)
    away = [name for name in ids if ids[name] in history.away]

    def keep(names: tuple[str, ...]) -> None:
        with refusals():
            for name in set(away).symmetric_difference(names):  # another tab may change the others
                stored.set_away(secret, ids[name], name in names)

    if ids:
        rounds.tick_people("Here this time:", list(ids), away, keep)
    by_id = history.waits
    known = {name: by_id[ids[name]] for name in ids if ids[name] in by_id}
    size, named = len(known), not poll.anonymous
    fragment(page.waiting(waits.waiting(known, size, poll.settings.limit["k"], named)), "waiting")
    if offer := waits.turns_would_help(known, size, poll.settings, named):
        say(sentence(offer))
        if st.button("Take turns from now on"):
            with refusals():
                organiser.change_terms(secret, poll.with_terms({"turns": True}), {}, poll)
                st.rerun()


def next_round_button(secret: str, closed: Closed) -> None:
    question, result = closed.explanation.question, closed.explanation.result
    if not (result.selected and st.button("Choose again")):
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
