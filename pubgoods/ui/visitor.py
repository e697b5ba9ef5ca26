"""Who is visiting: her address, her part of the solver's time, and her time zone."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.errors import StreamlitAPIException

from pubgoods.ui.plain import say
from pubgoods.views.catalogue import tr
from pubgoods.web import heavy_work, limits

MAX_TIME_LIMIT = limits.MAX_TIME_LIMIT


def address() -> str:
    ip = st.context.ip_address
    return limits.visitor_at(ip if isinstance(ip, str) else None)


@contextmanager
def solver_time(wanted: float, cells: int = 0) -> Iterator[float]:
    """Her time limit, once it is her turn to solve something of that size."""
    turn = turn_to_work() if cells > heavy_work.LIGHT_CELLS else nullcontext()
    with turn, limits.solver_time(address(), wanted) as seconds:
        yield seconds


@contextmanager
def turn_to_work() -> Iterator[None]:
    """She is told for as long as she must wait."""
    notice = None

    def tell() -> None:
        nonlocal notice
        with (notice := notice or _place_for_a_notice()):
            say(tr("The server is busy with other large files. Yours is in the queue."), "warning")

    with heavy_work.turn_to_work(address(), tell):
        if notice:
            notice.empty()
        yield


def _place_for_a_notice() -> DeltaGenerator:
    """Anywhere but at the page's foot, even in a toast, a callback would overwrite something."""
    try:
        return st.bottom.empty()
    except StreamlitAPIException:  # a dialog can write only inside itself
        return st.empty()


def time_zone() -> tzinfo:
    """By name if it is known here: an offset alone would miss a change of the clocks."""
    try:
        return ZoneInfo(st.context.timezone or "")
    except (KeyError, ValueError, OSError):
        return timezone(timedelta(minutes=-(st.context.timezone_offset or 0)))
