"""Finds the column of names, and whether those are the people or the options."""

import re

from pubgoods.formats.names import question_and_option
from pubgoods.formats.own import OWN_CORNERS
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.propose.direction import OVERWHELMING, evidence_of_ranks
from pubgoods.formats.tables.propose.headings import (
    CORNERS,
    heads_tags,
    names_a_place,
    senses,
    words_of,
)
from pubgoods.formats.tables.propose.likeness import likeness, rough_likeness, signs_of_people
from pubgoods.formats.tables.propose.lines import Line, numbers_of
from pubgoods.formats.tables.propose.table import Table
from pubgoods.formats.vocabulary import words
from pubgoods.model.limits import MAX_GOODS

_TIMESTAMP = re.compile(r"\d[-/.] ?\d.* \D{0,2}\d\d?[:.]\d\d[:.]\d\d|\d{4}.\d\d.\d\dT\d")
# How far names must lean to one side: for a guess, for no second look, and where the file says so.
TOSS_UP, PLAIN_LEAN, CERTAIN = 0.1, 0.45, 3.0
_NAME_COLUMNS = 60  # names are not looked for further right than this, except in the last column


def is_form(columns: list[Line]) -> bool:
    """Whether each row is a response: it has the time when it was sent, or an e-mail address."""
    judged = likeness(_rated_headings(columns))
    if not any(column.meaning in ("stamp", "email") for column in columns):
        # Times down the side may also be the options of a date poll.
        times = [text for text in columns[0].texts[:20] if _TIMESTAMP.search(text[:40])]
        return len(times) == min(20, columns[0].length) and judged < 0.4
    # Proposals can come in by form too, and then get a column for each judge.
    titles = (column for column in columns if column.meaning == "option" and column.words)
    return not (judged > 0.15 and any(column.variety > 0.8 * column.length for column in titles))


def _rated_headings(columns: list[Line]) -> list[str]:
    return [column.label for column in columns[:200] if not (column.meaning or column.is_worded)]


def name_column(table: Table, columns: list[Line], worded: list[Line]) -> Line | None:
    """The column that names the rows, if one does. It is none of the `worded` answers."""
    free = [*columns[:_NAME_COLUMNS], *columns[_NAME_COLUMNS:][-1:]]
    free = [column for column in free if not column.given and column not in worded]
    for column in free:
        if table.headings[column.at].strip() in OWN_CORNERS.values():
            return column
    form = is_form(columns)
    fitness = {line: _fitness(line, columns, form) for line in free if not _holds_orders(line)}
    return max(filter(fitness.get, fitness), key=fitness.__getitem__, default=None)


def _fitness(column: Line, columns: list[Line], form: bool) -> float:
    """How well the column would name the rows; 0 for not at all."""
    meaning, label, variety = column.meaning, column.label, column.variety / column.length
    first, emails = column.at == 0, column.tally(Kind.EMAIL)
    worded = not column.holds_ratings or (first and _has_titles(column))
    if not variety or meaning in ("stamp", "remark", "cost", "summary", "mark", "budget"):
        return 0
    if meaning == "email" or emails * 2 > column.length:
        return 1 + variety if emails else 0
    if meaning == "id" and "person" in senses(label) and (variety == 1 or worded):
        return 1.1 if form else 2.75  # better than a column of words that repeat
    if meaning == "id":
        return 0.5 + variety / 4 if variety > 0.5 else 0
    # Small numbers under "Games" or "Judge" are ratings, unless they number the rows.
    if meaning in CORNERS and not (first or worded or column.highest > 100):
        return 0.8 if column.counts_up else 0
    if meaning in ("person", "name") and (worded or variety == 1 or first):
        return (5 if form else 3) + 2 * variety
    if meaning == "option" and not form and (worded or variety == 1 or first):
        return 3.1 + 2 * variety - 0.05 * heads_tags(label)
    if not worded or column.money * 2 > column.length:
        unheaded = set(words_of(label)) <= words("when")
        numbering = first and (unheaded or _numbers_the_rows(columns))
        # Anonymous people may all be "0", but an empty corner still stands above names.
        corner = column.words and all(other.label for other in columns[1:])
        headed = any(other.label for other in columns)
        return 0.4 if numbering and headed and (variety == 1 or corner) else 0
    if column.tally(Kind.DATE) * 2 > column.length:
        return 0 if form else 0.9
    if form:
        return 2.5 if _holds_names(column) else 0
    rated = [other for other in columns[:_NAME_COLUMNS] if other.holds_ratings]
    if variety < 0.25 and evidence_of_ranks(numbers_of(rated, 200).T) >= OVERWHELMING:
        return 0  # such as each voter's class, beside her ranking
    # Who picked each option: the same names as above the ratings.
    if len({other.label for other in columns}.intersection(column.distinct)) > 0.6 * column.variety:
        return 0.95
    return (1 if meaning else 2) + variety + 0.5 * first


def _holds_orders(column: Line) -> bool:
    cells = [column.lexicon.texts[code] for code in column.codes[:50].tolist()]
    return not column.meaning and sum(">" in cell[1:] for cell in cells) * 2 > len(cells)


def _numbers_the_rows(columns: list[Line]) -> bool:
    """Whether the first column counts up, from below all the ratings or under a sign like N°."""
    first, *others = columns
    from_below = first.length > 4 and all(first.lowest < other.lowest for other in others)
    return bool(re.match(r"(?i)n[°º]|no\.|#", first.label) or from_below) and first.counts_up


def _has_titles(column: Line) -> bool:
    """Whether the column has titles that pass for ratings: 1917 beside Up, "1. Up", B2."""
    if len(set(column.distinct)) < column.length or column.meaning in ("fact", "measure"):
        return False
    numbered = all(re.match(r"\d+[.)] \w", text) for text in column.distinct)
    return numbered or column.typos == column.length or bool(column.words and column.highest > 100)


def _holds_names(column: Line) -> bool:
    """Whether the answers to a question that we do not know are people's names."""
    return (
        len(set(column.distinct)) > 0.7 * column.length
        and not names_a_place(column.label)
        and not any(";" in text for text in column.distinct)
        and ("name" in senses(column.label) or likeness(column.texts) > 0)
    )


def where_people_are(
    table: Table, columns: list[Line], names: Line | None, labels: list[str], meanings: list[str]
) -> float:
    """Above 0 for rows and below for columns: `CERTAIN` if the file says so, near 0 if unknown.

    `labels` and `meanings` are those of the rows.
    """
    if names is columns[0] and names.label and not names.meaning and _numbers_the_rows(columns):
        names, labels = None, []  # a count says nothing about what is counted
    corner = table.headings[names.at].strip() if names else ""
    if corner in OWN_CORNERS.values():
        return CERTAIN if corner == OWN_CORNERS["rows"] else -CERTAIN
    down = [label for label, sense in zip(labels[:200], meanings, strict=False) if not sense]
    across = _rated_headings(columns)
    lean = likeness(down) - likeness(across)
    # A corner such as "Name / Film" speaks of both sides.
    corner_senses = set() if re.search(r"[/\\|]", corner) else senses(corner) & {"person", "option"}
    questions = [parts[0] for parts in map(question_and_option, table.labels[:200]) if parts]
    if corner_senses == {"option"}:
        # "Title" may also label the row of headings, above "Year" and the people.
        if lean > 0.4 and {"cost", "fact", "detail"}.intersection(meanings):
            return 1
        return -CERTAIN if lean <= 0.4 else -0.3
    if is_form(columns) or len(set(questions)) < len(questions):
        return CERTAIN
    if corner_senses == {"person"}:
        return CERTAIN if lean >= -0.4 or all(map(str.isdecimal, down)) else 0.3
    if max(len(columns), len(meanings)) > MAX_GOODS + 20:
        return 2 if len(meanings) > len(columns) else -2
    priced, tags_in_a_row = "cost" in table.meanings, any(map(heads_tags, labels[:200]))
    if tags_in_a_row and not (priced or any(map(heads_tags, table.labels[1:200]))):
        return 1
    if priced != ("cost" in meanings):
        return -1 if priced else 1
    corner_meaning = names.meaning if names else "id"
    hints = {"person": 2, "name": 0.7, "id": 0.7}.get(corner_meaning, -0.2 if corner else 0)
    headed = {word for label in table.labels[:_NAME_COLUMNS] for word in words_of(label)[:1]}
    hints += 0.7 * (corner.lower() in words("groups")) - 1.2 * bool(headed & words("about_options"))
    hints += 0.2 * ("count" in table.meanings) - 0.2 * ("fact" in table.meanings)
    lean += hints - 1.0 * (corner.lower() in words("when"))
    # Films and dishes have a "Name" too, so that alone settles nothing.
    signs = signs_of_people(down) - signs_of_people(across)
    if corner_meaning == "name" and signs < TOSS_UP:
        lean = lean - 0.7 if lean < 0 else min(lean, TOSS_UP * (signs > -0.5))
    if corner_meaning == "person" and lean >= 0:
        return CERTAIN
    if abs(lean) < TOSS_UP:
        return TOSS_UP if rough_likeness(down) - rough_likeness(across) + hints >= 0 else -TOSS_UP
    return max(-2, min(lean, 2))
