"""Who has rated in this round, and who is awaited."""

from collections.abc import Collection, Sequence
from html import escape

import streamlit as st

from pubgoods.store import members, rounds
from pubgoods.store.members import Member
from pubgoods.store.poll import Poll
from pubgoods.ui.plain import say
from pubgoods.ui.polls import links
from pubgoods.ui.polls.markup import text_html
from pubgoods.ui.result_view import fragment
from pubgoods.views import page
from pubgoods.views.catalogue import tr, tr_plural
from pubgoods.views.words import isolated, names, quoted, titled
from pubgoods.web.links import voting_path

_MOST_NAMED = 12


def headline(secret: str) -> str:
    return _headline(_here(members.everyone(secret), rounds.history(secret).away))


def show(secret: str, poll: Poll, everyone: Sequence[Member]) -> None:
    here = _here(everyone, rounds.history(secret).away)
    awaited = [member for member in here if not member.done]
    with st.container(border=True, gap="xsmall"):
        say(_headline(here), "heading")
        if here:
            chips = "".join(map(_chip, sorted(here, key=lambda member: member.done)))
            st.html(f'<ul class="poll-people" tabindex="0">{chips}</ul>')
        if any(member.started for member in awaited):
            say(tr("Ratings given so far count, even if you close now."), "caption")
        _late_options(secret)
        if awaited:
            _nudge(poll, [member.name for member in awaited])


def _here(everyone: Sequence[Member], away: Collection[str]) -> list[Member]:
    return [member for member in everyone if member.id not in away]


def _headline(here: Sequence[Member]) -> str:
    if awaited := sum(not member.done for member in here):
        return tr_plural("Waiting for {n} person", "Waiting for {n} people", awaited)
    if here:
        return tr_plural("{n} person has rated", "{n} people have rated", len(here))
    return tr("Nobody has rated yet")


def _chip(member: Member) -> str:
    name, done, looked = text_html(member.name), escape(tr("done")), escape(tr("has looked"))
    if member.done:
        return f'<li class="done"><span role="img" aria-label="{done}">✓</span> {name}</li>'
    return f"<li>{name} <small>{looked}</small></li>" if member.seen else f"<li>{name}</li>"


def _nudge(poll: Poll, awaited: list[str]) -> None:
    label = tr("Nudge {people}", people=names(awaited)) if len(awaited) <= 2 else tr("Nudge them")
    link, title = links.absolute(voting_path(poll.id)), isolated(titled(poll.title))
    if len(awaited) <= _MOST_NAMED:
        message = tr(
            "{title}: we are still waiting for {people}. Rate here: {link}",
            title=title,
            people=names(awaited, _MOST_NAMED),
            link=link,
        )
    else:
        message = tr("{title}: there is still time. Rate here: {link}", title=title, link=link)
    fragment(page.share_button(label, message))


def _late_options(secret: str) -> None:
    behind = members.behind(secret)
    if behind.people:
        who = names(behind.names, _MOST_NAMED) if behind.names else ""
        words = tr_plural(
            "{people} finished before {options} came onto the list.",
            "{people} finished before {options} came onto the list.",
            behind.people,
            people=who or tr_plural("{n} person", "{n} people", behind.people),
            options=quoted(option.name for option in behind.options),
        )
        say(words, "warning")
