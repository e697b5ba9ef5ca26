"""What the server needs to know from Streamlit, and does when it starts."""

import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import streamlit as st

from pubgoods.model.limits import is_public
from pubgoods.store import upkeep
from pubgoods.web.links import LOCAL_HOSTS, reach

SCRIPTS = Path(st.__file__).with_name("static") / "static"


def prefix() -> str:
    """The path under which the app is served, without slashes at its ends."""
    return str(st.get_option("server.baseUrlPath")).strip("/")


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    sys.setswitchinterval(0.001)  # a tap gives up the GIL at each SQL statement, and wants it back
    if (announced := st.get_option("browser.serverAddress")) not in LOCAL_HOSTS:
        reach.host = announced
    # Streamlit runs headless, or it would advertise in the app; so the browser is ours to open.
    if "--open-browser" in sys.argv:
        threading.Thread(target=webbrowser.open, args=[_own_url()], daemon=True).start()
    if is_public():
        upkeep.keep_sweeping()
    yield


def _own_url() -> str:
    """Localhost where that works: browsers keep their lists of links by address."""
    address = str(st.get_option("server.address"))
    host = "localhost" if address in ("127.0.0.1", "0.0.0.0", "::", "::1") else address
    return f"http://{host}:{st.get_option('server.port')}/{prefix()}"
