"""Pabulib's format for participatory budgeting: https://pabulib.org/format."""

import csv
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from math import isnan
from typing import Any
from urllib.parse import unquote

import numpy as np

from pubgoods.formats.corrections import Corrections
from pubgoods.formats.layout import quoted
from pubgoods.formats.names import distinct
from pubgoods.formats.own import ENCODING_NOTE, LOST_LIMITS_NOTE, OWN_START
from pubgoods.formats.ranks import RanksNotice, places_of, values_of_places
from pubgoods.formats.sheets.cells import Kind, parse
from pubgoods.formats.sheets.delimited import records, records_by_line
from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted
from pubgoods.model.limits import MAX_BALLOT_CELLS, check_size
from pubgoods.model.numbers import Floats, written

# For each group of tags: the projects' column, the field that lists them, and that of their caps.
_GROUPS = {
    "Category": ("category", "categories", "budget_per_category"),
    "Neighborhood": ("neighborhood", "neighborhoods", "budget_per_neighborhood"),
}
_THRESHOLD = "min_project_score_threshold"
# The starts of the fields that we use, that only describe, or that bind a ballot and no outcome.
_ACCOUNTED_FOR = tuple(
    f"""key description country unit district subunit subdistricts instance num_ vote_type rule
    date_ language currency edition comment acknowledg written_by fully_funded experimental
    categories neighborhoods default_score min_length max_length min_sum_ max_sum_ min_points
    max_points {_THRESHOLD}""".split()
)
_PLAIN_RULES = ("greedy", "greedy-no-skip", "greedy-threshold", "unknown", "")
_SECTIONS = ("META", "PROJECTS", "VOTES")
_OTHER_HEADINGS = {"categories": "category", "neighbourhood": "neighborhood"}
_OPTIONAL = ("name", "votes", "score", "category", "neighborhood", "points", "weight")
_TICKED, _SCORED = ("approval", "choose-1"), ("cumulative", "scoring")
_RELEASE_1_MARK = ("written_by", "pubgoods")  # its names are not encoded

Rows = list[list[str]]
Columns = dict[str, list[str]]
Flaws = dict[str, list[str]]  # what is wrong, and in whose ballots


def is_pabulib(text: str, name: str) -> bool:
    if re.match(r'\s*"?META"?[; \t]*[\r\n]', text, re.IGNORECASE):
        return True
    if OWN_START.match(text):  # whatever the names in the grid look like
        return False
    has_sections = re.search(r"^(PROJECTS|VOTES)[; \t]*\r?$", text, re.MULTILINE)
    return bool(has_sections) and (name.lower().endswith(".pb") or "project_id" in text)


def read_pabulib(text: str, corrections: Corrections, notices: list[str]) -> Profile:
    sections = _sections(text)
    meta = {row[0].strip().lower(): row[1].strip() for row in sections["META"] if len(row) > 1}
    projects = _columns(sections, "PROJECTS", "project_id", "cost")
    votes = _columns(sections, "VOTES", "voter_id", "vote")
    ids = projects["project_id"]
    check_size(len(votes["vote"]), len(ids), MAX_BALLOT_CELLS)
    different = set(zip(votes["vote"], votes.get("points", votes["vote"]), strict=True))
    check_size(len(different), len(ids))
    if len(set(ids)) < len(ids):
        twice = next(id_ for at, id_ in enumerate(ids) if id_ in ids[:at])
        raise InputError(f"Two projects have the id “{twice}”.")
    for key, found in (("num_projects", len(ids)), ("num_votes", len(votes["vote"]))):
        if meta.get(key, str(found)) != str(found):
            notices.append(f"The file gives {key} as {quoted([meta[key]])}, but has {found:,}.")
    names, voters = ids, votes["voter_id"]
    ours = ENCODING_NOTE in " ".join(meta.get("comment", "").split())
    by_name = ours or corrections.project_names or _RELEASE_1_MARK in meta.items()
    if by_name and "name" in projects:
        names = [name or id_ for name, id_ in zip(projects["name"], ids, strict=True)]
    if ours:
        names, voters = list(map(unquote, names)), list(map(unquote, voters))
    voters = distinct(voters, "Person", notices)
    costs = [
        _number(cost, f"The cost of project {id_}") if cost else None
        for cost, id_ in zip(projects["cost"], ids, strict=True)
    ]
    budget = _number(meta["budget"], "The budget") if meta.get("budget") else None
    if budget is None:
        notices.append("The file gives no budget.")
    values = _values(meta, votes, voters, ids, corrections, notices)
    goods = distinct(names, "Option", notices)
    limits = _tags_and_quotas(meta, projects, goods, unquote if ours else str, notices)
    if ours:  # the format wants a cap on every category, and the whole budget stands for none
        limits["quotas"] = [quota for quota in limits["quotas"] if quota["budget"] != budget]
    limits["exclude"] = _below_threshold(meta, projects, goods, values, notices)
    notices += _ignored_fields(meta, votes)
    if LOST_LIMITS_NOTE in meta.get("comment", ""):
        notices.append(LOST_LIMITS_NOTE)
    return Profile(values, voters, goods, costs, budget=budget, notices=notices, **limits)


def _sections(text: str) -> dict[str, Rows]:
    try:
        rows = list(records(text, ";"))
    except csv.Error:  # older files have bare quotation marks in the projects' names
        rows = list(records_by_line(text, ";", bare_quotes=True))
    sections: dict[str, Rows] = {}
    current: Rows = []
    for row in rows:
        if row and row[0].strip().upper() in _SECTIONS and not any(row[1:]):
            title = row[0].strip().upper()
            if title not in sections:
                current = sections[title] = []
                continue
        if any(cell.strip() for cell in row):
            current.append(row)
    for title in _SECTIONS:
        if len(sections.get(title, [])) < (1 if title == "META" else 2):
            raise InputError(f"The {title} section of this Pabulib file is missing or empty.")
    return sections


def _columns(sections: dict[str, Rows], title: str, *needed: str) -> Columns:
    headings = [heading.strip().lower() for heading in sections[title][0]]
    headings = [_OTHER_HEADINGS.get(heading, heading) for heading in headings]
    for heading in needed:
        if heading not in headings:
            raise InputError(f"The {title} section of this Pabulib file has no column “{heading}”.")
    rows = sections[title][1:]
    if "name" in headings:
        # A bare semicolon in a name would shift the cost.
        name = headings.index("name")
        for row in rows:
            if len(row) > len(headings) and row[-1].strip():
                end = name + 1 + len(row) - len(headings)
                row[name:end] = ["; ".join(row[name:end])]
    return {
        heading: [row[at].strip() if at < len(row) else "" for row in rows]
        for heading in (*needed, *_OPTIONAL)
        if heading in headings
        for at in [headings.index(heading)]
    }


def _number(text: str, what: str) -> float:
    kind, number = parse(text)
    if kind not in (Kind.NUMBER, Kind.AMBIGUOUS):
        raise InputError(f"{what} is {quoted([text])}, which is not a number.")
    return number


def _items(cell: str) -> list[str]:
    return [item for item in map(str.strip, cell.split(",")) if item]


def _values(
    meta: dict[str, str],
    votes: Columns,
    voters: list[str],
    ids: list[str],
    corrections: Corrections,
    notices: list[str],
) -> Floats:
    vote_type = meta.get("vote_type", "").lower()
    if vote_type not in (*_TICKED, *_SCORED, "ordinal"):
        raise InputError(
            f"The vote_type of this file is {quoted([vote_type]) if vote_type else 'missing'}"
            "; it can be approval, choose-1, cumulative, scoring or ordinal."
        )
    position = {id_: at for at, id_ in enumerate(ids)}
    ballots = [[position.get(id_, -1) for id_ in _items(vote)] for vote in votes["vote"]]
    flaws: Flaws = defaultdict(list)
    for voter, ballot in zip(voters, ballots, strict=True):
        known = [at for at in ballot if at >= 0]
        if len(known) < len(ballot):
            flaws["a project that is not in the list, which was skipped"].append(voter)
        if len(set(known)) < len(known):
            outcome = "its points were added up" if vote_type == "cumulative" else "it counts once"
            flaws[f"a project twice; {outcome}"].append(voter)
    if vote_type in _SCORED:
        if "points" not in votes:
            raise InputError("The VOTES section of this Pabulib file has no column “points”.")
        scoring = vote_type == "scoring"
        default = meta.get("default_score") if scoring else None
        values = np.full((len(voters), len(ids)), _number(default or "0", "The default_score"))
        _fill_points(values, zip(voters, ballots, votes["points"], strict=True), scoring, flaws)
        for code in corrections.not_rated:
            values[values == parse(str(code))[1]] = np.nan
    elif vote_type in _TICKED:
        values = np.zeros((len(voters), len(ids)))
        for row, ballot in zip(values, ballots, strict=True):
            row[[at for at in ballot if at >= 0]] = 1
    else:
        orders = [[[at] for at in ballot if at >= 0] for ballot in ballots]
        values = values_of_places(places_of(orders, len(ids)))
        notices.append(RanksNotice.after("The ballots are rankings."))
    for flaw, named in flaws.items():
        whose = list(dict.fromkeys(named))
        notices.append(
            f"{counted(len(whose), 'ballot has', 'ballots have')} {flaw}: {quoted(whose, 3)}."
        )
    return values


def _fill_points(
    values: Floats, ballots: Iterable[tuple[str, list[int], str]], scoring: bool, flaws: Flaws
) -> None:
    number_of: dict[str, float] = {}
    for row, (voter, ballot, cell) in zip(values, ballots, strict=True):
        points = _items(cell)
        if len(points) != len(ballot):
            flaws["more or fewer points than projects; the extra ones were skipped"].append(voter)
        for at, text in reversed(list(zip(ballot, points, strict=False))):
            if text not in number_of:
                number_of[text] = parse(text)[1]
            if isnan(number_of[text]):
                flaws["points that are not a number, which were skipped"].append(voter)
            elif at >= 0:
                row[at] = number_of[text] + (0 if scoring else row[at])


def _tags_and_quotas(
    meta: dict[str, str],
    projects: Columns,
    goods: list[str],
    decoded: Callable[[str], str],
    notices: list[str],
) -> dict[str, Any]:
    """The arguments of `Profile` for the categories and neighbourhoods, and for their caps."""
    tags: list[list[str]] = [[] for _ in goods]
    groups, quotas = {}, []
    for group, (heading, listing, capping) in _GROUPS.items():
        cells = projects.get(heading, [""] * len(goods))
        members: dict[str, list[str]] = {}
        for good, good_tags, cell in zip(goods, tags, cells, strict=True):
            for tag in map(decoded, _named_items(cell)):
                good_tags.append(tag)
                members.setdefault(tag, []).append(good)
        groups[group] = list(members)
        if not (caps := _named_items(meta.get(capping, ""))):
            continue
        names = list(map(decoded, _named_items(meta.get(listing, ""))))
        if len(names) != len(caps):
            raise InputError(
                f"{capping} has {counted(len(caps), 'amount')}, but “{listing}” has "
                f"{counted(len(names), 'name')}. It takes one amount for each name."
            )
        quotas += [
            {"name": name, "goods": members[name], "budget": _number(cap, f"The cap on “{name}”")}
            for name, cap in zip(names, caps, strict=True)
            if name in members
        ]
        if unused := [name for name in names if name not in members]:
            notices.append(f"No project is in {quoted(unused)}, so {capping} is not applied there.")
    return {"tags": tags if any(tags) else None, "tag_groups": groups, "quotas": quotas}


def _below_threshold(
    meta: dict[str, str],
    projects: Columns,
    goods: list[str],
    values: Floats,
    notices: list[str],
) -> list[str]:
    """The projects with too low a score, as the file states it or else as the ballots give it."""
    if not meta.get(_THRESHOLD):
        return []
    least = _number(meta[_THRESHOLD], f"The {_THRESHOLD}")
    approval = meta.get("vote_type", "").lower() in _TICKED
    stated = projects.get("score") or (projects.get("votes") if approval else None)
    scores = values.sum(axis=0, where=values > 0).tolist()
    if stated and all(stated):
        scores = list(map(_number, stated, (f"The score of “{good}”" for good in goods)))
    low = [good for good, score in zip(goods, scores, strict=True) if score < least]
    if low:
        notices.append(
            f"Left out, with a score below the file's threshold of {written(least)}: {quoted(low)}."
        )
    return low


def _ignored_fields(meta: dict[str, str], votes: Columns) -> list[str]:
    """A notice for each part of the file that may bind the outcome, and that is not applied."""
    used = {"budget", *(capping for _, _, capping in _GROUPS.values())}
    notices = [
        f"The file's {quoted([key])} ({quoted([value])}) is not applied."
        for key, value in meta.items()
        if value and key not in used and not key.startswith(_ACCOUNTED_FOR)
    ]
    rule = meta.get("rule", "").lower()
    if rule not in _PLAIN_RULES and not rule.startswith("equalshares"):
        notices.append(
            f"The file's rule {quoted([rule])} may have conditions of its own, such as projects "
            "that exclude each other. They are not applied; see the file's comment."
        )
    if len(set(votes.get("weight", ()))) > 1:
        notices.append("The voters' “weight” is not applied: every ballot counts the same.")
    return notices


def _named_items(cell: str) -> list[str]:
    return [item for item in _items(cell) if item.lower() != "none"]
