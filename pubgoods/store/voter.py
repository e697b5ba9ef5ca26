"""What the holder of a poll's shared link, or of a personal secret, can do."""

import json
import sqlite3
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import count
from typing import NamedTuple

from pubgoods.model import InputError
from pubgoods.store import ballots
from pubgoods.store.ballots import Ballot, ballot_from, offer_json, ratings_of
from pubgoods.store.checks import checked
from pubgoods.store.database import transaction
from pubgoods.store.guards import MAX_NAME, MAX_OPTION, checked_text, hashed, new_secret
from pubgoods.store.poll import Option, Poll, by_link, still_open, write

_GUEST = "Guest {}"


class NameTaken(InputError):
    """Another browser holds the ballot of that name."""


class Taps(NamedTuple):
    poll_id: str
    personal: str
    changes: Mapping[int, object]  # by option id; None takes a rating back


def poll(poll_id: str) -> Poll:
    with transaction() as database:
        return by_link(database, poll_id)


def turnout(poll_id: str) -> int:
    """How many have rated something."""
    with transaction() as database:
        query = "SELECT count(*) FROM ballots WHERE poll = ? AND ratings != '{}'"
        return database.execute(query, [by_link(database, poll_id).id]).fetchone()[0]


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
        name = checked_text(name, "Your name", MAX_NAME)
        listed = ballots.named(database, poll, name)
        if listed and listed["personal_hash"]:
            personal = _personal(seed, listed["id"])
            if hashed(personal) == listed["personal_hash"] and personal not in refusing:
                return personal
            still_open(poll)
            raise NameTaken(f"Someone is already rating as “{name}”.")
        still_open(poll)
        if poll.listed_only and not listed:
            raise InputError(f"“{name}” is not on this poll's list. Ask the organiser to add you.")
        ballot_id = listed["id"] if listed else ballots.add(database, poll, name, {})
        personal = _personal(seed, ballot_id)
        database.execute(
            "UPDATE ballots SET personal_hash = ?, sealed = ? AND ratings != '{}',"
            " seen_options = CASE ratings WHEN '{}' THEN ? ELSE seen_options END WHERE id = ?",
            [hashed(personal), poll.anonymous, offer_json(poll), ballot_id],
        )
        ballots.set_known_terms(database, ballots.held(database, poll, personal), poll)
    return personal


def claim(poll_id: str, name: str, seed: str) -> None:
    """Ask for the ballot of a taken name. If the organiser agrees, `join` with this seed works."""
    with transaction(write=True) as database:
        row = ballots.named(database, still_open(by_link(database, poll_id)), name)
        if row and row["personal_hash"] not in (None, wanted := hashed(_personal(seed, row["id"]))):
            ballots.set_claim(database, row, wanted.hex())


def has_claimed(poll_id: str, name: str, seed: str) -> bool:
    """Whether this seed's claim still waits for the organiser."""
    with transaction() as database:
        row = ballots.named(database, by_link(database, poll_id), name)
    return row is not None and ballots.claim_of(row) == hashed(_personal(seed, row["id"])).hex()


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
        query = "SELECT personal_hash FROM ballots WHERE poll = ?"
        known = {row[0] for row in database.execute(query, [by_link(database, poll_id).id])}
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


def rate(poll_id: str, personal: str, changes: Mapping[int, object]) -> None:
    """Change some ratings, all or none."""
    (answer,) = rate_together([Taps(poll_id, personal, changes)])
    if isinstance(answer, InputError):
        raise answer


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
        query = "UPDATE ballots SET ratings = ?, sealed = 0 WHERE id = ?"
        database.execute(query, [json.dumps(ratings), row["id"]])


def finish(poll_id: str, personal: str, revision: int) -> None:
    """Tell the organiser that she is done with that revision. Her ratings count in any case."""
    with transaction(write=True) as database:
        poll = still_open(by_link(database, poll_id))
        row = ballots.held(database, poll, personal)
        if not ballots.counts(ratings_of(row), poll):
            raise InputError("You have not rated anything yet.")
        seen = row["seen_options"]
        if revision == poll.revision:
            seen = offer_json(poll)
            _see_round(database, poll, row)
        query = "UPDATE ballots SET finished = 1, seen_options = ? WHERE id = ?"
        database.execute(query, [seen, row["id"]])


def acknowledge_terms(poll_id: str, personal: str, revision: int) -> None:
    """She has read the terms of that revision."""
    with transaction(write=True) as database:
        poll = by_link(database, poll_id)
        if revision == poll.revision:
            ballots.set_known_terms(database, ballots.held(database, poll, personal), poll)


def suggest(poll_id: str, personal: str, name: str, cost: float | None = None) -> None:
    """Add an option, unless she has suggested that very one already."""
    name = checked_text(name, "Your suggestion", MAX_OPTION)
    with transaction(write=True) as database:
        poll = still_open(by_link(database, poll_id))
        option = Option(name, cost, suggested_by=ballots.held(database, poll, personal)["id"])
        if any(replace(known, id=0) == option for known in poll.on_ballot):
            return
        if not poll.suggestions:
            raise InputError("This poll does not take suggestions.")
        write(database, checked(replace(poll, options=(*poll.options, option))))
