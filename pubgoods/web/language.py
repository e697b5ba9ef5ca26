"""Each request is answered in the language that she chose, or else in her browser's."""

from collections.abc import Mapping

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from pubgoods.views.catalogue import negotiated, speaking

COOKIE = "pubgoods_language"
COOKIE_TERMS = "Path=/; Max-Age=34560000; SameSite=Lax"  # the 400 days that browsers allow


def wanted(cookies: Mapping[str, str], headers: Mapping[str, str], chosen: str | None) -> str:
    return negotiated(chosen, cookies.get(COOKIE), headers.get("accept-language"))


class VisitorLanguage:
    """`?lang=de` chooses. It then leaves the address, which she may pass on to someone else."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        request, answer = Request(scope), self._app
        chosen = request.query_params.get("lang")
        code = wanted(request.cookies, request.headers, chosen)
        if chosen and request.cookies and request.method == "GET":  # so cookies are not blocked
            answer = RedirectResponse(f"?{request.url.remove_query_params('lang').query}", 303)

        async def remembering(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).append(
                    "Set-Cookie", f"{COOKIE}={code}; {COOKIE_TERMS}"
                )
            await send(message)

        with speaking(code):
            await answer(scope, receive, remembering if chosen else send)
