"""Charts that set rules, limits or selections against each other."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from pubgoods.explain.frontier import Point
from pubgoods.explain.sweep import Step
from pubgoods.explain.viewpoint import MOST_BARS
from pubgoods.model.numbers import written
from pubgoods.rules import BASELINE
from pubgoods.views.charts import (
    COLOURS,
    GREY,
    INK,
    PERCENT,
    ROWS,
    Chart,
    agents_at,
    by_rule,
    spec_of,
    tips,
)
from pubgoods.views.compare.comparison import Entry
from pubgoods.views.compare.price import SIGNS, point_label
from pubgoods.views.words import RULE_WORDS, people, percent

_SHARE = "Share (100% is choosing alone)"
_WHOLE = alt.Scale(domain=[0, 1])
_WHOLE_NUMBERS = "datum.value % 1 ? '' : datum.label"
_HEIGHT = 380  # under a headline, it fits a projector
_PLOT_HEIGHT = 205  # what a legend and an axis leave of it


def crowd_shares(entries: Sequence[Entry]) -> Chart:
    """Under each list, everyone's shares from worst off to best."""
    places = np.linspace(0, 1, 201)
    rows = [
        {"list": entry.label, "place": place, "share": agent.share}
        for entry in entries
        for place, agent in zip(places, agents_at(entry.result, places), strict=True)
    ]
    looks = tuple((entry.label, entry.rule) for entry in entries)
    return Chart(_crowd_spec(looks), pd.DataFrame(rows), "Everyone's share under each list")


@cache
def _crowd_spec(looks: tuple[tuple[str, str], ...]) -> dict[str, Any]:
    names = [name for name, _ in looks]
    columns = 1 if max(map(len, names)) > 20 else 2  # what a phone has room for
    legend = alt.Legend(
        orient="bottom", title=None, columns=columns, labelLimit=300, offset=6, symbolSize=500
    )
    dashes = {rule: list(words.dash) for rule, words in RULE_WORDS.items()}
    colours = alt.Scale(domain=names, range=[COLOURS.get(rule, INK) for _, rule in looks])
    strokes = alt.Scale(domain=names, range=[dashes.get(rule, [4, 2]) for _, rule in looks])
    lines = alt.Chart(ROWS).mark_line(aria=False, strokeWidth=2.5)
    chart = lines.encode(
        x=alt.X("place:Q", title="People, from worst off to best off", axis=PERCENT),
        y=alt.Y("share:Q", title="Share", axis=PERCENT, scale=_WHOLE),
        color=alt.Color("list:N", scale=colours, legend=legend),
        strokeDash=alt.StrokeDash("list:N", scale=strokes, legend=legend),
    )
    return spec_of(chart.properties(height=300))


def growth(steps: Sequence[Step], now: Step, followed: str | None) -> Chart:
    """Shares as the limit grows: each person or a crowd's quartiles, and the lowest in bold."""
    rows = []
    for step in steps:
        if not (result := step.result) or not result.agents:
            continue
        lines = [(a.name, a.share, "followed") for a in result.agents if a.name == followed]
        if len(result.agents) > MOST_BARS:
            quartiles = ("The lower quartile", "The middle person", "The upper quartile")
            agents = agents_at(result, np.array([0.25, 0.5, 0.75]))
            lines += [(name, a.share, "person") for name, a in zip(quartiles, agents, strict=True)]
        else:
            lines += [(agent.name, agent.share, "person") for agent in result.agents]
        if not step.unserved:
            lines.append(("The lowest share", step.lowest, "worst"))
        rows += [_row(step, now, who, share, percent(share), kind) for who, share, kind in lines]
    return _growth_chart(rows, now, False, "Shares at each limit")


def left_out(steps: Sequence[Step], now: Step) -> Chart:
    """How many get nothing as the limit grows."""
    rows = [
        _row(step, now, "Get nothing", step.unserved, people(step.unserved), "worst")
        for step in steps
        if step.result
    ]
    return _growth_chart(rows, now, True, "How many get nothing at each limit")


def _row(step: Step, now: Step, who: str, y: float, words: str, kind: str) -> dict[str, Any]:
    told = {"Who": who, "Limit": written(step.limit), "Figure": words}
    return told | {
        "limit": step.limit,
        "y": y,
        "now": now.limit,
        "kind": kind,
        "proved": step.proved,
    }


def _growth_chart(rows: list[dict[str, Any]], now: Step, counting: bool, name: str) -> Chart:
    assert now.result is not None
    told = "; ".join(f"{row['Limit']}: {row['Figure']}" for row in rows if row["kind"] == "worst")
    spec = _growth_spec(now.result.k is None, COLOURS[now.result.rule], counting)
    return Chart(spec, pd.DataFrame(rows), name, told)


@cache
def _growth_spec(by_budget: bool, colour: str, counting: bool) -> dict[str, Any]:
    axis = alt.Axis(tickMinStep=0 if by_budget else 1, format=",~r", tickCount=8, labelSeparation=8)
    whole = alt.Axis(tickMinStep=1, format=",~r", labelExpr=_WHOLE_NUMBERS)
    base = alt.Chart(ROWS).encode(
        x=alt.X(
            "limit:Q",
            title="Budget" if by_budget else "Number of picks",
            axis=axis,
            scale=alt.Scale(nice=False, zero=False, padding=10),
        ),
        y=alt.Y("y:Q", title="People who get nothing", axis=whole)
        if counting
        else alt.Y("y:Q", title=_SHARE, axis=PERCENT, scale=_WHOLE),
        detail="Who:N",
        tooltip=tips("Who", "Limit", "Figure"),
    )
    each, followed, worst = (
        base.transform_filter(alt.datum.kind == kind) for kind in ("person", "followed", "worst")
    )
    now = (
        alt.Chart(ROWS).mark_rule(color=GREY, strokeDash=[2, 3], aria=False).encode(x="max(now):Q")
    )
    dots = worst.mark_point(stroke=colour, size=70, opacity=1, aria=False).encode(
        fill=alt.condition("datum.proved", alt.value(colour), alt.value("transparent"))
    )
    layers = (
        each.mark_line(color=GREY, strokeWidth=1.2, opacity=0.7, aria=False),
        now,
        worst.mark_line(color=colour, strokeWidth=3.5, aria=False),
        followed.mark_line(color=INK, strokeWidth=2, strokeDash=[6, 3], aria=False),
        dots,
    )
    return spec_of(alt.layer(*layers).properties(height=_HEIGHT))


@dataclass(frozen=True)
class _Ruler:
    """One axis of a scatter chart."""

    title: str
    padding: int
    labels: str = "datum.label"
    ticks: tuple[float, ...] = ()
    ends: tuple[float, float] | None = None

    @property
    def encoding(self) -> dict[str, Any]:
        axis = alt.Axis(
            tickCount=6, labelExpr=self.labels, values=list(self.ticks) or alt.Undefined
        )
        ends = list(self.ends) if self.ends else alt.Undefined
        scale = alt.Scale(zero=False, nice=False, padding=self.padding, domain=ends)
        return {"title": self.title, "axis": axis, "scale": scale}


def trade_off(points: Sequence[Point], ruled: Mapping[str, Point], chosen: int | None) -> Chart:
    """What each degree of kindness costs. A click gives a point's place, or one of `SIGNS`."""
    everything, most = [*points, *ruled.values()], max(ruled[BASELINE.name].units, 1)
    across, per_person = _fairness_ruler(everything)

    def place(point: Point) -> tuple[float, float]:
        return float(point.worst_share) - point.unserved * per_person, 1 - point.units / most

    labels = [point_label(point, points, most) for point in points]
    dots = [
        dict(zip("xy", place(point), strict=True))
        | {"solid": point.proved, "edge": True, "number": n, "chosen": n == chosen, "What": label}
        for n, (point, label) in enumerate(zip(points, labels, strict=True))
    ]
    signs = _signs({rule: place(point) for rule, point in ruled.items()}, chosen)
    prices = [place(point)[1] for point in everything]
    high = max(prices) or 0.1
    low = min(prices) - high / 20
    # The signs stand above their lists, and need room there.
    tops = (low + (sign["y"] - low) / (1 + (sign["lift"] - 14) / _PLOT_HEIGHT) for sign in signs)
    ends = low, max(1.1 * high, *tops)
    up = _Ruler("Points given up, of all points", 0, "format(datum.value, '.2~%')", ends=ends)
    spec = _scatter_spec(across, up, _HEIGHT, tuple(ruled))
    return Chart(spec, pd.DataFrame(dots + signs), "What fairness costs", "; ".join(labels))


def _fairness_ruler(points: Sequence[Point]) -> tuple[_Ruler, float]:
    """Kinder is further right. With it comes the width of one person who gets nothing."""
    most, fewest = (end(point.unserved for point in points) for end in (max, min))
    highest = float(max(point.worst_share for point in points))
    in_percent = "format(datum.value, '.2~%')"
    if not most:
        return _Ruler("The lowest share (fairer →)", 24, in_percent), 0
    if fewest:
        counts = "datum.value % 1 ? '' : format(-datum.value, ',')"
        return _Ruler("People who get nothing (fairer →)", 24, counts), 1
    # Both kinds: a third of the width counts people, and the rest is the lowest share.
    width = highest / 2 / most
    step = next(s for s in (0.0001, 0.001, 0.005, 0.02, 0.05, 0.1, 0.25) if highest / s <= 4)
    ticks = -most * width, *(step * n for n in range(1, math.floor(highest / step) + 1))
    labels = f"datum.value < 0 ? '{most:,} with nothing' : {in_percent}"
    title = "With nothing, then lowest share (fairer →)"
    return _Ruler(title, 40, labels, (*ticks, 0), (ticks[0], highest)), width


def scatter(
    dots: list[dict[str, Any]],
    ruled: Mapping[str, tuple[float, float]],
    titles: tuple[str, str],
    details: str,
) -> Chart:
    """Numbered dots, a line along those on the `edge`, and each rule's sign around its dot."""
    top = max(dot["y"] for dot in dots) or 1
    rulers = _Ruler(titles[0], 24), _Ruler(titles[1], 24, ends=(0, top))
    spec = _scatter_spec(*rulers, 420, tuple(ruled), are_around=True)
    rows = pd.DataFrame(dots + _signs(ruled, None))
    return Chart(spec, rows, "Lists, with the unbeaten ones joined", details)


def _signs(ruled: Mapping[str, tuple[float, float]], chosen: int | None) -> list[dict[str, Any]]:
    signs: list[dict[str, Any]] = []
    for rule, (x, y) in ruled.items():
        beneath = sum((sign["x"], sign["y"]) == (x, y) for sign in signs)
        label, number = RULE_WORDS[rule].name, SIGNS[rule]
        signs.append(
            {"x": x, "y": y, "rule": label, "What": label, "lift": -20 - 19 * beneath}
            | {"area": (19 + 13 * beneath) ** 2, "number": number, "chosen": number == chosen}
        )
    return signs


@lru_cache(64)
def _scatter_spec(
    across: _Ruler, up: _Ruler, height: int, rules: tuple[str, ...], are_around: bool = False
) -> dict[str, Any]:
    base = alt.Chart(ROWS).encode(x=alt.X("x:Q", **across.encoding), y=alt.Y("y:Q", **up.encoding))
    lifted: dict[str, Any] = {"opacity": 1, "aria": False}
    look: dict[str, Any] = {"filled": False, "size": alt.expr("datum.area"), "strokeWidth": 2.5}
    if not are_around:  # a sign that is to be clicked needs a place of its own
        lifted["yOffset"], look = alt.expr("datum.lift || 0"), {"filled": True, "size": 170}
    dots = base.transform_filter("datum.number >= 0")
    line = dots.transform_filter("datum.edge").mark_line(color=GREY, aria=False)
    lists = dots.mark_point(stroke=INK, strokeWidth=1.5, size=70, aria=False).encode(
        fill=alt.condition("datum.solid", alt.value(INK), alt.value("transparent")),
        opacity=alt.condition("datum.edge", alt.value(1), alt.value(0.35)),
    )
    ruled = base.transform_filter("datum.number < 0")
    spots = ruled.mark_point(filled=True, color=GREY, size=30, opacity=1, aria=False)
    signs = ruled.mark_point(**look, **lifted).encode(**by_rule(rules))
    ring = base.transform_filter("datum.chosen").mark_point(color=INK, size=520, **lifted)
    # One unseen layer takes the clicks for dots and signs alike, and is wide enough for a finger.
    targets = base.mark_point(
        filled=True, color="transparent", size=460, cursor="pointer", **lifted
    )
    click = alt.selection_point(name="click", fields=["number"], toggle=False)
    layers = line, spots, signs, lists, ring, targets.encode(tooltip=tips("What")).add_params(click)
    return spec_of(alt.layer(*layers).properties(height=height))
