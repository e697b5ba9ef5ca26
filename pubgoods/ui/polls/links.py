"""Addresses that other devices can open, and their QR codes."""

from collections.abc import Callable
from functools import partial
from html import escape
from urllib.parse import SplitResult, urlsplit

import streamlit as st

from pubgoods.model import InputError
from pubgoods.ui import serving
from pubgoods.ui.plain import refusals, say
from pubgoods.views.catalogue import tr
from pubgoods.web import links, network, wifi
from pubgoods.web.links import is_local, public_url, reach, voting_path
from pubgoods.web.projector import qr_code

_PROXY_HEADERS = ("forwarded", "via", "x-forwarded-", "x-real-ip")


def absolute(path: str) -> str:
    browser = _browser_url()
    return links.absolute(path, f"{browser.scheme}://{browser.netloc}/{serving.prefix()}")


def projector_path(poll_id: str) -> str:
    return f"./polls?show={poll_id}"


def show_link(path: str) -> None:
    st.code(absolute(path), language=None, wrap_lines=True)


def show_qr(path: str) -> None:
    words = escape(tr("The link as a QR code"))
    st.html(f'<img class="pg-qr" src="{qr_code(absolute(path))}" alt="{words}">')


def only_here() -> bool:
    return is_local(absolute(""))


def warn_if_local() -> None:
    """If phones cannot reach the poll, offer the remedy."""
    if st.get_option("server.address") in ("localhost", "127.0.0.1", "::1") and _at_this_computer():
        with st.container(horizontal=True, vertical_alignment="center"), refusals():
            _wifi_switch()
    elif is_local(absolute(voting_path(""))):
        say(
            tr(
                "Phones cannot open this link. Whoever runs the app can give it an address with "
                "PUBGOODS_URL or “pubgoods app --share”."
            ),
            "warning",
        )
    else:
        choose_address()


def choose_address() -> None:
    """Where the app is shared on all of this computer's networks, links can name any of them."""
    if reach.host and st.get_option("server.address") == "0.0.0.0" and _at_this_computer():
        _offer_other_networks(reach.host, partial(setattr, reach, "host"))


def _wifi_switch() -> None:
    ips = [address.ip for address in network.addresses()]
    if not reach.wifi_root:
        if st.button(tr("Let phones on this Wi-Fi join"), type="primary", icon=":material/wifi:"):
            if not ips:
                raise InputError(
                    tr("This computer is on no network. Connect it to the Wi-Fi first.")
                )
            _listen_on(ips[0])
            st.rerun()
        say(tr("Until then, the link works on this computer only."), "caption")
        return
    if (ip := urlsplit(reach.wifi_root).hostname) in ips:
        say(tr("Phones on this Wi-Fi can join your polls."), "caption")
    else:
        say(tr("This computer has left the network that the link is for."), "warning")
    if st.button(tr("Turn off"), icon=":material/wifi_off:"):
        wifi.stop()
        st.rerun()
    _offer_other_networks(ip, _listen_on)


def _listen_on(ip: str) -> None:
    wifi.start(ip, int(st.get_option("server.port")), serving.prefix())


def _offer_other_networks(in_use: str | None, take: Callable[[str], object]) -> None:
    if others := [address for address in network.addresses() if address.ip != in_use]:
        with st.popover(tr("Phones cannot open it?"), type="tertiary"):
            say(tr("Try another of this computer's networks"))
            for address in others:
                if st.button(f"{address.adapter}: {address.ip}"):
                    take(address.ip)
                    st.rerun()


def _at_this_computer() -> bool:
    """The browser is, and nothing suggests a proxy in front of the app."""
    browser, headers = _browser_url(), st.context.headers
    return (
        not public_url()
        and st.context.ip_address is None  # as Streamlit reports localhost
        and is_local(browser.geturl())
        and browser.port == st.get_option("server.port")
        and headers.get("Host") == browser.netloc
        and not any(name.lower().startswith(_PROXY_HEADERS) for name in headers)
    )


def _browser_url() -> SplitResult:
    return urlsplit(st.context.url or "http://localhost:8501")
