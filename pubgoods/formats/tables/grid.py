"""Reads a planned grid, either way round, into a profile."""

from dataclasses import dataclass

import numpy as np

from pubgoods.formats.corrections import ROLES
from pubgoods.formats.layout import NoticeShownOnSheet, quoted
from pubgoods.formats.names import distinct
from pubgoods.formats.sheets.answers import EXCLUDE_MARK, INCLUDE_MARK
from pubgoods.formats.tables.forms import LISTS, read_lists
from pubgoods.formats.tables.plan import Plan
from pubgoods.formats.tables.tags import read_tags
from pubgoods.formats.tables.values import CellReader
from pubgoods.model import InputError, Profile
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Floats


@dataclass(frozen=True)
class _Side:
    """The lines on the people's side of a grid, or on the options' side."""

    roles: list[str]
    labels: list[str]

    def having(self, *roles: str) -> list[int]:
        return [line for line, role in enumerate(self.roles) if role in roles]


def read_grid(plan: Plan, reader: CellReader, notices: list[str]) -> Profile:
    return _Grid(plan, reader, notices).profile()


class _Grid:
    """A table turned so that its rows are on the people's side."""

    def __init__(self, plan: Plan, reader: CellReader, notices: list[str]) -> None:
        self.plan, self.notices, self.body = plan, notices, plan.table.body
        self.reader = reader
        self.turned = plan.reading.agents_in == "columns"
        rows = _Side(plan.row_roles, plan.row_labels)
        columns = _Side(plan.reading.roles, plan.table.labels)
        self.down, self.across = (columns, rows) if self.turned else (rows, columns)
        self.codes = self.body.codes.T if self.turned else self.body.codes
        self.who, self.what = self.down.having("rating"), self.across.having("rating")

    def profile(self) -> Profile:
        self._check_shape()
        people = distinct([self.down.labels[at] for at in self.who], "Person", self.notices)
        if lists := self.across.having(*LISTS):
            self.what = []
            options, values = self._lists(lists)
        else:
            options = self._options()
            codes = self.codes[np.ix_(self.who, self.what)]
            values = self.reader.ratings(
                codes,
                lambda i, j: (
                    f"The rating of “{options[j]}” by {people[i]} "
                    f"({self._address(self.who[i], self.what[j])})"
                ),
            )
            values = self.reader.finished(values, codes, self.plan.reading.question)
        marks = self._marks(options)
        tags, tag_groups = self._tags()
        return Profile(
            values,
            people,
            options,
            self._costs(options),
            self._counts(people),
            budget=self._budget(),
            include=[name for name, mark in marks if mark == INCLUDE_MARK],
            exclude=[name for name, mark in marks if mark == EXCLUDE_MARK],
            notices=self.notices,
            tags=tags,
            tag_groups=tag_groups,
        )

    def _address(self, down: int, across: int) -> str:
        return self.body.address(across, down) if self.turned else self.body.address(down, across)

    def _check_shape(self) -> None:
        if not self.who or not (self.what or self.across.having(*LISTS)):
            raise InputError(
                "No ratings were found. They can be numbers, stars, or yes and no, with the names "
                "of the people along one side of the table and the options along the other."
            )
        check_size(len(self.who), len(self.what))
        lists = LISTS if self.turned else ()
        for side, misplaced in (
            (self.down, ("count", *LISTS)),
            (self.across, ("cost", "mark", "tags", *lists)),
        ):
            for line in side.having(*misplaced):
                raise InputError(
                    f"{quoted([side.labels[line]])} cannot have the role "
                    f"“{ROLES[side.roles[line]]}” while the people are in "
                    f"{self.plan.reading.agents_in}."
                )
        self._check_overflow()

    def _check_overflow(self) -> None:
        """Cells right of the last heading mean that a row has slipped, as after a stray comma."""
        plan, headings = self.plan, self.plan.table.labels
        last = max((at for at, text in enumerate(headings) if text), default=len(headings))
        for column in range(last + 1, len(headings)):
            if plan.reading.roles[column] == "rating" and column not in plan.corrected_columns:
                row = next(
                    at for at, text in enumerate(self.body.column_texts(column)) if text.strip()
                )
                raise InputError(
                    f"Row {self.body.rows[row]} has more cells than there are headings: column "
                    f"{self.body.letter(column)} has none. Look for a comma too many, "
                    "give the column a heading, or ignore it."
                )

    def _options(self) -> list[str]:
        names = self.plan.reading.options
        if self.turned:
            names = [self.across.labels[at] for at in self.what]
        return distinct(names, "Option", self.notices)

    def _lists(self, columns: list[int]) -> tuple[list[str], Floats]:
        part = self.body.part(self.who, columns)
        questions = {self.plan.table.keys[at]: part.column_texts(n) for n, at in enumerate(columns)}
        return read_lists(questions, self.across.roles[columns[0]] == "ranking", self.notices)

    def _costs(self, options: list[str]) -> Floats | None:
        for line in self.down.having("cost") if self.what else ():
            costs = self.reader.amounts(
                self.codes[line, self.what],
                lambda j, at=line: (
                    f"The cost of “{options[j]}” ({self._address(at, self.what[j])})"
                ),
            )
            if self.plan.table.own:
                return costs
            if not np.isnan(costs).all():
                self._tell(self.down.labels[line], "the costs")
                return costs
        return None

    def _counts(self, people: list[str]) -> Floats | None:
        for line in self.across.having("count"):
            counts = self.reader.amounts(
                self.codes[self.who, line],
                lambda i, at=line: f"The count of {people[i]} ({self._address(self.who[i], at)})",
            )
            self._tell(self.across.labels[line], "how many people each name stands for")
            return np.where(np.isnan(counts), 1, counts)
        return None

    def _marks(self, options: list[str]) -> list[tuple[str, str | None]]:
        marked: list[tuple[str, str | None]] = []
        for line in self.down.having("mark") if self.what else ():
            marks = self.reader.marks(
                self.codes[line, self.what],
                self.down.labels[line],
                lambda j, at=line: (
                    f"The mark of “{options[j]}” ({self._address(at, self.what[j])})"
                ),
            )
            self._tell(self.down.labels[line], "what must be included or left out")
            marked += zip(options, marks, strict=True)
        return marked

    def _tags(self) -> tuple[list[list[str]] | None, dict[str, list[str]]]:
        lines, texts = [], self.body.lexicon.texts
        for line in self.down.having("tags") if self.what else ():
            cells = [texts[code] for code in self.codes[line, self.what].tolist()]
            lines.append((self.down.labels[line], cells))
            self._tell(self.down.labels[line], "tags")
        return read_tags(lines, self.plan.table.own)

    def _budget(self) -> float | None:
        for side, codes in ((self.down, self.codes), (self.across, self.codes.T)):
            for line in side.having("budget"):
                amounts = codes[line][~np.isnan(self.body.lexicon.numbers[codes[line]])]
                if len(amounts) != 1:
                    raise InputError(
                        f"{quoted([side.labels[line]])} must hold one amount: the budget."
                    )
                self._tell(side.labels[line], "the budget")
                return float(self.reader.amounts(amounts, lambda _: "The budget")[0])
        return None

    def _tell(self, label: str, what: str) -> None:
        if not self.plan.table.own:
            self.notices.append(
                NoticeShownOnSheet(f"{quoted([label or '(no heading)'])} was read as {what}.")
            )
