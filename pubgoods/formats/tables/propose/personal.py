"""One person's list, as Letterboxd, Goodreads, IMDb and BoardGameGeek export it."""

import re
from collections import Counter
from pathlib import PurePath
from typing import Any

from pubgoods.formats.names import distinct, tidied
from pubgoods.formats.tables.plan import Axis
from pubgoods.formats.tables.propose.likeness import is_persons_name
from pubgoods.formats.tables.propose.survey import EXPORT, TICKS, Candidate, Survey
from pubgoods.formats.tables.propose.table import LETTERBOXD_LIST, Table
from pubgoods.formats.vocabulary import VOCABULARY

_SITES = VOCABULARY["sites"]
_SERIES = re.compile(r" \([^()]*#[\d.\-]+\)$")


def _column(table: Table, *headings: str) -> int | None:
    return next((at for at, label in enumerate(table.labels) if label.lower() in headings), None)


def site_of(table: Table) -> dict[str, Any] | None:
    if table.title.startswith(LETTERBOXD_LIST):
        return _SITES["letterboxd"]
    found = (site for site in _SITES.values() if _column(table, *site["marks"]) is not None)
    return next((site for site in found if _column(table, *site["titles"]) is not None), None)


def personal(survey: Survey, insisted: bool = False) -> list[Candidate]:
    """The readings as one person's ratings or ticks. If `insisted`, any rated list of titles is."""
    table, columns, site = survey.table, survey.whole, site_of(survey.table)
    told = survey.told
    if survey.corrections.layout != "personal" and (not (site or insisted) or _has_people(survey)):
        return []
    title = told.get("name", _column(table, *site["titles"]) if site else survey.names)
    headed = next((at for at, sense in enumerate(table.meanings) if sense == "rating"), None)
    titled = title is not None and table.meanings[title] == "option"
    if insisted and not (titled and headed is not None and not columns.highest[headed] > 100):
        return []
    rating = told.get("rating", _column(table, *site["ratings"]) if site else headed)
    rating = None if rating is None or survey.given.get(rating, "rating") != "rating" else rating

    def candidate(rated: bool, strength: float) -> Candidate:
        says = {} if rating is None else {rating: "rating" if rated else "ignore"}
        return Candidate(
            "personal",
            None,
            survey.roles_of_lines(says | ({} if title is None else {title: "name"})),
            "One person's ratings" if rated else "One person's list, each line a tick",
            {"layout": "personal", "roles": {table.keys[at]: role for at, role in says.items()}},
            strength,
            [""],
            [] if title is None else columns.distinct(title),
        )

    if rating is None:
        return [candidate(False, EXPORT)]
    unrated = (columns.numbers(rating) == 0).sum() if site else 0
    given = columns.filled[rating] - unrated
    # IMDb's watch list has a column for the few titles on it that are already rated.
    watch_list = _column(table, "position") is not None and given * 2 < columns.length
    rated = "rating" in told or bool(given and not watch_list)
    other = candidate(not rated, TICKS)
    other.runner_up = watch_list and bool(given)
    return [candidate(rated, EXPORT), *([other] if given and rating not in survey.given else [])]


def _has_people(survey: Survey) -> bool:
    """Whether a group has added itself to an export, in a column of names or a column each."""
    columns, told = survey.whole, list(survey.given.values())
    named = any(
        sense == "person" and columns.variety(at) > 1 for at, sense in enumerate(columns.meanings)
    )
    added = any(is_persons_name(label) for label in columns.labels[:60])
    return named or added or "person" in told or told.count("rating") > 1


def name_works(
    table: Table, rows: Axis, columns: Axis, file_name: str, notices: list[str]
) -> dict[str, tuple[str, str]]:
    """Names the rows by their works and the person by her file. Gives each title and edition."""
    if "name" not in columns.roles:
        return {}
    body, site, column = table.body, site_of(table), columns.roles.index("name")
    titles = [_SERIES.sub("", tidied(text)) for text in body.column_texts(column)]
    edition = _column(table, site["edition"] if site else "year")
    editions = [""] * len(titles) if edition is None else body.column_texts(edition)
    works = list(zip(titles, map(tidied, editions), strict=True))
    different = [work for work in dict.fromkeys(works) if work[0]]
    times = Counter(title for title, _ in different)
    names = [
        f"{title} ({year})" if year and times[title] > 1 else title for title, year in different
    ]
    name_of = dict(zip(different, distinct(names, "Option", notices), strict=True))
    rows.names[:] = [name_of.get(work, "") for work in works]
    columns.names[column] = tidied(PurePath(file_name).stem) or "Person 1"
    return {name: work for work, name in name_of.items()}
