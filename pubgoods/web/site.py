"""The routes that a room needs: part of the app, and all that phones on the Wi-Fi can reach."""

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from pubgoods.views.catalogue import tr
from pubgoods.web import codes, rate
from pubgoods.web.language import VisitorLanguage
from pubgoods.web.privacy import privacy
from pubgoods.web.projector import Projector
from pubgoods.web.punctuation import TrimmedLinks
from pubgoods.web.rendering import render

MIDDLEWARE = [Middleware(TrimmedLinks), Middleware(VisitorLanguage)]


def routes(prefix: str) -> list[Route]:
    root = "/".join(["", *filter(None, prefix.split("/"))])
    return [
        Route(f"{root}/rate", rate.rate, methods=["GET", "POST"]),
        Route(f"{root}/join", codes.join),
        Route(f"{root}/privacy", privacy),
        Projector(f"{root}/polls"),
    ]


def voters_app(prefix: str = "") -> Starlette:
    return Starlette(
        routes=routes(prefix), middleware=MIDDLEWARE, exception_handlers={404: _not_here}
    )


def _not_here(request: Request, error: Exception) -> Response:
    words = tr("Only a poll's link opens here. The rest of the app is on the organiser's computer.")
    return render("message", 404, title="pubgoods", error=words)
