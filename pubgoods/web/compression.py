"""Streamlit's scripts and styles, gzipped once and kept in memory. Their names never change."""

import asyncio
import gzip
import re
from pathlib import Path

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

_TYPES = {".js": "text/javascript", ".css": "text/css"}
_TAKES_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")
_HEADERS = {
    "Content-Encoding": "gzip",
    "Vary": "Accept-Encoding",
    "Cache-Control": "public, immutable, max-age=31536000",
}


class CompressedScripts:
    def __init__(self, app: ASGIApp, folder: Path) -> None:
        """`folder` is what Streamlit serves at /static."""
        self._app = app
        files = (file for file in folder.glob("*/*") if file.suffix in _TYPES)
        self._files = {file.relative_to(folder).as_posix(): file for file in files}
        self._packed: dict[Path, bytes] = {}
        self._packing = asyncio.Lock()  # a class that arrives together makes each file once

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = self._app
        file = scope["type"] == "http" and self._files.get(scope["path"].rpartition("/static/")[2])
        if file and _TAKES_GZIP.search(Headers(scope=scope).get("accept-encoding", "")):
            async with self._packing:
                if file not in self._packed:
                    whole = file.read_bytes()
                    self._packed[file] = await asyncio.to_thread(gzip.compress, whole, 6)
            answer = Response(self._packed[file], 200, _HEADERS, _TYPES[file.suffix])
        await answer(scope, receive, send)
