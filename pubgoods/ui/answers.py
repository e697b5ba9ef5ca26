"""Solving for a page: with progress, within the visitor's allowance, and only once.

A click cancels a run only at a Streamlit call, and the progress bar supplies those.
"""

import threading
import time
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st
from cachetools import LRUCache

from pubgoods.explain import ties
from pubgoods.explain.explanation import Explanation
from pubgoods.explain.question import Progress, Question
from pubgoods.model import Result
from pubgoods.ui import visitor
from pubgoods.ui.edits import fingerprint
from pubgoods.ui.plain import say

T = TypeVar("T")

_CAPACITY = 300_000  # people's results, at about 500 bytes each
_cache: LRUCache[Hashable, tuple[int, Any]] = LRUCache(_CAPACITY, getsizeof=lambda entry: entry[0])
_lock = threading.Lock()


def computed(
    question: Question, what: Hashable, work: Callable[[Question, Progress], T], results: int = 1
) -> T:
    """`work(question, progress)`, cached by the question and `what`. It holds that many results."""
    place = st.empty()
    key = *_key(question), what
    with _lock:
        if entry := _cache.get(key):
            return entry[1]

    def progress(gone: float) -> None:
        place.progress(gone, f"Searching for up to {seconds:g} s. Any change stops it.")

    with visitor.solver_time(question.time_limit, question.ratings.values.size) as seconds:
        cut_short = seconds < question.time_limit
        answer = work(question.within(seconds) if cut_short else question, progress)
    place.empty()
    if cut_short:
        with place:
            say(f"Much solving was asked from here, so searches get {seconds:g} s for now.", "info")
    else:
        with _lock:
            _cache[key] = _size(question, results), answer
    return answer


def filling_in(parts: Iterable[T], show: Callable[[list[T]], None]) -> list[T]:
    """All the parts. While they are slow to come, those so far are shown now and then."""
    found, shown_at = [], time.monotonic()
    for part in parts:
        found.append(part)
        if time.monotonic() > shown_at + 0.6:
            show(found)
            shown_at = time.monotonic()
    return found


def solved(question: Question) -> Result:
    return computed(question, "answer", Question.solve)


def chosen(question: Question) -> Result:
    """The answer, or the equally good list that the group took instead."""
    return ties.chosen(question, solved(question))


@contextmanager
def explaining(question: Question, result: Result) -> Iterator[Explanation]:
    """The result's account. What is worked out inside the block is charged, and kept for all."""
    place, settings = st.empty(), question.settings
    key = *_key(question), result.rule, result.selected, settings.tie, settings.tie_by

    def progress(_: float) -> None:
        place.caption("Working out the reasons…")

    with visitor.solver_time(question.time_limit, question.ratings.values.size) as seconds:
        known: dict[Hashable, Any] = {}
        if seconds < question.time_limit:
            question = question.within(seconds)
        else:
            with _lock:
                _, known = _cache.setdefault(key, (_size(question, 3), known))
        yield Explanation(question, result, known, progress)
    place.empty()


def _key(question: Question) -> tuple[Hashable, ...]:
    """Without the settings on which no search depends."""
    settings = replace(question.settings, title="", made_up=False, currency="", tie=(), tie_by="")
    return fingerprint(question.ratings), settings, ascii(question.overrides)


def _size(question: Question, results: int) -> int:
    size = results * (300 + len(question.ratings.agents) + len(question.ratings.goods))
    return min(size, _CAPACITY // 4)
