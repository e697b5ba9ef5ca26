"""The ratings as a Pabulib file."""

import csv
import io
import re
from datetime import date
from math import fsum
from urllib.parse import quote

import numpy as np

from pubgoods.formats.names import storable
from pubgoods.formats.own import ENCODING_NOTE, LOST_LIMITS_NOTE
from pubgoods.model import InputError, Profile
from pubgoods.model.limits import MAX_AGENTS
from pubgoods.model.numbers import PLACES, Floats, written
from pubgoods.model.tags import labels_of, tagged

_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]|\A\s|\s\Z|%(?=[0-9A-Fa-f]{2})")
_FORMULA = re.compile(r'((?:\A|[,;])[" ]*)([=+@-])')
_KEYWORDS = ("meta", "projects", "votes", "none")


def grid_pb(profile: Profile, k: int | None = None) -> bytes:
    """The grid as a Pabulib file: under `k`, every cost is 1 and the budget is `k`.

    The format has no counts, blanks or marks. A count repeats its ballot, and a blank is 0. Tags
    are its categories, and of the quotas it holds those that cap a cost.
    """
    costs = np.ones(len(profile.goods)) if k is not None or profile.costs is None else profile.costs
    budget = profile.budget if k is None else k
    if budget is None:
        raise InputError("A Pabulib file needs a budget, or the number of options to choose.")
    if (blank := np.isnan(costs)).any():
        name = profile.goods[int(blank.argmax())]
        raise InputError(f"A Pabulib file needs every cost, and “{name}” has none.")
    if (voters := int(profile.counts.sum())) > MAX_AGENTS:
        raise InputError(f"That would be {voters:,} ballots; the limit is {MAX_AGENTS:,} people.")
    values = np.nan_to_num(profile.values)
    approval = bool(np.isin(values, (0, 1)).all())
    text = io.StringIO()
    out = csv.writer(text, delimiter=";", lineterminator="\n")
    categories, caps, lost = _categories(profile, k)
    meta = _meta(costs, budget, voters, approval)
    comment = f"{meta.pop('comment')}{f' #3: {LOST_LIMITS_NOTE}' * lost}"
    if names := list(dict.fromkeys(name for listed in categories for name in listed)):
        meta["categories"] = _listed(names)
    if caps:
        meta["budget_per_category"] = ",".join(_digits(caps.get(name, budget)) for name in names)
    out.writerows([["META"], ["key", "value"], *meta.items(), ["comment", comment]])
    out.writerows([["PROJECTS"], ["project_id", "cost", "name", *["category"] * bool(names)]])
    for at, name in enumerate(storable(profile.goods, "Option")):
        category = [_listed(categories[at])] if names else []
        out.writerow([at + 1, _digits(costs[at]), _encoded(name), *category])
    out.writerows([["VOTES"], ["voter_id", "vote", *([] if approval else ["points"])]])
    counts = profile.counts.tolist()
    repeated = [
        name for name, count in zip(profile.agents, counts, strict=True) for _ in range(count)
    ]
    ids = map(_encoded, storable(repeated, "Person"))
    for row, count in zip(values, counts, strict=True):
        ballot = _ballot(row, approval)
        out.writerows([next(ids), *ballot] for _ in range(count))
    return text.getvalue().encode()


def _categories(profile: Profile, k: int | None) -> tuple[list[list[str]], dict[str, float], bool]:
    """Each option's categories, the caps on their costs, and whether a bound has no such form."""
    caps: dict[str, float] = {}
    labels, lost = labels_of(profile), False
    categories = {good: [tag for _, tag in tags] for good, tags in labels.items()}
    for quota in profile.quotas:
        cap, other = (quota.budget, quota.at_most) if k is None else (quota.at_most, quota.budget)
        name = quota.name
        # A quota over other goods than those with its name as a tag is a category of its own.
        if cap is not None and (name in caps or tagged(labels, name) != list(quota.goods)):
            while any(name in listed for listed in categories.values()):
                name += " (limit)"
            for good in quota.goods:
                categories[good].append(name)
        if cap is not None and quota.goods:
            caps[name] = cap
        lost |= other is not None or bool(quota.at_least)
    return list(categories.values()), caps, lost


def _listed(categories: list[str]) -> str:
    return ",".join(_encoded(name).replace(",", "%2C") for name in storable(categories, "Tag"))


def _meta(costs: Floats, budget: float, voters: int, approval: bool) -> dict[str, object]:
    """Only fields that Pabulib knows, in its order. It has no "unknown" for a country or a date."""
    year = date.today().year
    return {
        "description": "Ratings of a group",
        "country": "Worldwide",
        "unit": "unknown",
        "instance": year,
        "num_projects": len(costs),
        "num_votes": voters,
        "budget": _digits(budget),
        "vote_type": "approval" if approval else "scoring",
        "rule": "unknown",
        "date_begin": year,
        "date_end": year,
        "min_length": 0,
        **({"fully_funded": 1} if round(fsum(costs), PLACES) <= budget else {}),
        "comment": f"#1: {ENCODING_NOTE} "
        "#2: The country is not known, and the dates are the year of the export.",
    }


def _ballot(row: Floats, approval: bool) -> list[str]:
    # pabutools cannot read an empty list of points, so one project gets its 0 in writing.
    length = max(int(np.count_nonzero(row)), 0 if approval else 1)
    best_first = np.argsort(-row, kind="stable")[:length]
    vote = ",".join(map(str, (best_first + 1).tolist()))
    return [vote] if approval else [vote, ",".join(map(_digits, row[best_first].tolist()))]


def _digits(number: float) -> str:
    return written(number).replace(",", "")


def _encoded(name: str) -> str:
    """The name as `urllib.parse.unquote` gives it back. Most names stay as they are.

    Other parsers split lines before they mind quotes, trim cells, take "none" for an empty cell
    and a voter called "Meta" for a new section. A spreadsheet runs formulas.

    >>> _encoded("Zoë's 50% off"), _encoded("Meta"), _encoded("two\\nlines")
    ("Zoë's 50% off", '%4Deta', 'two%0Alines')
    """
    if name.lower() in _KEYWORDS:
        return f"%{ord(name[0]):02X}{name[1:]}"
    name = _UNSAFE.sub(lambda unsafe: quote(unsafe[0]), name)
    return _FORMULA.sub(lambda formula: f"{formula[1]}%{ord(formula[2]):02X}", name)
