"""Working grids, each under a secret id.

The id lets its holder `load`, `update` and `delete`. For a link to look at, `view_secret(id)` gives
a second secret, always the same one, and `view(that)` gives the grid as it is now. It opens nothing
else and does not lead back to the id, so whoever edits what she sees must `create` a copy.
"""

import json
import sqlite3
import zlib
from dataclasses import dataclass
from typing import Any

from pubgoods.model import InputError, Profile
from pubgoods.store.database import WrongLink, note_opened, transaction
from pubgoods.store.guards import (
    MAX_SAVED_BYTES,
    MAX_SAVED_CELLS,
    count_creation,
    hashed,
    new_secret,
)
from pubgoods.store.room import admit


class Conflict(InputError):
    """The grid was changed or deleted elsewhere since that revision."""


@dataclass(frozen=True)
class SavedGrid:
    profile: Profile
    settings: dict[str, Any]
    revision: int


def create(profile: Profile, settings: dict[str, Any], visitor: str) -> str:
    """Save a new grid as revision 1, and return its secret id."""
    secret, packed = new_secret(), _packed(profile)
    with transaction(write=True) as database:
        count_creation(database, "grids", visitor)
        row = [hashed(secret), _settings_json(settings), packed]
        database.execute(
            "INSERT INTO grids (id_hash, revision, settings, profile) VALUES (?, 1, ?, ?)", row
        )
        admit(database, hashed(secret), visitor)
    return secret


def update(secret: str, revision: int, profile: Profile | None, settings: dict[str, Any]) -> int:
    """Replace that revision and return the next. Without a profile, only the settings change."""
    packed = profile and _packed(profile)
    with transaction(write=True) as database:
        changed = database.execute(
            "UPDATE grids SET revision = revision + 1, settings = ?, profile = coalesce(?, profile)"
            " WHERE id_hash = ? AND revision = ?",
            [_settings_json(settings), packed, hashed(secret), revision],
        )
        if not changed.rowcount:
            raise Conflict("These ratings were changed or deleted in another tab.")
    note_opened(hashed(secret))
    return revision + 1


def load(secret: str) -> SavedGrid:
    return _unpacked(_row("id_hash", secret))


def view_secret(secret: str) -> str:
    """The secret of the link to look at. The first call for a grid makes that link work."""
    derived = hashed(f"view {secret}")[:16].hex()
    if _row("id_hash", secret)["view_hash"] is None:
        with transaction(write=True) as database:
            query = "UPDATE grids SET view_hash = ? WHERE id_hash = ?"
            database.execute(query, [hashed(derived), hashed(secret)])
    return derived


def view(view_secret: str) -> SavedGrid:
    return _unpacked(_row("view_hash", view_secret))


def delete(secret: str) -> None:
    with transaction(write=True) as database:
        database.execute("DELETE FROM grids WHERE id_hash = ?", [hashed(secret)])


def _row(column: str, secret: str) -> sqlite3.Row:
    with transaction() as database:
        query = f"SELECT * FROM grids WHERE {column} = ?"
        row = database.execute(query, [hashed(secret)]).fetchone()
    if row is None:
        raise WrongLink("This link opens no ratings. They were deleted, or it was cut short.")
    note_opened(row["id_hash"])
    return row


def _unpacked(row: sqlite3.Row) -> SavedGrid:
    profile = Profile(**json.loads(zlib.decompress(row["profile"])))
    return SavedGrid(profile, json.loads(row["settings"]), row["revision"])


def _settings_json(settings: dict[str, Any]) -> str:
    if len(text := json.dumps(settings)) > MAX_SAVED_BYTES:
        raise InputError(f"A history of more than {MAX_SAVED_BYTES // 2**20} MB is not saved.")
    return text


def _packed(profile: Profile) -> bytes:
    if profile.values.size > MAX_SAVED_CELLS:
        raise InputError(f"Ratings of more than {MAX_SAVED_CELLS:,} cells are not saved.")
    text = json.dumps(profile.to_dict(), separators=(",", ":")).encode()
    if len(text) > MAX_SAVED_BYTES:
        raise InputError(f"Ratings of more than {MAX_SAVED_BYTES // 2**20} MB are not saved.")
    return zlib.compress(text, 1)
