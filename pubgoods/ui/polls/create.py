"""Making a poll, from nothing or from a grid."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import streamlit as st

from pubgoods.model import InputError, Profile
from pubgoods.model.history import NO_HISTORY
from pubgoods.model.tags import Labels, labels_of
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.store import organiser
from pubgoods.store.guards import MAX_OPTIONS, one_line
from pubgoods.store.poll import Poll, Ratings
from pubgoods.ui import visitor
from pubgoods.ui.cells import currency_in, price_text, typed_number
from pubgoods.ui.components import remembered, scroll_up
from pubgoods.ui.edits import lines, people_list
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import grid_ballots, options_text, terms_form
from pubgoods.ui.polls.people import LISTING
from pubgoods.ui.workspace import new_key
from pubgoods.views.catalogue import joined, tr, tr_plural
from pubgoods.views.words import money


@dataclass
class _Draft:
    """A half-made poll. It survives a look at another page."""

    poll: Poll = field(default_factory=lambda: Poll(Settings(title="", k=1), ()))
    options: str = ""
    members: str = ""
    budget: str = ""
    grid: Profile | None = None  # whose ratings come along
    promised: tuple[str, ...] = ()
    labels: Mapping[str, Labels] = field(default_factory=dict)  # the tags, by option
    notice: str = ""
    key: str = field(default_factory=new_key)


def create() -> None:
    """Nothing may move or be drawn anew when a field is left, or the next tap would be lost."""
    draft: _Draft = st.session_state.setdefault("draft", _Draft())
    with st.container(key="tight-title"):
        say(tr("What are you choosing between?"), "title")
        say(
            tr("Everyone rates, and it remembers who lost last time. No account needed."), "caption"
        )
    if draft.notice:
        say(draft.notice, "info")
    asked, buttons = st.container(), st.container()
    with st.container(key="folds"), st.expander(tr("Title, names and more"), bool(draft.grid)):
        _more(draft)
        remarks = st.container()
    with asked:
        _options_and_number(draft)
    with buttons:
        sending = st.button(tr("Get a link to send"), type="primary", width="stretch")
        passing_round = st.button(tr("Pass this phone round"), width="stretch")
    try:
        poll = _as_typed(draft)
    except InputError as error:
        with buttons if sending or passing_round else remarks:
            say(str(error), "error" if sending or passing_round else "caption")
    else:
        names = lines(draft.members) if draft.grid else people_list(draft.members)
        members = grid_ballots.members(draft.grid, names, poll.options, poll.top)
        with remarks:
            _how_it_was_read(draft, poll, members)
        if sending or passing_round:
            with buttons, refusals():
                st.query_params["manage"] = organiser.create(poll, visitor.address(), members)
                st.session_state.update(passing_round=passing_round, draft=_Draft())
                scroll_up()
                st.rerun()
    remembered.show("polls", tr("Your polls, in this browser"))
    remembered.keep("polls")


def _options_and_number(draft: _Draft) -> None:
    priced, settings = bool(draft.budget.strip()), draft.poll.settings
    draft.options = st.text_area(
        tr("Options, each with its cost, as in: Old maps; £150") if priced else tr("Options"),
        draft.options,
        height=170,
        key=f"{draft.key}-options",
        placeholder=tr("One a line, or paste a list"),
        label_visibility="visible" if priced else "collapsed",
    )
    if settings.also_k or not priced:
        label, key = tr("How many to pick"), f"{draft.key}-k"
        k = st.number_input(label, 1, MAX_OPTIONS, settings.k, key=key, width=140)
        draft.poll = draft.poll.with_terms({"k": k})


def _more(draft: _Draft) -> None:
    key = draft.key
    poll = terms_form.title(draft.poll, key)
    draft.members = st.text_area(
        tr("Who is choosing?"),
        draft.members,
        key=f"{key}-members",
        placeholder=tr("Mum, Dad and Ava"),
    )
    say(tr(LISTING), "caption")
    label = tr("A budget, if the options cost money")
    draft.budget = st.text_input(label, draft.budget, key=f"{key}-budget")
    draft.poll = terms_form.anonymity(terms_form.scale(poll, key), key)


def _as_typed(draft: _Draft) -> Poll:
    try:
        budget = typed_number(draft.budget, is_price=True)
    except InputError as error:
        raise InputError(tr("The budget: {cause}.", cause=error)) from None
    priced = budget is not None
    text = draft.options if draft.grid or priced else options_text.as_lines(draft.options)
    options = tuple(
        replace(
            option,
            state="promised" if option.name in draft.promised else "open",
            tags=draft.labels.get(option.name, ()),
        )
        for option in options_text.from_text(text, priced)
    )
    terms = {"title": draft.poll.title.strip() or tr("Our choice"), "by_budget": priced}
    if priced:
        currency = currency_in(draft.budget) or options_text.currency(text)
        terms |= {"budget": budget, "currency": currency}
    return replace(draft.poll.with_terms(terms), options=options)


def _how_it_was_read(draft: _Draft, poll: Poll, members: list[tuple[str, Ratings]]) -> None:
    if poll.settings.by_budget and poll.options:
        costs = joined([money(o.cost or 0, poll.settings.currency) for o in poll.options], 4)
        words = tr_plural(
            "{n} option, costing {costs}.",
            "{n} options, costing {costs}.",
            len(poll.options),
            costs=costs,
        )
        say(words, "caption")
    if draft.grid:
        say(grid_ballots.summary(draft.grid, members, poll), "caption")


def from_grid(profile: Profile, settings: Settings) -> None:
    """Go to Polls, with a new poll filled in from the grid. Not for use in a callback."""
    k = min(max(settings.k, 1), MAX_OPTIONS)
    settings = replace(settings, title=one_line(settings.title), k=k, made_up=False, tie=())
    draft = _Draft(
        Poll(settings, (), grid_ballots.smallest_scale(profile)),
        options_text.to_text(profile, settings.by_budget),
        budget=price_text(settings.limit["budget"], settings.currency),
        promised=tuple(map(one_line, profile.include)),
        labels={one_line(name): labels for name, labels in labels_of(profile).items()},
    )
    if why := grid_ballots.why_not_copied(profile):
        draft.notice = why
        draft.poll = draft.poll.with_terms({"history": NO_HISTORY})
    else:
        draft.notice = tr("The ratings, limits and any earlier rounds come along.")
        draft.grid, draft.members = profile, "\n".join(map(one_line, profile.agents))
    st.session_state["draft"] = draft
    st.switch_page(PAGES / "polls.py")
