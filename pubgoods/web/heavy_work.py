"""On a public server few large files are read or solved at once, and one for each visitor."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pubgoods.model.limits import is_public

AT_ONCE = 2
REMINDING = 2  # seconds between words to someone who waits
LIGHT_CELLS = 1_500  # a class; up to this, a solve takes milliseconds

_changed = threading.Condition()
_queue: list[tuple[str, int]] = []  # visitors and their threads, those at work included


@contextmanager
def turn_to_work(
    visitor: str, while_waiting: Callable[[], object] = lambda: None, is_patient: bool = True
) -> Iterator[None]:
    """First come, first served, and one for each visitor. `while_waiting` may raise.

    Work that is not patient goes ahead anyway when it would first be reminded.
    A thread that has its turn keeps it through any work that it starts meanwhile.
    """
    ticket = visitor, threading.get_ident()
    if not is_public() or ticket in _queue:
        yield
        return
    with _changed:
        _queue.append(ticket)
    try:
        while not _comes_soon(ticket) and is_patient:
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
