"""Several rows or columns for one rating, such as Crust, Sauce and Overall, of which one counts."""

import re
from dataclasses import replace

import numpy as np

from pubgoods.formats.layout import Choice, Query, quoted
from pubgoods.formats.sheets.sheet import Codes
from pubgoods.formats.tables.propose.candidate import Candidate, giving
from pubgoods.formats.tables.propose.lines import combinations
from pubgoods.formats.tables.propose.survey import Survey
from pubgoods.formats.tables.propose.table import Table

_FIRST_COLUMNS, _MOST_CRITERIA = 12, 8


def rows_about(table: Table, criterion: str) -> Table | None:
    """The table with only the rows that have this in one column, if there are several such."""
    body, wanted = table.body, criterion.strip().casefold()
    is_wanted = np.array([text.strip().casefold() == wanted for text in body.lexicon.texts])
    found = is_wanted[body.codes]
    column = int(found.sum(axis=0).argmax())
    if not wanted or found[:, column].sum() < 2:
        return None
    body = replace(body, codes=_carried_down(body.codes, column))
    return replace(table, body=body.part(np.flatnonzero(found[:, column]), range(found.shape[1])))


def _carried_down(codes: Codes, before: int) -> Codes:
    """A name left of the criteria may stand on only the first of its rows."""
    rows = np.where(codes[:, :before] > 0, np.arange(len(codes))[:, None], 0)
    carried = np.take_along_axis(codes[:, :before], np.maximum.accumulate(rows), axis=0)
    return np.hstack([carried, codes[:, before:]])


def of_rows(survey: Survey, reading: Candidate) -> list[Choice]:
    """A choice for each word of a column that tells apart the rows of one name."""
    table = survey.table
    for column in survey.columns[1:_FIRST_COLUMNS]:
        few = 1 < column.variety <= min(_MOST_CRITERIA, column.length / 2)
        if not few or column.words < column.length:
            continue
        carried = table.columns(_carried_down(table.body.codes, column.at), {})
        naming = reading.having("name", "person", "option")
        names = [carried[line.at] for line in naming if line.at != column.at] or carried[:1]
        if combinations(*names) * 2 <= combinations(*names, column) == column.length:
            return [
                Choice(f"Only the rows for {quoted([text])}", {"question": text})
                for text in column.distinct
            ]
    return []


def of_columns(survey: Survey, best: Candidate) -> Query | None:
    """Headings such as "Ana taste, Ana look, Ben taste, Ben look" are two people, not four."""
    rated = best.having("rating")
    if best.agents_in != "columns" or survey.table.own or any(line.given for line in rated):
        return None
    plain = (
        " ".join(re.findall(r"[^\W_]+", re.sub(r"['’]s\b", "", text))) for text in best.people[:200]
    )
    parts = [label.rpartition(" ") for label in plain]
    people, criteria = ({part[at]: None for part in parts} for at in (0, 2))
    crossed = min(len(people), len(criteria)) > 1 and len(people) * len(criteria) == len(rated)
    if not crossed or not all(len(text) > 2 and text.isalpha() for text in criteria):
        return None
    about = {column.key: part[2] for column, part in zip(rated, parts, strict=False)}
    choices = []
    for criterion in criteria:
        roles = {key: "rating" if text == criterion else "ignore" for key, text in about.items()}
        choices.append(Choice(f"Only {quoted([criterion])}", {"roles": roles}))
    choices.append(Choice("Each column is a person", giving("rating", rated[:1])))
    return Query("Each person seems to have several columns. Which count?", tuple(choices))
