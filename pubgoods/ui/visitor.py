"""Who is visiting: her address, her part of the solver's time, and her time zone."""

from contextlib import AbstractContextManager
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

import streamlit as st

from pubgoods.views.catalogue import tr
from pubgoods.web import heavy_work, limits

MAX_TIME_LIMIT = limits.MAX_TIME_LIMIT


def address() -> str:
    ip = st.context.ip_address
    return limits.visitor_at(ip if isinstance(ip, str) else None)


def solver_time(wanted: float, cells: int = 0) -> AbstractContextManager[float]:
    return heavy_work.solver_time(address(), wanted, cells, _tell_of_queue)


def turn_to_work() -> AbstractContextManager[None]:
    return heavy_work.turn_to_work(address(), _tell_of_queue)


def _tell_of_queue() -> None:
    """Unlike other elements, a toast may come from a callback."""
    words = tr("The server is busy with other large files. Yours is in the queue.")
    st.toast(words, duration=heavy_work.REMINDING)


def time_zone() -> tzinfo:
    """By name if it is known here: an offset alone would miss a change of the clocks."""
    try:
        return ZoneInfo(st.context.timezone or "")
    except (KeyError, ValueError, OSError):
        return timezone(timedelta(minutes=-(st.context.timezone_offset or 0)))
