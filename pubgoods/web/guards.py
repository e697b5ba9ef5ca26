"""What a request must pass before it is looked at."""

from urllib.parse import parse_qsl, urlsplit

from starlette.requests import Request

from pubgoods.model import InputError
from pubgoods.model.errors import Message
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


def admit(request: Request) -> str:
    """Returns whom the limits count. Any forwarded address is already in the client's place."""
    if request.method == "POST":
        _check_origin(request)
    visitor = limits.visitor_at(request.client and request.client.host)
    limits.REQUESTS.take_one(visitor)
    return visitor


def _check_origin(request: Request) -> None:
    """Browsers send Sec-Fetch-Site only over HTTPS and to localhost, but Origin with any POST."""
    site, origin = request.headers.get("sec-fetch-site"), request.headers.get("origin")
    hosts = request.headers.get("host"), urlsplit(public_url() or "").netloc
    if site:
        ours = site == "same-origin"
    else:
        ours = origin is None or origin.partition("://")[2] in filter(None, hosts)
    if not ours:
        raise ForeignOrigin(
            Message("That came from another site, so nothing was changed. Open the poll's link.")
        )


async def form(request: Request) -> dict[str, str]:
    if request.method != "POST":
        return {}
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > limits.MAX_FORM_BYTES:
            raise TooLarge(
                Message(
                    "That is more than the {most} KB of a form.",
                    most=limits.MAX_FORM_BYTES // 2**10,
                )
            )
    return dict(parse_qsl(body.decode(errors="replace"), keep_blank_values=True))
