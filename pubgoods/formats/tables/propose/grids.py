"""The ways to take a table as a grid: either way round, and a form by each of its questions."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import isnan
from typing import Any

from pubgoods.formats.layout import quoted
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose import places
from pubgoods.formats.tables.propose.candidate import Absurd, Candidate, Strength, giving
from pubgoods.formats.tables.propose.headings import asks, rated_for, words_of
from pubgoods.formats.tables.propose.lines import Line
from pubgoods.formats.tables.propose.lists import split_answers
from pubgoods.formats.tables.propose.questions import are_alike, asked, is_aside, is_question
from pubgoods.formats.tables.propose.roles import Judge
from pubgoods.formats.tables.propose.survey import Survey
from pubgoods.formats.tables.propose.wording import are_answers

ALL, LOOSE = "all", "the other columns"
SIDES = {
    "rows": "People in rows, options in columns",
    "columns": "Options in rows, people in columns",
}
_TITLES = {ALL: "All these questions", LOOSE: "A column for each option"}
_SAMPLE_ROWS, _MOST_QUESTIONS = 300, 200


class Grids:
    """The readings with the people on one side."""

    def __init__(self, survey: Survey, side: str) -> None:
        self.survey, self.side, self.columns = survey, side, survey.grid.columns
        self.judge = Judge(self.columns, side == "columns", True, survey.table.own)
        self.roles = self.judge.roles()
        self.rated = [column for column, role in self.roles.items() if role == "rating"]
        self.may_ask = side == "rows" and not survey.table.own  # it may have several questions
        found = asked(survey.table) if self.may_ask else {}
        self.asked = {self.columns[at]: parts for at, parts in found.items()}
        groups = defaultdict(list)
        for column, (question, _) in self.asked.items():
            if column.given in ("", "rating"):
                groups[question].append(column)
        # The columns of each question that has several, and of each ranking by places.
        self.groups = {question: group for question, group in groups.items() if len(group) > 1}
        worded = [self.columns[column.at] for column in survey.worded]
        self.rankings = places.rankings(self.columns, self.asked, worded) if self.may_ask else []
        self.taken = {line for group in (*self.groups.values(), *self.rankings) for line in group}
        # The others that answer in the same words, which may be a scale.
        self.worded = [column for column in worded if column not in self.taken]
        self.is_scale = len(self.worded) > 1 and are_answers(self.worded)

    def candidates(self) -> list[Candidate]:
        """There is at least one, if only with no ratings."""
        if told := [column for column in self.columns if column.given in LISTS]:
            return [self._lists(told, told[0].given, Strength.RATINGS)]
        if not self.may_ask:
            return self._headed_ratings() or [self._ratings(self._with_own_words(self.rated))]
        found = [*self._rated_questions()]
        if "rating" not in self.survey.told:
            found += [*self._places(), *self._listing_questions()]
        loose = self._ratings(self._loose(), LOOSE if found else "")
        if not found or any(column.filled for column in loose.having("rating")):
            found.append(loose)
        return list({(*one.roles.values(),): one for one in reversed(found)}.values())[::-1]

    def _candidate(
        self, chosen: dict[Line, str], name: str, strength: float, options: list[str]
    ) -> Candidate:
        roles = {
            column: column.given or chosen.get(column, "ignore" if role == "rating" else role)
            for column, role in self.roles.items()
        }
        title = SIDES[self.side]
        says: dict[str, Any] = {"layout": "grid", "agents_in": self.side}
        if name:
            title, says = _TITLES.get(name, f"The question {quoted([name])}"), {"question": name}
        people = self.survey.grid.plain_labels
        if self.side == "columns":
            people, options = options, people
        return Candidate("grid", roles, title, says, strength, people, options, self.side)

    def _ratings(self, rated: list[Line], name: str = "") -> Candidate:
        rated = sorted({*rated, *(column for column in self.rated if column.given)})
        labels = [column.label for column in rated]
        parts = [self.asked.get(column, ("", column.label)) for column in rated]
        times = Counter(question for question, _ in parts)
        names = [
            option if times[question] > 1 or question.endswith("?") else label
            for (question, option), label in zip(parts, labels, strict=True)
        ]
        names = names if len(set(names)) >= len(set(labels)) else labels
        found = self._candidate(dict.fromkeys(rated, "rating"), name, self._strength(rated), names)
        found.names, found.question = dict(zip(rated, names, strict=True)), " ".join(times)
        if not any(times) and self.survey.names:
            found.question = self.survey.names.label
        found.doubtful = self.judge.doubtful(found.roles)
        if self.may_ask and not any(times) and any(map(is_question, labels[:_MOST_QUESTIONS])):
            found.strength = min(
                found.strength, Strength.YES_OR_NO if rated[3:] else Strength.TICKS
            )
        return found

    def _strength(self, rated: list[Line]) -> float:
        if not self.may_ask:
            return Strength.RATINGS
        if len(rated) < 3:
            return Strength.TICKS if len(rated) == 2 else Strength.ONE_PICK + 0.5
        kinds = {text for column in rated[:50] for text in column.distinct[:5]}
        return Strength.RATINGS if len(kinds) > 2 else Strength.YES_OR_NO

    def _headed_ratings(self) -> list[Candidate]:
        """Under "Ana rating, Ana seen, Ben rating, Ben seen", each person has one that counts."""
        if self.survey.table.own or "rating" in self.survey.told:
            return []
        phrases = {line: f" {' '.join(words_of(line.label))} " for line in self.columns[:200]}
        columns_of = {
            column: [other for other, phrase in phrases.items() if f" {who} " in phrase]
            for column in phrases
            if (who := rated_for(column.label)) and not (column.given or column.is_worded)
        }
        headed = [column for column, columns in columns_of.items() if len(columns) > 1]
        taken = [other for column in headed for other in columns_of[column]]
        as_judged = set(taken).intersection(self.rated) == set(headed)
        if len(headed) < 2 or as_judged or len(set(taken)) < len(taken):
            return []
        others = [column for column in self.rated if column not in taken]
        found = [self._ratings(rated) for rated in [headed, headed + others][: 1 + bool(others)]]
        for reading in found:
            told = sorted({*headed, *self.rated})
            reading.says["roles"] = {column.key: reading.roles[column] for column in told}
            reading.doubtful = {at: off for at, off in reading.doubtful.items() if at not in headed}
            reading.runner_up = True
        if others:
            found[0].title = f"Only {quoted([column.label for column in headed], 3)}"
        return found

    def _with_own_words(self, rated: list[Line]) -> list[Line]:
        """The columns that share a worded scale, unless more columns have numbers."""
        numeric = {column for column in rated if column.highest >= 0}.difference(self.worded)
        if not self.is_scale or len(self.worded) <= len(numeric):
            return rated
        return sorted({*self.worded, *rated}.difference(numeric if self.may_ask else ()))

    def _rated_questions(self) -> Iterator[Candidate]:
        # Answers that are not understood are asked about later, not dropped here.
        groups = {
            question: group
            for question, group in self.groups.items()
            if any(column.filled for column in group) and not _are_boxes(group)
        }
        # Outside a form, "Jaws" belongs with "Alien [1979]" and "Alien [2003]".
        beside = self.rated if groups and not self.survey.grid.is_form else []
        beside = [line for line in beside if line not in self.taken and not is_question(line.label)]
        found = [self._ratings(group + beside, name) for name, group in groups.items()]
        for reading, group in zip(found, groups.values(), strict=True):
            if len(found) > 1 and not any(column.ratings for column in group):
                reading.strength -= 0.25
        yield from found
        columns = [column for group in groups.values() for column in group]
        distinct = len({self.asked[column][1] for column in columns}) == len(columns)
        worded = {all(isnan(column.highest) for column in group) for group in groups.values()}
        if len(groups) > 1 and distinct and len(worded) == 1:
            together = self._ratings(columns + beside, ALL)
            one = are_alike(list(groups)) and not any(asks("order", name) for name in groups)
            together.strength = max(reading.strength for reading in found) + 0.5 * one
            yield together

    def _loose(self) -> list[Line]:
        """The columns that are each headed by an option, or by a question of their own."""
        if self.groups and not self.survey.grid.is_form:
            return []
        grouped = {column for group in self.rankings for column in group if places.is_plain(column)}
        grouped = grouped.union(*self.groups.values())
        rated = self._with_own_words([column for column in self.rated if column not in grouped])
        options = [column for column in rated if not is_aside(column.label)]
        return options if len(options) * 2 > len(rated) else rated

    def _lists(self, columns: list[Line], role: str, strength: float, name: str = "") -> Candidate:
        cells = [text for column in columns for text in column.texts[:_SAMPLE_ROWS]]
        answers = split_answers(cells, []) if len(columns) == 1 else [cells]
        options = list(dict.fromkeys(option for answer in answers for option in answer))
        name = name or columns[0].key
        found = self._candidate(dict.fromkeys(columns, role), name, strength, options)
        if self.side == "columns":
            found.people, found.options = [column.label for column in columns], options
        twice = len(columns) == 1 and any(len({*answer}) < len(answer) for answer in answers)
        if twice and all(map(str.isdecimal, options)):  # they are ratings or places in a row
            found.fault = Absurd(f"{quoted([name])} would name an option twice in one answer")
        if len(columns) > 1 and role == "ranking":
            found.title = places.title(columns[0].key, columns[-1].key)
        return found

    def _places(self) -> Iterator[Candidate]:
        for columns in self.rankings:
            yield self._lists(columns, "ranking", Strength.RATINGS)
        if not self.taken and (strength := places.strength_as_numbers_of_options(self.rated)):
            found = self._lists(self.rated, "ranking", strength)
            found.doubt = (
                "The numbers were read as ratings. If they name options, best first, "
                "give their columns the role “ranking”."
            )
            yield found
        if unnumbered := self._unnumbered():
            found = self._lists(unnumbered, "ranking", Strength.RATINGS)
            if any(column.label for column in unnumbered):
                found.fault = (
                    f"{quoted([column.key for column in unnumbered], 3)} have the same "
                    "words, which may be options in order or answers on a scale"
                )
                scale = self._ratings(unnumbered)
                scale.title, scale.fault = "A column for each option, rated in words", found.fault
                scale.says |= giving("rating", unnumbered)
                yield scale
            yield found

    def _unnumbered(self) -> list[Line]:
        """Columns that name the same options, under headings that give no places."""
        texts = (text for column in self.worded for text in column.distinct[:20])
        several = any(";" in text or text.count(",") > 1 for text in texts)
        return self.worded if len(self.worded) > 1 and not (self.is_scale or several) else []

    def _listing_questions(self) -> Iterator[Candidate]:
        for question, group in self.groups.items():
            if _are_boxes(group):
                yield self._lists(group, "checkboxes", Strength.TICKS, question)
        taken = {*self.taken, *self._with_own_words([]), *self._unnumbered()}
        for column in self.columns[:_MOST_QUESTIONS]:
            is_free = self.roles[column] == "ignore" and not column.given and column not in taken
            # One of many bare columns answers no question.
            if is_free and (column.label or len(self.columns) <= 3) and (found := _listing(column)):
                yield self._lists([column], *found)


def _are_boxes(columns: list[Line]) -> bool:
    """Whether each column has the name of its option where that is ticked."""
    named = [text for column in columns for text in column.distinct[:1]]
    own = all(len(column.distinct) < 2 for column in columns) and len(set(named)) == len(named) > 1
    return own and any(column.words for column in columns)


def _listing(column: Line) -> tuple[str, float] | None:
    """The role and the strength of a column whose answers list options."""
    plain_text = column.tally(Kind.TEXT) * 2 > column.filled
    if column.meaning not in ("", "option", "rating", "measure"):
        return None
    if not (column.words and (plain_text or asks("choice", column.label))):
        return None
    texts = column.texts[:_SAMPLE_ROWS]
    answers = split_answers(texts, [])
    named = Counter(option for answer in answers for option in answer)
    # Free text seldom repeats itself.
    if len(named) * 4 > named.total() * 3 and not (len(texts) < 5 and ";" in "".join(texts)):
        return None
    if named.total() <= len(answers):
        return "checkboxes", Strength.ONE_PICK
    if asks("order", column.label) or sum(">" in text for text in texts) * 2 > len(texts):
        return "ranking", Strength.YES_OR_NO
    # Everybody lists every option in a ranking, and hardly ever in ticked boxes.
    if len(set(map(frozenset, answers))) == 1 < len(answers):
        return "ranking", Strength.YES_OR_NO if len(answers) > 3 else Strength.TICKS
    return "checkboxes", Strength.TICKS
