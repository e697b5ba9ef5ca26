"""A public server's first process. It answers voters, and passes the rest to Streamlit's.

In one process, every search and every redraw would hold the GIL against their taps.
"""

import asyncio
import socket
from contextlib import closing, suppress

import h11
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.types import Lifespan, Receive, Scope, Send
from starlette.websockets import WebSocket, WebSocketDisconnect
from websockets import Subprotocol, WebSocketException
from websockets.asyncio.client import ClientConnection, connect

from pubgoods.web import site
from pubgoods.web.forwarding import VisitorAddress

_OWN_HEADERS = (b"connection", b"upgrade", b"expect", b"sec-websocket-", b"x-forwarded-for")


def front(prefix: str, port: int, lifespan: Lifespan[Starlette]) -> Starlette:
    """`port` is Streamlit's, on 127.0.0.1."""

    async def pass_on(scope: Scope, receive: Receive, send: Send) -> None:
        with suppress(ClientDisconnect, WebSocketDisconnect, WebSocketException):
            if scope["type"] == "http":
                await _pass_request(Request(scope, receive), send, port)
            else:
                await _pass_socket(WebSocket(scope, receive, send), port)

    layers = [Middleware(VisitorAddress), *site.MIDDLEWARE]
    app = Starlette(routes=site.routes(prefix), middleware=layers, lifespan=lifespan)
    app.router.default = pass_on
    return app


def _target(scope: Scope) -> bytes:
    return b"?".join(filter(None, [scope["raw_path"], scope["query_string"]]))


def _headers(scope: Scope) -> list[tuple[bytes, bytes]]:
    kept = [header for header in scope["headers"] if not header[0].startswith(_OWN_HEADERS)]
    return [*kept, (b"x-forwarded-for", scope["client"][0].encode())]


async def _pass_request(request: Request, send: Send, port: int) -> None:
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    http, scope = h11.Connection(h11.CLIENT), request.scope
    with closing(writer):
        start = h11.Request(method=request.method, target=_target(scope), headers=_headers(scope))
        writer.write(http.send(start))
        with suppress(ConnectionError):  # Streamlit refuses a large upload before its end
            async for chunk in request.stream():
                writer.write(http.send(h11.Data(chunk)))
                await writer.drain()
            writer.write(http.send(h11.EndOfMessage()))
        while not isinstance(event := http.next_event(), h11.EndOfMessage):
            if isinstance(event, h11.Response):
                headers = [each for each in event.headers if each[0] not in (b"date", b"server")]
                head = {"status": event.status_code, "headers": headers}
                await send({"type": "http.response.start", **head})
            elif isinstance(event, h11.Data):
                await send({"type": "http.response.body", "body": event.data, "more_body": True})
            else:
                http.receive_data(await reader.read(2**16))
    await send({"type": "http.response.body"})


async def _pass_socket(browser: WebSocket, port: int) -> None:
    scope = browser.scope
    headers = [(name.decode(), value.decode("latin-1")) for name, value in _headers(scope)]
    async with connect(
        f"ws://{browser.headers['host']}{_target(scope).decode()}",  # which its Origin must match
        sock=socket.create_connection(("127.0.0.1", port)),
        additional_headers=[header for header in headers if header[0] != "host"],
        subprotocols=[Subprotocol(each) for each in scope["subprotocols"]] or None,
        user_agent_header=None,
        compression=None,
        max_size=None,
        ping_interval=None,
    ) as app:
        await browser.accept(app.subprotocol)
        to_app = asyncio.create_task(_to_app(browser, app))
        try:
            async for message in app:
                kind = "bytes" if isinstance(message, bytes) else "text"
                await browser.send({"type": "websocket.send", kind: message})
        finally:
            to_app.cancel()


async def _to_app(browser: WebSocket, app: ClientConnection) -> None:
    with suppress(WebSocketException):
        while (message := await browser.receive())["type"] == "websocket.receive":
            await app.send(message.get("bytes") or message.get("text") or b"")
    await app.close()
