"""A rectangle of cells, each distinct one stored and parsed once."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np
from numpy.typing import NDArray

from pubgoods.formats.sheets.cells import Kind, parse, simplified
from pubgoods.model import InputError
from pubgoods.model.lazy import lazy
from pubgoods.model.limits import ELSEWHERE, MAX_AGENTS, MAX_CELLS
from pubgoods.model.numbers import Floats, Ints, Mask

Codes = NDArray[np.int32]

# Titles, names and notes take room besides the ratings.
MAX_SHEET_CELLS = MAX_CELLS + MAX_CELLS // 10
MAX_SHEET_COLUMNS = MAX_AGENTS + 1_000
MAX_SHEET_ROWS = 2_000_000
TOO_MANY_CELLS = f"The sheet is too large; the limit is {MAX_CELLS:,} cells.{ELSEWHERE}"


@dataclass(frozen=True)
class Lexicon:
    """The distinct cells of a sheet. A cell's code is its index here."""

    texts: list[str]
    kinds: NDArray[np.uint8]
    numbers: Floats
    unrated: Mask
    separator: str
    worth: Floats  # as a rating, where the user has said so

    def with_values(self, values: Mapping[str, float | None]) -> "Lexicon":
        """The same cells, with what the user says that they are worth. None is "not rated"."""
        if not values:
            return self
        by_text = {_folded(text): worth for text, worth in values.items()}
        by_number = {
            number: worth
            for text, worth in values.items()
            for kind, number in [parse(text)]
            if kind == Kind.NUMBER and not any(map(str.isalpha, text))
        }
        kinds, unrated, worths = self.kinds.copy(), self.unrated.copy(), self.worth.copy()
        for code in np.flatnonzero(kinds != Kind.BLANK).tolist():
            if (text := _folded(self.texts[code])) in by_text:
                worth = by_text[text]
            elif kinds[code] == Kind.NUMBER and self.numbers[code] in by_number:
                worth = by_number[self.numbers[code]]
            else:
                continue
            unrated[code], worths[code] = worth is None, np.nan if worth is None else worth
            if np.isnan(self.numbers[code]):
                kinds[code] = Kind.MISSING if worth is None else Kind.ANSWER
        return replace(self, kinds=kinds, unrated=unrated, worth=worths)

    @lazy
    def rated(self) -> Floats:
        """The numbers, but NaN for the codes that mean "not rated"."""
        return np.where(self.unrated, np.nan, self.numbers)

    def tally(self, codes: Codes, *kinds: Kind) -> Ints:
        """For each row of `codes`, how many of its cells are of these kinds."""
        among = self.among(*kinds)
        return among[codes].sum(axis=1) if among.any() else np.zeros(len(codes), dtype=np.int64)

    def among(self, *kinds: Kind) -> Mask:
        """For each code, whether its cell is of one of these kinds."""
        return np.array([kind in kinds for kind in Kind])[self.kinds]

    def used(self, codes: Codes) -> Mask:
        """For each code, whether it is among `codes`."""
        used = np.zeros(len(self.texts), dtype=bool)
        used[codes] = True
        return used


@dataclass(frozen=True)
class Sheet:
    """Cells as codes, with the row and column numbers that they have in the file."""

    codes: Codes
    lexicon: Lexicon
    rows: Ints
    columns: Ints

    def part(self, rows: Sequence[int] | Ints, columns: Sequence[int] | Ints) -> "Sheet":
        down, across = np.asarray(rows, dtype=np.intp), np.asarray(columns, dtype=np.intp)
        return Sheet(
            self.codes[np.ix_(down, across)], self.lexicon, self.rows[down], self.columns[across]
        )

    def row_texts(self, row: int) -> list[str]:
        return [self.lexicon.texts[code] for code in self.codes[row].tolist()]

    def column_texts(self, column: int) -> list[str]:
        return [self.lexicon.texts[code] for code in self.codes[:, column].tolist()]

    def letter(self, column: int) -> str:
        """The column's name in a spreadsheet: A, B, … AA."""
        number, letters = int(self.columns[column]), ""
        while number:
            number, last = divmod(number - 1, 26)
            letters = chr(ord("A") + last) + letters
        return letters

    def address(self, row: int, column: int) -> str:
        return f"cell {self.letter(column)}{self.rows[row]}"


def sheet_of(
    rows: Iterable[Sequence[str | float]], separator: str = "", start: tuple[int, int] = (0, 0)
) -> Sheet:
    """Rows of any lengths as a sheet, without its empty rows and columns."""
    code_of: dict[str | float, int] = defaultdict(count(1).__next__, {"": 0})
    flat, lengths, numbers = array("i"), array("i"), array("q")
    for number, row in enumerate(rows, start=start[0] + 1):
        if row.count("") == len(row):
            continue
        if len(row) > MAX_SHEET_COLUMNS or len(lengths) >= MAX_SHEET_ROWS:
            raise InputError(f"The sheet is too large; the limit is {MAX_AGENTS:,} people.")
        end = len(row)
        while row[end - 1] == "":
            end -= 1
        flat.extend(map(code_of.__getitem__, row[:end]))
        lengths.append(end)
        numbers.append(number)
    width = max(lengths, default=0)
    if len(lengths) * width > MAX_SHEET_CELLS:
        raise InputError(TOO_MANY_CELLS)
    codes = np.zeros((len(lengths), width), dtype=np.int32)
    codes[np.arange(width) < np.asarray(lengths)[:, None]] = flat
    lexicon = _lexicon(list(code_of), separator)
    filled = (lexicon.kinds != Kind.BLANK)[codes]
    sheet = Sheet(codes, lexicon, np.asarray(numbers), np.arange(width) + start[1] + 1)
    return sheet.part(np.flatnonzero(filled.any(axis=1)), np.flatnonzero(filled.any(axis=0)))


def _lexicon(cells: list[str | float], separator: str) -> Lexicon:
    kinds, numbers = np.empty(len(cells), dtype=np.uint8), np.empty(len(cells))
    for code, cell in enumerate(cells):
        kinds[code], numbers[code] = parse(cell) if isinstance(cell, str) else (Kind.NUMBER, cell)
    texts = [cell if isinstance(cell, str) else f"{cell:.15g}" for cell in cells]
    return Lexicon(
        texts, kinds, numbers, kinds == Kind.MISSING, separator, np.full(len(cells), np.nan)
    )


def _folded(text: str) -> str:
    return simplified(text).casefold()
