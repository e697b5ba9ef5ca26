"""An option that a voter suggests, and her second thoughts on it."""

import sqlite3
from dataclasses import replace

from pubgoods.model import InputError
from pubgoods.model.errors import Message
from pubgoods.store import ballots
from pubgoods.store.ballots import ratings_of
from pubgoods.store.checks import checked
from pubgoods.store.database import transaction
from pubgoods.store.guards import MAX_OPTION, checked_text
from pubgoods.store.poll import Option, Poll, by_link, still_open, write


def suggest(poll_id: str, personal: str, name: str, cost: float | None = None) -> None:
    """Add an option, unless she has suggested that very one already."""
    name = checked_text(name, Message("Your suggestion"), MAX_OPTION)
    with transaction(write=True) as database:
        poll = still_open(by_link(database, poll_id))
        option = Option(name, cost, suggested_by=ballots.held(database, poll, personal)["id"])
        if any(replace(known, id=0) == option for known in poll.on_ballot):
            return
        if not poll.suggestions:
            raise InputError(Message("This poll does not take suggestions."))
        write(database, checked(replace(poll, options=(*poll.options, option))))


def mend(poll_id: str, personal: str, option_id: int, name: str, cost: float | None) -> None:
    """Only until someone else rates it: their rating would pass to what they never saw."""
    name = checked_text(name, Message("Your suggestion"), MAX_OPTION)
    with transaction(write=True) as database:
        poll = still_open(by_link(database, poll_id))
        option = _suggested(database, poll, personal, option_id)
        mended = replace(option, name=name, cost=cost if poll.settings.by_budget else option.cost)
        if mended == option:
            return
        if not poll.suggestions or option.state != "open":
            raise InputError(
                Message("Only the organiser can change “{name}” now.", name=option.name)
            )
        rows = ballots.in_poll(database, poll)
        if any(option.id in ratings_of(row) for row in rows if row["id"] != option.suggested_by):
            raise InputError(
                Message(
                    "Someone else has rated “{name}”, so only the organiser can change it.",
                    name=option.name,
                )
            )
        write(database, checked(poll.with_option(mended)))


def withdraw(poll_id: str, personal: str, option_id: int) -> None:
    """Its ratings are kept, in case the organiser puts it back."""
    with transaction(write=True) as database:
        poll = still_open(by_link(database, poll_id))
        option = _suggested(database, poll, personal, option_id)
        if option.state == "promised":
            raise InputError(
                Message("Only the organiser can change “{name}” now.", name=option.name)
            )
        if option.state == "open":
            write(database, checked(poll.with_option(replace(option, state="withdrawn"))))


def _suggested(database: sqlite3.Connection, poll: Poll, personal: str, option_id: int) -> Option:
    ballot_id = ballots.held(database, poll, personal)["id"]
    for option in poll.options:
        if (option.id, option.suggested_by) == (option_id, ballot_id):
            return option
    raise InputError(Message("You can change only an option that you suggested."))
