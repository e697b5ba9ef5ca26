"""A second server, for the voters' routes alone, on one of this machine's networks."""

import socket
import threading

import uvicorn

from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.web import site
from pubgoods.web.links import reach

_running: list[tuple[uvicorn.Server, threading.Thread]] = []  # one at most
_lock = threading.RLock()


def start(ip: str, port: int, prefix: str) -> None:
    """In place of any earlier one. On `port` if it is free, so that last week's links work."""
    config = uvicorn.Config(
        site.voters_app(prefix),
        log_config=None,  # the app's own logging stays as it is
        proxy_headers=False,
        ws="none",
        lifespan="off",
        timeout_graceful_shutdown=2,
    )
    with _lock:
        stop()
        server, listening = uvicorn.Server(config), _listen(ip, port)
        reach.wifi_root = f"http://{ip}:{listening.getsockname()[1]}/{prefix}".rstrip("/")
        thread = threading.Thread(target=server.run, args=[[listening]], daemon=True)
        _running.append((server, thread))
        thread.start()
        while thread.is_alive() and not server.started:  # a stop before then would leave it open
            thread.join(0.01)


def stop() -> None:
    with _lock:
        if _running:
            server, thread = _running.pop()
            server.should_exit, reach.wifi_root = True, None
            thread.join()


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
