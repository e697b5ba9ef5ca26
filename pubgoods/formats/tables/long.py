"""Tables with one rating a line: who, what, and how much."""

import unicodedata
from collections.abc import Callable

import numpy as np

from pubgoods.formats.layout import Corrections, quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.headings import senses
from pubgoods.formats.tables.likeness import is_persons_name, likeness_to_people
from pubgoods.formats.tables.lines import Lines
from pubgoods.formats.tables.table import Table
from pubgoods.formats.tables.tags import heads_tags, read_tags
from pubgoods.formats.tables.values import CellReader
from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted, listed
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Floats, Ints, Mask

_MOST_COLUMNS = 40


def long_roles(columns: Lines, given: dict[int, str], notices: list[str]) -> list[str] | None:
    """The role of each column, or None if the table is a grid."""
    told = {role: column for column, role in given.items()}
    insisted = "person" in told or "option" in told
    if not insisted and (
        len(columns) > _MOST_COLUMNS or {"name", "checkboxes", "ranking"} & {*told}
    ):
        return None
    free = [column for column in range(len(columns)) if column not in given]
    naming = [column for column in free if _may_name(columns, column)]
    rated = [
        column
        for column in free
        if column not in naming and columns.holds_ratings(column)
        if columns.meanings[column] in ("", "rating")
    ]
    rated = [column for column, role in given.items() if role == "rating"] or rated
    headed = [column for column in rated if columns.meanings[column] == "rating"]
    if len(rated) > 1 and not insisted:
        plain = [column for column in rated if column not in headed]
        if len(plain) > 1 or any(is_persons_name(columns.labels[column]) for column in plain):
            return None
    person, option, certain = _who_and_what(columns, naming, told)
    if option is None and headed and len(naming) == 1:  # a date poll
        person = naming[0] if person is None else person
        dates = columns.tally(Kind.DATE) == columns.length
        option = next((at for at in free if dates[at] and columns.meanings[at] != "stamp"), None)
    if person is None or option is None:
        return None if not insisted else _roles(columns, given, {})
    if not insisted and not _is_long(columns, person, option, rated, certain and bool(headed)):
        return None
    if not certain:
        notices.append(
            f"Each line was read as one rating, by the person in column {_called(columns, person)} "
            f"of the option in column {_called(columns, option)}. If not, change their roles."
        )
    rating = dict.fromkeys((headed or rated)[:1], "rating")
    return _roles(columns, given, {person: "person", option: "option"} | rating)


def _called(columns: Lines, column: int) -> str:
    return quoted([columns.labels[column]]) if columns.labels[column] else str(column + 1)


def _may_name(columns: Lines, column: int) -> bool:
    meaning = columns.meanings[column]
    if meaning in ("person", "option", "name", "email"):
        return bool(columns.filled[column])
    if meaning == "id":
        return bool(senses(columns.labels[column]) & {"person", "option"})
    worded = columns.filled[column] * 2 > columns.length and not columns.holds_ratings(column)
    return not meaning and bool(worded) and not columns.tally(Kind.DATE)[column]


def _who_and_what(
    columns: Lines, naming: list[int], told: dict[str, int]
) -> tuple[int | None, int | None, bool]:
    """The columns of people and of options, and whether a heading says which is which."""
    # Names are better than numbers and addresses.
    naming = sorted(naming, key=lambda column: columns.meanings[column] in ("id", "email"))

    def headed(role: str) -> int | None:
        found = (column for column in naming if role in senses(columns.labels[column]))
        return told.get(role, next(found, None))

    person, option = headed("person"), headed("option")
    rest = [column for column in naming if column not in (person, option)]
    if person is None and option is None:
        if len(rest) < 2:
            return None, None, False
        first, second = (
            likeness_to_people(columns.texts(at)) + 0.7 * (columns.meanings[at] == "name")
            for at in rest[:2]
        )
        # The person usually comes first.
        return (rest[0], rest[1], False) if first + 0.5 >= second else (rest[1], rest[0], False)
    certain = person is not None and option is not None
    if person is None:
        person = next(iter(rest), None)
    elif option is None:
        option = next((at for at in rest if columns.meanings[at] not in ("name", "email")), None)
    return person, option if option != person else None, certain


def _is_long(columns: Lines, person: int, option: int, rated: list[int], headed: bool) -> bool:
    """In a long table both people and options come back, but seldom the same pair."""
    if headed:
        return True
    pairs = len(set(zip(*columns.codes[[person, option]].tolist(), strict=True)))
    people, options = columns.variety(person), columns.variety(option)
    if not rated and (people * 1.3 > pairs or any(";" in text for text in columns.texts(option))):
        return False
    if any(columns.meanings[column] == "rating" for column in rated):
        return max(people, options) < pairs or (people < pairs and columns.meanings[person] != "")
    return max(people, options) < pairs and pairs > 0.7 * columns.length


def _roles(columns: Lines, given: dict[int, str], found: dict[int, str]) -> list[str]:
    for role in ("cost", "count"):
        if role in columns.meanings and role not in given.values():
            found = {columns.meanings.index(role): role} | found
    tags = [at for at, label in enumerate(columns.labels) if heads_tags(label)]
    found = dict.fromkeys(tags, "tags") | found
    return [(found | given).get(column, "ignore") for column in range(len(columns))]


def read_long(
    table: Table, roles: list[str], corrections: Corrections, notices: list[str]
) -> Profile:
    if "person" not in roles or "option" not in roles:
        raise InputError("One rating a line takes a column of people and a column of options.")
    body, reader = table.body, CellReader(table.body.lexicon, False, notices)
    cells = [
        list(map(tidied, body.column_texts(roles.index(role)))) for role in ("person", "option")
    ]
    rows = _complete_rows(table, roles, cells[0], cells[1], notices)
    people, who = _indexed([cells[0][row] for row in rows], notices)
    options, what = _indexed([cells[1][row] for row in rows], notices)
    check_size(len(people), len(options))

    def place(role: str, about: Callable[[int], str]) -> Callable[[int], str]:
        return lambda at: f"The {role} of {about(at)} ({body.address(rows[at], roles.index(role))})"

    def amounts(role: str, owner: Ints, names: list[str]) -> Floats | None:
        if role not in roles:
            return None
        named = place(role, lambda at: f"“{names[owner[at]]}”")
        numbers = reader.amounts(body.codes[rows, roles.index(role)], named)
        each = np.full(len(names), np.nan)
        np.fmax.at(each, owner, numbers)
        if (differs := numbers < each[owner]).any():
            raise InputError(f"{named(int(differs.argmax()))} is not the same on every line.")
        return each

    codes = np.zeros((len(people), len(options)), dtype=np.int32)
    if "rating" in roles:
        lines = body.codes[rows, roles.index("rating")]
        ratings = reader.ratings(
            lines, place("rating", lambda at: f"“{options[what[at]]}” by {people[who[at]]}")
        )
        latest = _latest(who, what, ~np.isnan(ratings), people, options, notices)
        values = np.full(codes.shape, np.nan)
        values[who[latest], what[latest]] = ratings[latest]
        codes[who[latest], what[latest]] = lines[latest]
        values = reader.finished(values, codes, corrections)
    else:
        notices.append("There is no column of ratings, so each line counts as a tick, worth 1.")
        values = np.zeros(codes.shape)
        values[who, what] = 1
    costs, counts = amounts("cost", what, options), amounts("count", who, people)
    tags, groups = read_tags(_cells_of_tags(table, roles, rows, what, len(options)), own=False)
    return Profile(
        values, people, options, costs, counts, notices=notices, tags=tags, tag_groups=groups
    )


def _cells_of_tags(
    table: Table, roles: list[str], rows: list[int], what: Ints, options: int
) -> list[tuple[str, list[str]]]:
    """Each column of tags, with all that its lines say of an option in one cell."""
    lines = []
    for column in (at for at, role in enumerate(roles) if role == "tags"):
        said: list[dict[str, None]] = [{} for _ in range(options)]
        cells = table.body.column_texts(column)
        for row, option in zip(rows, what.tolist(), strict=True):
            said[option][cells[row]] = None
        lines.append((table.labels[column], ["\n".join(its) for its in said]))
    return lines


def _complete_rows(
    table: Table, roles: list[str], people: list[str], options: list[str], notices: list[str]
) -> list[int]:
    """The rows that name a person and an option. Where many lack one, it is the one above."""
    headings = table.labels[roles.index("person")], table.labels[roles.index("option")]
    rows: list[int] = []
    left_out, carried = [], 0
    grouped = next((names for names in (people, options) if names.count("") * 3 > len(names)), None)
    for row, pair in enumerate(zip(people, options, strict=True)):
        if grouped and row and any(pair) and not grouped[row]:
            grouped[row], carried = grouped[row - 1], carried + 1
        if people[row] and options[row] and pair != headings:
            rows.append(row)
        else:
            left_out.append(str(table.body.rows[row]))
    if carried:
        notices.append(f"{counted(carried, 'line')} without a name took the name above.")
    if left_out:
        notices.append(f"Ignored, for lack of a person or an option: row {listed(left_out, 10)}.")
    return rows


def _indexed(names: list[str], notices: list[str]) -> tuple[list[str], Ints]:
    """The distinct names in order of appearance, and each line's position among them."""
    position: dict[str, int] = {}
    kept: list[str] = []
    place_of, respelled = {}, []
    for name in dict.fromkeys(names):
        folded = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        place_of[name] = position.setdefault(folded, len(kept))
        if place_of[name] == len(kept):
            kept.append(name)
        else:
            respelled.append(f"“{name}” as “{kept[place_of[name]]}”")
    if respelled:
        notices.append(f"Taken to be the same name: {listed(respelled)}.")
    return kept, np.array([place_of[name] for name in names], dtype=np.int64)


def _latest(
    who: Ints, what: Ints, rated: Mask, people: list[str], options: list[str], notices: list[str]
) -> Ints:
    """The last line that rates each pair of a person and an option."""
    lines = np.flatnonzero(rated)[::-1]
    _, first, times = np.unique(
        who[lines] * len(options) + what[lines], return_index=True, return_counts=True
    )
    if len(again := lines[first[times > 1]]):
        others = f", and so for {len(again) - 1:,} more" if len(again) > 1 else ""
        notices.append(
            f"{people[who[again[0]]]} rated “{options[what[again[0]]]}” more than once; "
            f"the last rating counts{others}."
        )
    return lines[first]
