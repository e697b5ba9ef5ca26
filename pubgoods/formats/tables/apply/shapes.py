"""Finds the people, the options and the cells about them, in each of a plan's layouts."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from pubgoods.formats.corrections import ROLES
from pubgoods.formats.layout import quoted
from pubgoods.formats.names import distinct
from pubgoods.formats.sheets.sheet import Codes, Sheet
from pubgoods.formats.tables.plan import LISTS, Axis, Plan
from pubgoods.model import InputError
from pubgoods.model.errors import counted, listed
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Ints


class Cells(NamedTuple):
    codes: Codes
    place: Callable[..., str]  # names one for a message, given its indices


class Detail(NamedTuple):
    """A line of anything but ratings. `owners` has the person or the option of each cell."""

    role: str
    name: str
    meanings: dict[str, Any]
    cells: Cells
    owners: Ints


@dataclass
class Shape:
    """The ratings are a grid, or else `pairs` has the person and the option of each."""

    people: list[str]
    options: list[str]
    ratings: Cells | None = None
    pairs: tuple[Ints, Ints] | None = None
    details: list[Detail] = field(default_factory=list)


def shape_of(plan: Plan, sheet: Sheet, notices: list[str]) -> Shape:
    rows = sheet.rows.searchsorted(plan.rows.numbers)
    columns = sheet.columns.searchsorted(plan.columns.numbers)
    return (_grid if plan.layout == "grid" else _lines)(plan, sheet, rows, columns, notices)


def _cells(sheet: Sheet, rows: Any, columns: Any, about: Callable[..., str]) -> Cells:
    def place(*at: int) -> str:
        row, column = (indices[at] for indices in np.broadcast_arrays(rows, columns))
        return f"{about(*at)} ({sheet.address(row, column)})"

    return Cells(sheet.codes[rows, columns], place)


def _about(role: str, names: list[str], owners: Ints) -> Callable[[int], str]:
    return lambda at: f"The {role} of “{names[owners[at]]}”" if names else f"The {role}"


def _grid(plan: Plan, sheet: Sheet, rows: Ints, columns: Ints, notices: list[str]) -> Shape:
    turned = plan.agents_in == "columns"
    down, across = (plan.columns, plan.rows) if turned else (plan.rows, plan.columns)
    who, lists = down.having("rating"), across.having(*LISTS)
    what = [] if lists else across.having("rating")
    if not who or not (what or lists):
        raise InputError("No ratings were found: it takes people and options to rate.")
    check_size(len(who), len(what))
    misplaced = (down, ("count", *LISTS)), (across, ("cost", "mark", "tags"))
    for axis, roles in misplaced:
        for line in axis.having(*roles):
            raise InputError(
                f"{quoted([axis.names[line]])} cannot have the role "
                f"“{ROLES[axis.roles[line]]}” while the people are in {plan.agents_in}."
            )
    people = distinct([down.names[at] for at in who], "Person", notices)
    options = distinct([across.names[at] for at in what], "Option", notices)

    def cells(person: Any, option: Any, about: Callable[..., str]) -> Cells:
        row, column = (option, person) if turned else (person, option)
        return _cells(sheet, rows[row], columns[column], about)

    def details(axis: Axis, roles: tuple[str, ...], lines: list[int], names: list[str]) -> None:
        for line in axis.having(*roles) if lines else ():
            role, owners = axis.roles[line], np.arange(len(lines))
            person, option = (line, lines) if axis is down else (lines, line)
            found = cells(person, option, _about(role, names, owners))
            meanings = axis.meanings.get(line, {})
            shape.details.append(Detail(role, axis.names[line], meanings, found, owners))

    shape = Shape(people, options)
    if what:
        down_at, across_at = np.ix_(who, what)
        shape.ratings = cells(
            down_at, across_at, lambda i, j: f"The rating of “{options[j]}” by {people[i]}"
        )
    details(down, ("cost", "mark", "tags"), what, options)
    details(across, ("count", *LISTS), who, people)
    for axis, other in ((down, across), (across, down)):
        details(axis, ("budget",), list(range(len(other.roles))), [])
    return shape


def _lines(plan: Plan, sheet: Sheet, rows: Ints, columns: Ints, notices: list[str]) -> Shape:
    axis, kept = plan.columns, plan.rows.having("rating")
    rows, row_names = rows[kept], [plan.rows.names[at] for at in kept]

    def names(lines: list[int]) -> list[str]:
        """A name may take several columns, such as a tea and its cup."""
        parts = []
        for line in lines:
            codes, meanings = sheet.codes[rows, columns[line]], axis.meanings.get(line, {})
            texts = {code: sheet.lexicon.texts[code] for code in np.unique(codes).tolist()}
            named = {code: meanings.get(text, text.strip()) for code, text in texts.items()}
            parts.append([named[code] for code in codes.tolist()])
        if len(parts) > 1:
            return [", ".join(filter(None, row)) for row in zip(*parts, strict=True)]
        return parts[0] if parts else []

    people, rated = names(axis.having("person")), axis.having("rating")
    if plan.layout == "blocks":
        blocks = list(zip(axis.having("option"), rated, strict=False))
        options = [name for option, _ in blocks for name in names([option])]
        people = people * len(blocks) or [
            name or axis.names[rating] for _, rating in blocks for name in row_names
        ]
        rows, rated = np.tile(rows, len(blocks)), rated[: len(blocks)]
    elif plan.layout == "personal":
        people = [axis.names[at] for at in axis.having("name")[:1]] * len(rows)
        options, rated = row_names, rated[:1]
    else:
        options, rated = names(axis.having("option")), rated[:1]
    if not (people and options):
        needed = {"personal": "titles", "long": "people and one of options"}.get(
            plan.layout, "options and one of ratings"
        )
        raise InputError(f"This layout takes a column of {needed}. Say what each column holds.")
    if plan.carried:
        _carry(*((people, options) if plan.carried == "person" else (options, people)), notices)
    complete = np.array([bool(who and what) for who, what in zip(people, options, strict=True)])
    rated_in = np.repeat(columns[rated], len(rows) // max(len(rated), 1))
    is_lost = ~complete if plan.layout == "long" else np.zeros_like(complete)
    if rated and plan.layout == "blocks":
        is_lost = ~complete & (sheet.codes[rows, rated_in] > 0)
    if is_lost.any():
        lost = list(map(str, sheet.rows[rows[is_lost]]))
        notices.append(f"Ignored, for lack of a person or an option: row {listed(lost, 10)}.")
    rows = rows[complete]
    (people, who), (options, what) = (
        _indexed(side, complete.tolist()) for side in (people, options)
    )
    check_size(len(people), len(options))
    shape = Shape(people, options, pairs=(who, what))
    if rated:
        shape.ratings = _cells(
            sheet,
            rows,
            rated_in[complete],
            lambda at: f"The rating of “{options[what[at]]}” by {people[who[at]]}",
        )
    for line in axis.having("cost", "count", "tags"):
        role = axis.roles[line]
        owners, called = (who, people) if role == "count" else (what, options)
        found = _cells(sheet, rows, columns[line], _about(role, called, owners))
        shape.details.append(
            Detail(role, axis.names[line], axis.meanings.get(line, {}), found, owners)
        )
    return shape


def _carry(names: list[str], beside: list[str], notices: list[str]) -> None:
    blanks = [row for row in range(1, len(names)) if beside[row] and not names[row]]
    for row in blanks:
        names[row] = names[row - 1]
    if blanks:
        notices.append(f"{counted(len(blanks), 'line')} without a name took the name above.")


def _indexed(names: list[str], kept: list[bool]) -> tuple[list[str], Ints]:
    """The distinct names in order of appearance, and each line's position among them."""
    index: dict[str, int] = {}
    places = [index.setdefault(name, len(index)) for name in compress(names, kept)]
    return list(index), np.array(places, dtype=np.int64)
