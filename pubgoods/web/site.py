"""The routes that voters need: part of the app, and all that phones on the Wi-Fi can reach."""

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from pubgoods.web import rate
from pubgoods.web.punctuation import TrimmedLinks
from pubgoods.web.rendering import HEADERS, render


def routes(prefix: str = "") -> list[Route]:
    return [rate.route(prefix)]


def is_for_voters(path: str) -> bool:
    """Whether a path from the app's root, with or without a query, is one of these routes."""
    return any(route.path_regex.match(f"/{path.partition('?')[0]}") for route in routes())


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
