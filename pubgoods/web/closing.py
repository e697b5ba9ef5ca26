"""A closed poll's result and its reasons, worked out once for the organiser and all the phones."""

import secrets
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TypeVar

from cachetools import LRUCache

from pubgoods.explain import ties
from pubgoods.explain.explanation import Explanation
from pubgoods.explain.question import Question
from pubgoods.explain.steps import Step, steps
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.store import organiser, outcome
from pubgoods.store.database import StoreError
from pubgoods.store.poll import Poll
from pubgoods.views import page
from pubgoods.web import heavy_work, limits

T = TypeVar("T")
_LEAST_FOR_A_REASON = 0.1  # seconds
_BREATH = 1  # seconds at most, shared out between a crowd's reasons, for sending its picks
_RETRY = 10  # seconds, where the disk refused the result


@dataclass(frozen=True)
class Closed:
    poll: Poll
    explanation: Explanation
    labels: dict[str, str]  # each counted ballot's name in the result, by its id

    @property
    def tied_lists(self) -> tuple[tuple[str, ...], ...]:
        """Ours first; none if there is no tie that the organiser can still settle."""
        tie = self.explanation.tie
        if not (tie and tie.others and self.explanation.question.rule.goal):
            return ()
        # Lots that could be drawn again would be no lots.
        return () if tie.broken_by == "lots" else (self.explanation.result.selected, *tie.others)


class Job:
    """Each future follows the one before, and has its error if that failed."""

    def __init__(self, poll_id: str, visitor: str) -> None:
        self.visitor, self.started = visitor, time.monotonic()
        self.solved = _in_background(lambda: _solved(poll_id, visitor))  # and recorded
        self.tie = _in_background(self._find_tie)
        self.explained = _in_background(self._explain)  # so pages need solve no more
        self.steps: list[Step] = []  # the projector's, as far as they are ready
        self._told: Future[None] | None = None

    def tell(self) -> Future[None]:
        """The first call starts the work on the `steps`."""
        with _lock:
            self._told = self._told or _in_background(self._take_steps)
        return self._told

    @property
    def is_worth_retrying(self) -> bool:
        disk_failed = self.solved.done() and isinstance(self.solved.exception(), StoreError)
        return disk_failed and time.monotonic() > self.started + _RETRY

    @contextmanager
    def _in_time(self) -> Iterator[Explanation]:
        """The explanation, with the time limit that the visitor gets."""
        explanation = self.solved.result().explanation
        with _solver_time(self.visitor, explanation.question) as seconds:
            _ = explanation.question.shares  # with the full time limit, for all that follows
            yield replace(explanation, question=explanation.question.within(seconds))

    def _find_tie(self) -> ties.Tie | None:
        with self._in_time() as explanation:
            return explanation.tie if explanation.result.agents else None

    def _explain(self) -> Closed:
        self.tie.result()
        with self._in_time() as explanation:
            question, result = explanation.question, explanation.result
            losers = [good for good in question.ratings.goods if good not in result.selected]
            each = max(question.time_limit / max(len(losers), 1), _LEAST_FOR_A_REASON)
            hurried = replace(explanation, question=question.within(each))
            viewpoint = Viewpoint(explanation)
            pause = _BREATH / max(len(losers), 20) if viewpoint.is_crowd else 0
            for good in losers if result.agents else ():
                time.sleep(pause)
                hurried.why_not(good)
            page.for_voter(viewpoint, "")
        return self.solved.result()

    def _take_steps(self) -> None:
        self.tie.result()  # which a slide tells of
        with self._in_time() as explanation:
            if explanation.result.agents:
                for step in steps(explanation, explanation.question.time_limit):
                    self.steps.append(step)


_jobs: LRUCache[tuple[str, int], Job] = LRUCache(64)
_lock = threading.Lock()


def job(poll: Poll, visitor: str) -> Job:
    """For a closed poll. Whoever asks first starts it, and is charged the solver's time."""
    key = poll.id, poll.revision
    with _lock:
        if key not in _jobs or _jobs[key].is_worth_retrying:
            _jobs[key] = Job(poll.id, visitor)
        return _jobs[key]


def _in_background(work: Callable[[], T]) -> Future[T]:
    """Not in an executor, whose threads would hold up the server's exit."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:  # whoever waits must hear of it
            future.set_exception(error)
            if not isinstance(error, InputError):
                raise  # into the log

    threading.Thread(target=run, daemon=True).start()
    return future


def settle_tie(secret: str, closed: Closed, selected: tuple[str, ...] | None) -> None:
    """Take one of the tied lists or, given None, draw lots among them."""
    lists, explanation = closed.tied_lists, closed.explanation
    taken = secrets.choice(lists) if lists and selected is None else selected
    result = (
        taken and taken in lists and ties.tie_taken(explanation.question, explanation.result, taken)
    )
    if not result:
        raise InputError("There is no such tie to settle.")
    organiser.settle_tie(secret, closed.poll.revision, result, "choice" if selected else "lots")


@contextmanager
def _solver_time(visitor: str, question: Question) -> Iterator[float]:
    """Small polls queue as one visitor, since many at once starve the taps, but not for long."""
    is_large = question.ratings.values.size > heavy_work.LIGHT_CELLS
    with (
        heavy_work.turn_to_work(visitor if is_large else "small polls", is_patient=is_large),
        limits.solver_time(visitor, question.time_limit) as seconds,
    ):
        yield seconds


def _solved(poll_id: str, visitor: str) -> Closed:
    while count := outcome.count(poll_id):
        question = Question(count.profile, count.settings)
        if count.result:
            explanation = Explanation(question, count.result, is_anonymous=count.poll.anonymous)
            return Closed(count.poll, explanation, count.labels)
        with _solver_time(visitor, question) as seconds:
            outcome.record(count, ties.chosen(question, question.within(seconds).solve()))
    raise InputError(Message("The poll has just been reopened."))
