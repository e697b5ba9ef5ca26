"""A poll's ballots as a profile, and the result that is kept once it has closed.

The store solves nothing. `pubgoods.web.closing` takes a `Count`, solves it and records the result.
"""

import json
import sqlite3
from dataclasses import dataclass, replace

from pubgoods.model import InputError, Profile, Result
from pubgoods.model.errors import Message
from pubgoods.model.result import result_from_dict
from pubgoods.settings import Settings
from pubgoods.store.ballots import counts, in_poll, ratings_of
from pubgoods.store.database import transaction
from pubgoods.store.guards import new_secret
from pubgoods.store.poll import Poll, by_link
from pubgoods.store.rounds import history_of


@dataclass(frozen=True)
class Count:
    """The ballots of a closed poll."""

    poll: Poll
    settings: Settings  # the poll's, with its past
    profile: Profile
    labels: dict[str, str]  # each counted ballot's name in the profile, by its id
    result: Result | None  # None until it is recorded


def count(poll_id: str) -> Count | None:
    """None while the poll is open."""
    with transaction() as database:
        poll = by_link(database, poll_id)
        if not poll.closed:
            return None
        (text,) = database.execute("SELECT outcome FROM polls WHERE id = ?", [poll.id]).fetchone()
        result = text and result_from_dict(json.loads(text)["result"])
        profile, labels = tally(database, poll)
        settings = replace(poll.settings, history=history_of(database, poll).renamed(labels))
        return Count(poll, settings, profile, labels, result)


def record(counted: Count, result: Result) -> None:
    """Keep the result, unless there is one already or the poll has changed since the count."""
    with transaction(write=True) as database:
        database.execute(
            "UPDATE polls SET outcome = ?, closing = coalesce(closing, ?)"
            " WHERE id = ? AND revision = ? AND outcome IS NULL",
            [outcome_json(result), new_secret(), counted.poll.id, counted.poll.revision],
        )


def outcome_json(result: Result) -> str:
    return json.dumps({"result": result.to_dict()})


def tally(database: sqlite3.Connection, poll: Poll) -> tuple[Profile, dict[str, str]]:
    """The ballots that rate something, and each one's name in the profile, by ballot id.

    In an anonymous poll the ratings alone decide the order and so the labels.
    """
    options = [option.id for option in poll.on_ballot]
    ballots = [(row, ratings_of(row)) for row in in_poll(database, poll)]
    ballots = [(row, ratings) for row, ratings in ballots if counts(ratings, poll)]
    if not ballots:
        raise InputError(Message("Nobody has rated anything that is on offer."))
    if poll.anonymous:
        ballots.sort(key=lambda ballot: [-ballot[1].get(option, -1) for option in options])
    labels = {
        row["id"]: f"Voter {place}" if poll.anonymous else row["name"]
        for place, (row, _) in enumerate(ballots, start=1)
    }
    return poll.profile(list(labels.values()), [ratings for _, ratings in ballots]), labels
