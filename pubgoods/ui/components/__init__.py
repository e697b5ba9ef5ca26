"""What needs a script in the browser. Each is a file in this folder, which says what it is for."""

from pathlib import Path
from typing import Any

import streamlit as st

from pubgoods.views import page
from pubgoods.views.catalogue import language

_SOURCES = {
    file.name: file.read_text(encoding="utf-8")
    for pattern in ("*.js", "*.css")
    for file in Path(__file__).parent.glob(pattern)
}
_SOURCES["fragment.js"] += _SOURCES["show.js"]
_SOURCES["page.js"] += page.SHARE_SCRIPT + "".join(
    _SOURCES[part] for part in ("clipboard.js", "last_edit.js", "show.js")
)


def mount(name: str, **arguments: Any) -> None:
    """Show the component of that name. Without a style of its own, it takes the page's.

    One that shows nothing leaves no gap on the page if its key starts with "unseen-".
    """
    script, style = _SOURCES[f"{name}.js"], _SOURCES.get(f"{name}.css")
    root = "<div class='root'></div>"
    st.components.v2.component(name, html=root, js=script, css=style, isolate_styles=bool(style))(
        **arguments
    )


def scroll_up() -> None:
    """Ask for the top of the page, once it is next drawn."""
    st.session_state["scrolls"] = st.session_state.get("scrolls", 0) + 1


def mount_page_script() -> None:
    spoken, scrolls = language(), st.session_state.get("scrolls", 0)
    mount(
        "page",
        key="page-script",
        data={"lang": spoken.code, "dir": spoken.direction, "scroll": scrolls},
    )
