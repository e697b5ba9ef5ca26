"""Each person's points against the three marks; for a crowd, a curve."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pubgoods.explain.personal import worked_marks
from pubgoods.explain.viewpoint import MOST_BARS, Viewpoint
from pubgoods.model import AgentResult
from pubgoods.model.numbers import Floats, Ints, at_quantiles
from pubgoods.model.result import NOTIONS
from pubgoods.views.catalogue import number, tr
from pubgoods.views.sentences import sentence
from pubgoods.views.words import NOTION_WORDS, isolated, people, percent

_COLUMNS = 200
FEWEST_TO_HIDE_AMONG = 8  # among fewer, a voter could tell whose an unnamed bar is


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
    spoken: str
    most: float = 1
    marks: Sequence[Mark] = ()
    working: Sequence[tuple[str, str]] = ()  # sentences, each after its notion if it has one
    plain: float | None = None  # under the plain vote


@dataclass(frozen=True)
class Curve:
    """Paths across `columns` and down 100. The marks follow the people of `shares`."""

    shares: str
    plain: str
    levels: dict[str, str]
    marks: list[tuple[float, Mark]]
    everyone: str
    spoken: str
    columns: int = _COLUMNS


@dataclass(frozen=True)
class ShareChart:
    bars: Sequence[Bar]
    curve: Curve | None = None
    all_marks_met: bool = True


def of_agents(agents: Sequence[AgentResult], in_points: bool = False) -> ShareChart:
    """For a result alone, with everyone named."""
    all_met = all(all(agent.meets.values()) for agent in agents)
    if len(agents) > MOST_BARS:
        shares, counts = np.array([(agent.share, agent.count) for agent in agents]).T
        return ShareChart([], curve(shares, counts, agents=agents), all_met)
    longest = max(agent.ideal for agent in agents) if in_points else None
    return ShareChart([_bar(agent, label(agent), longest) for agent in agents], None, all_met)


def from_viewpoint(viewpoint: Viewpoint) -> ShareChart:
    """Each bar that the reader may know as someone's own has its working."""
    agents, sees_ratings = viewpoint.result.agents, viewpoint.audience.sees_ratings
    crowd = of_agents(agents) if viewpoint.is_crowd else None
    known = (
        range(len(agents))
        if sees_ratings and not crowd
        else [viewpoint.me] * (viewpoint.me is not None)
    )
    bars = [worked_bar(viewpoint, agent) for agent in known if agent is not None]
    if crowd:
        return ShareChart(bars, crowd.curve, crowd.all_marks_met)
    shown = [agent for place, agent in enumerate(agents) if place in known]
    if not sees_ratings and len(agents) >= FEWEST_TO_HIDE_AMONG:
        shown = list(agents)
        others = [agent for place, agent in enumerate(agents) if place != viewpoint.me]
        unnamed = (_bar(agent, "", figure="") for agent in others)
        bars += sorted(unnamed, key=lambda bar: (-bar.length, [m.level for m in bar.marks]))
    return ShareChart(bars, None, all(all(agent.meets.values()) for agent in shown))


def worked_bar(viewpoint: Viewpoint, place: int) -> Bar:
    agent, lines = viewpoint.result.agents[place], map(sentence, worked_marks(viewpoint, place))
    working = list(zip(("", "", *NOTIONS), lines, strict=True))
    return _bar(agent, tr("You") if place == viewpoint.me else label(agent), working=working)


def label(agent: AgentResult) -> str:
    return isolated(agent.name) + (f" (×{number(agent.count)})" if agent.count > 1 else "")


def _bar(
    agent: AgentResult,
    name: str,
    longest: float | None = None,
    figure: str | None = None,
    working: Sequence[tuple[str, str]] = (),
) -> Bar:
    whole, points = longest or agent.ideal, number(agent.utility, 2)
    if figure is None:
        figure = points if longest else f"{points}/{number(agent.ideal, 2)}"
    verdicts = (
        tr("{mark}: reached.", mark=mark)
        if agent.meets[notion]
        else tr("{mark}: missed.", mark=mark)
        for notion, mark in ((notion, tr(NOTION_WORDS[notion].name)) for notion in NOTIONS)
    )
    spoken = " ".join([f"{percent(agent.share)}.", *verdicts])
    marks = [_mark(agent, notion, whole) for notion in NOTIONS]
    return Bar(name, figure, agent.utility / whole, spoken, agent.ideal / whole, marks, working)


def _mark(agent: AgentResult, notion: str, whole: float) -> Mark:
    return Mark(notion, getattr(agent, notion) / whole, agent.meets[notion])


def curve(
    shares: Floats, counts: Ints, plain: Floats | None = None, agents: Sequence[AgentResult] = ()
) -> Curve:
    """Everyone in line, from the lowest share up. With the marks, if given the agents."""
    places = (np.arange(_COLUMNS) + 0.5) / _COLUMNS
    places[0] = 0  # the worst-off is always drawn
    order = at_quantiles(shares, counts, places)
    line = [agents[place] for place in order] if agents else []
    levels = {n: [getattr(agent, n) / agent.ideal for agent in line] for n in NOTIONS if line}
    lowest, middle = (percent(shares[order[column]]) for column in (0, _COLUMNS // 2))
    return Curve(
        shares=_steps(shares[order]),
        plain="" if plain is None else _steps(plain[at_quantiles(plain, counts, places)]),
        levels={n: _steps(np.array(row)) for n, row in levels.items()},
        marks=[
            (column / _COLUMNS, _mark(line[column], notion, line[column].ideal))
            for lane, notion in enumerate(levels)
            for column in range(10 + 20 * lane, _COLUMNS, 60)
        ],
        everyone=people(int(counts.sum())),
        spoken=tr(
            "The lowest share is {lowest}, and the middle one {middle}.",
            lowest=lowest,
            middle=middle,
        ),
    )


def _steps(shares: Floats) -> str:
    heights = np.round(100 - 100 * shares, 1).tolist()
    changes = (f"H{x}V{y:g}" for x, y in enumerate(heights) if x and y != heights[x - 1])
    return f"M0 {heights[0]:g}{''.join(changes)}H{_COLUMNS}"
