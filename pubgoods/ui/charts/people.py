"""How each person fares: bars against thresholds, the spread of a crowd, and the heat map."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from pubgoods.model import AgentResult, Profile, Result
from pubgoods.model.numbers import written
from pubgoods.model.result import NOTIONS
from pubgoods.ui.charts import (
    COLOURS,
    GREY,
    IN_ORDER,
    INK,
    MOST_BARS,
    PERCENT,
    ROWS,
    Chart,
    names_axis,
    spec_of,
    tips,
)
from pubgoods.wording import NOTION_WORDS, listed_notions, people, percent

WORST_SHOWN = 6
# Each threshold has its own lane across the bar, so that equal ones do not hide each other.
_MARKS = {"prop": ("triangle-down", -10), "prop1": ("diamond", 0), "rrs": ("triangle-up", 10)}
_MISSED = "#E4572E"
_HEAT_OPTIONS, _HEAT_PEOPLE = 50, 40


def bars(result: Result, in_points: bool = False) -> Chart:
    """A bar for each person or, in a crowd, for the worst off."""
    agents = result.agents
    if len(agents) > MOST_BARS:
        agents = tuple(sorted(agents, key=lambda agent: agent.share)[:WORST_SHOWN])
    rows = [_bar(agent, in_points) for agent in agents]
    told = "; ".join("{Person} {label} {missed}".format(**row).strip() for row in rows)
    spec = _bars_spec(in_points, COLOURS.get(result.rule, GREY))
    return Chart(spec, pd.DataFrame(rows), "What each person gets, against their thresholds", told)


def _bar(agent: AgentResult, in_points: bool) -> dict[str, Any]:
    unit = 1 if in_points else agent.ideal
    missed = [notion for notion in NOTIONS if not agent.meets[notion]]
    row: dict[str, Any] = {
        "Person": agent.name,
        "got": agent.utility / unit,
        "ideal": agent.ideal / unit,
        "label": written(agent.utility, 2) if in_points else percent(agent.share),
        "missed": f"× under {listed_notions(missed)}" if missed else "",
        "Gets": f"{written(agent.utility)} of {written(agent.ideal)} points",
        "Share": percent(agent.share),
        "Stands for": people(agent.count),
    }
    for notion in NOTIONS:
        points, met = getattr(agent, notion), agent.meets[notion]
        verdict = "reached" if met else "missed"
        words = f"{written(points, 2)} points, {points / agent.ideal:.0%}: {verdict}"
        row |= {notion: points / unit, f"{notion}_met": met, NOTION_WORDS[notion].name: words}
    return row


@cache
def _bars_spec(in_points: bool, colour: str) -> dict[str, Any]:
    title = "Points" if in_points else "Share of their own ideal list"
    axis = alt.Axis(tickCount=5) if in_points else PERCENT
    x = alt.X("ideal:Q", title=title, axis=axis, scale=alt.Scale(nice=False), stack=None)
    base = alt.Chart(ROWS).encode(
        y=names_axis("Person"),
        tooltip=tips("Person", "Gets", "Share", "Prop", "Prop1", "RRS", "Stands for"),
    )
    edge = alt.value(alt.expr("width"))
    layers = [
        base.mark_bar(size=28, color=GREY, opacity=0.13, aria=False).encode(x=x),
        base.mark_bar(size=28, color=colour, opacity=0.6, aria=False).encode(
            x=alt.X("got:Q", stack=None)
        ),
    ]
    for notion, (shape, lane) in _MARKS.items():
        met = alt.datum[f"{notion}_met"]
        mark = base.mark_point(shape=shape, yOffset=lane, opacity=1, strokeWidth=2, aria=False)
        layers.append(
            mark.encode(
                x=f"{notion}:Q",
                fill=alt.condition(met, alt.value(INK), alt.value("transparent")),
                stroke=alt.condition(met, alt.value("transparent"), alt.value(_MISSED)),
                size=alt.condition(met, alt.value(85), alt.value(120)),
            )
        )
    words: dict[str, Any] = {"color": INK, "fontWeight": "bold", "aria": False}
    layers += [
        base.mark_text(align="left", dx=9, fontSize=13, **words).encode(x=edge, text="label:N"),
        base.mark_text(align="right", dx=-12, fontSize=12, **words).encode(x=edge, text="missed:N"),
    ]
    return spec_of(alt.layer(*layers).properties(height=alt.Step(38)))


def spread(result: Result) -> Chart:
    """How many people get each tenth of their ideal; those with nothing stand apart."""
    counts = [0] * 11
    for agent in result.agents:
        counts[1 + min(int(agent.share * 10 + 1e-9), 9) if agent.utility else 0] += agent.count
    ticks = ["none", *(f"{tenth}0+" if tenth else "<10" for tenth in range(10))]
    ranges = ["nothing", *(f"{10 * tenth}% to {10 * tenth + 10}%" for tenth in range(10))]
    rows = pd.DataFrame({"tick": ticks, "Gets": ranges, "People": counts})
    told = "; ".join(f"{people(n)} {words}" for words, n in zip(ranges, counts, strict=True) if n)
    return Chart(
        _spread_spec(COLOURS.get(result.rule, GREY)),
        rows,
        "People by share of their ideal list",
        told,
    )


@cache
def _spread_spec(colour: str) -> dict[str, Any]:
    axis = alt.Axis(labelAngle=0, labelFontSize=11, labelOverlap=False)
    base = alt.Chart(ROWS).encode(
        x=alt.X("tick:N", sort=IN_ORDER, title="People by % of their own ideal list", axis=axis),
        y=alt.Y("People:Q", axis=None),
        tooltip=tips("Gets", "People"),
    )
    numbers = base.mark_text(dy=-7, color=INK, aria=False).encode(
        text=alt.Text("People:Q", format=",")
    )
    layers = (
        base.mark_bar(color=colour, opacity=0.6, aria=False),
        numbers.transform_filter("datum.People"),
    )
    return spec_of(alt.layer(*layers).properties(height=150))


def heat_map(profile: Profile, result: Result) -> Chart:
    """The picks and the best-rated others, against everyone or the worst-off."""
    place = {name: at for at, name in enumerate(profile.goods)}
    picks = [place[name] for name in result.selected]
    by_total = np.argsort(-(profile.counts @ np.nan_to_num(profile.values)), kind="stable").tolist()
    goods = [*dict.fromkeys(picks + by_total)][: max(_HEAT_OPTIONS, min(len(picks) + 10, 150))]
    names: Sequence[str] = profile.agents
    if len(names) > _HEAT_PEOPLE:
        names = [a.name for a in sorted(result.agents, key=lambda a: a.share)[:_HEAT_PEOPLE]]
    row_of = {name: at for at, name in enumerate(profile.agents)}
    cells = [
        (
            f"{'✓' if good in picks else '·'} {profile.goods[good]}",
            name,
            good in picks,
            profile.values[row_of[name], good],
        )
        for good in goods
        for name in names
    ]
    rows = pd.DataFrame(cells, columns=["Option", "Person", "picked", "value"])
    rows["Rating"] = ["" if np.isnan(value) else written(value) for value in rows["value"]]
    rows["value"] = rows["value"].fillna(0)
    numbered = len(names) <= 12 and rows["Rating"].str.len().max() <= 3
    return Chart(_heat_spec(bool(numbered)), rows, "Who likes what; the grid has the numbers")


@cache
def _heat_spec(numbered: bool) -> dict[str, Any]:
    axis = alt.Axis(
        orient="top", labelAngle=-90, labelLimit=90, labelColor=INK, labelOverlap="greedy"
    )
    base = alt.Chart(ROWS).encode(
        x=alt.X("Person:N", sort=IN_ORDER, title=None, axis=axis),
        y=names_axis("Option", 150),
        tooltip=tips("Option", "Person", "Rating"),
    )
    cells = base.mark_rect(aria=False).encode(
        color=alt.condition("datum.picked", alt.value(COLOURS["mnw"]), alt.value(GREY)),
        opacity=alt.Opacity(
            "value:Q", scale=alt.Scale(range=[0.03, 0.8], domainMin=0), legend=None
        ),
    )
    numbers = [base.mark_text(color=INK, aria=False).encode(text="Rating:N")] * numbered
    return spec_of(alt.layer(cells, *numbers).properties(height=alt.Step(22)))
