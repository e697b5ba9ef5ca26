"""The first stage in a crowd, and what is said when it is not proved."""

import itertools
import random
from dataclasses import replace

import numpy as np
import pytest

from pubgoods import Profile, read, solve
from pubgoods.engines import cover, run
from pubgoods.explain.method import proof
from pubgoods.model.result import result_from_dict
from pubgoods.rules.leximin import Leximin
from pubgoods.rules.mnw import NashWelfare
from pubgoods.views.sentences import sentence
from tests.core.test_engines import VARIANTS
from tests.exhaustive import COST_SETS, Case, exact, picks, with_history, with_limits

SERVING = [variant for name, variant in VARIANTS.items() if name != "total"]


def election(seed):
    """Short ballots and little room, so that most selections leave someone with nothing."""
    draw = random.Random(f"election {seed}")
    goods, points = range(draw.randint(6, 9)), draw.choice([[1], [1], [1, 2, 3], [0.0001, 10**9]])
    ballots = [draw.sample(goods, draw.randint(1, 3)) for _ in range(draw.randint(3, 14))]
    case = Case([[draw.choice(points) * (g in ballot) for g in goods] for ballot in ballots])
    if seed % 3 == 0:
        case.counts = [draw.randint(1, 5) for _ in ballots]
    if seed % 4:
        prices = draw.choice(COST_SETS)
        case.costs = [draw.choice(prices) for _ in goods]
        case.budget = float(sum(map(exact, draw.sample(case.costs, draw.randint(1, 4)))))
    else:
        case.k = draw.randint(1, 4)
    if seed % 7 == 0 and case.fits([0]):
        case.include = [0]
    case = with_limits(case, seed) if seed % 5 < 2 else case
    return with_history(case, 2 * seed) if seed % 6 == 5 else case


def unserved(case, selection):
    columns = zip(case.utilities[selection], case.earlier, case.weights, strict=True)
    return sum(weight for utility, earlier, weight in columns if not utility and not earlier)


@pytest.fixture
def cover_first(monkeypatch):
    """Every grid is a crowd, and nothing else works until `cover` is done. Lists its records."""
    records = []

    def noted(record):
        records.append(record)
        yield from cover.cover(record)

    monkeypatch.setattr(run, "cover", noted)
    monkeypatch.setattr(run, "swaps", lambda _: itertools.repeat(None))
    monkeypatch.setattr(run, "_CROWD_CELLS", 0)
    monkeypatch.setattr(run, "_COVER_SHARE", 10**9)
    monkeypatch.setattr(run, "_TIES_SHARE", 10**9)
    return records


@pytest.mark.parametrize(
    "settings",
    [{}, {"_MANY_TIES": -1, "_BATCH_CELLS": 1, "_BLOCK": 3}, {"_MANY_TIES": 0, "_MOST_TIES": 1}],
    ids=["one pass", "two passes", "ties left to the search"],
)
def test_it_agrees_with_exhaustive_search(settings, cover_first, monkeypatch):
    for name, value in settings.items():
        monkeypatch.setattr(cover, name, value)
    for seed in range(40 * len(settings), 40 * len(settings) + 25):
        if not (case := election(seed)).feasible:
            continue
        for variant in SERVING:
            optima = case.optima(**variant)
            result = solve(case.profile, **case.arguments, **variant, method="search", ties=3)
            assert (result.status, picks(result.selected)) == ("optimal", optima[0]), seed
            assert len(result.ties) == min(3, len(optima) - 1), seed
            assert {picks(tie) for tie in result.ties} <= set(optima[1:]), seed
            assert result.more_served is None
    assert sum(record.fewest_unserved > 0 for record in cover_first) > 40


def test_it_tells_one_person_in_billions(cover_first):
    for seed in range(30):
        case, draw = replace(election(4 * seed), quotas=[], history=[]), random.Random(seed)
        case.counts = [10**9 - draw.randint(0, 2) for _ in case.values]
        result = solve(case.profile, **case.arguments, method="search")
        fewest = min(unserved(case, selection) for selection in case.feasible)
        assert (result.status, unserved(case, picks(result.selected))) == ("optimal", fewest)


@pytest.mark.parametrize("rule", ["mnw", "leximin"])
def test_whenever_time_runs_out_no_more_can_be_served_than_is_said(rule, cover_first, monkeypatch):
    monkeypatch.setattr(cover, "_STEPS", 3)
    for goal in (NashWelfare, Leximin):
        monkeypatch.setattr(goal, "gap", lambda *_: 1.0)  # it would take most of the time
    said = []
    for seed, steps in itertools.product(range(2, 120, 5), (0, 4, 8, 16)):
        case, ticks = election(seed), itertools.count()
        monkeypatch.setattr(run.Clock, "running", lambda _, t=ticks, s=steps: next(t) < s)
        result = solve(case.profile, **case.arguments, rule=rule, scale="raw", method="search")
        ours = unserved(case, picks(result.selected))
        if result.status == "time_limit" and ours:
            fewest = min(unserved(case, selection) for selection in case.feasible)
            assert ours - fewest <= result.more_served <= ours, seed
            said.append((ours - fewest, result.more_served, ours))
        else:
            assert result.more_served is None
    assert any(0 < truly <= most < ours for truly, most, ours in said)
    assert any(most == 0 for _, most, _ in said)


def test_past_exhaustive_search_it_agrees_with_highs(cover_first):
    draw = np.random.default_rng(0)
    likes = draw.random((150, 24)) < draw.uniform(0.01, 0.12, 24)
    profile = Profile(likes, costs=draw.integers(1, 50, 24), budget=120)
    for rule in ("mnw", "leximin"):
        ours, its = (solve(profile, rule=rule, method=m, time_limit=120) for m in ("auto", "milp"))
        assert (ours.status, ours.selected) == (its.status, its.selected)
        assert ours.status == "optimal"


def test_a_city_is_proved(reference_data):
    profile = read(reference_data / "real/cities/poland_warszawa_2021_bielany.pb")
    result = solve(profile, time_limit=120)
    assert (result.status, sum(not agent.utility for agent in result.agents)) == ("optimal", 130)


@pytest.mark.parametrize(
    ("rule", "gap", "more", "ending"),
    [
        ("leximin", 1.0, 1, ": at most 1 more person could get something."),
        ("mnw", 0.02, 1200, ": at most 1,200 more people could get something."),
        ("mnw", 0.02, 0, "but within 2% by the rule's measure."),
        ("mnw", 0.02, None, "but within 2% by the rule's measure."),
        ("leximin", 1.0, None, "Not proved best in the time allowed."),
    ],
)
def test_the_status_line(rule, gap, more, ending):
    result = solve(Profile([[1, 0], [0, 1]]), 1, rule)
    result = replace(result, status="time_limit", gap=gap, more_served=more)
    assert sentence(proof(result)).endswith(ending)


def test_after_earlier_rounds_no_gap_is_claimed_while_more_could_be_served():
    profile = Profile(np.eye(4))
    result = solve(profile, 1, history=[solve(profile, 1)], time_limit=0)
    assert result.more_served == 2
    assert sentence(proof(result)) == "Not proved best in the time allowed."


def test_a_result_stored_without_the_field_opens():
    stored = solve(Profile([[1, 2]]), 1).to_dict()
    del stored["more_served"]
    assert result_from_dict(stored).more_served is None
