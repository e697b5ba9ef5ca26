"""Showing users' text as text.

Streamlit reads Markdown in labels, captions and alerts, and backslashes do not stop its
autolinks or emoji codes. So anything that holds a user's words goes through here, or
through an element that is plain: `st.text`, `st.code`, a select box or a dataframe.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Literal

import streamlit as st

from pubgoods.model import InputError
from pubgoods.views.catalogue import worded
from pubgoods.views.words import shown

Style = Literal[
    "body",
    "title",
    "heading",
    "headline",
    "caption",
    "spoken",
    "info",
    "success",
    "warning",
    "error",
]
_TAGS = {"title": "h1", "heading": "h2"}
_ROLES = {"error": ' role="alert"', "warning": ' role="status"', "success": ' role="status"'}


def say(text: str, style: Style = "body") -> None:
    """One paragraph, heading or alert, in a style from style.css."""
    tag = _TAGS.get(style, "p")
    text = text.encode("utf-8", "backslashreplace").decode()
    content = f"<bdi>{escape(shown(text))}</bdi>" if style == "title" else escape(text)
    st.html(f'<{tag} class="pg-{style}"{_ROLES.get(style, "")}>{content}</{tag}>')


def bullets(lines: Iterable[str], small: bool = False) -> None:
    """A list of sentences."""
    if items := "".join(f"<li>{escape(line)}</li>" for line in lines):
        st.html(f'<ul class="pg-bullets{" pg-small" * small}">{items}</ul>')


def table(heads: Sequence[str], rows: Iterable[Sequence[str]], label: str) -> None:
    """A small table whose first column names its rows."""
    top = "".join(f'<th scope="col">{escape(head)}</th>' for head in heads)
    body = "".join(
        f'<tr><th scope="row"><bdi>{escape(name)}</bdi></th>'
        f"{''.join(f'<td>{escape(cell)}</td>' for cell in cells)}</tr>"
        for name, *cells in rows
    )
    st.html(
        f'<div class="pg-table" tabindex="0" role="group" aria-label="{escape(label)}">'
        f"<table><thead><tr>{top}</tr></thead><tbody>{body}</tbody></table></div>"
    )


@contextmanager
def refusals() -> Iterator[None]:
    """If the block is refused, say why in its place and carry on."""
    try:
        yield
    except InputError as error:
        say(worded(error), "error")
