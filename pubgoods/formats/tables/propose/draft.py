"""The reading that was chosen, worked out for every row, before any rating is read."""

from collections import Counter

import numpy as np

from pubgoods.formats.layout import Choice, NoticeShownOnSheet, Query, Unclear, quoted
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose.lines import lines_of
from pubgoods.formats.tables.propose.roles import Judge
from pubgoods.formats.tables.propose.survey import UnknownLine
from pubgoods.formats.tables.propose.weighing import Verdict


class Draft:
    """`row_keys` has the rows worth showing, and `roles` has their roles and the columns'.

    `doubtful_rows` may be something else. Those marked True are far off the scale.
    """

    def __init__(self, verdict: Verdict) -> None:
        self.survey, self.table, self.reading = verdict.survey, verdict.survey.table, verdict.best
        owners, height = self.reading.row_owners, len(self.table.body.rows)
        self.row_roles = ["rating" if owner else "ignore" for owner in owners] or [
            "rating"
        ] * height
        self.row_labels = owners or [""] * height
        self.row_keys: dict[int, str] = {}
        self.doubtful_rows: dict[str, bool] = {}
        if self.reading.layout == "grid":
            self._judge_the_rows()
        elif self.survey.for_rows:
            raise UnknownLine(list(self.survey.for_rows), self.table)
        self.roles = {column.key: role for column, role in self.reading.roles.items()}
        self.roles |= {key: self.row_roles[row] for row, key in self.row_keys.items()}

    def _judge_the_rows(self) -> None:
        table, body, reading, grid = self.table, self.table.body, self.reading, self.survey.grid
        labels, people = grid.labels, reading.agents_in == "rows"
        if reading.having(*LISTS):
            roles = [grid.given.get(row, "rating") for row in range(len(labels))]
            # Bare ballots may start with a list of the options, which looks like a full ballot.
            places = [column.at for column in reading.having("ranking")]
            lengths = np.count_nonzero(body.codes[:, places], axis=1)
            is_bare = people and not (table.heading_rows or 0 in grid.given)
            is_full = lengths.min() < lengths[0] == len(reading.options)
            doubtful = {0: False} if is_bare and is_full else {}
        else:
            codes = body.codes[:, [column.at for column in reading.having("rating")]]
            rows = lines_of(codes, body.lexicon, labels, grid.meanings)
            for row in rows:
                is_budget = row.meaning == "budget" and self._has_one_amount(row.at)
                row.given = grid.given.get(row.at, "budget" if is_budget else "")
            judge = Judge(rows, people, False, table.own)
            judged = judge.roles()
            roles = list(judged.values())
            doubtful = {row.at: off for row, off in judge.doubtful(judged).items()}
        shown = [row for row, role in enumerate(roles) if role != "rating" or row in grid.given]
        times = Counter(map(str.casefold, [*labels, *table.keys] if shown or doubtful else ()))

        def key(row: int) -> str:
            is_unique = labels[row].strip() and times[labels[row].casefold()] == 1
            return labels[row] if is_unique else f"row {body.rows[row]}"

        self.row_roles, self.row_labels = roles, labels
        self.row_keys = {row: key(row) for row in shown}
        self.doubtful_rows = {key(row): off for row, off in doubtful.items()}

    def _has_one_amount(self, row: int) -> bool:
        """As a row "Budget" has, maybe in the column of costs."""
        numbers = self.table.body.lexicon.numbers[self.table.body.codes[row]]
        return np.count_nonzero(~np.isnan(numbers)) == 1 and (self.table.own or len(numbers) > 2)

    def doubts(self, notices: list[str]) -> list[Query]:
        """Notes what is ignored, and asks about the lines that may be something else."""
        columns = [column.key for column in self.reading.having("ignore")]
        rows = [key for row, key in self.row_keys.items() if self.row_roles[row] == "ignore"]
        for ignored, line in ((columns, "column"), (rows, "row")):
            if ignored:
                told = f"Ignored {line}{'s' * (len(ignored) > 1)}: {quoted(ignored, 40)}."
                notices.append(NoticeShownOnSheet(told))
        options = {column.key: off for column, off in self.reading.doubtful.items()}
        people = self.doubtful_rows
        if self.reading.agents_in != "rows":
            options, people = people, options
        # A person may have a scale of her own, but an option far off the scale cannot be let pass.
        if off_scale := [key for key, off in options.items() if off]:
            raise Unclear(_is_each(off_scale, "an option", blocks=True))
        self._refuse_overflow()
        queries = []
        for keys, what in ((list(options), "an option"), (list(people), "a person")):
            if keys:
                notices.append(
                    f"Taken to be {what}, though it may be something else: {quoted(keys)}. "
                    "If it is, change its role."
                )
                queries.append(_is_each(keys, what, blocks=False))
        return queries

    def _refuse_overflow(self) -> None:
        """Cells right of the last heading mean that a row has slipped, as after a stray comma."""
        body, headings = self.table.body, self.table.labels
        last = max((at for at, text in enumerate(headings) if text), default=len(headings))
        for column in self.reading.having("rating") if self.reading.layout == "grid" else ():
            if column.at > last and not column.given:
                text = (
                    f"Row {body.rows[(body.codes[:, column.at] > 0).argmax()]} has more cells than "
                    f"there are headings: column {body.letter(column.at)} has none. "
                    "Look for a comma too many."
                )
                raise Unclear(Query(text, _keep_or_ignore([column.key], "It holds ratings")))


def _is_each(keys: list[str], what: str, blocks: bool) -> Query:
    text = f"{quoted(keys)} does not look like the others. Is it {what}?"
    if len(keys) > 1:
        text = f"{quoted(keys)} do not look like the others. Is each {what}?"
    return Query(text, _keep_or_ignore(keys, f"Yes, it is {what}"), blocks)


def _keep_or_ignore(keys: list[str], keep: str) -> tuple[Choice, ...]:
    return (
        Choice(keep, {"roles": dict.fromkeys(keys[:20], "rating")}),
        Choice("Ignore it", {"roles": dict.fromkeys(keys[:20], "ignore")}),
    )
