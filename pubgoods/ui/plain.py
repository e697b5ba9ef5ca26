"""Showing users' text as text.

Streamlit reads Markdown in labels, captions and alerts, and backslashes do not stop its
autolinks or emoji codes. So anything that holds a user's words goes through here, or
through an element that is plain: `st.text`, `st.code`, a select box or a dataframe.
"""

from collections.abc import Iterable
from html import escape
from typing import Literal

import streamlit as st

Style = Literal["body", "title", "headline", "caption", "info", "success", "warning", "error"]
_ROLES = {"error": ' role="alert"', "warning": ' role="status"', "success": ' role="status"'}


def isolated(name: str) -> str:
    """A name that cannot reorder the sentence around it when it is written right to left."""
    return name if name.isascii() else f"\u2068{name}\u2069"


def say(text: str, style: Style = "body") -> None:
    """One paragraph, heading or alert, in a style from style.css."""
    tag = "h2" if style == "title" else "p"
    direction = ' dir="auto"' if style == "title" else ""
    attributes = f'class="pg-{style}"{_ROLES.get(style, "")}{direction}'
    st.html(f"<{tag} {attributes}>{escape(text)}</{tag}>")


def bullets(lines: Iterable[str]) -> None:
    """A list of sentences."""
    items = "".join(f"<li>{escape(line)}</li>" for line in lines)
    st.html(f'<ul class="pg-bullets">{items}</ul>')
