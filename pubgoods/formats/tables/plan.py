"""Decides what each column and row of a table is, before any rating is read."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from pubgoods.formats.layout import Corrections, quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.forms import LISTS, find_lists, keep_rated_questions
from pubgoods.formats.tables.headings import meaning
from pubgoods.formats.tables.lines import Lines
from pubgoods.formats.tables.long import long_roles
from pubgoods.formats.tables.orientation import is_form, name_column, where_people_are
from pubgoods.formats.tables.roles import Judge
from pubgoods.formats.tables.table import Table
from pubgoods.model import InputError
from pubgoods.model.limits import MAX_AGENTS, check_size

_CORNERS = ("option", "person", "name")
_FOOTNOTE = re.compile(r"[#*] |(notes?|source|key|legend|scale) ?:|(exported|generated) ", re.I)


@dataclass(frozen=True)
class Plan:
    """`agents_in` is None for one rating a line. `row_keys` has the rows worth showing."""

    table: Table
    agents_in: str | None
    column_roles: list[str]
    row_roles: list[str]
    row_labels: list[str]
    row_keys: dict[int, str]
    corrected_columns: frozenset[int]

    @property
    def roles(self) -> dict[str, str]:
        rows = {key: self.row_roles[row] for row, key in self.row_keys.items()}
        return dict(zip(self.table.keys, self.column_roles, strict=True)) | rows

    @property
    def answers(self) -> int:
        """How many cells hold an opinion."""
        body = self.table.body
        columns = [role in ("rating", "option", *LISTS) for role in self.column_roles]
        return int((body.lexicon.kinds != Kind.BLANK)[body.codes[:, columns]].sum())


def make_plan(table: Table, corrections: Corrections, notices: list[str]) -> Plan:
    body, wanted = table.body, dict(corrections.roles or {})
    columns = Lines(body.codes.T, body.lexicon, table.labels, table.meanings)
    letters = [body.letter(column) for column in range(len(columns))] if wanted else []
    given = _claim(wanted, table.keys) | _claim(wanted, letters, exactly=True)
    if not table.own and (roles := long_roles(columns, given, notices)):
        _refuse_unclaimed(wanted, table)
        return Plan(table, None, roles, [], [], {}, frozenset(given))
    if columns.length > MAX_AGENTS + 1_000:
        check_size(columns.length, 1)

    names = name_column(table, columns, given)
    cells = [""] * columns.length if names is None else body.column_texts(names)
    labels = [tidied(cell, table.own) for cell in cells]
    meanings = _row_meanings(table, cells)
    given_rows = _claim(wanted, labels)
    given_rows |= _claim(wanted, [f"row {number}" for number in body.rows] if wanted else [])
    _refuse_unclaimed(wanted, table)
    side, certain = where_people_are(table, columns, names, labels, meanings)
    if any(role in LISTS for role in given.values()):
        side, certain = "rows", True
    side = corrections.agents_in or side

    # Columns are judged without the rows of prices and totals, and rows without such columns.
    strays = {} if table.own else dict.fromkeys(_stray_rows(table, columns, labels), "ignore")
    given_rows = strays | given_rows
    plain = [row for row, its in enumerate(meanings) if given_rows.get(row, its) in ("", "rating")]
    if 0 < len(plain) < len(labels):
        columns = Lines(body.codes[plain].T, body.lexicon, table.labels, table.meanings)
    fixed = {column: "ignore" if role == "name" else role for column, role in given.items()}
    fixed |= {} if names is None else {names: "name"}
    roles = Judge(columns, side == "columns", True, table.own).roles(fixed, notices)
    if not table.own and side == "rows":
        keep_rated_questions(columns, roles, fixed, is_form(columns))
    if not table.own and corrections.agents_in != "columns":
        find_lists(columns, roles, fixed)
    if any(role in LISTS for role in roles):
        side, certain = "rows", True
        row_roles = [given_rows.get(row, "rating") for row in range(len(labels))]
    else:
        rated = [role == "rating" for role in roles]
        rows = Lines(body.codes[:, rated], body.lexicon, labels, meanings)
        budgets = {row: "budget" for row in range(len(labels)) if _is_budget(table, row, meanings)}
        row_roles = Judge(rows, side == "rows", False, table.own).roles(
            budgets | given_rows, notices
        )
    if not (certain or corrections.agents_in):
        people = (labels, row_roles) if side == "rows" else (table.labels, roles)
        notices.append(_guessed_side(side, *people))
    shown = [row for row, role in enumerate(row_roles) if role != "rating" or row in given_rows]
    return Plan(
        table, side, roles, row_roles, labels, _row_keys(table, labels, shown), frozenset(given)
    )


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


def _refuse_unclaimed(wanted: dict[str, str], table: Table) -> None:
    if wanted:
        raise InputError(
            f"There is no column or row called {quoted(list(wanted)[:1])}. "
            f"The columns are {quoted(table.keys, 12)}."
        )


def _row_meanings(table: Table, cells: list[str]) -> list[str]:
    known = {cell: meaning(cell.strip()) for cell in set(cells)}
    return [known[cell] for cell in cells]


def _is_budget(table: Table, row: int, meanings: list[str]) -> bool:
    """A row "Budget" with one amount, which may be in the column of costs."""
    if meanings[row] != "budget":
        return False
    lexicon, codes = table.body.lexicon, table.body.codes[row]
    amounts = int((~np.isnan(lexicon.numbers[codes])).sum())
    return amounts == 1 and (table.own or len(codes) > 2)


def _stray_rows(table: Table, columns: Lines, labels: list[str]) -> list[int]:
    """Repeated headings, footnotes, and notes or another table that stand apart below."""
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
    strays, starts = [], {*gaps.tolist(), *(gaps + 1).tolist()}  # a title may come first
    worded = (kinds == Kind.TEXT).any(axis=1) & ~(kinds == Kind.NUMBER).any(axis=1)
    for row in np.flatnonzero((worded | ~has_ratings)[:apart]).tolist():
        again = list(map(tidied, body.row_texts(row))) == table.labels
        if again or (_FOOTNOTE.match(labels[row]) and not kinds[row].any()):
            strays.append(row)
        elif row in starts and worded[row] and meaning(labels[row]) in _CORNERS:
            return [*strays, *range(row, len(labels))]
    return [*strays, *range(apart, len(labels))]


def _row_keys(table: Table, labels: list[str], rows: list[int]) -> dict[int, str]:
    times = Counter(text.casefold() for text in [*labels, *table.keys]) if rows else Counter()
    return {
        row: labels[row]
        if labels[row].strip() and times[labels[row].casefold()] == 1
        else f"row {table.body.rows[row]}"
        for row in rows
    }


def _guessed_side(side: str, labels: list[str], roles: list[str]) -> str:
    examples = [
        label for label, role in zip(labels, roles, strict=True) if label and role == "rating"
    ][:2]
    such_as = f", such as {quoted(examples)}" if examples else ""
    other = "columns" if side == "rows" else "rows"
    return (
        f"The {side} were taken to be the people{such_as}. "
        f"If those are the options, say that the people are in {other}."
    )
