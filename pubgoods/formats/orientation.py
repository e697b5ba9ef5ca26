"""Finds the column of names, and whether those are the people or the options."""

from collections.abc import Sequence

from pubgoods.formats.cells import Kind
from pubgoods.formats.headings import is_numbered_choice, senses
from pubgoods.formats.lines import Lines
from pubgoods.formats.names import likeness_to_people, question_and_option
from pubgoods.formats.table import OWN_CORNERS, Table
from pubgoods.model.limits import MAX_GOODS

_NAME_COLUMNS = 60  # names are not looked for further right than this, except in the last column


def is_form(columns: Lines) -> bool:
    """Whether each row is a response: it has the time when it was sent, or an e-mail address."""
    if {"stamp", "email"}.intersection(columns.meanings):
        return True
    first = columns.texts(0)[:20]
    timed = columns.tally(Kind.DATE)[0] == columns.length and all(":" in text for text in first)
    return bool(timed) and columns.meanings[0] not in ("option", "detail", "doubtful")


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
    form = is_form(columns)
    emails, dates = columns.tally(Kind.EMAIL), columns.tally(Kind.DATE)

    def fitness(column: int) -> float:
        meaning, variety = columns.meanings[column], columns.variety(column) / columns.length
        worded = not columns.holds_ratings(column)
        if not variety or meaning in ("stamp", "remark", "cost", "summary", "mark", "budget"):
            return 0
        if meaning == "email" or emails[column] * 2 > columns.length:
            return 1 + variety if emails[column] else 0
        if meaning == "id":
            return 0.5 + variety / 4 if variety > 0.5 else 0
        if meaning in ("person", "name") and (worded or variety == 1):
            return (5 if form else 3) + 2 * variety
        if meaning == "option" and not form and (worded or variety == 1 or column == 0):
            return 3.1 + 2 * variety
        if not worded or columns.money[column] * 2 > columns.length:
            numbering = column == 0 and not columns.labels[0] and any(columns.labels)
            return 0.4 if numbering and variety == 1 else 0
        if dates[column] * 2 > columns.length:
            return 0 if form else 0.9
        if form:
            return 2.5 if _holds_names(columns, column) else 0
        return (1 if meaning else 2) + variety + (0.5 if column == 0 else 0)

    best = max(free, key=fitness, default=None)
    return best if best is not None and fitness(best) else None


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
) -> tuple[str, bool]:
    """ "rows" or "columns", and whether the file says so or it is a guess."""
    corner = "" if names is None else table.headings[names].strip()
    for side, own_corner in OWN_CORNERS.items():
        if corner == own_corner:
            return side, True
    corner_senses = senses(corner) & {"person", "option"}
    questions = [parts[0] for parts in map(question_and_option, table.labels[:200]) if parts]
    if corner_senses == {"option"}:
        return "columns", True
    if corner_senses == {"person"} or is_form(columns) or len(set(questions)) < len(questions):
        return "rows", True
    if max(len(columns), columns.length) > MAX_GOODS + 20:
        return "rows" if columns.length > len(columns) else "columns", False
    if ("cost" in columns.meanings) != ("cost" in row_meanings):
        return "columns" if "cost" in columns.meanings else "rows", False
    headings = [
        label
        for column, label in enumerate(table.labels[:200])
        if column != names and not columns.meanings[column] and not columns.words[column]
    ]
    lean = likeness_to_people(row_labels) - likeness_to_people(headings)
    corner_meaning = "id" if names is None else columns.meanings[names]
    lean += {"person": 2, "name": 0.7, "id": 0.7}.get(corner_meaning, -0.2 if corner else 0)
    if "count" in columns.meanings:
        lean += 0.2
    if any(meaning in ("fact", "summary") for meaning in columns.meanings):
        lean -= 0.2
    return "rows" if lean >= 0 else "columns", corner_meaning == "person"
