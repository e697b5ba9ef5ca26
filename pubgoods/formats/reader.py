"""From files to a profile. The content decides the format."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from pubgoods.formats.ballots.pabulib import is_pabulib, read_pabulib
from pubgoods.formats.ballots.preflib import is_preflib, read_preflib
from pubgoods.formats.corrections import Corrections
from pubgoods.formats.costs import is_priced, read_costs, typed_costs
from pubgoods.formats.joining import join
from pubgoods.formats.layout import Layout, ReadError, Reading, quoted
from pubgoods.formats.preview import with_previews
from pubgoods.formats.sheets.decode import decode
from pubgoods.formats.sheets.delimited import split_text, unpacked
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.sheets.workbook import Tab, is_workbook, open_workbook
from pubgoods.formats.sources import Source, check_length, load
from pubgoods.formats.tables.propose.survey import UnknownLine
from pubgoods.formats.tables.propose.weighing import weigh
from pubgoods.formats.tables.reading import read_sheet, with_values
from pubgoods.model import InputError, Profile
from pubgoods.model.limits import MAX_AGENTS, MAX_GOODS

NO_CORRECTIONS = Corrections()
_SAMPLE_LENGTH = 300_000
_MOST_PREVIEWED = 100_000  # cells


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
    same: Mapping[str, str] | None = None,
) -> Profile:
    """Read a group's ratings from a CSV, spreadsheet, Pabulib or PrefLib file.

    The content decides the format and the layout. Each guess is in the profile's `notices`, and
    the arguments after `source` overrule the guesses.

    Parameters
    ----------
    source : path, bytes, open file, or a list of these
        With a list, each file adds its people or its costs, and options are matched by title.
    agents_in : {"rows", "columns"}, optional
        Where the people are in a grid.
    sheet : str, optional
        The name of a workbook's sheet. By default, the visible one with the most ratings.
    roles : mapping of str to str, optional
        What a column (by heading or letter) or a row (by label, or as "row 7") holds: "rating",
        "name", "cost", "count", "mark", "tags", "budget", "checkboxes", "ranking" or "ignore";
        with one rating a line, also "person" and "option".
    not_rated : iterable of str or float, optional
        Codes that stand for a blank, such as -1.
    ranks : bool, optional
        True if 1 is the best, False if more is better.
    project_names : bool, default False
        Call a Pabulib file's projects by name rather than by id.
    values : mapping of cell to float or None, optional
        What each answer is worth, in any letter case. None makes it a blank.
    headings : int, optional
        The number of the row of headings, from 1, or 0 if there is none.
    layout : {"grid", "long", "personal", "blocks"}, optional
        A grid, one rating a line, one person's list, or a small table for each person.
    question : str, optional
        Which of a form's questions to read, by its words or part of them. Where each name has
        several rows, the word that marks those to read, such as "Overall".
    encoding : str, optional
        One of Python's encodings, such as "cp1252".
    same : mapping of str to str, optional
        The name that a spelling stands for, where cells name people or options.

    Returns
    -------
    Profile
        The ratings, with a row for each person and NaN for a blank, and whatever costs, counts,
        tags and limits the file has. Pass it to `solve`.

    Raises
    ------
    InputError
        If the file cannot be read. The message names the cause and the place, and lists any
        arguments that would settle it, as "- what it means: argument=value".

    Examples
    --------
    >>> import pubgoods
    >>> profile = pubgoods.read(b"Film,Ana,Ben\\nUp,5,2\\nJaws,0,4")
    >>> profile.agents, profile.goods
    (('Ana', 'Ben'), ('Up', 'Jaws'))
    >>> profile.values.tolist()
    [[5.0, 0.0], [2.0, 4.0]]

    A group's own words need their worth:

    >>> words = b"Film,Ana,Ben\\nUp,Loved it,Meh\\nJaws,Slept,Loved it"
    >>> pubgoods.read(words, values={"Loved it": 3, "Meh": 1, "Slept": None}).values.tolist()
    [[3.0, nan], [1.0, 3.0]]
    """
    corrections = Corrections(
        agents_in=agents_in,
        sheet=sheet,
        roles=roles,
        not_rated=not_rated,
        ranks=ranks,
        project_names=project_names,
        values=values,
        headings=headings,
        layout=layout,
        question=question,
        encoding=encoding,
        same=same,
    )
    sources: Any = source if isinstance(source, list | tuple) else [source]
    return understand_all([load(file) for file in sources], corrections).profile


def understand_all(files: Sequence[tuple[bytes, str]], corrections: Corrections) -> Reading:
    """Join files, given by bytes and name. A role applies to the files that have its column."""
    if not files:
        raise InputError("Give at least one file to read.")
    if len(files) == 1:
        return join([(files[0][1], understand(*files[0], corrections))])
    readings, unused = [], set(corrections.roles or ())
    for number, (data, name) in enumerate(files, start=1):
        try:
            reading, absent = _with_the_roles_it_has(data, name, corrections)
        except InputError as error:
            known = error if isinstance(error, ReadError) else ReadError(str(error))
            where = f"“{name}”" if name else f"file {number}"
            raise ReadError(f"In {where}: {known.cause}", known.layout) from None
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


def understand(
    data: bytes,
    name: str = "",
    corrections: Corrections = NO_CORRECTIONS,
    *,
    previews: bool = False,
    of_costs: bool = False,
) -> Reading:
    """Read a file's bytes, and say how.

    With `previews`, the choices of a query are tried. `of_costs` says that it is a list of costs.
    """
    check_length(data)
    notices: list[str] = []

    # A cell such as 1e999 is refused by name later; the guesses before that need not warn of it.
    with np.errstate(over="ignore", invalid="ignore"):
        if is_workbook(data):
            sheet, layout = _chosen_sheet(open_workbook(data), corrections, notices)
        else:
            text, encoding = decode(data, corrections.encoding, notices)
            if corrections.sheet is not None:
                notices.append("This file has no sheets to choose from.")
            if is_pabulib(text, name) or is_preflib(text, name):
                return _read_ballots(text, name, encoding, corrections, notices)
            _refuse_a_huge_grid(text, corrections)
            is_typed = of_costs and not name and "\t" not in text
            sheet = typed_costs(text) if is_typed else split_text(text)
            layout = Layout("table", encoding=encoding)
        if of_costs:
            return read_costs(unpacked(sheet), corrections, notices, {})
        return _read_table(unpacked(sheet), name, layout, corrections, notices, previews)


def _read_ballots(
    text: str, name: str, encoding: str | None, said: Corrections, notices: list[str]
) -> Reading:
    of_tables = ("agents_in", "roles", "ranks", "values", "headings", "layout", "question", "same")
    if any(getattr(said, correction) for correction in of_tables):
        notices.append("This format fixes its own layout, so the corrections to it were not used.")
    if is_pabulib(text, name):
        return Reading(read_pabulib(text, said, notices), Layout("pabulib", encoding=encoding))
    return Reading(read_preflib(text, name, notices), Layout("preflib", encoding=encoding))


def _read_table(
    sheet: Sheet, name: str, layout: Layout, said: Corrections, notices: list[str], previews: bool
) -> Reading:
    def tried(changes: Mapping[str, Any]) -> Reading:
        return read_sheet(sheet, name, layout, said.plus(changes), [])

    def previewed(found: Layout) -> Layout:
        if previews and found.query and sheet.codes.size <= _MOST_PREVIEWED:
            return replace(found, query=with_previews(found.query, tried))
        return found

    try:
        reading = read_sheet(sheet, name, layout, said, list(notices))
    except ReadError as error:
        roles = error.layout.roles
        if {*roles.values()} - {"ignore", "tags"} == {"name", "cost"}:
            return read_costs(sheet, said, notices, roles)
        raise ReadError(error.cause, previewed(error.layout)) from error.__cause__
    if min(reading.profile.values.shape) == 1 and is_priced(sheet):
        with suppress(InputError):
            reading = replace(reading, as_costs=read_costs(sheet, said, notices, {}))
    return replace(reading, layout=previewed(reading.layout))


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


def _chosen_sheet(
    tabs: list[Tab], corrections: Corrections, notices: list[str]
) -> tuple[Sheet, Layout]:
    layout = Layout("table", sheets=tuple(tab.name for tab in tabs))
    filled = [tab for tab in tabs if tab.sheet.codes.size]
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
        tab = max(filled, key=lambda tab: _merit(tab, corrections))
        others = quoted([other.name for other in filled if other is not tab])
        notices.append(f"The sheet “{tab.name}” was read, and not {others}.")
    return tab.sheet, replace(layout, sheet=tab.name)


def _merit(tab: Tab, corrections: Corrections) -> tuple[bool, bool, int]:
    """Sheets compete by their number of ratings, so that a typo never hands the choice on."""
    try:
        opinions = weigh(with_values(tab.sheet, corrections), NO_CORRECTIONS, []).opinions
    except InputError:
        opinions = 0
    return opinions > 0, not tab.hidden, opinions
