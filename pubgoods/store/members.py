"""What the holder of a poll's organiser secret can know of its people, and do for them."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.store import ballots
from pubgoods.store.ballots import ratings_of
from pubgoods.store.database import transaction
from pubgoods.store.guards import MAX_NAME, checked_text, hashed, name_key, new_secret
from pubgoods.store.merging import changed_fields
from pubgoods.store.poll import Option, Poll, Ratings, by_organiser, still_open, write


@dataclass(frozen=True)
class Member:
    """Even a count of her ratings could single out her ballot in an anonymous poll."""

    id: str
    name: str
    came: bool  # she has a personal link
    started: bool
    finished: bool  # she said so, in the last round that she saw
    seen: bool  # she has opened this round
    claim: str  # not empty while another phone asks for her ballot

    @property
    def done(self) -> bool:
        """In this round. Her ratings count whether or not she is."""
        return self.seen and self.started and self.finished


@dataclass(frozen=True)
class Behind:
    """Those who were done before some options were added, and have not rated them all."""

    options: tuple[Option, ...]
    people: int
    names: tuple[str, ...]  # none in an anonymous poll, where a blank could give a ballot away


def everyone(secret: str) -> list[Member]:
    with transaction() as database:
        poll = by_organiser(database, secret)
        return [_member(row, poll) for row in ballots.in_poll(database, poll)]


def _member(row: sqlite3.Row, poll: Poll) -> Member:
    return Member(
        id=row["id"],
        name=row["name"],
        came=bool(row["personal_hash"]),
        started=bool(ratings_of(row)),
        finished=bool(row["finished"]),
        seen=ballots.has_seen_round(row, poll),
        claim=ballots.claim_of(row),
    )


def behind(secret: str) -> Behind:
    with transaction() as database:
        poll = by_organiser(database, secret)
        done = [row for row in ballots.in_poll(database, poll) if _was_done(row, poll)]
    missed = {row["name"]: ballots.unseen(row, poll, ratings_of(row)) for row in done}
    names = tuple(name for name, options in missed.items() if options)
    ids = {option.id for options in missed.values() for option in options}
    options = tuple(option for option in poll.options if option.id in ids)
    return Behind(options, len(names), () if poll.anonymous else names)


def _was_done(row: sqlite3.Row, poll: Poll) -> bool:
    """She said so, or the organiser brought her ratings."""
    member = _member(row, poll)
    return member.done or (member.started and not member.came)


def add(secret: str, names: Iterable[str]) -> None:
    """List people who are expected, all or none."""
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        list_members(database, poll, ((name, {}) for name in names))
        write(database, poll)


def list_members(
    database: sqlite3.Connection, poll: Poll, members: Iterable[tuple[str, Ratings]]
) -> None:
    for place, (name, ratings) in enumerate(members, start=1):
        name = _free_name(database, poll, name, Message("Name {place}", place=place))
        ballots.add(database, poll, name, ratings)


def rename(secret: str, ballot_id: str, name: str, seen: str) -> None:
    """Refused if she has been given yet another name since hers was `seen`."""
    with _changing(secret, ballot_id) as (database, poll, row):
        if changed_fields({"name": seen}, {"name": name}, {"name": row["name"]}):
            name = _free_name(database, still_open(poll), name, Message("The name"), ballot_id)
            ballots.change(database, row, name=name, name_key=name_key(name))


def remove(secret: str, ballot_id: str) -> None:
    with _changing(secret, ballot_id) as (database, poll, _):
        still_open(poll)
        database.execute("DELETE FROM ballots WHERE id = ?", [ballot_id])


def new_personal_link(secret: str, ballot_id: str) -> str:
    """A new personal secret in place of the old.

    It passes through the organiser's hands, so in an anonymous poll it shows no earlier ratings.
    """
    with _changing(secret, ballot_id) as (database, _, row):
        ballots.give(database, row, hashed(personal := new_secret()), sealing=True)
    return personal


def let_in(secret: str, ballot_id: str, claim: str) -> None:
    """Move a ballot to the phone that asked. It may be the organiser's own, hence the seal."""
    with _changing(secret, ballot_id) as (database, poll, row):
        if not claim or ballots.claim_of(row) != claim:
            raise InputError(
                Message(
                    "The request to rate as “{name}” has changed. Look again.", name=row["name"]
                )
            )
        ballots.note_seen(database, row, claim="")
        ballots.give(database, row, bytes.fromhex(claim), sealing=poll.anonymous)


def turn_away(secret: str, ballot_id: str) -> None:
    with _changing(secret, ballot_id) as (database, _, row):
        ballots.note_seen(database, row, claim="")


def free(secret: str, ballot_id: str) -> None:
    """Put a name that was taken and never used back on the list."""
    with _changing(secret, ballot_id) as (database, poll, row):
        still_open(poll)
        if ratings_of(row):
            raise InputError(
                Message(
                    "“{name}” has ratings, which the next to take it would get.", name=row["name"]
                )
            )
        ballots.note_seen(database, row, claim="")
        ballots.change(database, row, personal_hash=None, finished=False)


@contextmanager
def _changing(
    secret: str, ballot_id: str
) -> Iterator[tuple[sqlite3.Connection, Poll, sqlite3.Row]]:
    """One ballot of her poll, in a write that makes open pages look again."""
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        query = "SELECT * FROM ballots WHERE poll = ? AND id = ?"
        if not (row := database.execute(query, [poll.id, ballot_id]).fetchone()):
            raise InputError(Message("That ballot is no longer in this poll."))
        yield database, poll, row
        write(database, poll)


def _free_name(
    database: sqlite3.Connection, poll: Poll, typed: str, what: str, for_ballot: str = ""
) -> str:
    name = checked_text(typed, what, MAX_NAME)
    holder = ballots.named(database, poll, name)
    if holder and holder["id"] != for_ballot:
        raise InputError(
            Message("There is already someone called “{name}”. Add an initial.", name=name)
        )
    return name
