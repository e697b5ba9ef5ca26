"""Gives each column, and each row, its role, by its heading and by what it holds."""

import re
from bisect import bisect
from dataclasses import dataclass

import numpy as np

from pubgoods.formats.sheets.answers import MAYBE, YES
from pubgoods.formats.sheets.cells import RATINGS, Kind, is_spoilt_rating, simplified
from pubgoods.formats.tables.propose.headings import hint, senses
from pubgoods.formats.tables.propose.likeness import is_persons_name
from pubgoods.formats.tables.propose.lines import Lines
from pubgoods.formats.tables.propose.summaries import is_extreme, is_statistic, is_summary
from pubgoods.formats.tables.propose.tags import heads_tags
from pubgoods.formats.vocabulary import pattern, words
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Ints, Mask

_NEVER_OPTIONS = ("id", "stamp", "email", "fact")
_NEVER_PEOPLE = (*_NEVER_OPTIONS, "summary", "count", "rating", "measure", "detail", "remark")
_ONE_ONLY = ("cost", "count", "budget")
_MOST_COMPARED = 100  # so that a sheet full of subtotals still takes linear time
_ENDS = 4  # how many lines at either end may be summaries without saying so


@dataclass(frozen=True)
class Judge:
    """Judges the columns or the rows of a table.

    `people` says whether the lines with ratings are people or options. A line among the people
    can also say something about each option (a cost), and the other way round (a count).
    """

    lines: Lines
    people: bool
    columns: bool
    own: bool

    def roles(self, given: dict[int, str]) -> list[str]:
        """The role of each line, with the `given` ones as they are."""
        roles = [given.get(line) or self._role(line) for line in range(len(self.lines))]
        for role in _ONE_ONLY:
            having = [line for line, held in enumerate(roles) if held == role]
            for line in sorted(having, key=lambda line: line not in given)[1:]:
                roles[line] = "ignore"
        if "rating" not in roles:
            # A lone column "Score" is somebody's ratings.
            for line, meaning in enumerate(self.lines.meanings):
                if meaning == "rating" and line not in given and self.lines.holds_ratings(line):
                    roles[line] = "rating"
        if not self.own:
            self._ignore_summaries(roles, given)
        return roles

    def _role(self, line: int) -> str:
        lines, meaning = self.lines, self.lines.meanings[line] or self._hints.get(line)
        if self._is_tags(line):
            return "tags"
        if self._is_marks(line):
            return "mark"
        if meaning and (role := self._role_by_heading(line, meaning)):
            return role
        if lines.money[line] > lines.ratings[line] + lines.words[line] and not self._all_money:
            unpriced = lines.words[line] and not lines.highest[line] > 0  # "free" or "paid"
            return "cost" if self.people and not unpriced else "ignore"
        if not lines.filled[line]:
            return "rating" if lines.labels[line].strip() else "ignore"
        if self.columns and not self._is_column_of_ratings(line):
            return "ignore"
        return "ignore" if not self.own and self._is_fact(line) else "rating"

    def _role_by_heading(self, line: int, meaning: str) -> str | None:
        """The role that a known heading gives, or None if the cells leave it open."""
        lines = self.lines
        numeric = lines.ratings[line] + lines.money[line] + lines.typos[line] > 0
        usable = numeric or not lines.filled[line]
        if meaning == "budget" and lines.filled[line] <= 1 and lines.length > 1:
            return "budget" if numeric else "ignore"
        if meaning in ("cost", "budget") and self.people:
            return "cost" if usable else "ignore"
        crowd = lines.labels[line].lower() in words("crowds") and numeric
        if (meaning == "count" or crowd) and not self.people:
            return "count" if usable and (self.own or not self._is_tally(line)) else "ignore"
        return None if self._may_be_a_name(line, meaning) else "ignore"

    def _may_be_a_name(self, line: int, meaning: str) -> bool:
        """Whether a known heading may still be a person (Max) or an option (Time)."""
        lines = self.lines
        if self.people and meaning in _NEVER_PEOPLE:
            return self._may_be_initials(line)
        remarks = meaning == "remark" and " " not in lines.labels[line]
        if (self.columns and meaning in _NEVER_OPTIONS) or (
            remarks and (self.columns or not lines.ratings[line])
        ):
            return False
        if meaning in ("summary", "rating"):
            if not self._among_ratings(line):
                return False
            at = bisect(self._plain, line)
            before = lines.numbers(self._plain[max(0, at - _MOST_COMPARED) : at])
            if is_statistic(lines.numbers(line), before):
                return False
        if not lines.filled[line]:
            return meaning == "doubtful" or not self.columns
        if not lines.holds_ratings(line) or self._is_worded_among_numbers(line):
            return meaning == "doubtful" and lines.words[line] <= 1
        if meaning == "measure" and line == 0 and self.columns and lines.counts_up(line):
            return False
        return not lines.highest[line] > max(self._top, 10) or self._may_be_a_person(line)

    def _may_be_initials(self, line: int) -> bool:
        """SD or ID, among other people who go by their initials."""
        labels, numbers = self.lines.labels, self.lines.numbers(line)
        return (
            (self.lines.meanings[line] == "summary" or self._among_ratings(line))
            and all(len(labels[at]) == 2 for at in [line, *self._plain[:_MOST_COMPARED]])
            and not (numbers % 1 > 0).any()
        )

    def _is_worded_among_numbers(self, line: int) -> bool:
        """Like "Seen it?" among ratings from 1 to 5."""
        return bool(
            self.lines.ratings[line] and np.isnan(self.lines.highest[line]) and self._top > 2
        )

    def _may_be_a_person(self, line: int) -> bool:
        """Max, with one rating mistyped as 55."""
        numbers = self.lines.numbers(line)
        return is_persons_name(self.lines.labels[line]) and (numbers > self._top).sum() < 2

    def _is_tags(self, line: int) -> bool:
        lines, label = self.lines, self.lines.labels[line]
        if not (self.people and lines.filled[line] and heads_tags(label)):
            return False
        # In our own files a person may have any name, and tags are never bare numbers.
        return not self.own or lines.tally(Kind.NUMBER, Kind.AMBIGUOUS)[line] == 0

    def _is_marks(self, line: int) -> bool:
        if not self.people:
            return False
        return (
            self.lines.meanings[line] == "mark" or self._marks[line] * 2 > self.lines.filled[line]
        )

    def _is_column_of_ratings(self, line: int) -> bool:
        lines, label = self.lines, self.lines.labels[line]
        if self.people and is_persons_name(label):
            return True
        if not label and any(lines.labels) and self._is_key(line):
            return False
        question = label.endswith("?") or len(label.split()) > 5
        if lines.holds_ratings(line) or (lines.money[line] and self._all_money):
            return not (self._is_worded_among_numbers(line) and (question or senses(label)))
        if question:
            return False
        # Some ratings among typos, nothing but spoilt ones, or a lone typo beside other raters.
        numbers = np.count_nonzero(~np.isnan(lines.numbers(line)))
        numbers = lines.ratings[line] if self._top <= 2 else numbers  # yes and no count in a poll
        texts = lines.texts(line)
        short = line - 1 in self._plain[-1:] and max(map(len, texts)) <= 5 and label
        lone = lines.filled[line] == 1 and (self._among_ratings(line) or short)
        return bool(numbers * 3 >= lines.filled[line] or lone or all(map(is_spoilt_rating, texts)))

    def _is_key(self, line: int) -> bool:
        """Like "0 = never" above "1 = gladly", where nothing comes twice."""
        texts = self.lines.texts(line)
        spelt_out = sum(bool(re.match(r"\S+ ?[=:] ?[^\W\d]", text)) for text in texts[:20])
        return spelt_out > max(1, len(texts) / 2) and len(set(texts)) == len(texts)

    def _is_fact(self, line: int) -> bool:
        """Years, codes, page counts or ages, under a heading that we do not know."""
        lines, label = self.lines, self.lines.labels[line]
        lowest, highest = lines.lowest[line], lines.highest[line]
        if not (lowest > 10 and self._usual_top <= 100 and lines.ratings[line] > 1):
            return False
        codes = lowest >= 1000 and highest < 2 * lowest and lines.variety(line) == lines.length
        # In a bare grid, large numbers are somebody's own scale.
        sizes = self._usual_top <= 10 and (label.endswith("?") or self._has_facts)
        codes = codes and self.columns and len(self._plain) > 2
        guessed = codes or (sizes and (self.columns or self.people))
        between = self._on_scale[0] < line < self._on_scale[-1]
        return bool(self._years[line] or (guessed and not between)) and not is_persons_name(label)

    def _is_tally(self, line: int) -> bool:
        """Whether the line is what a spreadsheet's COUNT or COUNTIF gives for the others."""
        codes, numbers = self.lines.codes[line], self.lines.numbers(line)
        included = not self.lines.meanings[line]
        return any(
            (tally - included * counted[codes] == numbers).all() for counted, tally in self._tallies
        )

    def _ignore_summaries(self, roles: list[str], given: dict[int, str]) -> None:
        lines = self.lines
        rated = [line for line, role in enumerate(roles) if role == "rating"]
        for line in dict.fromkeys(rated[-_ENDS:] + rated[:1]):
            if line in given or not lines.ratings[line]:
                continue
            first = line == rated[0]
            others = [at for at in rated if (at > line if first else at < line)]
            others = [at for at in others if roles[at] == "rating" and not self._odd[at]]
            numbering = self.columns and "name" in roles[line:] and lines.counts_up(line)
            if (first and numbering and others) or self._is_derived(line, others, first):
                roles[line] = "ignore"

    def _is_derived(self, line: int, others: list[int], first: bool) -> bool:
        lines = self.lines
        numbers = lines.numbers(line)
        if lines.meanings[line] == "doubtful" and self._has_statistics(line):
            plain = [at for at in others if not lines.meanings[at]]
            return is_extreme(numbers, lines.numbers(plain))
        if not others or is_persons_name(lines.labels[line]):
            return False
        if lines.labels[line].lower() in words("sums_or_names"):
            return is_statistic(numbers, lines.numbers(others))
        worded = lines.tally(Kind.ANSWER)[others].any()
        among_words = worded and np.isnan(lines.highest[others]).all()
        if (among_words or lines.meanings[line] in ("detail", "measure")) and self._is_tally(line):
            return True
        if self.columns and lines.counts_up(line):
            beyond = lines.highest[line] > max(5, np.fmax.reduce(lines.highest[others]))
            if (beyond and lines.length > 3) or (
                first and not lines.labels[line] and any(lines.labels)
            ):
                return True
        return is_summary(numbers, lines.numbers(others))

    def _has_statistics(self, line: int) -> bool:
        """Max is a person, unless he stands beside Min or Average and has the highest ratings."""
        beside = [at for at in (line - 1, line + 1) if 0 <= at < len(self.lines)]
        return any(
            self.lines.meanings[at] == "doubtful"
            or (at < line and self.lines.meanings[at] == "summary")
            for at in beside
        )

    def doubtful(self, roles: list[str], given: dict[int, str]) -> dict[int, bool]:
        """The lines of ratings that may be something else, and whether they are off the scale."""
        lines = self.lines
        worded = (lines.ratings > 0) & np.isnan(lines.highest) & (self._top > 2)
        worded &= not worded[[role == "rating" for role in roles]].all()
        above = (
            (lines.lowest > max(self._usual_top, 5)) & (lines.ratings > 2) & (self._usual_top <= 5)
        )
        odd = self._odd | worded | above
        off = self._odd & (lines.ratings > 3) & (self._usual_top <= 10)
        if (first := self._before_the_slots(roles)) is not None:
            odd[first] = off[first] = True
        return {
            line: bool(off[line])
            for line, meaning in enumerate(lines.meanings)
            if (odd[line] or meaning in ("summary", "fact", "cost", "id") or line in self._hinted)
            and roles[line] == "rating"
            and line not in given
            and not self.own
        }

    def _before_the_slots(self, roles: list[str]) -> int | None:
        """A column such as "Shifts", where all the other options are like "Mon 9" and "Tue 14"."""
        rated = [line for line, role in enumerate(roles) if role == "rating"][:_MOST_COMPARED]
        if self.people or not self.columns or len(rated) < 5:
            return None
        first, *rest = (self.lines.labels[at] for at in rated)
        polled = all(map(pattern("slot").search, rest))
        return rated[0] if polled and first and not pattern("day").search(first) else None

    def _among_ratings(self, line: int) -> bool:
        return bool(self._plain) and self._plain[0] < line < self._plain[-1]

    @lazy
    def _plain(self) -> list[int]:
        """The lines that have ratings under an ordinary name."""
        mostly = (self.lines.ratings > self.lines.words).tolist()
        return [
            line for line, meaning in enumerate(self.lines.meanings) if mostly[line] and not meaning
        ]

    @lazy
    def _hinted(self) -> dict[int, str]:
        """The people whose names have a word such as "average" or "score", unless most do."""
        labels = self.lines.labels
        if self.own or not self.people:
            return {}
        hints = {line: hint(labels[line]) for line in self._plain[:20] + self._plain[-20:]}
        if not self.columns or sum(not sense for sense in hints.values()) < 2:
            hints = {line: sense for line, sense in hints.items() if sense in ("cost", "summary")}
        return {
            at: sense for at, sense in hints.items() if sense and not is_persons_name(labels[at])
        }

    @lazy
    def _hints(self) -> dict[int, str]:
        """Those of them that stand before or after everybody else, or sum up those before."""
        rest = [line for line in self._plain if line not in self._hinted]
        return {
            at: sense
            for at, sense in self._hinted.items()
            if rest
            and (not rest[0] < at < rest[-1] or (sense == "summary" and bisect(rest, at) > 1))
        }

    @lazy
    def _years(self) -> Mask:
        lines = self.lines
        return (lines.lowest >= 1400) & (lines.highest <= 2100) & (lines.ratings > lines.words + 1)

    @lazy
    def _has_facts(self) -> bool:
        return bool(self._years.any() or {"fact", "detail"}.intersection(self.lines.meanings))

    @lazy
    def _on_scale(self) -> list[int]:
        return [line for line in self._plain if not self._odd[line]] or [0]

    @lazy
    def _usual_top(self) -> float:
        """The top of the scale, as most lines use it."""
        tops = np.sort(np.nan_to_num(self.lines.highest[self._plain], nan=2))
        return float(tops[(len(tops) - 1) // 2]) if len(tops) else np.inf

    @lazy
    def _top(self) -> float:
        """The highest rating, leaving aside lines that are on another scale altogether."""
        tops = np.nan_to_num(self.lines.highest[self._plain], nan=2)
        return float(tops[tops <= 10 * max(self._usual_top, 1)].max()) if len(tops) else np.inf

    @lazy
    def _odd(self) -> Mask:
        """The lines whose numbers all lie far above the usual scale."""
        return (self.lines.lowest > 2 * max(self._usual_top, 5)) & (self.lines.ratings > 1)

    @lazy
    def _tallies(self) -> list[tuple[Mask, Ints]]:
        """The codes that a sheet may count (ratings, ticks, ticks and maybes), with counts."""
        lexicon = self.lines.lexicon
        ticks, maybes = lexicon.numbers > 0, np.zeros(len(lexicon.texts), dtype=bool)
        for code in np.flatnonzero(lexicon.among(Kind.ANSWER)).tolist():
            word = simplified(lexicon.texts[code])
            ticks[code], maybes[code] = word in YES, word in MAYBE
        rated, codes = lexicon.among(*RATINGS) & ~lexicon.unrated, self.lines.codes[self._plain]
        return [(counted, counted[codes].sum(axis=0)) for counted in (rated, ticks, ticks | maybes)]

    @lazy
    def _marks(self) -> list[int]:
        return self.lines.tally(Kind.MARK).tolist()

    @lazy
    def _all_money(self) -> bool:
        """Whether the ratings themselves are amounts, as in "what would you pay?"."""
        unnamed = np.array([not meaning for meaning in self.lines.meanings])
        return bool(self.lines.money[unnamed].sum() > 2 * self.lines.ratings[unnamed].sum())
