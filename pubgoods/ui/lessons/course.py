"""Where a visitor is among the lessons, and what she has changed. The address follows it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pubgoods.explain.question import Question
from pubgoods.formats.layout import shortened
from pubgoods.model import InputError
from pubgoods.ui.lessons import address
from pubgoods.ui.lessons.example import Case, Example
from pubgoods.ui.lessons.with_class import ClassPoll

Taught = tuple[str, Question | None]  # the example's point, and what Decide should open


@dataclass(frozen=True)
class Lesson:
    """`teach` draws what comes of an example. It may add to the column that holds the ratings."""

    title: str
    lead: str
    cases: Sequence[Case]
    teach: Callable[[Example, DeltaGenerator], Taught]
    to_decide: str = "Open this in Decide"
    tab: str = field(kw_only=True)
    class_poll: ClassPoll | None = None


@dataclass
class Course:
    lessons: Sequence[Lesson]
    number: int = 1
    _cases: dict[int, Case] = field(default_factory=dict)
    _examples: dict[str, Example] = field(default_factory=dict)
    _on_screen: Example | None = None
    _written: tuple[str, str] = ("", "")

    @property
    def lesson(self) -> Lesson:
        return self.lessons[self.number - 1]

    @property
    def example(self) -> Example:
        case = self._cases.get(self.number, self.lesson.cases[0])
        if case.key not in self._examples:
            self._examples[case.key] = Example(case)
        return self._examples[case.key]

    def go_to(self, tab: str) -> None:
        number = 1 + [lesson.tab for lesson in self.lessons].index(tab)
        st.query_params.from_dict({"lesson": str(number)})

    def choose(self, title: str) -> None:
        self._cases[self.number] = next(c for c in self.lesson.cases if c.title == title)

    def arrive(self) -> str | None:
        """Take in the last edit, follow the address and bring it up to date. Returns its fault."""
        if self._on_screen:
            self._on_screen.work.take_edits()
        fault = self._follow_address()
        work = self.example.work
        if self.example is not self._on_screen or f"grid-{work.editor_key}" not in st.session_state:
            work.restart_editor()  # the browser forgets an editor that leaves the screen
        self._on_screen = self.example
        if not fault or self._code():  # until she moves on, a reload tells the fault again
            self._write_address()
        return fault

    def _write_address(self) -> None:
        self._written = number, code = str(self.number), self._code()
        wanted = {"lesson": number} | ({"example": code} if code else {})
        if st.query_params.to_dict() != wanted:
            st.query_params.from_dict(wanted)

    def _code(self) -> str:
        if self.example.edited or self.example.case is not self.lesson.cases[0]:
            with suppress(InputError):  # “Hand it out” says why
                return address.encode(self.example)
        return ""

    def _follow_address(self) -> str | None:
        asked = st.query_params.get("lesson") or str(self.number)
        code = st.query_params.get("example", "")
        if asked not in map(str, range(1, len(self.lessons) + 1)):
            return (
                f"The address asks for lesson “{shortened(asked)}”, but the lessons are 1 to "
                f"{len(self.lessons)}."
            )
        self.number = int(asked)
        if code and (asked, code) != self._written:
            try:
                example = address.decode(code, self.lesson.cases)
            except InputError as error:
                return f"The example in the address was not opened. {error}"
            self._cases[self.number], self._examples[example.case.key] = example.case, example
        return None


def current(lessons: Sequence[Lesson]) -> Course:
    return st.session_state.setdefault("course", Course(lessons))
