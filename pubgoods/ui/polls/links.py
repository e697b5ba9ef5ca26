"""Addresses that other devices can open, and their QR codes."""

from functools import lru_cache
from urllib.parse import SplitResult, urlsplit

import segno
import streamlit as st

from pubgoods.ui import serving
from pubgoods.ui.plain import say
from pubgoods.web import network
from pubgoods.web.links import public_url


def absolute(path: str) -> str:
    return f"{public_url() or _own_root()}/{path}"


def show_link(path: str) -> None:
    st.code(absolute(path), language=None, wrap_lines=True)


def qr_image(path: str) -> str:
    return f'<img class="pg-qr" src="{_qr_code(absolute(path))}" alt="The link as a QR code">'


def show_qr(path: str) -> None:
    st.html(qr_image(path))


def only_here() -> bool:
    return _is_local(urlsplit(absolute("")).hostname)


def warn_if_local() -> None:
    if only_here():
        say(
            "Phones cannot reach this poll, because the app listens on this computer only. Stop "
            "it and start it with “pubgoods app --share”. Your polls will still be here.",
            "warning",
        )


def choose_address() -> None:
    """On a machine with several networks, let her say which one the phones are on."""
    adapters = _adapters()
    if len(adapters) > 1:
        with st.popover("Phones cannot open it?", type="tertiary"):
            st.selectbox(
                "This computer is on several networks. Which one are the phones on?",
                adapters,
                list(adapters).index(_chosen_address() or ""),
                lambda ip: f"{adapters[ip]}: {ip}",
                key="address-choice",
                on_change=lambda: st.session_state.update(at=st.session_state["address-choice"]),
                filter_mode=None,
            )


def projector_path(poll_id: str) -> str:
    """It opens in a new tab, and so a new session, which must hear of her choice of address."""
    at = st.session_state.get("at")
    return f"./polls?show={poll_id}" + (f"&at={at}" if at else "")


@lru_cache(maxsize=64)  # the projector redraws every few seconds
def _qr_code(url: str) -> str:
    return segno.make(url, error="m").png_data_uri(scale=16, border=3)


def _own_root() -> str:
    browser = _browser_url()
    host = browser.netloc
    if other := _chosen_address() or (_is_local(browser.hostname) and _announced_address()):
        host = f"{other}:{browser.port}" if browser.port else other
    return f"{browser.scheme}://{host}/{serving.prefix()}".rstrip("/")


def _adapters() -> dict[str, str]:
    """Adapters by address, if the app is shared on all of them and is not behind a proxy."""
    shared = _announced_address() and st.get_option("server.address") == "0.0.0.0"
    if not shared or public_url():
        return {}
    found = {address.ip: address.adapter for address in network.addresses()}
    host = _browser_url().hostname
    return found if _is_local(host) or host in found else {}


def _chosen_address() -> str | None:
    adapters = _adapters()
    wishes = st.session_state.get("at"), st.query_params.get("at"), _browser_url().hostname
    return next((ip for ip in (*wishes, *adapters) if ip in adapters), None)


def _announced_address() -> str | None:
    address = str(st.get_option("browser.serverAddress"))
    return None if _is_local(address) else address


def _browser_url() -> SplitResult:
    return urlsplit(st.context.url or "http://localhost:8501")


def _is_local(host: str | None) -> bool:
    return host in ("localhost", "127.0.0.1", "::1", "0.0.0.0")
