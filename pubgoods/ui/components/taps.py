"""A list of options to rate with one tap each.

The browser shows a tap at once, and sends it again and again until it is acknowledged.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import streamlit as st

from pubgoods.model import InputError
from pubgoods.ui.components import mount


def take_taps(key: str, save: Callable[[dict[int, Any]], object]) -> None:
    """Pass new taps to `save`, by option id. They are acknowledged only if it returns."""
    batch = (st.session_state.get(key) or {}).get("batch")
    if not isinstance(batch, Mapping) or batch.get("id") == _receipt(key).get("saved"):
        return
    try:
        save({int(option): rating for option, rating in batch["changes"].items()})
        st.session_state[f"{key}-receipt"] = {"saved": batch["id"]}
    except InputError as error:
        st.session_state[f"{key}-receipt"] = {"error": str(error)}


def tap_list(
    key: str,
    rows: Iterable[tuple[int, str, str, float | None]],
    top: int,
    scroll_for: str = "",
) -> None:
    """Each row is an option's id, name, remark and rating. Call `take_taps` before making them.

    The page scrolls back to the top of the list when `scroll_for` changes.
    """
    data = {
        "rows": list(rows),
        "top": top,
        "scrollFor": scroll_for,
        **_receipt(key),
    }
    mount("taps", key=key, data=data, on_batch_change=lambda: None)


def _receipt(key: str) -> dict[str, Any]:
    return st.session_state.get(f"{key}-receipt", {})
