"""What every reading of a table starts from: its columns, its labels, and the user's roles."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pubgoods.formats.corrections import Corrections
from pubgoods.formats.layout import quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.propose.headings import CORNERS, meaning, meaning_of_row
from pubgoods.formats.tables.propose.lines import Lines
from pubgoods.formats.tables.propose.orientation import is_form, name_column, where_people_are
from pubgoods.formats.tables.propose.table import Table
from pubgoods.formats.tables.propose.tags import heads_tags
from pubgoods.formats.tables.propose.wording import shared_words
from pubgoods.formats.vocabulary import pattern
from pubgoods.model import InputError
from pubgoods.model.lazy import lazy

# How well each kind of reading accounts for a sheet. The less chance can mimic it, the higher.
EXPORT = 6.0  # the headings of a known site
PAIRS = 5.0  # people and options both come back, but no pair of them does
RATINGS = 4.0  # several options on one scale, or ranked place by place
YES_OR_NO = 3.5  # several options with two answers, or a list in order
TICKS = 3.0  # a list of ticked options, or ratings of only two
BY_CHANCE = 2.0  # a pattern that a grid of ratings may also have
ONE_PICK = 1.0  # one answer each, which may as well be where they live

CLEAR_LEAD = 0.25
TOP_OF_SCALE = 10  # the highest rating on the usual scales


class UnknownLine(InputError):
    """A role was given to a column or row that the table does not have."""

    def __init__(self, keys: list[str], columns: list[str]) -> None:
        super().__init__(
            f"There is no column or row called {quoted(keys[:1])}. "
            f"The columns are {quoted(columns, 12)}."
        )
        self.keys = keys


@dataclass
class Candidate:
    """One whole reading of a table.

    `says` are the corrections that select it. `strength` is how well such a reading accounts for
    a sheet; see `weighing`. `people` and `options` have a name as often as the reading meets it.
    """

    layout: str
    agents_in: str | None
    roles: list[str]
    title: str
    says: dict[str, Any]
    strength: float = 0
    people: list[str] = field(default_factory=list)
    options: list[str] = field(default_factory=list)
    question: str = ""  # the words that say what the numbers mean
    fault: str = ""  # why it is wrong
    guess: str = ""  # the notice, if it is taken
    runner_up: bool = False  # worth offering even though another reading is stronger
    doubt: str = ""  # the notice, if it is passed over though it may be right
    doubtful: dict[int, bool] = field(default_factory=dict)
    owners: dict[int, str] = field(default_factory=dict)  # of small tables, by column of ratings
    row_owners: list[str] = field(default_factory=list)  # the same by row

    def having(self, *roles: str) -> list[int]:
        return [column for column, role in enumerate(self.roles) if role in roles]


class Survey:
    def __init__(self, table: Table, corrections: Corrections) -> None:
        self.table, self.corrections = table, corrections
        body, wanted = table.body, dict(corrections.roles or {})
        self.whole = Lines(body.codes.T, body.lexicon, table.labels, table.meanings)
        letters = [body.letter(column) for column in range(len(table.labels))] if wanted else []
        self.given = _claim(wanted, table.keys) | _claim(wanted, letters, exactly=True)
        self._for_rows = wanted
        self.told = {role: column for column, role in reversed(self.given.items())}
        self.told_pairs = "person" in self.told or "option" in self.told

    def refuse_roles_of_rows(self) -> None:
        if self._for_rows:
            raise UnknownLine(list(self._for_rows), self.table.keys)

    def roles_of_lines(self, found: dict[int, str]) -> list[str]:
        """Each column's role in a table that is no grid. Only tags need not be `found`."""
        roles = ["tags" if heads_tags(label) else "ignore" for label in self.table.labels]
        return [self.given.get(at) or found.get(at, role) for at, role in enumerate(roles)]

    @lazy
    def worded(self) -> list[int]:
        """The columns that answer in the same words."""
        return [] if self.table.own else shared_words(self.whole, self.given)

    @lazy
    def names(self) -> int | None:
        """The column that names the rows."""
        return name_column(self.table, self.whole, dict.fromkeys(self.worded, "") | self.given)

    @lazy
    def _cells(self) -> list[str]:
        body = self.table.body
        return [""] * len(body.rows) if self.names is None else body.column_texts(self.names)

    @lazy
    def labels(self) -> list[str]:
        return [tidied(cell, self.table.own) for cell in self._cells]

    @lazy
    def meanings(self) -> list[str]:
        of_label = meaning if self.table.own else meaning_of_row
        known = {cell: of_label(cell.strip()) for cell in set(self._cells)}
        return [known[cell] for cell in self._cells]

    @lazy
    def strays(self) -> list[int]:
        return [] if self.table.own else _stray_rows(self.table, self.whole, self.labels)

    @lazy
    def given_rows(self) -> dict[int, str]:
        wanted, numbers = dict(self._for_rows), self.table.body.rows
        given = _claim(wanted, self.labels)
        given |= _claim(wanted, [f"row {number}" for number in numbers] if wanted else [])
        if wanted:
            raise UnknownLine(list(wanted), self.table.keys)
        return dict.fromkeys(self.strays, "ignore") | given

    @lazy
    def _plain_rows(self) -> list[int]:
        given = self.given_rows
        rows = [
            row
            for row, sense in enumerate(self.meanings)
            if given.get(row, sense) in ("", "rating")
        ]
        return rows or list(range(len(self.labels)))

    @lazy
    def plain_labels(self) -> list[str]:
        return [self.labels[row] for row in self._plain_rows]

    @lazy
    def columns(self) -> Lines:
        """The columns without the rows of prices and totals."""
        table = self.table
        if len(self._plain_rows) == len(self.labels):
            return self.whole
        codes = table.body.codes[self._plain_rows].T
        return Lines(codes, table.body.lexicon, table.labels, table.meanings)

    @lazy
    def fixed(self) -> dict[int, str]:
        """The roles that every grid has."""
        fixed = {at: "ignore" if role == "name" else role for at, role in self.given.items()}
        return fixed if self.names is None else fixed | {self.names: "name"}

    @lazy
    def form(self) -> bool:
        return is_form(self.columns)

    @lazy
    def lean(self) -> float:
        return where_people_are(self.table, self.whole, self.names, self.labels, self.meanings)

    @property
    def next_table(self) -> int | None:
        """The number of the row where another table starts, below this one."""
        starts = (row for row in self.strays if meaning(self.labels[row]) in CORNERS)
        return next((int(self.table.body.rows[row]) for row in starts), None)


def _claim(wanted: dict[str, str], keys: list[str], exactly: bool = False) -> dict[int, str]:
    """Take out of `wanted` the roles for these keys, by position. Letter case may differ."""
    if not wanted:
        return {}
    position = (
        {} if exactly else {key.casefold(): at for at, key in reversed(list(enumerate(keys)))}
    )
    exact = {key: at for at, key in reversed(list(enumerate(keys)))}
    claimed = {}
    for key in list(wanted):
        at = exact.get(key, position.get(tidied(key).casefold()))
        if at is not None:
            claimed[at] = wanted.pop(key)
    return claimed


def _stray_rows(table: Table, columns: Lines, labels: list[str]) -> list[int]:
    """Repeated headings, subtitles, footnotes, and notes or another table apart below."""
    body = table.body
    rated = (columns.ratings > columns.words) & np.array([bool(label) for label in table.labels])
    if not rated.any():
        return []
    kinds = body.lexicon.kinds[body.codes[:, rated]]
    has_ratings = ((kinds != Kind.BLANK) & (kinds != Kind.TEXT)).any(axis=1)
    last = len(labels) - 1 - int(has_ratings[::-1].argmax())
    gaps = np.flatnonzero(np.diff(body.rows) > 1) + 1
    # Blank lines between all rows set nothing apart.
    below = gaps[gaps > last] if len(gaps) * 2 < len(labels) else gaps[:0]
    apart = int(below[0]) if len(below) else len(labels)
    strays: list[int] = []
    starts = {*gaps.tolist(), *(gaps + 1).tolist()}  # a title may come first
    # Every part of the table may start with a title.
    parts = [row for row in (0, *gaps.tolist()) if row < last]
    subtitles = [row for row in parts if not kinds[row].any() and has_ratings[row + 1]]
    if len(subtitles) > 1 and {*subtitles, 0} == {*parts}:
        strays += subtitles
    worded = (kinds == Kind.TEXT).any(axis=1) & ~(kinds == Kind.NUMBER).any(axis=1)
    for row in np.flatnonzero((worded | ~has_ratings)[:apart]).tolist():
        again = list(map(tidied, body.row_texts(row))) == table.labels
        if again or (pattern("footnote").match(labels[row]) and not kinds[row].any()):
            strays.append(row)
        elif row in starts and worded[row] and meaning(labels[row]) in CORNERS:
            return [*strays, *range(row, len(labels))]
    return [*strays, *range(apart, len(labels))]
