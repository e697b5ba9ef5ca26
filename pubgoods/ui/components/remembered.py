"""Lists of secret links that stay in the visitor's browser. The server lists nobody's."""

from collections.abc import Callable

import streamlit as st

from pubgoods.ui.components import mount


def keep(shelf: str, link: str | None = None, label: str = "", go_to: str | None = None) -> None:
    """Put a link on top of a shelf, and take off those to forget. Call it once on a page.

    The browser leaves for `go_to` only if it could keep the link, which is her way back.
    """
    drop = st.session_state.get(f"forget-{shelf}", [])
    if link or drop:
        data = {"shelf": shelf, "link": link, "label": label, "drop": drop, "goTo": go_to}
        mount("remembered", key=f"unseen-keep-{shelf}", data=data)


def forget(shelf: str, link: str) -> None:
    st.session_state[f"forget-{shelf}"] = [*{*st.session_state.get(f"forget-{shelf}", []), link}]


def show(shelf: str, heading: str) -> None:
    """The shelf's links under a heading; nothing if it is empty."""
    drop = st.session_state.get(f"forget-{shelf}", [])
    mount(
        "remembered", key=f"show-{shelf}", data={"shelf": shelf, "heading": heading, "drop": drop}
    )


def ask_for_links(receive: Callable[[list[str]], object]) -> None:
    """A browser that has any answers before the next run, with the latest first."""

    def answered() -> None:
        links = st.session_state["unseen-shelves"].get("links")
        if isinstance(links, list):
            receive([link for link in links if isinstance(link, str)])

    mount("shelves", key="unseen-shelves", on_links_change=answered)
