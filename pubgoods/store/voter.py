"""What the holder of a poll's shared link, or of a personal secret, can do."""

import json
import sqlite3
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.store import ballots
from pubgoods.store.ballots import Ballot, ballot_from, offer_json, ratings_of
from pubgoods.store.database import transaction
from pubgoods.store.guards import MAX_NAME, checked_text, hashed, new_secret
from pubgoods.store.poll import Poll, by_link, still_open, write

_GUEST = "Guest {}"


class NameTaken(InputError):
    """Another browser holds the ballot of that name."""

    def __init__(self, name: str, is_claimed: bool) -> None:
        super().__init__(Message("Someone is already rating as “{name}”.", name=name))
        self.name = name
        self.is_claimed = is_claimed  # by this browser, and the organiser has yet to answer


class Taps(NamedTuple):
    poll_id: str
    personal: str
    changes: Mapping[int, object]  # by option id; None takes a rating back


def poll(poll_id: str) -> Poll:
    with transaction() as database:
        return by_link(database, poll_id)


def turnout(poll_id: str) -> int:
    with transaction() as database:
        return ballots.turnout(database, by_link(database, poll_id))


def expected(poll_id: str) -> list[str]:
    """The listed members who have not come yet."""
    with transaction() as database:
        query = "SELECT name FROM ballots WHERE poll = ? AND personal_hash IS NULL"
        rows = database.execute(f"{query} ORDER BY name_key", [by_link(database, poll_id).id])
        return [row["name"] for row in rows]


def asks_names(poll_id: str) -> bool:
    with transaction() as database:
        return _asks_names(database, by_link(database, poll_id))


def _asks_names(database: sqlite3.Connection, poll: Poll) -> bool:
    """An anonymous poll needs names only to tell people apart who are in it by name."""
    if poll.listed_only or not poll.anonymous:
        return True
    query = "SELECT 1 FROM ballots WHERE poll = ? AND (name NOT GLOB ? OR personal_hash IS NULL)"
    return database.execute(query, [poll.id, _GUEST.format("[0-9]*")]).fetchone() is not None


def _guest(database: sqlite3.Connection, poll: Poll, seed: str, refusing: Collection[str]) -> str:
    """The name that this seed was given before, or else a free one."""
    query = "SELECT id, name, personal_hash FROM ballots WHERE poll = ?"
    rows = database.execute(query, [poll.id]).fetchall()
    for row in rows:
        personal = _personal(seed, row["id"])
        if hashed(personal) == row["personal_hash"] and personal not in refusing:
            return row["name"]
    taken = {row["name"] for row in rows}
    return next(name for name in map(_GUEST.format, count(1)) if name not in taken)


def join(poll_id: str, name: str, seed: str | None = None, refusing: Collection[str] = ()) -> str:
    """Take the ballot listed under that name, or start one. Returns its personal secret.

    That follows from the browser's secret `seed`, so whoever lost the answer can ask again. The
    secrets in `refusing` are not given again: they belong to others who used the same browser.
    Where the poll asks for no names, an empty one makes her a numbered guest.
    """
    seed = seed or new_secret()
    with transaction(write=True) as database:
        poll = by_link(database, poll_id)
        if not name and not _asks_names(database, poll):
            name = _guest(database, poll, seed, refusing)
        name = checked_text(name, Message("Your name"), MAX_NAME)
        listed = ballots.named(database, poll, name)
        if listed and listed["personal_hash"]:
            personal = _personal(seed, listed["id"])
            if hashed(personal) == listed["personal_hash"] and personal not in refusing:
                return personal
            still_open(poll)
            raise NameTaken(name, ballots.claim_of(listed) == hashed(personal).hex())
        still_open(poll)
        if poll.listed_only and not listed:
            raise InputError(
                Message(
                    "“{name}” is not on this poll's list. Ask the organiser to add you.", name=name
                )
            )
        row = listed or ballots.add(database, poll, name, {})
        personal = _personal(seed, row["id"])
        ballots.give(database, row, hashed(personal), sealing=poll.anonymous)
        ballots.set_known_terms(database, row, poll)
        if not ratings_of(row):
            ballots.change(database, row, seen_options=offer_json(poll))
    return personal


def claim(poll_id: str, name: str, seed: str) -> None:
    """Ask for the ballot of a taken name. If the organiser agrees, `join` with this seed works."""
    with transaction(write=True) as database:
        row = ballots.named(database, still_open(by_link(database, poll_id)), name)
        if row and row["personal_hash"] not in (None, wanted := hashed(_personal(seed, row["id"]))):
            ballots.note_seen(database, row, claim=wanted.hex())


def revoke(poll_id: str, personal: str) -> None:
    """Make this secret open nothing. The ballot counts, and its name stays taken."""
    with transaction(write=True) as database:
        query = "UPDATE ballots SET personal_hash = ? WHERE poll = ? AND personal_hash = ?"
        database.execute(query, [hashed(new_secret()), poll_id, hashed(personal)])


def remove(poll_id: str, personal: str) -> None:
    """Delete her name and her ratings, unless they are gone already."""
    with transaction(write=True) as database:
        poll = still_open(by_link(database, poll_id))
        query = "DELETE FROM ballots WHERE poll = ? AND personal_hash = ?"
        if database.execute(query, [poll.id, hashed(personal)]).rowcount:
            write(database, poll)


def _personal(seed: str, ballot_id: str) -> str:
    return hashed(f"personal {seed} {ballot_id}")[:16].hex()


def open_link(poll_id: str, personal: str) -> None:
    """Check a personal link. Ratings that it has shown once stay open to it, under any terms."""
    with transaction() as database:
        poll = by_link(database, poll_id)
        row = ballots.held(database, poll, personal)
    if row["sealed"] and not poll.anonymous:
        with transaction(write=True) as database:
            query = "UPDATE ballots SET sealed = 0 WHERE personal_hash = ?"
            database.execute(query, [hashed(personal)])


def own_secrets(poll_id: str, personal_secrets: Sequence[str]) -> list[str]:
    """Those of the secrets that open a ballot of this poll."""
    with transaction() as database:
        rows = ballots.in_poll(database, by_link(database, poll_id))
    known = {row["personal_hash"] for row in rows}
    return [personal for personal in personal_secrets if hashed(personal) in known]


def ballot(poll_id: str, personal: str) -> Ballot:
    with transaction() as database:
        poll = by_link(database, poll_id)
        return ballot_from(ballots.held(database, poll, personal), poll)


def see_round(poll_id: str, personal: str, number: int) -> None:
    """She has been shown that round. Her earlier ratings count on, but she is not done in it."""
    with transaction(write=True) as database:
        poll = by_link(database, poll_id)
        if number == poll.round:
            _see_round(database, poll, ballots.held(database, poll, personal))


def _see_round(database: sqlite3.Connection, poll: Poll, row: sqlite3.Row) -> None:
    if not ballots.has_seen_round(row, poll):
        ballots.set_known_terms(database, row, ballot_from(row, poll).knew.in_round_of(poll))


def rate_together(batch: Sequence[Taps]) -> list[Poll | InputError]:
    """Many voters' taps for one wait on the disk. Each gets her poll, or why she was refused."""
    answers: list[Poll | InputError] = []
    with transaction(write=True) as database:
        poll_by_id = cache(lambda poll_id: still_open(by_link(database, poll_id)))
        for poll_id, personal, changes in batch:
            try:
                _rate(database, poll_by_id(poll_id), personal, changes)
                answers.append(poll_by_id(poll_id))
            except InputError as refusal:
                answers.append(refusal)
    return answers


def _rate(
    database: sqlite3.Connection, poll: Poll, personal: str, changes: Mapping[int, object]
) -> None:
    row = ballots.held(database, poll, personal)
    ballots.check_ratings(poll, changes)
    if changes:
        merged = {**ballots.shown_ratings(row, poll), **changes}
        ratings = {option: rating for option, rating in merged.items() if rating is not None}
        ballots.change(database, row, ratings=json.dumps(ratings), sealed=False)


def finish(poll_id: str, personal: str, revision: int) -> None:
    """Tell the organiser that she is done with that revision. Her ratings count in any case."""
    with transaction(write=True) as database:
        poll = still_open(by_link(database, poll_id))
        row = ballots.held(database, poll, personal)
        if not ballots.counts(ratings_of(row), poll):
            raise InputError(Message("You have not rated anything yet."))
        if revision == poll.revision:
            _see_round(database, poll, row)
            ballots.change(database, row, seen_options=offer_json(poll))
        ballots.change(database, row, finished=True)


def acknowledge_terms(poll_id: str, personal: str, revision: int) -> None:
    """She has read the terms of that revision."""
    with transaction(write=True) as database:
        poll = by_link(database, poll_id)
        if revision == poll.revision:
            ballots.set_known_terms(database, ballots.held(database, poll, personal), poll)
