"""What the holder of a poll's shared link, or of a personal secret, can do."""

import json
import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass, replace

from pubgoods.model import InputError
from pubgoods.store.database import WrongLink, transaction
from pubgoods.store.guards import MAX_BALLOTS, MAX_NAME, checked_text, hashed, name_key, new_secret
from pubgoods.store.outcome import Outcome, ratings_of, stored
from pubgoods.store.poll import Option, Poll, by_link, still_open, write_options


@dataclass(frozen=True)
class Ballot:
    id: str
    name: str
    ratings: dict[int, int]
    sealed: bool  # earlier ratings count but are not shown; the first new one replaces them
    finished: bool


def poll(poll_id: str) -> Poll:
    with transaction() as database:
        return by_link(database, poll_id)


def turnout(poll_id: str) -> int:
    """How many have rated something."""
    with transaction() as database:
        query = "SELECT count(*) FROM ballots WHERE poll = ? AND ratings != '{}'"
        return database.execute(query, [by_link(database, poll_id).id]).fetchone()[0]


def join(poll_id: str, name: str) -> str:
    """Start an empty ballot and return its personal secret."""
    name, personal = checked_text(name, "Your name", MAX_NAME), new_secret()
    with transaction(write=True) as database:
        still_open(by_link(database, poll_id))
        taken, ballots = database.execute(
            "SELECT total(name_key = ?), count(*) FROM ballots WHERE poll = ?",
            [name_key(name), poll_id],
        ).fetchone()
        if taken:
            raise InputError(
                f"Someone is already rating as “{name}”. If that is you, use your personal link "
                "or ask the organiser for a new one. If not, add an initial to your name."
            )
        if ballots >= MAX_BALLOTS:
            raise InputError(f"The poll is full: the limit is {MAX_BALLOTS:,} ballots.")
        database.execute(
            "INSERT INTO ballots (id, poll, personal_hash, name, name_key) VALUES (?, ?, ?, ?, ?)",
            [new_secret(), poll_id, hashed(personal), name, name_key(name)],
        )
    return personal


def ballot(poll_id: str, personal: str) -> Ballot:
    with transaction() as database:
        return _ballot(database, by_link(database, poll_id), personal)


def rate(poll_id: str, personal: str, changes: Mapping[int, object]) -> None:
    """Change some ratings, by option id, all or none. None takes a rating back."""
    with transaction(write=True) as database:
        poll = still_open(by_link(database, poll_id))
        hers = _ballot(database, poll, personal)
        names = {option.id: option.name for option in poll.options}
        for option, rating in changes.items():
            if option not in names:
                raise InputError("That option is not in this poll.")
            if rating is not None and not (type(rating) is int and 0 <= rating <= poll.top):
                raise InputError(f"The rating of “{names[option]}” must be from 0 to {poll.top}.")
        ratings = {
            o: rating for o, rating in {**hers.ratings, **changes}.items() if rating is not None
        }
        query = "UPDATE ballots SET ratings = ?, sealed = 0 WHERE id = ?"
        database.execute(query, [json.dumps(ratings), hers.id])


def finish(poll_id: str, personal: str) -> None:
    """Tell the organiser that she is done. Her ratings count with or without this."""
    with transaction(write=True) as database:
        hers = _ballot(database, still_open(by_link(database, poll_id)), personal)
        database.execute("UPDATE ballots SET finished = 1 WHERE id = ?", [hers.id])


def suggest(poll_id: str, personal: str, name: str, cost: float | None = None) -> None:
    with transaction(write=True) as database:
        poll = still_open(by_link(database, poll_id))
        _ballot(database, poll, personal)
        if not poll.suggestions:
            raise InputError("This poll does not take suggestions.")
        write_options(database, replace(poll, options=(*poll.options, Option(name, cost))))


def outcome(poll_id: str, personal: str | None = None) -> tuple[Outcome | None, str | None]:
    """Once the poll is closed: its outcome, and her name in it if she may know."""
    with transaction() as database:
        poll = by_link(database, poll_id)
        found, labels = stored(database, poll)
        hers = _ballot(database, poll, personal) if personal else None
        return found, labels.get(hers.id) if hers and not hers.sealed else None


def _ballot(database: sqlite3.Connection, poll: Poll, personal: str) -> Ballot:
    query = "SELECT * FROM ballots WHERE poll = ? AND personal_hash = ?"
    row = database.execute(query, [poll.id, hashed(personal)]).fetchone()
    if row is None:
        raise WrongLink(
            "This personal link opens no ballot. The organiser may have replaced the link or "
            "removed the ballot."
        )
    ratings = {} if row["sealed"] else ratings_of(row)
    return Ballot(row["id"], row["name"], ratings, bool(row["sealed"]), bool(row["finished"]))
