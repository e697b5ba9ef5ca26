"""Rankings that have a column for each place."""

import re
from collections import defaultdict
from collections.abc import Container

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.sheets.cells import is_stars
from pubgoods.formats.tables.propose.candidate import TOP_OF_SCALE, Strength
from pubgoods.formats.tables.propose.headings import names_a_place, without_place, words_of
from pubgoods.formats.tables.propose.lines import Line, numbers_of
from pubgoods.formats.tables.propose.wording import are_answers, share_with_repeats

_SAMPLE_ROWS, _MOST_PLACES = 300, 200


def title(first: str, last: str) -> str:
    return f"Choices, best first, from {quoted([first])} to {quoted([last])}"


def rankings(columns: list[Line], asked: Container[Line], worded: list[Line]) -> list[list[Line]]:
    """The columns of each ranking. `asked` has those whose headings name an option."""
    stems = defaultdict(list)
    for column in columns[:_MOST_PLACES]:
        # "Rank them, 1st choice first [Jaws]" heads an option's places, not a place's options.
        of_an_option = column in asked and column.holds_ratings
        stem = without_place(column.label, column.is_worded)
        if not (column.given or of_an_option or stem is None):
            stems[stem].append(column)
    groups = list(stems.values()) or _numbered_lists(worded)
    if stems and all(len(group) == 1 for group in groups):  # each place in its own words
        groups = [[column for (column,) in groups]]
    return [
        _with_misspelt(group, columns)
        for group in groups
        if len(group) > 1 and any(column.filled for column in group)
        if any(column.words for column in group) or _lists_numbers(group)
    ]


def is_plain(place: Line) -> bool:
    """Over numbers, "2nd" is a place, but "Choice 2" may be an option with its ratings."""
    return bool(place.words) or not place.label[-1].isdigit()


def _lists_numbers(places: list[Line]) -> bool:
    """Whether the numbers are options. Under "Second choice", a few repeats are slips."""
    plain = all(is_plain(place) and "choice" in words_of(place.label) for place in places)
    return share_with_repeats(places) < (0.5 if plain else 0.2)


def _numbered_lists(worded: list[Line]) -> list[list[Line]]:
    """Several rankings side by side, under "Morning 1, Morning 2, Evening 1, Evening 2"."""
    stems: dict[str, list[Line]] = defaultdict(list)
    for column in worded:
        match = re.fullmatch(r"(.*\D)(\d\d?)", column.label)
        if not match or int(match[2]) != len(stems[match[1]]) + 1:
            return []
        stems[match[1]].append(column)
    groups = list(stems.values())
    return groups if len(groups) > 1 and not any(map(are_answers, groups)) else []


def _with_misspelt(places: list[Line], columns: list[Line]) -> list[Line]:
    """A column among the places is one too, if it names the options that they have not."""
    options = {text for place in places for text in place.distinct}
    return [
        column
        for column in columns[max(places[0].at - 1, 0) : places[-1].at + 2]
        if column in places
        or (
            not (column.given or names_a_place(column.label))
            and set(words_of(column.label)) & set(words_of(places[-1].label))
            and len(options.intersection(column.distinct)) * 2 > column.variety
            and share_with_repeats([*places, column]) < share_with_repeats(places) + 0.1
        )
    ]


def strength_as_numbers_of_options(rated: list[Line]) -> float:
    """A list names no number twice, where ratings would, or fills its row from the left."""
    if not 2 < len(rated) <= _MOST_PLACES or rated[0].length < 5:
        return 0
    numbers = numbers_of(rated, _SAMPLE_ROWS)
    given = numbers >= 0
    if share_with_repeats(rated) or (given[:-1] < given[1:]).any():
        return 0
    if (numbers % 1 > 0).any() or any(map(is_stars, rated[0].distinct[:5])):
        return 0
    _, times = np.unique(numbers[numbers > 0], return_counts=True)
    lengths = (numbers > 0).sum(axis=0)
    alike = (times * (times - 1)).sum() / max(times.sum(), 1) ** 2
    repeats_by_chance = alike * (lengths * (lengths - 1)).sum() / 2
    if len(times) > len(rated) + 1 and repeats_by_chance > 5:
        # On a short scale, people may well avoid giving a rating twice.
        return Strength.RATINGS if len(times) > TOP_OF_SCALE else Strength.BY_CHANCE
    ragged = (given[0] & ~given[-1]).mean() > 0.3 and given[2].sum() > 2
    return Strength.BY_CHANCE if ragged else 0
