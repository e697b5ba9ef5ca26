"""What the holder of a poll's organiser secret can do to the poll. `members` has its people."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from pubgoods.model import InputError, Profile, Result
from pubgoods.model.errors import Message
from pubgoods.model.history import NO_HISTORY
from pubgoods.model.tags import Labels, Limit
from pubgoods.store.ballots import named, turnout
from pubgoods.store.checks import checked
from pubgoods.store.database import transaction
from pubgoods.store.guards import count_creation, hashed, new_secret, one_line
from pubgoods.store.members import list_members
from pubgoods.store.merging import changed_fields
from pubgoods.store.outcome import outcome_json, tally
from pubgoods.store.poll import (
    Option,
    Poll,
    Ratings,
    by_link,
    by_organiser,
    opened_again,
    options_json,
    still_at,
    still_open,
    terms_json,
    write,
)
from pubgoods.store.room import admit
from pubgoods.store.rounds import history_of, keep_history


def create(draft: Poll, visitor: str, members: Iterable[tuple[str, Ratings]] = ()) -> str:
    """Store a new poll and return its organiser secret. Its options get the ids 1, 2, 3…

    A history in its settings passes to the members who have the same names.
    """
    history = draft.settings.history
    draft = draft.with_terms({"history": NO_HISTORY, "round": len(history.rounds) + 1})
    _check_deadline(draft)
    poll, secret = replace(checked(draft), id=new_secret()), new_secret()
    with transaction(write=True) as database:
        count_creation(database, "polls", visitor)
        database.execute(
            "INSERT INTO polls (id, organiser_hash, terms, options) VALUES (?, ?, ?, ?)",
            [poll.id, hashed(secret), terms_json(poll), options_json(poll)],
        )
        list_members(database, poll, members)
        admit(database, poll.id, visitor)
        names = {*history.away, *(score.name for each in history.rounds for score in each.scores)}
        rows = {name: named(database, poll, one_line(name)) for name in names}
        ids = {name: row["id"] if row else new_secret() for name, row in rows.items()}
        without_used = tuple(replace(each, used=()) for each in history.rounds)
        keep_history(database, poll, replace(history, rounds=without_used).renamed(ids))
    return secret


def poll(secret: str) -> Poll:
    with transaction() as database:
        return by_organiser(database, secret)


def own_secret(poll_id: str, secrets: Iterable[str]) -> str | None:
    """The one among these that is this poll's organiser secret."""
    with transaction() as database:
        query = "SELECT organiser_hash FROM polls WHERE id = ?"
        (known,) = database.execute(query, [by_link(database, poll_id).id]).fetchone()
    return next((secret for secret in secrets if hashed(secret) == known), None)


def replace_secret(poll_id: str) -> str:
    """For whoever runs the server. Every voter knows the poll's id, so no page may offer this."""
    secret = new_secret()
    with transaction(write=True) as database:
        query = "UPDATE polls SET organiser_hash = ? WHERE id = ?"
        database.execute(query, [hashed(secret), by_link(database, poll_id).id])
    return secret


def ballots(secret: str) -> Profile:
    with transaction() as database:
        poll = by_organiser(database, secret)
        if poll.anonymous and not poll.closed:  # each new ballot would belong to the newest name
            raise InputError(
                Message("The ballots of an anonymous poll can be seen once it is closed.")
            )
        history = history_of(database, poll)
        if poll.anonymous and (history.away or any(each.away for each in history.rounds)):
            raise InputError(
                Message("Someone has been away, so the ballots would show which is theirs.")
            )
        return tally(database, poll)[0]


def change_terms(
    secret: str, wanted: Poll, costs: Mapping[int, float | None] = {}, seen: Poll | None = None
) -> None:
    """Take over the terms in which `wanted` differs from the poll as it was `seen`.

    `costs` are those, by option id, that a new budget needs.
    """
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        changed = poll.with_terms(changed_fields((seen or poll).terms, wanted.terms, poll.terms))
        _check_deadline(changed)
        if poll.anonymous and not changed.anonymous:
            raise InputError(
                Message("Voters were promised an anonymous poll, so it stays anonymous.")
            )
        if changed.top != poll.top and turnout(database, poll):
            raise InputError(
                Message("The scale cannot change, because some people have rated on it.")
            )
        options = tuple(_priced(option, costs.get(option.id)) for option in poll.options)
        write(database, checked(replace(changed, options=options)))


def _priced(option: Option, cost: float | None) -> Option:
    if cost is not None and option.cost not in (None, cost):
        raise InputError(
            Message(
                "Not saved: “{name}” has just been given a cost of {cost}. Clear yours "
                "here; you can change it under Options.",
                name=option.name,
                cost=option.cost,
            )
        )
    return option if cost is None else replace(option, cost=cost)


def put_option(secret: str, option: Option, seen: Option | None = None) -> None:
    """Add an option or, if it has an id, change that one where it differs from what was `seen`."""
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        if stored := next((each for each in poll.options if each.id == option.id), None):
            changes = changed_fields(vars(seen or stored), vars(option), vars(stored))
            poll = poll.with_option(replace(stored, **changes))
        else:
            poll = replace(poll, options=(*poll.options, replace(option, id=0)))
        write(database, checked(poll))


def set_limits(
    secret: str, limits: tuple[Limit, ...], labels: Mapping[str, Labels], seen: Poll | None = None
) -> None:
    """With the options' tags, by name. Names tie the two, so neither may have changed."""
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        if seen and (seen.options, seen.settings.limits) != (poll.options, poll.settings.limits):
            raise InputError(
                Message("Not saved: the options or limits have just changed. Try again.")
            )
        options = tuple(replace(o, tags=labels.get(o.name, o.tags)) for o in poll.options)
        write(database, checked(replace(poll.with_terms({"limits": limits}), options=options)))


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
        poll = still_at(revision, by_organiser(database, secret))
        write(database, poll.with_terms({"tie": result.selected, "tie_by": by}))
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
        raise InputError(Message("The deadline has already passed. Choose a later one, or none."))
