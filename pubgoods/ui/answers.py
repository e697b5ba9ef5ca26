"""Solving for a page: with progress, within the visitor's allowance, and only once.

A click cancels a run only at a Streamlit call, and the progress bar supplies those.
"""

import threading
import time
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

import streamlit as st
from cachetools import LRUCache

from pubgoods.explain.alternatives import tie_taken
from pubgoods.explain.question import Progress, Question
from pubgoods.model import Result
from pubgoods.ui import visitor
from pubgoods.ui.edits import fingerprint
from pubgoods.ui.plain import say
from pubgoods.ui.workspace import Workspace

T = TypeVar("T")

_CAPACITY = 300_000  # people's results, at about 500 bytes each
_cache: LRUCache[Hashable, tuple[int, Any]] = LRUCache(_CAPACITY, getsizeof=lambda entry: entry[0])
_lock = threading.Lock()


def computed(
    question: Question, what: Hashable, work: Callable[[Question, Progress], T], results: int = 1
) -> T:
    """`work(question, progress)`, cached by the question and `what`. It holds that many results."""
    place = st.empty()
    key = fingerprint(question.ratings), question.settings, ascii(question.overrides), what
    with _lock:
        if entry := _cache.get(key):
            return entry[1]

    def progress(gone: float) -> None:
        place.progress(gone, f"Searching for up to {seconds:g} s. Any change stops it.")

    with visitor.solver_time(question.time_limit) as seconds:
        cut_short = seconds < question.time_limit
        answer = work(question.within(seconds) if cut_short else question, progress)
    place.empty()
    if cut_short:
        with place:
            say(f"Much solving was asked from here, so searches get {seconds:g} s for now.", "info")
    else:
        size = results * (300 + len(question.profile.agents) + len(question.profile.goods))
        with _lock:
            _cache[key] = min(size, _CAPACITY // 4), answer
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


def chosen(work: Workspace) -> Result:
    """The answer, or the equally good list that the group took instead."""
    result = solved(work.question)
    taken = work.settings.tie and tie_taken(work.question, result, work.settings.tie)
    return taken or result


def plain_vote(question: Question) -> Result:
    return solved(question.under("total", min(question.time_limit, 2)))
