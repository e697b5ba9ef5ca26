"""Finds the column of names, and whether those are the people or the options."""

import re
from collections.abc import Sequence

from pubgoods.formats.names import question_and_option
from pubgoods.formats.own import OWN_CORNERS
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.propose.direction import OVERWHELMING, evidence_of_ranks
from pubgoods.formats.tables.propose.headings import CORNERS, is_numbered_choice, senses, words_of
from pubgoods.formats.tables.propose.likeness import (
    likeness_to_people,
    rough_likeness,
    signs_of_people,
)
from pubgoods.formats.tables.propose.lines import Lines
from pubgoods.formats.tables.propose.table import Table
from pubgoods.formats.tables.propose.tags import heads_tags
from pubgoods.formats.vocabulary import words
from pubgoods.model.limits import MAX_GOODS

_TIMESTAMP = re.compile(r"\d[-/.] ?\d.* \D{0,2}\d\d?[:.]\d\d[:.]\d\d|\d{4}.\d\d.\d\dT\d")
# How far names must lean to one side: for a guess, for no second look, and where the file says so.
TOSS_UP, PLAIN_LEAN, CERTAIN = 0.1, 0.45, 3.0
_NAME_COLUMNS = 60  # names are not looked for further right than this, except in the last column


def is_form(columns: Lines) -> bool:
    """Whether each row is a response: it has the time when it was sent, or an e-mail address."""
    judged = likeness_to_people(_rated_headings(columns))
    if not {"stamp", "email"}.intersection(columns.meanings):
        # Times down the side may also be the options of a date poll.
        times = [text for text in columns.texts(0)[:20] if _TIMESTAMP.search(text[:40])]
        return len(times) == min(20, columns.length) and judged < 0.4
    # Proposals can come in by form too, and then get a column for each judge.
    proposals = any(
        meaning == "option" and columns.words[at] and columns.variety(at) > 0.8 * columns.length
        for at, meaning in enumerate(columns.meanings)
    )
    return not (proposals and judged > 0.15)


def _rated_headings(columns: Lines) -> list[str]:
    return [
        label
        for at, label in enumerate(columns.labels[:200])
        if not columns.meanings[at] and columns.words[at] <= columns.ratings[at]
    ]


def name_column(table: Table, columns: Lines, given: dict[int, str]) -> int | None:
    """The column that names the rows, if one does."""
    for column, role in given.items():
        if role == "name":
            return column
    free = [at for at in range(len(columns)) if at < _NAME_COLUMNS or at == len(columns) - 1]
    free = [column for column in free if column not in given]
    for column in free:
        if table.headings[column].strip() in OWN_CORNERS.values():
            return column
    free = [at for at in free if not _holds_orders(columns, at)]
    form = is_form(columns)
    emails, dates = columns.tally(Kind.EMAIL), columns.tally(Kind.DATE)

    def fitness(column: int) -> float:
        meaning, variety = columns.meanings[column], columns.variety(column) / columns.length
        worded = not columns.holds_ratings(column) or (column == 0 and _has_titles(columns))
        if not variety or meaning in ("stamp", "remark", "cost", "summary", "mark", "budget"):
            return 0
        if meaning == "email" or emails[column] * 2 > columns.length:
            return 1 + variety if emails[column] else 0
        of_people = "person" in senses(columns.labels[column])
        if meaning == "id" and of_people and (variety == 1 or worded):
            return 1.1 if form else 2.75  # better than a column of words that repeat
        if meaning == "id":
            return 0.5 + variety / 4 if variety > 0.5 else 0
        # Small numbers under "Games" or "Judge" are ratings, unless they number the rows.
        small = column > 0 and not worded and not columns.highest[column] > 100
        if meaning in CORNERS and small:
            return 0.8 if columns.counts_up(column) else 0
        if meaning in ("person", "name") and (worded or variety == 1 or column == 0):
            return (5 if form else 3) + 2 * variety
        if meaning == "option" and not form and (worded or variety == 1 or column == 0):
            return 3.1 + 2 * variety - 0.05 * heads_tags(columns.labels[column])
        if not worded or columns.money[column] * 2 > columns.length:
            unheaded = not columns.labels[0] or set(words_of(columns.labels[0])) <= words("when")
            counted = column == 0 and _numbers_the_rows(columns)
            numbering = column == 0 and (unheaded or counted) and any(columns.labels)
            # Anonymous people may all be "0", but an empty corner still stands above names.
            corner = columns.words[0] and all(columns.labels[1:])
            return 0.4 if numbering and (variety == 1 or corner) else 0
        if dates[column] * 2 > columns.length:
            return 0 if form else 0.9
        if form:
            return 2.5 if _holds_names(columns, column) else 0
        if variety < 0.25 and _rows_are_rankings(columns):  # such as each voter's class
            return 0
        # Who picked each option: the same names as above the ratings.
        if len(set(columns.texts(column)) & set(columns.labels)) > 0.6 * columns.variety(column):
            return 0.95
        return (1 if meaning else 2) + variety + (0.5 if column == 0 else 0)

    best = max(free, key=fitness, default=None)
    return best if best is not None and fitness(best) else None


def _holds_orders(columns: Lines, column: int) -> bool:
    cells = [columns.lexicon.texts[code] for code in columns.codes[column, :50].tolist()]
    return not columns.meanings[column] and sum(">" in cell[1:] for cell in cells) * 2 > len(cells)


def _rows_are_rankings(columns: Lines) -> bool:
    rated = [at for at in range(min(len(columns), _NAME_COLUMNS)) if columns.holds_ratings(at)]
    return evidence_of_ranks(columns.numbers(rated).T) >= OVERWHELMING


def _numbers_the_rows(columns: Lines) -> bool:
    """Whether the first column counts up, from below all the ratings or under a sign like N°."""
    signed = re.match(r"(?i)n[°º]|no\.|#", columns.labels[0])
    from_below = columns.length > 4 and (columns.lowest[0] < columns.lowest[1:]).all()
    return bool(signed or from_below) and columns.counts_up(0)


def _has_titles(columns: Lines) -> bool:
    """Whether the first column has titles that pass for ratings: 1917 beside Up, "1. Up", B2."""
    texts = columns.texts(0)
    if len(set(texts)) < columns.length or columns.meanings[0] in ("fact", "measure"):
        return False
    numbered = all(re.match(r"\d+[.)] \w", text) for text in texts)
    only_codes = columns.typos[0] == columns.length
    return bool(numbered or only_codes or (columns.words[0] and columns.highest[0] > 100))


def _holds_names(columns: Lines, column: int) -> bool:
    """Whether the answers to a question that we do not know are people's names."""
    texts = columns.texts(column)
    return (
        len(set(texts)) > 0.7 * columns.length
        and not is_numbered_choice(columns.labels[column])
        and not any(";" in text for text in texts)
        and ("name" in senses(columns.labels[column]) or likeness_to_people(texts) > 0)
    )


def where_people_are(
    table: Table,
    columns: Lines,
    names: int | None,
    row_labels: Sequence[str],
    row_meanings: list[str],
) -> float:
    """Above 0 for rows and below for columns: `CERTAIN` if the file says so, near 0 if unknown."""
    if names == 0 and not columns.meanings[0] and columns.labels[0] and _numbers_the_rows(columns):
        names, row_labels = None, []  # a count says nothing about what is counted
    corner = "" if names is None else table.headings[names].strip()
    for side, own_corner in OWN_CORNERS.items():
        if corner == own_corner:
            return CERTAIN if side == "rows" else -CERTAIN
    ordinary = [
        label for label, sense in zip(row_labels[:200], row_meanings, strict=False) if not sense
    ]
    lean = likeness_to_people(ordinary) - likeness_to_people(_rated_headings(columns))
    # A corner such as "Name / Film" speaks of both sides.
    corner_senses = set() if re.search(r"[/\\|]", corner) else senses(corner) & {"person", "option"}
    questions = [parts[0] for parts in map(question_and_option, table.labels[:200]) if parts]
    if corner_senses == {"option"}:
        # "Title" may also label the row of headings, above "Year" and the people.
        if lean > 0.4 and {"cost", "fact", "detail"}.intersection(row_meanings):
            return 1
        return -CERTAIN if lean <= 0.4 else -0.3
    if is_form(columns) or len(set(questions)) < len(questions):
        return CERTAIN
    if corner_senses == {"person"}:
        return CERTAIN if lean >= -0.4 or all(map(str.isdecimal, ordinary)) else 0.3
    if max(len(columns), columns.length) > MAX_GOODS + 20:
        return 2 if columns.length > len(columns) else -2
    in_a_row = any(map(heads_tags, row_labels[:200]))
    if any(map(heads_tags, table.labels[1:200])) < in_a_row and "cost" not in columns.meanings:
        return 1
    if ("cost" in columns.meanings) != ("cost" in row_meanings):
        return -1 if "cost" in columns.meanings else 1
    corner_meaning = "id" if names is None else columns.meanings[names]
    hints = {"person": 2, "name": 0.7, "id": 0.7}.get(corner_meaning, -0.2 if corner else 0)
    headed = {word for label in table.labels[:_NAME_COLUMNS] for word in words_of(label)[:1]}
    hints += 0.7 * (corner.lower() in words("groups")) - 1.2 * bool(headed & words("about_options"))
    hints += 0.2 * ("count" in columns.meanings) - 0.2 * ("fact" in columns.meanings)
    lean += hints - 1.0 * (corner.lower() in words("when"))
    # Films and dishes have a "Name" too, so that alone settles nothing.
    signs = signs_of_people(ordinary) - signs_of_people(_rated_headings(columns))
    if corner_meaning == "name" and signs < TOSS_UP:
        lean = lean - 0.7 if lean < 0 else min(lean, TOSS_UP * (signs > -0.5))
    if corner_meaning == "person" and lean >= 0:
        return CERTAIN
    if abs(lean) < TOSS_UP:
        rough = rough_likeness(ordinary) - rough_likeness(_rated_headings(columns)) + hints
        return TOSS_UP if rough >= 0 else -TOSS_UP
    return max(-2, min(lean, 2))
