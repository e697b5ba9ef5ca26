"""Secrets, and the limits on what visitors can store."""

import hashlib
import secrets
import sqlite3
import time
import unicodedata

from pubgoods.model.errors import InputError, Message
from pubgoods.model.limits import is_public

MAX_TITLE = 120
MAX_NAME = 80
MAX_OPTION = 160
MAX_NOTE = 300
MAX_LINK = 500
MAX_CURRENCY = 8
MAX_OPTIONS = 200
MAX_TAGS = 20
MAX_BALLOTS = 2_000
MAX_SAVED_CELLS = 500_000
MAX_SAVED_BYTES = 4 * 2**20
# In an hour: from one address, which a whole class may share, and from everyone together.
HOURLY = {"polls": (30, 300), "grids": (300, 2_000)}


def new_secret() -> str:
    """128 random bits. Hexadecimal survives the chat apps that take _ and - for markup."""
    return secrets.token_hex(16)


def hashed(secret: str) -> bytes:
    """The secrets are random, so a fast hash without salt is enough."""
    return hashlib.sha256(secret.encode("utf-8", "replace")).digest()


def one_line(text: str) -> str:
    """The text without line breaks and control characters."""
    kept = (" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in text)
    return " ".join("".join(kept).split())


def checked_text(text: str, what: str, most: int) -> str:
    line = one_line(text)
    if not name_key(line):
        raise InputError(Message("{what} is empty.", what=what))
    if len(line) > most:
        raise InputError(
            Message(
                "{what} has {count} characters; the limit is {most}.",
                what=what,
                count=len(line),
                most=most,
            )
        )
    return line


def name_key(name: str) -> str:
    """The same for names that look the same."""
    visible = (c for c in unicodedata.normalize("NFKC", name) if unicodedata.category(c) != "Cf")
    return " ".join("".join(visible).casefold().split())


def count_creation(database: sqlite3.Connection, kind: str, visitor: str) -> None:
    now = time.time()
    database.execute("DELETE FROM creations WHERE at < ?", [now - 3600])
    from_here, in_all = database.execute(
        "SELECT total(visitor_hash = ?), count(*) FROM creations WHERE kind = ?",
        [hashed(visitor), kind],
    ).fetchone()
    most, most_in_all = HOURLY[kind]
    if from_here >= most:
        raise InputError(
            Message("The limit is {most} new groups an hour from here. Try again later.", most=most)
        )
    # On a public server bytes bound the whole, so that a few addresses cannot block everyone.
    if in_all >= most_in_all and not is_public():
        raise InputError(
            Message(
                "The limit is {most} new groups an hour on this server. Try again later.",
                most=most_in_all,
            )
        )
    database.execute("INSERT INTO creations VALUES (?, ?, ?)", [kind, hashed(visitor), now])
