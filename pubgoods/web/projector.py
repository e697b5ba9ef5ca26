"""/polls?show=…, one screen for the room. Neither the page nor its address holds a secret.

The organiser's browser posts the secrets that it keeps, and so may close and reopen.
"""

import asyncio
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import segno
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
from pubgoods.views.catalogue import tr, worded
from pubgoods.views.words import titled
from pubgoods.web import closing, codes, guards, network
from pubgoods.web.links import absolute, is_local, reach, voting_path
from pubgoods.web.rendering import render

_ACTIONS = {"close": organiser.close, "reopen": organiser.reopen}


class Projector(Route):
    """It leaves the rest of /polls to the app."""

    def __init__(self, path: str) -> None:
        super().__init__(path, _answer, methods=["GET", "POST"])

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        is_shown = QueryParams(scope.get("query_string", b"")).get("show")
        return super().matches(scope) if is_shown else (Match.NONE, {})


async def _answer(request: Request) -> Response:
    try:
        visitor, form = guards.admit(request), await guards.form(request)
        return await asyncio.to_thread(_screen, request, form, visitor)
    except InputError as error:
        return render("projector", guards.status(error), title="pubgoods", error=worded(error))


def _screen(request: Request, form: Mapping[str, str], visitor: str) -> Response:
    poll_id, refusal = request.query_params["show"], None
    secret = organiser.own_secret(poll_id, form.get("secrets", "").split())
    if action := _ACTIONS.get(form.get("do", "")):
        if not secret:
            raise WrongLink(tr("Only this poll's organiser can close or reopen it."))
        try:
            action(secret)
        except InputError as error:
            refusal = worded(error)
    poll = voter.poll(poll_id)
    shown = _story(poll, visitor) if poll.closed else _invitation(poll, request)
    shown |= {"is_organiser": bool(secret), "refusal": refusal}
    return render("projector", title=titled(poll.title), poll=poll, **shown)


def _invitation(poll: Poll, request: Request) -> dict[str, Any]:
    url, at = request.url.replace(query=""), request.query_params.get("at")
    if reach.host and at and at in (address.ip for address in network.addresses()):
        url = url.replace(hostname=at)  # links from earlier releases name the network
    root = str(url).removesuffix("/polls")
    return {
        "qr": qr_code(absolute(voting_path(poll.id), root)),
        "join": absolute("join", root).removeprefix("https://"),
        "code": codes.code_for(poll.id),
        "turnout": voter.turnout(poll.id),
        "only_here": is_local(absolute("join", root)),
    }


def _story(poll: Poll, visitor: str) -> dict[str, Any]:
    job = closing.job(poll, visitor)
    is_told, ready = job.tell().done(), job.steps[:]
    if not ready and not job.explained.done():
        return {"working": True}
    try:
        viewpoint = Viewpoint(job.solved.result().explanation, PUBLIC)
    except InputError as error:
        return {"error": tr("There is no result. {reason}", reason=worded(error))}
    return {"slides": steps.slides(viewpoint, ready), "working": not is_told}


@lru_cache(maxsize=64)  # the projector asks again every second
def qr_code(url: str) -> str:
    return segno.make(url, error="m").png_data_uri(scale=16, border=3)
