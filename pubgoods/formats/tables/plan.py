"""The reading that was chosen, worked out for every row, before any rating is read."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from pubgoods.formats.tables.forms import LISTS
from pubgoods.formats.tables.lines import Lines
from pubgoods.formats.tables.roles import Judge
from pubgoods.formats.tables.survey import Candidate, Survey
from pubgoods.formats.tables.table import Table


@dataclass(frozen=True)
class Plan:
    """Only a grid gives its rows roles. `row_keys` has the rows worth showing.

    `doubtful` has the keys of the people and options that may be something else, and whether
    each is an option so far off the scale that it cannot be let pass.
    """

    table: Table
    reading: Candidate
    corrected_columns: frozenset[int]
    row_roles: list[str] = field(default_factory=list)
    row_labels: list[str] = field(default_factory=list)
    row_keys: dict[int, str] = field(default_factory=dict)
    doubtful: dict[str, tuple[str, bool]] = field(default_factory=dict)

    @property
    def roles(self) -> dict[str, str]:
        rows = {key: self.row_roles[row] for row, key in self.row_keys.items()}
        return dict(zip(self.table.keys, self.reading.roles, strict=True)) | rows


def make_plan(survey: Survey, reading: Candidate) -> Plan:
    table, body, corrected = survey.table, survey.table.body, frozenset(survey.given)
    if reading.layout != "grid":
        survey.refuse_roles_of_rows()
        return Plan(table, reading, corrected)
    labels, given, people = survey.labels, survey.given_rows, reading.agents_in == "rows"
    doubtful_rows: dict[int, bool] = {}
    if reading.having(*LISTS):
        roles = [given.get(row, "rating") for row in range(len(labels))]
        # Bare ballots may start with a list of the options, which looks like a full ballot.
        lengths = np.count_nonzero(body.codes[:, reading.having("ranking")], axis=1)
        if not (table.heading_rows or 0 in given) and lengths.min() < lengths[0] == len(
            reading.options
        ):
            doubtful_rows = {0: False}
    else:
        rows = Lines(body.codes[:, reading.having("rating")], body.lexicon, labels, survey.meanings)
        budgets = [row for row in range(len(labels)) if _is_budget(table, row, survey.meanings)]
        judge = Judge(rows, people, False, table.own)
        roles = judge.roles(dict.fromkeys(budgets, "budget") | given)
        doubtful_rows = judge.doubtful(roles, given)
    shown = [row for row, role in enumerate(roles) if role != "rating" or row in given]
    keys = _row_keys(table, labels, [*shown, *doubtful_rows])
    across, down = ("an option", "a person") if people else ("a person", "an option")
    doubtful = {table.keys[at]: (across, off and people) for at, off in reading.doubtful.items()}
    doubtful |= {keys[row]: (down, off and not people) for row, off in doubtful_rows.items()}
    return Plan(table, reading, corrected, roles, labels, {at: keys[at] for at in shown}, doubtful)


def _is_budget(table: Table, row: int, meanings: list[str]) -> bool:
    """A row "Budget" with one amount, which may be in the column of costs."""
    if meanings[row] != "budget":
        return False
    lexicon, codes = table.body.lexicon, table.body.codes[row]
    amounts = int((~np.isnan(lexicon.numbers[codes])).sum())
    return amounts == 1 and (table.own or len(codes) > 2)


def _row_keys(table: Table, labels: list[str], rows: list[int]) -> dict[int, str]:
    times = Counter(text.casefold() for text in [*labels, *table.keys]) if rows else Counter()
    return {
        row: labels[row]
        if labels[row].strip() and times[labels[row].casefold()] == 1
        else f"row {table.body.rows[row]}"
        for row in rows
    }
