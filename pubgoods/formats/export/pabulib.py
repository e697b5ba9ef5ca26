"""The ratings as a Pabulib file."""

import csv
import io
from datetime import date
from math import fsum

import numpy as np

from pubgoods.formats.ballots.pabulib_names import ENCODING_NOTE, encoded
from pubgoods.formats.names import storable
from pubgoods.model import InputError, Profile
from pubgoods.model.limits import MAX_AGENTS
from pubgoods.model.numbers import PLACES, Floats, written


def grid_pb(profile: Profile, k: int | None = None) -> bytes:
    """The grid as a Pabulib file: under `k`, every cost is 1 and the budget is `k`.

    The format has no counts, blanks or marks. A count repeats its ballot, and a blank is 0.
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
    out.writerows([["META"], ["key", "value"], *_meta(costs, budget, voters, approval).items()])
    out.writerows([["PROJECTS"], ["project_id", "cost", "name"]])
    for at, name in enumerate(storable(profile.goods, "Option")):
        out.writerow([at + 1, _digits(costs[at]), encoded(name)])
    out.writerows([["VOTES"], ["voter_id", "vote", *([] if approval else ["points"])]])
    counts = profile.counts.tolist()
    repeated = [
        name for name, count in zip(profile.agents, counts, strict=True) for _ in range(count)
    ]
    names = map(encoded, storable(repeated, "Person"))
    for row, count in zip(values, counts, strict=True):
        ballot = _ballot(row, approval)
        out.writerows([next(names), *ballot] for _ in range(count))
    return text.getvalue().encode()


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
