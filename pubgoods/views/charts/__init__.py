"""Charts as pure functions from results to a Vega-Lite spec and its rows.

Building a chart in Altair takes longer than most solves, so each kind is built once and
gets its rows apart. Field names are fixed, since Vega reads dots and brackets in them.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from pubgoods.model import AgentResult, Result
from pubgoods.model.numbers import Floats, at_quantiles
from pubgoods.views.words import RULE_WORDS

ROWS = alt.NamedData("rows")
INK = "currentColor"  # the page's text colour, in either theme
COLOURS = {rule: words.colour for rule, words in RULE_WORDS.items()}
GREY = "#8A8F98"
IN_ORDER = alt.EncodingSortField("order", op="min")
PERCENT = alt.Axis(format=".0%", tickCount=5)


@dataclass(frozen=True)
class Chart:
    spec: dict[str, Any]
    rows: pd.DataFrame
    # For those who cannot see it. A new name makes the browser rebuild the chart, so
    # whatever depends on the rows goes in the details.
    name: str
    details: str = ""

    def __post_init__(self) -> None:
        self.rows["order"] = range(len(self.rows))


def spec_of(chart: alt.TopLevelMixin) -> dict[str, Any]:
    spec = chart.to_dict()
    del spec["data"]
    quiet = {"labelColor": INK, "titleColor": INK, "labelOpacity": 0.85, "titleOpacity": 0.85}
    return spec | {
        "config": {
            "axis": quiet | {"labelPadding": 5, "titlePadding": 8},
            "legend": quiet | {"layout": {"anchor": "end"}},
        }
    }


def by_rule(rules: Iterable[str]) -> dict[str, Any]:
    """Encodings that give the field `rule` its colour and shape, under one legend."""
    looks = [RULE_WORDS[rule] for rule in rules]
    labels = [look.name for look in looks]
    legend = alt.Legend(orient="top", title=None, columns=2, columnPadding=8, symbolOpacity=1)
    colours = alt.Scale(domain=labels, range=[look.colour for look in looks])
    shapes = alt.Scale(domain=labels, range=[look.shape for look in looks])
    return {
        "color": alt.Color("rule:N", scale=colours, legend=legend),
        "shape": alt.Shape("rule:N", scale=shapes, legend=legend),
    }


def agents_at(result: Result, places: Floats) -> list[AgentResult]:
    """The agent at each quantile of the shares."""
    shares, counts = np.array([(agent.share, agent.count) for agent in result.agents]).T
    return [result.agents[agent] for agent in at_quantiles(shares, counts, places)]


def tips(*fields: str) -> list[alt.Tooltip]:
    return [alt.Tooltip(f"{field}:N") for field in fields]
