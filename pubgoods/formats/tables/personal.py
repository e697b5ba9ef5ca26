"""One person's list, as Letterboxd, Goodreads, IMDb and BoardGameGeek export it."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import PurePath

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.names import distinct, tidied
from pubgoods.formats.tables.likeness import is_persons_name
from pubgoods.formats.tables.plan import Plan
from pubgoods.formats.tables.strengths import EXPORT, TICKS
from pubgoods.formats.tables.survey import Candidate, Survey
from pubgoods.formats.tables.table import LETTERBOXD_LIST, Table
from pubgoods.formats.tables.tags import read_tags
from pubgoods.formats.tables.values import CellReader
from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Floats


@dataclass(frozen=True)
class _Site:
    """The headings, in lower case. One of the `marks` is enough to know the site by."""

    marks: tuple[str, ...]
    titles: tuple[str, ...]
    ratings: tuple[str, ...]
    edition: str  # what tells two works of one title apart


_SITES = (
    _Site(("letterboxd uri", "letterboxduri"), ("name", "title"), ("rating",), "year"),
    _Site(("exclusive shelf", "my rating"), ("title",), ("my rating",), "author"),
    _Site(("const", "your rating"), ("title",), ("your rating", "you rated"), "year"),
    _Site(("isbn/uid",), ("title",), ("star rating",), "authors"),  # The StoryGraph
    _Site(("objectid",), ("objectname",), ("rating",), "yearpublished"),
)
_SERIES = re.compile(r" \([^()]*#[\d.\-]+\)$")


def _column(table: Table, *headings: str) -> int | None:
    return next((at for at, label in enumerate(table.labels) if label.lower() in headings), None)


def _site(table: Table) -> _Site | None:
    if table.title.startswith(LETTERBOXD_LIST):
        return _SITES[0]
    found = (site for site in _SITES if _column(table, *site.marks) is not None)
    return next((site for site in found if _column(table, *site.titles) is not None), None)


def personal(survey: Survey, insisted: bool = False) -> list[Candidate]:
    """The readings as one person's ratings or ticks. If `insisted`, any rated list of titles is."""
    table, columns, site = survey.table, survey.whole, _site(survey.table)
    told = survey.told
    if survey.corrections.layout != "personal" and (not (site or insisted) or _has_people(survey)):
        return []
    title = told.get("name", _column(table, *site.titles) if site else survey.names)
    headed = next((at for at, its in enumerate(table.meanings) if its == "rating"), None)
    titled = title is not None and table.meanings[title] == "option"
    if insisted and not (titled and headed is not None and not columns.highest[headed] > 100):
        return []
    rating = told.get("rating", _column(table, *site.ratings) if site else headed)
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
        its == "person" and columns.variety(at) > 1 for at, its in enumerate(columns.meanings)
    )
    added = any(is_persons_name(label) for label in columns.labels[:60])
    return named or added or "person" in told or told.count("rating") > 1


def read_personal(
    plan: Plan, file_name: str, reader: CellReader, notices: list[str]
) -> tuple[Profile, dict[str, tuple[str, str]]]:
    """The profile, and each option's title and edition."""
    table, body, site, roles = plan.table, plan.table.body, _site(plan.table), plan.reading.roles
    if "name" not in roles:
        raise InputError("One person's list takes a column of titles. Say which has the names.")
    titles = [_SERIES.sub("", tidied(text)) for text in body.column_texts(roles.index("name"))]
    edition = _column(table, site.edition if site else "year")
    editions = [""] * len(titles) if edition is None else body.column_texts(edition)
    works = list(zip(titles, map(tidied, editions), strict=True))
    person = tidied(PurePath(file_name).stem) or "Person 1"
    codes = np.zeros(len(works), dtype=np.int32)
    values: Floats = np.ones(len(works))
    if "rating" in roles:
        column = roles.index("rating")
        codes = body.codes[:, column]
        values = reader.ratings(
            codes, lambda at: f"The rating of “{titles[at]}” ({body.address(at, column)})"
        )
        if site:  # these sites write 0 for what is not rated
            values[values == 0] = np.nan
    else:
        notices.append("This list was read as ticks: every title on it is worth 1.")
    row_of: dict[tuple[str, str], int] = {}
    for row, work in enumerate(works):
        if work[0] and (work not in row_of or not np.isnan(values[row])):
            row_of[work] = row
    if again := [title for (title, _), times in Counter(works).items() if title and times > 1]:
        notices.append(
            f"{counted(len(again), 'title is', 'titles are')} listed more than once, and the last "
            f"rating counts: {quoted(again, 3)}."
        )
    check_size(1, len(row_of))
    rows, times = list(row_of.values()), Counter(title for title, _ in row_of)
    names = [f"{title} ({its})" if its and times[title] > 1 else title for title, its in row_of]
    names = distinct(names, "Option", notices)
    lines = [
        (table.labels[at], body.part(rows, [at]).column_texts(0))
        for at in plan.reading.having("tags")
    ]
    tags, groups = read_tags(lines, own=False)
    costs = None
    for at in plan.reading.having("cost")[:1]:
        costs = reader.amounts(
            body.codes[rows, at], lambda j, at=at: f"The cost in {body.address(rows[j], at)}"
        )
    ratings = reader.finished(values[None, rows], codes[None, rows], None)
    profile = Profile(
        ratings, [person], names, costs, notices=notices, tags=tags, tag_groups=groups
    )
    return profile, dict(zip(names, row_of, strict=True))
