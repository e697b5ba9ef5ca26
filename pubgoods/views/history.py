"""The rounds so far: their picks, and how each person has fared beside a plain vote."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

import numpy as np
from babel.dates import format_date

from pubgoods.explain.viewpoint import MOST_BARS
from pubgoods.formats.export.grid import Cell, csv_bytes
from pubgoods.formats.export.result import as_text
from pubgoods.model.history import AgentInRound, History, Round
from pubgoods.views.catalogue import language, tr
from pubgoods.views.share_chart import Bar, ShareChart, curve
from pubgoods.views.words import isolated, names, people, percent, quoted


class Entry(NamedTuple):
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
    scores: dict[str, list[AgentInRound]] = defaultdict(list)
    for each in history.rounds:
        for score in each.scores:
            scores[score.name].append(score)
    means = {
        name: np.mean(
            [np.divide((s.utility, s.plain_vote_utility), s.ideal) for s in own], 0
        ).tolist()
        for name, own in scores.items()
    }
    if len(means) > MOST_BARS:
        shares, plain = np.array(list(means.values())).T
        return ShareChart(
            [], curve(shares, np.array([own[-1].people for own in scores.values()]), plain)
        )
    order = means if named else sorted(means, key=means.__getitem__)
    bars = [
        Bar(
            isolated(name) if named else tr("Someone"),
            percent(share),
            share,
            percent(share),
            plain=plain,
        )
        for name, (share, plain) in ((name, means[name]) for name in order)
    ]
    return ShareChart(bars)


def history_csv(history: History, named: bool) -> bytes:
    """Without names, each round's lines are sorted, so that none can be followed to the next."""
    rows: list[list[Cell]] = [
        ["Round", "Day", "Picks", "Person", "Count", "Points", "Alone", "Plain vote's points"]
    ]
    for number, each in enumerate(history.rounds, start=1):
        start: list[Cell] = [number, each.day, as_text("; ".join(each.picks))]
        lines = [(as_text(score.name) * named, *score[1:5]) for score in each.scores]
        rows += [[*start, *line] for line in (lines if named else sorted(lines))]
    return csv_bytes(rows)


def _when(number: int, each: Round) -> str:
    if not each.day:
        return tr("Round {number}", number=number)
    day = format_date(date.fromisoformat(each.day), locale=language().locale)
    return tr("Round {number}, {day}", number=number, day=day)


def _remark(each: Round, named: bool) -> str:
    def who(group: list[str]) -> str:
        return names(group, 4) if named else people(len(group))

    missed = [score.name for score in each.scores if score.waited]
    said = [tr("Missed out: {people}.", people=who(missed))] if missed else []
    said += [tr("Away: {people}.", people=who(list(each.away)))] if each.away else []
    return " ".join(said)
