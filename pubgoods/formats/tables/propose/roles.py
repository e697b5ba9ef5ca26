"""Gives each column, and each row, its role, by its heading and by what it holds."""

import re
from bisect import bisect, bisect_left
from math import inf, isnan
from statistics import median_low

import numpy as np

from pubgoods.formats.sheets.answers import MAYBE, YES
from pubgoods.formats.sheets.cells import RATINGS, Kind, is_spoilt_rating, simplified
from pubgoods.formats.tables.propose.headings import heads_tags, hint, senses
from pubgoods.formats.tables.propose.likeness import is_persons_name
from pubgoods.formats.tables.propose.lines import Line, codes_of, numbers_of
from pubgoods.formats.tables.propose.summaries import is_extreme, is_statistic, is_summary
from pubgoods.formats.vocabulary import pattern, words
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Ints, Mask

_NEVER_OPTIONS = ("id", "stamp", "email", "fact")
_NEVER_PEOPLE = (*_NEVER_OPTIONS, "summary", "count", "rating", "measure", "detail", "remark")
_ONE_ONLY = ("cost", "count", "budget")
_MOST_COMPARED = 100  # so that a sheet full of subtotals still takes linear time
_ENDS = 4  # how many lines at either end may be summaries without saying so


class Judge:
    """Judges the columns or the rows of a table.

    `people` says whether the lines with ratings are people or options. A line among the people
    can also say something about each option (a cost), and the other way round (a count).
    """

    def __init__(self, lines: list[Line], people: bool, columns: bool, own: bool) -> None:
        self.lines, self.people, self.columns, self.own = lines, people, columns, own
        self.headed = any(line.label for line in lines)
        unknown = [line for line in lines if not line.meaning]
        # The lines that have ratings under an ordinary name.
        self.plain = [line for line in unknown if line.ratings > line.words]
        # The top of the scale as most lines use it, and as any does that is on that scale.
        tops = [2 if isnan(line.highest) else line.highest for line in self.plain] or [inf]
        self.usual_top = median_low(tops)
        self.top = max(top for top in tops if top <= 10 * max(self.usual_top, 1))
        self.on_scale = [line for line in self.plain if not self._is_off_scale(line)]
        # The ratings themselves may be amounts, as in "what would you pay?".
        self.all_money = sum(line.money - 2 * line.ratings for line in unknown) > 0
        self.has_facts = any(
            line.meaning in ("fact", "detail") or _is_years(line) for line in lines
        )
        self.hints = self._hints()
        self.unhinted = [line for line in self.plain if line not in self.hints]

    def roles(self) -> dict[Line, str]:
        roles = {line: line.given or self._role(line) for line in self.lines}
        for role in _ONE_ONLY:
            having = [line for line, held in roles.items() if held == role]
            for line in sorted(having, key=lambda line: not line.given)[1:]:
                roles[line] = "ignore"
        if "rating" not in roles.values():
            # A lone column "Score" is somebody's ratings.
            for line in self.lines:
                if line.meaning == "rating" and not line.given and line.holds_ratings:
                    roles[line] = "rating"
        if not self.own:
            self._ignore_summaries(roles)
        return roles

    def _role(self, line: Line) -> str:
        tagging = self.people and line.filled and heads_tags(line.label)
        # In our own files a person may have any name, and tags are never bare numbers.
        if tagging and not (self.own and line.tally(Kind.NUMBER) + line.tally(Kind.AMBIGUOUS)):
            return "tags"
        if self.people and (line.meaning == "mark" or line.marks * 2 > line.filled):
            return "mark"
        meaning = line.meaning or self._hinted_meaning(line)
        if meaning and (role := self._role_by_heading(line, meaning)):
            return role
        if line.money > line.ratings + line.words and not self.all_money:
            unpriced = line.words and not line.highest > 0  # "free" or "paid"
            return "cost" if self.people and not unpriced else "ignore"
        if not line.filled:
            return "rating" if line.label.strip() else "ignore"
        if self.columns and not self._is_column_of_ratings(line):
            return "ignore"
        return "ignore" if not self.own and self._is_fact(line) else "rating"

    def _hints(self) -> dict[Line, str]:
        """The people whose names have a word such as "average" or "score", unless most do."""
        if self.own or not self.people:
            return {}
        hints = {line: hint(line.label) for line in self.plain[:20] + self.plain[-20:]}
        if not self.columns or sum(not sense for sense in hints.values()) < 2:
            hints = {line: sense for line, sense in hints.items() if sense in ("cost", "summary")}
        return {
            line: hints[line] for line in hints if hints[line] and not is_persons_name(line.label)
        }

    def _hinted_meaning(self, line: Line) -> str:
        """A hint counts before or after everybody else, or where it sums up those before."""
        sense = self.hints.get(line, "")
        if not (sense and self.unhinted):
            return ""
        sums_up = sense == "summary" and bisect(self.unhinted, line) > 1
        return sense if sums_up or not _is_among(line, self.unhinted) else ""

    def _role_by_heading(self, line: Line, meaning: str) -> str | None:
        """The role that a known heading gives, or None if the cells leave it open."""
        numeric = line.ratings + line.money + line.typos > 0
        usable = numeric or not line.filled
        if meaning == "budget" and line.filled <= 1 < line.length:
            return "budget" if numeric else "ignore"
        if meaning in ("cost", "budget") and self.people:
            return "cost" if usable else "ignore"
        crowd = line.label.lower() in words("crowds") and numeric
        if (meaning == "count" or crowd) and not self.people:
            return "count" if usable and (self.own or not self._is_tally(line)) else "ignore"
        return None if self._may_be_a_name(line, meaning) else "ignore"

    def _may_be_a_name(self, line: Line, meaning: str) -> bool:
        """Whether a known heading may still be a person (Max) or an option (Time)."""
        if self.people and meaning in _NEVER_PEOPLE:
            return self._may_be_initials(line)
        remarks = meaning == "remark" and " " not in line.label
        if (remarks or meaning in _NEVER_OPTIONS) if self.columns else remarks and not line.ratings:
            return False
        if meaning in ("summary", "rating"):
            at = bisect(self.plain, line)
            before = numbers_of(self.plain[max(0, at - _MOST_COMPARED) : at])
            if not _is_among(line, self.plain) or is_statistic(line.numbers, before):
                return False
        if not line.filled:
            return meaning == "doubtful" or not self.columns
        if not line.holds_ratings or self._is_worded_among_numbers(line):
            return meaning == "doubtful" and line.words <= 1
        if meaning == "measure" and line.at == 0 and self.columns and line.counts_up:
            return False
        # Max is still a person with one rating mistyped as 55.
        mistyped = is_persons_name(line.label) and (line.numbers > self.top).sum() < 2
        return mistyped or not line.highest > max(self.top, 10)

    def _may_be_initials(self, line: Line) -> bool:
        """SD or ID, among other people who go by their initials."""
        return (
            (line.meaning == "summary" or _is_among(line, self.plain))
            and all(len(other.label) == 2 for other in [line, *self.plain[:_MOST_COMPARED]])
            and not (line.numbers % 1 > 0).any()
        )

    def _is_worded_among_numbers(self, line: Line) -> bool:
        """Like "Seen it?" among ratings from 1 to 5."""
        return line.ratings > 0 and isnan(line.highest) and self.top > 2

    def _is_off_scale(self, line: Line) -> bool:
        return line.lowest > 2 * max(self.usual_top, 5) and line.ratings > 1

    def _is_column_of_ratings(self, line: Line) -> bool:
        if self.people and is_persons_name(line.label):
            return True
        if not line.label and self.headed and _is_key(line):
            return False
        question = line.label.endswith("?") or len(line.label.split()) > 5
        if line.holds_ratings or (line.money and self.all_money):
            return not (self._is_worded_among_numbers(line) and (question or senses(line.label)))
        if question:
            return False
        # Some ratings among typos, nothing but spoilt ones, or a lone typo beside other raters.
        is_poll = self.top <= 2  # where yes and no count too
        numbers = line.ratings if is_poll else np.count_nonzero(~np.isnan(line.numbers))
        is_next = self.plain and line.at == self.plain[-1].at + 1
        short = is_next and max(map(len, line.distinct)) <= 5 and line.label
        lone = line.filled == 1 and (_is_among(line, self.plain) or short)
        return bool(numbers * 3 >= line.filled or lone or all(map(is_spoilt_rating, line.distinct)))

    def _is_fact(self, line: Line) -> bool:
        """Years, codes, page counts or ages, under a heading that we do not know."""
        if not (line.lowest > 10 and self.usual_top <= 100 and line.ratings > 1):
            return False
        codes = self.columns and len(self.plain) > 2 and line.variety == line.length
        codes = codes and line.lowest >= 1000 and line.highest < 2 * line.lowest
        # In a bare grid, large numbers are somebody's own scale.
        sizes = self.usual_top <= 10 and (line.label.endswith("?") or self.has_facts)
        guessed = codes or (sizes and (self.columns or self.people))
        is_fact = _is_years(line) or (guessed and not _is_among(line, self.on_scale))
        return is_fact and not is_persons_name(line.label)

    def _is_tally(self, line: Line) -> bool:
        """Whether the line is what a spreadsheet's COUNT or COUNTIF gives for the others."""
        return any(
            (tally - (not line.meaning) * counted[line.codes] == line.numbers).all()
            for counted, tally in self._tallies
        )

    @lazy
    def _tallies(self) -> list[tuple[Mask, Ints]]:
        """The codes that a sheet may count (ratings, ticks, ticks and maybes), with counts."""
        lexicon = self.lines[0].lexicon
        ticks, maybes = lexicon.numbers > 0, np.zeros(len(lexicon.texts), dtype=bool)
        for code in np.flatnonzero(lexicon.among(Kind.ANSWER)).tolist():
            word = simplified(lexicon.texts[code])
            ticks[code], maybes[code] = word in YES, word in MAYBE
        rated = lexicon.among(*RATINGS) & ~lexicon.unrated
        codes = codes_of(self.plain).reshape(-1, self.lines[0].length or 1)
        return [(counted, counted[codes].sum(axis=0)) for counted in (rated, ticks, ticks | maybes)]

    def _ignore_summaries(self, roles: dict[Line, str]) -> None:
        rated = [line for line, role in roles.items() if role == "rating"]
        peers = [line for line in rated if not self._is_off_scale(line)]
        for line in dict.fromkeys(rated[-_ENDS:] + rated[:1]):
            if line.given or not line.ratings:
                continue
            first = line is rated[0]
            others = peers[bisect(peers, line) :] if first else peers[: bisect_left(peers, line)]
            others = [other for other in others if roles[other] == "rating"]
            numbering = first and others and self.columns and line.counts_up
            numbers_the_names = numbering and "name" in list(roles.values())[line.at :]
            if numbers_the_names or self._is_derived(line, others, first):
                roles[line] = "ignore"

    def _is_derived(self, line: Line, others: list[Line], first: bool) -> bool:
        if line.meaning == "doubtful" and self._has_statistics(line):
            plain = [other for other in others if not other.meaning]
            return is_extreme(line.numbers, numbers_of(plain))
        if not others or is_persons_name(line.label):
            return False
        if line.label.lower() in words("sums_or_names"):
            return is_statistic(line.numbers, numbers_of(others))
        highest = np.fmax.reduce([other.highest for other in others])
        among_words = isnan(highest) and any(other.tally(Kind.ANSWER) for other in others)
        if (among_words or line.meaning in ("detail", "measure")) and self._is_tally(line):
            return True
        beyond = line.highest > max(5, highest) and line.length > 3
        if (
            self.columns
            and line.counts_up
            and (beyond or (first and not line.label and self.headed))
        ):
            return True
        return is_summary(line.numbers, numbers_of(others))

    def _has_statistics(self, line: Line) -> bool:
        """Max is a person, unless he stands beside Min or Average and has the highest ratings."""
        return any(
            other.meaning == "doubtful" or (other < line and other.meaning == "summary")
            for other in self.lines[max(line.at - 1, 0) : line.at + 2]
            if other is not line
        )

    def doubtful(self, roles: dict[Line, str]) -> dict[Line, bool]:
        """The lines of ratings that may be something else, and whether they are off the scale."""
        rated = [line for line, role in roles.items() if role == "rating" and not self.own]
        mixed = not all(map(self._is_worded_among_numbers, rated))
        before = self._before_the_slots(rated[:_MOST_COMPARED])
        return {
            line: line is before or (is_off and line.ratings > 3 and self.usual_top <= 10)
            for line in rated
            if (is_off := self._is_off_scale(line))
            or line is before
            or line in self.hints
            or line.meaning in ("summary", "fact", "cost", "id")
            or (mixed and self._is_worded_among_numbers(line))
            or (line.lowest > 5 >= self.usual_top and line.ratings > 2)
            if not line.given
        }

    def _before_the_slots(self, rated: list[Line]) -> Line | None:
        """A column such as "Shifts", where all the other options are like "Mon 9" and "Tue 14"."""
        if self.people or not self.columns or len(rated) < 5:
            return None
        first, *rest = rated
        polled = all(pattern("slot").search(line.label) for line in rest)
        return first if polled and first.label and not pattern("day").search(first.label) else None


def _is_among(line: Line, lines: list[Line]) -> bool:
    return bool(lines) and lines[0] < line < lines[-1]


def _is_years(line: Line) -> bool:
    return line.lowest >= 1400 and line.highest <= 2100 and line.ratings > line.words + 1


def _is_key(line: Line) -> bool:
    """Like "0 = never" above "1 = gladly", where nothing comes twice."""
    texts = line.texts
    spelt_out = sum(bool(re.match(r"\S+ ?[=:] ?[^\W\d]", text)) for text in texts[:20])
    return spelt_out > max(1, len(texts) / 2) and len(set(texts)) == len(texts)
