"""Addresses that other devices can open, and their QR codes."""

import os
from urllib.parse import urlsplit

import segno
import streamlit as st

from pubgoods.ui.plain import say


def base_url() -> str:
    browser = urlsplit(st.context.url or "http://localhost:8501")
    announced = str(st.get_option("browser.serverAddress"))
    if override := os.environ.get("PUBGOODS_URL", "").strip():
        return (override if "://" in override else f"https://{override}").rstrip("/")
    host = browser.netloc
    if _is_local(browser.hostname) and not _is_local(announced):
        host = f"{announced}:{browser.port}" if browser.port else announced
    prefix = str(st.get_option("server.baseUrlPath")).strip("/")
    return f"{browser.scheme}://{host}/{prefix}".rstrip("/")


def voting_path(poll_id: str, personal: str | None = None) -> str:
    return f"/rate?poll={poll_id}" + (f"&me={personal}" if personal else "")


def show_link(path: str) -> None:
    st.code(base_url() + path, language=None, wrap_lines=True)


def show_qr(path: str, large: bool = False) -> None:
    image = segno.make(base_url() + path, error="m").png_data_uri(scale=16, border=3)
    st.html(f'<img class="pg-qr{" pg-large" * large}" src="{image}" alt="The link as a QR code">')


def warn_if_local() -> None:
    if _is_local(urlsplit(base_url()).hostname):
        say(
            "Phones cannot reach this poll, because the app listens on this computer only. Stop "
            "it and start it with “pubgoods app --share”. Your polls will still be here.",
            "warning",
        )


def _is_local(host: str | None) -> bool:
    return host in ("localhost", "127.0.0.1", "::1", "0.0.0.0")
