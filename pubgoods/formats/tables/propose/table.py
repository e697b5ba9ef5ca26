"""Finds the table in a sheet: its headings, below any titles, and its body."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from pubgoods.formats.layout import NoticeShownOnSheet, quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.own import OWN_CORNERS
from pubgoods.formats.sheets.cells import RATINGS, WORDS, Kind, parse
from pubgoods.formats.sheets.sheet import Codes, Sheet
from pubgoods.formats.tables.propose.headings import CORNERS, foreign_meaning, meaning
from pubgoods.formats.tables.propose.lines import Line, lines_of
from pubgoods.formats.vocabulary import words
from pubgoods.model import InputError
from pubgoods.model.lazy import lazy

LETTERBOXD_LIST = "Letterboxd list export"
_SAMPLE_ROWS = 200
_CODE = re.compile(r"Q\d[\d_.]*")
_NO_OPTION, _INTERNAL = words("no_option"), '{"ImportId"'


@dataclass(frozen=True)
class Table:
    """`headings` are as they stand in the file. `own` is for a grid that we wrote.

    `heading_rows` are the file's row numbers. `asked` has the question and the option of each
    column whose headings give them on two rows.
    """

    headings: list[str]
    body: Sheet
    own: bool
    heading_rows: list[int]
    asked: dict[int, tuple[str, str]]
    title: str

    @lazy
    def labels(self) -> list[str]:
        return [tidied(heading, self.own) for heading in self.headings]

    @lazy
    def meanings(self) -> list[str]:
        headings = map(str.strip, self.headings)
        return [meaning(heading) if self.own else foreign_meaning(heading) for heading in headings]

    @lazy
    def keys(self) -> list[str]:
        """What each column is called in corrections: its heading, or else its letter."""
        times = Counter(self.labels)
        keys = []
        for column, label in enumerate(self.labels):
            if not label.strip() or times[label] > 1:
                label = self.body.letter(column)
                while label in times:
                    label = f"column {label}"
            keys.append(label)
        return keys

    def columns(self, codes: Codes, given: dict[int, str]) -> list[Line]:
        """`codes` are some or all of the body's rows, and `given` has the roles that are fixed."""
        columns = lines_of(codes.T, self.body.lexicon, self.labels, self.meanings)
        for column, key in zip(columns, self.keys, strict=True):
            column.key, column.given = key, given.get(column.at, "")
        return columns


def find_table(sheet: Sheet, notices: list[str], heading_row: int | None = None) -> Table:
    """`heading_row` is its number in the file, or 0 for none, if the user has said."""
    height, width = sheet.codes.shape
    if height < 2 and not _is_all_ratings(sheet):
        raise InputError("There are no ratings: it takes a row of headings, and rows below it.")
    orders = [">" in text for text in sheet.column_texts(0)[:_SAMPLE_ROWS]] if width == 1 else []
    if width < 2 and sum(orders) * 2 <= len(orders):  # unless each line is a ranking
        raise InputError(
            "There is only one column. It takes a column of names and columns of ratings, "
            "separated by commas, semicolons or tabs."
        )
    if orders and heading_row is None:
        heading_row = 0 if orders[0] else int(sheet.rows[0])
    top = _Top(sheet)
    first = last = top.heading_row() if heading_row is None else _position(sheet, heading_row)
    own = any(text.strip() in OWN_CORNERS.values() for text in sheet.row_texts(first))
    asked: dict[int, tuple[str, str]] = {}
    if heading_row == 0 or (heading_row is None and not own and top.is_data(first)):
        notices.append("The table has no row of headings.")
        if heading_row is None and top.recurs_below(first):
            first = int((top.widths > 1).argmax())  # short ballots above a long one are no titles
        while heading_row is None and first and top.lacks_only_ratings(first - 1):
            first -= 1
        headings, last, own = [""] * width, first - 1, False
    else:
        while not own and top.continues_headings(last + 1):
            last += 1
        headings = sheet.row_texts(last)
        for above in reversed(range(0 if own else last)):
            over_dates = top.lacks_name(above) and _need_more(headings)
            if above < first and (heading_row or not (over_dates or top.fills_in(above, headings))):
                break
            first = min(first, above)
            asked = _questions_above(sheet.row_texts(above), headings)
            headings = _joined(sheet.row_texts(above), headings)
    if titles := [" ".join(sheet.row_texts(row)) for row in range(min(first, 100))]:
        notices.append(NoticeShownOnSheet(f"Ignored above the table: {quoted(titles, 3)}."))
    rows = np.arange(last + 1, height)
    if sheet.lexicon.separator == "|":
        rows = rows[[not _is_ruler(sheet.row_texts(row)) for row in rows.tolist()]]
    if not len(rows):
        raise InputError("There are no ratings below the row of headings.")
    filled = (sheet.lexicon.kinds != Kind.BLANK)[sheet.codes[rows]].any(axis=0)
    if not own and top.lacks_corner(headings, last + 1):
        notices.append("The headings were one cell short, and were moved one column to the right.")
        headings = ["", *headings[:-1]]
    columns = [at for at in range(width) if filled[at] or headings[at].strip()]
    return Table(
        [headings[at] for at in columns],
        sheet.part(rows, columns),
        own,
        sheet.rows[first : last + 1].tolist(),
        {place: asked[at] for place, at in enumerate(columns) if at in asked},
        " ".join(titles),
    )


def _position(sheet: Sheet, number: int) -> int:
    if number and number not in sheet.rows:
        raise InputError(f"Row {number} is empty, so the headings cannot be there.")
    return int(np.searchsorted(sheet.rows, number))


def _questions_above(above: list[str], headings: list[str]) -> dict[int, tuple[str, str]]:
    """A survey's question stands above the first of its options."""
    asked, question = {}, ""
    for at, lower in enumerate(map(tidied, headings)):
        question = tidied(above[at]) or question
        sentence = question.endswith("?") or len(re.findall(r"[^\W\d]{2,}", question)) > 2
        if sentence and lower and lower not in _NO_OPTION and not _is_vague(lower):
            asked[at] = question, lower
    return asked


class _Top:
    """The first rows of a sheet, seen against the columns that hold ratings."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        codes, lexicon = sheet.codes[:_SAMPLE_ROWS], sheet.lexicon
        self.filled = (lexicon.kinds != Kind.BLANK)[codes]
        ratings = lexicon.among(*RATINGS, Kind.MISSING)[codes]
        words = lexicon.among(*WORDS)[codes]
        words_beside_ratings = words[ratings.any(axis=1)].sum(axis=0)
        self.rating_columns = ratings.any(axis=0) & (ratings.sum(axis=0) >= words_beside_ratings)
        self.ratings = ratings[:, self.rating_columns].sum(axis=1)
        self.words = words[:, self.rating_columns].sum(axis=1)
        self.widths = self.filled.sum(axis=1)
        # Where the table starts, which a title may be to the left of.
        self.edge = int((self.filled.sum(axis=0) * 2 >= self.filled.sum(axis=0).max()).argmax())

    def heading_row(self) -> int:
        # Letterboxd puts a table about a list above the list itself.
        listed = self.sheet.row_texts(0)[0].startswith(LETTERBOXD_LIST)
        corners = ["Position"] if listed else OWN_CORNERS.values()
        for row in range(len(self.widths)):
            if self.sheet.row_texts(row)[self.edge].strip() in corners:
                return row
        spans = self.widths + ~self.filled[:, self.edge]
        covered = self.filled[:, self.rating_columns].sum(axis=1)
        wide = spans >= max(2, 0.6 * np.median(self.widths))
        best = int((wide & (covered * 2 >= self.rating_columns.sum())).argmax())
        # A line such as "Exported on, 3 May" can pass for headings, until a fuller one follows.
        for row in range(best + 1, min(best + 12, len(spans) - 1)):
            if self.words[row] > self.ratings[row] and not self.lacks_name(row):
                fuller = self.widths[row] > spans[best:row].max()
                named = self._corner(row) in CORNERS and not self._corner(best)
                if fuller or (named and self.widths[row] >= self.widths[best]):
                    best = row
        return best

    def _corner(self, row: int) -> str:
        return meaning(self.sheet.row_texts(row)[self.edge].strip())

    def lacks_name(self, row: int) -> bool:
        return not self.filled[row, self.edge]

    def lacks_only_ratings(self, row: int) -> bool:
        """Whether the row has several names where the next has them, and one comes back."""
        codes = self.sheet.codes[row:][:_SAMPLE_ROWS, ~self.rating_columns]
        names, below = self.filled[row : row + 2, ~self.rating_columns]
        again = (codes[1:] == codes[0])[:, names].any()
        return bool(names.sum() > 1 and (names == below).all() and again)

    def fills_in(self, row: int, headings: list[str]) -> bool:
        """Whether the row is like "Book, Author, Ratings" above the names of the people."""
        over_options = (
            self.lacks_name(row + 1) and not self.lacks_name(row) and self.widths[row] > 1
        )
        if over_options and _questions_above(self.sheet.row_texts(row), headings):
            return True
        upper = [meaning(text.strip()) for text in self.sheet.row_texts(row)]
        missing = next((at for at, text in enumerate(headings) if text.strip()), 0)
        spanned = missing > 1 or upper[missing] in ("rating", "person", "option")
        return spanned and any(sense in CORNERS for sense in upper[:missing])

    def lacks_corner(self, headings: list[str], below: int) -> bool:
        """Whether the empty corner cell was lost, as it is by R and by some pasting."""
        *given, last = map(str.strip, headings)
        return bool(
            given
            and all(given)
            and not (last or meaning(given[0]) or self.rating_columns[0])
            and self.rating_columns[1:].all()
            and self.filled[below:, -1].sum() * 2 > len(self.filled) - below
        )

    def continues_headings(self, row: int) -> bool:
        """Date polls put the times below the days, and surveys the options below the question."""
        if row >= len(self.widths) - 1 or self.ratings[row]:
            return False
        # A survey tool's own tags end the headings.
        if any(self.sheet.row_texts(at)[self.edge].startswith(_INTERNAL) for at in (row, row + 1)):
            return True
        if self.lacks_name(row):
            return bool(self.words[row] * 2 >= self.widths[row])
        # A row with a label is a heading too if it has times, spells out codes like Q1, or starts
        # with the same known heading.
        dates = self.sheet.lexicon.kinds[self.sheet.codes[row - 1 : row + 1]] == Kind.DATE
        timed = dates[:, self.rating_columns].all() and not dates[:, self.edge].any()
        coded = sum(map(bool, map(_CODE.fullmatch, self.sheet.row_texts(row - 1))))
        spelled_out = coded > 1 and self.widths[row] == self.widths[row - 1]
        above, label = self.sheet.codes[row - 1 : row + 1, self.edge]
        again = above == label and self._corner(row)
        return bool(self.words[row] > 1 and (timed or spelled_out or again))

    def recurs_below(self, row: int) -> bool:
        """Whether the row's words turn up in other columns below, as the options of ballots do."""
        codes = self.sheet.codes[row:][:_SAMPLE_ROWS]
        worded = self.sheet.lexicon.among(Kind.TEXT, Kind.DATE)[codes[0]] & ~self.rating_columns
        columns = np.flatnonzero(worded)[:60].tolist()
        elsewhere = [
            (np.delete(codes[1:], [self.edge, at], axis=1) == codes[0, at]).any() for at in columns
        ]
        return sum(elsewhere) >= max(2, 0.6 * len(columns))

    def _is_a_pair(self, row: int) -> bool:
        """Whether two of the row's names come back, each in its own column, as no heading does."""
        codes = self.sheet.codes[row:][:_SAMPLE_ROWS]
        again = (codes[1:] == codes[0]) & self.sheet.lexicon.among(Kind.TEXT)[codes[0]]
        names = codes[0, again[again.sum(axis=1) == 1].any(axis=0)].tolist()
        return len(names) > 1 and not any(meaning(self.sheet.lexicon.texts[at]) for at in names)

    def is_data(self, row: int) -> bool:
        """Whether the row that should have headings has ratings, like the rows below it."""
        texts = self.sheet.row_texts(row)
        # A form's ticked boxes repeat their headings, as the names in bare lines do.
        form = any(meaning(text.strip()) == "stamp" for text in texts[:20])
        if not form and (self.recurs_below(row) or self._is_a_pair(row)):
            return True
        if self.words[row] or not self.ratings[row] or self.lacks_name(row):
            return False
        codes = self.sheet.codes[row:][:_SAMPLE_ROWS]
        unique = self.filled[row] & ~self.rating_columns & (codes[1:] != codes[0]).all(axis=0)
        if any(meaning(text.strip()) for text in texts) or unique.sum() > 1:
            return False
        numbers = self.sheet.lexicon.numbers[codes[:, self.rating_columns]]
        counting = (
            min(numbers.shape) > 1 and numbers[0, 0] in (0, 1) and all(np.diff(numbers[0]) == 1)
        )
        highest = np.fmax.reduce(numbers[1:], axis=None, initial=5)
        return not counting and not (numbers[0] > 2 * highest).any()


def _is_all_ratings(sheet: Sheet) -> bool:
    return bool(sheet.codes.size and (sheet.lexicon.kinds[sheet.codes] == Kind.NUMBER).all())


def _is_ruler(texts: list[str]) -> bool:
    return not "".join(texts).strip("-:+= ")


def _need_more(headings: list[str]) -> bool:
    """Whether headings repeat, or are only times or days of the week."""
    given = [heading.strip() for heading in headings if heading.strip()]
    return len(set(given)) < len(given) or sum(map(_is_vague, given)) * 2 > len(given)


def _is_vague(heading: str) -> bool:
    return bool(re.match(r"\d{1,2}(:|h| ?[ap]m)|\w{2,3}\.? \d\d?\b(?!\d)", heading))


def _joined(above: list[str], headings: list[str]) -> list[str]:
    """Two rows of headings as one. A merged cell above covers the blanks to its right."""
    need_more = _need_more(headings) or any(parse(text)[0] == Kind.DATE for text in above)
    joined, cover = [], ""
    for upper, lower in zip(above, headings, strict=True):
        cover = upper.strip() or cover
        if not lower.strip() or lower.strip() in _NO_OPTION or lower.startswith(_INTERNAL):
            joined.append(upper)
        else:
            span = all(re.search(r"\d:\d\d", text) for text in (cover, lower))
            joined.append(f"{cover}{' –' * span} {lower}" if need_more else lower)
    return joined
