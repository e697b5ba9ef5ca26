"""What needs a script in the browser: instant taps, links kept on the device, the last edit."""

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
    script, style = _SOURCES[f"{name}.js"], _SOURCES.get(f"{name}.css")
    st.components.v2.component(name, html="<div class='root'></div>", js=script, css=style)(
        **arguments
    )


def mount_unseen(name: str, **arguments: Any) -> None:
    """Run a component that shows nothing, without leaving a gap on the page."""
    with st.container(key=f"unseen-{name}"):
        mount(name, **arguments)
