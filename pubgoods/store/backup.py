"""A copy of the data file that is whole, even if people are voting."""

import os
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from pubgoods.model import InputError
from pubgoods.store.database import PATIENCE, StoreError, cause_of, database_path

_SQLITE = b"SQLite format 3\0"


def back_up(target: Path) -> None:
    """Write the copy beside `target` and rename it, so a failure spares an earlier backup."""
    source = database_path()
    try:
        _check(source, target)
        handle, name = tempfile.mkstemp(".part", f"{target.name}.", target.parent)  # mode 600
        os.close(handle)
        try:
            _copy(source, Path(name))
            Path(name).replace(target)
        finally:
            Path(name).unlink(missing_ok=True)
    except (sqlite3.DatabaseError, OSError) as error:
        raise StoreError(f"No backup was written to “{target}”: {cause_of(error)}.") from error


def _check(source: Path, target: Path) -> None:
    if not source.exists():
        raise InputError(f"There is no data file at “{source}”. Is PUBGOODS_DATA set as usual?")
    if target.resolve() in (source.resolve(), Path(f"{source.resolve()}-journal")):
        raise InputError(f"“{target}” is the data file itself. Name another file.")
    if target.is_dir():
        raise InputError(f"“{target}” is a folder. Name a file in it.")
    if target.exists() and not (target.is_file() and _SQLITE.startswith(_start_of(target))):
        raise InputError(f"“{target}” exists and is not a backup. Name another file.")


def _start_of(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(len(_SQLITE))


def _copy(source: Path, target: Path) -> None:
    with (
        closing(sqlite3.connect(source, timeout=PATIENCE, isolation_level=None)) as original,
        closing(sqlite3.connect(target)) as copy,
    ):
        # Take the read lock first: this wait has an end, and the backup's own has none.
        original.execute("BEGIN")
        original.execute("SELECT count(*) FROM sqlite_master").fetchone()
        original.backup(copy)
