"""Rounds on the organiser's page. The store knows people by ballot, and the page by name."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from pubgoods.explain import waits
from pubgoods.explain.rounds import round_as_played
from pubgoods.model.history import History
from pubgoods.store import members, organiser
from pubgoods.store import rounds as stored
from pubgoods.store.members import Member
from pubgoods.store.poll import Poll
from pubgoods.ui import rounds
from pubgoods.ui.components import scroll_up
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.result_view import fragment
from pubgoods.views import page
from pubgoods.views.catalogue import tr
from pubgoods.views.sentences import sentence
from pubgoods.web.closing import Closed


def by_name(history: History, everyone: Sequence[Member]) -> History:
    names = {member.id: member.name for member in everyone}
    known = (who for each in history.rounds for who in (*(f.name for f in each.scores), *each.away))
    gone = dict.fromkeys(who for who in known if who not in names)
    names |= {
        who: tr("(left, {number})", number=number) for number, who in enumerate(gone, start=1)
    }
    rounds = tuple(replace(each, used=()) for each in history.rounds)
    away = tuple(who for who in history.away if who in names)
    return History(rounds, away, history.again).renamed(names)


def shows_who_is_here(poll: Poll, everyone: Sequence[Member]) -> bool:
    """On the page itself. Otherwise it is under People."""
    return poll.round > 1 and len(everyone) <= rounds.SMALL_GROUP


def who_is_here(secret: str, poll: Poll, everyone: Sequence[Member]) -> None:
    """And who is waiting for a pick that she likes."""
    ids, history = {member.name: member.id for member in everyone}, stored.history(secret)
    away = [name for name in ids if ids[name] in history.away]

    def keep(names: tuple[str, ...]) -> None:
        with refusals():
            for name in set(away).symmetric_difference(names):  # another tab may change the others
                stored.set_away(secret, ids[name], name in names)

    if ids:
        rounds.tick_people(tr("Here this time:"), list(ids), away, keep)
    by_id = history.waits
    known = {name: by_id[ids[name]] for name in ids if ids[name] in by_id}
    size, named = len(known), not poll.anonymous
    fragment(page.waiting(waits.waiting(known, size, poll.settings.limit["k"], named)))
    if offer := waits.turns_would_help(known, size, poll.settings, named):
        say(sentence(offer))
        if st.button(tr("Take turns from now on")):
            with refusals():
                organiser.change_terms(secret, poll.with_terms({"turns": True}), {}, poll)
                st.rerun()


def choose_again(secret: str, closed: Closed) -> None:
    _record(secret, closed, _as_shown(secret, closed))


def next_round_button(secret: str, closed: Closed) -> None:
    if not (picks := closed.explanation.result.selected):
        return
    pressed = st.button(tr("Choose again"), width="stretch")
    say(rounds.what_is_kept(picks, closed.explanation.question.settings.history.again), "caption")
    if pressed:
        with refusals():
            choose_again(secret, closed)
            scroll_up()
            st.rerun()


def changes_button(secret: str, closed: Closed) -> None:
    if closed.explanation.result.selected:
        rounds.changes_button(_as_shown(secret, closed), partial(_record, secret, closed))


def offer_undo(secret: str, poll: Poll) -> None:
    """In the round that this session has just begun."""
    ended, told = st.session_state.get("ended_round", (None, ""))
    if ended and (ended.id, ended.round + 1) == (poll.id, poll.round):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            say(told, "success")
            undoing = st.button(tr("Undo"))
        if undoing:
            with refusals():
                stored.undo(secret, poll.round, ended)
                del st.session_state["ended_round"]
                st.rerun()


def history_button(secret: str, poll: Poll, everyone: Sequence[Member]) -> None:
    rounds.history_button(
        by_name(stored.history(secret), everyone),
        poll.title,
        not poll.anonymous,
        lambda: stored.undo(secret, poll.round),
        lambda: stored.forget(secret),
    )


def _labels(secret: str, closed: Closed) -> dict[str, str]:
    """Each counted person's name in the result, by her real name."""
    everyone, labels = members.everyone(secret), closed.labels
    return {member.name: labels[member.id] for member in everyone if member.id in labels}


def _as_shown(secret: str, closed: Closed) -> rounds.Draft:
    question, picks = closed.explanation.question, closed.explanation.result.selected
    labels, history = _labels(secret, closed), question.settings.history
    away = tuple(name for name, label in labels.items() if label in history.away)
    return rounds.Draft(question.ratings.goods, picks, list(labels), away, history.again)


def _record(secret: str, closed: Closed, draft: rounds.Draft) -> None:
    away = [label for name, label in _labels(secret, closed).items() if name in draft.away]
    played = round_as_played(closed.explanation.question, draft.picks, away, rounds.today())
    (by_id,) = History((played,)).renamed({v: id_ for id_, v in closed.labels.items()}).rounds
    stored.record(secret, closed.poll, by_id, draft.again)
    st.session_state["ended_round"] = closed.poll, rounds.what_is_kept(draft.picks, draft.again)
