"""The ways to take a table as one rating a line: which columns say who, what and how much."""

import numpy as np

from pubgoods.formats.layout import NoticeShownOnSheet, quoted
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.plan import LISTS
from pubgoods.formats.tables.propose.faults import Absurd
from pubgoods.formats.tables.propose.headings import (
    CORNERS,
    foreign_meaning,
    is_numbered_choice,
    rated_for,
    senses,
    spaced,
    without_place,
    words_of,
)
from pubgoods.formats.tables.propose.likeness import is_persons_name, likeness_to_people
from pubgoods.formats.tables.propose.orientation import PLAIN_LEAN, TOSS_UP
from pubgoods.formats.tables.propose.survey import (
    BY_CHANCE,
    PAIRS,
    RATINGS,
    TICKS,
    TOP_OF_SCALE,
    Candidate,
    Survey,
)
from pubgoods.formats.tables.propose.tags import heads_tags
from pubgoods.formats.tables.propose.wording import MOST_ANSWERS
from pubgoods.formats.vocabulary import words
from pubgoods.model.lazy import lazy

_MOST_COLUMNS = 40
_TIMES_FROM = 10**8  # databases count seconds from 1970
_SIDES = {"person": words("person_of_a_line"), "option": words("option_of_a_line")}


def pairs(survey: Survey) -> list[Candidate]:
    """The readings with one rating a line. Unless the user insists, there may be none."""
    return _Pairs(survey).candidates()


class _Pairs:
    def __init__(self, survey: Survey) -> None:
        self.survey, self.columns, self.given = survey, survey.whole, survey.given
        self.keys, self.told = survey.table.keys, survey.told
        self.insisted = survey.told_pairs or survey.corrections.layout == "long"
        self.free = [column for column in range(len(self.columns)) if column not in self.given]

    @lazy
    def _has_rating(self) -> bool:
        return "rating" in self.columns.meanings or any(map(rated_for, self.columns.labels))

    def candidates(self) -> list[Candidate]:
        columns = self.columns
        of_a_grid = len(columns) > _MOST_COLUMNS or self.told.keys() & {"name", *LISTS}
        if of_a_grid and not self.insisted:
            return []
        naming = self._naming()
        person, option, headed_both = self._who_and_what(naming)
        if person is None or option is None:
            return [self._candidate({}, PAIRS)] if self.insisted else []
        rated = self._rated(person, option)
        headed = [at for at in rated if columns.meanings[at] == "rating"]
        plain = [at for at in rated if at not in headed]
        if not self.insisted and sum(is_persons_name(columns.labels[at]) for at in plain) > 2:
            return []
        # Several columns of numbers are several people, unless the lines plainly come in pairs.
        several = len(rated) > 1 and (
            len(plain) > 1 or any(is_persons_name(columns.labels[at]) for at in plain)
        )
        roles = {person: "person", option: "option"} | self._second_half(person, option)
        named = columns.meanings[person] == "name" and "option" in self._side(option)
        evident = (headed_both or named) and bool(headed) and not several
        if not (self.insisted or evident or self._comes_in_pairs(roles, rated, several)):
            return []
        strength = TICKS if several and not self.insisted else PAIRS
        # Bare codes are no better than a grid.
        bare = columns.holds_ratings(person) and not any(columns.labels)
        if bare:
            strength = RATINGS
        small = columns.length <= 10 and not (columns.highest > TOP_OF_SCALE).any()
        if bare and small and not self.insisted:
            strength = BY_CHANCE
        ratings = [{at: "rating"} for at in (rated if several and not headed else headed or rated)]
        if len(ratings) > 1:  # of several criteria, "Overall" is the likeliest
            overall = [at for at in self.free if columns.meanings[at] == "summary"]
            ratings[:0] = [{at: "rating"} for at in overall if columns.holds_ratings(at)]
        if not rated:  # each line is a tick, unless a column has the group's own words
            ratings = [*({at: "rating"} for at in self._worded(roles)), {}]
        found = [self._candidate(roles | rating, strength) for rating in ratings]
        if strength == BY_CHANCE:
            found[
                0
            ].doubt = "If each line is one rating by one person, say that the layout is long."
        if not headed_both and not self.survey.told_pairs:
            lead = self._personhood(person) - self._personhood(option)
            other = roles | {person: "option", option: "person"} | ratings[0]
            turned = self._candidate(other, strength if lead < TOSS_UP else BY_CHANCE)
            turned.runner_up = lead < PLAIN_LEAN
            found.append(turned)
            for reading in found:
                who, what = (quoted([self.keys[reading.having(role)[0]]]) for role in _SIDES)
                reading.guess = NoticeShownOnSheet(
                    f"Each line was read as one rating, by the person in column {who} of the "
                    f"option in column {what}. If not, change their roles."
                )
        places = [label for label in columns.labels if without_place(label, True) is not None]
        for reading in found if len(places) > 1 and not (rated or self.insisted) else ():
            reading.strength, reading.fault = TICKS, f"{quoted(places)} would not count as choices"
        return found

    def _candidate(self, found: dict[int, str], strength: float) -> Candidate:
        columns = self.columns
        says = {self.keys[at]: role for at, role in found.items()}
        if found and "rating" not in found.values():
            says |= {self.keys[at]: "ignore" for at in self._worded(found)}
        for role in ("cost", "count"):
            if role in columns.meanings and role not in self.told:
                found = {columns.meanings.index(role): role} | found
        roles = self.survey.roles_of_lines(found)
        who, what, rating = (
            [at for at, held in enumerate(roles) if held == r] for r in (*_SIDES, "rating")
        )
        parts = (("people", who), ("options", what), ("ratings", rating))
        where = [
            f"{name} in {quoted([self.keys[at] for at in lines])}" for name, lines in parts if lines
        ]
        candidate = Candidate(
            "long",
            None,
            roles,
            f"One {'rating' if rating else 'tick'} a line: {', '.join(where)}".removesuffix(": "),
            {"layout": "long", "roles": says} if says else {"layout": "long"},
            strength,
            columns.distinct(who[0]) if who else [],
            columns.distinct(what[0]) if what else [],
            question=columns.labels[rating[0]] if rating else "",
        )
        if not (who and what):
            return candidate
        if rating and min(columns.filled[who + what]) >= 1.6 * columns.pairs(*who, *what):
            candidate.fault = "most people would rate the same option several times"
        if columns.meanings[who[0]] == "option" and "person" not in self._side(who[0]):
            candidate.fault = Absurd(f"the people would be in {quoted([self.keys[who[0]]])}")
        everything = columns.pairs(who[0], what[0]) == len(candidate.people) * len(
            candidate.options
        )
        if everything and not rating and "ignore" in roles and not self.insisted:
            candidate.fault = Absurd("everybody would tick every option")
        return candidate

    def _side(self, column: int) -> set[str]:
        """Whether the heading speaks of a "person" or an "option"."""
        label = spaced(self.columns.labels[column])
        known = senses(label) | {foreign_meaning(label)}
        return {
            side for side, more in _SIDES.items() if side in known or more & set(words_of(label))
        }

    def _naming(self) -> list[int]:
        """The columns that may hold names."""
        columns = self.columns
        naming = [column for column in self.free if self._may_name(column)]
        if len(naming) == 1:
            naming += [at for at in self.free if self._crosses(at, naming[0])][:1]
        if len(naming) < 2 and len(columns) <= 5:
            # Bare numbers may be names too, if they stand before the ratings.
            numeric = [at for at in self.free if columns.holds_ratings(at) and at not in naming]
            last = [at for at in numeric if columns.meanings[at] == "rating"]
            if not any(columns.labels):
                last = [at for at in numeric if not columns.highest[at] > 100]
            codes = [
                at
                for at in numeric
                if last and at < last[-1] and columns.meanings[at] in ("", "id")
                if columns.variety(at) < columns.length and not (columns.numbers(at) % 1 > 0).any()
            ]
            naming = sorted(naming + codes[: 2 - len(naming)])
        return naming

    def _crosses(self, column: int, names: int) -> bool:
        """Whether a column such as "Country", "ID" or numbers under "Wine" meets each name anew."""
        columns = self.columns
        variety, meaning = max(map(columns.variety, (column, names))), columns.meanings[column]
        if column == names or variety == columns.length:
            return False
        if self._has_rating and (meaning == "id" or self._side(column)):
            return columns.pairs(column, names) > max(variety, columns.length / 3)
        worded = not columns.holds_ratings(column) and not columns.tally(Kind.DATE)[column]
        naming = meaning == "id" or (meaning in ("measure", "detail") and worded)
        return naming and variety * 2 <= columns.length == columns.pairs(column, names)

    def _may_name(self, column: int) -> bool:
        columns, label = self.columns, self.columns.labels[column]
        meaning = columns.meanings[column]
        if meaning in (*CORNERS, "email"):
            return bool(columns.filled[column])
        if meaning == "id" or words("codes").intersection(words_of(label)[-1:]):
            return bool(self._side(column))
        if meaning or columns.tally(Kind.DATE)[column] or is_numbered_choice(label):
            return False
        texts = columns.distinct(column)[:20] if columns.variety(column) == columns.length else []
        serial = (
            len(texts) > 3 and all(text[-1].isdigit() for text in texts) and not self._side(column)
        )
        worded = columns.filled[column] * 2 > columns.length and not columns.holds_ratings(column)
        # Members who rate each other have their names in two columns.
        mutual = len(self.survey.worded) == 2 and "rating" in columns.meanings
        return bool(worded) and not serial and (mutual or column not in self.survey.worded)

    def _who_and_what(self, naming: list[int]) -> tuple[int | None, int | None, bool]:
        """The columns of people and of options, and whether a heading says which is which."""
        columns = self.columns
        # Names are better than numbers and addresses.
        by_merit = sorted(
            naming,
            key=lambda at: columns.meanings[at] in ("id", "email") or columns.holds_ratings(at),
        )
        person, option = (
            self.told.get(side, next((at for at in by_merit if side in self._side(at)), None))
            for side in _SIDES
        )
        rest = [column for column in by_merit if column not in (person, option)]
        if person is None and option is None and len(rest) > 1:
            one, other = sorted(sorted(rest[:2]), key=lambda at: -self._personhood(at))
            return one, other, False
        certain = person is not None and option is not None
        if person is None:
            person = next(iter(rest), None)
        elif option is None:
            option = next(
                (at for at in rest if columns.meanings[at] not in ("name", "email")), None
            )
        if option is None and len(naming) == 1 and "rating" in columns.meanings:  # a date poll
            dates = columns.tally(Kind.DATE) == columns.length
            polled = (at for at in self.free if dates[at] and columns.meanings[at] != "stamp")
            option = next(polled, None)
        return person, option if option != person else None, certain

    def _personhood(self, column: int) -> float:
        """How far the heading and the names speak for people, and not for options."""
        columns, side = self.columns, self._side(column)
        headed = ("person" in side) - ("option" in side)
        named = 0.7 * (columns.meanings[column] == "name")
        first = 0.1 * (column == 0)  # the person usually comes first
        numbered = columns.meanings[column] == "id" and columns.holds_ratings(column)
        likeness = 0 if numbered else likeness_to_people(columns.distinct(column))
        return headed + named + first + likeness

    def _follows(self, column: int, *names: int) -> bool:
        """Whether the column only says something about one of these, like a film's year."""
        columns = self.columns
        return any(
            columns.pairs(at, column) == columns.variety(at) <= columns.length / 2 for at in names
        )

    def _rated(self, person: int, option: int) -> list[int]:
        if "rating" in self.told:
            return [self.told["rating"]]
        columns = self.columns
        free = [at for at in self.free if at not in (person, option) and columns.filled[at]]
        numeric = [
            at
            for at in free
            if columns.holds_ratings(at) and columns.meanings[at] in ("", "rating", "measure")
            if columns.meanings[at] == "rating" or not self._follows(at, person, option)
            if not columns.lowest[at] > _TIMES_FROM
        ]
        numeric = [at for at in numeric if columns.meanings[at] != "measure"] or [
            at for at in numeric if "priority" in words_of(columns.labels[at])
        ]
        return numeric or [at for at in free if columns.meanings[at] == "rating"]

    def _worded(self, roles: dict[int, str]) -> list[int]:
        columns = self.columns
        return [
            at
            for at in self.free
            if at not in roles and not columns.meanings[at] and not columns.tally(Kind.DATE)[at]
            if 1 < columns.variety(at) <= min(MOST_ANSWERS, columns.length - 1)
            if not (heads_tags(columns.labels[at]) or is_numbered_choice(columns.labels[at]))
            if not self._follows(at, *roles)
        ]

    def _second_half(self, person: int, option: int) -> dict[int, str]:
        """A column without which the pairs would repeat is part of the option's name."""
        columns = self.columns
        if "option" not in self.told and columns.length >= 1.6 * columns.pairs(person, option):
            for at in self.free:
                few = columns.variety(at) * 2 < columns.length
                naming = few and (self._may_name(at) or heads_tags(columns.labels[at]))
                if naming and columns.pairs(person, option, at) > 0.95 * columns.length:
                    return {at: "option"}
        return {}

    def _comes_in_pairs(self, roles: dict[int, str], rated: list[int], several: bool) -> bool:
        """Both people and options come back, but seldom the same pair."""
        columns = self.columns
        person, option, *_ = roles
        together = columns.pairs(*roles)
        people, options = columns.variety(person), columns.variety(option)
        listing = any(";" in text for text in columns.distinct(option)[:200])
        if not rated and (people * 1.3 > together or listing):
            return False
        if columns.holds_ratings(person) and not columns.labels[person]:
            # Ratings come back too, but only names come in runs.
            runs = [np.count_nonzero(np.diff(columns.codes[at])) + 1 for at in (person, option)]
            sorted_by_one = runs[0] == people or runs[1] == options
            return (
                sorted_by_one and 1 < people < together == columns.length > 5 and options < together
            )
        if not several and any(columns.meanings[column] == "rating" for column in rated):
            named = columns.meanings[person] != ""
            return max(people, options) < together or (people < together and named)
        return max(people, options) < together and together > 0.7 * columns.length
