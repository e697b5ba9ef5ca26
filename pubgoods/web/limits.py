"""How much one visitor may ask of the server. docs/hosting.md states these figures."""

import ipaddress
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from cachetools import LRUCache

from pubgoods.model import InputError
from pubgoods.model.errors import Message

MAX_FORM_BYTES = 16 * 2**10
MAX_TIME_LIMIT = 60
LEAST_TIME_LIMIT = 0.5  # once the solver's allowance is used up


class TooFast(InputError):
    """An allowance is used up for now."""


class Allowance:
    """Each holder may use `most` at a stretch, and regains `per_second`."""

    def __init__(self, most: float, per_second: float, refusal: str = "") -> None:
        self.most, self.per_second, self.refusal = most, per_second, refusal
        self._debts: LRUCache[str, tuple[float, float]] = LRUCache(10_000)
        self._lock = threading.RLock()

    def charge(self, holder: str, amount: float) -> float:
        """Returns what is left."""
        with self._lock:
            now = time.monotonic()
            debt, since = self._debts.get(holder, (0, now))
            debt = max(max(debt - (now - since) * self.per_second, 0) + amount, 0)
            self._debts[holder] = debt, now
            return self.most - debt

    def take_one(self, holder: str) -> None:
        with self._lock:
            if self.charge(holder, 0) < 1:
                raise TooFast(self.refusal)
            self.charge(holder, 1)


# By address, which a whole lecture hall may share.
REQUESTS = Allowance(
    10_000, 500, Message("Too many requests came from this network. Try again shortly.")
)
JOINS = Allowance(
    1_000, 0.5, Message("Too many people joined from this network. Try again in a minute.")
)
SOLVING = Allowance(300, 0.5)  # seconds
# By ballot.
SAVES = Allowance(
    300, 10, Message("That is too many taps at once. They will be saved in a moment.")
)
SUGGESTIONS = Allowance(
    20, 1 / 60, Message("That is many suggestions at once. Try again in a minute.")
)


def visitor_at(host: str | None) -> str:
    """Whom the limits count. A home has a whole block of IPv6 addresses, so it counts as one."""
    try:
        ip = ipaddress.ip_address(host or "127.0.0.1")
    except ValueError:
        return "unknown"
    if isinstance(ip, ipaddress.IPv6Address):
        ip = ip.ipv4_mapped or ipaddress.IPv6Address(int(ip) >> 64 << 64)
    return "this machine" if ip.is_loopback or ip.is_unspecified else str(ip)


@contextmanager
def solver_time(visitor: str, wanted: float) -> Iterator[float]:
    """Her time limit. It is charged up front, so that many tabs at once gain nothing."""
    seconds, started = min(wanted, MAX_TIME_LIMIT), time.monotonic()
    if SOLVING.charge(visitor, 0) < seconds:
        seconds = min(seconds, LEAST_TIME_LIMIT)
    SOLVING.charge(visitor, seconds)
    try:
        yield seconds
    finally:
        SOLVING.charge(visitor, time.monotonic() - started - seconds)
