"""For whoever runs the app: starting it, and looking after its groups."""

import os
import re
import socket
import subprocess
import sys

from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.model.limits import is_public
from pubgoods.paths import APP_ROOT
from pubgoods.store import organiser, room, upkeep, voter
from pubgoods.web import network
from pubgoods.web.links import organiser_path, public_url


def serve(port: int | None, share: bool) -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads slow solves on busy cores
    if is_public():
        from pubgoods.cli import (
            public_server,  # only it needs the web pages, which are slow to load
        )

        address, port = _place(port, share)
        return public_server.serve(address, port or 8501, _streamlit)
    command = server_command(port, share)
    if sys.platform != "win32":  # there, exec would hand the console back while the server runs
        os.execv(command[0], command)
    return subprocess.call(command)


def server_command(port: int | None, share: bool) -> list[str]:
    address, port = _place(port, share)
    command = _streamlit(address, port)
    if share and not os.environ.get("PUBGOODS_URL"):
        command += ["--browser.serverAddress", _likeliest() if address == "0.0.0.0" else address]
    return command + ["--", "--open-browser"] * _someone_is_watching()


def _place(port: int | None, share: bool) -> tuple[str, int | None]:
    address = os.environ.get("STREAMLIT_SERVER_ADDRESS") or ("0.0.0.0" if share else "127.0.0.1")
    port = _port_from_environment() if port is None else port
    if port is not None:
        _check_port(address, port)
    return address, port


def _streamlit(address: str, port: int | None) -> list[str]:
    command = [sys.executable, "-P", "-m", "streamlit", "run", str(APP_ROOT / "app.py")]
    command += ["--server.headless", "true", "--server.address", address]
    return command + ["--server.port", str(port)] * (port is not None)


def new_organiser_link(voters_link: str) -> str:
    """The earlier link stops working. The title is there to show that it is the right poll."""
    found = re.search(r"(?:^|(https?://\S+)/rate\?poll=|poll=|show=)([0-9a-f]{32})", voters_link)
    if not found:
        raise InputError("Give the link that voters use. It has “rate?poll=” in it.")
    root = public_url() or found[1] or f"http://localhost:{_port_from_environment() or 8501}"
    title, secret = voter.poll(found[2]).title, organiser.replace_secret(found[2])
    return f"The new organiser link of “{title}” is {root}/{organiser_path(secret)}"


def usage_report() -> str:
    used = upkeep.usage()
    lines = [
        f"{counted(used.polls, 'poll')} with {counted(used.ballots, 'ballot')}, and "
        f"{counted(used.grids, 'saved grid')}.",
        f"The data file has {used.file_bytes / 2**20:,.1f} MB.",
    ]
    if is_public():
        most = room.most_bytes()
        lines += [
            f"{used.counted_bytes / 2**20:,.1f} of {most // 2**20:,} MB are counted as used. "
            f"New groups stop at {room.FOR_NEW_GROUPS:.0%}.",
            f"The most from one address is {used.most_from_one_address / 2**20:,.1f} MB.",
        ]
    return "\n".join(lines)


def remove_group(link: str) -> str:
    title = upkeep.remove(dict(re.findall(r"[?&](\w+)=([0-9a-f]{32})", link)))
    return f"“{title}” was removed for good."


def _likeliest() -> str:
    if found := network.addresses():
        return found[0].ip
    raise InputError("This machine is on no network. Connect it, or set PUBGOODS_URL.")


def _someone_is_watching() -> bool:
    if os.environ.get("STREAMLIT_SERVER_HEADLESS", "").lower() in ("1", "true"):
        return False
    screens = ("DISPLAY", "WAYLAND_DISPLAY")
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, screens))


def _port_from_environment() -> int | None:
    text = os.environ.get("PORT", "").strip()
    try:
        return int(text) if text else None
    except ValueError:
        raise InputError(f"The variable PORT must be a number, not “{text}”.") from None


def _check_port(address: str, port: int) -> None:
    if not 0 < port < 2**16:
        raise InputError(f"The port must be from 1 to 65535, not {port}.")
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    try:
        socket.create_server((address, port), family=family).close()
    except OSError as error:
        why = str(error.strerror).partition(" (")[0].lower()
        raise InputError(f"Port {port} of {address} cannot be used ({why}). Try another.") from None
