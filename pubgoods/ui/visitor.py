"""Who is visiting, and how much of the solver's time she may have."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st
from cachetools import LRUCache

MAX_TIME_LIMIT = 60
ALLOWANCE = 300  # seconds of solving that can be used at a stretch
REFILL = 0.5  # seconds regained each second
LEAST = 0.5  # the time limit once the allowance is used up

_debts: LRUCache[str, tuple[float, float]] = LRUCache(10_000)
_lock = threading.Lock()


def address() -> str:
    ip = st.context.ip_address
    return ip if isinstance(ip, str) else "this machine"


def allowed(wanted: float) -> float:
    """The time limit that she gets, having asked for `wanted`."""
    wanted = min(wanted, MAX_TIME_LIMIT)
    return wanted if _add_debt(address(), 0) + wanted <= ALLOWANCE else min(wanted, LEAST)


@contextmanager
def solver_time(wanted: float) -> Iterator[float]:
    """Her time limit. It is charged up front, so that many tabs at once gain nothing."""
    visitor, seconds, started = address(), allowed(wanted), time.monotonic()
    _add_debt(visitor, seconds)
    try:
        yield seconds
    finally:
        _add_debt(visitor, time.monotonic() - started - seconds)


def _add_debt(visitor: str, seconds: float) -> float:
    with _lock:
        now = time.monotonic()
        debt, since = _debts.get(visitor, (0, now))
        debt = max(max(debt - (now - since) * REFILL, 0) + seconds, 0)
        _debts[visitor] = debt, now
        return debt
