"""From a file to a profile: decode, find the table, give each column a role, read the cells."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

import numpy as np

from pubgoods.formats.ballots.pabulib import is_pabulib, read_pabulib
from pubgoods.formats.ballots.preflib import is_preflib, read_preflib
from pubgoods.formats.layout import Corrections, Layout, ReadError, Reading, quoted
from pubgoods.formats.sheets.decode import decode
from pubgoods.formats.sheets.delimited import split_text
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.sheets.workbook import Tab, is_workbook, open_workbook
from pubgoods.formats.tables.grid import read_grid
from pubgoods.formats.tables.long import read_long
from pubgoods.formats.tables.plan import Plan, make_plan
from pubgoods.formats.tables.quotas import split_off_quotas, with_quotas
from pubgoods.formats.tables.table import find_table
from pubgoods.model import InputError, Profile
from pubgoods.model.limits import MAX_AGENTS, MAX_FILE_BYTES, MAX_GOODS

Source = str | os.PathLike[str] | bytes | IO[Any]
NO_CORRECTIONS = Corrections()
_SAMPLE_LENGTH = 300_000


def read(
    source: Source,
    agents_in: str | None = None,
    *,
    sheet: str | None = None,
    roles: Mapping[str, str] | None = None,
    not_rated: Iterable[str | float] = (),
    ranks: bool = False,
    project_names: bool = False,
) -> Profile:
    """Read a CSV, spreadsheet, Pabulib or PrefLib file, given as a path, bytes or an open file.

    Each guess is in the profile's `notices`, and the other arguments overrule the guesses:
    `agents_in` is "rows" or "columns"; `sheet` names a workbook's sheet; `roles` maps headings
    to roles such as "rating", "cost" or "ignore"; `not_rated` lists codes such as -1; `ranks`
    says that 1 is best; `project_names` calls Pabulib projects by name rather than by id.

    >>> read(b"Film,Ana,Ben\\nUp,5,2\\nJaws,0,4\\n").agents
    ('Ana', 'Ben')
    """
    corrections = Corrections(agents_in, sheet, roles, not_rated, ranks, project_names)
    return understand(*load(source), corrections).profile


def load(source: Source) -> tuple[bytes, str]:
    """A file's bytes and its name. Little more than the limit is ever read."""
    data: object
    if isinstance(source, bytes | bytearray | memoryview):
        data, name = bytes(source), ""
    elif isinstance(source, str | os.PathLike):
        data, name = _load_path(Path(os.fsdecode(source)))
    elif hasattr(source, "read"):
        name = Path(str(getattr(source, "name", ""))).name
        try:
            data = source.read(MAX_FILE_BYTES + 1)
        except (OSError, ValueError) as error:
            raise InputError(f"The open file cannot be read: {error}.") from None
        data = data.encode("utf-8", "replace") if isinstance(data, str) else data
    else:
        data = None
    if not isinstance(data, bytes):
        raise InputError("Give a file to read: its path, its bytes, or the open file.")
    _check_length(data)
    return data, name


def _load_path(path: Path) -> tuple[bytes, str]:
    shown = quoted([str(path)]) if "\n" in str(path) else f"“{path}”"
    try:
        if path.is_dir():
            raise InputError(f"{shown} is a folder, not a file.")
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1), path.name
    except FileNotFoundError:
        raise InputError(f"There is no file called {shown}.") from None
    except OSError as error:
        raise InputError(f"{shown} cannot be opened: {error.strerror}.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{shown} is not the name of a file.") from None


def _check_length(data: bytes) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is too large; the limit is {MAX_FILE_BYTES // 2**20} MB.")


def understand(data: bytes, name: str = "", corrections: Corrections = NO_CORRECTIONS) -> Reading:
    """Read a file's bytes, and say how. The content decides the format, not the `name`."""
    _check_length(data)
    notices: list[str] = []
    # A cell such as 1e999 is refused by name later; the guesses before that need not warn of it.
    with np.errstate(over="ignore", invalid="ignore"):
        if is_workbook(data):
            return _read_workbook(open_workbook(data), corrections)
        text = decode(data, notices)
        if corrections.sheet is not None:
            notices.append("This file has no sheets to choose from.")
        if is_pabulib(text, name):
            _note_fixed_layout(corrections, notices)
            profile = read_pabulib(text, corrections, notices)
            return Reading(profile, Layout("pabulib"))
        if is_preflib(text, name):
            _note_fixed_layout(corrections, notices)
            return Reading(read_preflib(text, name, notices), Layout("preflib"))
        _refuse_a_huge_grid(text, corrections)
        return _read_sheet(split_text(text), Layout("table"), corrections, notices)


def _refuse_a_huge_grid(text: str, corrections: Corrections) -> None:
    """Only one rating a line may run far past the limit on people, and its start shows that."""
    lines = text.count("\n")
    if lines <= MAX_AGENTS:
        return
    start = text[: text.rfind("\n", 0, _SAMPLE_LENGTH) + 1]
    try:
        plan = _plan(split_text(start), corrections, [])
    except InputError:
        return
    rows = lines * len(plan.table.body.rows) / start.count("\n")
    if plan.agents_in and rows > 1.25 * MAX_AGENTS:
        raise InputError(
            f"The grid has {lines:,} lines; the limit is {MAX_AGENTS:,} people "
            f"and {MAX_GOODS:,} options."
        )


def _note_fixed_layout(corrections: Corrections, notices: list[str]) -> None:
    if corrections.agents_in or corrections.roles or corrections.ranks:
        notices.append("This format fixes its own layout, so the corrections to it were not used.")


def _plan(sheet: Sheet, corrections: Corrections, notices: list[str]) -> Plan:
    sheet = replace(sheet, lexicon=sheet.lexicon.with_unrated(corrections.not_rated))
    return make_plan(find_table(sheet, notices), corrections, notices)


def _read_sheet(
    sheet: Sheet, layout: Layout, corrections: Corrections, notices: list[str]
) -> Reading:
    sheet, quotas = split_off_quotas(sheet)
    try:
        plan = _plan(sheet, corrections, notices)
    except InputError as error:
        if corrections.roles:
            # A role for a column that is not there: show the columns that are.
            with suppress(InputError):
                plan = _plan(sheet, replace(corrections, roles=None), [])
                layout = replace(layout, agents_in=plan.agents_in, roles=plan.roles)
        raise ReadError(_on_sheet(error, layout), layout) from None
    layout = replace(layout, agents_in=plan.agents_in, roles=plan.roles)
    keys = plan.table.keys
    columns = [key for key, role in zip(keys, plan.column_roles, strict=True) if role == "ignore"]
    rows = [key for row, key in plan.row_keys.items() if plan.row_roles[row] == "ignore"]
    for ignored, line in ((columns, "column"), (rows, "row")):
        if ignored:
            notices.append(f"Ignored {line}{'s' * (len(ignored) > 1)}: {quoted(ignored, 40)}.")
    try:
        if plan.agents_in is None:
            profile = read_long(plan.table, plan.column_roles, corrections, notices)
        else:
            profile = read_grid(plan, corrections, notices)
        return Reading(with_quotas(profile, quotas, plan.table.own) if quotas else profile, layout)
    except InputError as error:
        raise ReadError(_on_sheet(error, layout), layout) from None


def _on_sheet(error: InputError, layout: Layout) -> str:
    return f"On the sheet “{layout.sheet}”: {error}" if len(layout.sheets) > 1 else str(error)


def _read_workbook(tabs: list[Tab], corrections: Corrections) -> Reading:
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
        tab = max(filled, key=_promise)
        others = quoted([other.name for other in filled if other is not tab])
        notices.append(f"The sheet “{tab.name}” was read, and not {others}.")
    return _read_sheet(tab.sheet, replace(layout, sheet=tab.name), corrections, notices)


def _promise(tab: Tab) -> tuple[bool, bool, int]:
    """Sheets compete by their number of ratings, so that a typo never hands the choice on."""
    try:
        answers = _plan(tab.sheet, NO_CORRECTIONS, []).answers
    except InputError:
        answers = 0
    return answers > 0, not tab.hidden, answers
