"""The ways to take a table as a grid: either way round, and a form by each of its questions."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.sheets.cells import Kind, is_stars
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose.faults import Absurd
from pubgoods.formats.tables.propose.headings import (
    asks_for_choice,
    asks_for_order,
    is_numbered_choice,
    rated_for,
    without_place,
    words_of,
)
from pubgoods.formats.tables.propose.lists import split_answers
from pubgoods.formats.tables.propose.questions import are_alike, asked, is_aside, is_question
from pubgoods.formats.tables.propose.roles import Judge
from pubgoods.formats.tables.propose.survey import (
    BY_CHANCE,
    ONE_PICK,
    RATINGS,
    TICKS,
    TOP_OF_SCALE,
    YES_OR_NO,
    Candidate,
    Survey,
)
from pubgoods.formats.tables.propose.wording import are_answers, share_with_repeats
from pubgoods.model.lazy import lazy

ALL, LOOSE = "all", "the other columns"
SIDES = {
    "rows": "People in rows, options in columns",
    "columns": "Options in rows, people in columns",
}
_SAMPLE_ROWS, _MOST_QUESTIONS = 300, 200


def grids(survey: Survey, side: str) -> list[Candidate]:
    """The readings with the people on this side. There is at least one, if only with no ratings."""
    return _Grids(survey, side).candidates()


class _Grids:
    def __init__(self, survey: Survey, side: str) -> None:
        self.survey, self.side, self.table = survey, side, survey.table
        self.columns, self.fixed = survey.columns, survey.fixed
        self.judge = Judge(self.columns, side == "columns", True, self.table.own)
        self.roles = self.judge.roles(self.fixed)
        self.rated = [at for at, role in enumerate(self.roles) if role == "rating"]
        self.is_form = side == "rows" and not self.table.own  # it may have several questions
        self.asked = asked(self.table) if self.is_form else {}

    def candidates(self) -> list[Candidate]:
        if told := [at for at, role in self.fixed.items() if role in LISTS]:
            return [self._lists(told, self.fixed[told[0]], RATINGS)]
        if not self.is_form:
            return self._headed_ratings() or [self._ratings(self._with_own_words(self.rated))]
        found = [*self._rated_questions()]
        if "rating" not in self.fixed.values():
            found += [*self._places(), *self._listing_questions()]
        loose = self._ratings(self._loose(), LOOSE if found else "")
        if not found or self.columns.filled[loose.having("rating")].any():
            found.append(loose)
        return list({tuple(reading.roles): reading for reading in reversed(found)}.values())[::-1]

    def _candidate(
        self, chosen: dict[int, str], name: str, strength: float, options: list[str]
    ) -> Candidate:
        roles = ["ignore" if role == "rating" else role for role in self.roles]
        roles = [self.fixed.get(at) or chosen.get(at, role) for at, role in enumerate(roles)]
        says: dict[str, Any] = {"layout": "grid", "agents_in": self.side}
        title = {
            "": SIDES[self.side],
            ALL: "All these questions",
            LOOSE: "A column for each option",
        }
        sides = self.survey.plain_labels, options
        return Candidate(
            "grid",
            self.side,
            roles,
            title.get(name) or f"The question {quoted([name])}",
            {"question": name} if name else says,
            strength,
            *(sides if self.side == "rows" else sides[::-1]),
        )

    def _ratings(self, rated: list[int], name: str = "") -> Candidate:
        rated = sorted({*rated, *(at for at, role in self.fixed.items() if role == "rating")})
        labels = [self.table.labels[at] for at in rated]
        parts = [self.asked.get(at, ("", label)) for at, label in zip(rated, labels, strict=True)]
        times = Counter(question for question, _ in parts)
        names = [
            option if times[question] > 1 or question.endswith("?") else label
            for (question, option), label in zip(parts, labels, strict=True)
        ]
        names = names if len(set(names)) >= len(set(labels)) else labels
        found = self._candidate(dict.fromkeys(rated, "rating"), name, self._strength(rated), names)
        found.question = " ".join(times)
        if not any(times) and self.survey.names is not None:
            found.question = self.table.labels[self.survey.names]
        found.doubtful = self.judge.doubtful(found.roles, self.fixed)
        if self.is_form and not any(times) and any(map(is_question, labels[:_MOST_QUESTIONS])):
            found.strength = min(found.strength, YES_OR_NO if len(rated) > 3 else TICKS)
        return found

    def _headed_ratings(self) -> list[Candidate]:
        """Under "Ana rating, Ana seen, Ben rating, Ben seen", each person has one that counts."""
        if self.table.own or "rating" in self.fixed.values():
            return []
        labels = self.table.labels[:_MOST_QUESTIONS]
        owners = {at: who for at, who in enumerate(map(rated_for, labels)) if who}
        phrases = [f" {' '.join(words_of(label))} " for label in labels]
        columns_of = {
            at: [other for other, phrase in enumerate(phrases) if f" {who} " in phrase]
            for at, who in owners.items()
            if at not in self.fixed and self.columns.words[at] <= self.columns.ratings[at]
        }
        columns_of = {at: columns for at, columns in columns_of.items() if len(columns) > 1}
        taken = [at for columns in columns_of.values() for at in columns]
        as_judged = set(taken).intersection(self.rated) == set(columns_of)
        if len(columns_of) < 2 or as_judged or len(set(taken)) < len(taken):
            return []
        others = [at for at in self.rated if at not in taken]
        found = []
        for rated in [[*columns_of], [*columns_of, *others]][: 1 + bool(others)]:
            found.append(reading := self._ratings(rated))
            reading.says["roles"] = {
                self.table.keys[at]: reading.roles[at] for at in sorted({*columns_of, *self.rated})
            }
            reading.doubtful = {
                at: off for at, off in reading.doubtful.items() if at not in columns_of
            }
            reading.runner_up = True
        if others:
            found[0].title = f"Only {quoted([labels[at] for at in columns_of], 3)}"
        return found

    def _strength(self, rated: list[int]) -> float:
        if not self.is_form:
            return RATINGS
        if len(rated) < 3:
            return TICKS if len(rated) == 2 else ONE_PICK + 0.5
        kinds = {text for at in rated[:50] for text in self.columns.distinct(at)[:5]}
        return RATINGS if len(kinds) > 2 else YES_OR_NO

    @lazy
    def _worded(self) -> list[int]:
        """The columns that answer in the same words, and belong to no question of their own."""
        return [at for at in self.survey.worded if at not in self._taken]

    def _with_own_words(self, rated: list[int]) -> list[int]:
        """The columns that share a worded scale, unless more columns have numbers."""
        worded = self._worded
        numeric = [at for at in rated if at not in worded and self.columns.highest[at] >= 0]
        if len(worded) < 2 or len(worded) <= len(numeric) or not are_answers(self.columns, worded):
            return rated
        return sorted({*worded, *(at for at in rated if not (self.is_form and at in numeric))})

    @lazy
    def _groups(self) -> dict[str, list[int]]:
        """The columns of each question that has several."""
        groups = defaultdict(list)
        for at, (question, _) in self.asked.items():
            if self.fixed.get(at, "rating") == "rating":
                groups[question].append(at)
        return {question: columns for question, columns in groups.items() if len(columns) > 1}

    @lazy
    def _place_groups(self) -> dict[str, list[int]]:
        """The columns of each ranking that has one for each place."""
        groups = defaultdict(list)
        for at, label in enumerate(self.table.labels[:_MOST_QUESTIONS] if self.is_form else ()):
            # "Rank them, 1st choice first [Jaws]" heads an option's places, not a place's options.
            of_an_option = at in self.asked and self.columns.holds_ratings(at)
            stem = without_place(label, self.columns.words[at] > self.columns.ratings[at])
            if at not in self.fixed and not of_an_option and stem is not None:
                groups[stem].append(at)
        if all(len(columns) == 1 for columns in groups.values()):  # each place in its own words
            groups = defaultdict(list, {"": [columns[0] for columns in groups.values()]})
        groups = groups if any(groups.values()) else self._numbered_lists()
        return {
            stem: self._with_misspelt(columns)
            for stem, columns in groups.items()
            if len(columns) > 1 and self.columns.filled[columns].any()
            if self.columns.words[columns].any() or self._lists_numbers(columns)
        }

    def _lists_numbers(self, places: list[int]) -> bool:
        """Whether the numbers are options. Under "Second choice", a few repeats are slips."""
        plain = all(
            self._is_place(at) and "choice" in words_of(self.table.labels[at]) for at in places
        )
        return share_with_repeats(self.columns, places) < (0.5 if plain else 0.2)

    def _numbered_lists(self) -> defaultdict[str, list[int]]:
        """Several rankings side by side, under "Morning 1, Morning 2, Evening 1, Evening 2"."""
        groups: defaultdict[str, list[int]] = defaultdict(list)
        for at in self.survey.worded if self.is_form else ():
            match = re.fullmatch(r"(.*\D)(\d\d?)", self.table.labels[at])
            if not match or int(match[2]) != len(groups[match[1]]) + 1:
                return defaultdict(list)
            groups[match[1]].append(at)
        lists = len(groups) > 1 and not any(are_answers(self.columns, g) for g in groups.values())
        return groups if lists else defaultdict(list)

    def _with_misspelt(self, places: list[int]) -> list[int]:
        """A column among the places is one too, if it names the options that they have not."""
        labels, columns = self.table.labels, self.columns
        options = {text for at in places for text in columns.distinct(at)}
        repeats = share_with_repeats(columns, places)
        return [
            at
            for at in range(max(places[0] - 1, 0), min(places[-1] + 2, len(labels)))
            if at in places
            or (
                at not in self.fixed
                and not is_numbered_choice(labels[at])
                and set(words_of(labels[at])) & set(words_of(labels[places[-1]]))
                and len(options.intersection(columns.distinct(at))) * 2 > columns.variety(at)
                and share_with_repeats(columns, [*places, at]) < repeats + 0.1
            )
        ]

    @lazy
    def _taken(self) -> set[int]:
        groups = [*self._groups.values(), *self._place_groups.values()]
        return {at for columns in groups for at in columns}

    def _is_boxes(self, columns: list[int]) -> bool:
        """Whether each column has the name of its option where that is ticked."""
        texts = [self.columns.distinct(at)[:2] for at in columns]
        named = [different[0] for different in texts if different]
        own = max(map(len, texts)) == 1 and len(set(named)) == len(named) > 1
        return own and bool(self.columns.words[columns].any())

    def _rated_questions(self) -> Iterator[Candidate]:
        # Answers that are not understood are asked about later, not dropped here.
        groups = {
            question: columns
            for question, columns in self._groups.items()
            if self.columns.filled[columns].any() and not self._is_boxes(columns)
        }
        found = [self._ratings(self._beside(columns), name) for name, columns in groups.items()]
        for candidate, columns in zip(found, groups.values(), strict=True):
            if not self.columns.ratings[columns].any() and len(found) > 1:
                candidate.strength -= 0.25
        yield from found
        columns = [at for group in groups.values() for at in group]
        distinct = len({self.asked[at][1] for at in columns}) == len(columns)
        worded = {bool(np.isnan(self.columns.highest[group]).all()) for group in groups.values()}
        if len(groups) > 1 and distinct and len(worded) == 1:
            together = self._ratings(self._beside(columns), ALL)
            one = are_alike(list(groups)) and not any(map(asks_for_order, groups))
            together.strength = max(reading.strength for reading in found) + 0.5 * one
            yield together

    def _beside(self, columns: list[int]) -> list[int]:
        """Outside a form, "Jaws" belongs with "Alien [1979]" and "Alien [2003]"."""
        return columns if self.survey.form else [*columns, *self._plain_headed]

    @lazy
    def _plain_headed(self) -> list[int]:
        labels = self.table.labels
        return [at for at in self.rated if at not in self._taken and not is_question(labels[at])]

    def _loose(self) -> list[int]:
        """The columns that are each headed by an option, or by a question of their own."""
        ordinal = [
            at for group in self._place_groups.values() for at in group if self._is_place(at)
        ]
        grouped = {*ordinal, *(at for columns in self._groups.values() for at in columns)}
        rated = self._with_own_words([at for at in self.rated if at not in grouped])
        if self._groups and not self.survey.form:
            return []
        asides = [at for at in rated if is_aside(self.table.labels[at])]
        return [at for at in rated if at not in asides] if len(asides) * 2 < len(rated) else rated

    def _is_place(self, column: int) -> bool:
        """ "Choice 2" over numbers may be an option with its ratings, but "2nd" is a place."""
        return bool(self.columns.words[column]) or not self.table.labels[column][-1].isdigit()

    def _lists(self, columns: list[int], role: str, strength: float, name: str = "") -> Candidate:
        cells = [text for at in columns for text in self.columns.texts(at)[:_SAMPLE_ROWS]]
        answers = split_answers(cells, []) if len(columns) == 1 else [cells]
        options = list(dict.fromkeys(option for answer in answers for option in answer))
        name = name or self.table.keys[columns[0]]
        found = self._candidate(dict.fromkeys(columns, role), name, strength, options)
        if self.side == "columns":
            found.people, found.options = [self.table.labels[at] for at in columns], options
        twice = len(columns) == 1 and any(len({*answer}) < len(answer) for answer in answers)
        if twice and all(map(str.isdecimal, options)):  # they are ratings or places in a row
            found.fault = Absurd(f"{quoted([name])} would name an option twice in one answer")
        if len(columns) > 1 and role == "ranking":
            span = " to ".join(quoted([self.table.keys[at]]) for at in (columns[0], columns[-1]))
            found.title = f"Choices, best first, from {span}"
        return found

    def _places(self) -> Iterator[Candidate]:
        for columns in self._place_groups.values():
            yield self._lists(columns, "ranking", RATINGS)
        if not self._taken and (strength := self._strength_as_numbers_of_options()):
            found = self._lists(self.rated, "ranking", strength)
            found.doubt = (
                "The numbers were read as ratings. If they name options, best first, "
                "give their columns the role “ranking”."
            )
            yield found
        if len(self._unnumbered) > 1:
            found = self._lists(self._unnumbered, "ranking", RATINGS)
            if any(self.table.labels[at] for at in self._unnumbered):
                found.fault = (
                    f"{quoted([self.table.keys[at] for at in self._unnumbered], 3)} have the same "
                    "words, which may be options in order or answers on a scale"
                )
                scale = self._ratings(self._unnumbered)
                scale.title, scale.fault = "A column for each option, rated in words", found.fault
                scale.says["roles"] = {self.table.keys[at]: "rating" for at in self._unnumbered}
                yield scale
            yield found

    def _strength_as_numbers_of_options(self) -> float:
        """A list names no number twice, where ratings would, or fills its row from the left."""
        if not 2 < len(self.rated) <= _MOST_QUESTIONS or self.columns.length < 5:
            return 0
        numbers = self.columns.lexicon.numbers[self.columns.codes[self.rated, :_SAMPLE_ROWS]]
        given = numbers >= 0
        if share_with_repeats(self.columns, self.rated) or (given[:-1] < given[1:]).any():
            return 0
        if (numbers % 1 > 0).any() or any(map(is_stars, self.columns.distinct(self.rated[0])[:5])):
            return 0
        ragged = (given[0] & ~given[-1]).mean() > 0.3 and given[2].sum() > 2
        _, times = np.unique(numbers[numbers > 0], return_counts=True)
        lengths = (numbers > 0).sum(axis=0)
        alike = (times * (times - 1)).sum() / max(times.sum(), 1) ** 2
        repeats_by_chance = alike * (lengths * (lengths - 1)).sum() / 2
        if len(times) > len(self.rated) + 1 and repeats_by_chance > 5:
            # On a short scale, people may well avoid giving a rating twice.
            return RATINGS if len(times) > TOP_OF_SCALE else BY_CHANCE
        return BY_CHANCE if ragged else 0

    @lazy
    def _unnumbered(self) -> list[int]:
        """Columns that name the same options, under headings that give no places."""
        worded = self._worded
        listing = len(worded) > 1 and not are_answers(self.columns, worded)
        texts = (text for at in worded for text in self.columns.distinct(at)[:20])
        several = any(";" in text or text.count(",") > 1 for text in texts)
        return worded if listing and not several else []

    def _listing_questions(self) -> Iterator[Candidate]:
        for question, group in self._groups.items():
            if self._is_boxes(group):
                yield self._lists(group, "checkboxes", TICKS, question)
        columns, labels = self.columns, self.table.labels
        plain_text = columns.tally(Kind.TEXT) * 2 > columns.filled
        taken = {*self.fixed, *self._taken, *self._with_own_words([]), *self._unnumbered}
        for at in range(min(len(columns), _MOST_QUESTIONS)):
            if (
                self.roles[at] != "ignore"
                or at in taken
                or not (columns.words[at] and (plain_text[at] or asks_for_choice(labels[at])))
                or columns.meanings[at] not in ("", "option", "rating", "measure")
            ):
                continue
            texts = columns.texts(at)[:_SAMPLE_ROWS]
            answers = split_answers(texts, [])
            named = Counter(option for answer in answers for option in answer)
            repeats, several = named.total() - len(named), named.total() > len(answers)
            # Free text seldom repeats itself.
            if repeats * 4 < named.total() and not (len(texts) < 5 and ";" in "".join(texts)):
                continue
            # Everybody lists every option in a ranking, and hardly ever in ticked boxes.
            complete = len(set(map(frozenset, answers))) == 1 < len(answers)
            says_so = asks_for_order(labels[at]) or sum(">" in text for text in texts) * 2 > len(
                texts
            )
            ranking = several and (complete or says_so)
            ordered = ranking and (len(answers) > 3 or says_so)
            strength = YES_OR_NO if ordered else TICKS if several else ONE_PICK
            if labels[at] or len(columns) <= 3:  # one of many bare columns answers no question
                yield self._lists([at], "ranking" if ranking else "checkboxes", strength)
