"""The reading that was chosen, worked out for every row, before any rating is read."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from pubgoods.formats.layout import Choice, NoticeShownOnSheet, Query, Unclear, quoted
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose.lines import Lines
from pubgoods.formats.tables.propose.roles import Judge
from pubgoods.formats.tables.propose.survey import Candidate, Survey
from pubgoods.formats.tables.propose.table import Table


@dataclass(frozen=True)
class Draft:
    """Only grids and blocks give their rows roles. `row_keys` has the rows worth showing.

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

    def doubts(self, notices: list[str]) -> list[Query]:
        """Notes what is ignored, and asks about the lines that may be something else."""
        columns = [self.table.keys[at] for at in self.reading.having("ignore")]
        rows = [key for row, key in self.row_keys.items() if self.row_roles[row] == "ignore"]
        for ignored, line in ((columns, "column"), (rows, "row")):
            if ignored:
                told = f"Ignored {line}{'s' * (len(ignored) > 1)}: {quoted(ignored, 40)}."
                notices.append(NoticeShownOnSheet(told))
        queries = []
        for what in ("an option", "a person"):
            doubtful = {key: off for key, (kind, off) in self.doubtful.items() if kind == what}
            if not doubtful:
                continue
            notices.append(
                f"Taken to be {what}, though it may be something else: {quoted(list(doubtful))}. "
                "If it is, change its role."
            )
            keys = [key for key, off in doubtful.items() if off] or list(doubtful)
            text = f"{quoted(keys)} does not look like the others. Is it {what}?"
            if len(keys) > 1:
                text = f"{quoted(keys)} do not look like the others. Is each {what}?"
            queries.append(
                Query(text, _keep_or_ignore(keys, f"Yes, it is {what}"), any(doubtful.values()))
            )
        for query in (*queries[:1], *self._overflow()):
            if query.blocks:
                raise Unclear(query)
        return queries

    def _overflow(self) -> list[Query]:
        """Cells right of the last heading mean that a row has slipped, as after a stray comma."""
        body, headings = self.table.body, self.table.labels
        last = max((at for at, text in enumerate(headings) if text), default=len(headings))
        for at in self.reading.having("rating") if self.reading.layout == "grid" else ():
            if at > last and at not in self.corrected_columns:
                text = (
                    f"Row {body.rows[(body.codes[:, at] > 0).argmax()]} has more cells than there "
                    f"are headings: column {body.letter(at)} has none. Look for a comma too many."
                )
                return [Query(text, _keep_or_ignore([self.table.keys[at]], "It holds ratings"))]
        return []


def _keep_or_ignore(keys: list[str], keep: str) -> tuple[Choice, ...]:
    return (
        Choice(keep, {"roles": dict.fromkeys(keys[:20], "rating")}),
        Choice("Ignore it", {"roles": dict.fromkeys(keys[:20], "ignore")}),
    )


def draft_of(survey: Survey, reading: Candidate) -> Draft:
    table, body, corrected = survey.table, survey.table.body, frozenset(survey.given)
    if reading.layout != "grid":
        survey.refuse_roles_of_rows()
        roles = ["rating" if owner else "ignore" for owner in reading.row_owners]
        return Draft(table, reading, corrected, roles, reading.row_owners)
    labels, given, people = survey.labels, survey.given_rows, reading.agents_in == "rows"
    doubtful_rows: dict[int, bool] = {}
    if reading.having(*LISTS):
        roles = [given.get(row, "rating") for row in range(len(labels))]
        # Bare ballots may start with a list of the options, which looks like a full ballot.
        lengths = np.count_nonzero(body.codes[:, reading.having("ranking")], axis=1)
        if (
            people
            and not (table.heading_rows or 0 in given)
            and lengths.min() < lengths[0] == len(reading.options)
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
    return Draft(table, reading, corrected, roles, labels, {at: keys[at] for at in shown}, doubtful)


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
