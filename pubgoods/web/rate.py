"""The voter's route, /rate?poll=…. GET shows the page; POST does what its field `do` names."""

import asyncio
import logging
from dataclasses import replace

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.store import members, organiser, voter
from pubgoods.store.database import StoreError, WrongLink
from pubgoods.store.poll import still_open
from pubgoods.views.catalogue import tr, worded
from pubgoods.web import actions, guards, limits, pages
from pubgoods.web.actions import Form, Reply
from pubgoods.web.keys import Cookies, Keys, well_formed
from pubgoods.web.links import NO_COOKIES, organiser_path
from pubgoods.web.rendering import render, text_reply

_GONE = "gone"  # the state of a page whose poll or ballot no longer exists


async def rate(request: Request) -> Response:
    form: Form = {}
    try:
        form = await guards.form(request)  # first, since a tap is refused in other words
        return await _answer(request, guards.admit(request), form)
    except InputError as error:
        return _refusal(error, form)
    except ClientDisconnect:
        return Response(status_code=400)
    except Exception:
        logging.getLogger(__name__).exception("The voter's page failed")
        words = Message("Something went wrong on the server. What was saved is safe.")
        return _refusal(StoreError(words), form)


async def _answer(request: Request, visitor: str, form: Form) -> Response:
    query = request.query_params
    poll_id = query.get("poll", "")
    cookies = Cookies(request, poll_id, form.get("seed"))
    if form.get("do") == "tap":
        key = (await _held_keys(poll_id, cookies, query)).tagged(form.get("as", ""))
        return text_reply(pages.state(await actions.tap(poll_id, key, form), visitor))
    if form.get("do") == "organiser":
        secrets = form.get("secrets", "").split()
        secret = await asyncio.to_thread(organiser.own_secret, poll_id, secrets)
        return text_reply("", organiser_path(secret) if secret else "")
    poll = await asyncio.to_thread(voter.poll, poll_id)
    keys = await _held_keys(poll_id, cookies, query)
    key = keys.tagged(form.get("as") or query.get("as", ""))
    root = str(request.url.replace(query="")).removesuffix("/rate")
    visit = pages.Visit(poll, visitor, keys.using(key) if key else keys, root, cookies.allowed)
    if "state" in query:
        is_wanted = query["state"] == "picks" and poll.closed
        news = await pages.first_news(visit, key) if is_wanted else ""
        response = text_reply(pages.state(poll, visitor), news)
    else:
        try:
            doing = actions.act(visit, form, key, cookies) if form else _open(visit, query)
            response, keys = await doing
        except InputError as error:
            response, keys = await pages.show(replace(visit.refused(error), typed=form))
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


async def _open(visit: pages.Visit, query: Form) -> Reply:
    """A personal link's key moves into a cookie, and leaves the address once a cookie came back."""
    if "who" in query:
        return actions.redirect(visit, visit.keys.using(None))
    if "for" in query:
        keys = await asyncio.to_thread(_keys_for_entering, visit, query)
        return actions.redirect(visit, keys)
    if personal := query.get("me"):
        await asyncio.to_thread(voter.open_link, visit.poll.id, personal)
        if "as" not in query and (visit.cookies_allowed or NO_COOKIES not in query):
            return actions.redirect(visit, visit.keys.using(personal))
    return await pages.show(replace(visit, just_done=actions.JUST_DONE in query))


def _keys_for_entering(visit: pages.Visit, query: Form) -> Keys:
    poll = still_open(visit.poll)
    if not (secret := organiser.own_secret(poll.id, [query.get("manage", "")])):
        raise WrongLink(Message("Only this poll's organiser can enter a ballot for someone else."))
    personal = members.new_personal_link(secret, query["for"])
    voter.open_link(poll.id, personal)
    return Keys(None, tuple(voter.own_secrets(poll.id, visit.keys.held))).using(personal)


def _refusal(error: InputError, form: Form) -> Response:
    """A refusal that will pass has no state, so an open ballot stays as it is."""
    state = "" if isinstance(error, StoreError | limits.TooFast) else _GONE
    if form.get("do") == "tap":
        return text_reply(state, worded(error), guards.status(error))
    advice = tr("Ask the organiser to send it again.") if isinstance(error, WrongLink) else ""
    words = f"{worded(error)} {advice}".strip()
    return render("message", guards.status(error), state, title="pubgoods", error=words)
