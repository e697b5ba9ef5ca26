"""Starting and stopping a public server's two processes; `web/front.py` says why there are two."""

import asyncio
import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager

import uvicorn
from starlette.applications import Starlette

from pubgoods.store import database, upkeep
from pubgoods.web.front import front

_MOST_IN_A_MESSAGE = 10  # MB; what is sent is held in memory before the app can refuse it
_NICENESS = 15


def serve(address: str, port: int, command_for: Callable[[str, int], list[str]]) -> int:
    """`command_for` starts Streamlit at an address and a port."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        inner_port = probe.getsockname()[1]
    command = [*command_for("127.0.0.1", inner_port), "--server.maxUploadSize", "5"]
    command += ["--server.maxMessageSize", str(_MOST_IN_A_MESSAGE)]
    behind_us = os.environ | {"FORWARDED_ALLOW_IPS": "127.0.0.1", "PUBGOODS_ADDRESS_HEADER": ""}
    upkeep.keep_sweeping()
    database.keep_connections()

    @asynccontextmanager
    async def with_streamlit(_: Starlette) -> AsyncIterator[None]:
        with subprocess.Popen(command, env=behind_us, stdout=subprocess.DEVNULL) as app:
            if sys.platform != "win32":
                os.setpriority(os.PRIO_PROCESS, app.pid, os.nice(0) + _NICENESS)
            threading.Thread(target=_stop_with, args=[app], daemon=True).start()
            try:
                while app.poll() is None and not _is_listening(inner_port):
                    await asyncio.sleep(0.1)
                yield
            finally:
                app.terminate()

    sys.setswitchinterval(0.0002)  # a tap gives up the GIL at each SQL statement, and wants it back
    print(f"pubgoods is public, on port {port} of {address}.", flush=True)
    uvicorn.run(
        front(os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH", ""), inner_port, with_streamlit),
        host=address,
        port=port,
        log_level="warning",  # a log of requests would hold secrets
        ws_max_size=_MOST_IN_A_MESSAGE * 2**20,
        ws_per_message_deflate=False,
        timeout_keep_alive=150,  # longer than a proxy's, or a form would now and then get a 502
        timeout_graceful_shutdown=2,
    )
    return 0


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def _stop_with(app: subprocess.Popen[bytes]) -> None:
    """So that whatever restarts the server restarts both."""
    app.wait()
    signal.raise_signal(signal.SIGTERM)
