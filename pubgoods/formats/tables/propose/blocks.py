"""A small table for each person: side by side, or one below the other."""

from collections import Counter

import numpy as np

from pubgoods.formats.names import tidied
from pubgoods.formats.sheets.cells import RATINGS, WORDS, parse
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.propose.survey import BY_CHANCE, Candidate, Survey

_MOST_COLUMNS = 600


def blocks(survey: Survey, sheet: Sheet) -> list[Candidate]:
    """The reading as pairs of an option and its rating, if it fits or the user insists."""
    columns, given = survey.whole, survey.given
    insisted = survey.corrections.layout == "blocks"
    if len(columns) > _MOST_COLUMNS and not insisted:
        return []
    named = [at for at in range(len(columns)) if columns.meanings[at] in ("person", "name")]
    found = {named[0]: "person"} if len(named) == 1 and "person" not in survey.told else {}
    worded = columns.words > columns.ratings
    # A rating stands right of its option, unless the row starts with a rating and ends with a name.
    step = -1 if worded[-1] and columns.holds_ratings(0) and not columns.counts_up(0) else 1
    for at in np.flatnonzero(worded).tolist() if "option" not in survey.told else ():
        is_free = at not in found and at not in given and 0 <= at + step < len(columns)
        if is_free and columns.holds_ratings(at + step):
            found |= {at: "option", at + step: "rating"}
    roles = [given.get(at) or found.get(at, "ignore") for at in range(len(columns))]
    reading = Candidate(
        "blocks", None, roles, "A small table for each person", {"layout": "blocks"}
    )
    options, rated = reading.having("option"), reading.having("rating")
    if not (options and rated) or (len(options) == 1 and "person" in roles and not insisted):
        return [reading] * insisted
    times = Counter(text for at in options for text in columns.distinct(at))
    reading.options, reading.strength = list(times), BY_CHANCE
    if "person" in roles:
        reading.people = columns.distinct(roles.index("person"))
    elif len(options) > 1:
        reading.people = _names_above(survey, sheet, options, rated)
        above = sheet.rows[sheet.rows < min(survey.table.heading_rows, default=0)]
        if len(above) and all(parse(columns.labels[at])[0] in RATINGS for at in rated):
            reading.says["headings"] = int(above[-1])  # the names stand right above the ratings
        reading.owners = dict(zip(rated, reading.people, strict=False))
    elif columns.variety(options[0]) < columns.length:
        reading.row_owners = _names_between(survey, sheet, options[0], rated[0])
        reading.people = list(dict.fromkeys(filter(None, reading.row_owners)))
    stems = {survey.table.labels[at].rstrip("0123456789") for at in options}
    shared = sum(number > 1 for number in times.values()) * 2 > len(times)
    fits = len(reading.people) > 1 and (
        shared or (len(stems) == 1 and stems != {""}) or len(options) == 1
    )
    reading.guess = "Each small table was read as one person's ratings."
    reading.doubt = "If each person has a small table, say that the layout is blocks."
    return [reading] * (fits or insisted)


def _names_above(survey: Survey, sheet: Sheet, options: list[int], rated: list[int]) -> list[str]:
    """The lowest row above the tables that says something else over each."""
    body = survey.table.body
    for row in reversed(range(sheet.rows.searchsorted(body.rows[0]))):
        texts = dict(zip(sheet.columns.tolist(), map(tidied, sheet.row_texts(row)), strict=True))
        for lines in (options, rated):
            names = [texts[body.columns[at]] for at in lines]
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
    is_heading = is_name | lexicon.among(*WORDS)[cells] & (np.cumsum(is_name) > 0) & np.roll(
        is_name, 1
    )
    above = np.maximum.accumulate(np.where(is_name, np.arange(len(labels)), -1))
    return [
        "" if is_heading[row] or above[row] < 0 else tidied(lexicon.texts[labels[above[row]]])
        for row in sheet.rows.searchsorted(body.rows).tolist()
    ]
