"""Charts that set rules, limits or selections against each other."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from pubgoods.explain.figures import figures
from pubgoods.explain.frontier import Point
from pubgoods.explain.sweep import Step
from pubgoods.model import Result
from pubgoods.model.numbers import written
from pubgoods.views.charts import (
    COLOURS,
    GREY,
    IN_ORDER,
    INK,
    PERCENT,
    ROWS,
    Chart,
    by_rule,
    names_axis,
    spec_of,
    tips,
)
from pubgoods.views.scene import MOST_BARS
from pubgoods.views.words import RULE_WORDS, percent

_SHARE = "Share (100% is choosing alone)"
_WHOLE = alt.Scale(domain=[0, 1])


def shares_by_rule(results: Mapping[str, Result]) -> Chart:
    """Each person's share under each rule; for a crowd, the shares from worst off to best."""
    rows: list[dict[str, Any]] = []
    crowd = len(next(iter(results.values())).agents) > MOST_BARS
    for rule, result in results.items():
        label = RULE_WORDS[rule].name
        if crowd:
            places = np.linspace(0, 1, 201)
            pairs = zip(places, _quantiles(result, places), strict=True)
            rows += [{"rule": label, "place": place, "share": share} for place, share in pairs]
        else:
            rows += [
                {"rule": label, "Person": a.name, "share": a.share, "Gets": percent(a.share)}
                for a in result.agents
            ]
    told = "" if crowd else "; ".join("{rule}: {Person} {Gets}".format(**row) for row in rows)
    return Chart(
        _crowd_spec() if crowd else _dots_spec(),
        pd.DataFrame(rows),
        "Shares under each rule",
        told,
    )


def _quantiles(result: Result, places: Any) -> Any:
    shares, counts = np.array([(agent.share, agent.count) for agent in result.agents]).T
    return np.quantile(shares, places, weights=counts, method="inverted_cdf")


@cache
def _dots_spec() -> dict[str, Any]:
    lanes = alt.YOffset("rule:N", sort=IN_ORDER)
    y = names_axis("Person").scale(paddingInner=0.4, paddingOuter=0.2)
    x = alt.X("share:Q", title=_SHARE, axis=PERCENT, scale=_WHOLE)
    base = alt.Chart(ROWS).encode(x=x, y=y, yOffset=lanes, tooltip=tips("Person", "rule", "Gets"))
    stems = base.mark_bar(size=3, opacity=0.5, aria=False).encode(**by_rule(shapes=False))
    dots = base.mark_point(filled=True, size=80, opacity=1, aria=False).encode(**by_rule())
    return spec_of(alt.layer(stems, dots).properties(height=alt.Step(9)))


@cache
def _crowd_spec() -> dict[str, Any]:
    base = alt.Chart(ROWS).encode(
        x=alt.X("place:Q", title="People, from worst off to best off", axis=PERCENT),
        y=alt.Y("share:Q", title=_SHARE, axis=PERCENT, scale=_WHOLE),
    )
    lines = base.mark_line(aria=False).encode(**by_rule(shapes=False))
    dots = base.mark_point(filled=True, size=80, opacity=1, aria=False).encode(**by_rule())
    marks = dots.transform_filter("round(datum.place * 200) % 40 == 0")
    return spec_of(alt.layer(lines, marks).properties(height=420))


def growth(steps: Sequence[Step], now: float, followed: str | None) -> Chart:
    """Shares as the limit grows: the worst-off in bold, and each person or a crowd's quartiles."""
    rows = []
    for step in (step for step in steps if step.result.agents):
        result = step.result
        lines = [(a.name, a.share, "followed") for a in result.agents if a.name == followed]
        if len(result.agents) > MOST_BARS:
            quartiles = ("A quarter get less", "Half get less", "Three quarters get less")
            shares = _quantiles(result, [0.25, 0.5, 0.75])
            lines += [(name, s, "person") for name, s in zip(quartiles, shares, strict=True)]
        else:
            lines += [(agent.name, agent.share, "person") for agent in result.agents]
        lines.append(("The worst-off", figures(result).worst.share, "worst"))
        common = {
            "limit": step.limit,
            "now": now,
            "Limit": written(step.limit),
            "proved": result.status != "time_limit",
        }
        rows += [
            {"Who": who, "share": s, "Gets": percent(s), "kind": kind} | common
            for who, s, kind in lines
        ]
    told = "; ".join(f"{row['Limit']}: {row['Gets']}" for row in rows if row["kind"] == "worst")
    first = steps[0].result
    spec = _growth_spec(first.k is None, COLOURS[first.rule])
    return Chart(spec, pd.DataFrame(rows), "The worst-off share at each limit", told)


@cache
def _growth_spec(by_budget: bool, colour: str) -> dict[str, Any]:
    axis = alt.Axis(tickMinStep=0 if by_budget else 1, format=",~r", tickCount=10)
    base = alt.Chart(ROWS).encode(
        x=alt.X(
            "limit:Q",
            title="Budget" if by_budget else "Number picked",
            axis=axis,
            scale=alt.Scale(nice=False, zero=False, padding=10),
        ),
        y=alt.Y("share:Q", title=_SHARE, axis=PERCENT, scale=_WHOLE),
        detail="Who:N",
        tooltip=tips("Who", "Limit", "Gets"),
    )
    each, followed, worst = (
        base.transform_filter(alt.datum.kind == kind) for kind in ("person", "followed", "worst")
    )
    now = (
        alt.Chart(ROWS).mark_rule(color=GREY, strokeDash=[2, 3], aria=False).encode(x="max(now):Q")
    )
    dots = worst.mark_point(stroke=colour, size=70, opacity=1, aria=False).encode(
        fill=alt.condition("datum.proved", alt.value(colour), alt.value("white"))
    )
    layers = (
        each.mark_line(color=GREY, strokeWidth=1.2, opacity=0.7, aria=False),
        now,
        worst.mark_line(color=colour, strokeWidth=3.5, aria=False),
        followed.mark_line(color=INK, strokeWidth=2, strokeDash=[6, 3], aria=False),
        dots,
    )
    return spec_of(alt.layer(*layers).properties(height=420))


def trade_off(points: Sequence[Point], results: Mapping[str, Result], chosen: int | None) -> Chart:
    """The frontier, with the rules marked on it."""
    dots = [
        (float(p.worst_share), p.total, p.proved, percent(float(p.worst_share))) for p in points
    ]
    ruled = {rule: (figures(r).worst.share, figures(r).total) for rule, r in results.items()}
    told = "; ".join(f"worst-off {words}, total {written(total)}" for _, total, _, words in dots)
    rows = [
        {
            "x": x,
            "y": y,
            "solid": proved,
            "edge": True,
            "number": n,
            "chosen": n == chosen,
            "What": f"Worst-off {words}, total {written(y)}",
        }
        for n, (x, y, proved, words) in enumerate(dots)
    ]
    titles = "The worst-off person's share", "Everyone's points together"
    return scatter(rows, ruled, titles, told, in_percent=True)


def scatter(
    dots: list[dict[str, Any]],
    ruled: Mapping[str, tuple[float, float]],
    titles: tuple[str, str],
    details: str,
    in_percent: bool = False,
) -> Chart:
    """Numbered dots that can be clicked, a line along those on the `edge`, and the rules' marks."""
    marks: list[dict[str, Any]] = []
    for rule, (x, y) in ruled.items():
        beneath = sum((mark["x"], mark["y"]) == (x, y) for mark in marks)
        label = RULE_WORDS[rule].name
        marks.append(
            {"x": x, "y": y, "rule": label, "What": label, "lift": -16 - 15 * beneath, "number": -1}
        )
    return Chart(
        _scatter_spec(titles, in_percent),
        pd.DataFrame(dots + marks),
        "Lists, with the unbeaten ones joined",
        details,
    )


@cache
def _scatter_spec(titles: tuple[str, str], in_percent: bool) -> dict[str, Any]:
    axis = PERCENT if in_percent else alt.Axis(tickCount=6)
    base = alt.Chart(ROWS).encode(
        x=alt.X(
            "x:Q", title=titles[0], axis=axis, scale=alt.Scale(zero=False, padding=20, nice=False)
        ),
        y=alt.Y(
            "y:Q",
            title=titles[1],
            axis=alt.Axis(tickCount=6),
            scale=alt.Scale(zero=False, padding=50, nice=False),
        ),
        tooltip=tips("What"),
    )
    dots = base.transform_filter("datum.number >= 0")
    line = dots.transform_filter("datum.edge").mark_line(color=GREY, aria=False)
    clickable = dots.mark_point(stroke=INK, strokeWidth=1.5, cursor="pointer", aria=False).encode(
        fill=alt.condition("datum.solid", alt.value(INK), alt.value("transparent")),
        opacity=alt.condition("datum.edge", alt.value(1), alt.value(0.35)),
        size=alt.condition("datum.chosen", alt.value(260), alt.value(80)),
    )
    ruled = base.transform_filter("datum.number < 0")
    spots = ruled.mark_point(filled=True, color=GREY, size=30, opacity=1, aria=False)
    rules = ruled.mark_point(
        filled=True, size=170, opacity=1, yOffset=alt.expr("datum.lift"), aria=False
    )
    click = alt.selection_point(name="click", fields=["number"], toggle=False)
    layers = line, spots, rules.encode(**by_rule()), clickable.add_params(click)
    return spec_of(alt.layer(*layers).properties(height=420))
