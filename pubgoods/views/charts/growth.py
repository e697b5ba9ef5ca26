"""How everyone fares as the limit grows."""

import math
from collections.abc import Sequence

from pubgoods.explain.sweep import Step
from pubgoods.model.numbers import written
from pubgoods.views.charts import GREY, INK, PERCENT, Chart, Spec, filled_if, layer, ruler
from pubgoods.views.compare.comparison import shares_shown
from pubgoods.views.words import percent

_HEIGHT = 350  # under a headline, it fits a projector
_WHOLE_NUMBERS = {"tickMinStep": 1, "labelExpr": "datum.value % 1 ? '' : datum.label"}


def shares(steps: Sequence[Step], now: Step) -> Chart:
    """A line for each person, and the lowest share in bold. The key singles a person out."""
    rows = [
        {"limit": step.limit, "y": share, "who": who}
        for step in steps
        if step.result and step.result.agents
        for who, share in shares_shown(step.result)
    ]
    up = ruler("y", "Share (100% is choosing alone)", PERCENT, domain=[0, 1])
    key = {"columns": 3, "labelLimit": 90}
    looks = {
        "color": {"field": "who", "sort": None, "legend": key},
        "opacity": {"condition": {"param": "followed", "value": 0.75}, "value": 0.12},
        "tooltip": {"field": "who"},
    }
    people = layer("line", {"x": _across(now), "y": up} | looks, "datum.who", strokeWidth=1.5)
    select = {"type": "point", "fields": ["who"]}
    people["params"] = [{"name": "followed", "select": select, "bind": "legend"}]
    served = [step for step in steps if step.result and not step.unserved]
    return Chart(
        [people, *_bold_line(now, up)],
        rows + [_bold_point(step, step.lowest) for step in served],
        _HEIGHT + 16 * math.ceil(len({row["who"] for row in rows}) / 3),
        "Shares at each limit",
        "; ".join(f"{written(step.limit)}: {percent(step.lowest)}" for step in served),
    )


def left_out(steps: Sequence[Step], now: Step) -> Chart:
    solved = [step for step in steps if step.result]
    return Chart(
        _bold_line(now, ruler("y", "People who get nothing", _WHOLE_NUMBERS)),
        [_bold_point(step, step.unserved) for step in solved],
        _HEIGHT,
        "How many get nothing at each limit",
        "; ".join(f"{written(step.limit)}: {step.unserved:,}" for step in solved),
    )


def _bold_point(step: Step, height: float) -> Spec:
    return {"limit": step.limit, "y": height, "proved": step.proved}


def _bold_line(now: Step, up: Spec) -> list[Spec]:
    """With a dotted line at the group's own limit."""
    axes = {"x": _across(now), "y": up}
    dots = axes | filled_if("datum.proved", INK)
    own_limit = {"x": {"datum": now.limit, "type": "quantitative"}}
    return [
        layer("rule", own_limit, f"datum.limit == {now.limit}", color=GREY, strokeDash=[2, 3]),
        layer("line", axes, "!datum.who", color=INK, strokeWidth=3),
        layer("point", dots, "!datum.who", stroke=INK, size=60, opacity=1, tooltip=True),
    ]


def _across(now: Step) -> Spec:
    by_budget = now.result and now.result.k is None
    axis = {"format": ",~r", "tickCount": 8, "labelSeparation": 8}
    title, ticks = ("Budget", axis) if by_budget else ("Number of picks", axis | _WHOLE_NUMBERS)
    return ruler("limit", title, ticks, nice=False, zero=False, padding=10)
