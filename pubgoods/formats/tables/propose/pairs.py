"""The ways to take a table as one rating a line: which columns say who, what and how much."""

import numpy as np

from pubgoods.formats.layout import NoticeShownOnSheet, quoted
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose import headings
from pubgoods.formats.tables.propose.candidate import TOP_OF_SCALE, Absurd, Candidate, Strength
from pubgoods.formats.tables.propose.headings import CORNERS, heads_tags, names_a_place, words_of
from pubgoods.formats.tables.propose.likeness import is_persons_name, likeness
from pubgoods.formats.tables.propose.lines import Line, combinations
from pubgoods.formats.tables.propose.orientation import PLAIN_LEAN, TOSS_UP
from pubgoods.formats.tables.propose.survey import Survey
from pubgoods.formats.tables.propose.wording import MOST_ANSWERS
from pubgoods.formats.vocabulary import words

_MOST_COLUMNS = 40
_TIMES_FROM = 10**8  # databases count seconds from 1970
_SIDES = {"person": words("person_of_a_line"), "option": words("option_of_a_line")}


class Pairs:
    def __init__(self, survey: Survey) -> None:
        self.survey, self.columns, self.told = survey, survey.columns, survey.told
        self.insisted = survey.told_pairs or survey.said.layout == "long"
        self.free = [column for column in self.columns if not column.given]
        self.length, self.bare = len(survey.table.body.rows), not any(survey.table.labels)

    def candidates(self) -> list[Candidate]:
        """Unless the user insists, there may be none."""
        of_a_grid = len(self.columns) > _MOST_COLUMNS or self.told.keys() & {"name", *LISTS}
        if of_a_grid and not self.insisted:
            return []
        person, option, headed_both = self._who_and_what(self._naming())
        if not (person and option):
            return [self._candidate({}, Strength.PAIRS)] if self.insisted else []
        rated = self._rated(person, option)
        headed = [column for column in rated if column.meaning == "rating"]
        raters = sum(is_persons_name(column.label) for column in rated if column not in headed)
        # Several columns of numbers are several people, unless the lines plainly come in pairs.
        several = len(rated) > 1 and (len(rated) - len(headed) > 1 or raters > 0)
        roles = {person: "person", option: "option"} | self._second_half(person, option)
        named = person.meaning == "name" and "option" in _sides(option)
        evident = (headed_both or named) and headed and not several
        fits = raters <= 2 and (evident or _comes_in_pairs(list(roles), rated, several))
        if not (self.insisted or fits):
            return []
        strength = Strength.TICKS if several and not self.insisted else Strength.PAIRS
        if self.bare and person.holds_ratings:  # bare codes are no better than a grid
            large = self.length > 10 or any(line.highest > TOP_OF_SCALE for line in self.columns)
            strength = Strength.RATINGS if large or self.insisted else Strength.BY_CHANCE
        ratings = [{column: "rating"} for column in headed or rated]
        if len(ratings) > 1:  # of several criteria, "Overall" is the likeliest
            overall = [column for column in self.free if column.meaning == "summary"]
            ratings[:0] = [{column: "rating"} for column in overall if column.holds_ratings]
        if not rated:  # each line is a tick, unless a column has the group's own words
            ratings = [*({column: "rating"} for column in self._worded(roles)), {}]
        found = [self._candidate(roles | rating, strength) for rating in ratings]
        if strength == Strength.BY_CHANCE:
            found[
                0
            ].doubt = "If each line is one rating by one person, say that the layout is long."
        if not headed_both and not self.survey.told_pairs:
            lead = _personhood(person) - _personhood(option)
            other = roles | {person: "option", option: "person"} | ratings[0]
            found.append(self._candidate(other, strength if lead < TOSS_UP else Strength.BY_CHANCE))
            found[-1].runner_up = lead < PLAIN_LEAN
            for reading in found:
                who, what = (quoted([reading.having(role)[0].key]) for role in _SIDES)
                reading.guess = NoticeShownOnSheet(
                    f"Each line was read as one rating, by the person in column {who} of the "
                    f"option in column {what}. If not, change their roles."
                )
        labels = self.survey.table.labels
        places = [label for label in labels if headings.without_place(label, True) is not None]
        for reading in found if len(places) > 1 and not (rated or self.insisted) else ():
            reading.strength = Strength.TICKS
            reading.fault = f"{quoted(places)} would not count as choices"
        return found

    def _candidate(self, found: dict[Line, str], strength: float) -> Candidate:
        keys = {column.key: role for column, role in found.items()}
        if found and "rating" not in found.values():
            keys |= {column.key: "ignore" for column in self._worded(found)}
        for role in {"cost", "count"} & self.survey.meanings - self.told.keys():
            found = {next(line for line in self.columns if line.meaning == role): role} | found
        roles = self.survey.roles(found)
        says = {"layout": "long", "roles": keys} if keys else {"layout": "long"}
        reading = Candidate("long", roles, "", dict(says), strength, [], [])
        who, what, rating = map(reading.having, (*_SIDES, "rating"))
        where = ", ".join(
            f"{name} in {quoted([column.key for column in columns])}"
            for name, columns in (("people", who), ("options", what), ("ratings", rating))
            if columns
        )
        reading.title = f"One {'rating' if rating else 'tick'} a line: {where}".removesuffix(": ")
        if not (who and what):
            return reading
        reading.people, reading.options = who[0].distinct, what[0].distinct
        reading.question = rating[0].label if rating else ""
        if rating and min(line.filled for line in who + what) >= 1.6 * combinations(*who, *what):
            reading.fault = "most people would rate the same option several times"
        if who[0].meaning == "option" and "person" not in _sides(who[0]):
            reading.fault = Absurd(f"the people would be in {quoted([who[0].key])}")
        everything = combinations(who[0], what[0]) == len(reading.people) * len(reading.options)
        if everything and not rating and reading.having("ignore") and not self.insisted:
            reading.fault = Absurd("everybody would tick every option")
        return reading

    def _naming(self) -> list[Line]:
        """The columns that may hold names."""
        naming = list(filter(self._may_name, self.free))
        if len(naming) == 1:
            naming += [column for column in self.free if self._crosses(column, naming[0])][:1]
        if len(naming) < 2 and len(self.columns) <= 5:
            # Bare numbers may be names too, if they stand before the ratings.
            numeric = [line for line in self.free if line.holds_ratings and line not in naming]
            last = [column for column in numeric if column.meaning == "rating"]
            if self.bare:
                last = [column for column in numeric if not column.highest > 100]
            codes = [
                column
                for column in numeric
                if last and column < last[-1] and column.meaning in ("", "id")
                if column.variety < self.length and not (column.numbers % 1 > 0).any()
            ]
            naming = sorted(naming + codes[: 2 - len(naming)])
        return naming

    def _crosses(self, column: Line, names: Line) -> bool:
        """Whether a column such as "Country", "ID" or numbers under "Wine" meets each name anew."""
        variety = max(column.variety, names.variety)
        if column is names or variety == self.length:
            return False
        labels = self.survey.table.labels
        has_rating = "rating" in self.survey.meanings or any(map(headings.rated_for, labels))
        if has_rating and (column.meaning == "id" or _sides(column)):
            return combinations(column, names) > max(variety, self.length / 3)
        worded = not column.holds_ratings and not column.tally(Kind.DATE)
        naming = column.meaning == "id" or (column.meaning in ("measure", "detail") and worded)
        return naming and variety * 2 <= self.length == combinations(column, names)

    def _may_name(self, column: Line) -> bool:
        if column.meaning in (*CORNERS, "email"):
            return bool(column.filled)
        if column.meaning == "id" or words("codes").intersection(words_of(column.label)[-1:]):
            return bool(_sides(column))
        if column.meaning or column.tally(Kind.DATE) or names_a_place(column.label):
            return False
        texts = column.distinct[:20] if column.variety == self.length else []
        serial = len(texts) > 3 and all(text[-1].isdigit() for text in texts) and not _sides(column)
        worded = column.filled * 2 > self.length and not column.holds_ratings
        # Members who rate each other have their names in two columns.
        mutual = len(self.survey.worded) == 2 and "rating" in self.survey.meanings
        return worded and not serial and (mutual or column not in self.survey.worded)

    def _who_and_what(self, naming: list[Line]) -> tuple[Line | None, Line | None, bool]:
        """The columns of people and of options, and whether a heading says which is which."""
        # Names are better than numbers and addresses.
        naming.sort(key=lambda column: column.meaning in ("id", "email") or column.holds_ratings)
        person, option = (
            self.told.get(side, next((line for line in naming if side in _sides(line)), None))
            for side in _SIDES
        )
        rest = [column for column in naming if column not in (person, option)]
        if not (person or option) and len(rest) > 1:
            person, option = sorted(sorted(rest[:2]), key=_personhood, reverse=True)
            return person, option, False
        certain = bool(person and option)
        if not person:
            person = next(iter(rest), None)
        elif not option:
            option = next((line for line in rest if line.meaning not in ("name", "email")), None)
        if not option and len(naming) == 1 and "rating" in self.survey.meanings:  # a date poll
            dates = (column for column in self.free if column.tally(Kind.DATE) == self.length)
            option = next((column for column in dates if column.meaning != "stamp"), None)
        return person, None if option is person else option, certain

    def _rated(self, person: Line, option: Line) -> list[Line]:
        if "rating" in self.told:
            return [self.told["rating"]]
        free = [column for column in self.free if column not in (person, option) and column.filled]
        numeric = [
            column
            for column in free
            if column.holds_ratings and column.meaning in ("", "rating", "measure")
            if column.meaning == "rating" or not _follows(column, person, option)
            if not column.lowest > _TIMES_FROM
        ]
        return (
            [column for column in numeric if column.meaning != "measure"]
            or [column for column in numeric if "priority" in words_of(column.label)]
            or [column for column in free if column.meaning == "rating"]
        )

    def _worded(self, roles: dict[Line, str]) -> list[Line]:
        return [
            column
            for column in self.free
            if column not in roles and not (column.meaning or column.tally(Kind.DATE))
            if 1 < column.variety <= min(MOST_ANSWERS, self.length - 1)
            if not (heads_tags(column.label) or names_a_place(column.label))
            if not _follows(column, *roles)
        ]

    def _second_half(self, person: Line, option: Line) -> dict[Line, str]:
        """A column without which the pairs would repeat is part of the option's name."""
        if "option" not in self.told and self.length >= 1.6 * combinations(person, option):
            for column in self.free:
                few = column.variety * 2 < self.length
                naming = few and (self._may_name(column) or heads_tags(column.label))
                if naming and combinations(person, option, column) > 0.95 * self.length:
                    return {column: "option"}
        return {}


def _sides(column: Line) -> set[str]:
    """Whether the heading speaks of a "person" or an "option"."""
    label = headings.spaced(column.label)
    known = headings.senses(label) | {headings.foreign_meaning(label)}
    return {side for side, more in _SIDES.items() if side in known or more & set(words_of(label))}


def _personhood(column: Line) -> float:
    """How far the heading and the names speak for people, and not for options."""
    headed = ("person" in _sides(column)) - ("option" in _sides(column))
    named = 0.7 * (column.meaning == "name")
    first = 0.1 * (column.at == 0)  # the person usually comes first
    numbered = column.meaning == "id" and column.holds_ratings
    return headed + named + first + (0 if numbered else likeness(column.distinct))


def _follows(column: Line, *naming: Line) -> bool:
    """Whether the column only says something about one of these, like a film's year."""
    return any(combinations(names, column) == names.variety <= names.length / 2 for names in naming)


def _comes_in_pairs(naming: list[Line], rated: list[Line], several: bool) -> bool:
    """Both people and options come back, but seldom the same pair."""
    person, option, *_ = naming
    together, people, options = combinations(*naming), person.variety, option.variety
    listing = any(";" in text for text in option.distinct[:200])
    if not rated and (people * 1.3 > together or listing):
        return False
    if person.holds_ratings and not person.label:
        # Ratings come back too, but only names come in runs.
        in_runs = any(
            np.count_nonzero(np.diff(line.codes)) + 1 == line.variety for line in naming[:2]
        )
        return in_runs and 1 < people < together == person.length > 5 and options < together
    if not several and any(column.meaning == "rating" for column in rated):
        return people < together and (options < together or bool(person.meaning))
    return max(people, options) < together and together > 0.7 * person.length
