"""One person's list, as Letterboxd, Goodreads, IMDb and BoardGameGeek export it."""

import re
from collections import Counter
from pathlib import PurePath
from typing import Any

from pubgoods.formats.names import distinct, tidied
from pubgoods.formats.tables.plan import Axis
from pubgoods.formats.tables.propose.candidate import Candidate, Strength
from pubgoods.formats.tables.propose.likeness import is_persons_name
from pubgoods.formats.tables.propose.lines import Line
from pubgoods.formats.tables.propose.survey import Survey
from pubgoods.formats.tables.propose.table import LETTERBOXD_LIST
from pubgoods.formats.vocabulary import VOCABULARY

_SITES = VOCABULARY["sites"]
_SERIES = re.compile(r" \([^()]*#[\d.\-]+\)$")


def _column(survey: Survey, *headings: str) -> Line | None:
    return next((column for column in survey.columns if column.label.lower() in headings), None)


def site_of(survey: Survey) -> dict[str, Any] | None:
    if survey.table.title.startswith(LETTERBOXD_LIST):
        return _SITES["letterboxd"]
    marked = (site for site in _SITES.values() if _column(survey, *site["marks"]))
    return next((site for site in marked if _column(survey, *site["titles"])), None)


def personal(survey: Survey, insisted: bool = False) -> list[Candidate]:
    """The readings as one person's ratings or ticks. If `insisted`, any rated list of titles is."""
    site, told = site_of(survey), survey.told
    if survey.said.layout != "personal" and (not (site or insisted) or _has_people(survey)):
        return []
    title = told.get("name", _column(survey, *site["titles"]) if site else survey.names)
    headed = next((column for column in survey.columns if column.meaning == "rating"), None)
    if insisted and not (
        title and title.meaning == "option" and headed and not headed.highest > 100
    ):
        return []
    rating = told.get("rating", _column(survey, *site["ratings"]) if site else headed)

    def candidate(found: dict[Line, str], strength: float) -> Candidate:
        rated = "rating" in found.values()
        return Candidate(
            "personal",
            survey.roles(found | ({title: "name"} if title else {})),
            "One person's ratings" if rated else "One person's list, each line a tick",
            {"layout": "personal", "roles": {column.key: role for column, role in found.items()}},
            strength,
            [""],
            title.distinct if title else [],
        )

    if not rating or rating.given not in ("", "rating"):
        return [candidate({}, Strength.EXPORT)]
    given = rating.filled - ((rating.numbers == 0).sum() if site else 0)
    if rating.given or not given:
        return [candidate({rating: rating.given or "ignore"}, Strength.EXPORT)]
    # IMDb's watch list has a column for the few titles on it that are already rated.
    watch_list = bool(_column(survey, "position") and given * 2 < rating.length)
    likely, other = ("ignore", "rating") if watch_list else ("rating", "ignore")
    found = [
        candidate({rating: likely}, Strength.EXPORT),
        candidate({rating: other}, Strength.TICKS),
    ]
    found[1].runner_up = watch_list
    return found


def _has_people(survey: Survey) -> bool:
    """Whether a group has added itself to an export, in a column of names or a column each."""
    named = any(column.meaning == "person" and column.variety > 1 for column in survey.columns)
    added = any(map(is_persons_name, survey.table.labels[:60]))
    told = [column.given for column in survey.columns]
    return named or added or "person" in told or told.count("rating") > 1


def name_works(
    survey: Survey, rows: Axis, columns: Axis, file_name: str, notices: list[str]
) -> dict[str, tuple[str, str]]:
    """Names the rows by their works and the person by her file. Gives each title and edition."""
    if "name" not in columns.roles:
        return {}
    body, site, column = survey.table.body, site_of(survey), columns.roles.index("name")
    titles = [_SERIES.sub("", tidied(text)) for text in body.column_texts(column)]
    edition = _column(survey, site["edition"] if site else "year")
    editions = body.column_texts(edition.at) if edition else [""] * len(titles)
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
