"""What a poll's link shows: the way in, her ballot, or the result."""

import asyncio
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from markupsafe import Markup
from starlette.responses import Response

from pubgoods.model import InputError
from pubgoods.store import voter
from pubgoods.store.ballots import Ballot
from pubgoods.store.database import WrongLink
from pubgoods.store.poll import Poll
from pubgoods.views import page
from pubgoods.views.scene import PUBLIC, VOTERS, Scene
from pubgoods.web import closing, terms
from pubgoods.web.keys import Keys, tag
from pubgoods.web.links import voting_path
from pubgoods.web.rendering import render

_PAUSES_FOR_REASONS = 6  # of a tenth of a second; after that the picks go out alone
# A whole hall asks at once. More threads would be no faster, and would starve other polls' taps.
_results = ThreadPoolExecutor(2)
_FOR_HER = page.answer, page.explanation, page.not_picked, page.chart, page.small_print


@dataclass(frozen=True)
class Visit:
    poll: Poll
    visitor: str
    keys: Keys
    root: str  # the app's address
    error: str = ""
    status: int = 200
    typed: Mapping[str, str] = field(default_factory=dict)  # what a refused form held


def state(poll: Poll, visitor: str) -> str:
    """An open page asks for this now and then, and is fetched again when it differs."""
    if not poll.closed:
        return str(poll.revision)
    job = closing.job(poll, visitor)
    return f"{poll.revision}-closed-{job.solved.done() + job.explained.done()}"


async def show(visit: Visit) -> tuple[Response, Keys]:
    """The page, and the keys that are still worth keeping."""
    if not visit.poll.closed:
        return await asyncio.to_thread(_page, visit)
    explained = closing.job(visit.poll, visit.visitor).explained
    for _ in range(_PAUSES_FOR_REASONS):
        if not explained.done():
            await asyncio.sleep(0.1)
    return await asyncio.wrap_future(_results.submit(_page, visit))


def _page(visit: Visit) -> tuple[Response, Keys]:
    poll, keys, hers = visit.poll, visit.keys, None
    if keys.current:
        try:
            hers = voter.ballot(poll.id, keys.current)
        except WrongLink as error:
            visit, keys = replace(visit, error=str(error)), keys.without(keys.current)
    values: dict[str, Any] = {
        "state": state(poll, visit.visitor),
        "status": visit.status,
        "poll": poll,
        "title": poll.title,
        "terms": terms.terms(poll),
        "error": visit.error,
        "typed": visit.typed,
        "ballot": hers,
        "tag": tag(keys.current) if keys.current else "",
        "changes": terms.changes(hers.knew, poll) if hers else [],
        "others": [] if hers else _others(poll, keys),
    }
    if poll.closed:
        return render("result", **values | _result(visit, hers)), keys
    if hers is None:
        return render("join", **values, expected=voter.expected(poll.id)), keys
    rated = sum(option.id in hers.ratings for option in poll.on_ballot)
    link = f"{visit.root}/{voting_path(poll.id, keys.current)}"
    return render("ballot", **values, rated=rated, personal_link=link), keys


def _others(poll: Poll, keys: Keys) -> list[tuple[str, str]]:
    found = []
    for key in keys.others:
        with suppress(WrongLink):
            found.append((tag(key), voter.ballot(poll.id, key).name))
    return found


def _result(visit: Visit, hers: Ballot | None) -> dict[str, Any]:
    job = closing.job(visit.poll, visit.visitor)
    explained = job.explained.done()
    if not job.solved.done():
        return {"working": True}
    try:
        closed = job.solved.result()
    except InputError as error:
        return {"error": f"There is no result. {error}"}
    you = closed.labels.get(hers.id) if hers and not hers.sealed else None
    scene = Scene(closed.account, replace(PUBLIC if visit.poll.anonymous else VOTERS, you=you))
    html = "".join(part(scene) for part in _FOR_HER) if explained else page.answer(scene, False)
    return {"result": Markup(html), "working": not explained}
