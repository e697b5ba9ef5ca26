"""The organiser's page: sharing, watching, closing, and taking the ballots away."""

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.solving import DEFAULT_TIME_LIMIT
from pubgoods.store import organiser, voter
from pubgoods.store.poll import Poll
from pubgoods.ui import visitor, workspace
from pubgoods.ui.components import remembered
from pubgoods.ui.decide.downloads import result_downloads, sheet_downloads
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links
from pubgoods.ui.polls.changes import change_ballots, change_options
from pubgoods.ui.polls.terms import terms
from pubgoods.ui.result_view import show_result
from pubgoods.views.words import names, people

_REFRESH = 3  # seconds


def manage(secret: str) -> None:
    poll = organiser.poll(secret)
    remembered.keep("polls", organiser_link(secret), poll.title)
    with st.container(horizontal=True, vertical_alignment="center"):
        say(poll.title, "title")
        st.button("All polls", on_click=leave, icon=":material/arrow_back:")
    say(terms(poll), "caption")
    if st.session_state.get("just_made") == secret:
        with st.container(border=True):
            _organiser_link(secret)
            st.button("I have kept it", on_click=st.session_state.pop, args=["just_made", None])
    if poll.closed:
        _closed(secret, poll)
    else:
        _open(secret, poll)
    with st.expander("Options: add, rename or withdraw"):
        change_options(secret, poll)
    with st.expander(
        "Voters: a new personal link, or remove a ballot", key="voters", on_change="rerun"
    ):
        change_ballots(secret, poll)
    with st.expander("Ballots: explore or export", key="ballots", on_change="rerun"):
        _ballots(secret, poll)
    with st.expander("Your organiser link, and deleting the poll"):
        _organiser_link(secret)
        if st.button("Delete this poll…"):
            _delete(secret, poll)


def organiser_link(secret: str) -> str:
    return f"./polls?manage={secret}"


def leave() -> None:
    st.session_state.pop("managing", None)
    st.query_params.clear()


def projector(poll_id: str) -> None:
    """The QR code alone, at an address that holds no organiser secret."""
    with st.container(key="projector"):
        say(voter.poll(poll_id).title, "title")
        links.warn_if_local()
        links.show_qr(links.voting_path(poll_id), large=True)
        say(links.base_url() + links.voting_path(poll_id))
        _turnout(poll_id)
        links.choose_address()


@st.fragment(run_every=_REFRESH)
def _turnout(poll_id: str) -> None:
    with refusals():
        closed = voter.poll(poll_id).closed
        action = "The poll is closed. Scan for the result." if closed else "Scan to rate."
        say(f"{action} Answers: {voter.turnout(poll_id):,}", "headline")


def _organiser_link(secret: str) -> None:
    say(
        "Keep this organiser link, and keep it secret and off the projector. "
        "It is the only key to this poll, and cannot be recovered.",
        "warning",
    )
    links.show_link(f"/polls?manage={secret}")


def _open(secret: str, poll: Poll) -> None:
    links.warn_if_local()
    left, right = st.columns(2, gap="large")
    with left:
        say("Send this link to the voters", "heading")
        links.show_link(links.voting_path(poll.id))
        links.show_qr(links.voting_path(poll.id))
        st.link_button("Show it large, for a projector", links.projector_path(poll.id))
        links.choose_address()
    with right:
        _who_has_answered(secret, poll)
        if st.button("Close the poll and pick", type="primary"):
            with refusals():
                _close(secret)


@st.fragment(run_every=_REFRESH)
def _who_has_answered(secret: str, poll: Poll) -> None:
    with refusals():
        if organiser.poll(secret) != poll:  # a voter's suggestion, or a change in another tab
            st.rerun()
        voters = organiser.voters(secret)
        started = sum(each.started for each in voters)
        say(f"{people(started)} {'has' if started == 1 else 'have'} answered", "heading")
        groups = {
            "Done": [each.name for each in voters if each.started and each.finished],
            "Still rating (their ratings so far count)": [
                each.name for each in voters if each.started and not each.finished
            ],
            "Nothing rated yet": [each.name for each in voters if not each.started],
        }
        for label, group in groups.items():
            if group:
                say(f"{label}: {names(group, 200)}")
        if not voters:
            say("Names appear here as people join. To rate as well, open the voters' link.")


def _close(secret: str) -> None:
    with st.spinner("Picking…"), visitor.solver_time(DEFAULT_TIME_LIMIT) as seconds:
        organiser.close(secret, seconds)
    st.rerun()


def _closed(secret: str, poll: Poll) -> None:
    outcome = organiser.outcome(secret)
    if outcome is None:
        _close(secret)
        return
    ballots = counted(len(outcome.profile.agents), "ballot")
    with st.container(horizontal=True, vertical_alignment="center"):
        say(f"Closed with {ballots}. The voters' link now shows this result.", "success")
        if st.button("Reopen"):
            organiser.reopen(secret)
            st.rerun()
    question = Question(outcome.profile, Settings(poll.title, rule=poll.rule)).given(k=poll.k)
    show_result(question, outcome.result)
    with st.container(horizontal=True):
        _explore(secret, poll, outcome.result.selected)
        with st.popover("Share the result"):
            links.show_link(links.voting_path(poll.id))
            result_downloads(question, outcome.result, private=True)


def _ballots(secret: str, poll: Poll) -> None:
    try:
        profile = organiser.ballots(secret)
    except InputError as error:
        say(str(error), "info")
        return
    with st.container(horizontal=True):
        if not poll.closed:
            _explore(secret, poll)
        sheet_downloads(lambda: organiser.ballots(secret), poll.title)
    st.caption(f"{counted(len(profile.agents), 'ballot')}. Exploring a copy changes nothing here.")


def _explore(secret: str, poll: Poll, picked: tuple[str, ...] = ()) -> None:
    for page in ("Decide", "Compare"):
        if st.button(f"Open in {page}"):
            settings = Settings(
                poll.title,
                by_budget=poll.k is None,
                k=poll.k or Settings.k,
                budget=poll.budget,
                rule=poll.rule,
                tie=picked,
            )
            workspace.switch_to(workspace.example(organiser.ballots(secret), settings))
            st.switch_page(PAGES / f"{page.lower()}.py")


@st.dialog("Delete this poll?")
def _delete(secret: str, poll: Poll) -> None:
    say(f"“{poll.title}” and all its ballots will be gone for good.")
    if st.button("Delete for good", type="primary"):
        with refusals():
            organiser.delete(secret)
            remembered.forget("polls", organiser_link(secret))
            leave()
            st.rerun()
