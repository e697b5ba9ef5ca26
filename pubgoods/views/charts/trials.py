"""The charts of the experiment on random instances."""

from pubgoods.theory.experiment import Experiment
from pubgoods.views.charts import INK, PERCENT, Chart, Spec, layer, ruler
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, percent

_NAMES = {
    "labelExpr": "peek(split(datum.value, ': '))",
    "labelFontWeight": {"expr": "indexof(datum.value, ': ') < 0 ? 'bold' : 'normal'"},
    "labelFontSize": 14,
    "labelLimit": 170,
    "labelOverlap": False,
    "grid": False,
}


def how_often(found: Experiment) -> Chart:
    """A heading for each minimum, and a named bar for each rule: a phone has no room for a key."""
    rows: list[Spec] = []
    for notion, words in NOTION_WORDS.items():
        rows.append({"line": words.name})
        for rule, meets in found.meets.items():
            often, bound = meets[notion] / found.trials, getattr(found.bounds[rule], notion)
            label = percent(often) + {0: "", 1: ", proved"}.get(bound, f", α ≥ {bound}")
            line, colour = f"{words.name}: {RULE_WORDS[rule].name}", RULE_WORDS[rule].colour
            rows.append({"line": line, "colour": colour, "often": often, "label": label})
    lines = {"domain": [row["line"] for row in rows]}
    axes: Spec = {
        "x": ruler("often", "", {}, domain=[0, 1]) | {"axis": None},
        "y": {"field": "line", "title": None, "axis": _NAMES, "scale": lines},
    }
    layers = [
        layer("bar", axes | {"color": {"field": "colour", "scale": None}}, size=12),
        layer("text", axes | {"text": {"field": "label"}}, align="left", dx=6, size=14, color=INK),
    ]
    told = "; ".join(f"{row['line']} {row['label']}" for row in rows if "label" in row)
    return Chart(layers, rows, 23 * len(rows), "How often each minimum is reached", told)


def nearness(found: Experiment) -> Chart:
    across = ruler("ratio", "Geometric mean of the points, against Nash's", PERCENT)
    bars = {
        "x": across | {"bin": {"extent": [0, 1], "step": 0.05}},
        "y": {"aggregate": "count", "title": "Groups"},
    }
    bound = {"x": {"datum": float(found.nash_bound), "type": "quantitative"}}
    layers = [
        layer("bar", bars, color=RULE_WORDS["greedy"].colour),
        layer("rule", bound, color=INK, strokeDash=[5, 4]),
    ]
    return Chart(layers, [{"ratio": r} for r in found.nash_ratios], 345, "How near greedy comes")
