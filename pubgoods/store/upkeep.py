"""For whoever runs the server: deleting what nobody opens, what is in use, and removing a group."""

import json
import logging
import threading
import time
from dataclasses import dataclass

from pubgoods.model import InputError
from pubgoods.store import room
from pubgoods.store.database import OPENED, WrongLink, database_path, transaction
from pubgoods.store.guards import hashed

KEPT_DAYS = 180  # longer than any summer's break
_BETWEEN_SWEEPS = 60  # seconds
_DAY = 24 * 60 * 60
# By a link's query parameter: the table, the column that it matches, and whether that is hashed.
_LINKS = {
    "poll": ("polls", "id", False),
    "show": ("polls", "id", False),
    "manage": ("polls", "organiser_hash", True),
    "grid": ("grids", "id_hash", True),
    "look": ("grids", "view_hash", True),
}


@dataclass(frozen=True)
class Usage:
    polls: int = 0
    ballots: int = 0
    grids: int = 0
    file_bytes: int = 0
    counted_bytes: int = 0
    most_from_one_address: int = 0


def keep_sweeping() -> None:
    """Every process that opens groups must, since it alone knows which."""

    def forever() -> None:
        while True:
            try:
                sweep()
            except InputError as error:
                logging.getLogger(__name__).warning("Old groups could not be deleted. %s", error)
            time.sleep(_BETWEEN_SWEEPS)

    room.most_bytes()  # a bad setting stops the start, and not someone's save
    threading.Thread(target=forever, daemon=True).start()


def sweep() -> None:
    """Store which groups were opened, and delete those that long were not.

    After a day without sweeps, nobody knows what was opened or wanted meanwhile: the mode or the
    server was off, or a backup was restored. So every clock starts again.
    """
    if not database_path().exists():
        return
    now, opened = time.time(), OPENED.copy()
    with transaction(write=True) as database:
        (last,) = database.execute("SELECT coalesce(max(at), 0) FROM sweeps").fetchone()
        query = "UPDATE usage SET opened = ? WHERE opened IS NULL OR ?"
        database.execute(query, [now, abs(now - last) > _DAY])
        database.executemany("UPDATE usage SET opened = ? WHERE id = ?", [(now, g) for g in opened])
        for table, key in (("polls", "id"), ("grids", "id_hash")):
            query = f"DELETE FROM {table} WHERE {key} IN (SELECT id FROM usage WHERE opened < ?)"
            database.execute(query, [now - KEPT_DAYS * _DAY])
        database.execute("DELETE FROM creations WHERE at < ?", [now - 3600])
        database.execute("DELETE FROM sweeps")
        database.execute("INSERT INTO sweeps VALUES (?)", [now])
    OPENED.difference_update(opened)


def usage() -> Usage:
    if not database_path().exists():
        return Usage()
    with transaction() as database:
        polls, ballots, grids = (
            database.execute(f"SELECT count(*) FROM {table}").fetchone()[0]
            for table in ("polls", "ballots", "grids")
        )
        owners = database.execute("SELECT DISTINCT owner_hash FROM usage WHERE owner_hash NOTNULL")
        most = max((room.counted_bytes(database, row[0]) for row in owners.fetchall()), default=0)
        size = database_path().stat().st_size
        return Usage(polls, ballots, grids, size, room.counted_bytes(database), most)


def remove(link: dict[str, str]) -> str:
    """Delete the group that a link with this query opens, and return its title."""
    for name in link.keys() & _LINKS.keys() if database_path().exists() else ():
        table, column, is_hashed = _LINKS[name]
        key = hashed(link[name]) if is_hashed else link[name]
        with transaction(write=True) as database:
            found = database.execute(f"SELECT * FROM {table} WHERE {column} = ?", [key]).fetchone()
            database.execute(f"DELETE FROM {table} WHERE {column} = ?", [key])
        if found:
            stored = json.loads(found["terms" if table == "polls" else "settings"])
            return stored.get("settings", stored).get("title", "")
    raise WrongLink("That link opens no poll or ratings here, so nothing was removed.")
