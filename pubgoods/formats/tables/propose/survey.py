"""What every reading of a table starts from: its columns, its labels, and the user's roles."""

from dataclasses import replace

import numpy as np

from pubgoods.formats.corrections import Corrections
from pubgoods.formats.layout import quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.propose.headings import CORNERS, heads_tags, meaning, meaning_of_row
from pubgoods.formats.tables.propose.lines import Line, codes_of
from pubgoods.formats.tables.propose.orientation import is_form, name_column, where_people_are
from pubgoods.formats.tables.propose.table import Table
from pubgoods.formats.tables.propose.wording import shared_words
from pubgoods.formats.vocabulary import pattern
from pubgoods.model import InputError
from pubgoods.model.lazy import lazy


class UnknownLine(InputError):
    """A role was given to a column or row that the table does not have."""

    def __init__(self, keys: list[str], table: Table) -> None:
        super().__init__(
            f"There is no column or row called {quoted(keys[:1])}. "
            f"The columns are {quoted(table.keys, 12)}."
        )
        self.keys = keys


class Survey:
    """`told` has the first column that the user gave each role. `for_rows` is what is left."""

    def __init__(self, table: Table, said: Corrections) -> None:
        self.table, self.said, self.for_rows = table, said, dict(said.roles or {})
        letters = list(map(table.body.letter, range(len(table.keys)))) if said.roles else []
        given = _claim(self.for_rows, table.keys) | _claim(self.for_rows, letters, exactly=True)
        self.columns = table.columns(table.body.codes, given)
        self.told = {role: self.columns[at] for at, role in reversed(given.items())}
        self.told_pairs = "person" in self.told or "option" in self.told
        self.meanings = {column.meaning for column in self.columns}

    def roles(self, found: dict[Line, str]) -> dict[Line, str]:
        """Each column's role in a table that is no grid. Only tags need not be `found`."""
        return {
            line: line.given or found.get(line, "tags" if heads_tags(line.label) else "ignore")
            for line in self.columns
        }

    @lazy
    def worded(self) -> list[Line]:
        """The columns that answer in the same words."""
        return [] if self.table.own else shared_words(self.columns)

    @lazy
    def names(self) -> Line | None:
        """The column that names the rows."""
        return self.told.get("name") or name_column(self.table, self.columns, self.worded)

    @lazy
    def grid(self) -> "Grid":
        return Grid(self)


class Grid:
    """The table as a grid. `labels`, `meanings` and `given` are those of its rows.

    Its own `columns` are without the rows of prices and totals, as `plain_labels` is.
    """

    def __init__(self, survey: Survey) -> None:
        table, body, names = survey.table, survey.table.body, survey.names
        cells = body.column_texts(names.at) if names else [""] * len(body.rows)
        of_label = meaning if table.own else meaning_of_row
        known = {cell: of_label(cell.strip()) for cell in set(cells)}
        self.labels = labels = [tidied(cell, table.own) for cell in cells]
        self.meanings = [known[cell] for cell in cells]
        self.lean = where_people_are(table, survey.columns, names, labels, self.meanings)
        strays = [] if table.own else _stray_rows(table, survey.columns, labels)
        # The number of the row where another table starts, below this one.
        starts = (int(body.rows[row]) for row in strays if meaning(labels[row]) in CORNERS)
        self.next_table = next(starts, None)
        wanted = dict(survey.for_rows)
        self.given = dict.fromkeys(strays, "ignore") | _claim(wanted, labels)
        self.given |= _claim(wanted, [f"row {number}" for number in body.rows] if wanted else [])
        if wanted:
            raise UnknownLine(list(wanted), table)
        roles = [self.given.get(row, sense) for row, sense in enumerate(self.meanings)]
        plain = [row for row, role in enumerate(roles) if role in ("", "rating")]
        self.plain_labels = [labels[row] for row in plain] or labels
        is_whole = len(self.plain_labels) == len(labels)
        self.columns = list(survey.columns) if is_whole else table.columns(body.codes[plain], {})
        for column in survey.columns:
            if role := "name" if column is names else column.given.replace("name", "ignore"):
                self.columns[column.at] = replace(self.columns[column.at], given=role)
        self.is_form = is_form(self.columns)


def _claim(wanted: dict[str, str], keys: list[str], exactly: bool = False) -> dict[int, str]:
    """Take out of `wanted` the roles for these keys, by position. Letter case may differ."""
    if not wanted:
        return {}
    exact = {key: at for at, key in reversed(list(enumerate(keys)))}
    position = {} if exactly else {key.casefold(): at for key, at in exact.items()}
    claimed = {}
    for key in list(wanted):
        at = exact.get(key, position.get(tidied(key).casefold()))
        if at is not None:
            claimed[at] = wanted.pop(key)
    return claimed


def _stray_rows(table: Table, columns: list[Line], labels: list[str]) -> list[int]:
    """Repeated headings, subtitles, footnotes, and notes or another table apart below."""
    body = table.body
    rated = [column for column in columns if column.ratings > column.words and column.label]
    if not rated:
        return []
    kinds = body.lexicon.kinds[codes_of(rated).T]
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
