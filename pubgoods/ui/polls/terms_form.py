"""The inputs for a poll's terms, the same for making it and for changing it."""

from dataclasses import replace
from datetime import datetime, time, timedelta

import streamlit as st

from pubgoods.store import organiser
from pubgoods.store.guards import MAX_TITLE
from pubgoods.store.poll import TOPS, Poll, terms_json
from pubgoods.ui import visitor
from pubgoods.ui.controls import controls
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls.options import cost_input
from pubgoods.web.terms import Term, moment, scale_name

_EVENING = time(20)


def question(poll: Poll, key: str) -> Poll:
    """The title, the limit and the rule."""
    title = st.text_input(
        "Title", poll.title, MAX_TITLE, f"{key}-title", placeholder="Friday's films"
    )
    return replace(poll, settings=controls(replace(poll.settings, title=title), key))


def privacy(poll: Poll, key: str, promised: bool = False) -> Poll:
    anonymous = st.checkbox(
        "Anonymous: no ratings carry a name, even for you. This cannot be undone.",
        poll.anonymous,
        f"{key}-anonymous",
        disabled=promised,
        wrap=True,
    )
    suggestions = st.checkbox("People may suggest options", poll.suggestions, f"{key}-suggestions")
    return replace(poll, anonymous=anonymous, suggestions=suggestions)


def scale(poll: Poll, key: str, fixed: bool = False) -> Poll:
    if fixed:
        say(f"The scale stays {scale_name(poll.top).lower()}, as people have rated.", "caption")
        return poll
    top = st.segmented_control(
        "Scale",
        TOPS,
        default=poll.top,
        format_func=scale_name,
        required=True,
        key=f"{key}-top",
    )
    return replace(poll, top=top)


def deadline(poll: Poll, key: str) -> Poll:
    zone = visitor.time_zone()
    now = datetime.now(zone)
    old = None if poll.deadline is None else datetime.fromtimestamp(poll.deadline, zone)
    if not st.checkbox("Close by itself at a deadline", bool(old), f"{key}-timed"):
        return replace(poll, deadline=None)
    with st.container(horizontal=True):
        day = st.date_input("Day", old or now + timedelta(1), key=f"{key}-day", width=160)
        hour = st.time_input("Time", old.time() if old else _EVENING, f"{key}-time", width=140)
    at = datetime.combine(day or now.date(), hour or _EVENING, zone)
    say(f"{moment(at)}. Each person sees it in their own time.", "caption")
    return replace(poll, deadline=at.timestamp())


def sentence(term: Term) -> str:
    return (
        f"{term.text} {moment(term.at.astimezone(visitor.time_zone()))}." if term.at else term.text
    )


def change_terms(secret: str, poll: Poll, rated: bool) -> None:
    key = f"terms-{hash((poll.id, terms_json(poll)))}"  # new terms, new inputs
    wanted, costs = question(poll, key), {}
    if wanted.settings.by_budget and (unpriced := [o for o in poll.on_ballot if o.cost is None]):
        say("A budget needs each option's cost.", "caption")
        for option in unpriced:
            with st.container(horizontal=True, vertical_alignment="center"):
                costs[option.id] = cost_input(option, f"{key}-cost-{option.id}", labelled=False)
                say(option.name)
    wanted = deadline(privacy(scale(wanted, key, rated), key, poll.anonymous), key)
    say("All ratings are kept, and those who have joined are told what changed.", "caption")
    if st.button("Save the changes", type="primary"):
        with refusals():
            organiser.change_terms(secret, wanted, costs)
            st.toast("Saved.")
            st.rerun()
