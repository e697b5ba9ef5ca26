"""One screen for the room, at an address that holds no organiser secret."""

import re
from html import escape

import streamlit as st

from pubgoods.explain import answer
from pubgoods.explain.viewpoint import PUBLIC, Viewpoint
from pubgoods.model import InputError
from pubgoods.store import voter
from pubgoods.store.poll import Poll
from pubgoods.ui import visitor
from pubgoods.ui.plain import refusals
from pubgoods.ui.polls import links
from pubgoods.ui.polls.markup import text_html
from pubgoods.ui.polls.terms_form import sentence
from pubgoods.views.sentences import sentence as worded
from pubgoods.views.text import title as picks_title
from pubgoods.views.words import people
from pubgoods.web import closing, terms
from pubgoods.web.links import voting_path

_REFRESH = 2  # seconds
_MOST_PICKS = 60
_LONG_NAME = re.compile("“([^”]{36})[^”]{4,}?(\u2069?)”")  # it keeps the end of a bidi isolate


def projector(poll_id: str) -> None:
    with st.container(key="projector-help"):
        links.warn_if_local()
        links.choose_address()
    _screen(poll_id)


@st.fragment(run_every=_REFRESH)
def _screen(poll_id: str) -> None:
    with refusals():
        poll = voter.poll(poll_id)
        size = " long" * (len(poll.title) > 45)
        body = _closed(poll) if poll.closed else _open(poll)
        heading = f'<h1 class="title{size}">{text_html(poll.title)}</h1>'
        st.html(f'<div class="projector">{heading}{body}</div>')


def _open(poll: Poll) -> str:
    answered, path = voter.turnout(poll.id), voting_path(poll.id)
    deadlines = (_paragraph(sentence(term)) for term in terms.terms(poll) if term.at)
    return (
        f'<div class="invitation">{links.qr_image(path)}<div><h2>Scan to rate</h2>'
        f"{_paragraph(links.absolute(path), 'address')}"
        f"{_paragraph(f'{people(answered)} so far', 'lead')}{''.join(deadlines)}</div></div>"
    )


def _closed(poll: Poll) -> str:
    job = closing.job(poll, visitor.address())
    try:
        viewpoint = Viewpoint(job.explained.result(_REFRESH / 2).explanation, PUBLIC)
    except TimeoutError:
        return _paragraph("The poll is closed. The result is being worked out.", "lead")
    except InputError as error:
        return _paragraph(f"The poll is closed, and has no result. {error}", "lead")
    said = [*answer.why_fair(viewpoint), *answer.doubts(viewpoint)]
    lead, *more = [_LONG_NAME.sub(r"“\1…\2”", worded(fact)) for fact in said] or [""]
    length = len(lead) + sum(map(len, more))
    size = " longest" if length > 550 else " long" if length > 330 else ""
    return (
        f'<div class="outcome"><div>{_picks(viewpoint)}</div><div class="reasons{size}">'
        f"{_paragraph(lead, 'lead')}{''.join(map(_paragraph, more))}"
        f'<div class="scan">{links.qr_image(voting_path(poll.id))}'
        "<p>Scan for your own result, and the reasons.</p></div></div></div>"
    )


def _picks(viewpoint: Viewpoint) -> str:
    """The more there are, the smaller they get: nobody can scroll a wall."""
    picks = viewpoint.result.selected
    size = next(most for most in (5, 10, 24, _MOST_PICKS) if min(len(picks), _MOST_PICKS) <= most)
    items = "".join(f"<li>{text_html(name)}</li>" for name in picks[:_MOST_PICKS])
    rest = f"And {len(picks) - _MOST_PICKS:,} more. " * (len(picks) > _MOST_PICKS)
    spent = worded(money) if (money := answer.spent(viewpoint)) else ""
    title = f"<h2>{escape(picks_title(viewpoint))}</h2>" if picks else ""
    return f'{title}<ol class="up-to-{size}">{items}</ol>{_paragraph(rest + spent)}'


def _paragraph(text: str, kind: str = "") -> str:
    return f'<p class="{kind}">{escape(text)}</p>' if text else ""
