"""What a reader is told, and what it reports back."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted, listed

ROLES = {
    "rating": "Ratings",
    "name": "Names",
    "cost": "Costs",
    "count": "How many people each stands for",
    "mark": "Must include or leave out",
    "tags": "Tags, such as genres",
    "budget": "The budget",
    "checkboxes": "A list of ticked options",
    "ranking": "A list of options, best first",
    "person": "Who rates (one rating a line)",
    "option": "What is rated (one rating a line)",
    "ignore": "Ignored",
}


@dataclass(frozen=True)
class Corrections:
    """What the user says about a file, in place of the reader's guesses."""

    agents_in: str | None = None
    sheet: str | None = None
    roles: Mapping[str, str] | None = None
    not_rated: Iterable[str | float] = ()
    ranks: bool = False
    project_names: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.agents_in, str | None) or self.agents_in not in _SIDES:
            raise InputError(f"The people are in “rows” or in “columns”, not “{self.agents_in}”.")
        if not isinstance(self.sheet, str | None):
            raise InputError("Give the sheet by its name.")
        if not isinstance(self.roles, Mapping | None):
            raise InputError("The roles must map each column's heading to its role.")
        roles = {str(key): str(role).strip().lower() for key, role in (self.roles or {}).items()}
        if unknown := [role for role in roles.values() if role not in ROLES]:
            raise InputError(f"“{unknown[0]}” is not a role. The roles are {', '.join(ROLES)}.")
        if self.ranks not in (True, False) or self.project_names not in (True, False):
            raise InputError("“ranks” and “project_names” are either true or false.")
        codes = (
            [self.not_rated] if isinstance(self.not_rated, str | int | float) else self.not_rated
        )
        if not isinstance(codes, Iterable):
            raise InputError("The codes for “not rated” must be a list, such as -1 and 9.")
        object.__setattr__(self, "roles", roles)
        object.__setattr__(self, "not_rated", tuple(str(code).strip() for code in codes))


_SIDES = (None, "rows", "columns")


@dataclass(frozen=True)
class Layout:
    """How a file was taken, in the terms that `Corrections` accepts.

    `roles` has every column, and the rows that were corrected or do not hold ratings.
    """

    kind: Literal["table", "pabulib", "preflib"]
    agents_in: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    roles: dict[str, str] = field(default_factory=dict)

    @property
    def ignored(self) -> list[str]:
        return [key for key, role in self.roles.items() if role == "ignore"]


@dataclass(frozen=True)
class Reading:
    """A profile, and how it came out of its file."""

    profile: Profile
    layout: Layout

    @property
    def summary(self) -> str:
        """For example "9 people, 53 options; ignored: Date, Avg, SD"."""
        people = counted(int(self.profile.counts.sum()), "person", "people")
        size = f"{people}, {counted(len(self.profile.goods), 'option')}"
        ignored = [shortened(key) for key in self.layout.ignored]
        if len(ignored) > 12:
            ignored[10:] = [f"and {len(ignored) - 10:,} more"]
        return f"{size}; ignored: {', '.join(ignored)}" if ignored else size


class ReadError(InputError):
    """A refusal that a correction may lift. `layout` is as much as was understood."""

    def __init__(self, message: str, layout: Layout | None = None) -> None:
        super().__init__(message)
        self.layout = layout or Layout("table")


def shortened(text: str) -> str:
    """A cell's text on one line, short enough for a message."""
    line = " ".join(text.split())
    return line if len(line) <= 70 else line[:69] + "…"


def quoted(texts: Sequence[str], most: int = 5) -> str:
    """Texts for a message: “A”, “B” and “C”."""
    return listed([f"“{shortened(text)}”" for text in texts], most)
