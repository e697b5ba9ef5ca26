"""A closed poll on the organiser's page: its result, and the settling of a tie."""

from dataclasses import replace

import streamlit as st

from pubgoods.explain.viewpoint import OWNER, PUBLIC, Viewpoint
from pubgoods.model import InputError
from pubgoods.model.history import NO_HISTORY
from pubgoods.paths import PAGES
from pubgoods.store import members, organiser
from pubgoods.store import rounds as stored_rounds
from pubgoods.store.poll import Poll
from pubgoods.ui import lazy, result_view, visitor, workspace
from pubgoods.ui.decide.downloads import share_result
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links, rounds
from pubgoods.ui.result_view import fragment
from pubgoods.views import page, text
from pubgoods.views.catalogue import tr, tr_plural, worded
from pubgoods.views.words import names, quoted
from pubgoods.web import closing
from pubgoods.web.closing import Closed
from pubgoods.web.links import voting_path


def show(secret: str, poll: Poll) -> Closed | None:
    """The answer, and what she can do next. Returns None if there is no result."""
    answer, ways_on = st.container(), st.container(horizontal=True, key="ways-on")
    with ways_on:  # before the solve, so that a long one can be called off
        if st.button(tr("Reopen"), type="tertiary"):
            organiser.reopen(secret)
            st.rerun()
        st.link_button(tr("Show it on a projector"), links.projector_path(poll.id), type="tertiary")
    job = closing.job(poll, visitor.address())
    with answer:
        try:
            with st.spinner(tr("Picking…")):
                closed = job.solved.result()
        except InputError as error:
            say(
                tr("The poll is closed, and has no result. {cause}", cause=worded(error)), "warning"
            )
            return None
        viewpoint = _viewpoint(closed)
        if not job.explained.done():
            with (quick := st.empty()), st.container():
                fragment(page.picks(viewpoint))
                with st.spinner(tr("Working out the reasons…")):
                    job.explained.result()
            quick.empty()
        fragment(page.answer(viewpoint) + page.notes(viewpoint))
        _left_out(secret, closed)
        _settle_tie(secret, closed, viewpoint)
        message = text.message(Viewpoint(closed.explanation, PUBLIC))
        link = links.absolute(voting_path(poll.id))
        fragment(page.share_button(tr("Share the result"), f"{message}\n{link}"))
        rounds.next_round_button(secret, closed)
    with ways_on:
        rounds.changes_button(secret, closed)
    return closed


def folds(closed: Closed) -> None:
    viewpoint, explanation = _viewpoint(closed), closed.explanation

    def how_everyone_did() -> None:
        fragment(page.chart(viewpoint, titled=False))
        lazy.popover(
            tr("Save as a picture"),
            lambda: share_result(explanation.question, explanation.result, may_name=False),
            "picture",
        )

    if viewpoint.agents:
        lazy.fold(tr("How everyone did"), how_everyone_did)
        result_view.folds(viewpoint)


def _viewpoint(closed: Closed) -> Viewpoint:
    """Set beside who was away or new, even ballots without names show whose they are."""
    history = closed.explanation.question.settings.history
    would_tell = closed.poll.anonymous and (history.rounds or history.away)
    return Viewpoint(closed.explanation, PUBLIC if would_tell else OWNER)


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


def _left_out(secret: str, closed: Closed) -> None:
    left_out = [each.name for each in members.everyone(secret) if each.id not in closed.labels]
    if count := len(left_out):
        nameless = tr_plural("{n} person", "{n} people", count)
        words = tr_plural(
            "{people} rated nothing on offer.",
            "{people} rated nothing on offer.",
            count,
            people=nameless if closed.poll.anonymous else names(left_out, 12),
        )
        say(words, "caption")


def _settle_tie(secret: str, closed: Closed, viewpoint: Viewpoint) -> None:
    if not (lists := closed.tied_lists):
        return
    with st.popover(tr("Settle the tie")):
        say(tr("Everyone will see how it was settled."))
        other = st.selectbox(
            tr("Exactly as good"),
            lists[1:],
            0,
            lambda other: quoted(viewpoint.swap(other).added or other, 8),
        )
        with st.container(horizontal=True):
            taking = st.button(tr("Take this instead"))
            drawing = st.button(tr("Draw lots among the {number}, once", number=len(lists)))
        if taking or drawing:
            with refusals():
                closing.settle_tie(secret, closed, other if taking else None)
                st.rerun()
