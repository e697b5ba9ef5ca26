"""How much a public server stores, for each address and in all.

New groups stop short of each bound, which leaves the rest for groups that exist to grow in. Every
group counts as at least a small one, and is always free to grow to that size.
"""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager

from pubgoods.model.errors import InputError, Message
from pubgoods.model.limits import is_public
from pubgoods.store.guards import hashed

SMALL_GROUP = 64 * 2**10  # bytes
FOR_NEW_GROUPS = 0.8  # of each bound
_ADDRESSES = 100  # each may have this part of the whole
_DEFAULT_MB = 2_000


def most_bytes() -> int:
    text = os.environ.get("PUBGOODS_STORAGE_MB", "").strip() or str(_DEFAULT_MB)
    if not (text.isdecimal() and int(text)):
        raise InputError(f"PUBGOODS_STORAGE_MB must be a whole number above 0, not “{text}”.")
    return int(text) * 2**20


def counted_bytes(database: sqlite3.Connection, owner: bytes | None = None) -> int:
    where, given = (" WHERE owner_hash = ?", [owner]) if owner else ("", [])
    query = f"SELECT total(max(bytes, {SMALL_GROUP})) FROM usage{where}"
    return int(database.execute(query, given).fetchone()[0])


def admit(database: sqlite3.Connection, group: str | bytes, visitor: str) -> None:
    """Charge a group that has just been inserted to the visitor, or refuse it."""
    if is_public():
        owner = hashed(":".join(visitor.split(":")[:3]))  # one customer may have a whole IPv6 /48
        query = "UPDATE usage SET owner_hash = ?, opened = ? WHERE id = ?"
        database.execute(query, [owner, time.time(), group])
        _check(database, owner, FOR_NEW_GROUPS)


@contextmanager
def bounded(database: sqlite3.Connection) -> Iterator[None]:
    """Refuse the block's writes if they make a group grow past a bound."""
    if not is_public():
        yield
        return
    database.execute("UPDATE usage SET grew = 0 WHERE grew")
    yield
    query = "SELECT DISTINCT owner_hash FROM usage WHERE grew AND bytes > ?"
    for (owner,) in database.execute(query, [SMALL_GROUP]).fetchall():
        _check(database, owner, 1)


def _check(database: sqlite3.Connection, owner: bytes | None, part: float) -> None:
    most = most_bytes()
    if owner and counted_bytes(database, owner) > part * most / _ADDRESSES:
        raise InputError(
            Message(
                "The groups made from one network may take up {size} MB here, and that is used. "
                "Delete one, or run your own copy of pubgoods, which has no such limit.",
                size=round(most / _ADDRESSES / 2**20, 2),
            )
        )
    if counted_bytes(database) > part * most:
        raise InputError(
            Message(
                "This server's {size} MB are used. Try again another day, or run your own copy of "
                "pubgoods, which has no such limit.",
                size=most // 2**20,
            )
        )
