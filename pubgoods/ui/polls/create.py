"""Making a poll, from nothing or from a grid."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import streamlit as st

from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted, listed
from pubgoods.model.history import NO_HISTORY
from pubgoods.model.tags import Labels, labels_of
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.store import organiser
from pubgoods.store.guards import MAX_OPTIONS, one_line
from pubgoods.store.poll import Poll, Ratings
from pubgoods.ui import visitor, workspace
from pubgoods.ui.edits import lines, people_list
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import grid_ballots, options_text, terms_form
from pubgoods.ui.polls.options import warn_of_cost
from pubgoods.ui.polls.people import LISTING
from pubgoods.ui.workspace import new_key
from pubgoods.views import limits
from pubgoods.views.words import money, quoted


@dataclass
class _Draft:
    """A half-made poll. It survives a look at another page."""

    poll: Poll = field(default_factory=lambda: Poll(Settings(title="", k=3), ()))
    options: str = ""
    members: str = ""
    grid: Profile | None = None  # whose ratings come along
    promised: tuple[str, ...] = ()
    labels: Mapping[str, Labels] = field(default_factory=dict)  # the tags, by option
    notice: str = ""
    key: str = field(default_factory=new_key)


def from_grid(profile: Profile, settings: Settings) -> None:
    """Go to Polls, with a new poll filled in from the grid. Not for use in a callback."""
    _fill_draft(profile, settings)
    st.session_state.pop("managing", None)
    st.switch_page(PAGES / "polls.py")


def create() -> None:
    draft: _Draft = st.session_state.setdefault("draft", _Draft())
    say("Let everyone rate on their own phone", "title")
    say("You get a link and a QR code to send round. Nobody needs an account.")
    st.button(
        "Start from the ratings on Decide",
        on_click=lambda: _fill_draft(workspace.current().profile, workspace.current().settings),
        type="tertiary",
        icon=":material/content_copy:",
    )
    if draft.notice:
        say(draft.notice, "info")
    poll = terms_form.limit_and_rule(terms_form.title(draft.poll, draft.key), draft.key)
    priced, problem = _options(draft, poll)
    with st.expander("Anonymity, a deadline, the scale and who is expected", bool(draft.grid)):
        for inputs in (terms_form.scale, terms_form.anonymity, terms_form.suggestions):
            poll = inputs(poll, draft.key)
        poll = terms_form.shuffled(terms_form.listed_only(poll, draft.key), draft.key)
        draft.poll = poll = terms_form.deadline(poll, draft.key)
        poll = replace(poll, options=priced.options, settings=priced.settings)
        members = _members(draft, poll)
    if st.button("Make the poll", type="primary"):
        with refusals():
            if problem:
                raise problem
            secret = organiser.create(poll, visitor.address(), members)
            st.session_state.update(managing=secret, just_made=secret, draft=_Draft())
            st.rerun()


def _options(draft: _Draft, poll: Poll) -> tuple[Poll, InputError | None]:
    """The poll with the options, and a line that shows how the text was understood."""
    priced = poll.settings.by_budget
    draft.options = st.text_area(
        "Options, one a line" + ", each with its cost" * priced,
        draft.options,
        height=150,
        key=f"{draft.key}-options",
        placeholder="Bees in the city; £250\nOld maps; £150"
        if priced
        else "Space Otters\nVolcano Run",
    )
    try:
        options = options_text.from_text(draft.options, priced)
    except InputError as error:
        say(str(error), "caption")
        return poll, error
    currency = poll.settings.currency or options_text.currency(draft.options) * priced
    options = [replace(o, state="promised") if o.name in draft.promised else o for o in options]
    options = [replace(o, tags=draft.labels.get(o.name, ())) for o in options]
    words = counted(len(options), "option")
    if priced and options:
        words += f", costing {listed([money(o.cost or 0, currency) for o in options], 4)}"
    if promised := [o.name for o in options if o.state == "promised"]:
        words += f". Must include: {quoted(promised)}"
    if options:
        say(f"{words}. You can add notes, links and limits once the poll is made.", "caption")
    poll = replace(poll, options=tuple(options), settings=replace(poll.settings, currency=currency))
    warn_of_cost(poll)
    if limit_words := limits.all_of(poll.settings):
        say(limit_words, "caption")
    return poll, None


def _members(draft: _Draft, poll: Poll) -> list[tuple[str, Ratings]]:
    label = "List the people beforehand, to see who is missing"
    if not st.checkbox(label, bool(draft.members), f"{draft.key}-listing", wrap=True):
        return []
    draft.members = st.text_area("People, one a line", draft.members, key=f"{draft.key}-members")
    names = lines(draft.members) if draft.grid else people_list(draft.members)
    members = grid_ballots.members(draft.grid, names, poll.options, poll.top)
    if draft.grid:
        seeing = " Whoever takes a name sees its ratings."
        if poll.anonymous:
            seeing = " Its ratings stay hidden, and the first new one replaces them all."
        say(f"{grid_ballots.summary(draft.grid, members, poll.top)} {LISTING}{seeing}", "caption")
    else:
        say(LISTING, "caption")
    return members


def _fill_draft(profile: Profile, settings: Settings) -> None:
    notices = ["The earlier rounds come along."] * bool(settings.history.rounds)
    k = min(max(settings.k, 1), MAX_OPTIONS)
    settings = replace(settings, k=k, made_up=False, tie=())
    draft = _Draft(
        Poll(
            replace(settings, title=one_line(settings.title)),
            (),
            grid_ballots.smallest_scale(profile),
        ),
        options_text.to_text(profile, settings.by_budget),
        promised=tuple(map(one_line, profile.include)),
        labels={one_line(name): labels for name, labels in labels_of(profile).items()},
    )
    if why := grid_ballots.why_not_copied(profile):
        notices = [f"Only the options were copied. {why}"]
        draft.poll = replace(draft.poll, settings=replace(draft.poll.settings, history=NO_HISTORY))
    else:
        draft.grid, draft.members = profile, "\n".join(map(one_line, profile.agents))
    st.session_state["draft"] = replace(draft, notice=" ".join(notices))
