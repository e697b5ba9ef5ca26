"""What the holder of a poll's organiser secret can do."""

import json
from dataclasses import dataclass, replace

from pubgoods.model import InputError, Profile
from pubgoods.solving import DEFAULT_TIME_LIMIT, solve
from pubgoods.store.database import transaction
from pubgoods.store.guards import count_creation, hashed, new_secret
from pubgoods.store.outcome import Outcome, ratings_of, stored, tally
from pubgoods.store.poll import Option, Poll, by_organiser, checked, still_open, write_options


@dataclass(frozen=True)
class Voter:
    id: str
    name: str
    started: bool
    finished: bool


def create(draft: Poll, visitor: str) -> str:
    """Store a new poll and return its organiser secret."""
    poll, secret = replace(checked(draft), id=new_secret()), new_secret()
    settings = (
        poll.title,
        poll.top,
        poll.k,
        poll.budget,
        poll.rule,
        poll.suggestions,
        poll.anonymous,
    )
    with transaction(write=True) as database:
        count_creation(database, "polls", visitor)
        database.execute(
            "INSERT INTO polls VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, NULL, NULL)",
            [poll.id, hashed(secret), *settings],
        )
        write_options(database, poll)
    return secret


def poll(secret: str) -> Poll:
    with transaction() as database:
        return by_organiser(database, secret)


def voters(secret: str) -> list[Voter]:
    """Who has answered, by name. Even a count of her ratings could single out her ballot."""
    with transaction() as database:
        query = "SELECT * FROM ballots WHERE poll = ? ORDER BY name_key"
        rows = database.execute(query, [by_organiser(database, secret).id])
        return [Voter(r["id"], r["name"], bool(ratings_of(r)), bool(r["finished"])) for r in rows]


def ballots(secret: str) -> Profile:
    with transaction() as database:
        poll = by_organiser(database, secret)
        if poll.anonymous and not poll.closed:  # each new ballot would belong to the newest name
            raise InputError("The ballots of an anonymous poll can be seen once it is closed.")
        return tally(database, poll)[0]


def outcome(secret: str) -> Outcome | None:
    with transaction() as database:
        return stored(database, by_organiser(database, secret))[0]


def put_option(secret: str, option: Option) -> None:
    """Add an option or, if it has an id, replace that one."""
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        options = [option if old.id == option.id else old for old in poll.options]
        if option not in options:
            options.append(replace(option, id=0))
        write_options(database, replace(poll, options=tuple(options)))


def remove_ballot(secret: str, ballot_id: str) -> None:
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        query = "DELETE FROM ballots WHERE poll = ? AND id = ?"
        _check_found(database.execute(query, [poll.id, ballot_id]).rowcount)


def new_personal_link(secret: str, ballot_id: str) -> str:
    """A new personal secret in place of the old.

    It passes through the organiser's hands, so in an anonymous poll it shows no earlier ratings.
    """
    personal = new_secret()
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        changed = database.execute(
            "UPDATE ballots SET personal_hash = ?, sealed = ? WHERE poll = ? AND id = ?",
            [hashed(personal), poll.anonymous, poll.id, ballot_id],
        )
        _check_found(changed.rowcount)
    return personal


def close(secret: str, time_limit: float = DEFAULT_TIME_LIMIT) -> None:
    """Stop the voting, then solve and store the result. A second call finishes a cut-off first."""
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        profile, _ = tally(database, poll)
        query = "UPDATE polls SET closing = ? WHERE id = ? AND closing IS NULL"
        database.execute(query, [new_secret(), poll.id])
        query = "SELECT closing, outcome FROM polls WHERE id = ?"
        closing, done = database.execute(query, [poll.id]).fetchone()
    if done:
        return
    results = {
        "result": solve(profile, poll.k, poll.rule, time_limit=time_limit).to_dict(),
        "plain_vote": solve(profile, poll.k, "total", time_limit=time_limit / 4).to_dict(),
    }
    with transaction(write=True) as database:
        database.execute(
            "UPDATE polls SET outcome = ? WHERE id = ? AND closing = ? AND outcome IS NULL",
            [json.dumps(results), poll.id, closing],
        )


def reopen(secret: str) -> None:
    with transaction(write=True) as database:
        query = "UPDATE polls SET closing = NULL, outcome = NULL WHERE id = ?"
        database.execute(query, [by_organiser(database, secret).id])


def delete(secret: str) -> None:
    with transaction(write=True) as database:
        database.execute("DELETE FROM polls WHERE id = ?", [by_organiser(database, secret).id])


def _check_found(rows: int) -> None:
    if not rows:
        raise InputError("That ballot is no longer in this poll.")
