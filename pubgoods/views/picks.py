"""The picks and whom they are for: each person's rating or, in a crowd, how many like each."""

import math
from dataclasses import dataclass

import numpy as np

from pubgoods.model.numbers import written
from pubgoods.views.scene import MOST_COLUMNS, Scene
from pubgoods.views.words import isolated, money_line, people, percent, shown

_WITHOUT_SCROLLING = 10
_MOST_TAGS = 3


@dataclass(frozen=True)
class Cell:
    text: str
    heat: int = 0  # up to 5, for her top rating
    favourite: bool = False


@dataclass(frozen=True)
class Row:
    name: str
    remark: str
    cells: list[Cell]
    fans: int


@dataclass(frozen=True)
class PicksTable:
    title: str
    caption: str
    people: list[str]  # those whose ratings are shown
    everyone: int  # 0 if that is all of them; otherwise how many the fans are out of
    rows: list[Row]
    sums: dict[str, list[str]]
    spent: str

    @property
    def long(self) -> bool:
        return len(self.rows) > _WITHOUT_SCROLLING


def title(scene: Scene) -> str:
    number = len(scene.payoffs.selected)
    return "The pick" if number == 1 else f"The {number:,} picks" if number else "No picks"


def remark(scene: Scene, name: str) -> str:
    """What stands in small letters beside a pick."""
    result, profile = scene.explanation.result, scene.explanation.question.profile
    instance, place, parts = scene.explanation.question.instance, profile.goods.index(name), []
    if profile.costs is not None and not np.isnan(cost := profile.costs[place]):
        currency = scene.explanation.question.settings.currency
        parts.append(f"{'' if currency else 'costs '}{scene.money(cost)}")
    if profile.tags and (tags := profile.tags[place]):
        parts.append(", ".join(map(isolated, tags[:_MOST_TAGS])) + "…" * (len(tags) > _MOST_TAGS))
    if instance.included[np.searchsorted(instance.goods, place)]:
        parts.append("must include")
    elif result.rule == "greedy":
        parts.append("someone's own turn" if name in result.rrs_picks else "filler")
    return " · ".join(parts)


def picks_table(scene: Scene) -> PicksTable:
    question, result = scene.explanation.question, scene.explanation.result
    rated = question.profile.values[question.instance.agents]
    tops = np.fmax.reduce(rated, axis=1, initial=0)
    ticks = not ((rated > 0) & (rated < tops[:, None])).any()
    each = scene.audience.ratings and len(scene.agents) <= MOST_COLUMNS
    columns = list(range(len(scene.agents))) if each else [] if scene.me is None else [scene.me]

    def cell(agent: int, good: int) -> Cell:
        rating, top = rated[agent, good], tops[agent]
        if np.isnan(rating):
            return Cell(f"({written(top / 2, 5)})" if question.settings.blanks == "middle" else "–")
        favourite = scene.explanation.favourites[agent, good] and not ticks
        return Cell(written(rating), math.ceil(5 * rating / top), favourite)

    def row(name: str) -> Row:
        good = question.profile.goods.index(name)
        fans = scene.payoffs.people(2 * rated[:, good] > tops)
        return Row(shown(name), remark(scene, name), [cell(a, good) for a in columns], fans)

    agents = [result.agents[agent] for agent in columns]
    return PicksTable(
        title(scene),
        _caption(scene, each, ticks),
        ["You" if agent == scene.me else scene.name(agent) for agent in columns],
        0 if each else int(scene.payoffs.counts.sum()),
        [row(name) for name in result.selected],
        {
            "Their points" if each else "Your points": [written(agent.utility) for agent in agents],
            "If choosing alone": [written(agent.ideal) for agent in agents],
            "Share": [percent(agent.share) for agent in agents],
        },
        money_line(result, question.settings.currency),
    )


def _caption(scene: Scene, each: bool, ticks: bool) -> str:
    it = "it" if len(scene.payoffs.selected) == 1 else "them"
    if each:
        return f"and who likes {it}{'' if ticks else ' (♥ = their top rating)'}"
    everyone = people(int(scene.payoffs.counts.sum()))
    return f"for {everyone}.{'' if ticks else ' “Liked” is over half of their top rating.'}"
