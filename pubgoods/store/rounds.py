"""A poll's rounds. Its past knows people by their ballots' ids, so no new name can lose it."""

import json
import sqlite3
from collections.abc import Iterable
from dataclasses import asdict, replace

from pubgoods.model import InputError
from pubgoods.model.past import Past, Round, Used
from pubgoods.store.database import transaction
from pubgoods.store.poll import Option, Poll, by_organiser, opened_again, still_open, write


def past(secret: str) -> Past:
    with transaction() as database:
        return past_of(database, by_organiser(database, secret))


def set_away(secret: str, ballot_ids: Iterable[str]) -> None:
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        keep_past(database, poll, replace(past_of(database, poll), away=tuple(ballot_ids)))


def record(secret: str, counted: Poll, latest: Round, again: bool) -> None:
    """End the round of `counted` and open the next. If it has ended already, nothing happens."""
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        if poll.round > counted.round:
            return
        if poll.revision != counted.revision:
            raise InputError("The poll was changed in another tab. Look at it again first.")
        picked = [option for option in poll.on_ballot if option.name in latest.picks]
        used = () if again else tuple(Used(option.name, option.id) for option in picked)
        after = past_of(database, poll).after(replace(latest, used=used), again)
        state = "open" if again else "used"
        options = (replace(o, state=state) if o in picked else o for o in poll.options)
        _turn(database, poll, after, options, poll.round + 1)


def undo(secret: str, from_round: int) -> None:
    """Back to the round before, which is open again."""
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        before = past_of(database, poll)
        if poll.round == from_round and before.rounds:
            back = {(used.place, "used") for used in before.rounds[-1].used}
            options = (
                replace(o, state="open") if (o.id, o.state) in back else o for o in poll.options
            )
            _turn(database, poll, before.undone(), options, poll.round - 1)


def forget(secret: str) -> None:
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        _turn(database, poll, replace(past_of(database, poll), rounds=()), poll.options, 1)


def past_of(database: sqlite3.Connection, poll: Poll) -> Past:
    (text,) = database.execute("SELECT past FROM polls WHERE id = ?", [poll.id]).fetchone()
    return Past.from_dict(json.loads(text))


def keep_past(database: sqlite3.Connection, poll: Poll, kept: Past) -> None:
    database.execute("UPDATE polls SET past = ? WHERE id = ?", [json.dumps(asdict(kept)), poll.id])


def _turn(
    database: sqlite3.Connection, poll: Poll, kept: Past, options: Iterable[Option], number: int
) -> None:
    keep_past(database, poll, kept)
    poll = replace(
        poll, options=tuple(options), round=number, settings=replace(poll.settings, tie=())
    )
    write(database, replace(opened_again(database, poll), deadline=None))
