"""A ready poll, with which a class plays a lesson."""

from dataclasses import dataclass

import streamlit as st

from pubgoods.settings import Settings
from pubgoods.store import organiser
from pubgoods.store.guards import MAX_OPTIONS
from pubgoods.store.poll import Option, Poll
from pubgoods.ui import visitor
from pubgoods.ui.components import remembered
from pubgoods.ui.edits import lines
from pubgoods.ui.lessons import inputs
from pubgoods.ui.lessons.example import Example
from pubgoods.ui.plain import refusals, say
from pubgoods.ui.polls import links
from pubgoods.web.links import organiser_path


@dataclass(frozen=True)
class ClassPoll:
    title: str
    options: tuple[str, ...]
    k: int
    why: str  # it suits the lesson


# The title gives everyone a side, so the split does not hang on the room's tastes.
TWO_SIDES = ClassPoll(
    "Born January to September? Rate only the films. Everyone else, only the music.",
    (
        "Film: comedy",
        "Film: thriller",
        "Film: sci-fi",
        "Film: fantasy",
        "Music: pop",
        "Music: rock",
    ),
    2,
    "Birth months split the room about three to one. Adding up tends to leave the few out.",
)
OWN_TASTES = ClassPoll(
    "Three snacks for our last class",
    ("Chocolate", "Cookies", "Doughnuts", "Crisps", "Olives", "Liquorice", "Carrots", "Cheese"),
    3,
    "Everyone rates by their own taste, so the rules may well agree. See if they do.",
)


def offer(ready: ClassPoll, example: Example) -> None:
    if inputs.dialog_button("Try this with your class", ":material/groups:", example):
        _edit(ready)


@st.dialog("Try this with your class", width="medium", on_dismiss=inputs.close_dialog)
def _edit(ready: ClassPoll) -> None:
    say(f"{ready.why} Nobody gives a name.")
    title = st.text_input("Title", ready.title)
    left, right = st.columns([3, 1])
    options = left.text_area("Options, one a line", "\n".join(ready.options), height="content")
    k = right.number_input("How many to pick", 1, MAX_OPTIONS, ready.k)
    links.warn_if_local()
    if st.button("Start, and show the join code", type="primary"):
        with refusals():
            settings = Settings(title, k=k, turns=False)
            draft = Poll(settings, tuple(map(Option, lines(options))), anonymous=True)
            secret = organiser.create(draft, visitor.address())
            poll = organiser.poll(secret)
            path = links.projector_path(poll.id)
            remembered.keep("polls", f"./{organiser_path(secret)}", poll.title, go_to=path)
            # A browser without storage stays here. That page takes the secret out of its address.
            st.link_button("Nothing opens? Go on here", f"{path}#{secret}", type="tertiary")
