"""Who is visiting: her address, her part of the solver's time, and her time zone."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

import streamlit as st

from pubgoods.model.limits import is_public
from pubgoods.views.catalogue import tr
from pubgoods.web import heavy_work, limits

MAX_TIME_LIMIT = limits.MAX_TIME_LIMIT
_thread = threading.local()


def address() -> str:
    ip = st.context.ip_address
    return limits.visitor_at(ip if isinstance(ip, str) else None)


def allowed(wanted: float) -> float:
    return limits.allowed_time(address(), wanted)


@contextmanager
def solver_time(wanted: float, cells: int = 0) -> Iterator[float]:
    """Her time limit, once it is her turn to solve something of that size."""
    waiting = turn_to_work() if cells > heavy_work.LIGHT_CELLS else nullcontext()
    with waiting, limits.solver_time(address(), wanted) as seconds:
        yield seconds


@contextmanager
def turn_to_work() -> Iterator[None]:
    """A run that has its turn keeps it through any work that it starts meanwhile."""
    if not is_public() or getattr(_thread, "has_turn", False):
        yield
        return
    place = st.empty()
    words = tr("The server is busy with other large files. Yours is in the queue.")
    with heavy_work.turn_to_work(address(), lambda: place.info(words)):
        place.empty()
        _thread.has_turn = True
        try:
            yield
        finally:
            _thread.has_turn = False


def time_zone() -> tzinfo:
    """By name if it is known here: an offset alone would miss a change of the clocks."""
    try:
        return ZoneInfo(st.context.timezone or "")
    except (KeyError, ValueError, OSError):
        return timezone(timedelta(minutes=-(st.context.timezone_offset or 0)))
