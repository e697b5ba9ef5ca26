"""A voter's page: her name, her ballot and, at the end, what she got."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import InputError
from pubgoods.model.numbers import written
from pubgoods.settings import Settings
from pubgoods.store import voter
from pubgoods.store.database import StoreError, WrongLink
from pubgoods.store.guards import MAX_NAME
from pubgoods.store.poll import Option, Poll
from pubgoods.ui.components import remembered
from pubgoods.ui.components.taps import take_taps, tap_list
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links
from pubgoods.ui.polls.changes import clear_forms, fresh_form, option_fields
from pubgoods.ui.polls.terms import terms
from pubgoods.ui.result_view import show_result
from pubgoods.views.scene import PUBLIC, VOTERS
from pubgoods.views.words import isolated

_REFRESH = 5  # seconds


def join(poll: Poll) -> None:
    say(terms(poll))
    remembered.show(f"ballots:{poll.id}", "Carry on as")
    with st.form("join", border=False):
        name = st.text_input("Your name", max_chars=MAX_NAME)
        if st.form_submit_button("Start rating", type="primary", width="stretch"):
            with refusals():
                st.query_params["me"] = voter.join(poll.id, name)
                st.rerun()


def ballot(poll: Poll, personal: str, hers: voter.Ballot) -> None:
    remembered.keep(f"ballots:{poll.id}", "." + links.voting_path(poll.id, personal), hers.name)
    with st.container(horizontal=True, vertical_alignment="center"):
        say(f"Rating as {isolated(hers.name)}", "heading")
        st.button(
            "Not you?",
            on_click=st.query_params.from_dict,
            args=[{"poll": poll.id}],
            type="tertiary",
        )
    scale = (
        "Tap Yes for all you would like"
        if poll.top == 1
        else f"0 is “not for me” and {poll.top} is “love it”"
    )
    say(f"{scale}. Not rated counts as {'No' if poll.top == 1 else 0}. Each tap is saved.")
    if hers.sealed:
        say(
            "Your earlier ratings still count, but are hidden. Your first tap replaces them all.",
            "info",
        )
    _list(poll, personal, hers.id)
    if st.button("I'm done", type="primary", width="stretch"):
        _finish(poll, personal)
    if poll.suggestions:
        with (
            st.expander("Suggest an option"),
            st.form(fresh_form("suggest"), border=False),
        ):
            name, cost = option_fields(poll, Option(""))
            if st.form_submit_button("Add it for everyone"):
                with refusals():
                    voter.suggest(poll.id, personal, name, cost)
                    clear_forms()
                    st.rerun()
    say("Your personal link reopens this ballot on any device. Keep it to yourself.", "caption")
    links.show_link(links.voting_path(poll.id, personal))
    say(terms(poll), "caption")


def _finish(poll: Poll, personal: str) -> None:
    with refusals():
        if not voter.ballot(poll.id, personal).ratings:
            raise InputError("You have not rated anything yet.")
        voter.finish(poll.id, personal)
        say(
            "Thank you. Your ratings are saved, and you can change them until the poll closes. "
            "The result will appear on this page.",
            "success",
        )


@st.fragment
def _list(poll: Poll, personal: str, ballot_id: str) -> None:
    key = f"taps-{ballot_id}"
    take_taps(key, lambda taps: voter.rate(poll.id, personal, taps))
    with refusals():
        ratings = voter.ballot(poll.id, personal).ratings
        rows = [
            (o.id, o.name, "" if o.cost is None else f"costs {written(o.cost)}", ratings.get(o.id))
            for o in poll.on_ballot
        ]
        tap_list(key, rows, poll.top, kept_as=ballot_id)


@st.fragment(run_every=_REFRESH)
def follow(poll: Poll, waiting: bool) -> None:
    """Draw the page again when the poll changes, or while its result is being worked out."""
    with suppress(StoreError):
        try:
            if voter.poll(poll.id) == poll and not (waiting and voter.outcome(poll.id)[0]):
                return
        except WrongLink:
            pass
        st.rerun()


def result(poll: Poll, personal: str | None) -> bool:
    """Show the stored result. False if there is none yet."""
    outcome, her_name = voter.outcome(poll.id, personal)
    if outcome is None:
        say("The poll is closed. The result is being worked out, and will appear here.", "info")
        return False
    question = Question(outcome.profile, Settings(poll.title, rule=poll.rule)).given(k=poll.k)
    audience = replace(PUBLIC if poll.anonymous else VOTERS, you=her_name)
    show_result(question, outcome.result, audience)
    if not personal:
        remembered.show(f"ballots:{poll.id}", "See what you got, as")
    return True
