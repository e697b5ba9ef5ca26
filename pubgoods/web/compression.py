"""Streamlit's scripts and styles, gzipped once and kept in memory. Their names never change."""

import asyncio
import gzip
import re

from cachetools import LRUCache
from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_SCRIPT = re.compile(r"/static/(js|css)/[\w.-]+\.(js|css)$")
_TAKES_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")
_CAPACITY = 16 * 2**20


class CompressedScripts:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._kept: LRUCache[str, Response] = LRUCache(_CAPACITY, lambda kept: len(kept.body))
        self._packing = asyncio.Lock()  # a class that arrives together makes each file once

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        packed = None
        if _wants_script(scope):
            packed = self._kept.get(scope["path"]) or await self._pack(scope, receive)
        await (packed or self._app)(scope, receive, send)

    async def _pack(self, scope: Scope, receive: Receive) -> Response | None:
        """None if it is no script after all: Streamlit answers a wrong name with its page."""
        messages: list[Message] = []

        async def collect(message: Message) -> None:
            messages.append(message)

        async with self._packing:
            if kept := self._kept.get(scope["path"]):
                return kept
            await self._app({**scope, "headers": []}, receive, collect)
            start, *parts = messages
            headers = Headers(raw=start["headers"])
            if start["status"] != 200 or "immutable" not in headers.get("cache-control", ""):
                return None
            body = await asyncio.to_thread(gzip.compress, b"".join(p["body"] for p in parts), 6)
            same = {name: headers[name] for name in ("content-type", "cache-control")}
            packed = Response(
                body, 200, same | {"content-encoding": "gzip", "vary": "Accept-Encoding"}
            )
            self._kept[scope["path"]] = packed
            return packed


def _wants_script(scope: Scope) -> bool:
    if scope["type"] != "http" or scope["method"] != "GET" or not _SCRIPT.search(scope["path"]):
        return False
    headers = Headers(scope=scope)
    return "range" not in headers and bool(_TAKES_GZIP.search(headers.get("accept-encoding", "")))
