"""The file, its version, and transactions on it."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import platformdirs

from pubgoods.model import InputError
from pubgoods.store.versions import VERSION, upgrade

PATIENCE = 20  # seconds to wait for another process
# SQLite makes whoever waits poll with ever longer sleeps; a lock lets our own threads queue.
_TURN = threading.Lock()
_CAUSES = {
    "SQLITE_FULL": "the disk is full",
    "SQLITE_READONLY": "the data folder is read-only",
    "SQLITE_CANTOPEN": "the data file cannot be opened, perhaps because its folder is read-only",
    "SQLITE_IOERR": "the disk is full or failing",
    "SQLITE_BUSY": "another program is holding the data file",
    "SQLITE_NOTADB": "the data file is damaged",
    "SQLITE_CORRUPT": "the data file is damaged",
}


class StoreError(InputError):
    """The data file cannot be used. Nothing in it has changed."""


class WrongLink(InputError):
    """The secret opens nothing."""


def database_path() -> Path:
    folder = os.environ.get("PUBGOODS_DATA") or platformdirs.user_data_dir("pubgoods", False)
    return Path(folder).expanduser().absolute() / "pubgoods.sqlite3"


@contextmanager
def transaction(write: bool = False) -> Iterator[sqlite3.Connection]:
    """All or nothing. When the block ends without an error, its writes are on the disk."""
    try:
        with _TURN, closing(_connect(write)) as database:
            writing = write or 0 < _version(database) < VERSION  # an old file is upgraded first
            database.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
            _check_version(database, write)
            yield database
            database.execute("COMMIT")
    except (sqlite3.DatabaseError, OSError) as error:
        cause = cause_of(error)
        failure = "Nothing could be saved" if write else "What is saved could not be read"
        raise StoreError(f"{failure}: {cause}. See PUBGOODS_DATA in the hosting guide.") from error


def cause_of(error: sqlite3.DatabaseError | OSError) -> str:
    code = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
    return _CAUSES.get(code) or str(getattr(error, "strerror", None) or error).lower()


def _connect(write: bool) -> sqlite3.Connection:
    path = database_path()
    if write and not path.exists():
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        path.touch(mode=0o600)
    # Looking something up does not create the file.
    database = sqlite3.connect(
        path if path.exists() else ":memory:", timeout=PATIENCE, isolation_level=None
    )
    database.row_factory = sqlite3.Row
    for pragma in ("foreign_keys = ON", "secure_delete = ON", "synchronous = EXTRA"):
        database.execute(f"PRAGMA {pragma}")
    return database


def _version(database: sqlite3.Connection) -> int:
    return database.execute("PRAGMA user_version").fetchone()[0]


def _check_version(database: sqlite3.Connection, write: bool) -> None:
    version = _version(database)
    if version > VERSION:
        raise StoreError(
            f"The data file is from a newer pubgoods (format {version}; this one reads up to "
            f"{VERSION}). It has not been touched. Upgrade pubgoods to open it."
        )
    if version == 0 and not write:
        raise WrongLink("This link opens nothing here. Check that all of it was copied.")
    if version < VERSION:
        upgrade(database, version)
