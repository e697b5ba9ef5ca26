"""From files to a profile. The content decides the format."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pubgoods.formats.ballots.pabulib import is_pabulib, read_pabulib
from pubgoods.formats.ballots.preflib import is_preflib, read_preflib
from pubgoods.formats.corrections import Corrections
from pubgoods.formats.joining import join
from pubgoods.formats.layout import Layout, ReadError, Reading, quoted
from pubgoods.formats.sheets.decode import decode
from pubgoods.formats.sheets.delimited import split_text, unpacked
from pubgoods.formats.sheets.workbook import Tab, is_workbook, open_workbook
from pubgoods.formats.sources import Source, check_length, load
from pubgoods.formats.tables.reading import read_sheet, with_values
from pubgoods.formats.tables.survey import UnknownLine
from pubgoods.formats.tables.weighing import weigh
from pubgoods.model import InputError, Profile
from pubgoods.model.limits import MAX_AGENTS, MAX_GOODS

NO_CORRECTIONS = Corrections()
_SAMPLE_LENGTH = 300_000


def read(
    source: Source | Sequence[Source],
    agents_in: str | None = None,
    *,
    sheet: str | None = None,
    roles: Mapping[str, str] | None = None,
    not_rated: Iterable[str | float] = (),
    ranks: bool | None = None,
    project_names: bool = False,
    values: Mapping[Any, float | None] | None = None,
    headings: int | None = None,
    layout: str | None = None,
    question: str | None = None,
    encoding: str | None = None,
) -> Profile:
    """Read a CSV, spreadsheet, Pabulib or PrefLib file, given as a path, bytes or an open file.

    With a list of files, each adds its people. Where a file is unclear, `InputError` names the
    arguments that settle it. Each guess is in the profile's `notices`, and they overrule it:

    `agents_in` is "rows" or "columns"; `sheet` names a workbook's sheet; `roles` maps headings
    to roles such as "rating", "cost" or "ignore"; `not_rated` lists codes such as -1; `ranks`
    says whether 1 is best; `project_names` calls Pabulib projects by name rather than by id;
    `values` maps a cell's text to its worth, or to None for a blank; `headings` is the number of
    the row of headings, or 0; `layout` is "grid", "long" or "personal"; `question` is a form's
    question, or part of it; `encoding` is one of Python's.

    >>> read(b"Film,Ana,Ben\\nUp,5,2\\nJaws,0,4\\n").agents
    ('Ana', 'Ben')
    """
    corrections = Corrections(
        *(agents_in, sheet, roles, not_rated, ranks, project_names),
        *(values, headings, layout, question, encoding),
    )
    sources: Any = source if isinstance(source, list | tuple) else [source]
    return understand_all([load(its) for its in sources], corrections).profile


def understand_all(files: Sequence[tuple[bytes, str]], corrections: Corrections) -> Reading:
    """Join files, given by bytes and name. A role applies to the files that have its column."""
    if not files:
        raise InputError("Give at least one file to read.")
    if len(files) == 1:
        return understand(*files[0], corrections)
    readings, roles = [], corrections.roles or {}
    unused = set(roles)
    for number, (data, name) in enumerate(files, start=1):
        try:
            reading, absent = _with_the_roles_it_has(data, name, corrections)
        except InputError as error:
            cause, layout = (
                (error.cause, error.layout) if isinstance(error, ReadError) else (error, None)
            )
            raise ReadError(
                f"In {f'“{name}”' if name else f'file {number}'}: {cause}", layout
            ) from None
        unused.intersection_update(absent)
        readings.append((name, reading))
    if unused:
        raise InputError(f"No file has a column or row called {quoted(sorted(unused))}.")
    return join(readings)


def _with_the_roles_it_has(
    data: bytes, name: str, corrections: Corrections
) -> tuple[Reading, list[str]]:
    try:
        return understand(data, name, corrections), []
    except ReadError as error:
        if not isinstance(error.__cause__, UnknownLine):
            raise
        absent = error.__cause__.keys
    roles = {key: role for key, role in (corrections.roles or {}).items() if key not in absent}
    return understand(data, name, replace(corrections, roles=roles)), absent


def understand(data: bytes, name: str = "", corrections: Corrections = NO_CORRECTIONS) -> Reading:
    """Read a file's bytes, and say how."""
    check_length(data)
    notices: list[str] = []
    # A cell such as 1e999 is refused by name later; the guesses before that need not warn of it.
    with np.errstate(over="ignore", invalid="ignore"):
        if is_workbook(data):
            return _read_workbook(open_workbook(data), name, corrections)
        text, encoding = decode(data, corrections.encoding, notices)
        if corrections.sheet is not None:
            notices.append("This file has no sheets to choose from.")
        if is_pabulib(text, name):
            _note_fixed_layout(corrections, notices)
            profile = read_pabulib(text, corrections, notices)
            return Reading(profile, Layout("pabulib", encoding=encoding))
        if is_preflib(text, name):
            _note_fixed_layout(corrections, notices)
            return Reading(read_preflib(text, name, notices), Layout("preflib", encoding=encoding))
        _refuse_a_huge_grid(text, corrections)
        layout = Layout("table", encoding=encoding)
        return read_sheet(unpacked(split_text(text)), name, layout, corrections, notices)


def _refuse_a_huge_grid(text: str, corrections: Corrections) -> None:
    """Only one rating a line may run far past the limit on people, and its start shows that."""
    lines = text.count("\n")
    if lines <= MAX_AGENTS:
        return
    start = text[: text.rfind("\n", 0, _SAMPLE_LENGTH) + 1]
    try:
        verdict = weigh(with_values(split_text(start), corrections), corrections, [])
    except InputError:
        return
    rows = lines * len(verdict.survey.table.body.rows) / start.count("\n")
    if verdict.best.agents_in and rows > 1.25 * MAX_AGENTS:
        raise InputError(
            f"The grid has {lines:,} lines; the limit is {MAX_AGENTS:,} people "
            f"and {MAX_GOODS:,} options."
        )


def _note_fixed_layout(corrections: Corrections, notices: list[str]) -> None:
    of_tables = ("agents_in", "roles", "ranks", "values", "headings", "layout", "question")
    if any(getattr(corrections, name) for name in of_tables):
        notices.append("This format fixes its own layout, so the corrections to it were not used.")


def _read_workbook(tabs: list[Tab], name: str, corrections: Corrections) -> Reading:
    layout = Layout("table", sheets=tuple(tab.name for tab in tabs))
    filled = [tab for tab in tabs if tab.sheet.codes.size]
    notices = []
    if corrections.sheet is not None:
        wanted = corrections.sheet.strip().casefold()
        tab = next((tab for tab in tabs if tab.name.strip().casefold() == wanted), None)
        if tab is None:
            sheets = quoted(layout.sheets, 12)
            raise ReadError(f"There is no sheet “{corrections.sheet}”, only {sheets}.", layout)
    elif not filled:
        raise InputError("The workbook is empty.")
    elif len(filled) == 1:
        tab = filled[0]
    else:
        tab = max(filled, key=lambda tab: _promise(tab, corrections))
        others = quoted([other.name for other in filled if other is not tab])
        notices.append(f"The sheet “{tab.name}” was read, and not {others}.")
    layout = replace(layout, sheet=tab.name)
    return read_sheet(unpacked(tab.sheet), name, layout, corrections, notices)


def _promise(tab: Tab, corrections: Corrections) -> tuple[bool, bool, int]:
    """Sheets compete by their number of ratings, so that a typo never hands the choice on."""
    try:
        opinions = weigh(with_values(tab.sheet, corrections), NO_CORRECTIONS, []).opinions
    except InputError:
        opinions = 0
    return opinions > 0, not tab.hidden, opinions
