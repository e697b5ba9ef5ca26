"""Lists of secret links that stay in the visitor's browser. The server lists nobody's."""

import streamlit as st

from pubgoods.ui.components import mount, mount_unseen


def keep(shelf: str, link: str | None = None, label: str = "") -> None:
    """Put a link on top of a shelf, and take off those to forget. Call it once on a page."""
    drop = st.session_state.get(f"forget-{shelf}", [])
    if link or drop:
        data = {"shelf": shelf, "link": link, "label": label, "drop": drop}
        mount_unseen("remembered", key=f"keep-{shelf}", data=data)


def forget(shelf: str, link: str) -> None:
    st.session_state[f"forget-{shelf}"] = [*{*st.session_state.get(f"forget-{shelf}", []), link}]


def show(shelf: str, heading: str) -> None:
    """The shelf's links under a heading; nothing if it is empty."""
    drop = st.session_state.get(f"forget-{shelf}", [])
    mount(
        "remembered", key=f"show-{shelf}", data={"shelf": shelf, "heading": heading, "drop": drop}
    )
