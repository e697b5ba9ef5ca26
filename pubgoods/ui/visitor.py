"""Who is visiting: her address, her part of the solver's time, and her time zone."""

from contextlib import AbstractContextManager
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

import streamlit as st

from pubgoods.web import limits

MAX_TIME_LIMIT = limits.MAX_TIME_LIMIT


def address() -> str:
    ip = st.context.ip_address
    return limits.visitor_at(ip if isinstance(ip, str) else None)


def allowed(wanted: float) -> float:
    return limits.allowed_time(address(), wanted)


def solver_time(wanted: float) -> AbstractContextManager[float]:
    return limits.solver_time(address(), wanted)


def time_zone() -> tzinfo:
    """By name if it is known here: an offset alone would miss a change of the clocks."""
    try:
        return ZoneInfo(st.context.timezone or "")
    except (KeyError, ValueError, OSError):
        return timezone(timedelta(minutes=-(st.context.timezone_offset or 0)))
