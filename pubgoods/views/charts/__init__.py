"""Charts as pure functions from results to a Vega-Lite spec and its rows.

Building a chart in Altair takes longer than most solves, so each kind is built once and
gets its rows apart. Field names are fixed, since Vega reads dots and brackets in them.
"""

from dataclasses import dataclass
from typing import Any

import altair as alt
import pandas as pd

from pubgoods.views.words import RULE_WORDS

ROWS = alt.NamedData("rows")
INK = "currentColor"  # the page's text colour, in either theme
# After Okabe and Ito's palette for colour-blind readers. Shapes tell the rules apart as well.
COLOURS = {"mnw": "#2F86C9", "leximin": "#E69F00", "greedy": "#009E73", "total": "#CC79A7"}
GREY = "#8A8F98"
SHAPES = {"mnw": "circle", "leximin": "square", "greedy": "cross", "total": "triangle-right"}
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


def by_rule(shapes: bool = True) -> dict[str, Any]:
    """Encodings that give the field `rule` its colour and shape, under one legend."""
    labels = [RULE_WORDS[rule].name for rule in COLOURS]
    legend = alt.Legend(orient="top", title=None, columns=2, columnPadding=8, symbolOpacity=1)
    colour = alt.Color(
        "rule:N", scale=alt.Scale(domain=labels, range=[*COLOURS.values()]), legend=legend
    )
    shape = alt.Shape(
        "rule:N", scale=alt.Scale(domain=labels, range=[*SHAPES.values()]), legend=legend
    )
    return {"color": colour, "shape": shape} if shapes else {"color": colour}


def tips(*fields: str) -> list[alt.Tooltip]:
    return [alt.Tooltip(f"{field}:N") for field in fields]
