"""A poll's ballots as a profile, and the result that was stored when it closed."""

import json
import sqlite3
from dataclasses import dataclass

from pubgoods.model import InputError, Profile, Result
from pubgoods.model.result import result_from_dict
from pubgoods.store.poll import Poll


@dataclass(frozen=True)
class Outcome:
    profile: Profile
    result: Result
    plain_vote: Result


def ratings_of(row: sqlite3.Row) -> dict[int, int]:
    return {int(option): rating for option, rating in json.loads(row["ratings"]).items()}


def tally(database: sqlite3.Connection, poll: Poll) -> tuple[Profile, dict[str, str]]:
    """The ballots that rate something, and each one's name in the profile, by ballot id.

    In an anonymous poll the ratings alone decide the order and so the labels.
    """
    options = [option.id for option in poll.on_ballot]
    query = "SELECT id, name, ratings FROM ballots WHERE poll = ? ORDER BY name_key"
    ballots = [(row, ratings_of(row)) for row in database.execute(query, [poll.id])]
    ballots = [(row, ratings) for row, ratings in ballots if not ratings.keys().isdisjoint(options)]
    if not ballots:
        raise InputError("Nobody has rated anything yet.")
    if poll.anonymous:
        ballots.sort(key=lambda ballot: [-ballot[1].get(option, -1) for option in options])
    labels = {
        row["id"]: f"Voter {place}" if poll.anonymous else row["name"]
        for place, (row, _) in enumerate(ballots, start=1)
    }
    return poll.profile(list(labels.values()), [ratings for _, ratings in ballots]), labels


def stored(database: sqlite3.Connection, poll: Poll) -> tuple[Outcome | None, dict[str, str]]:
    """The outcome of a closed poll, once it is worked out, and the labels of its ballots."""
    (text,) = database.execute("SELECT outcome FROM polls WHERE id = ?", [poll.id]).fetchone()
    if text is None:
        return None, {}
    profile, labels = tally(database, poll)
    results = json.loads(text)
    result, plain_vote = (result_from_dict(results[key]) for key in ("result", "plain_vote"))
    return Outcome(profile, result, plain_vote), labels
