"""Bringing a data file to the current format, within the caller's one transaction.

A kill half-way therefore leaves the file as it was, and the next start tries again.
"""

import json
import sqlite3
from pathlib import Path
from typing import Any

from pubgoods.model.numbers import plain

VERSION = 3
_TABLES_1 = ("ballots", "options", "polls", "grids", "creations")  # each before what it refers to


def upgrade(database: sqlite3.Connection, version: int) -> None:
    """From 0, an empty file, or from any earlier version."""
    if version < 2:
        old_tables = _TABLES_1 if version == 1 else ()
        for table in old_tables:
            database.execute(f"ALTER TABLE {table} RENAME TO old_{table}")
        _run_script(database, "schema.sql")
        if version == 1:
            _copy_version_1(database)
        for table in old_tables:
            database.execute(f"DROP TABLE old_{table}")
    _run_script(database, "usage.sql")
    database.execute(f"PRAGMA user_version = {VERSION}")


def _run_script(database: sqlite3.Connection, name: str) -> None:
    statement = ""
    schema = Path(__file__).with_name(name).read_text(encoding="utf-8")
    for line in schema.splitlines(keepends=True):  # executescript would end the transaction
        statement += line
        if sqlite3.complete_statement(statement):
            database.execute(statement)
            statement = ""


def _copy_version_1(database: sqlite3.Connection) -> None:
    for poll in database.execute("SELECT * FROM old_polls"):
        query = "SELECT id, name, cost, state FROM old_options WHERE poll = ? ORDER BY id"
        rows = database.execute(query, [poll["id"]])
        options = [dict(row, cost=row["cost"] and plain(row["cost"])) for row in rows]
        on_offer = [option["id"] for option in options if option["state"] != "withdrawn"]
        terms = json.dumps(_terms(poll))
        database.execute(
            "INSERT INTO polls (id, organiser_hash, terms, options, closing, outcome)"
            " SELECT id, organiser_hash, ?, ?, closing, outcome FROM old_polls WHERE id = ?",
            [terms, json.dumps(options), poll["id"]],
        )
        kept = "id, poll, personal_hash, name, name_key, ratings, sealed, finished"
        database.execute(
            f"INSERT INTO ballots ({kept}, seen_terms, seen_options)"
            f" SELECT {kept}, ?, ? FROM old_ballots WHERE poll = ?",
            [terms, json.dumps(on_offer), poll["id"]],
        )
    kept = "id_hash, revision, settings, profile"
    database.execute(f"INSERT INTO grids ({kept}) SELECT {kept} FROM old_grids")
    database.execute("INSERT INTO creations SELECT * FROM old_creations")


def _terms(poll: sqlite3.Row) -> dict[str, Any]:
    limit = {"k": poll["k"]} if poll["k"] else {"by_budget": True, "budget": plain(poll["budget"])}
    return {
        "settings": {"title": poll["title"], "rule": poll["rule"], **limit},
        "top": poll["top"],
        "suggestions": bool(poll["suggestions"]),
        "anonymous": bool(poll["anonymous"]),
    }
