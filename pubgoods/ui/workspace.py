"""The grid that a visitor is working on, with its settings."""

import copy
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any
from uuid import uuid4

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.formats import read
from pubgoods.model import InputError, Profile
from pubgoods.model.tags import Limit, limits_of
from pubgoods.paths import SAMPLES
from pubgoods.settings import Settings
from pubgoods.ui import cells, edits, next_round
from pubgoods.views.words import shown

SAMPLE_FILES = {
    "made-up-family-films.csv": Settings("Family films", made_up=True),
    "made-up-friday-films.csv": Settings("Friday films", made_up=True, k=1),
    "made-up-club-speakers.csv": Settings(
        "Club speakers",
        True,
        by_budget=True,
        budget=1000,
        currency="£",
        limits=(Limit("at_most", 1, heading="Speaker"),),
    ),
    "made-up-class-projects.csv": Settings("Class projects", made_up=True),
    "made-up-library-books.csv": Settings("Library books", made_up=True, k=20),
}
_WEEKS_SO_FAR = {"made-up-friday-films.csv": [(), (), ("Dad",), (), ()]}  # who was away


def new_key() -> str:
    return uuid4().hex[:12]


@dataclass
class Workspace:
    profile: Profile
    settings: Settings
    problem: str | None = None  # why the last edit was refused
    # What `saving` last saw, where it put it, and what it has to say.
    stored: tuple[Profile, Settings] | None = None
    secret: str | None = None
    looking_at: str | None = None  # the secret of the link to look at, if it was opened by one
    origin: dict[str, str] = field(default_factory=dict)  # the sample or poll that it copies
    revision: int = 0
    saving_news: str | None = None
    saving: threading.Lock = field(default_factory=threading.Lock)
    # Widgets keep their state by key, so a new key makes them start again from the model.
    key: str = field(default_factory=new_key)
    editor_key: str = field(init=False)
    snapshot: Profile = field(init=False)  # what the editor was given; its edits refer to this
    _taken: Any = None
    _asked: Question | None = None
    _change: tuple[tuple[Profile, Settings], ...] = ()  # before and after the last undoable one

    def __post_init__(self) -> None:
        self.set(title=shown(self.settings.title))
        self.restart_editor()

    def restart_editor(self) -> None:
        self.profile = edits.encodable(self.profile)
        if self.profile.quotas:  # a file's own, which from here on are the group's to change
            self.set(limits=tuple(dict.fromkeys(self.settings.limits + limits_of(self.profile))))
            self.profile = edits.changed(self.profile, quotas=())
        self.editor_key, self.snapshot, self._taken = new_key(), self.profile, None
        self.problem = None

    def take_edits(self) -> None:
        """Bring the profile up to date with the editor. Unlike a callback, it can repeat."""
        typed = st.session_state.get(f"grid-{self.editor_key}")
        if typed and typed != self._taken and (self._taken or any(typed.values())):
            try:
                edited, self.problem = cells.with_edits(self.snapshot, typed)
                self._follow_renamed(edited := edits.encodable(edited))
                self.profile = edited
            except InputError as error:
                self.problem = str(error)
            self._taken = copy.deepcopy(dict(typed))

    def _follow_renamed(self, edited: Profile) -> None:
        """A new name in the place of one that has gone is the same option, for the limits."""
        before, now = set(self.profile.goods), set(edited.goods)
        pairs = zip(self.profile.goods, edited.goods, strict=False)
        if names := {old: new for old, new in pairs if old not in now and new not in before}:
            self.set(limits=tuple(limit.renamed(names) for limit in self.settings.limits))

    def edit(self, change: Callable[..., Profile], *arguments: Any, **keywords: Any) -> None:
        """Change the profile from outside the editor."""
        self.take_edits()
        try:
            self.profile = change(self.profile, *arguments, **keywords)
            self.restart_editor()
        except InputError as error:
            self.problem = str(error)

    def set(self, **settings: Any) -> None:
        self.settings = replace(self.settings, **settings)

    def change(self, **settings: Any) -> None:
        """Change settings from outside their controls, which then start again from them."""
        self.set(**settings)
        self.key = new_key()

    def take_over(self, profile: Profile, settings: Settings) -> None:
        self.profile, self.settings, self.key = profile, settings, new_key()
        self.restart_editor()

    @contextmanager
    def undoable(self) -> Iterator[None]:
        before = self.profile, self.settings
        yield
        self._change = before, (self.profile, self.settings)

    @property
    def can_undo(self) -> bool:
        """Until anything else changes."""
        return self._change[1:] == ((self.profile, self.settings),)

    def undo(self) -> None:
        if self.can_undo:
            self.take_over(*self._change[0])

    def rename(self, old: str, name: str, count: int) -> None:
        """A renamed person keeps her history."""
        self.edit(edits.with_person, old, name, count)
        if not self.problem:
            self.set(history=self.settings.history.renamed({old: name.strip()}))

    @property
    def question(self) -> Question:
        asked = self._asked
        if asked is None or (asked.ratings, asked.settings) != (self.profile, self.settings):
            self._asked = asked = Question(self.profile, self.settings)
        return asked


def example(profile: Profile, settings: Settings, **origin: str) -> Workspace:
    """A workspace that is not saved until something in it changes."""
    return Workspace(profile, settings, stored=(profile, settings), origin=origin)


def sample(file_name: str) -> Workspace:
    return example(*_sample(file_name), sample=file_name)


@cache
def _sample(file_name: str) -> tuple[Profile, Settings]:
    profile, settings = edits.changed(read(SAMPLES / file_name)), SAMPLE_FILES[file_name]
    for away in _WEEKS_SO_FAR.get(file_name, ()):
        question = Question(profile, settings.with_away(away))
        profile, settings = next_round.after_round(question, question.solve().selected, away, False)
    return profile, settings


def exists() -> bool:
    return "workspace" in st.session_state


def current() -> Workspace:
    if not exists():
        st.session_state["workspace"] = sample(next(iter(SAMPLE_FILES)))
    return st.session_state["workspace"]


def switch_to(work: Workspace) -> None:
    """Work on another grid. The one before stays at hand, even if it could not be saved."""
    if exists() and (old := current()) is not work:
        old.take_edits()
        if old.secret or old.stored != (old.profile, old.settings):
            st.session_state["earlier"] = old
    if st.session_state.get("earlier") is work:
        del st.session_state["earlier"]
    work.restart_editor()
    st.session_state["workspace"] = work
