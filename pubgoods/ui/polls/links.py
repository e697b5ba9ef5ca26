"""Addresses that other devices can open, and their QR codes."""

from html import escape
from typing import Literal
from urllib.parse import SplitResult, urlsplit

import streamlit as st

from pubgoods.model import InputError
from pubgoods.ui import serving
from pubgoods.ui.plain import refusals, say
from pubgoods.views.catalogue import tr
from pubgoods.web import network, site, wifi
from pubgoods.web.links import LOCAL_HOSTS, picker_path, public_url, voting_path
from pubgoods.web.projector import qr_code

_PROXY_HEADERS = ("forwarded", "via", "x-forwarded-", "x-real-ip")


def absolute(path: str) -> str:
    listener = wifi.listener()
    if listener and site.is_for_voters(path):
        return f"{listener.root}/{path}"
    return f"{public_url() or _own_root()}/{path}"


def rate_here_button(poll_id: str) -> None:
    """At this page's own address, where the ballot finds her way back in the browser's storage."""
    st.link_button(tr("Rate now"), f"./{picker_path(poll_id)}")


def projector_button(poll_id: str, kind: Literal["secondary", "tertiary"] = "secondary") -> None:
    st.link_button(tr("Show it on a projector"), projector_path(poll_id), type=kind)


def remote_control(poll_id: str, secret: str) -> None:
    """The projector's page with her buttons. Phones reach it even where only voters are let in."""
    with st.popover(tr("Close it from your phone")):
        say(tr("Scan this yourself, and keep it off the projector."), "caption")
        show_qr(f"polls?show={poll_id}#{secret}")


def show_link(path: str) -> None:
    st.code(absolute(path), language=None, wrap_lines=True)


def qr_image(path: str) -> str:
    words = escape(tr("The link as a QR code"))
    return f'<img class="pg-qr" src="{qr_code(absolute(path))}" alt="{words}">'


def show_qr(path: str) -> None:
    st.html(qr_image(path))


def only_here() -> bool:
    return _is_local(urlsplit(absolute("")).hostname)


def warn_if_local() -> None:
    """If phones cannot reach the poll, offer the remedy."""
    if _at_this_computer():
        wifi_switch()
    elif _is_local(urlsplit(absolute(voting_path(""))).hostname):
        say(
            tr(
                "Phones cannot open this link. Whoever runs the app can give it an address with "
                "PUBGOODS_URL or “pubgoods app --share”."
            ),
            "warning",
        )


def wifi_switch() -> None:
    """Shows nothing unless the browser is on the computer that runs the app."""
    if not _at_this_computer():
        return
    listener = wifi.listener()
    adapters = {address.ip: address.adapter for address in network.addresses()}
    with st.container(horizontal=True, vertical_alignment="center"), refusals():
        if listener is None:
            if st.button(
                tr("Let phones on this Wi-Fi join"), type="primary", icon=":material/wifi:"
            ):
                _listen_on(next(iter(adapters), None))
            say(tr("Until then, the link works on this computer only."), "caption")
            return
        if listener.ip in adapters:
            say(tr("Phones on this Wi-Fi can join your polls."), "caption")
        else:
            say(tr("This computer has left the network that the link is for."), "warning")
        if st.button(tr("Turn off"), icon=":material/wifi_off:"):
            wifi.stop()
            st.rerun()
        if others := {ip: name for ip, name in adapters.items() if ip != listener.ip}:
            with st.popover(tr("Phones cannot open it?"), type="tertiary"):
                label = tr("Try another of this computer's networks")
                if ip := st.selectbox(
                    label, others, None, lambda ip: f"{others[ip]}: {ip}", placeholder=tr("Choose")
                ):
                    _listen_on(ip)


def _listen_on(ip: str | None) -> None:
    if ip is None:
        raise InputError(tr("This computer is on no network. Connect it to the Wi-Fi first."))
    wifi.start(ip, int(st.get_option("server.port")), serving.prefix())
    st.rerun()


def _at_this_computer() -> bool:
    """The app listens on loopback alone, and nothing suggests a proxy in front of it."""
    browser, headers = _browser_url(), st.context.headers
    return (
        st.get_option("server.address") in ("localhost", "127.0.0.1", "::1")
        and not public_url()
        and st.context.ip_address is None  # as Streamlit reports localhost
        and _is_local(browser.hostname)
        and browser.port == st.get_option("server.port")
        and headers.get("Host") == browser.netloc
        and not any(name.lower().startswith(_PROXY_HEADERS) for name in headers)
    )


def choose_address() -> None:
    """On a machine with several networks, let her say which one the phones are on."""
    adapters = _adapters()
    if len(adapters) > 1:
        with st.popover(tr("Phones cannot open it?"), type="tertiary"):
            st.selectbox(
                tr("This computer is on several networks. Which one are the phones on?"),
                adapters,
                list(adapters).index(_chosen_address() or ""),
                lambda ip: f"{adapters[ip]}: {ip}",
                key="address-choice",
                on_change=lambda: st.session_state.update(at=st.session_state["address-choice"]),
                filter_mode=None,
            )


def projector_path(poll_id: str) -> str:
    """It opens outside her session, and so must hear of her choice of address."""
    at = st.session_state.get("at")
    return f"./polls?show={poll_id}" + (f"&at={at}" if at else "")


def _own_root() -> str:
    browser = _browser_url()
    host = browser.netloc
    if other := _chosen_address() or (_is_local(browser.hostname) and serving.announced_address()):
        host = f"{other}:{browser.port}" if browser.port else other
    return f"{browser.scheme}://{host}/{serving.prefix()}".rstrip("/")


def _adapters() -> dict[str, str]:
    """Adapters by address, if the app is shared on all of them and is not behind a proxy."""
    shared = serving.announced_address() and st.get_option("server.address") == "0.0.0.0"
    if not shared or public_url():
        return {}
    found = {address.ip: address.adapter for address in network.addresses()}
    host = _browser_url().hostname
    return found if _is_local(host) or host in found else {}


def _chosen_address() -> str | None:
    adapters = _adapters()
    wishes = st.session_state.get("at"), _browser_url().hostname
    return next((ip for ip in (*wishes, *adapters) if ip in adapters), None)


def _browser_url() -> SplitResult:
    return urlsplit(st.context.url or "http://localhost:8501")


def _is_local(host: str | None) -> bool:
    return host in LOCAL_HOSTS
