"""Sharing out the processor: each visitor's solver time, and a public server's queue."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from pubgoods.model.limits import is_public
from pubgoods.web.limits import LEAST_TIME_LIMIT, MAX_TIME_LIMIT, SOLVING

AT_ONCE = 2
REMINDING = 2  # seconds between words to someone who waits
_LIGHT_CELLS = 1_500  # a class; up to this, a solve takes milliseconds and need not wait

_changed = threading.Condition()
_queue: list[tuple[str, int]] = []  # visitors and their threads, those at work included


@contextmanager
def turn_to_work(
    visitor: str, while_waiting: Callable[[], object] = lambda: None
) -> Iterator[None]:
    """First come, first served, and one for each visitor. `while_waiting` may raise.

    A thread that has its turn keeps it through any work that it starts meanwhile.
    """
    ticket = visitor, threading.get_ident()
    if not is_public() or ticket in _queue:
        yield
        return
    with _changed:
        _queue.append(ticket)
    try:
        while not _comes_soon(ticket):
            while_waiting()
        yield
    finally:
        with _changed:
            _queue.remove(ticket)
            _changed.notify_all()


def _comes_soon(ticket: tuple[str, int]) -> bool:
    def has_come() -> bool:
        first_of_each: dict[str, tuple[str, int]] = {}
        for each in _queue:
            first_of_each.setdefault(each[0], each)
        return ticket in list(first_of_each.values())[:AT_ONCE]

    with _changed:
        return _changed.wait_for(has_come, REMINDING)


@contextmanager
def solver_time(
    visitor: str, wanted: float, cells: int, turn: AbstractContextManager[None] | None = None
) -> Iterator[float]:
    """Her time limit, once it is her turn to solve something of that size.

    It is charged up front, so that many tabs at once gain nothing.
    """
    with (turn or turn_to_work(visitor)) if cells > _LIGHT_CELLS else nullcontext():
        seconds, started = min(wanted, MAX_TIME_LIMIT), time.monotonic()
        if SOLVING.charge(visitor, 0) < seconds:
            seconds = min(seconds, LEAST_TIME_LIMIT)
        SOLVING.charge(visitor, seconds)
        try:
            yield seconds
        finally:
            SOLVING.charge(visitor, time.monotonic() - started - seconds)
