"""On a public server few large files are read or solved at once, and one for each visitor."""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from pubgoods.model.limits import is_public
from pubgoods.web import limits

AT_ONCE = 2
REMINDING = 2  # seconds between words to someone who waits
_LIGHT_CELLS = 1_500  # a class; up to this, a solve takes milliseconds and need not wait

_changed = threading.Condition()
_thread = threading.local()
_working: list[str] = []
_waiting: list[tuple[str, object]] = []


@contextmanager
def turn_to_work(
    visitor: str, while_waiting: Callable[[], object] = lambda: None
) -> Iterator[None]:
    """First come, first served. `while_waiting` is called now and then, and may raise.

    A thread that has its turn keeps it through any work that it starts meanwhile.
    """
    if not is_public() or getattr(_thread, "turn_of", None) == visitor:
        yield
        return
    ticket = visitor, object()

    def take_turn() -> bool:
        first = next((each for each in _waiting if each[0] not in _working), None)
        if has_come := first is ticket and len(_working) < AT_ONCE:
            _working.append(visitor)
        return has_come

    with _changed:
        _waiting.append(ticket)
    try:
        while True:
            with _changed:
                if _changed.wait_for(take_turn, REMINDING):
                    break
            while_waiting()
    finally:
        with _changed:
            _waiting.remove(ticket)
            _changed.notify_all()
    _thread.turn_of = visitor
    try:
        yield
    finally:
        _thread.turn_of = None
        with _changed:
            _working.remove(visitor)
            _changed.notify_all()


@contextmanager
def solver_time(
    visitor: str, wanted: float, cells: int, turn: AbstractContextManager[None] | None = None
) -> Iterator[float]:
    """Her time limit, once it is her turn to solve something of that size."""
    waiting = (turn or turn_to_work(visitor)) if cells > _LIGHT_CELLS else nullcontext()
    with waiting, limits.solver_time(visitor, wanted) as seconds:
        yield seconds
