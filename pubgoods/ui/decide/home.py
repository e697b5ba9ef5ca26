"""The home page of someone who has been here before: her own groups, in place of the example."""

from collections.abc import Iterator
from contextlib import suppress
from html import escape
from itertools import islice
from urllib.parse import parse_qsl

import streamlit as st

from pubgoods.explain.waits import turns_are_near
from pubgoods.model import InputError, Result
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.store import organiser, outcome
from pubgoods.store.poll import Poll
from pubgoods.ui import answers, saving, visitor
from pubgoods.ui.components import remembered
from pubgoods.ui.decide import rounds, start
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import rounds as poll_rounds
from pubgoods.ui.polls import turnout
from pubgoods.ui.polls.markup import text_html
from pubgoods.ui.rounds import what_is_kept
from pubgoods.ui.workspace import Workspace
from pubgoods.views.catalogue import tr, tr_plural
from pubgoods.views.words import names, quoted
from pubgoods.web import closing
from pubgoods.web.links import organiser_path

_MOST_CARDS = 6  # the rest are listed on Polls and under Open a file
_MOST_CELLS_TO_SOLVE = 600

Group = tuple[str, Poll | Workspace]  # with its secret


def show(work: Workspace) -> bool:
    """Whether it took the page. The browser is asked once for each arrival on an example."""
    state, place = st.session_state, st.container(key="unseen-home")  # on every run, or all moves
    if work.secret or work.looking_at or st.query_params or not work.settings.made_up:
        return False
    if state.get("arrived") and not state.get("wants_example"):
        with place:
            remembered.ask_for_links(lambda links: state.update(groups=links))
    groups = list(islice(_groups(state.get("groups", [])), _MOST_CARDS))
    if not groups:
        state["groups"] = []
        return False
    with st.container(key="narrow-home"):
        say(tr("Welcome back"), "title")
        for secret, group in groups:
            with st.container(border=True, gap="xsmall"), refusals():
                if isinstance(group, Poll):
                    _poll_card(secret, group)
                else:
                    _ratings_card(secret, group)
        with st.container(horizontal=True, key="even-start"):
            start.buttons(tr("Start something new"), primary=False)
        st.button(tr("See the example"), type="tertiary", on_click=start.see_example)
    return True


def _groups(links: list[str]) -> Iterator[Group]:
    """A link that opens nothing stays in the browser, since its data may yet be restored."""
    for link in dict.fromkeys(links):
        query = dict(parse_qsl(link.partition("?")[2]))
        with suppress(InputError):
            if secret := query.get("manage"):
                yield secret, organiser.poll(secret)
            elif (secret := query.get("grid")) and not (
                work := saving.load(secret)
            ).settings.made_up:
                yield secret, work


def _poll_card(secret: str, poll: Poll) -> None:
    _title(poll.title, organiser_path(secret))
    count = outcome.count(poll.id)
    if count and count.result and count.result.selected:
        going = _last_pick(poll.id, count.result, count.settings, not poll.anonymous)
        if going:
            closed = closing.job(poll, visitor.address()).solved.result()
            poll_rounds.choose_again(secret, closed)
    else:
        say(tr("The poll is closed.") if count else turnout.headline(secret), "caption")
        going = st.button(tr("Open"), f"open-{poll.id}", width="stretch")
    if going:
        st.switch_page(PAGES / "polls.py", query_params={"manage": secret})


def _ratings_card(secret: str, work: Workspace) -> None:
    profile, key = work.profile, f"{hash(secret)}"
    _title(work.settings.title, f"?grid={secret}")
    is_quick = profile.values.size <= _MOST_CELLS_TO_SOLVE and (profile.values > 0).any()
    if is_quick and (result := answers.chosen(work.question)).selected:
        going = _last_pick(key, result, work.settings, may_name=True)
        if going:
            rounds.choose_again(work, result)
    else:
        say(tr_plural("{n} option", "{n} options", len(profile.goods)), "caption")
        going = st.button(tr("Open"), f"open-{key}", width="stretch")
    if going:
        start.show_ratings(work)
        st.rerun()


def _title(title: str, path: str) -> None:
    st.html(f'<h2 class="pg-heading"><a href="./{escape(path)}">{text_html(title)}</a></h2>')


def _last_pick(key: str, result: Result, settings: Settings, may_name: bool) -> bool:
    """Whether she pressed Choose again."""
    picks = result.selected
    words = tr_plural(
        "Last pick: {options}", "Last picks: {options}", len(picks), options=quoted(picks)
    )
    say(words, "caption")
    owed = [agent.name for agent in result.agents if agent.waited]
    people = sum(agent.count for agent in result.agents)
    if owed and may_name and settings.turns and turns_are_near(people, settings.limit["k"]):
        say(tr("The group owes {people} one.", people=names(owed)))
    pressed = st.button(tr("Choose again"), f"again-{key}", type="primary", width="stretch")
    say(what_is_kept(picks, settings.history.again), "caption")
    return pressed
