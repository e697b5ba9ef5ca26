"""The two things that need the browser's help: instant taps, and links kept on the device."""

from pathlib import Path
from typing import Any

import streamlit as st

_SOURCES = {
    file.name: file.read_text(encoding="utf-8")
    for pattern in ("*.js", "*.css")
    for file in Path(__file__).parent.glob(pattern)
}


def mount(name: str, **arguments: Any) -> None:
    """Show the component whose script and style are in this folder under that name."""
    script, style = _SOURCES[f"{name}.js"], _SOURCES[f"{name}.css"]
    st.components.v2.component(name, html="<div></div>", js=script, css=style)(**arguments)
