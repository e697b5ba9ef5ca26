"""Proposes what the cells of ratings and of amounts are worth."""

from dataclasses import dataclass, field
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from pubgoods.formats.layout import Answer, Choice, quoted
from pubgoods.formats.sheets import answers, cells
from pubgoods.formats.sheets.cells import FILLED, NUMERIC, Kind, digits_of, is_ambiguous, simplified
from pubgoods.formats.sheets.sheet import Codes, Lexicon
from pubgoods.formats.tables.propose.wording import MOST_ANSWERS, proposals
from pubgoods.formats.vocabulary import pattern
from pubgoods.model.numbers import Floats, Mask, written


class Doubt(NamedTuple):
    """About the ratings with these texts. `remark` ends a sentence on the first of them."""

    texts: set[str]
    remark: str
    choices: tuple[Choice, ...]
    blocks: bool = True


@dataclass
class Scale:
    """It works on the distinct cells. `ratings` fills in the fields after `notices`."""

    lexicon: Lexicon
    own: bool
    notices: list[str]
    answers: tuple[Answer, ...] = ()
    doubts: list[Doubt] = field(default_factory=list)
    out_of: dict[str, int] = field(default_factory=dict)
    texts: list[str] = field(default_factory=list)  # some of the ratings
    has_places: bool = False
    may_be_ranks: bool = False

    def ratings(self, codes: Codes) -> dict[str, float | None]:
        """The worth of each cell that is understood, or None for a blank."""
        lexicon, met = self.lexicon, self.lexicon.used(codes)
        present = met & (lexicon.kinds != Kind.BLANK)
        used, told = present & ~lexicon.unrated, ~np.isnan(lexicon.worth)
        numbers = self._numbers(used & ~told, amounts=False)
        self._read_answers(numbers, used, told)
        money = used & lexicon.among(Kind.MONEY)
        if money.any() and money[codes].sum() * 2 < used[codes].sum():
            numbers[money] = np.nan  # "4k" among ratings is a typo
        numbers[used & told] = lexicon.worth[used & told]
        unknown = used & np.isnan(numbers)
        self._list_answers(present, numbers, codes)
        self._doubt_unknown(unknown)
        if (numbers < 0).any():
            choices = tuple(self._choices_for_negatives(numbers, used & ~unknown))
            self._doubt(numbers < 0, "but a rating cannot be negative.", choices)
        if unrated := self._texts(present & lexicon.unrated):
            self.notices.append(f"Taken to mean “not rated”: {quoted(unrated)}.")
        if not (used & told).any():
            self._doubt_outlier(numbers, used)
        fractions = self._texts(met & ~told & lexicon.among(Kind.FRACTION))
        self.out_of = {text: cells.out_of(text) for text in fractions}
        self.texts = self._texts(met)[:MOST_ANSWERS]
        self.has_places = bool((met & ~told & lexicon.among(Kind.PLACE)).any())
        has_numbers = (met & ~told & lexicon.among(Kind.NUMBER)).any()
        self.may_be_ranks = bool(has_numbers) and not any(map(cells.is_stars, self.texts))
        return self._worths(met & ~unknown, numbers)

    def amounts(self, codes: Codes) -> dict[str, float | None]:
        """The same for costs, counts or a budget."""
        lexicon, met = self.lexicon, self.lexicon.used(codes)
        used = met & lexicon.among(*FILLED)
        numbers = self._numbers(used, amounts=True)
        unusable = used & (np.isnan(numbers) | lexicon.among(Kind.FRACTION, Kind.PLACE))
        money = self._texts(used & lexicon.among(Kind.MONEY))
        if len(currencies := sorted({*map(cells.currency_of, money)} - {""})) > 1:
            self.notices.append(f"The costs mix {quoted(currencies)}; nothing was converted.")
        return self._worths(met & ~unusable, numbers)

    def _worths(self, which: Mask, numbers: Floats) -> dict[str, float | None]:
        worths = np.where(np.isnan(numbers[which]), None, numbers[which])  # type: ignore[call-overload]
        return dict(zip(self._texts(which), worths.tolist(), strict=True))

    def _doubt(self, which: Mask, remark: str, choices: tuple[Choice, ...]) -> None:
        if which.any():
            self.doubts.append(Doubt(set(self._texts(which)), remark, choices))

    def _doubt_unknown(self, unknown: Mask) -> None:
        asked = {answer.text: ... for answer in self.answers if not answer.settled}
        choices = (Choice("Give each a number, or call it blank", {"values": asked}),)
        broken, error = np.zeros_like(unknown), pattern("error")
        broken[unknown] = [bool(error.fullmatch(simplified(text))) for text in self._texts(unknown)]
        dates = unknown & self.lexicon.among(Kind.DATE)
        for which, remark in (
            (broken, "which is a formula's error. Mend the formula, or clear the cell."),
            (dates, "which is a date. Spreadsheets turn 4/5 into a date; type 4 instead."),
            (unknown, "which is not a rating. Correct the cell, or say what it is worth."),
        ):
            self._doubt(which, remark, choices)

    def _list_answers(self, present: Mask, numbers: Floats, codes: Codes) -> None:
        """The distinct cells, or only those that are not plain numbers if there are many."""
        lexicon = self.lexicon
        if present.sum() > MOST_ANSWERS:
            present = present & ~((numbers >= 0) & (numbers == lexicon.numbers))
        open_first = np.argsort((~np.isnan(numbers) | lexicon.unrated)[present], kind="stable")
        shown = sorted(np.flatnonzero(present)[open_first[:MOST_ANSWERS]].tolist())
        times = np.bincount(codes.ravel(order="K"), minlength=len(present))
        unknown = [code for code in shown if np.isnan(numbers[code]) and not lexicon.unrated[code]]
        # Words that we know go on the same scale as the proposals for the others.
        is_known = np.isnan(lexicon.worth) & lexicon.among(Kind.ANSWER)
        worded = [code for code in shown if is_known[code]]
        slip = len(unknown) < 2 and not proposals([lexicon.texts[code] for code in unknown])
        unsettled = set(unknown) if slip else {*unknown, *worded}
        proposed = proposals([lexicon.texts[code] for code in unsettled])
        if (lexicon.among(*NUMERIC) & present & (numbers >= 0)).any():  # their scale is not ours
            proposed = {text: worth for text, worth in proposed.items() if worth is None}
        listed = []
        for code in shown:
            text, settled = lexicon.texts[code], code not in unsettled
            blank = bool(lexicon.unrated[code]) or proposed.get(text, 0) is None
            worth = None if blank else float(numbers[code]) if settled else proposed.get(text)
            listed.append(Answer(text.strip(), int(times[code]), worth, settled, blank))
        listed.sort(key=lambda answer: (answer.worth is None, -(answer.worth or 0)))
        self.answers = tuple(listed)

    def _choices_for_negatives(self, numbers: Floats, used: Mask) -> list[Choice]:
        """The ways to be rid of negative numbers: they are codes, or the scale is shifted."""
        levels = np.unique(numbers[used]).tolist()
        low, high = levels[0], levels[-1]
        below, choices = [level for level in levels if level < 0], []
        if len(levels) <= 2 * MOST_ANSWERS:
            texts = zip(self._texts(used), numbers[used].tolist(), strict=True)
            shifted = {
                text.strip(): round(n - low, 4) for text, n in sorted(texts, key=itemgetter(1))
            }
            label = f"It is a scale from {low:g} to {high:g}; count it from 0 to {high - low:g}"
            choices.append(Choice(label, {"values": shifted}))
        if len(below) == 1:
            blank = dict.fromkeys(map(str.strip, self._texts(used & (numbers < 0))))
            code = Choice(f"{below[0]:g} means “not rated”", {"values": blank})
            choices.insert(len(choices) if high == -low else 0, code)
        return choices

    def _texts(self, which: Mask) -> list[str]:
        return [self.lexicon.texts[code] for code in np.flatnonzero(which).tolist()]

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

    def _read_answers(self, numbers: Floats, used: Mask, told: Mask) -> None:
        """Fill in the numbers for words, if all of them are on one scale."""
        codes = np.flatnonzero(used & ~told & self.lexicon.among(Kind.ANSWER)).tolist()
        words = {code: simplified(self.lexicon.texts[code]) for code in codes}
        given = set(words.values())
        if not given:
            return
        # Beside a tick, an x is a cross.
        crosses = {"x", "×"} if given & answers.TICKS else set()
        maybe = [answers.MAYBE] if given & answers.MAYBE else []
        scales = [(answers.NO | crosses, *maybe, answers.YES - crosses)]
        if not (used & (told | self.lexicon.among(*NUMERIC))).any():
            scales += answers.SCALES
        scale = max(scales, key=lambda steps: sum(len(given & step) for step in steps))
        worth = {word: value for value, step in enumerate(scale) for word in sorted(step & given)}
        for code, word in words.items():
            numbers[code] = worth.get(word, np.nan)
        said = ", ".join(f"“{word}” as {value}" for word, value in reversed(worth.items()))
        self.notices.append(f"Answers were read as numbers: {said}.")

    def _doubt_outlier(self, numbers: Floats, used: Mask) -> None:
        """A 44 or a 99 among ratings up to 5 is likely a slip or a code."""
        levels = np.unique(numbers[used])
        below, top = levels[-2:] if len(levels) > 3 else (0, 0)
        if not self.own and below <= 10 and top > max(10, 2 * below):
            texts = self._texts(numbers == top)
            choices = (
                Choice("It is a rating", {"values": {texts[0].strip(): float(top)}}),
                Choice("It means “not rated”", {"values": {texts[0].strip(): None}}),
            )
            self.doubts.append(Doubt(set(texts), "far above the other ratings.", choices, False))
