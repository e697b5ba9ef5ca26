"""The rounds so far: their picks, and how each person has fared beside a plain vote."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

import numpy as np

from pubgoods.explain.payoffs import Payoffs
from pubgoods.formats.export.grid import Cell, csv_bytes
from pubgoods.formats.export.result import as_text
from pubgoods.model.history import History, Round, RoundScore
from pubgoods.views.scene import MOST_BARS
from pubgoods.views.share_chart import Bar, ShareChart, curve
from pubgoods.views.words import isolated, names, people, percent, quoted

_STEPS = 10**6  # of an average share


@dataclass(frozen=True)
class Entry:
    when: str
    picks: str
    remark: str


def entries(history: History, named: bool) -> list[Entry]:
    """The latest first."""
    return [
        Entry(_when(number, each), quoted(each.picks, 12), _remark(each, named))
        for number, each in reversed(list(enumerate(history.rounds, start=1)))
    ]


def averages(history: History, named: bool) -> ShareChart:
    """Each person's average share over the rounds at which she was there."""
    hers: dict[str, list[RoundScore]] = defaultdict(list)
    for each in history.rounds:
        for score in each.scores:
            hers[score.name].append(score)
    means = {
        name: np.mean(
            [(f.utility / f.ideal, f.plain_vote_utility / f.ideal) for f in scores], axis=0
        ).tolist()
        for name, scores in hers.items()
    }
    if len(means) > MOST_BARS:
        counts, whole = (
            np.array([scores[-1].people for scores in hers.values()]),
            np.full(len(hers), _STEPS),
        )
        steps = np.rint(np.array(list(means.values())).T * _STEPS).astype(np.int64)
        here, there = (Payoffs((), row, whole, counts) for row in steps)
        return ShareChart([], curve(here, there), True)
    order = means if named else sorted(means, key=means.__getitem__)
    bars = [
        Bar(
            isolated(name) if named else "Someone", percent(ours), ours, 1, plain, [], percent(ours)
        )
        for name, (ours, plain) in ((name, means[name]) for name in order)
    ]
    return ShareChart(bars, None, True)


def history_csv(history: History, named: bool) -> bytes:
    """Without names, each round's lines are sorted, so that none can be followed to the next."""
    rows: list[list[Cell]] = [
        ["Round", "Day", "Picks", "Person", "Count", "Points", "Alone", "Plain vote's points"]
    ]
    for number, each in enumerate(history.rounds, start=1):
        start: list[Cell] = [number, each.day, as_text("; ".join(each.picks))]
        scores = each.scores if named else sorted(score._replace(name="") for score in each.scores)
        rows += [[*start, score.name and as_text(score.name), *score[1:5]] for score in scores]
    return csv_bytes(rows)


def _when(number: int, each: Round) -> str:
    day = each.day and date.fromisoformat(each.day)
    return f"Round {number}, {day.day} {day:%b %Y}" if day else f"Round {number}"


def _remark(each: Round, named: bool) -> str:
    lowest = min(score.utility / score.ideal for score in each.scores)
    worst = [score for score in each.scores if score.utility / score.ideal == lowest]
    who = (
        names((score.name for score in worst), 4) if named else people(sum(f.people for f in worst))
    )
    words = "Everyone got 100%." if lowest == 1 else f"Lowest share: {percent(lowest)}, for {who}."
    if each.away:
        words += f" Away: {names(each.away, 4) if named else people(len(each.away))}."
    return words
