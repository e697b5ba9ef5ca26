"""A ballot as plain data, and its row in the data file."""

import json
import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass, replace

from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.store import guards
from pubgoods.store.database import WrongLink
from pubgoods.store.guards import hashed, name_key, new_secret
from pubgoods.store.poll import Option, Poll, Ratings, terms_from, terms_json


@dataclass(frozen=True)
class Ballot:
    """As its holder may see it."""

    id: str
    name: str
    ratings: Ratings
    sealed: bool  # earlier ratings count but are not shown; the first new one replaces them
    finished: bool  # she said so, in the round of `knew`
    counts: bool  # it rates something that is still on offer
    new: tuple[Option, ...]  # put on offer since she came or was last done, and not rated
    knew: Poll  # with the terms that she last saw

    def done_in(self, poll: Poll) -> bool:
        return self.finished and self.counts and self.knew.round == poll.round

    def options_in(self, poll: Poll) -> list[Option]:
        """In her order. An option that comes or goes does not move the others."""
        if not poll.shuffled:
            return list(poll.on_ballot)
        return sorted(poll.on_ballot, key=lambda option: hashed(f"{self.id} {option.id}"))

    def suggestions_in(self, poll: Poll) -> list[Option]:
        """Those that she can still mend or withdraw."""
        return [o for o in poll.options if o.suggested_by == self.id and o.state == "open"]


def ballot_from(row: sqlite3.Row, poll: Poll) -> Ballot:
    ratings = shown_ratings(row, poll)
    return Ballot(
        id=row["id"],
        name=row["name"],
        ratings=ratings,
        sealed=_sealed(row, poll),
        finished=bool(row["finished"]),
        counts=counts(ratings_of(row), poll),
        new=unseen(row, poll, ratings),
        knew=replace(poll, **terms_from(row["seen_terms"])),
    )


def ratings_of(row: sqlite3.Row) -> Ratings:
    return {int(option): rating for option, rating in json.loads(row["ratings"]).items()}


def shown_ratings(row: sqlite3.Row, poll: Poll) -> Ratings:
    return {} if _sealed(row, poll) else ratings_of(row)


def _sealed(row: sqlite3.Row, poll: Poll) -> bool:
    """The column marks ratings that the present link has neither given nor shown.

    Whether they are hidden is decided here, since a poll can become anonymous at any time.
    """
    return poll.anonymous and bool(row["sealed"])


def counts(ratings: Ratings, poll: Poll) -> bool:
    return any(option.id in ratings for option in poll.on_ballot)


def unseen(row: sqlite3.Row, poll: Poll, ratings: Ratings) -> tuple[Option, ...]:
    known = {*json.loads(row["seen_options"]), *ratings}
    return tuple(option for option in poll.on_ballot if option.id not in known)


def has_seen_round(row: sqlite3.Row, poll: Poll) -> bool:
    return bool(row["personal_hash"]) and _round_seen(row) == poll.round


def _round_seen(row: sqlite3.Row) -> int:
    return json.loads(row["seen_terms"]).get("round", 1)


def claim_of(row: sqlite3.Row) -> str:
    return json.loads(row["seen_terms"]).get("claim", "")


def change(database: sqlite3.Connection, row: sqlite3.Row, **columns: object) -> None:
    query = f"UPDATE ballots SET {', '.join(f'{name} = ?' for name in columns)} WHERE id = ?"
    database.execute(query, [*columns.values(), row["id"]])


def note_seen(database: sqlite3.Connection, row: sqlite3.Row, **fields: object) -> None:
    change(database, row, seen_terms=json.dumps(json.loads(row["seen_terms"]) | fields))


def give(database: sqlite3.Connection, row: sqlite3.Row, key_hash: bytes, sealing: bool) -> None:
    """To another personal secret. `sealing` marks any earlier ratings as not yet shown to it."""
    change(database, row, personal_hash=key_hash, sealed=sealing and bool(ratings_of(row)))


def keep_round_seen(database: sqlite3.Connection, poll: Poll, number: int, now: int) -> None:
    """Those who saw round `number` have seen round `now`, and the rest none: numbers come again."""
    for row in in_poll(database, poll):
        note_seen(database, row, round=now if _round_seen(row) == number else 0)


def set_known_terms(database: sqlite3.Connection, row: sqlite3.Row, known: Poll) -> None:
    """Being done does not carry over to another round."""
    note_seen(database, row, **json.loads(terms_json(known)))
    change(database, row, finished=row["finished"] and has_seen_round(row, known))


def in_poll(database: sqlite3.Connection, poll: Poll) -> list[sqlite3.Row]:
    query = "SELECT * FROM ballots WHERE poll = ? ORDER BY name_key"
    return database.execute(query, [poll.id]).fetchall()


def turnout(database: sqlite3.Connection, poll: Poll) -> int:
    """How many have rated something."""
    query = "SELECT count(*) FROM ballots WHERE poll = ? AND ratings != '{}'"
    return database.execute(query, [poll.id]).fetchone()[0]


def held(database: sqlite3.Connection, poll: Poll, personal: str) -> sqlite3.Row:
    query = "SELECT * FROM ballots WHERE poll = ? AND personal_hash = ?"
    row = database.execute(query, [poll.id, hashed(personal)]).fetchone()
    if row is None:
        raise WrongLink(
            Message(
                "This personal link opens no ballot. The ballot has moved to another "
                "phone or link, or was removed."
            )
        )
    return row


def offer_json(poll: Poll) -> str:
    return json.dumps([option.id for option in poll.on_ballot])


def check_ratings(poll: Poll, ratings: Mapping[int, object]) -> None:
    """None passes: it takes a rating back."""
    names = {option.id: option.name for option in poll.options}
    for option, rating in ratings.items():
        if option not in names:
            raise InputError(Message("That option is not in this poll."))
        if rating is not None and not (type(rating) is int and 0 <= rating <= poll.top):
            raise InputError(
                Message(
                    "The rating of “{option}” must be from 0 to {top}.",
                    option=names[option],
                    top=poll.top,
                )
            )


def named(database: sqlite3.Connection, poll: Poll, name: str) -> sqlite3.Row | None:
    query = "SELECT * FROM ballots WHERE poll = ? AND name_key = ?"
    return database.execute(query, [poll.id, name_key(name)]).fetchone()


def add(database: sqlite3.Connection, poll: Poll, name: str, ratings: Ratings) -> sqlite3.Row:
    """A ballot that nobody holds yet, and that has seen no round."""
    query = "SELECT count(*) FROM ballots WHERE poll = ?"
    if database.execute(query, [poll.id]).fetchone()[0] >= guards.MAX_BALLOTS:
        raise InputError(
            Message("The poll is full: the limit is {most} ballots.", most=guards.MAX_BALLOTS)
        )
    check_ratings(poll, ratings)
    ballot_id = new_secret()
    given = [ballot_id, poll.id, name, name_key(name), json.dumps(ratings)]
    database.execute(
        "INSERT INTO ballots (id, poll, name, name_key, ratings, seen_terms, seen_options)"
        " VALUES (?, ?, ?, ?, ?, ?, ?)",
        [*given, terms_json(replace(poll, round=0)), offer_json(poll)],
    )
    return database.execute("SELECT * FROM ballots WHERE id = ?", [ballot_id]).fetchone()
