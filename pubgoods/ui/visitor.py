"""Who is visiting: her address, her part of the solver's time, and her time zone."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

import streamlit as st

from pubgoods.model.limits import is_public
from pubgoods.views.catalogue import tr
from pubgoods.web import heavy_work, limits

MAX_TIME_LIMIT = limits.MAX_TIME_LIMIT


def address() -> str:
    ip = st.context.ip_address
    return limits.visitor_at(ip if isinstance(ip, str) else None)


def allowed(wanted: float) -> float:
    return limits.allowed_time(address(), wanted)


def solver_time(wanted: float, cells: int = 0) -> AbstractContextManager[float]:
    return heavy_work.solver_time(address(), wanted, cells, turn_to_work())


@contextmanager
def turn_to_work() -> Iterator[None]:
    """While she waits, the page says so."""
    if not is_public():
        yield
        return
    place = st.empty()
    words = tr("The server is busy with other large files. Yours is in the queue.")
    with heavy_work.turn_to_work(address(), lambda: place.info(words)):
        place.empty()
        yield


def time_zone() -> tzinfo:
    """By name if it is known here: an offset alone would miss a change of the clocks."""
    try:
        return ZoneInfo(st.context.timezone or "")
    except (KeyError, ValueError, OSError):
        return timezone(timedelta(minutes=-(st.context.timezone_offset or 0)))
