"""The routes that a room needs: part of the app, and all that phones on the Wi-Fi can reach."""

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Match, Route

from pubgoods.web import codes, rate
from pubgoods.web.projector import Projector
from pubgoods.web.punctuation import TrimmedLinks
from pubgoods.web.rendering import HEADERS, render


def routes(prefix: str = "", announced: str | None = None) -> list[Route]:
    """`announced` is the host at which an app that is shared on the network is reached."""
    root = "/".join(["", *filter(None, prefix.split("/"))])
    return [
        Route(f"{root}/rate", rate.rate, methods=["GET", "POST"]),
        Route(f"{root}/join", codes.join),
        Projector(f"{root}/polls", announced),
    ]


def is_for_voters(path: str) -> bool:
    """Whether a path from the app's root, with or without a query, is one of these routes."""
    page, _, query = path.partition("?")
    scope = {"type": "http", "method": "GET", "path": f"/{page}", "query_string": query.encode()}
    return any(route.matches(scope)[0] is Match.FULL for route in routes())


def voters_app(prefix: str = "") -> Starlette:
    return Starlette(
        routes=routes(prefix),
        middleware=[Middleware(TrimmedLinks)],
        exception_handlers={404: _not_here},
    )


def _not_here(request: Request, error: Exception) -> Response:
    words = "Only a poll's link opens here. The rest of the app is on the organiser's computer."
    response = render("message", 404, title="pubgoods", error=words)
    response.headers.update(HEADERS)
    return response
