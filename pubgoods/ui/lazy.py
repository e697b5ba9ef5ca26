"""Content that costs nothing while it is folded away."""

from collections.abc import Callable

import streamlit as st

from pubgoods.ui.plain import refusals


def popover(label: str, fill: Callable[[], None], key: str) -> None:
    """Inputs in it need callbacks: the click that commits one may also close the popover."""
    with (opened := st.popover(label, key=key, on_change="rerun")):
        if opened.open:
            fill()


def fold(label: str, fill: Callable[[], None]) -> None:
    with (opened := st.expander(label, key=f"fold-{label}", on_change="rerun")):
        if opened.open:
            with refusals():
                fill()
