"""One whole reading of a table, as it competes with others."""

from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from pubgoods.formats.layout import Choice, quoted
from pubgoods.formats.tables.propose.lines import Line
from pubgoods.model.errors import counted

TOP_OF_SCALE = 10  # the highest rating on the usual scales


class Strength(float, Enum):
    """How well a kind of reading accounts for a sheet: the less chance can mimic it, the better."""

    EXPORT = 6  # the headings of a known site
    PAIRS = 5  # people and options both come back, but no pair of them does
    RATINGS = 4  # several options on one scale, or ranked place by place
    YES_OR_NO = 3.5  # several options with two answers, or a list in order
    TICKS = 3  # a list of ticked options, or ratings of only two
    BY_CHANCE = 2  # a pattern that a grid of ratings may also have
    ONE_PICK = 1  # one answer each, which may as well be where they live


class Absurd(str):
    """A fault that no group's sheet has, so that its reading is never advised."""


@dataclass
class Candidate:
    """`says` are the corrections that select it. `people` and `options` may have repeats."""

    layout: str
    roles: dict[Line, str]
    title: str
    says: dict[str, Any]
    strength: float
    people: list[str]
    options: list[str]
    agents_in: str | None = None
    question: str = ""  # the words that say what the numbers mean
    fault: str = ""  # why it is wrong
    guess: str = ""  # the notice, if it is taken
    runner_up: bool = False  # worth offering even though another reading is stronger
    doubt: str = ""  # the notice, if it is passed over though it may be right
    doubtful: dict[Line, bool] = field(default_factory=dict)
    names: dict[Line, str] = field(default_factory=dict)  # of columns, in place of their labels
    row_owners: list[str] = field(default_factory=list)  # of small tables, one below the other

    def having(self, *roles: str) -> list[Line]:
        return [column for column, role in self.roles.items() if role in roles]

    @property
    def choice(self) -> Choice:
        sides = _some(self.people, "person", "people"), _some(self.options, "option", "options")
        return Choice(self.title, self.says, "\n".join(sides))


def _some(names: list[str], one: str, many: str) -> str:
    named = list(dict.fromkeys(filter(None, names[:50])))
    examples = f": {quoted(named[:3]).replace(' and “', ', “')}" * bool(named)
    return f"{counted(len(names), one, many)}{examples}{'…' * (len(named) > 3)}"


def giving(role: str, columns: list[Line]) -> dict[str, Any]:
    """The correction that gives these columns a role."""
    return {"roles": {column.key: role for column in columns}}
