"""A closed poll's result and its reasons, worked out once for the organiser and all the phones."""

import math
import secrets
import threading
import time
from concurrent.futures import Future
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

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
from pubgoods.web import heavy_work

_LEAST_FOR_A_REASON = 0.1  # seconds
_BREATH = 1  # seconds at most, shared out between a crowd's reasons, for sending its picks
_LONGEST_WAIT = 2  # seconds
_RETRY = 10  # seconds after the disk refused the result


@dataclass(frozen=True)
class Closed:
    poll: Poll
    explanation: Explanation
    labels: dict[str, str]  # each counted ballot's name in the result, by its id

    @property
    def tied_lists(self) -> tuple[tuple[str, ...], ...]:
        """Ours first; none if there is no tie that the organiser can still settle."""
        tie = self.explanation.tie
        # Lots that could be drawn again would be no lots.
        if (
            not (tie and tie.others and self.explanation.question.rule.goal)
            or tie.broken_by == "lots"
        ):
            return ()
        return self.explanation.result.selected, *tie.others


class Job:
    """`solved` has the recorded result. `explained` follows, when pages need solve no more."""

    def __init__(self, poll_id: str, visitor: str) -> None:
        self.solved: Future[Closed] = Future()
        self.explained: Future[Closed] = Future()
        self.told = threading.Event()  # no more steps will come
        self.stale_at = math.inf
        self._steps: list[Step] = []
        self._teller = threading.Thread(target=self._tell, args=[visitor], daemon=True)
        threading.Thread(target=self._run_in_turn, args=[poll_id, visitor], daemon=True).start()

    def steps(self) -> list[Step]:
        """The projector's, as far as they are ready. The first call starts the work."""
        with _lock:
            if self._teller.ident is None:
                self._teller.start()
        return self._steps[:]

    def _tell(self, visitor: str) -> None:
        try:
            if self.solved.exception() or not self.solved.result().explanation.result.agents:
                return
            explanation = self.solved.result().explanation
            with _solver_time(visitor, explanation.question) as seconds:
                hurried = replace(explanation, question=explanation.question.within(seconds))
                _ = hurried.tie  # which a slide tells of
                for step in steps(hurried, seconds):
                    self._steps.append(step)
        finally:
            self.told.set()

    def _run_in_turn(self, poll_id: str, visitor: str) -> None:
        """Many at once would starve other polls' taps. But none waits long for a slow one."""
        has_turn = _one_at_a_time.acquire(timeout=_LONGEST_WAIT)
        try:
            self._run(poll_id, visitor)
        finally:
            if has_turn:
                _one_at_a_time.release()

    def _run(self, poll_id: str, visitor: str) -> None:
        try:
            closed = _solved(poll_id, visitor)
        except Exception as error:  # whoever waits must hear of it
            if isinstance(error, StoreError):
                self.stale_at = time.monotonic() + _RETRY
            self.solved.set_exception(error)
            self.explained.set_exception(error)
            return
        self.solved.set_result(closed)
        try:
            _explain(closed.explanation, visitor)
        finally:
            self.explained.set_result(closed)


_jobs: LRUCache[tuple[str, int], Job] = LRUCache(64)
_lock, _one_at_a_time = threading.Lock(), threading.Lock()


def job(poll: Poll, visitor: str) -> Job:
    """For a closed poll. Whoever asks first starts it, and is charged the solver's time."""
    key = poll.id, poll.revision
    with _lock:
        if key not in _jobs or _jobs[key].stale_at < time.monotonic():
            _jobs[key] = Job(poll.id, visitor)
        return _jobs[key]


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


def _solver_time(visitor: str, question: Question) -> AbstractContextManager[float]:
    return heavy_work.solver_time(visitor, question.time_limit, question.ratings.values.size)


def _solved(poll_id: str, visitor: str) -> Closed:
    while count := outcome.count(poll_id):
        question = Question(count.profile, count.settings)
        if count.result:
            return Closed(
                count.poll,
                Explanation(question, count.result, is_anonymous=count.poll.anonymous),
                count.labels,
            )
        with _solver_time(visitor, question) as seconds:
            outcome.record(count, ties.chosen(question, question.within(seconds).solve()))
    raise InputError(Message("The poll has just been reopened."))


def _explain(explanation: Explanation, visitor: str) -> None:
    """Fill what the account knows: the general part, then why each loser lost."""
    question = explanation.question
    with _solver_time(visitor, question) as seconds:
        losers = [
            good for good in question.ratings.goods if good not in explanation.result.selected
        ]
        _ = question.shares  # with the full time limit, for all that follows
        each = max(seconds / max(len(losers), 1), _LEAST_FOR_A_REASON)
        hurried = replace(explanation, question=question.within(each))
        for good in losers if explanation.result.agents else ():
            hurried.why_not(good)
            if Viewpoint(explanation).is_crowd:
                time.sleep(_BREATH / max(len(losers), 20))
        page.for_voter(Viewpoint(replace(explanation, question=question.within(seconds))), "")
