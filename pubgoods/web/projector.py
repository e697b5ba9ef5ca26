"""/polls?show=…, one screen for the room. Neither the page nor its address holds a secret.

The organiser's browser posts the secrets that it keeps, and so may close and reopen.
"""

import asyncio
from collections.abc import Mapping
from functools import lru_cache
from typing import Any
from urllib.parse import urlsplit

import segno
from markupsafe import Markup
from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Match, Route
from starlette.types import Scope

from pubgoods.explain.viewpoint import PUBLIC, Viewpoint
from pubgoods.model import InputError
from pubgoods.store import organiser, voter
from pubgoods.store.database import WrongLink
from pubgoods.store.poll import Poll
from pubgoods.views import steps
from pubgoods.views.catalogue import tr
from pubgoods.web import closing, codes, guards, limits, network
from pubgoods.web.links import LOCAL_HOSTS, public_url, voting_path
from pubgoods.web.rendering import headers_for, render, static

_SCRIPT, _STYLE = Markup(static("projector.js")), Markup(static("projector.css"))
_HEADERS = headers_for(_SCRIPT, _STYLE)
_ACTIONS = {"close": organiser.close, "reopen": organiser.reopen}


class Projector(Route):
    """It leaves the rest of /polls to the app. `announced` is the host of a shared app."""

    def __init__(self, path: str, announced: str | None) -> None:
        super().__init__(path, self._answer, methods=["GET", "POST"])
        self._announced = announced

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        is_shown = QueryParams(scope.get("query_string", b"")).get("show")
        return super().matches(scope) if is_shown else (Match.NONE, {})

    async def _answer(self, request: Request) -> Response:
        form: Mapping[str, str] = {}
        try:
            if request.method == "POST":
                guards.check_origin(request)
                form = await guards.form(request)
            visitor = guards.visitor(request)
            limits.REQUESTS.take_one(visitor)
            values = await asyncio.to_thread(self._screen, request, form, visitor)
        except InputError as error:
            values = {"title": "pubgoods", "error": error, "status": guards.status(error)}
        response = render("projector", script=_SCRIPT, style=_STYLE, **values)
        response.headers.update(_HEADERS)
        return response

    def _screen(self, request: Request, form: Mapping[str, str], visitor: str) -> dict[str, Any]:
        poll_id, refusal = request.query_params["show"], None
        secret = organiser.own_secret(poll_id, form.get("secrets", "").split())
        if action := _ACTIONS.get(form.get("do", "")):
            if not secret:
                raise WrongLink(tr("Only this poll's organiser can close or reopen it."))
            try:
                action(secret)
            except InputError as error:
                refusal = error
        poll = voter.poll(poll_id)
        shown = _story(poll, visitor) if poll.closed else _invitation(poll, self._root(request))
        mine = {"is_organiser": bool(secret), "refusal": refusal}
        return {"title": poll.title, "poll": poll, **mine, **shown}

    def _root(self, request: Request) -> str:
        """The app's address, for phones. `at` is her choice among this machine's networks."""
        from pubgoods.web import wifi  # which serves this route

        if listener := wifi.listener():
            return listener.root
        url, at = request.url.replace(query=""), request.query_params.get("at")
        if self._announced and at and at in (address.ip for address in network.addresses()):
            url = url.replace(hostname=at)
        elif self._announced and url.hostname in LOCAL_HOSTS:
            url = url.replace(hostname=self._announced)
        return public_url() or str(url).removesuffix("/polls")


def _invitation(poll: Poll, root: str) -> dict[str, Any]:
    return {
        "qr": qr_code(f"{root}/{voting_path(poll.id)}"),
        "join": f"{root.removeprefix('https://')}/join",
        "code": codes.code_for(poll.id),
        "turnout": voter.turnout(poll.id),
        "only_here": urlsplit(root).hostname in LOCAL_HOSTS,
    }


def _story(poll: Poll, visitor: str) -> dict[str, Any]:
    job = closing.job(poll, visitor)
    ready = job.steps()
    if not ready and not job.explained.done():
        return {"working": True}
    try:
        viewpoint = Viewpoint(job.solved.result().explanation, PUBLIC)
    except InputError as error:
        return {"error": tr("There is no result. {reason}", reason=error)}
    return {"slides": steps.slides(viewpoint, ready), "working": not job.told.is_set()}


@lru_cache(maxsize=64)  # the projector asks again every second
def qr_code(url: str) -> str:
    return segno.make(url, error="m").png_data_uri(scale=16, border=3)
