"""A result alone, as a notebook shows it."""

import json
import subprocess
import sys
from html import unescape

import numpy as np
import pytest

from pubgoods import Profile, check, solve
from pubgoods.model.result import result_from_dict
from tests.ui.pages import plain_text

FILMS = Profile([[5, 4, 0], [5, 4, 0], [0, 0, 3]], ["Ana", "Ben", "Cy"], ["Up", "Cars", "Jaws"])
CROWD = Profile(np.random.default_rng(0).integers(0, 2, (6000, 4)), counts=[2] * 6000)


def words(result):
    return plain_text(result._repr_html_().partition("</style>")[2])


def drawn(result):
    """The rows of the chart's first layer. Altair checks the spec on the way."""
    spec = json.loads(result.chart().to_json())
    return spec["datasets"][spec["layer"][0].get("data", spec.get("data"))["name"]]


def test_a_result_read_back_from_json_shows_its_picks_figures_and_chart():
    result = result_from_dict(solve(FILMS, 2).to_dict())
    assert words(result).startswith("2 picks, by Balanced (Nash) Up Jaws The lowest share is 55%.")
    assert "Own picks (RRS)" in words(result)
    frame = result.to_frame()
    assert frame.loc["Ana"].tolist() == [1, 5, 9, 5 / 9, 3, 0, 0, 0, True, True, True]
    bars, marks = result.chart().to_dict()["datasets"].values()
    assert [row["share"] for row in bars] == [5 / 9, 5 / 9, 1]
    assert [row["share"] for row in marks[:3]] == [1 / 3, 0, 0]


def test_a_tie_is_told_or_left_open():
    profile = Profile([[1, 1, 0]], goods=["Up", "Cars", "Jaws"])
    assert "It was a tie with “Cars”" in words(solve(profile, 1, ties=1))
    assert "may be exactly as good" in words(solve(profile, 1))
    assert "as good" not in words(solve(profile, 2, ties=1))


def test_names_stay_text_and_keep_their_own_bars():
    names = ["<img src=x>", "a.b[0]", "constructor", "Al", "Al ", "\ud800\x00"]
    result = solve(Profile(np.eye(6), names, names), 6)
    html = result._repr_html_()
    assert "<img" not in html and "<script" not in html and "http" not in html
    assert unescape(html.encode().decode()).count("<img src=x>") == 2
    assert result.to_frame().index.tolist() == names
    labels = {row["Person"] for row in drawn(result)}
    assert {"1. <img src=x>", "2. a.b[0]", "4. Al", "5. Al"} <= labels and len(labels) == 6


def test_a_crowd_stays_small():
    result = solve(CROWD, 1)
    counted = 2 * len(result.agents)
    unserved = 2 * sum(not agent.utility for agent in result.agents)
    bundle = result._repr_mimebundle_()
    assert sum(map(len, bundle.values())) < 30_000
    assert all(f"{unserved:,} of {counted:,} people" in each for each in bundle.values())
    at_zero = np.mean([row["share"] == 0 for row in drawn(result)])
    assert at_zero == pytest.approx(unserved / counted, abs=0.01)
    assert len(result.to_frame()) == len(result.agents)


@pytest.mark.parametrize(
    ("result", "said"),
    [
        (solve(Profile([[0, 0]]), 1), "Nobody is counted"),
        (solve(FILMS, 0), "No picks"),
        (check(FILMS, [], 2).result, "No picks 3 of 3 people"),
        (solve(Profile([[1, 2]], costs=[3, 4]), budget=5), "4 spent of 5"),
        (solve(FILMS, 3, "greedy"), "makes no claim to be best"),
    ],
)
def test_results_at_the_edges(result, said):
    assert said in words(result)
    assert result.to_frame().shape == (len(result.agents), 11)
    assert len(drawn(result)) == len(result.agents)


@pytest.mark.parametrize("rule", ["mnw", "leximin", "greedy", "total"])
def test_any_question_shows_without_its_ratings(rule):
    draw = np.random.default_rng(1)
    quota = {"name": "Two", "goods": ["a", "b"], "at_least": 2}
    for people in 1, 3, 40:
        values = draw.choice([0, 1, 2.5, np.nan], (people, 4)) + np.array([0, 0, 0, 1])
        profile = Profile(values, goods=list("abcd"), costs=[1, 2, 3, 0])
        for asked in (
            {"k": 2, "budget": 3, "blanks": "middle", "ties": 2},
            {"k": 1, "history": [solve(profile, 1)]},
            {"k": 2, "quotas": [quota]},
            {"budget": 4, "include": ["c"], "time_limit": 0},
        ):
            result = solve(profile, rule=rule, **asked)
            assert f" {' '.join(result.selected)} " in words(result)
            assert "Own picks" in words(result)


def test_each_view_imports_its_libraries_only_when_asked():
    code = """if True:
        import sys, pubgoods, pubgoods.theory
        def loaded(): print(*sorted({"altair", "jinja2", "pandas", "streamlit"} & set(sys.modules)))
        result = pubgoods.solve(pubgoods.Profile([[1]]), 1); loaded()
        result._repr_html_(); loaded()
        result.to_frame(); loaded()"""
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert printed.splitlines() == ["", "jinja2", "jinja2 pandas"]
