"""The one route, /rate?poll=…. GET shows the page; POST does what its field `do` names."""

import asyncio
import logging
import re
from collections.abc import Mapping
from dataclasses import replace

from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route

from pubgoods.model import InputError
from pubgoods.store import voter
from pubgoods.store.database import StoreError, WrongLink
from pubgoods.store.poll import Poll
from pubgoods.web import guards, keys, limits, pages
from pubgoods.web.keys import Keys
from pubgoods.web.links import public_url, voting_path
from pubgoods.web.rendering import HEADERS, render
from pubgoods.web.taps import Saver

_STATUS = {
    guards.Foreign: 403,
    WrongLink: 404,
    guards.TooLarge: 413,
    limits.TooFast: 429,
    StoreError: 503,
}
_GONE = "gone"  # the state of a page whose poll or ballot no longer exists
_saver = Saver()

Form = Mapping[str, str]


def route(prefix: str = "") -> Route:
    return Route(
        "/".join(["", *filter(None, prefix.split("/")), "rate"]), _rate, methods=["GET", "POST"]
    )


async def _rate(request: Request) -> Response:
    form: Form = {}
    try:
        if request.method == "POST":
            form = await guards.form(request)  # first, since a tap is refused in other words
            guards.check_origin(request)
        visitor = guards.visitor(request)
        limits.REQUESTS.take_one(visitor)
        response = await _answer(request, visitor, form)
    except InputError as error:
        response = _refusal(error, in_brief=form.get("do") == "tap")
    except ClientDisconnect:
        response = Response(status_code=400)
    except Exception:
        logging.getLogger(__name__).exception("The voter's page failed")
        failure = StoreError("Something went wrong on the server. What was saved is safe.")
        response = _refusal(failure, in_brief=form.get("do") == "tap")
    response.headers.update(HEADERS)
    return response


async def _answer(request: Request, visitor: str, form: Form) -> Response:
    query = request.query_params
    poll_id = query.get("poll", "")
    sent = keys.read(request, poll_id)
    held = sent or Keys()
    if form.get("do") == "tap":
        poll = await _save(poll_id, held.tagged(form.get("as", "")), _ratings(form))
        return _brief(pages.state(poll, visitor))
    poll = await asyncio.to_thread(voter.poll, poll_id)
    if "state" in query:
        return _brief(pages.state(poll, visitor))
    root = public_url() or str(request.url.replace(query="")).removesuffix("/rate")
    if hers := held.tagged(form.get("as") or query.get("as", "")):
        held = held.using(hers)
    visit = pages.Visit(poll, visitor, held, root)
    try:
        if form or query.get("me"):
            response: Response = RedirectResponse(voting_path(poll.id), 303)
            held = await (_act(visit, form, hers, sent) if form else _adopt(visit, query["me"]))
        else:
            response, held = await pages.show(visit)
    except InputError as error:
        refused = replace(visit, error=str(error), status=_status(error), typed=form)
        response, held = await pages.show(refused)
    if held != sent and "as" not in query:  # a tab that refreshes itself must not change who rates
        keys.write(request, response, poll.id, held)
    return response


async def _adopt(visit: pages.Visit, personal: str) -> Keys:
    """A personal link: its key moves into the cookie, and the redirect clears the address."""
    await asyncio.to_thread(voter.ballot, visit.poll.id, personal)
    return visit.keys.using(personal)


async def _act(visit: pages.Visit, form: Form, hers: str, sent: Keys | None) -> Keys:
    action = form.get("do")
    if action == "leave":
        return visit.keys.using(None)
    if action == "join":
        if sent is None:
            raise InputError(
                "This page keeps your ballot's key in a cookie. Allow it, and try again."
            )
        limits.JOINS.take_one(visit.visitor)
        name = form.get("name", "").strip() or form.get("listed", "")
        return visit.keys.using(await asyncio.to_thread(voter.join, visit.poll.id, name))
    if action != "switch":
        await _change_ballot(visit.poll, form, hers)
    return visit.keys


async def _change_ballot(poll: Poll, form: Form, hers: str) -> None:
    """Without a script, every button brings the whole form, so the ratings are saved first."""
    revision = _whole(form.get("revision", "0"), "The page's revision")
    saved = (await asyncio.to_thread(voter.ballot, poll.id, hers)).ratings
    await _save(poll.id, hers, {o: r for o, r in _ratings(form).items() if r != saved.get(o)})
    if form.get("do") == "suggest":
        limits.SUGGESTIONS.take_one(hers)
        name, cost = form.get("suggestion", ""), _cost(form.get("cost", ""))
        await asyncio.to_thread(voter.suggest, poll.id, hers, name, cost)
    elif step := {"finish": voter.finish, "noted": voter.take_note}.get(form.get("do", "")):
        await asyncio.to_thread(step, poll.id, hers, revision)


async def _save(poll_id: str, hers: str, ratings: Mapping[int, int | None]) -> Poll:
    if not hers:
        raise WrongLink("This browser no longer has the key to that ballot.")
    limits.SAVES.take_one(hers)
    return await _saver.save(voter.Taps(poll_id, hers, ratings))


def _ratings(form: Form) -> dict[int, int | None]:
    """The fields o1, o2…, each a rating or empty."""
    return {
        int(name[1:]): _whole(text, "A rating") if text else None
        for name, text in form.items()
        if re.fullmatch("o[0-9]{1,9}", name)
    }


def _whole(text: str, what: str) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise InputError(f"{what} must be a whole number.")
    return int(text)


def _cost(text: str) -> float | None:
    try:
        return float(text) if text.strip() else None
    except ValueError:
        raise InputError("The cost must be a number, such as 250 or 12.5.") from None


def _brief(state: str, text: str = "", status: int = 200) -> Response:
    return PlainTextResponse(text, status, {"Pubgoods-State": state})


def _status(error: InputError) -> int:
    return _STATUS.get(type(error), 400)


def _refusal(error: InputError, in_brief: bool) -> Response:
    """A refusal that will pass has no state, so an open ballot stays as it is."""
    state = "" if isinstance(error, StoreError | limits.TooFast) else _GONE
    if in_brief:
        return _brief(state, str(error), _status(error))
    advice = " Ask the organiser to send it again." * isinstance(error, WrongLink)
    return render("message", _status(error), state, title="pubgoods", error=f"{error}{advice}")
