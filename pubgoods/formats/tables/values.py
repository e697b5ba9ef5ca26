"""Reads the cells that hold ratings, costs, counts and marks."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from pubgoods.formats.layout import Answer, Choice, Query, Unclear, quoted
from pubgoods.formats.ranks import RANKS_NOTICE, values_of_ranks
from pubgoods.formats.sheets import answers
from pubgoods.formats.sheets.cells import (
    NUMERIC,
    Kind,
    currency_of,
    digits_of,
    is_ambiguous,
    is_stars,
    out_of,
    simplified,
)
from pubgoods.formats.sheets.sheet import Codes, Lexicon
from pubgoods.formats.tables.direction import (
    OVERWHELMING,
    best_end,
    cannot_be_ratings,
    evidence_of_ranks,
    speaks_of_ratings,
)
from pubgoods.formats.tables.wording import MOST_ANSWERS, proposals
from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.model.limits import MAX_NUMBER
from pubgoods.model.numbers import Floats, Mask, written

Place = Callable[..., str]  # names a cell for a message, given its indices
_RANKS = Choice("They are ranks: 1 is best", {"ranks": True})
_NOT_RANKS = Choice("They are ratings or points: more is better", {"ranks": False})


@dataclass
class CellReader:
    """Turns codes into numbers. It works on the distinct cells, and spreads the result.

    Afterwards it knows the distinct `answers`, whether they were `ranks`, and what it would ask.
    """

    lexicon: Lexicon
    own: bool
    notices: list[str]
    ranks: bool | None = None
    title: str = ""  # what stands above the table
    answers: tuple[Answer, ...] = ()
    queries: list[Query] = field(default_factory=list)

    def ratings(self, codes: Codes, place: Place) -> Floats:
        lexicon = self.lexicon
        present = lexicon.used(codes) & (lexicon.kinds != Kind.BLANK)
        used, told = present & ~lexicon.unrated, ~np.isnan(lexicon.worth)
        numbers = self._numbers(used & ~told, amounts=False)
        self._read_answers(numbers, used, told)
        # "4k" among ratings is a typo, not money.
        money = used & lexicon.among(Kind.MONEY)
        if money.any() and money[codes].sum() * 2 < used[codes].sum():
            numbers[money] = np.nan
        numbers[used & told] = lexicon.worth[used & told]
        unknown = used & np.isnan(numbers)
        self._list_answers(present, numbers, codes)
        broken = np.zeros_like(unknown)
        broken[unknown] = [
            bool(answers.ERROR.fullmatch(simplified(t))) for t in self._texts(unknown)
        ]
        for wrong, why in (
            (broken, "which is a formula's error. Mend the formula, or clear the cell."),
            (
                unknown & lexicon.among(Kind.DATE),
                "which is a date. Spreadsheets turn 4/5 into a date; type 4 instead.",
            ),
            (numbers > MAX_NUMBER, f"but the limit is {MAX_NUMBER:,}."),
        ):
            self._refuse(wrong, codes, place, why)
        if unknown.any():
            why = "which is not a rating. Correct the cell, or say what it is worth."
            asked = {answer.text: ... for answer in self.answers if not answer.settled}
            choice = Choice("Give each a number, or call it blank", {"values": asked})
            raise Unclear(Query(self._message(unknown, codes, place, why), (choice,)))
        if (numbers < 0).any():
            text = self._message(numbers < 0, codes, place, "but a rating cannot be negative.")
            raise Unclear(Query(text, tuple(self._choices_for_negatives(numbers, used))))
        if unrated := self._texts(present & lexicon.unrated):
            self.notices.append(f"Taken to mean “not rated”: {quoted(unrated)}.")
        if not (used & told).any():
            self._report_outlier(numbers, used, codes, place)
        return numbers[codes]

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
        worded = [
            code
            for code in shown
            if np.isnan(lexicon.worth[code]) and lexicon.kinds[code] == Kind.ANSWER
        ]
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
        self.answers = tuple(sorted(listed, key=lambda its: (its.worth is None, -(its.worth or 0))))

    def _choices_for_negatives(self, numbers: Floats, used: Mask) -> list[Choice]:
        """The ways to be rid of negative numbers: they are codes, or the scale is shifted."""
        levels = np.unique(numbers[used]).tolist()
        below, choices = [level for level in levels if level < 0], []
        if len(levels) <= 2 * MOST_ANSWERS:
            texts = zip(self._texts(used), numbers[used].tolist(), strict=True)
            shifted = {
                text.strip(): round(its - levels[0], 4)
                for text, its in sorted(texts, key=lambda pair: pair[1])
            }
            low, high, span = (
                f"{its:g}" for its in (levels[0], levels[-1], levels[-1] - levels[0])
            )
            label = f"It is a scale from {low} to {high}; count it from 0 to {span}"
            choices.append(Choice(label, {"values": shifted}))
        if len(below) == 1:
            blank = dict.fromkeys(map(str.strip, self._texts(used & (numbers < 0))))
            code = Choice(f"{below[0]:g} means “not rated”", {"values": blank})
            choices.insert(len(choices) if levels[-1] == -below[0] else 0, code)
        return choices

    def finished(self, values: Floats, codes: Codes, question: str | None) -> Floats:
        """The ratings, a row for each person, with fractions and ranks put on one scale.

        `question` may say which end is best. It is None where ranks are out of the question.
        """
        lexicon, used = self.lexicon, self.lexicon.used(codes)
        kinds = set(lexicon.kinds[used & np.isnan(lexicon.worth)].tolist())
        if Kind.FRACTION in kinds:
            values = self._on_one_scale(values, codes)
        if self.ranks is None and Kind.NUMBER in kinds and not self.own and question is not None:
            self.ranks = Kind.PLACE in kinds or self._are_ranks(values, question, used)
        elif Kind.PLACE in kinds:
            self.ranks = True
        if self.ranks:
            self.notices.append(f"The numbers were read as ranks, 1 being best. {RANKS_NOTICE}")
            return values_of_ranks(values)
        return values

    def _are_ranks(self, values: Floats, question: str, used: Mask) -> bool:
        texts = self._texts(used)[:MOST_ANSWERS]
        if any(map(is_stars, texts)):
            return False
        # The answers may say it themselves, as in "1 (my favourite)", and so may a title.
        for words in (" ; ".join(texts), question, self.title):
            if (end := best_end(words)) in ("low", "high"):
                return end == "low"
        end = best_end(question)
        evidence = evidence_of_ranks(values, shortest=2 if end else 3)
        if end and evidence:
            return True
        text = "The numbers look like ranks. Is 1 the best?"
        if cannot_be_ratings(values) and not speaks_of_ratings(f"{self.title} {question}"):
            raise Unclear(Query(text, (_RANKS, _NOT_RANKS)))
        if evidence or end or evidence_of_ranks(values, shortest=2) >= OVERWHELMING:
            self.notices.append(
                "The numbers look like ranks, but were read as ratings, where more is better. "
                "If 1 is the best, say that they are ranks."
            )
            self.queries.append(Query(text, (_NOT_RANKS, _RANKS), blocks=False))
        return False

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
            raise InputError(self._message(wrong, codes, place, why))

    def _message(self, wrong: Mask, codes: Codes, place: Place, why: str) -> str:
        cells = wrong[codes]
        first = np.unravel_index(cells.argmax(), cells.shape)
        others = int(cells.sum()) - 1
        more = f" ({counted(others, 'more cell is', 'more cells are')} like it.)" * bool(others)
        return f"{place(*first)} is {quoted([self.lexicon.texts[codes[first]]])}, {why}{more}"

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

    def _on_one_scale(self, values: Floats, codes: Codes) -> Floats:
        """Somebody's 4/5 and 7/10 become 8 and 7."""
        tops = np.full(len(self.lexicon.texts), np.nan)
        fractions = self.lexicon.among(Kind.FRACTION) & np.isnan(self.lexicon.worth)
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
            code = self.lexicon.texts[codes[first]].strip()
            text = f"{place(*first)} is {written(levels[-1])}, far above the other ratings."
            self.notices.append(f"{text} If it is a code, say that it means “not rated”.")
            choices = (
                Choice("It is a rating", {"values": {code: float(levels[-1])}}),
                Choice("It means “not rated”", {"values": {code: None}}),
            )
            self.queries.append(Query(text, choices, blocks=False))
