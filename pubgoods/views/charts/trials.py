"""The charts of the experiment on random instances."""

from typing import Any

import altair as alt
import pandas as pd

from pubgoods.theory.experiment import Experiment
from pubgoods.views.charts import (
    COLOURS,
    INK,
    PERCENT,
    ROWS,
    Chart,
    spec_of,
)
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, percent


def how_often(found: Experiment) -> Chart:
    """A heading for each minimum, and a named bar for each rule: a phone has no room for a key."""
    rows: list[dict[str, Any]] = []
    for notion, words in NOTION_WORDS.items():
        rows.append({"line": words.name})
        for record in found.rules:
            often = record.meets[notion] / found.trials
            label = percent(often) + ", proved" * (getattr(record.bounds, notion) == 1)
            line = f"{words.name}: {RULE_WORDS[record.rule].name}"
            rows.append({"line": line, "rule": record.rule, "often": often, "label": label})
    names = alt.Axis(
        labelExpr="peek(split(datum.value, ': '))",
        labelFontWeight=alt.expr("indexof(datum.value, ': ') < 0 ? 'bold' : 'normal'"),
        labelFontSize=14,
        labelLimit=170,
        labelOverlap=False,
        grid=False,
    )
    base = alt.Chart(ROWS).encode(
        x=alt.X("often:Q", axis=None, scale=alt.Scale(domain=[0, 1])),
        y=alt.Y("line:N", title=None, axis=names).scale(domain=[row["line"] for row in rows]),
    )
    colours = alt.Scale(domain=[*COLOURS], range=[*COLOURS.values()])
    layers = (
        base.mark_bar(size=12, aria=False).encode(alt.Color("rule:N", scale=colours, legend=None)),
        base.mark_text(align="left", dx=6, fontSize=14, color=INK, aria=False).encode(
            text="label:N"
        ),
    )
    return Chart(
        spec_of(alt.layer(*layers).properties(height=alt.Step(22))),
        pd.DataFrame(rows),
        "How often each minimum is reached",
        "; ".join(f"{row['line']} {row['label']}" for row in rows if "label" in row),
    )


def nearness(found: Experiment) -> Chart:
    rows = pd.DataFrame({"ratio": found.nash_ratios, "bound": float(found.nash_bound)})
    x = alt.X(
        "ratio:Q",
        bin=alt.Bin(extent=[0, 1], step=0.025),
        title="Greedy's Nash welfare, as a part of the best",
        axis=PERCENT,
    )
    bars = (
        alt.Chart(ROWS)
        .mark_bar(color=COLOURS["greedy"], aria=False)
        .encode(x=x, y=alt.Y("count():Q", title="Groups"))
    )
    bound = (
        alt.Chart(ROWS).mark_rule(color=INK, strokeDash=[5, 4], aria=False).encode(x="max(bound):Q")
    )
    told = f"From {percent(min(found.nash_ratios))} to {percent(max(found.nash_ratios))}."
    return Chart(
        spec_of(alt.layer(bars, bound).properties(height=300)), rows, "How near greedy comes", told
    )
