"""The organiser's list of options, each with a form that opens in its place."""

from dataclasses import replace
from functools import partial
from html import escape

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import InputError
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.rules import RULES
from pubgoods.store import organiser
from pubgoods.store.guards import MAX_LINK, MAX_NOTE, MAX_OPTION
from pubgoods.store.members import Member
from pubgoods.store.merging import Collision
from pubgoods.store.poll import Option, Poll
from pubgoods.ui import answers
from pubgoods.ui.limits import edit_limits
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls.markup import text_html
from pubgoods.ui.polls.options_text import tags_text, typed_tags
from pubgoods.views.catalogue import later, tr, tr_plural, worded
from pubgoods.views.words import isolated, money, quoted
from pubgoods.web.terms import remarks

_STATE_WORDS = {
    "open": later("On offer"),
    "promised": later("Must include"),
    "withdrawn": later("Withdrawn"),
    "used": later("Used"),
}
_NEW = Option("")


def change_options(secret: str, poll: Poll, people: list[Member]) -> None:
    names = {member.id: member.name for member in people}
    editing = st.session_state.get(f"editing-{poll.id}")
    with st.container(key="option-list"):
        for option in poll.options:
            if option.id == editing:
                _form(secret, poll, st.session_state.setdefault(_seen_key(poll), option))
                continue
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.html(_row(poll, option, names))
                st.button(tr("Edit"), f"edit-{option.id}", on_click=_edit, args=[poll, option.id])
    if editing == _NEW.id:
        _form(secret, poll, _NEW)
    else:
        st.button(tr("Add an option"), on_click=_edit, args=[poll, _NEW.id], icon=":material/add:")
    labels = {option.name: option.tags for option in poll.on_ballot}
    edit_limits(poll.settings, labels, poll.id, partial(organiser.set_limits, secret, seen=poll))


def warn_of_cost(poll: Poll) -> None:
    if over_budget := [option.name for option in poll.on_ballot if poll.too_dear(option)]:
        budget = money(poll.settings.budget or 0, poll.settings.currency)
        words = tr_plural(
            "{options} costs more than the whole budget of {budget}, and cannot be picked.",
            "{options} each cost more than the whole budget of {budget}, and cannot be picked.",
            len(over_budget),
            options=quoted(over_budget),
            budget=budget,
        )
        say(words, "warning")


def warn_of_clash(poll: Poll) -> None:
    """Limits clash whatever the ratings, so it need not wait for the closing."""
    if poll.settings.limits and poll.on_ballot:
        anyone = poll.profile(["anyone"], [dict.fromkeys((o.id for o in poll.on_ballot), 1)])
        try:
            answers.solved(
                Question(anyone, poll.settings).given(history=()).under(RULES["greedy"], 1)
            )
        except InputError as error:
            say(worded(error), "warning")


def cost_input(cost: float | None, key: str, labelled: bool = True) -> float | None:
    return st.number_input(
        tr("Cost"),
        0.0,
        float(MAX_NUMBER),
        None if cost is None else float(cost),
        10.0,
        "%0.15g",
        key,
        placeholder=tr("Cost"),
        label_visibility="visible" if labelled else "collapsed",
        width=140,
    )


def _state_input(poll: Poll, state: str, key: str) -> str:
    words = {each: tr(label) for each, label in _STATE_WORDS.items()}
    states = [each for each in words if each != "used" or poll.round > 1 or each == state]
    label = tr("Its place in the poll")
    return st.radio(label, states, states.index(state), words.get, key, horizontal=True)


def _row(poll: Poll, option: Option, names: dict[str, str]) -> str:
    facts = [remarks(poll, option) if option in poll.on_ballot else tr(_STATE_WORDS[option.state])]
    if name := names.get(option.suggested_by or ""):
        facts.append(tr("suggested by {name}", name=isolated(name)))
    link = escape(option.link)
    anchor = f'<a href="{link}" target="_blank" rel="noopener noreferrer">{link}</a>'
    return (
        f'<div class="poll-option {option.state}"><b>{text_html(option.name)}</b> '
        f"<small>{escape(' · '.join(filter(None, facts)))}</small>"
        f"<p>{option.note and text_html(option.note)} {link and anchor}</p></div>"
    )


def _edit(poll: Poll, option_id: int | None) -> None:
    st.session_state[f"editing-{poll.id}"] = option_id
    st.session_state.pop(_seen_key(poll), None)


def _seen_key(poll: Poll) -> str:
    """Holds the option as it was when its form opened, to tell what was changed in the form."""
    return f"seen-option-{poll.id}"


def _form(secret: str, poll: Poll, old: Option) -> None:
    key = f"option-{poll.id}-{old.id}"
    with st.form(key):
        new = replace(
            old,
            name=st.text_input(tr("Name of the option"), old.name, MAX_OPTION, f"{key}-name"),
            cost=cost_input(old.cost, f"{key}-cost") if poll.settings.by_budget else old.cost,
            tags=typed_tags(
                st.text_input(
                    tr("Tags (optional)"),
                    tags_text(old.tags),
                    key=f"{key}-tags",
                    placeholder=tr("Beginners; Speaker: Ann Lee"),
                ),
                old.tags,
            ),
            note=st.text_input(tr("A note (optional)"), old.note, MAX_NOTE, f"{key}-note"),
            link=st.text_input(
                tr("A link (optional)"), old.link, MAX_LINK, f"{key}-link", placeholder="https://"
            ),
        )
        if old.id:
            new = replace(new, state=_state_input(poll, old.state, f"{key}-state"))
        with st.container(horizontal=True):
            saving = st.form_submit_button(
                tr("Save") if old.id else tr("Add"), key="save-option", type="primary"
            )
            st.form_submit_button(tr("Cancel"), on_click=_edit, args=[poll, None])
        if saving:
            with refusals():
                try:
                    organiser.put_option(secret, new, seen=old)
                except Collision as collision:
                    st.session_state[_seen_key(poll)] = replace(old, **collision.stored)
                    raise
                _edit(poll, None)
                st.rerun()
