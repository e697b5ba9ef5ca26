"""A poll's rounds. Its history knows people by their ballots' ids, so no new name can lose it."""

import json
import sqlite3
from collections.abc import Collection
from dataclasses import replace

from pubgoods.model.history import NO_HISTORY, History, PickedOption, Round
from pubgoods.settings import Settings
from pubgoods.store.ballots import in_poll, keep_round_seen, ratings_of
from pubgoods.store.database import transaction
from pubgoods.store.guards import new_secret
from pubgoods.store.poll import Poll, by_organiser, opened_again, still_at, still_open, write


def history(secret: str) -> History:
    with transaction() as database:
        return history_of(database, by_organiser(database, secret))


def set_away(secret: str, ballot_id: str, is_away: bool) -> None:
    with transaction(write=True) as database:
        poll = still_open(by_organiser(database, secret))
        settings = _settings(database, poll)
        others = [each for each in settings.history.away if each != ballot_id]
        keep_history(database, poll, settings.with_away(others + [ballot_id] * is_away).history)


def record(secret: str, counted: Poll, latest: Round, again: bool) -> None:
    """End the round of `counted` and open the next. If it has ended already, nothing happens."""
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        if poll.round > counted.round:
            return
        still_at(counted.revision, poll)
        picked = {o.id: o.name for o in poll.on_ballot if o.name in latest.picks}
        used = () if again else tuple(PickedOption(name, id_) for id_, name in picked.items())
        after = _settings(database, poll).after_round(replace(latest, used=used), again)
        poll = _with_state(poll, picked, "open" if again else "used")
        keep_round_seen(database, poll, poll.round, poll.round)
        _open_round(database, poll, after, poll.round + 1)


def undo(secret: str, from_round: int, ended: Poll | None = None) -> None:
    """Back to the round before, which is open again.

    Given that round as it `ended`, it is closed, with its settled tie and its promises.
    """
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        settings = _settings(database, poll)
        if poll.round != from_round or not settings.history.rounds:
            return
        removed = {option.place for option in settings.history.rounds[-1].used}
        back = {o.id for o in poll.options if o.id in removed and o.state == "used"}
        poll, before = _with_state(poll, back, "open"), settings.before_last_round()
        if ended:
            promised = {option.id for option in ended.options if option.state == "promised"}
            poll = _with_state(poll, promised, "promised")
            before = replace(before, tie=ended.settings.tie)
        keep_round_seen(database, poll, from_round - 1, from_round - 1)
        _open_round(database, poll, before, from_round - 1)
        if ended:
            database.execute("UPDATE polls SET closing = ? WHERE id = ?", [new_secret(), poll.id])


def forget(secret: str) -> None:
    with transaction(write=True) as database:
        poll = by_organiser(database, secret)
        keep_round_seen(database, poll, poll.round, 1)
        _open_round(database, poll, _settings(database, poll).without_rounds(), 1)


def history_of(database: sqlite3.Connection, poll: Poll) -> History:
    (text,) = database.execute("SELECT past FROM polls WHERE id = ?", [poll.id]).fetchone()
    stored = History.from_dict(json.loads(text))
    if not stored.lacks_waits:
        return stored
    names = {option.id: option.name for option in poll.options}
    ratings = {
        row["id"]: {names[option]: rating for option, rating in ratings_of(row).items()}
        for row in in_poll(database, poll)
    }
    return stored.with_waits(None if poll.settings.by_budget else poll.settings.k, ratings)


def keep_history(database: sqlite3.Connection, poll: Poll, kept: History) -> None:
    query = "UPDATE polls SET past = ? WHERE id = ?"
    database.execute(query, [json.dumps(kept.to_dict()), poll.id])


def _settings(database: sqlite3.Connection, poll: Poll) -> Settings:
    """With the history, which has a column of its own so that a tap need not read it."""
    return replace(poll.settings, history=history_of(database, poll))


def _with_state(poll: Poll, ids: Collection[int], state: str) -> Poll:
    options = (replace(o, state=state) if o.id in ids else o for o in poll.options)
    return replace(poll, options=tuple(options))


def _open_round(database: sqlite3.Connection, poll: Poll, settings: Settings, number: int) -> None:
    keep_history(database, poll, settings.history)
    poll = replace(poll, round=number, settings=replace(settings, history=NO_HISTORY))
    write(database, replace(opened_again(database, poll), deadline=None))
