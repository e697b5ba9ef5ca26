"""The style of these pages, and a user's text inside their HTML."""

from html import escape
from pathlib import Path

from pubgoods.views.words import shown

STYLE = Path(__file__).with_name("polls.css")


def text_html(text: str) -> str:
    return f"<bdi>{escape(shown(text))}</bdi>"
