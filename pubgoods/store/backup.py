"""Copying the data file and putting a copy back, both whole, even if people are voting."""

import json
import shutil
import sqlite3
import tempfile
import time
import zlib
from contextlib import closing, suppress
from itertools import count
from pathlib import Path

from pubgoods.model import InputError
from pubgoods.store.database import (
    HELD,
    PATIENCE,
    StoreError,
    beside,
    cause_of,
    code_of,
    connect,
    database_path,
    start_log,
    version_of,
)
from pubgoods.store.versions import VERSION, upgrade

_SQLITE = b"SQLite format 3\0"
_JOURNALS = ("-journal", "-wal", "-shm")
_DAMAGED = ("SQLITE_NOTADB", "SQLITE_CORRUPT")
_JSON_COLUMNS = {
    "polls": "terms, options, past, outcome",
    "ballots": "ratings, seen_terms, seen_options",
    "grids": "settings",
}


def back_up(target: Path) -> None:
    try:
        _check_target(target)
        with closing(connect(write=False)) as database:
            # Take the read lock first: this wait has an end, and the backup's own has none.
            database.execute("BEGIN")
            version_of(database)
            _copy(database, target)
    except (sqlite3.DatabaseError, OSError) as error:
        raise StoreError(f"No backup was written to “{target}”: {cause_of(error)}.") from error


def restore(backup: Path) -> Path | None:
    """Put the backup's data in the data file. Returns where the data that it replaced is kept."""
    if _is_data_file(backup):
        raise InputError(f"“{backup}” is the data file itself. Name a backup.")
    try:
        with tempfile.TemporaryDirectory() as folder:
            staged = _stage(backup, Path(folder) / "backup")
            with closing(sqlite3.connect(staged, isolation_level=None)) as source:
                _check_backup(source, backup)
                _outdate_open_pages(source)
                return _replace_data(source)
    except (sqlite3.DatabaseError, OSError) as error:
        raise StoreError(f"“{backup}” was not restored: {cause_of(error)}.") from error


def _is_data_file(path: Path) -> bool:
    return path.resolve() in [beside(database_path(), ending) for ending in ("", *_JOURNALS)]


def _check_target(target: Path) -> None:
    if not (source := database_path()).exists():
        raise InputError(f"There is no data file at “{source}”. Is PUBGOODS_DATA set as usual?")
    if _is_data_file(target):
        raise InputError(f"“{target}” is the data file itself. Name another file.")
    if target.is_dir():
        raise InputError(f"“{target}” is a folder. Name a file in it.")
    if target.exists() and not (target.is_file() and _SQLITE.startswith(_start_of(target))):
        raise InputError(f"“{target}” exists and is not a backup. Name another file.")


def _start_of(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(len(_SQLITE))


def _copy(database: sqlite3.Connection, target: Path) -> None:
    """Written beside `target` and renamed, so a failure spares an earlier backup."""
    with tempfile.TemporaryDirectory(".part", f"{target.name}.", target.parent) as folder:
        part = Path(folder) / "copy"
        part.touch(mode=0o600)
        with closing(sqlite3.connect(part)) as copy:
            database.backup(copy)
            copy.execute("PRAGMA journal_mode = DELETE")  # one file, which opens on any disk
        for ending in _JOURNALS:  # those of an earlier backup would be replayed into this one
            Path(f"{target}{ending}").unlink(missing_ok=True)
        part.replace(target)


def _stage(backup: Path, staged: Path) -> Path:
    """A private copy, since opening a file can change it. Its own journals are part of it."""
    with backup.open("rb") as source, staged.open("wb") as copy:
        shutil.copyfileobj(source, copy)
    if _start_of(staged) != _SQLITE:
        raise _refusal(backup, "is not a backup of pubgoods")
    for ending in _JOURNALS:
        if beside(backup, ending).is_file():
            shutil.copyfile(beside(backup, ending), beside(staged, ending))
    return staged


def _check_backup(source: sqlite3.Connection, name: Path) -> None:
    source.row_factory = sqlite3.Row
    try:
        if (version := version_of(source)) > VERSION:
            raise _refusal(name, "is from a newer pubgoods")
        query = "SELECT name FROM sqlite_master WHERE type = 'table'"
        if version < 1 or not {row[0] for row in source.execute(query)} >= _JSON_COLUMNS.keys():
            raise _refusal(name, "is not a backup of pubgoods")
        if source.execute("PRAGMA integrity_check").fetchone()[0] != "ok":
            raise _refusal(name, "is damaged")
        source.execute("BEGIN")  # undone below: the release that wrote it can still open it
        if version < VERSION:
            upgrade(source, version)
        _decode_all(source)
        source.rollback()
    except (sqlite3.DatabaseError, ValueError, zlib.error) as error:
        if code_of(error) in ("SQLITE_FULL", "SQLITE_IOERR"):
            raise
        raise _refusal(name, "is damaged") from error


def _decode_all(source: sqlite3.Connection) -> None:
    """SQLite's own check does not look inside values."""
    for table, columns in _JSON_COLUMNS.items():
        for row in source.execute(f"SELECT {columns} FROM {table}"):
            for text in filter(None, row):
                json.loads(text)
    for (profile,) in source.execute("SELECT profile FROM grids"):
        zlib.decompress(profile)


def _refusal(backup: Path, why: str) -> InputError:
    return InputError(f"“{backup}” {why}. Nothing was changed.")


def _outdate_open_pages(source: sqlite3.Connection) -> None:
    """Phones and cached results know a poll by its revision, so none may be used a second time."""
    if version_of(source) > 1:
        source.execute("UPDATE polls SET revision = ?", [time.time_ns() // 10**6])


def _replace_data(source: sqlite3.Connection) -> Path | None:
    """In one write, which is all or nothing. Readers go on, and writers wait for it."""
    kept, give_up = _unused_name(), time.monotonic() + PATIENCE

    def after_a_page(status: int, pages_left: int, pages: int) -> None:
        if status == sqlite3.SQLITE_BUSY and time.monotonic() >= give_up:
            raise OSError(HELD)
        # The first page took the lock, so no vote falls between keeping and replacing.
        if status == sqlite3.SQLITE_OK and pages_left == pages - 1:
            with closing(connect(write=False)) as replaced:
                if replaced.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
                    _copy(replaced, kept)

    with closing(_connect_or_set_aside(kept)) as database:
        start_log(database, give_up)
        (size,) = database.execute("PRAGMA page_size").fetchone()  # which a log fixes
        source.executescript(f"PRAGMA journal_mode = DELETE; PRAGMA page_size = {size}; VACUUM")
        source.backup(database, pages=1, progress=after_a_page, sleep=0.005)
    return kept if kept.exists() else None


def _connect_or_set_aside(kept: Path) -> sqlite3.Connection:
    """A data file that is too damaged to open becomes `kept`, and an empty one takes its place."""
    try:
        return connect(write=True)
    except sqlite3.DatabaseError as error:
        if code_of(error) not in _DAMAGED:
            raise
    for ending in (*_JOURNALS, ""):
        with suppress(FileNotFoundError):
            shutil.move(beside(database_path(), ending), beside(kept, ending))
    return connect(write=True)


def _unused_name() -> Path:
    day = time.strftime("%Y-%m-%d")
    names = (database_path().with_name(f"replaced-{day}-{number}.sqlite3") for number in count(1))
    return next(name for name in names if not name.exists())
