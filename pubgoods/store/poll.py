"""A poll as plain data, and its row in the data file."""

import json
import sqlite3
import time
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from pubgoods.model import InputError, Profile
from pubgoods.model.errors import Message
from pubgoods.model.history import frozen
from pubgoods.model.tags import Labels, as_fields
from pubgoods.settings import Settings
from pubgoods.store.database import WrongLink, note_opened
from pubgoods.store.guards import hashed, one_line

TOPS = (5, 10, 1)
STATES = ("open", "promised", "withdrawn", "used")
_TERMS = ("top", "suggestions", "anonymous", "deadline", "round", "listed_only", "shuffled")

Ratings = dict[int, int]  # by option id


@dataclass(frozen=True)
class Option:
    name: str
    cost: float | None = None
    state: str = "open"
    id: int = 0  # ratings refer to this, so a new name does them no harm
    note: str = ""
    link: str = ""
    suggested_by: str | None = None  # a ballot's id
    tags: Labels = ()


@dataclass(frozen=True)
class Poll:
    """Its *terms* are the settings and the fields in `_TERMS`."""

    settings: Settings
    options: tuple[Option, ...]
    top: int = 5  # the highest rating; 1 is yes or no
    suggestions: bool = False
    anonymous: bool = False
    deadline: float | None = None  # seconds since 1970
    round: int = 1
    id: str = ""
    closed: bool = False
    revision: int = 0
    listed_only: bool = False  # nobody joins under a name that the organiser has not listed
    shuffled: bool = False  # each ballot has the options in an order of its own

    @property
    def title(self) -> str:
        return self.settings.title

    @property
    def on_ballot(self) -> tuple[Option, ...]:
        return tuple(option for option in self.options if option.state in ("open", "promised"))

    @property
    def overdue(self) -> bool:
        return self.deadline is not None and self.deadline <= time.time()

    def too_dear(self, option: Option) -> bool:
        budget = self.settings.limit["budget"]
        return budget is not None and option.cost is not None and option.cost > budget

    def profile(self, names: list[str], ballots: list[Ratings]) -> Profile:
        options, budget = self.on_ballot, self.settings.limit["budget"]
        return Profile(
            [[ratings.get(option.id) for option in options] for ratings in ballots],
            names,
            [option.name for option in options],
            None if budget is None else [option.cost for option in options],
            budget=budget,
            include=[option.name for option in options if option.state == "promised"],
            **as_fields(option.tags for option in options),
        )

    @property
    def terms(self) -> dict[str, Any]:
        """Those that the organiser sets, with the settings spread out."""
        own = {name: getattr(self, name) for name in _TERMS if name != "round"}
        return vars(self.settings) | own

    def with_option(self, changed: Option) -> "Poll":
        """In place of the option with its id. The limits follow a new name."""
        (old,) = (option for option in self.options if option.id == changed.id)
        names = {old.name: one_line(changed.name)}
        limits = tuple(limit.renamed(names) for limit in self.settings.limits)
        options = tuple(changed if option is old else option for option in self.options)
        return replace(self.with_terms({"limits": limits}), options=options)

    def in_round_of(self, other: "Poll") -> "Poll":
        """A deadline belongs to its round, so neither counts as a change of the terms."""
        if self.round == other.round:
            return self
        return replace(self, round=other.round, deadline=other.deadline)

    def with_terms(self, terms: Mapping[str, Any]) -> "Poll":
        own = {name: value for name, value in terms.items() if name in _TERMS}
        settings = {name: value for name, value in terms.items() if name not in _TERMS}
        return replace(self, settings=replace(self.settings, **settings), **own)


def terms_json(poll: Poll) -> str:
    terms = {name: getattr(poll, name) for name in _TERMS}
    return json.dumps({"settings": poll.settings.to_dict(), **terms})


def terms_from(text: str) -> dict[str, Any]:
    terms = json.loads(text)
    own = {name: terms.get(name, getattr(Poll, name)) for name in _TERMS}
    return own | {"settings": Settings.from_dict(terms["settings"])}


def options_json(poll: Poll) -> str:
    return json.dumps([asdict(option) for option in poll.options])


def by_link(database: sqlite3.Connection, poll_id: str) -> Poll:
    query = "SELECT revision, terms, options, closing FROM polls WHERE id = ?"
    row = database.execute(query, [poll_id if poll_id.isascii() else ""]).fetchone()
    if row is None:
        raise WrongLink(
            Message("This link opens no poll. It was deleted, or not all of it was copied.")
        )
    note_opened(poll_id)
    options = tuple(
        Option(**option | {"tags": frozen(option.get("tags", ()))})
        for option in json.loads(row["options"])
    )
    poll = Poll(options=options, id=poll_id, revision=row["revision"], **terms_from(row["terms"]))
    # No timer closes a poll, so the deadline holds whether or not the server ran when it passed.
    return replace(poll, closed=poll.overdue or row["closing"] is not None)


def by_organiser(database: sqlite3.Connection, secret: str) -> Poll:
    query = "SELECT id FROM polls WHERE organiser_hash = ?"
    row = database.execute(query, [hashed(secret)]).fetchone()
    return by_link(database, row["id"] if row else "")


def still_open(poll: Poll) -> Poll:
    if poll.closed:
        raise InputError(Message("The poll is closed, so nothing in it can change."))
    return poll


def still_at(revision: int, poll: Poll) -> Poll:
    if poll.revision != revision:
        raise InputError(Message("The poll was changed in another tab. Look at it again first."))
    return poll


def opened_again(database: sqlite3.Connection, poll: Poll) -> Poll:
    """Drop the result, and a deadline that has passed. The caller writes the poll."""
    database.execute("UPDATE polls SET closing = NULL, outcome = NULL WHERE id = ?", [poll.id])
    return replace(poll, deadline=None) if poll.overdue else poll


def write(database: sqlite3.Connection, poll: Poll) -> None:
    """Store it as the next revision, which makes open pages look again."""
    database.execute(
        "UPDATE polls SET revision = revision + 1, terms = ?, options = ? WHERE id = ?",
        [terms_json(poll), options_json(poll), poll.id],
    )
