"""What a poll's link shows: the way in, her ballot, or the result."""

import asyncio
import time
from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from contextvars import copy_context
from dataclasses import dataclass, field, replace
from typing import Any

from markupsafe import Markup
from starlette.responses import Response

from pubgoods.explain.viewpoint import PUBLIC, Viewpoint
from pubgoods.model import InputError
from pubgoods.store import voter
from pubgoods.store.ballots import Ballot
from pubgoods.store.database import StoreError, WrongLink
from pubgoods.store.guards import new_secret
from pubgoods.store.poll import Poll
from pubgoods.views import page
from pubgoods.views.catalogue import tr, worded
from pubgoods.views.words import titled
from pubgoods.web import closing, guards, privacy, terms
from pubgoods.web.keys import Keys, tag
from pubgoods.web.links import NO_COOKIES, absolute, voting_path
from pubgoods.web.rendering import render

_PATIENCE = 0.6  # seconds; after that a reply goes out with what there is
_PATIENCE_FOR_A_TIE = 0.2  # finding one costs about as much as solving did
_MS_A_PAGE = 25  # about twice what a voter's whole page costs the server
# A whole hall asks at once. More threads would be no faster, and would starve other polls' taps.
_result_threads = ThreadPoolExecutor(1)
page.share_button("", "")  # compiles the result's templates now, and not while a hall waits


@dataclass(frozen=True)
class Visit:
    poll: Poll
    visitor: str
    keys: Keys
    root: str  # the app's address in her browser
    cookies_allowed: bool  # one came with the request
    error: str = ""
    status: int = 200
    typed: Mapping[str, str] = field(default_factory=dict)  # what a refused form held
    taken: voter.NameTaken | None = None
    just_done: bool = False

    def refused(self, error: InputError) -> "Visit":
        return replace(self, error=worded(error), status=guards.status(error))

    def link(self, personal: str | None = None) -> str:
        """The poll's, or a personal one, for another device."""
        return absolute(voting_path(self.poll.id, personal), self.root)

    def address(self, keys: Keys) -> str:
        """Where this browser finds the page of whoever rates now."""
        if self.cookies_allowed or not keys.current:
            return voting_path(self.poll.id)
        return f"{voting_path(self.poll.id, keys.current)}&{NO_COOKIES}"


def state(poll: Poll, visitor: str) -> str:
    """An open page asks for this now and then, and is fetched again when it differs."""
    if not poll.closed:
        return str(poll.revision)
    job = closing.job(poll, visitor)
    return f"{poll.revision}-closed-{job.solved.done() + job.explained.done()}"


async def first_news(visit: Visit, key: str) -> str:
    """In a crowd, her answer, which costs little, and the time over which to ask for its folds."""
    job = closing.job(visit.poll, visit.visitor)
    if not await _briefly(job.solved) or job.solved.exception():
        return ""
    if not Viewpoint((closed := job.solved.result()).explanation).is_crowd:
        return ""
    await _briefly(job.tie, _PATIENCE_FOR_A_TIE)
    ballot = None
    with suppress(WrongLink):
        ballot = await asyncio.to_thread(voter.ballot, visit.poll.id, key)
    spread, words = _MS_A_PAGE * len(closed.labels), tr("Working out the reasons…")
    waiting = Markup('<p class="quiet" data-spread="{}">{}</p>').format(spread, words)
    return _first_answer(job, _viewpoint(closed, ballot)) + str(waiting)


def _first_answer(job: closing.Job, viewpoint: Viewpoint) -> str:
    return page.first_answer(viewpoint) + (page.notes(viewpoint) if job.tie.done() else "")


def _viewpoint(closed: closing.Closed, ballot: Ballot | None) -> Viewpoint:
    you = closed.labels.get(ballot.id) if ballot and not ballot.sealed else None
    audience = replace(PUBLIC, you=you, called=ballot.name if ballot else "")
    return Viewpoint(closed.explanation, audience)


async def _briefly(work: Future[Any], seconds: float = _PATIENCE) -> bool:
    """Whether it was done in that time."""
    until = time.monotonic() + seconds
    while not work.done() and time.monotonic() < until:
        await asyncio.sleep(0.05)
    return work.done()


async def show(visit: Visit) -> tuple[Response, Keys]:
    """The page, and the keys that are still worth keeping."""
    if not visit.poll.closed:
        return await asyncio.to_thread(_page, visit)
    await _briefly(closing.job(visit.poll, visit.visitor).explained)
    in_her_language = copy_context().run
    return await asyncio.wrap_future(_result_threads.submit(in_her_language, _page, visit))


def _page(visit: Visit) -> tuple[Response, Keys]:
    poll, keys, ballot = visit.poll, visit.keys, None
    if keys.current:
        try:
            ballot = voter.ballot(poll.id, keys.current)
        except WrongLink as error:
            visit, keys = replace(visit, error=worded(error)), keys.without(keys.current)
    values: dict[str, Any] = {
        "state": state(poll, visit.visitor),
        "status": visit.status,
        "poll": poll,
        "title": titled(poll.title),
        "terms": terms.terms(poll),
        "expiry": privacy.expiry(),
        "error": visit.error,
        "typed": visit.typed,
        "ballot": ballot,
        "tag": tag(keys.current) if keys.current else "",
        "address": visit.address(keys),
        "key_in_address": ballot and not visit.cookies_allowed,
        "invitation": visit.link(),
        "changes": terms.changes(ballot.knew, poll) if ballot else [],
        "others": [] if ballot else _earlier_voters(poll, keys),
    }
    if poll.closed:
        return render("result", **values | _result(visit, ballot)), keys
    if ballot is None:
        return render("join", **values | _way_in(visit)), keys
    if keys.current and ballot.knew.round != poll.round:
        with suppress(StoreError):  # a full disk must not hide her ballot
            voter.see_round(poll.id, keys.current, poll.round)
    link = visit.link(keys.current)
    return render("ballot", **values | _rating(visit, ballot), personal_link=link), keys


def _way_in(visit: Visit) -> dict[str, Any]:
    return {
        "expected": voter.expected(visit.poll.id),
        "asks_names": visit.taken or voter.asks_names(visit.poll.id),
        "taken": visit.taken,
        "seed": visit.typed.get("seed") or new_secret(),  # without cookies, a claim hangs on it
    }


def _rating(visit: Visit, ballot: Ballot) -> dict[str, Any]:
    options = ballot.options_in(visit.poll)
    return {
        "options": options,
        "new": [option for option in options if option in ballot.new],
        "unrated": [option for option in options if option.id not in ballot.ratings],
        "suggested": ballot.suggestions_in(visit.poll),
        "done": ballot.done_in(visit.poll) and not ballot.new,
        "just_done": visit.just_done,
    }


def _earlier_voters(poll: Poll, keys: Keys) -> list[tuple[str, str, bool]]:
    """Each one's tag and name, and whether she is done."""
    found = []
    for key in keys.others:
        with suppress(WrongLink):
            ballot = voter.ballot(poll.id, key)
            found.append((tag(key), ballot.name, ballot.done_in(poll) and not poll.closed))
    return found


def _result(visit: Visit, ballot: Ballot | None) -> dict[str, Any]:
    job = closing.job(visit.poll, visit.visitor)
    explained = job.explained.done()
    if not job.solved.done():
        return {"working": True}
    try:
        closed = job.solved.result()
    except InputError as error:
        return {"error": tr("There is no result. {reason}", reason=worded(error))}
    viewpoint = _viewpoint(closed, ballot)
    html = page.for_voter(viewpoint, visit.link()) if explained else _first_answer(job, viewpoint)
    return {"result": Markup(html), "working": not explained}
