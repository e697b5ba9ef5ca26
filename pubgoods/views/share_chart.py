"""Each person's share against the three marks and the plain vote; for a crowd, a curve."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pubgoods.explain.payoffs import Payoffs
from pubgoods.model import AgentResult
from pubgoods.model.numbers import Floats, Ints, at_quantiles, written
from pubgoods.model.result import NOTIONS
from pubgoods.views.scene import Scene
from pubgoods.views.words import NOTION_WORDS, people, percent

_COLUMNS = 200


@dataclass(frozen=True)
class Mark:
    notion: str
    level: float
    met: bool


@dataclass(frozen=True)
class Bar:
    """Lengths are fractions of the chart's width."""

    name: str
    figure: str
    length: float
    most: float
    plain: float
    marks: list[Mark]
    spoken: str


@dataclass(frozen=True)
class Curve:
    """Paths across `columns` and down 100. The marks follow the people of `ours`."""

    ours: str
    plain: str
    levels: dict[str, str]
    marks: list[tuple[float, Mark]]
    everyone: str
    spoken: str
    columns: int = _COLUMNS


@dataclass(frozen=True)
class ShareChart:
    bars: list[Bar]
    curve: Curve | None
    paired: bool  # with the plain vote


def share_chart(scene: Scene, with_plain: bool, in_points: bool = False) -> ShareChart:
    ours, agents = scene.payoffs, scene.explanation.result.agents
    plain = scene.explanation.plain if with_plain else ours
    paired = not plain.same_list(ours)
    order = list(range(len(agents)))
    if scene.crowd:
        order = [] if scene.me is None else [scene.me]
    elif not scene.named:  # the usual order would give away whose bar is whose
        order = np.lexsort((plain.shares, ours.shares)).tolist()
    longest = max(agent.ideal for agent in agents) if in_points else None
    bars = [_bar(scene, place, float(plain.shares[place]), longest) for place in order]
    return ShareChart(
        bars, curve(ours, plain if paired else None, agents) if scene.crowd else None, paired
    )


def _bar(scene: Scene, place: int, plain: float, longest: float | None) -> Bar:
    agent = scene.explanation.result.agents[place]
    whole = longest or agent.ideal
    spoken = (
        f"{NOTION_WORDS[notion].name} {percent(getattr(agent, notion) / agent.ideal)}, "
        + ("reached" if agent.meets[notion] else "missed")
        for notion in NOTIONS
    )
    return Bar(
        "You" if place == scene.me else scene.name(place) if scene.named else "Someone",
        written(agent.utility, 2) if longest else percent(agent.share),
        agent.utility / whole,
        agent.ideal / whole,
        plain,
        [_mark(agent, notion, whole) for notion in NOTIONS],
        "; ".join(spoken),
    )


def _mark(agent: AgentResult, notion: str, whole: float) -> Mark:
    return Mark(notion, getattr(agent, notion) / whole, agent.meets[notion])


def curve(ours: Payoffs, plain: Payoffs | None, agents: Sequence[AgentResult] = ()) -> Curve:
    """With the marks, if given the agents."""
    line = [agents[place] for place in _in_line(ours)] if agents else []
    marks = {n: [_mark(agent, n, agent.ideal) for agent in line] for n in NOTIONS if line}
    shares = {
        label: each.shares[_in_line(each)]
        for label, each in (("These picks", ours), ("A plain vote", plain))
        if each
    }
    spoken = (
        f"{label}: lowest {percent(row[0])}, middle {percent(row[_COLUMNS // 2])}"
        for label, row in shares.items()
    )
    return Curve(
        ours=_steps(shares["These picks"]),
        plain=_steps(shares["A plain vote"]) if plain else "",
        levels={n: _steps(np.array([mark.level for mark in row])) for n, row in marks.items()},
        marks=[
            (column / _COLUMNS, row[column])
            for turn, row in enumerate(marks.values())
            for column in range(10 + 20 * turn, _COLUMNS, 60)
        ],
        everyone=people(int(ours.counts.sum())),
        spoken="; ".join(spoken),
    )


def _in_line(payoffs: Payoffs) -> Ints:
    """The agent at each column, when everyone stands in line from the lowest share up."""
    places = (np.arange(_COLUMNS) + 0.5) / _COLUMNS
    places[0] = 0  # the worst-off is always drawn
    return at_quantiles(payoffs.shares, payoffs.counts, places)


def _steps(shares: Floats) -> str:
    heights = np.round(100 - 100 * shares, 1).tolist()
    turns = (f"H{x}V{y:g}" for x, y in enumerate(heights) if x and y != heights[x - 1])
    return f"M0 {heights[0]:g}{''.join(turns)}H{_COLUMNS}"
