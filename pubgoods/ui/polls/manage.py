"""The organiser's page: sending the link, watching, changing, closing and deleting."""

import streamlit as st

from pubgoods.model import InputError
from pubgoods.store import members, organiser
from pubgoods.store.database import WrongLink
from pubgoods.store.members import Member
from pubgoods.store.poll import Poll
from pubgoods.ui import lazy
from pubgoods.ui.components import remembered, scroll_up
from pubgoods.ui.decide.downloads import sheet_downloads
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links, options, people, result, rounds, terms_form, turnout
from pubgoods.ui.result_view import fragment
from pubgoods.views import page
from pubgoods.views.catalogue import tr, tr_plural, worded
from pubgoods.views.words import isolated, money, titled
from pubgoods.web.links import organiser_path, picker_path, voting_path

_REFRESH = 3  # seconds
_SAVE_BUTTONS = ("save-option", "save-terms", "save-limit")  # a closed poll shows none of them


def manage(secret: str) -> None:
    try:
        poll, everyone = organiser.poll(secret), members.everyone(secret)
    except WrongLink as error:
        say(worded(error), "warning")
        st.button(tr("Start your own"), on_click=st.query_params.clear)
        return
    passing_round = st.session_state.pop("passing_round", False)
    ballot = f"./{picker_path(poll.id)}" if passing_round else None
    remembered.keep("polls", f"./{organiser_path(secret)}", titled(poll.title), go_to=ballot)
    with st.container(key="tight-title"):
        say(titled(poll.title), "title")
        if not poll.closed:
            say(_what_is_asked(poll), "caption")
    with st.container():
        if not poll.closed:
            _show_open_poll(secret, poll, everyone)
        elif any(map(st.session_state.get, _SAVE_BUTTONS)):
            say(tr("Your change was not saved, because the poll had just been closed."), "error")
        closed = result.show(secret, poll) if poll.closed else None
    with st.container(key="folds", gap=None):
        if closed:
            result.folds(closed)
        if not poll.closed:
            lazy.fold(tr("Options"), lambda: options.change_options(secret, poll, everyone))
        lazy.fold(tr("People"), lambda: people.change_people(secret, poll, everyone))
        if not poll.closed:
            rated = any(member.started for member in everyone)
            lazy.fold(tr("Settings"), lambda: terms_form.change_terms(secret, poll, rated))
        lazy.fold(tr("Your private link, and more"), lambda: _more(secret, poll, everyone))
    if poll.closed:
        _watch(secret, poll)


def _what_is_asked(poll: Poll) -> str:
    offered, settings = len(poll.on_ballot), poll.settings
    if settings.by_budget:
        return tr_plural(
            "{n} option, and {budget} to spend",
            "{n} options, and {budget} to spend",
            offered,
            budget=money(settings.budget or 0, settings.currency),
        )
    return tr_plural(
        "{n} option, {number} will be picked",
        "{n} options, {number} will be picked",
        offered,
        number=min(settings.k, offered),
    )


def _show_open_poll(secret: str, poll: Poll, everyone: list[Member]) -> None:
    with st.container():  # so that what follows keeps its place
        rounds.offer_undo(secret, poll)
        links.warn_if_local()
    path = voting_path(poll.id)
    link = links.absolute(path)
    message = tr(
        "{title}: rate the options here: {link}", title=isolated(titled(poll.title)), link=link
    )
    fragment(page.share_button(tr("Share the link"), message, is_main=True))
    with st.container(horizontal=True, key="even-rate"):
        # At this page's own address, where the ballot finds her way back in the browser's storage.
        st.link_button(tr("Rate now"), f"./{picker_path(poll.id)}")
        with st.popover(tr("QR code")):
            st.link_button(tr("Show it on a projector"), links.projector_path(poll.id))
            links.show_qr(path)
            links.show_link(path)
    _watch(secret, poll)
    with st.container():
        if rounds.shows_who_is_here(poll, everyone):
            rounds.who_is_here(secret, poll, everyone)
        if not poll.on_ballot:
            say(tr("Every option has been used. Add some under Options."), "info")
        options.warn_of_cost(poll)
        options.warn_of_clash(poll)
        if st.button(tr("Close and see the result"), "close", width="stretch"):
            with refusals():
                organiser.close(secret)
                scroll_up()
                st.rerun()


@st.fragment(run_every=_REFRESH)
def _watch(secret: str, poll: Poll) -> None:
    """Follow a suggestion, the deadline or another tab. An open poll shows who has answered."""
    with refusals():
        try:
            changed = organiser.poll(secret) != poll
        except WrongLink:
            changed = True
        if changed:
            st.rerun()
        if not poll.closed:
            everyone = members.everyone(secret)
            people.claims(secret, everyone)
            turnout.show(secret, poll, everyone)


def _more(secret: str, poll: Poll, everyone: list[Member]) -> None:
    say(tr("Keep this link to yourself. It runs the poll, here or on another device."))
    links.show_link(organiser_path(secret))
    with st.popover(tr("Close it from your phone")):
        say(tr("Scan this yourself, and keep it off the projector."), "caption")
        links.show_qr(f"polls?show={poll.id}#{secret}")  # which phones on the Wi-Fi can reach
    try:
        organiser.ballots(secret)
    except InputError as error:
        say(worded(error), "caption")
    else:
        with st.container(horizontal=True):
            result.explore(secret, poll, tr("Open a copy in Decide"), "decide")
            if poll.closed:
                result.explore(secret, poll, tr("Compare the rules"), "compare")
            sheet_downloads(lambda: organiser.ballots(secret), poll.title)
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button(tr("Delete this poll…")):
            st.dialog(tr("Delete this poll?"))(_confirm_delete)(secret, poll)
        rounds.history_button(secret, poll, everyone)


def _confirm_delete(secret: str, poll: Poll) -> None:
    title = isolated(titled(poll.title))
    say(tr("“{title}” and all its ballots will be gone for good.", title=title))
    if st.button(tr("Delete for good"), type="primary"):
        with refusals():
            organiser.delete(secret)
            remembered.forget("polls", f"./{organiser_path(secret)}")
            st.query_params.clear()
            st.rerun()
