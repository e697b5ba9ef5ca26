"""The grid as CSV and xlsx files that read back unchanged.

The corner cell tells the reader that the file is ours and which way round it is. A name that the
reader or a spreadsheet could take for something else gets an apostrophe in front.
"""

import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from pubgoods.formats.names import FORMULA_STARTS, defused, storable
from pubgoods.formats.own import (
    EXCLUDE_MARK,
    INCLUDE_MARK,
    LIMIT_HEADINGS,
    OWN_CORNERS,
    TAGS,
    TAGS_OF,
)
from pubgoods.formats.sheets.cells import Kind, parse
from pubgoods.formats.tables.propose.headings import meaning
from pubgoods.model import Profile
from pubgoods.model.numbers import plain_list
from pubgoods.model.tags import labels_of, tagged

Cell = str | float | None

_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]')
_MOST_PEOPLE_IN_COLUMNS = 1_000


def grid_csv(profile: Profile) -> bytes:
    return csv_bytes(_rows(profile, _escaped_for_csv))


def grid_xlsx(profile: Profile) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Ratings")
        # The text format keeps "007" and "=1+1" as they are when the cell is edited.
        label = workbook.add_format({"bold": True, "num_format": "@"})
        for row, cells in enumerate(_rows(profile, _escaped)):
            for column, cell in enumerate(cells):
                if isinstance(cell, str):
                    style = None if row and column else label
                    sheet.write_string(row, column, _xlsx_text(cell), style)
                elif cell is not None:
                    sheet.write_number(row, column, cell)
            if row == 0:
                sheet.set_column(0, 0, 32)
                sheet.set_column(1, len(cells) - 1, 14)
        sheet.freeze_panes(1, 1)
    return file.getvalue()


def _xlsx_text(cell: str) -> str:
    """XlsxWriter escapes only half of "_x000D_x000D_", and once took "<r>…</r>" for XML."""
    if not cell.startswith("'") and re.search("_x[0-9A-Fa-f]{4}|^<r>", cell):
        cell = f"'{cell}"
    return defused(cell) if cell.startswith("'") else cell  # as reading expects


def template_xlsx() -> bytes:
    """A blank grid to fill in."""
    return grid_xlsx(Profile(np.full((4, 6), np.nan)))


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """UTF-8 with the byte-order mark without which Excel garbles accents."""
    text = "".join(f"{','.join(map(_field, row))}\r\n" for row in rows)
    return text.encode("utf-8-sig", "replace")


def _field(cell: Cell) -> str:
    # The csv module cannot be told to quote for separators other than its own.
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    text = defused(cell)
    return '"{}"'.format(text.replace('"', '""')) if _NEEDS_QUOTES.search(text) else text


def _rows(profile: Profile, escape: Callable[[str], str]) -> Iterator[Sequence[Cell]]:
    about_options: dict[str, Sequence[Cell]] = {}
    about_people: dict[str, Sequence[Cell]] = {}
    if profile.costs is not None:
        about_options["Cost"] = plain_list(profile.costs)
    marks = dict.fromkeys(profile.include, INCLUDE_MARK) | dict.fromkeys(
        profile.exclude, EXCLUDE_MARK
    )
    if marks:
        about_options["Include or leave out"] = [marks.get(name) for name in profile.goods]
    about_options |= _tags(profile)
    if (profile.counts != 1).any():
        about_people["Count"] = profile.counts.tolist()
    sides = [
        (storable(profile.goods, "Option"), about_options),
        (storable(profile.agents, "Person"), about_people),
    ]
    corner, values = OWN_CORNERS["columns"], profile.values.T
    if len(profile.agents) > _MOST_PEOPLE_IN_COLUMNS:
        corner, values = OWN_CORNERS["rows"], profile.values
        sides.reverse()
    (row_names, extra_columns), (column_names, extra_rows) = sides
    yield [corner, *extra_columns, *map(escape, column_names)]
    for at, name in enumerate(row_names):
        yield [
            escape(name),
            *(cells[at] for cells in extra_columns.values()),
            *plain_list(values[at]),
        ]
    for label, cells in extra_rows.items():
        yield [label, *[None] * len(extra_columns), *cells]
    if profile.budget is not None:
        yield ["Budget", profile.budget, *[None] * (len(extra_columns) + len(column_names) - 1)]
    if profile.quotas:
        yield from ([], LIMIT_HEADINGS, *_quotas(profile, escape))


def _tags(profile: Profile) -> dict[str, Sequence[Cell]]:
    """A column for each group of tags, and one for the tags that are in none."""
    groups = {
        _as_text(f"{heading}{TAGS_OF}"): set(tags) for heading, tags in profile.tag_groups.items()
    }
    if others := {tag for good_tags in profile.tags or () for tag in good_tags}.difference(
        *groups.values()
    ):
        groups[TAGS] = others
    return {
        heading: [
            _tag_cell([tag for tag in good_tags if tag in group])
            for good_tags in profile.tags or ()
        ]
        for heading, group in groups.items()
    }


def _tag_cell(tags: list[str]) -> Cell:
    """Tags between semicolons, in quotes where they need them, and never like a number."""
    texts = (
        '"{}"'.format(tag.replace('"', '""')) if re.search(r'[;"\r\n]|\A\s|\s\Z', tag) else tag
        for tag in storable(tags, "Tag")
    )
    return _as_text("; ".join(texts)) if tags else None


def _as_text(text: str) -> str:
    plain = text[0].isalpha() and parse(text)[0] == Kind.TEXT
    return text if plain else f"'{text}"


def _quotas(profile: Profile, escape: Callable[[str], str]) -> Iterator[Sequence[Cell]]:
    """A quota goes by its tag if it can, so that it takes in options that are added by hand."""
    stored = dict(zip(profile.goods, storable(profile.goods, "Option"), strict=True))
    labels = labels_of(profile)
    for quota in profile.quotas:
        name = escape(storable([quota.name], "Limit")[0])
        by_tag = quota.goods and list(quota.goods) == tagged(labels, quota.name)
        members = [name] if by_tag else [None, *(escape(stored[good]) for good in quota.goods)]
        yield [name, quota.at_least, quota.at_most, quota.budget, *members]


def _escaped(name: str) -> str:
    misread = meaning(name) or name in OWN_CORNERS.values() or parse(name)[0] == Kind.BLANK
    return f"'{name}" if misread or name != name.strip() or name.startswith("'") else name


def _escaped_for_csv(name: str) -> str:
    """A spreadsheet that opens a CSV file runs formulas, and rewrites 007, 4/5 and "true"."""
    kind = parse(name)[0]
    numeric = kind in (Kind.NUMBER, Kind.AMBIGUOUS, Kind.FRACTION, Kind.DATE, Kind.MONEY)
    rewritten = (numeric and re.search(r"\d", name)) or re.fullmatch(
        r"(?i)true|false|\d+-\d+", name
    )
    # An invisible first character may be dropped, and uncover a formula.
    formula = name.startswith(FORMULA_STARTS) or not name[0].isprintable()
    if formula or (rewritten and not re.fullmatch(r"[1-9]\d{0,9}", name)):
        return f"'{name}"
    return _escaped(name)
