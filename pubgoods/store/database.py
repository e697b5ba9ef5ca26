"""The file, its version, and transactions on it.

Writes go through SQLite's write-ahead log, so readers and writers do not wait for each other.
"""

import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

import platformdirs

from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.model.limits import is_public
from pubgoods.store.room import bounded
from pubgoods.store.versions import VERSION, upgrade

PATIENCE = 10  # seconds to wait for another process
_WRITER = threading.Lock()  # SQLite makes whoever waits poll; this lets our own writers queue
_is_keeping = threading.Event()
_spare: list[sqlite3.Connection] = []
HELD = Message("another program is holding the data file")
_NO_ROOM = ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY", "SQLITE_CANTOPEN")
_CAUSES = {
    "SQLITE_FULL": Message("the disk is full"),
    "SQLITE_READONLY": Message("the data folder is read-only"),
    "SQLITE_CANTOPEN": Message(
        "the data file cannot be opened, perhaps because its folder is read-only"
    ),
    "SQLITE_IOERR": Message("the disk is full or failing"),
    "SQLITE_BUSY": HELD,
    "SQLITE_NOTADB": Message("the data file is damaged"),
    "SQLITE_CORRUPT": Message("the data file is damaged"),
}


class StoreError(InputError):
    """The data file cannot be used. Nothing in it has changed."""


class WrongLink(InputError):
    """The secret opens nothing."""


# The polls' ids and grids' hashes that a public server has opened since `upkeep` last stored them.
OPENED: set[str | bytes] = set()


def note_opened(group: str | bytes) -> None:
    """In memory, so that looking at a page never waits for a write."""
    if is_public():
        OPENED.add(group)


def database_path() -> Path:
    folder = os.environ.get("PUBGOODS_DATA") or platformdirs.user_data_dir("pubgoods", False)
    return Path(folder).expanduser().absolute() / "pubgoods.sqlite3"


def beside(path: Path, ending: str) -> Path:
    """One of the files that SQLite keeps beside a database, such as its "-wal"."""
    return Path(f"{path.resolve()}{ending}")


@contextmanager
def transaction(write: bool = False) -> Iterator[sqlite3.Connection]:
    """All or nothing. When the block ends without an error, its writes are on the disk."""
    try:
        with _borrowed(write) as database, ExitStack() as stack:
            outdated = _readable_version(database) in range(1, VERSION)
            if write or outdated:
                stack.enter_context(_writing(database))
            else:
                database.execute("BEGIN")
            version = _readable_version(database)  # again, now that it cannot change
            if version == 0 and not write:
                raise WrongLink(
                    Message("This link opens nothing here. Check that all of it was copied.")
                )
            if version < VERSION:
                upgrade(database, version)
            if write:
                stack.enter_context(bounded(database))
            yield database
    except (sqlite3.DatabaseError, OSError) as error:
        cause = cause_of(error)
        raise StoreError(
            Message(
                "Nothing could be saved: {cause}. See PUBGOODS_DATA in the hosting guide.",
                cause=cause,
            )
            if write
            else Message(
                "What is saved could not be read: {cause}. See PUBGOODS_DATA in the hosting guide.",
                cause=cause,
            )
        ) from error


@contextmanager
def _borrowed(write: bool) -> Iterator[sqlite3.Connection]:
    try:
        database = _spare.pop()
    except IndexError:
        database = connect(write)
    with ExitStack() as unless_kept:
        yield unless_kept.enter_context(closing(database))
        if _is_keeping.is_set() and database.execute("PRAGMA journal_mode").fetchone()[0] == "wal":
            database.rollback()
            database.execute(f"PRAGMA busy_timeout = {PATIENCE * 1000}")
            unless_kept.pop_all()
            _spare.append(database)


def keep_connections() -> None:
    """Opening costs more than a tap does, so from now on this process keeps them for a second.

    No longer, since `restore` may move a damaged file away from under them.
    """

    def let_go() -> None:
        while True:
            time.sleep(1)
            with suppress(IndexError):
                while True:
                    _spare.pop().close()

    _is_keeping.set()
    threading.Thread(target=let_go, daemon=True).start()


def code_of(error: Exception) -> str:
    return "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])


def cause_of(error: sqlite3.DatabaseError | OSError) -> str:
    return _CAUSES.get(code_of(error)) or str(getattr(error, "strerror", None) or error).lower()


def connect(write: bool) -> sqlite3.Connection:
    """Looking something up neither creates the file nor needs room on the disk."""
    path = database_path()
    if write and not path.exists():
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        path.touch(mode=0o600)
    try:
        return _open(path if path.exists() else ":memory:")
    except sqlite3.OperationalError as error:
        log = beside(path, "-wal")
        if write or code_of(error) not in _NO_ROOM or (log.exists() and log.stat().st_size):
            raise
        # The log's index cannot be made, so nobody can write, and the file holds everything.
        return _open(f"{path.as_uri()}?immutable=1", uri=True)


def _open(file: Path | str, uri: bool = False) -> sqlite3.Connection:
    with ExitStack() as on_failure:
        database = sqlite3.connect(
            file, timeout=PATIENCE, isolation_level=None, uri=uri, check_same_thread=False
        )
        on_failure.callback(database.close)
        database.row_factory = sqlite3.Row
        for pragma in ("foreign_keys = ON", "secure_delete = ON", "synchronous = EXTRA"):
            database.execute(f"PRAGMA {pragma}")
        version_of(database)  # the first read is what opens the log
        on_failure.pop_all()
    return database


@contextmanager
def _writing(database: sqlite3.Connection) -> Iterator[None]:
    give_up = time.monotonic() + PATIENCE  # from before the queue, so that waits do not add up
    with _WRITER:
        start_log(database, give_up)
        _retry_while_busy(database, "BEGIN IMMEDIATE", give_up)
        try:
            yield
            database.execute("COMMIT")
        finally:
            database.rollback()
        # Overwrite what was deleted. If a reader is in the way, the last to close does it.
        with suppress(sqlite3.OperationalError):
            database.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def start_log(database: sqlite3.Connection, give_up: float) -> None:
    """From here on the caller does the waiting: SQLite's own would shut readers out meanwhile."""
    database.execute("PRAGMA busy_timeout = 0")
    _retry_while_busy(database, "PRAGMA journal_mode = WAL", give_up)


def _retry_while_busy(database: sqlite3.Connection, statement: str, give_up: float) -> None:
    while True:
        try:
            database.execute(statement)
            return
        except sqlite3.OperationalError as error:
            if code_of(error) != "SQLITE_BUSY" or time.monotonic() >= give_up:
                raise
            time.sleep(0.005)


def version_of(database: sqlite3.Connection) -> int:
    return database.execute("PRAGMA user_version").fetchone()[0]


def _readable_version(database: sqlite3.Connection) -> int:
    if (version := version_of(database)) > VERSION:
        raise StoreError(
            f"The data file is from a newer pubgoods (format {version}; this one reads up to "
            f"{VERSION}). It has not been touched. Upgrade pubgoods to open it."
        )
    return version
