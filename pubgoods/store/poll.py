"""A poll as plain data, and the checks that reading or changing one goes through."""

import sqlite3
from dataclasses import dataclass, replace

from pubgoods.model import InputError, Profile
from pubgoods.model.instance import build_instance, whole_number
from pubgoods.model.numbers import plain
from pubgoods.model.profile import checked_budget
from pubgoods.rules import RULES
from pubgoods.store.database import WrongLink
from pubgoods.store.guards import (
    MAX_OPTION,
    MAX_OPTIONS,
    MAX_TITLE,
    checked_text,
    hashed,
    name_key,
)

TOPS = (5, 10, 1)
STATES = ("open", "promised", "withdrawn")


@dataclass(frozen=True)
class Option:
    name: str
    cost: float | None = None
    state: str = "open"
    id: int = 0  # ratings refer to this, so a new name does them no harm


@dataclass(frozen=True)
class Poll:
    title: str
    options: tuple[Option, ...]
    top: int = 5
    k: int | None = None
    budget: float | None = None
    rule: str = "mnw"
    suggestions: bool = False
    anonymous: bool = False
    id: str = ""
    closed: bool = False

    @property
    def on_ballot(self) -> tuple[Option, ...]:
        return tuple(option for option in self.options if option.state != "withdrawn")

    def profile(self, names: list[str], ballots: list[dict[int, int]]) -> Profile:
        options = self.on_ballot
        return Profile(
            [[ratings.get(option.id) for option in options] for ratings in ballots],
            names,
            [option.name for option in options],
            None if self.budget is None else [option.cost for option in options],
            budget=self.budget,
            include=[option.name for option in options if option.state == "promised"],
        )


def checked(poll: Poll) -> Poll:
    """The poll with its text tidied, if it is within the limits and can be solved."""
    if poll.top not in TOPS or poll.rule not in RULES:
        raise InputError("Choose one of the scales and rules on offer.")
    if len(poll.options) > MAX_OPTIONS:
        raise InputError(f"A poll can have at most {MAX_OPTIONS} options.")
    options: dict[str, Option] = {}
    for place, option in enumerate(poll.options, start=1):
        name = checked_text(option.name, f"The name of option {place}", MAX_OPTION)
        if name_key(name) in options:
            raise InputError(f"There is already an option called “{name}”.")
        if option.state not in STATES:
            raise InputError(f"“{name}” must be open, promised or withdrawn.")
        cost = None if poll.budget is None else option.cost
        options[name_key(name)] = replace(option, name=name, cost=cost, id=option.id or place)
    poll = replace(
        poll,
        title=checked_text(poll.title, "The title", MAX_TITLE),
        options=tuple(options.values()),
        k=None if poll.k is None else whole_number(poll.k, "The number to pick"),
        budget=None if poll.budget is None else checked_budget(poll.budget)[0],
    )
    if not poll.on_ballot:
        raise InputError("A poll needs at least one option.")
    if poll.k is not None and not 1 <= poll.k <= MAX_OPTIONS:
        raise InputError(f"The number to pick must be from 1 to {MAX_OPTIONS}.")
    build_instance(poll.profile(["anyone"], [{}]), poll.k, poll.budget)
    return poll


def by_link(database: sqlite3.Connection, poll_id: str) -> Poll:
    row = database.execute("SELECT * FROM polls WHERE id = ?", [_ascii(poll_id)]).fetchone()
    if row is None:
        raise WrongLink("This link opens no poll. It was deleted, or not all of it was copied.")
    rows = database.execute("SELECT * FROM options WHERE poll = ? ORDER BY id", [poll_id])
    options = (Option(o["name"], _number(o["cost"]), o["state"], o["id"]) for o in rows)
    return Poll(
        title=row["title"],
        options=tuple(options),
        top=row["top"],
        k=row["k"],
        budget=_number(row["budget"]),
        rule=row["rule"],
        suggestions=bool(row["suggestions"]),
        anonymous=bool(row["anonymous"]),
        id=row["id"],
        closed=row["closing"] is not None,
    )


def by_organiser(database: sqlite3.Connection, secret: str) -> Poll:
    query = "SELECT id FROM polls WHERE organiser_hash = ?"
    row = database.execute(query, [hashed(secret)]).fetchone()
    return by_link(database, row["id"] if row else "")


def still_open(poll: Poll) -> Poll:
    if poll.closed:
        raise InputError("The poll is closed, so nothing in it can change.")
    return poll


def write_options(database: sqlite3.Connection, poll: Poll) -> None:
    database.executemany(
        "INSERT OR REPLACE INTO options VALUES (?, ?, ?, ?, ?)",
        [(poll.id, o.id, o.name, o.cost, o.state) for o in checked(poll).options],
    )


def _number(number: float | None) -> float | None:
    return None if number is None else plain(number)


def _ascii(text: str) -> str:
    return text if text.isascii() else ""
