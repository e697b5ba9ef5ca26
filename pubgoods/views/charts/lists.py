"""Lists as dots in a plane, with each rule's sign around its own."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from pubgoods.explain.frontier import Point
from pubgoods.views.charts import GREY, INK, PERCENT, Chart, Spec, filled_if, layer, ruler
from pubgoods.views.compare.price import Candidate
from pubgoods.views.words import RULE_WORDS

_ROOMY = {"zero": False, "nice": False, "padding": 28}  # for the signs


class Dot(NamedTuple):
    x: float
    y: float
    what: str
    is_unbeaten: bool
    is_solid: bool


def trade_off(candidates: Sequence[Candidate], chosen: int | None) -> Chart:
    """What each degree of kindness costs. A click gives the candidate's place."""
    across, per_person = _fairness_ruler([each.point for each in candidates])
    dots = []
    ruled: dict[str, tuple[float, float]] = {}
    for each in candidates:
        x = float(each.point.worst_share) - each.point.unserved * per_person
        is_sure = each.point.proved or not each.is_cheapest
        dots.append(Dot(x, each.price, each.label, each.is_cheapest, is_sure))
        ruled |= dict.fromkeys(each.rules, (x, each.price))
    dearest = max(each.price for each in candidates) or 0.1
    up = ruler("y", "Points given up", PERCENT, **_ROOMY, domain=[0, dearest])
    return _scatter(dots, ruled, across, up, "What fairness costs", chosen)


def plane(
    dots: Sequence[Dot], ruled: Mapping[str, tuple[float, float]], titles: Sequence[str]
) -> Chart:
    """Two people's points under every list."""
    across, up = (ruler("xy"[at], titles[at], {"tickCount": 6}, **_ROOMY) for at in (0, 1))
    return _scatter(dots, ruled, across, up, "Lists, with the unbeaten ones joined")


def _fairness_ruler(points: Sequence[Point]) -> tuple[Spec, float]:
    """Kinder is further right. With it comes the width of one person who gets nothing."""
    most, fewest = (end(point.unserved for point in points) for end in (max, min))
    if not most:
        return ruler("x", "The lowest share (fairer →)", PERCENT, **_ROOMY), 0
    if fewest:
        counts = {"labelExpr": "datum.value % 1 ? '' : format(-datum.value, ',')", "tickCount": 6}
        return ruler("x", "People who get nothing (fairer →)", counts, **_ROOMY), 1
    # Both kinds: a third of the width counts people, and the rest is the lowest share.
    highest = float(max(point.worst_share for point in points))
    step = next(s for s in (0.0001, 0.001, 0.005, 0.02, 0.05, 0.1, 0.25) if highest / s <= 4)
    axis = {
        "values": [-highest / 2, *(step * n for n in range(math.floor(highest / step) + 1))],
        "labelExpr": f"datum.value < 0 ? '{most:,} with nothing' : format(datum.value, '.2~%')",
    }
    title = "With nothing, then lowest share (fairer →)"
    return ruler("x", title, axis, **_ROOMY), highest / 2 / most


def _scatter(
    dots: Sequence[Dot],
    ruled: Mapping[str, tuple[float, float]],
    across: Spec,
    up: Spec,
    name: str,
    chosen: int | None = None,
) -> Chart:
    rows = [dot._asdict() | {"number": n, "is_chosen": n == chosen} for n, dot in enumerate(dots)]
    places = list(ruled.values())
    for at, (rule, (x, y)) in enumerate(ruled.items()):
        width = 19 + 11 * places[:at].count((x, y))  # around the signs that are there already
        rows.append({"x": x, "y": y, "rule": RULE_WORDS[rule].name, "area": width**2})
    axes = {"x": across, "y": up}
    faint = {"opacity": {"condition": {"test": "datum.is_unbeaten", "value": 1}, "value": 0.35}}
    lists = axes | faint | filled_if("datum.is_solid", INK)
    signs = axes | _by_rule(ruled)
    # An unseen layer takes the clicks, and is wide enough for a finger.
    tips = axes | {"tooltip": {"field": "what"}}
    targets = layer("circle", tips, "!datum.rule", color="transparent", size=600, cursor="pointer")
    select = {"type": "point", "fields": ["number"], "toggle": False}
    layers = [
        layer("circle", axes, "datum.is_chosen", color=GREY, size=1800, opacity=0.25),
        layer("line", axes, "datum.is_unbeaten", color=GREY),
        layer("point", signs, "datum.rule", size={"expr": "datum.area"}, strokeWidth=2.5),
        layer("point", lists, "!datum.rule", stroke=INK, strokeWidth=1.5, size=60),
        targets | {"params": [{"name": "click", "select": select}]},
    ]
    return Chart(layers, rows, 370, name, "; ".join(dot.what for dot in dots if dot.is_unbeaten))


def _by_rule(rules: Collection[str]) -> Spec:
    """Encodings that give the field `rule` its colour and shape, under one legend."""
    looks = [look for rule, look in RULE_WORDS.items() if rule in rules]
    legend = {"columns": 2, "columnPadding": 8}
    field, names = {"field": "rule", "legend": legend}, [look.name for look in looks]
    return {
        "color": field | {"scale": {"domain": names, "range": [look.colour for look in looks]}},
        "shape": field | {"scale": {"domain": names, "range": [look.shape for look in looks]}},
        "opacity": {"value": 1},
    }
