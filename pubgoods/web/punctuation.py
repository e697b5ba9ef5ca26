"""A chat takes the end of a sentence for part of a link. This mends every kind of link."""

import re

from starlette.responses import RedirectResponse
from starlette.types import ASGIApp, Receive, Scope, Send

# No address of ours ends in one of these. Reversed, so that the search is anchored.
_REVERSED_TAIL = re.compile(r"([.,;:!?)\]]|(92|C2|E2)%)+", re.IGNORECASE)


class TrimmedLinks:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = self._app
        if scope["type"] == "http" and scope["method"] in ("GET", "HEAD"):
            query = scope["query_string"].decode("latin-1")
            if tail := _REVERSED_TAIL.match(query[::-1]):
                # Relative, so that it holds under any prefix.
                answer = RedirectResponse(f"?{query[: -tail.end()]}", 303)
        await answer(scope, receive, send)
