"""The charts are written as plain data, so nothing else holds them to Vega-Lite's schema."""

import altair as alt
import pytest

from pubgoods import Profile
from pubgoods.explain.alternatives import by_every_rule
from pubgoods.explain.frontier import frontier
from pubgoods.explain.question import Question
from pubgoods.explain.sweep import sweep
from pubgoods.settings import Settings
from pubgoods.theory.experiment import run_experiment
from pubgoods.views.charts import growth, lists, trials
from pubgoods.views.compare.comparison import Comparison, shares_shown
from pubgoods.views.compare.price import candidates


def check(chart):
    alt.LayerChart.from_dict({"layer": chart.layers, "data": {"values": chart.rows}})


@pytest.mark.parametrize(
    ("values", "across"),
    [
        ([[9, 2], [9, 2], [1, 2]], "The lowest share"),
        ([[9, 1], [9, 1], [0, 1]], "With nothing, then lowest share"),
        ([[9, 1, 0], [0, 1, 0], [0, 0, 1]], "People who get nothing"),
    ],
)
def test_each_rule_s_sign_is_around_the_dot_of_its_list(values, across):
    question = Question(Profile(values), Settings(k=1))
    comparison = Comparison(question, by_every_rule(question))
    *_, found = frontier(question, list(comparison.results.values()))
    chart = lists.trade_off(candidates(comparison, found), 0)
    check(chart)
    assert chart.layers[0]["encoding"]["x"]["title"].startswith(across)
    dots = {(row["x"], row["y"]): row["what"] for row in chart.rows if "what" in row}
    signs = [row for row in chart.rows if "rule" in row]
    assert len(signs) == len(comparison.results)
    assert all(sign["rule"].split(" (")[0] in dots[sign["x"], sign["y"]] for sign in signs)


def test_the_other_charts():
    steps = list(sweep(Question(Profile([[3, 1, 0], [0, 0, 2]]), Settings(k=1))))
    shares, left_out = growth.shares(steps, steps[0]), growth.left_out(steps, steps[0])
    assert (shares.details, left_out.details) == ("2: 75%; 3: 100%", "1: 1; 2: 0; 3: 0")
    found = run_experiment(3, 5, 3, trials=2)
    assert "Own picks (RRS): Balanced (Nash) 100%, α ≥ 1/3" in trials.how_often(found).details
    for chart in shares, left_out, trials.how_often(found), trials.nearness(found):
        check(chart)


def test_a_crowd_is_shown_by_its_quartiles():
    question = Question(Profile([[n, 40] for n in range(1, 41)]), Settings(k=1))
    shown = shares_shown(question.describe(["Option 1"]))
    assert shown == [("Lower quartile", 0.25), ("Middle person", 0.5), ("Upper quartile", 0.75)]
