"""A second server, for the voters' routes alone, on one of this machine's networks."""

import socket
import threading
from dataclasses import dataclass

import uvicorn

from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.web import site


@dataclass(frozen=True)
class Listener:
    ip: str
    root: str  # the address that phones open
    server: uvicorn.Server
    thread: threading.Thread


_listener: Listener | None = None
_lock = threading.RLock()


def listener() -> Listener | None:
    return _listener


def start(ip: str, port: int, prefix: str) -> None:
    """In place of any earlier one. On `port` if it is free, so that last week's links work."""
    global _listener
    with _lock:
        if _listener and _listener.ip == ip:
            return
        listening = _listen(ip, port)
        stop()
        config = uvicorn.Config(
            site.voters_app(prefix),
            log_config=None,  # the app's own logging stays as it is
            proxy_headers=False,
            ws="none",
            lifespan="off",
            timeout_graceful_shutdown=2,
        )
        server = uvicorn.Server(config)
        thread = threading.Thread(target=server.run, args=[[listening]], daemon=True)
        root = f"http://{ip}:{listening.getsockname()[1]}/{prefix}".rstrip("/")
        _listener = Listener(ip, root, server, thread)
        thread.start()
        while thread.is_alive() and not server.started:  # a stop before then would leave it open
            thread.join(0.01)


def stop() -> None:
    global _listener
    with _lock:
        if _listener:
            _listener.server.should_exit = True
            _listener.thread.join()
            _listener = None


def _listen(ip: str, port: int) -> socket.socket:
    try:
        listening = socket.create_server((ip, port))
    except OSError as error:
        if port:
            return _listen(ip, 0)
        raise InputError(
            Message("This computer cannot listen on {ip}. Is it still connected?", ip=ip)
        ) from error
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each reply waits
    return listening
