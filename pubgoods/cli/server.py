"""Starting the app, for this machine alone or for the local network."""

import ipaddress
import os
import socket
import subprocess
import sys

import ifaddr

from pubgoods.model import InputError
from pubgoods.paths import APP_ROOT

_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "tun", "utun", "wg", "tailscale")


def serve(port: int | None, share: bool) -> int:
    command = server_command(port, share)
    if sys.platform != "win32":  # there, exec would hand the console back while the server runs
        os.execv(command[0], command)
    return subprocess.call(command)


def server_command(port: int | None, share: bool) -> list[str]:
    command = [sys.executable, "-P", "-m", "streamlit", "run", str(APP_ROOT / "app.py")]
    address = os.environ.get("STREAMLIT_SERVER_ADDRESS") or ("0.0.0.0" if share else "127.0.0.1")
    command += ["--server.address", address]
    if port is not None:
        _check_port(port)
        command += ["--server.port", str(port)]
    if share and not os.environ.get("PUBGOODS_URL"):
        reachable = network_address() if address == "0.0.0.0" else address
        command += ["--browser.serverAddress", reachable]
    return command


def network_address() -> str:
    """The address by which phones most likely reach this machine, read from its interfaces."""
    ranked = []
    for adapter in ifaddr.get_adapters():
        name = adapter.nice_name.lower()
        virtual = name.startswith(_VIRTUAL) or "virtual" in name
        for entry in adapter.ips:
            if isinstance(entry.ip, str):
                ip = ipaddress.ip_address(entry.ip)
                if not (ip.is_loopback or ip.is_link_local):
                    ranked.append((virtual, not ip.is_private, entry.ip[:4] != "192.", entry.ip))
    if not ranked:
        raise InputError("This machine is on no network. Connect it, or set PUBGOODS_URL.")
    return min(ranked)[-1]


def _check_port(port: int) -> None:
    if not 0 < port < 2**16:
        raise InputError(f"The port must be from 1 to 65535, not {port}.")
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except OSError as error:
        why = os.strerror(error.errno or 0).lower()
        raise InputError(f"Port {port} cannot be used ({why}). Try another.") from None
