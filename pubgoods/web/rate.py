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
from pubgoods.web import guards, limits, pages
from pubgoods.web.keys import Cookies, Keys, well_formed
from pubgoods.web.links import NO_COOKIES, public_url
from pubgoods.web.rendering import HEADERS, render
from pubgoods.web.taps import Saver

_STATUS = {
    guards.ForeignOrigin: 403,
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
        response = _refusal(error, as_text=form.get("do") == "tap")
    except ClientDisconnect:
        response = Response(status_code=400)
    except Exception:
        logging.getLogger(__name__).exception("The voter's page failed")
        failure = StoreError("Something went wrong on the server. What was saved is safe.")
        response = _refusal(failure, as_text=form.get("do") == "tap")
    response.headers.update(HEADERS)
    return response


async def _answer(request: Request, visitor: str, form: Form) -> Response:
    query = request.query_params
    poll_id = query.get("poll", "")
    cookies = Cookies(request, poll_id, form.get("seed"))
    if form.get("do") == "tap":
        key = (await _held_keys(poll_id, cookies, query)).tagged(form.get("as", ""))
        return _text_reply(pages.state(await _save(poll_id, key, _ratings(form)), visitor))
    poll = await asyncio.to_thread(voter.poll, poll_id)
    if "state" in query:
        response = _text_reply(pages.state(poll, visitor))
    else:
        root = public_url() or str(request.url.replace(query="")).removesuffix("/rate")
        keys = await _held_keys(poll_id, cookies, query)
        if key := keys.tagged(form.get("as") or query.get("as", "")):
            keys = keys.using(key)
        visit = pages.Visit(poll, visitor, keys, root, cookies.allowed)
        try:
            if form:
                response, keys = await _act(visit, form, key, cookies.seed)
            else:
                response, keys = await _open(visit, query)
        except InputError as error:
            refused = replace(visit, error=str(error), status=_status(error), typed=form)
            response, keys = await pages.show(refused)
        if "as" not in query:  # a tab that refreshes itself must not change who rates
            cookies.keep(response, keys)
    cookies.shrink(response)
    return response


async def _held_keys(poll_id: str, cookies: Cookies, query: Form) -> Keys:
    """From the poll's cookie or else a bundle, and from an address that stands in for them."""
    keys = cookies.keys
    if not keys.held and (bundled := cookies.bundled):
        for key in reversed(await asyncio.to_thread(voter.own_secrets, poll_id, bundled)):
            keys = keys.using(key)
    if NO_COOKIES in query and (personal := well_formed(query.get("me"))):
        keys = keys.using(personal)
    return keys


async def _open(visit: pages.Visit, query: Form) -> tuple[Response, Keys]:
    """A personal link's key moves into a cookie, and leaves the address once a cookie came back."""
    if personal := query.get("me"):
        await asyncio.to_thread(voter.open_link, visit.poll.id, personal)
        if "as" not in query and (visit.cookies_allowed or NO_COOKIES not in query):
            return _redirect(visit, visit.keys.using(personal))
    return await pages.show(visit)


async def _act(visit: pages.Visit, form: Form, key: str, seed: str) -> tuple[Response, Keys]:
    """Any form may come twice, and the first answer may never have arrived."""
    action, keys = form.get("do"), visit.keys
    if action == "leave":
        keys = keys.using(None)
        if not visit.cookies_allowed:  # her key stays in the address, so she can return
            return await pages.show(replace(visit, keys=keys))
    elif action == "join":
        limits.JOINS.take_one(visit.visitor)
        name = form.get("name", "").strip() or form.get("listed", "")
        keys = keys.using(
            await asyncio.to_thread(voter.join, visit.poll.id, name, seed, keys.others)
        )
    elif action != "switch":
        await _change_ballot(visit.poll, form, key)
    return _redirect(visit, keys)


def _redirect(visit: pages.Visit, keys: Keys) -> tuple[Response, Keys]:
    return RedirectResponse(visit.address(keys), 303), keys


async def _change_ballot(poll: Poll, form: Form, key: str) -> None:
    """Without a script, every button brings the whole form, so the ratings are saved first."""
    revision = _whole(form.get("revision", "0"), "The page's revision")
    saved = (await asyncio.to_thread(voter.ballot, poll.id, key)).ratings
    await _save(poll.id, key, {o: r for o, r in _ratings(form).items() if r != saved.get(o)})
    action, suggestion = form.get("do", ""), form.get("suggestion", "")
    # A form does not tell in which field Enter was pressed.
    if action == "suggest" or (action == "enter" and suggestion.strip()):
        limits.SUGGESTIONS.take_one(key)
        cost = _cost(form.get("cost", ""))
        await asyncio.to_thread(voter.suggest, poll.id, key, suggestion, cost)
    elif step := {"finish": voter.finish, "noted": voter.acknowledge_terms}.get(action):
        await asyncio.to_thread(step, poll.id, key, revision)


async def _save(poll_id: str, key: str, ratings: Mapping[int, int | None]) -> Poll:
    if not key:
        raise WrongLink("This browser no longer has the key to that ballot.")
    limits.SAVES.take_one(key)
    return await _saver.save(voter.Taps(poll_id, key, ratings))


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


def _text_reply(state: str, text: str = "", status: int = 200) -> Response:
    return PlainTextResponse(text, status, {"Pubgoods-State": state})


def _status(error: InputError) -> int:
    return _STATUS.get(type(error), 400)


def _refusal(error: InputError, as_text: bool) -> Response:
    """A refusal that will pass has no state, so an open ballot stays as it is."""
    state = "" if isinstance(error, StoreError | limits.TooFast) else _GONE
    if as_text:
        return _text_reply(state, str(error), _status(error))
    advice = " Ask the organiser to send it again." * isinstance(error, WrongLink)
    return render("message", _status(error), state, title="pubgoods", error=f"{error}{advice}")
