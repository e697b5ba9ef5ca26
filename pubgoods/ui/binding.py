"""Widgets whose value is kept elsewhere, so that it outlasts their leaving the screen."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def bound(key: str, value: Any, store: Callable[[Any], object]) -> dict[str, Any]:
    """Arguments for a widget that shows `value`, and gives a new one to `store`."""
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: store(st.session_state[key])}
