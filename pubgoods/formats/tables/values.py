"""Reads the cells that hold ratings, costs, counts and marks."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pubgoods.formats.layout import Corrections, quoted
from pubgoods.formats.ranks import RANKS_NOTICE, look_like_ranks, values_of_ranks
from pubgoods.formats.sheets import answers
from pubgoods.formats.sheets.cells import (
    NUMERIC,
    Kind,
    currency_of,
    digits_of,
    is_ambiguous,
    out_of,
    simplified,
)
from pubgoods.formats.sheets.sheet import Codes, Lexicon
from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.model.numbers import Floats, Mask, written

Place = Callable[..., str]  # names a cell for a message, given its indices
_OR_NOT_RATED = "Correct the cell, or say that this code means “not rated”."


@dataclass(frozen=True)
class CellReader:
    """Turns codes into numbers. It works on the distinct cells, and spreads the result."""

    lexicon: Lexicon
    own: bool
    notices: list[str]

    def ratings(self, codes: Codes, place: Place) -> Floats:
        lexicon = self.lexicon
        present = lexicon.used(codes)
        used = present & ~lexicon.unrated & (lexicon.kinds != Kind.BLANK)
        numbers = self._numbers(used, amounts=False)
        self._read_answers(numbers, used)
        # "4k" among ratings is a typo, not money.
        money = used & lexicon.among(Kind.MONEY)
        if money.any() and money[codes].sum() * 2 < used[codes].sum():
            numbers[money] = np.nan
        for wrong, why in (
            (
                np.isnan(numbers) & lexicon.among(Kind.DATE),
                "which is a date. Spreadsheets turn 4/5 into a date; type 4 instead.",
            ),
            (np.isnan(numbers), f"which is not a rating. {_OR_NOT_RATED}"),
            (numbers < 0, f"but a rating cannot be negative. {_OR_NOT_RATED}"),
            (numbers > MAX_NUMBER, f"but the limit is {MAX_NUMBER:,}."),
        ):
            self._refuse(used & wrong, codes, place, why)
        if unrated := self._texts(present & lexicon.unrated):
            self.notices.append(f"Taken to mean “not rated”: {quoted(unrated)}.")
        self._report_outlier(numbers, used, codes, place)
        return numbers[codes]

    def finished(self, values: Floats, codes: Codes, corrections: Corrections) -> Floats:
        """The ratings, a row for each person, with fractions and ranks put on one scale."""
        kinds = set(self.lexicon.kinds[self.lexicon.used(codes)].tolist())
        if Kind.FRACTION in kinds:
            values = self._on_one_scale(values, codes)
        if corrections.ranks or Kind.PLACE in kinds:
            self.notices.append(f"The numbers were read as ranks, 1 being best. {RANKS_NOTICE}")
            return values_of_ranks(values)
        if not self.own and values.size and look_like_ranks(values):
            self.notices.append(
                "The numbers look like ranks, but were read as ratings, where more is better. "
                "If 1 is the best, say that they are ranks."
            )
        return values

    def amounts(self, codes: Codes, place: Place) -> Floats:
        """Costs, counts or a budget."""
        lexicon = self.lexicon
        used = lexicon.used(codes) & ~lexicon.among(Kind.BLANK, Kind.MISSING)
        numbers = self._numbers(used, amounts=True)
        unusable = np.isnan(numbers) | lexicon.among(Kind.FRACTION, Kind.PLACE)
        self._refuse(used & unusable, codes, place, "which is not a number.")
        self._refuse(used & (numbers < 0), codes, place, "but it cannot be negative.")
        money = self._texts(used & lexicon.among(Kind.MONEY))
        if len(currencies := sorted({currency_of(text) for text in money} - {""})) > 1:
            self.notices.append(f"The costs mix {quoted(currencies)}; nothing was converted.")
        return numbers[codes]

    def marks(self, codes: Codes, heading: str, place: Place) -> list[str | None]:
        """Each option's mark. A tick stands for the mark that heads its column."""
        marks: list[str | None] = []
        for at, code in enumerate(codes.tolist()):
            text = simplified(self.lexicon.texts[code])
            ticked = text in answers.YES or text == "1"
            mark = answers.MARKS.get(simplified(heading) if ticked else text)
            if not (mark or text in answers.NO or text in ("", "0") or self.lexicon.unrated[code]):
                raise InputError(
                    f"{place(at)} is {quoted([self.lexicon.texts[code]])}; "
                    f"write “{answers.INCLUDE_MARK}”, “{answers.EXCLUDE_MARK}” or nothing."
                )
            marks.append(mark)
        return marks

    def _texts(self, which: Mask) -> list[str]:
        return [self.lexicon.texts[code] for code in np.flatnonzero(which).tolist()]

    def _refuse(self, wrong: Mask, codes: Codes, place: Place, why: str) -> None:
        if wrong.any():
            cells = wrong[codes]
            first = np.unravel_index(cells.argmax(), cells.shape)
            others = int(cells.sum()) - 1
            more = (
                f" ({counted(others, 'more cell is', 'more cells are')} like it.)" if others else ""
            )
            text = self.lexicon.texts[codes[first]]
            raise InputError(f"{place(*first)} is {quoted([text])}, {why}{more}")

    def _numbers(self, used: Mask, amounts: bool) -> Floats:
        """Each used code's number, with 1.234 settled by the other numbers in the file."""
        lexicon = self.lexicon
        numbers = np.where(used, lexicon.numbers, np.nan)
        unclear: dict[str, list[int]] = {".": [], ",": []}
        for code in np.flatnonzero(used & lexicon.among(Kind.AMBIGUOUS, Kind.MONEY)).tolist():
            if is_ambiguous(digits := digits_of(lexicon.texts[code])):
                unclear[digits[-4]].append(code)
        for mark, codes in unclear.items():
            if not codes:
                continue
            shown = self._decimal_marks(used) or self._decimal_marks(np.ones_like(used))
            if shown == {mark} or (self.own and mark == "." and lexicon.separator == ","):
                continue
            if len(shown) == 1 or self._suggest_thousands(codes, mark, numbers, amounts):
                numbers[codes] = np.round(numbers[codes] * 1000, 6)
            reading = written(numbers[codes[0]]).replace(",", "")
            self.notices.append(
                f"{quoted([lexicon.texts[codes[0]]])} was read as {reading}, and numbers like it "
                "the same way. If that is wrong, write them without a thousands separator, "
                "and with two or four decimal places."
            )
        return numbers

    def _suggest_thousands(
        self, codes: list[int], mark: str, numbers: Floats, amounts: bool
    ) -> bool:
        """Prices seldom have three decimals, and ratings seldom run to thousands."""
        lexicon = self.lexicon
        if (lexicon.kinds[codes] == Kind.MONEY).any() or mark == lexicon.separator:
            return amounts or bool((np.delete(numbers, codes) >= 100).any())
        # A program that writes 1.234 for a decimal does not pad it to 1.230.
        padded = any(lexicon.texts[code].strip().endswith("0") for code in codes)
        return amounts and not self.own and (padded or lexicon.separator != ",")

    def _decimal_marks(self, among: Mask) -> set[str]:
        """The decimal marks that are used where there is no doubt."""
        marks: set[str] = set()
        if not self.lexicon.separator:
            return marks  # a workbook's numbers are not spelled by its author
        for text in self._texts(among & self.lexicon.among(Kind.NUMBER, Kind.MONEY))[:5000]:
            digits = digits_of(text)
            last = digits.rstrip("0123456789")[-1:]
            if last and not is_ambiguous(digits):
                marks.add(last if digits.count(last) == 1 else {".": ",", ",": "."}[last])
        return marks

    def _read_answers(self, numbers: Floats, used: Mask) -> None:
        """Fill in the numbers for words, if all of them are on one scale."""
        codes = np.flatnonzero(used & self.lexicon.among(Kind.ANSWER)).tolist()
        words = {code: simplified(self.lexicon.texts[code]) for code in codes}
        given = set(words.values())
        if not given:
            return
        # Beside a tick, an x is a cross.
        crosses = {"x", "×"} if given & answers.TICKS else set()
        maybe = [answers.MAYBE] if given & answers.MAYBE else []
        scales = [(answers.NO | crosses, *maybe, answers.YES - crosses)]
        if not (used & self.lexicon.among(*NUMERIC)).any():
            scales += answers.SCALES
        scale = max(scales, key=lambda steps: sum(len(given & step) for step in steps))
        worth = {word: value for value, step in enumerate(scale) for word in sorted(step & given)}
        for code, word in words.items():
            numbers[code] = worth.get(word, np.nan)
        told = ", ".join(f"“{word}” as {value}" for word, value in reversed(worth.items()))
        self.notices.append(f"Answers were read as numbers: {told}.")

    def _on_one_scale(self, values: Floats, codes: Codes) -> Floats:
        """Somebody's 4/5 and 7/10 become 8 and 7."""
        tops = np.full(len(self.lexicon.texts), np.nan)
        fractions = self.lexicon.among(Kind.FRACTION)
        tops[fractions] = [out_of(text) for text in self._texts(fractions)]
        cell_tops = tops[codes]
        factors = np.fmax.reduce(cell_tops, axis=1, keepdims=True) / cell_tops
        if (factors > 1).any():
            self.notices.append("Ratings such as 4/5 and 7/10 by one person were put on one scale.")
        return values * np.fmax(factors, 1)

    def _report_outlier(self, numbers: Floats, used: Mask, codes: Codes, place: Place) -> None:
        """A 44 or a 99 among ratings up to 5 is likely a slip or a code."""
        levels = np.unique(numbers[used])
        if self.own or len(levels) < 4 or levels[-2] > 10:
            return
        if levels[-1] > max(10, 2 * levels[-2]):
            first = np.unravel_index((numbers == levels[-1])[codes].argmax(), codes.shape)
            self.notices.append(
                f"{place(*first)} is {written(levels[-1])}, far above the other ratings. "
                "If it is a code, say that it means “not rated”."
            )
