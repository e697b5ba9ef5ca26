"""What a request must pass before it is looked at."""

import logging
from functools import cache
from urllib.parse import parse_qsl, urlsplit

from starlette.requests import Request

from pubgoods.model import InputError
from pubgoods.store.database import StoreError, WrongLink
from pubgoods.web import limits
from pubgoods.web.links import public_url


class ForeignOrigin(InputError):
    """Another site made the browser send it."""


class TooLarge(InputError):
    """More was sent than any of our forms holds."""


_STATUS = {ForeignOrigin: 403, WrongLink: 404, TooLarge: 413, limits.TooFast: 429, StoreError: 503}


def status(error: InputError) -> int:
    return _STATUS.get(type(error), 400)


def visitor(request: Request) -> str:
    """Uvicorn has put the forwarded address here, if the proxy is in FORWARDED_ALLOW_IPS."""
    host = request.client.host if request.client else ""
    forwarded = ",".join(request.headers.getlist("x-forwarded-for"))
    if forwarded and host not in forwarded:
        _warn_of_proxy()
    return limits.visitor_at(host)


@cache
def _warn_of_proxy() -> None:
    logging.getLogger(__name__).warning(
        "A proxy that is not in FORWARDED_ALLOW_IPS sent X-Forwarded-For, so all its visitors "
        "count as one for the limits. See the hosting guide."
    )


def check_origin(request: Request) -> None:
    """Browsers send Sec-Fetch-Site only over HTTPS and to localhost, but Origin with any POST."""
    site, origin = request.headers.get("sec-fetch-site"), request.headers.get("origin")
    hosts = request.headers.get("host"), urlsplit(public_url() or "").netloc
    if site:
        ours = site == "same-origin"
    else:
        ours = origin is None or origin.partition("://")[2] in filter(None, hosts)
    if not ours:
        raise ForeignOrigin(
            "That came from another site, so nothing was changed. Open the poll's link."
        )


async def form(request: Request) -> dict[str, str]:
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > limits.MAX_FORM_BYTES:
            raise TooLarge(f"That is more than the {limits.MAX_FORM_BYTES // 2**10} KB of a form.")
    return dict(parse_qsl(body.decode(errors="replace"), keep_blank_values=True))
