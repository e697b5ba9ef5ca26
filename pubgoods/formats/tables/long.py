"""Tables with one rating a line: who, what, and how much."""

import unicodedata
from collections.abc import Callable

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.tables.plan import Plan
from pubgoods.formats.tables.table import Table
from pubgoods.formats.tables.tags import read_tags
from pubgoods.formats.tables.values import CellReader
from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted, listed
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Floats, Ints, Mask


def read_long(plan: Plan, reader: CellReader, notices: list[str]) -> Profile:
    table, body, roles = plan.table, plan.table.body, plan.reading.roles
    if "person" not in roles or "option" not in roles:
        raise InputError(
            "One rating a line takes a column of people and a column of options. "
            "Say which they are."
        )
    cells = [_names(table, plan.reading.having(role)) for role in ("person", "option")]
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
        ratings[_unrated_by_label(table, roles, rows, notices)] = np.nan
        latest = _latest(who, what, ~np.isnan(ratings), people, options, notices)
        values = np.full(codes.shape, np.nan)
        values[who[latest], what[latest]] = ratings[latest]
        codes[who[latest], what[latest]] = lines[latest]
        values = reader.finished(values, codes, plan.reading.question)
    else:
        notices.append("There is no column of ratings, so each line counts as a tick, worth 1.")
        values = np.zeros(codes.shape)
        values[who, what] = 1
    costs, counts = amounts("cost", what, options), amounts("count", who, people)
    tags, groups = read_tags(_cells_of_tags(table, roles, rows, what, len(options)), own=False)
    return Profile(
        values, people, options, costs, counts, notices=notices, tags=tags, tag_groups=groups
    )


def _names(table: Table, columns: list[int]) -> list[str]:
    """The name on each line. It may take several columns, such as a tea and its cup."""
    codes = table.body.codes[:, columns]
    tidy = {code: tidied(table.body.lexicon.texts[code]) for code in np.unique(codes).tolist()}
    if len(columns) == 1:
        return [tidy[code] for code in codes[:, 0].tolist()]
    return [", ".join(filter(None, map(tidy.get, row))) for row in codes.tolist()]


def _unrated_by_label(table: Table, roles: list[str], rows: list[int], notices: list[str]) -> Mask:
    """The lines whose rating is a code that the next column spells out as "not seen"."""
    rating, lexicon = roles.index("rating"), table.body.lexicon
    if roles[rating + 1 : rating + 2] == ["ignore"]:
        codes = table.body.codes[rows, rating : rating + 2]
        unrated = lexicon.unrated[codes[:, 1]] & ~lexicon.unrated[codes[:, 0]]
        if unrated.any() and len(np.unique(codes, axis=0)) == len(np.unique(codes[:, 0])):
            code, label = (lexicon.texts[at] for at in codes[unrated.argmax()])
            notices.append(f"{quoted([code])} stands for {quoted([label])}, and is not a rating.")
            return unrated
    return np.zeros(len(rows), dtype=bool)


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
