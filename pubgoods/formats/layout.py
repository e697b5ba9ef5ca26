"""What the reader reports: how it took a file, and what it would ask."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from pubgoods.formats.corrections import as_arguments
from pubgoods.formats.ranks import RanksNotice
from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted, listed
from pubgoods.model.profile import blanks_notice

Part = Literal["person", "option", "rating", "cost", "tags", "other", "heading", "ignored"]


class NoticeShownOnSheet(str):
    """A notice that a picture of the sheet makes needless."""


@dataclass(frozen=True)
class Choice:
    """One answer to a query. `changes` are the corrections that give it."""

    label: str
    changes: Mapping[str, Any]
    detail: str = ""
    preview: str = ""  # what it gives, if that was tried


@dataclass(frozen=True)
class Query:
    """What is unclear. Unless it `blocks`, the first choice was taken and a notice says so.

    If it is `open_ended`, none of the choices may be right.
    """

    text: str
    choices: tuple[Choice, ...]
    blocks: bool = True
    open_ended: bool = False

    def advice(self, spelled: Callable[[Mapping[str, Any]], str]) -> list[str]:
        lines = []
        for choice in self.choices:
            detail = "; ".join(choice.detail.splitlines())
            lines.append(
                f"{choice.label}{f' ({detail})' * bool(detail)}: {spelled(choice.changes)}"
            )
        if self.open_ended:
            roles = spelled({"roles": {"COLUMN": "ROLE"}})
            lines.append(
                f"{'Or say' if lines else 'Say'} what each column holds (name, rating, ranking, "
                f"ignore; with one rating a line, person and option): {roles}"
            )
        return lines


@dataclass(frozen=True)
class Answer:
    """A distinct text among the ratings. Unless it is `settled`, `worth` is a proposal or None."""

    text: str
    times: int
    worth: float | None
    settled: bool
    blank: bool = False


@dataclass(frozen=True)
class Picture:
    """Some of a sheet's cells, and the part that each plays.

    A column or row has its letter or number, and its key in `Layout.roles` or "". A form's
    heading has two lines: the option, and the question.
    """

    columns: tuple[tuple[str, str], ...]
    rows: tuple[tuple[int, str], ...]
    cells: tuple[tuple[tuple[str, Part], ...], ...]
    size: tuple[int, int]


@dataclass(frozen=True)
class Layout:
    """How a file was taken, in the terms that `Corrections` accepts.

    `roles` has every column, and the rows that were corrected or do not hold ratings. `readings`
    are the ways in which the sheet can be taken, the first being this one.
    """

    kind: Literal["table", "pabulib", "preflib", "costs"]
    agents_in: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    roles: dict[str, str] = field(default_factory=dict)
    encoding: str | None = None  # unless the file makes it plain
    headings: int | None = None
    readings: tuple[Choice, ...] = ()
    answers: tuple[Answer, ...] = ()
    ranks: bool = False
    query: Query | None = None
    picture: Picture | None = None


@dataclass(frozen=True)
class Reading:
    """A profile, and how it came out of its file.

    `works` has the title of each option that has one, and the year or author that tells it from
    another of that title. `as_costs` is how one line of amounts reads beside other ratings.
    """

    profile: Profile
    layout: Layout
    works: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    as_costs: "Reading | None" = None
    currency: str = ""  # of a list of costs
    unmatched: Mapping[str, float] = field(default_factory=dict)  # costs that fit no option

    @property
    def is_ranked(self) -> bool:
        return any(isinstance(notice, RanksNotice) for notice in self.profile.notices)

    @property
    def notices(self) -> list[str]:
        """The profile's, without the count of its blanks."""
        blanks = blanks_notice(int(np.isnan(self.profile.values).sum()))
        return [notice for notice in self.profile.notices if notice != blanks]

    @property
    def size(self) -> str:
        people = counted(int(self.profile.counts.sum()), "person", "people")
        return f"{people}, {counted(len(self.profile.goods), 'option')}"

    @property
    def summary(self) -> str:
        """For example "9 people, 53 options; ignored: Date, Avg, SD"."""
        ignored = [shortened(key) for key, role in self.layout.roles.items() if role == "ignore"]
        if len(ignored) > 12:
            ignored[10:] = [f"and {len(ignored) - 10:,} more"]
        return f"{self.size}; ignored: {', '.join(ignored)}" if ignored else self.size


class ReadError(InputError):
    """A refusal that a correction may lift. `layout` is as much as was understood.

    The message is the `cause`, and then the arguments of `read` for each choice of the query.
    """

    def __init__(self, cause: str, layout: Layout | None = None) -> None:
        self.cause, self.layout = cause, layout or Layout("table")
        advice = self.layout.query.advice(as_arguments) if self.layout.query else []
        super().__init__("\n- ".join([cause, *advice]))


class Unclear(InputError):
    """Raised by a step that cannot go on without an answer."""

    def __init__(self, query: Query) -> None:
        super().__init__(query.text)
        self.query = query


def shortened(text: str) -> str:
    """A cell's text on one line, short enough for a message."""
    line = " ".join(text.split())
    # A form's headings differ only in the option at their end.
    end = line[line.rfind(" [") :][-45:] if " [" in line and line.endswith("]") else ""
    return line if len(line) <= 70 else f"{line[: 69 - len(end)]}…{end}"


def quoted(texts: Sequence[str], most: int = 5) -> str:
    """Texts for a message: “A”, “B” and “C”."""
    return listed([f"“{shortened(text)}”" for text in texts], most)
