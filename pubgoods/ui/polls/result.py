"""A closed poll on the organiser's page: its result, and the settling of a tie."""

from dataclasses import replace

import streamlit as st

from pubgoods.explain.viewpoint import OWNER, PUBLIC, Viewpoint
from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.model.history import NO_HISTORY
from pubgoods.paths import PAGES
from pubgoods.store import members, organiser
from pubgoods.store import rounds as stored_rounds
from pubgoods.store.poll import Poll
from pubgoods.ui import lazy, visitor, workspace
from pubgoods.ui.decide.downloads import share_result
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links, rounds
from pubgoods.ui.result_view import folds, fragment
from pubgoods.views import page
from pubgoods.views.words import names, people, quoted
from pubgoods.web import closing
from pubgoods.web.closing import Closed
from pubgoods.web.links import voting_path


def show_outcome(secret: str, poll: Poll) -> None:
    news, buttons = st.empty(), st.container(horizontal=True)
    with buttons:
        st.link_button("Show it on a projector", links.projector_path(poll.id))
        if st.button("Reopen"):
            organiser.reopen(secret)
            st.rerun()
    job = closing.job(poll, visitor.address())
    try:
        with st.spinner("Picking…"):
            closed = job.solved.result()
    except InputError as error:
        with news:
            say(f"The poll is closed, and has no result. {error}", "warning")
        return
    with news:
        say(f"Closed. The poll's link now shows this result. {_counted(secret, closed)}", "success")
    with buttons:
        lazy.popover("Share the result", lambda: _send(closed), "send-result")
        if not _would_tell(closed):
            explore(secret, poll, "Compare the rules", "compare")
        rounds.next_round_button(secret, closed)
    viewpoint = Viewpoint(closed.explanation, PUBLIC if _would_tell(closed) else OWNER)
    left, right = st.columns(2, gap="large")
    with left:
        if not job.explained.done():
            with (quick := st.empty()), st.container():
                fragment(page.picks(viewpoint), "picks-alone")
                with st.spinner("Working out the reasons…"):
                    job.explained.result()
            quick.empty()
        fragment(page.answer(viewpoint) + page.notes(viewpoint), "answer")
        _settle_tie(secret, closed, viewpoint)
    with right:
        fragment(page.chart(viewpoint), "chart")
        if viewpoint.agents:
            with st.container(key="folds", gap=None):
                folds(viewpoint)


def _would_tell(closed: Closed) -> bool:
    """Set beside who was away or new, even ballots without names show whose they are."""
    history = closed.explanation.question.settings.history
    return closed.poll.anonymous and bool(history.rounds or history.away)


def explore(secret: str, poll: Poll, label: str, page_name: str) -> None:
    """A button that opens a copy of the ballots on another page."""
    if st.button(label):
        with refusals():
            workspace.switch_to(copy_of(secret, poll))
            st.switch_page(PAGES / f"{page_name}.py")


def copy_of(secret: str, poll: Poll) -> workspace.Workspace:
    history = rounds.by_name(stored_rounds.history(secret), members.everyone(secret))
    settings = replace(poll.settings, history=NO_HISTORY if poll.anonymous else history)
    return workspace.example(organiser.ballots(secret), settings, poll=poll.id)


def _counted(secret: str, closed: Closed) -> str:
    words = f"It comes from {counted(len(closed.labels), 'ballot')}."
    left_out = [each.name for each in members.everyone(secret) if each.id not in closed.labels]
    if not left_out:
        return words
    who = people(len(left_out)) if closed.poll.anonymous else names(left_out, 12)
    return f"{words} {who} rated nothing on offer."


def _send(closed: Closed) -> None:
    links.show_link(voting_path(closed.poll.id))
    share_result(closed.explanation.question, closed.explanation.result, may_name=False)


def _settle_tie(secret: str, closed: Closed, viewpoint: Viewpoint) -> None:
    if not (lists := closed.tied_lists):
        return
    with st.container(border=True):
        say("Settle the tie, if you wish. Everyone will see how it was settled.")
        other = st.selectbox(
            "Another list that is exactly as good",
            lists[1:],
            0,
            lambda other: quoted(viewpoint.swap(other).added or other, 8),
        )
        with st.container(horizontal=True):
            taking = st.button("Use this list")
            drawing = st.button(f"Draw lots among the {len(lists)} lists, once")
        if taking or drawing:
            with refusals():
                closing.settle_tie(secret, closed, other if taking else None)
                st.rerun()
