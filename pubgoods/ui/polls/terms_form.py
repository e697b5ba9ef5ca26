"""The inputs for a poll's terms, the same for making it and for changing it."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from datetime import datetime, time, timedelta
from typing import Any

import streamlit as st

from pubgoods.store import organiser
from pubgoods.store.guards import MAX_TITLE
from pubgoods.store.merging import Collision
from pubgoods.store.poll import TOPS, Poll
from pubgoods.ui import visitor
from pubgoods.ui.controls import controls
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls.options import cost_input
from pubgoods.ui.workspace import new_key
from pubgoods.views.catalogue import later, tr
from pubgoods.web.terms import moment, scale_name

_EVENING = time(20)
_SWITCHES = {
    "listed_only": later("Only the people I list can join"),
    "shuffled": later("Shuffle the options for each person"),
    "suggestions": later("People may suggest options"),
}
_OWN_PART = ("title", "top", "anonymous", "deadline", "limits", "tie", "tie_by", *_SWITCHES)


def title(poll: Poll, key: str) -> Poll:
    typed = st.text_input(
        tr("Title"), poll.title, MAX_TITLE, f"{key}-title", placeholder=tr("Friday's film")
    )
    return poll.with_terms({"title": typed})


def anonymity(poll: Poll, key: str, promised: bool = False) -> Poll:
    anonymous = st.checkbox(
        tr("Anonymous: no ratings carry a name, even for you. This cannot be undone."),
        poll.anonymous,
        f"{key}-anonymous",
        disabled=promised,
        wrap=True,
    )
    return replace(poll, anonymous=anonymous)


def scale(poll: Poll, key: str) -> Poll:
    top = st.segmented_control(
        tr("Scale"),
        TOPS,
        default=poll.top,
        format_func=scale_name,
        required=True,
        key=f"{key}-top",
    )
    return replace(poll, top=top)


def _deadline(poll: Poll, key: str) -> Poll:
    zone = visitor.time_zone()
    now = datetime.now(zone)
    old = None if poll.deadline is None else datetime.fromtimestamp(poll.deadline, zone)
    if not st.checkbox(tr("Close by itself at a deadline"), bool(old), f"{key}-timed"):
        return replace(poll, deadline=None)
    with st.container(horizontal=True):
        day = st.date_input(tr("Day"), old or now + timedelta(1), key=f"{key}-day", width=160)
        hour = st.time_input(tr("Time"), old.time() if old else _EVENING, f"{key}-time", width=140)
    at = datetime.combine(day or now.date(), hour or _EVENING, zone)
    say(tr("{deadline}. Each person sees it in their own time.", deadline=moment(at)), "caption")
    return replace(poll, deadline=at.timestamp())


@dataclass
class _Form:
    """The terms as the organiser last saw them. The inputs of each part of it share a key."""

    seen: Poll
    keys: defaultdict[str, str] = field(default_factory=lambda: defaultdict(new_key))
    first_values: dict[str, Any] = field(default_factory=dict)  # by input

    def follow(self, poll: Poll) -> None:
        """Start the parts again that have changed elsewhere, unless they are being edited here."""
        seen = self.seen.terms
        news = {name: value for name, value in poll.terms.items() if value != seen[name]}
        parts = {part for part in map(_part, news) if not self._edited(part)}
        self.seen = self.seen.with_terms({n: news[n] for n in news if _part(n) in parts})
        self.keys.update({part: new_key() for part in parts})

    def note_first_values(self) -> None:
        for part in self.keys:
            self.first_values = self._values(part) | self.first_values

    def _edited(self, part: str) -> bool:
        values = self._values(part).items()
        return any(value != self.first_values.get(name, value) for name, value in values)

    def _values(self, part: str) -> dict[str, Any]:
        state = st.session_state.to_dict()
        return {name: value for name, value in state.items() if self.keys[part] in name}


def _part(term: str) -> str:
    return term if term in _OWN_PART else "controls"


def change_terms(secret: str, poll: Poll, rated: bool) -> None:
    form: _Form = st.session_state.setdefault(f"terms-{poll.id}", _Form(poll))
    form.follow(poll)
    keys = form.keys
    wanted = title(form.seen, keys["title"])
    wanted = replace(wanted, settings=controls(wanted.settings, keys["controls"]))
    costs = _missing_costs(poll, keys["costs"]) if wanted.settings.by_budget else {}
    if not rated:
        wanted = scale(wanted, keys["top"])
    wanted = anonymity(wanted, keys["anonymous"], poll.anonymous)
    for term, label in _SWITCHES.items():
        wanted = wanted.with_terms({term: st.checkbox(tr(label), wanted.terms[term], keys[term])})
    wanted = _deadline(wanted, keys["deadline"])
    form.note_first_values()
    say(tr("All ratings are kept, and those who have joined are told what changed."), "caption")
    if st.button(tr("Save the changes"), "save-terms", type="primary"):
        with refusals():
            try:
                organiser.change_terms(secret, wanted, costs, form.seen)
            except Collision as collision:
                form.seen = form.seen.with_terms(collision.stored)
                raise
            del st.session_state[f"terms-{poll.id}"]
            st.toast(tr("Saved."))
            st.rerun()


def _missing_costs(poll: Poll, key: str) -> dict[int, float | None]:
    """A box that has been filled stays, even if another tab has priced that option since."""
    unpriced = [
        option
        for option in poll.on_ballot
        if option.cost is None or st.session_state.get(f"{key}-{option.id}") is not None
    ]
    if unpriced:
        say(tr("A budget needs each option's cost."), "caption")
    costs = {}
    for option in unpriced:
        with st.container(horizontal=True, vertical_alignment="center"):
            costs[option.id] = cost_input(None, f"{key}-{option.id}", labelled=False)
            say(option.name)
    return costs
