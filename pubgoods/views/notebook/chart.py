"""The people's shares and the three marks, as an Altair chart that carries its own rows."""

from typing import Any

import altair as alt
import numpy as np

from pubgoods.explain.viewpoint import MOST_BARS
from pubgoods.model.numbers import at_quantiles
from pubgoods.model.result import NOTIONS, AgentResult, Result
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, SHARE, percent, shown

_PLACES = np.linspace(0, 1, 201)  # in a crowd, from the worst off to the best
_LABELS = [NOTION_WORDS[notion].name for notion in NOTIONS]
_COLOURS = alt.Scale(domain=_LABELS, range=["#555B66", "#F2B01E", "#13A06F"])
_SHAPES = alt.Scale(domain=_LABELS, range=["triangle-down", "diamond", "triangle-up"])
_LEGEND = alt.Legend(orient="top", title=None)
_PERCENT, _BLUE = alt.Axis(format=".0%", tickCount=5), RULE_WORDS["mnw"].colour
_SHARE: dict[str, Any] = {"title": SHARE, "axis": _PERCENT, "scale": alt.Scale(domain=[0, 1])}


def share_chart(result: Result) -> alt.LayerChart:
    layers = _crowd(result) if len(result.agents) > MOST_BARS else _bars(result)
    return alt.LayerChart(layer=layers, width=480)


def _bars(result: Result) -> list[alt.Chart]:
    labels = [shown(a.name) + f" (×{a.count:,})" * (a.count > 1) for a in result.agents]
    if len(set(labels)) < len(labels):  # equal labels would share one bar
        labels = [f"{place}. {label}" for place, label in enumerate(labels, start=1)]
    places = [{"Person": label} for label in labels]
    shares, marks = _rows(places, list(result.agents))
    x, y = alt.X("share:Q", **_SHARE), alt.Y("Person:N", sort=labels, title=None)
    bars = shares.mark_bar(color=_BLUE, opacity=0.55)
    # Each mark has its own lane across the bar, so that equal ones do not hide each other.
    lanes = alt.expr(f"8 * indexof({_LABELS}, datum.Mark) - 8")
    signs = marks.mark_point(filled=True, size=90, opacity=1, yOffset=lanes).encode(
        color=alt.Color("Mark:N", scale=_COLOURS, legend=_LEGEND),
        shape=alt.Shape("Mark:N", scale=_SHAPES, legend=_LEGEND),
    )
    return [
        bars.encode(x, y, tooltip=["Person:N", "Share:N"]).properties(height=alt.Step(32)),
        signs.encode(x, y, tooltip=["Person:N", "Mark:N", "Share:N"]),
    ]


def _crowd(result: Result) -> list[alt.Chart]:
    each, counts = np.array([(agent.share, agent.count) for agent in result.agents]).T
    in_line = [result.agents[agent] for agent in at_quantiles(each, counts, _PLACES)]
    shares, marks = _rows([{"place": place} for place in _PLACES.tolist()], in_line)
    title = (
        f"All {sum(agent.count for agent in result.agents):,} people, from worst off to best off"
    )
    x, y = alt.X("place:Q", title=title, axis=_PERCENT), alt.Y("share:Q", **_SHARE)
    colour = alt.Color("Mark:N", scale=_COLOURS, legend=_LEGEND)
    return [
        shares.mark_area(color=_BLUE, opacity=0.55, interpolate="step").encode(x, y),
        marks.mark_line(strokeWidth=1.5, interpolate="step").encode(x, y, colour),
    ]


def _rows(places: list[dict[str, Any]], agents: list[AgentResult]) -> tuple[alt.Chart, alt.Chart]:
    """A chart of the agents' shares and one of their marks, each agent at her place."""
    shares, marks = [], []
    for place, agent in zip(places, agents, strict=True):
        shares.append(place | {"share": agent.share, "Share": percent(agent.share)})
        for notion, label in zip(NOTIONS, _LABELS, strict=True):
            level = getattr(agent, notion) / agent.ideal
            marks.append(place | {"Mark": label, "share": level, "Share": percent(level)})
    return alt.Chart({"values": shares}), alt.Chart({"values": marks})
