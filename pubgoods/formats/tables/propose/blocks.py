"""A small table for each person: side by side, or one below the other."""

from collections import Counter
from itertools import pairwise
from typing import Any

import numpy as np

from pubgoods.formats.corrections import LAYOUTS
from pubgoods.formats.names import tidied
from pubgoods.formats.sheets.cells import RATINGS, WORDS, parse
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.propose.candidate import Candidate, Strength
from pubgoods.formats.tables.propose.lines import Line
from pubgoods.formats.tables.propose.survey import Survey

_MOST_COLUMNS = 600


def blocks(survey: Survey, sheet: Sheet) -> list[Candidate]:
    """The reading as pairs of an option and its rating, if it fits or the user insists."""
    columns, insisted = survey.columns, survey.said.layout == "blocks"
    if len(columns) > _MOST_COLUMNS and not insisted:
        return []
    named = [column for column in columns if column.meaning in ("person", "name")]
    found = {named[0]: "person"} if len(named) == 1 and "person" not in survey.told else {}
    # A rating stands right of its option, unless the row starts with a rating and ends with a name.
    turned = columns[-1].is_worded and columns[0].holds_ratings and not columns[0].counts_up
    for left, right in pairwise(columns) if "option" not in survey.told else ():
        option, rating = (right, left) if turned else (left, right)
        if option.is_worded and option not in found and not option.given and rating.holds_ratings:
            found |= {option: "option", rating: "rating"}
    roles = {column: column.given or found.get(column, "ignore") for column in columns}
    says: dict[str, Any] = {"layout": "blocks"}
    reading = Candidate("blocks", roles, LAYOUTS["blocks"], says, Strength.BY_CHANCE, [], [])
    people, options, rated = map(reading.having, ("person", "option", "rating"))
    if not (options and rated) or (len(options) == 1 and people and not insisted):
        return [reading] * insisted
    times = Counter(text for column in options for text in column.distinct)
    reading.options = list(times)
    if people:
        reading.people = people[0].distinct
    elif len(options) > 1:
        reading.people = _names_above(survey, sheet, options, rated)
        above = sheet.rows[sheet.rows < min(survey.table.heading_rows, default=0)]
        if len(above) and all(parse(column.label)[0] in RATINGS for column in rated):
            says["headings"] = int(above[-1])  # the names stand right above the ratings
        reading.names = dict(zip(rated, reading.people, strict=False))
    elif options[0].variety < options[0].length:
        reading.row_owners = _names_between(survey, sheet, options[0].at, rated[0].at)
        reading.people = list(dict.fromkeys(filter(None, reading.row_owners)))
    stems = {column.label.rstrip("0123456789") for column in options}
    shared = sum(number > 1 for number in times.values()) * 2 > len(times)
    fits = shared or (len(stems) == 1 and stems != {""}) or len(options) == 1
    reading.guess = "Each small table was read as one person's ratings."
    reading.doubt = "If each person has a small table, say that the layout is blocks."
    return [reading] * ((fits and len(reading.people) > 1) or insisted)


def _names_above(survey: Survey, sheet: Sheet, options: list[Line], rated: list[Line]) -> list[str]:
    """The lowest row above the tables that says something else over each."""
    body = survey.table.body
    for row in reversed(range(sheet.rows.searchsorted(body.rows[0]))):
        texts = dict(zip(sheet.columns.tolist(), map(tidied, sheet.row_texts(row)), strict=True))
        for lines in (options, rated):
            names = [texts[body.columns[line.at]] for line in lines]
            if all(names) and len(set(names)) == len(names):
                return names
    return [f"Person {number + 1}" for number in range(len(rated))]


def _names_between(survey: Survey, sheet: Sheet, option: int, rating: int) -> list[str]:
    """Each row's person: the last name above it that comes only once, and has no rating."""
    body, lexicon = survey.table.body, sheet.lexicon
    labels, cells = sheet.codes[:, sheet.columns.searchsorted(body.columns[[option, rating]])].T
    is_rated = lexicon.among(*RATINGS)[cells]
    is_name = (np.bincount(labels)[labels] == 1) & (labels > 0) & ~is_rated
    if not 1 < is_name.sum() <= is_rated.sum() / 2:
        return []
    is_heading = is_name | (lexicon.among(*WORDS)[cells] & np.roll(is_name, 1))
    above = np.maximum.accumulate(np.where(is_name, np.arange(len(labels)), -1))
    return [
        "" if is_heading[row] or above[row] < 0 else tidied(lexicon.texts[labels[above[row]]])
        for row in sheet.rows.searchsorted(body.rows).tolist()
    ]
