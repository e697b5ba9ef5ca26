"""How a sheet is to be read, as plain data. It is all that proposing and applying share."""

from dataclasses import dataclass, field
from typing import Any

LISTS = ("checkboxes", "ranking")


@dataclass(frozen=True)
class Axis:
    """The rows or the columns that are read: each one's number in the file, role and name.

    `meanings` says, by a line's position here and then by a cell's text, what its cells mean:

    | cost, count, budget | a number, or None for a blank; plain digits need no entry |
    | mark                | "include", "exclude" or None                              |
    | tags                | a list of tags                                            |
    | person, option      | a name                                                    |
    | checkboxes, ranking | groups of tied options, best first                        |
    """

    numbers: list[int]
    roles: list[str]
    names: list[str]
    meanings: dict[int, dict[str, Any]] = field(default_factory=dict)

    def having(self, *roles: str) -> list[int]:
        return [line for line, role in enumerate(self.roles) if role in roles]


@dataclass
class Plan:
    """`layout` is one of these. Lines of people and of options have the role "rating".

    | grid     | people along `agents_in`; the lines across may list options, and not rate them  |
    | long     | one rating a line, with columns for the person and the option                   |
    | blocks   | pairs of columns, option and rating; without a column of people, a rating is by |
    |          | the name of its row, or else of its column                                      |
    | personal | the rows' names are the options, and the column of names has the person's       |

    `ratings` has the worth of each cell, or None for a blank; plain digits need no entry.
    `out_of` has the 5 of "4/5". With `carried`, a blank in that role's column is the name above.
    """

    layout: str
    rows: Axis
    columns: Axis
    agents_in: str | None = None
    ratings: dict[str, float | None] = field(default_factory=dict)
    out_of: dict[str, int] = field(default_factory=dict)
    ranks: bool = False
    carried: str | None = None
