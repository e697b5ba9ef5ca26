"""The charts of the experiment on random instances."""

import altair as alt
import pandas as pd

from pubgoods.theory.experiment import Experiment
from pubgoods.views.charts import (
    COLOURS,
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
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, percent


def how_often(found: Experiment) -> Chart:
    rows = []
    for notion, words in NOTION_WORDS.items():
        for record in found.rules:
            share = record.meets[notion] / found.trials
            label = percent(share) + ", proved" * (getattr(record.bounds, notion) == 1)
            rule = RULE_WORDS[record.rule].name
            rows.append({"Share": words.name, "rule": rule, "often": share, "Groups": label})
    base = alt.Chart(ROWS).encode(
        x=alt.X("often:Q", title="Groups", axis=PERCENT, scale=alt.Scale(domain=[0, 1])),
        y=names_axis("Share", 160).scale(paddingInner=0.25),
        yOffset=alt.YOffset("rule:N", sort=IN_ORDER),
        tooltip=tips("rule", "Share", "Groups"),
    )
    layers = (
        base.mark_bar(size=5, opacity=0.6, aria=False).encode(**by_rule(shapes=False)),
        base.mark_point(filled=True, size=90, opacity=1, aria=False).encode(**by_rule()),
        base.mark_text(align="left", dx=10, fontSize=13, color=INK, aria=False).encode(
            text="Groups:N"
        ),
    )
    told = "; ".join(f"{row['rule']} {row['Share']} {row['Groups']}" for row in rows)
    return Chart(
        spec_of(alt.layer(*layers).properties(height=alt.Step(15))),
        pd.DataFrame(rows),
        "How often each minimum is reached",
        told,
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
