"""What the holder of a poll's organiser secret can do to the poll. `members` has its people."""

import sqlite3
from collections.abc import Iterable, Mapping
from dataclasses import replace

from pubgoods.model import InputError, Profile, Result
from pubgoods.model.past import NO_PAST
from pubgoods.model.tags import Labels, Limit
from pubgoods.store.ballots import named
from pubgoods.store.checks import checked
from pubgoods.store.database import transaction
from pubgoods.store.guards import count_creation, hashed, new_secret, one_line
from pubgoods.store.members import list_members
from pubgoods.store.outcome import outcome_json, tally
from pubgoods.store.poll import (
    Option,
    Poll,
    Ratings,
    by_organiser,
    opened_again,
    options_json,
    still_open,
    terms_json,
    write,
)
from pubgoods.store.rounds import keep_past, past_of


def create(draft: Poll, visitor: str, members: Iterable[tuple[str, Ratings]] = ()) -> str:
    """Store a new poll and return its organiser secret. Its options get the ids 1, 2, 3…

    A past in its settings passes to the members who have the same names.
    """
    past = draft.settings.past
    draft = replace(
        draft, settings=replace(draft.settings, past=NO_PAST), round=len(past.rounds) + 1
    )
    _check_deadline(draft)
    poll, secret = replace(checked(draft), id=new_secret()), new_secret()
    with transaction(write=True) as database:
        count_creation(database, "polls", visitor)
        database.execute(
            "INSERT INTO polls (id, organiser_hash, terms, options) VALUES (?, ?, ?, ?)",
            [poll.id, hashed(secret), terms_json(poll), options_json(poll)],
        )
        list_members(database, poll, members)
        names = {*past.away, *(fare.name for each in past.rounds for fare in each.fares)}
        rows = {name: named(database, poll, one_line(name)) for name in names}
        ids = {name: row["id"] if row else new_secret() for name, row in rows.items()}
        without_used = tuple(replace(each, used=()) for each in past.rounds)
        keep_past(database, poll, replace(past, rounds=without_used).renamed(ids))
    return secret


def poll(secret: str) -> Poll:
    with transaction() as database:
        return by_organiser(database, secret)


def ballots(secret: str) -> Profile:
    with transaction() as database:
        poll = by_organiser(database, secret)
        if poll.anonymous and not poll.closed:  # each new ballot would belong to the newest name
            raise InputError("The ballots of an anonymous poll can be seen once it is closed.")
        past = past_of(database, poll)
        if poll.anonymous and (past.away or any(each.away for each in past.rounds)):
            raise InputError("Someone has been away, so the ballots would show which is theirs.")
        return tally(database, poll)[0]


def change_terms(secret: str, wanted: Poll, costs: Mapping[int, float | None] = {}) -> None:
    """Take over the terms of `wanted`, with the costs, by option id, that a new budget needs."""
    _check_deadline(wanted)
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        if poll.anonymous and not wanted.anonymous:
            raise InputError("Voters were promised an anonymous poll, so it stays anonymous.")
        if wanted.top != poll.top and _has_ratings(database, poll):
            raise InputError("The scale cannot change, because some people have rated on it.")
        options = tuple(replace(o, cost=costs.get(o.id, o.cost)) for o in poll.options)
        write(database, checked(replace(poll.with_terms_of(wanted), options=options)))


def put_option(secret: str, option: Option) -> None:
    """Add an option or, if it has an id, replace that one."""
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        options = [option if old.id == option.id else old for old in poll.options]
        if option not in options:
            options.append(replace(option, id=0))
        names = {old.name: one_line(option.name) for old in poll.options if old.id == option.id}
        limits = tuple(limit.renamed(names) for limit in poll.settings.limits)
        poll = replace(poll, settings=replace(poll.settings, limits=limits))
        write(database, checked(replace(poll, options=tuple(options))))


def set_limits(secret: str, limits: tuple[Limit, ...], labels: Mapping[str, Labels]) -> None:
    """With the options' tags, by name."""
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        options = tuple(replace(o, tags=labels.get(o.name, o.tags)) for o in poll.options)
        write(
            database,
            checked(replace(poll, options=options, settings=replace(poll.settings, limits=limits))),
        )


def close(secret: str) -> None:
    """Stop the voting. The result is worked out when it is first asked for."""
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        if not poll.closed:
            tally(database, poll)
            database.execute("UPDATE polls SET closing = ? WHERE id = ?", [new_secret(), poll.id])
            write(database, poll)


def settle_tie(secret: str, revision: int, result: Result, by: str) -> None:
    """Put an equally good result in the place of the one that this revision of the poll had."""
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        if poll.revision != revision or not poll.closed:
            raise InputError("The poll was changed in another tab. Look at it again first.")
        write(
            database, replace(poll, settings=replace(poll.settings, tie=result.selected, tie_by=by))
        )
        query = "UPDATE polls SET outcome = ? WHERE id = ?"
        database.execute(query, [outcome_json(result), poll.id])


def reopen(secret: str) -> None:
    """A deadline that has passed is dropped."""
    with transaction(write=True) as database:
        write(database, opened_again(database, by_organiser(database, secret)))


def delete(secret: str) -> None:
    with transaction(write=True) as database:
        database.execute("DELETE FROM polls WHERE id = ?", [by_organiser(database, secret).id])


def _check_deadline(poll: Poll) -> None:
    if poll.overdue:
        raise InputError("The deadline has already passed. Choose a later one, or none.")


def _has_ratings(database: sqlite3.Connection, poll: Poll) -> bool:
    query = "SELECT 1 FROM ballots WHERE poll = ? AND ratings != '{}'"
    return database.execute(query, [poll.id]).fetchone() is not None
