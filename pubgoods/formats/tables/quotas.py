"""The table of quotas below the ratings: a row for each, with its bounds and its options."""

from typing import Any

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.own import LIMIT_HEADINGS
from pubgoods.formats.sheets.sheet import Sheet
from pubgoods.formats.tables.apply.profile import numbers
from pubgoods.formats.tables.apply.shapes import Cells
from pubgoods.formats.tables.propose.scale import Scale
from pubgoods.model import InputError, Profile
from pubgoods.model.changes import changed
from pubgoods.model.numbers import plain_list
from pubgoods.model.tags import labels_of, tagged

_BOUNDS = ("at_least", "at_most", "budget")


def split_off_quotas(sheet: Sheet) -> tuple[Sheet, Sheet | None]:
    """The sheet above the quotas, and their rows."""
    height, width = sheet.codes.shape
    texts = sheet.lexicon.texts
    if width >= len(LIMIT_HEADINGS) and LIMIT_HEADINGS[1] in texts:
        for row in np.flatnonzero(sheet.codes[:, 1] == texts.index(LIMIT_HEADINGS[1])).tolist():
            if row and tuple(sheet.row_texts(row)[: len(LIMIT_HEADINGS)]) == LIMIT_HEADINGS:
                used = np.flatnonzero(sheet.codes[:row].any(axis=0))
                below = sheet.part(range(row + 1, height), range(width))
                return sheet.part(range(row), used), below
    return sheet, None


def with_quotas(profile: Profile, rows: Sheet, own: bool) -> Profile:
    notices, labels = list(profile.notices), labels_of(profile)
    cells = Cells(
        rows.codes[:, 1:4], lambda row, at: f"A bound of a limit ({rows.address(row, at + 1)})"
    )
    bounds = numbers(cells, Scale(rows.lexicon, own, notices).amounts(cells.codes), rows)
    quotas: list[dict[str, Any]] = []
    for row, given_bounds in enumerate(bounds):
        name, _, _, _, tag, *named = (tidied(text, own) for text in rows.row_texts(row))
        if tag and not tagged(labels, tag):
            raise InputError(f"No option has the tag {quoted([tag])} ({rows.address(row, 4)}).")
        goods = [*tagged(labels, tag), *filter(None, named)]
        given = dict(zip(_BOUNDS, plain_list(given_bounds), strict=True))
        quotas.append({"name": name or tag, "goods": goods, **given})
    return changed(profile, quotas=quotas, notices=notices)
