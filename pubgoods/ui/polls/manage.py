"""The organiser's page: sending the link, watching, changing, closing and deleting."""

from collections.abc import Callable

import streamlit as st

from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.store import members, organiser
from pubgoods.store.database import WrongLink
from pubgoods.store.members import Member
from pubgoods.store.poll import Poll
from pubgoods.ui.components import remembered
from pubgoods.ui.decide.downloads import sheet_downloads
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links, options, people, rounds, terms_form
from pubgoods.ui.polls.result import explore, show_outcome
from pubgoods.views.words import isolated
from pubgoods.web.links import voting_path
from pubgoods.web.terms import terms

_REFRESH = 3  # seconds
_SAVE_BUTTONS = ("save-option", "save-terms", "save-limit")  # a closed poll shows none of them


def manage(secret: str) -> None:
    poll, everyone = organiser.poll(secret), members.everyone(secret)
    remembered.keep("polls", organiser_link(secret), poll.title)
    with st.container(horizontal=True, vertical_alignment="center"):
        say(poll.title, "title")
        rounds.history_button(secret, poll, everyone)
        st.button("All polls", on_click=leave, icon=":material/arrow_back:")
    with st.container():
        if st.session_state.get("just_made") == secret:
            with st.container(border=True):
                _organiser_link(secret)
                st.button("I have kept it", on_click=st.session_state.pop, args=["just_made", None])
    with st.container():
        if poll.closed:
            show_outcome(secret, poll)
        else:
            _show_open_poll(secret, poll, everyone)
    if poll.closed and any(map(st.session_state.get, _SAVE_BUTTONS)):
        say("Your change was not saved, because the poll had just been closed.", "error")
    _lazy_expander(
        "Options: notes, links, add or withdraw", options.option_list, secret, poll, everyone
    )
    _lazy_expander("People: list, rename or remove", people.change_people, secret, poll, everyone)
    if not poll.closed:
        rated = any(member.started for member in everyone)
        _lazy_expander(
            "Settings: how many, the rule, a deadline", terms_form.change_terms, secret, poll, rated
        )
        _lazy_expander("Limits: such as at most 1 horror film", options.limits, secret, poll)
    _lazy_expander("Ratings: explore or download", _export_ballots, secret, poll)
    with st.expander("Your organiser link, and deleting the poll"):
        _organiser_link(secret)
        if st.button("Delete this poll…"):
            _confirm_delete(secret, poll)
    if poll.closed:
        _watch(secret, poll)


def organiser_link(secret: str) -> str:
    return f"./polls?manage={secret}"


def leave() -> None:
    st.session_state.pop("managing", None)
    st.query_params.clear()


def _lazy_expander(label: str, fill: Callable[..., None], *arguments: object) -> None:
    with (section := st.expander(label, key=label.partition(":")[0], on_change="rerun")):
        if section.open:
            fill(*arguments)


def _organiser_link(secret: str) -> None:
    say(
        "Keep this organiser link, and keep it secret and off the projector. "
        "It is the only key to this poll.",
        "warning",
    )
    links.show_link(f"polls?manage={secret}")


def _show_open_poll(secret: str, poll: Poll, everyone: list[Member]) -> None:
    links.warn_if_local()
    left, right = st.columns(2, gap="large")
    with left:
        say("Send this link to everyone", "heading")
        links.show_link(voting_path(poll.id))
        with st.container(horizontal=True, vertical_alignment="center"):
            links.rate_here_button(poll.id)
            st.link_button("Show it on a projector", links.projector_path(poll.id))
            links.choose_address()
        links.show_qr(voting_path(poll.id))
    with right:
        _watch(secret, poll)
        if poll.round > 1:
            rounds.who_is_here(secret, poll, everyone)
        if not poll.on_ballot:
            say("Every option has been used. Add some under Options.", "info")
        options.warn_of_cost(poll)
        options.warn_of_clash(poll)
        if st.button("Close the poll and pick", type="primary"):
            with refusals():
                organiser.close(secret)
                st.rerun()
        told = " ".join(terms_form.sentence(term) for term in terms(poll))
        say(f"Everyone is told: “{told}”", "caption")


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
            people.turnout(secret)


def _export_ballots(secret: str, poll: Poll) -> None:
    try:
        profile = organiser.ballots(secret)
    except InputError as error:
        say(str(error), "info")
        return
    with st.container(horizontal=True):
        explore(secret, poll, "Open a copy in Decide", "decide")
        sheet_downloads(lambda: organiser.ballots(secret), poll.title)
    say(
        f"{counted(len(profile.agents), 'ballot')}. A change in the copy changes nothing here.",
        "caption",
    )


@st.dialog("Delete this poll?")
def _confirm_delete(secret: str, poll: Poll) -> None:
    say(f"“{isolated(poll.title)}” and all its ballots will be gone for good.")
    if st.button("Delete for good", type="primary"):
        with refusals():
            organiser.delete(secret)
            remembered.forget("polls", organiser_link(secret))
            leave()
            st.rerun()
