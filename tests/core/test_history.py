"""Earlier rounds. `test_engines.py` has the optima."""

import json
import math
import random

import pytest

from pubgoods import InputError, Profile, solve
from pubgoods.model.result import result_from_dict
from tests.exhaustive import Case, picks, random_case, with_history

THREE_AND_TWO = Profile([[5, 1], [1, 5]], ["Kids", "Parents"], ["Cartoon", "Drama"], counts=[3, 2])
ANA = {"name": "Ana", "count": 1, "utility": 1, "ideal": 2}


@pytest.mark.parametrize(("rule", "cartoons"), [("mnw", 3), ("leximin", 3), ("total", 5)])
def test_three_people_no_longer_beat_two_every_week(rule, cartoons):
    family = Profile([[1, 0], [0, 1]], THREE_AND_TWO.agents, THREE_AND_TWO.goods, counts=[3, 2])
    history = []
    for _ in range(5):
        history.append(solve(family, 1, rule, history=history))
    assert sum(result.selected == ("Cartoon",) for result in history) == cartoons


def test_a_result_and_its_json_are_the_same_past():
    first = solve(THREE_AND_TWO, 1)
    for entry in (first, json.loads(json.dumps(first.to_dict()))):
        second = solve(THREE_AND_TWO, 1, history=iter([entry]))
        assert second.selected == ("Drama",)
        assert [(agent.earlier, agent.utility) for agent in second.agents] == [(100, 1), (20, 5)]


def test_a_result_stored_without_a_past_still_loads():
    result = solve(THREE_AND_TWO, 1)
    stored = result.to_dict()
    for agent in stored["agents"]:
        del agent["earlier"]
    assert result_from_dict(stored) == result


def test_equal_ratings_with_different_pasts_are_different_people():
    history = {"agents": [ANA, ANA | {"name": "Ben", "utility": 0.58}]}
    result = solve(Profile([[1], [1], [1]], ["Ana", "Ben", "Cy"]), 1, history=[history])
    assert [agent.earlier for agent in result.agents] == [50, 29, 39]


def test_greedy_fills_by_gain_on_top_of_the_head_start():
    for seed in range(100):
        case = with_history(random_case(seed, marks=False, budgets=False), seed)
        result = solve(case.profile, **case.arguments, rule="greedy")
        chosen = picks(result.rrs_picks)
        while larger := [s for s in case.feasible if chosen < s and len(s - chosen) == 1]:
            chosen = max(larger, key=lambda s, case=case: case.score(s, "mnw"))
        assert picks(result.selected) == chosen


@pytest.mark.parametrize("rule", ["mnw", "leximin"])
def test_a_head_start_can_cost_her_prop1_and_rrs(rule):
    profile = Profile([[1] * 4 + [0] * 4, [0] * 4 + [1] * 4], ["Ana", "Ben"])
    history = [{"agents": [ANA | {"utility": 2}, ANA | {"name": "Ben", "utility": 0}]}] * 2
    ana, _ = solve(profile, 4, rule, scale="rrs", history=history).agents
    assert (ana.utility, ana.meets["prop1"], ana.meets["rrs"]) == (0, False, False)
    ana, _ = solve(profile, 4, rule, scale="rrs", history=history, ensure_rrs=True).agents
    assert ana.meets["prop1"] and ana.meets["rrs"]


def test_levels_too_large_for_64_bits():
    values = [[10**9] * 1500 + [0.0001, 0], [0.0001] * 1500 + [0, 10**9]]
    history = {"agents": [ANA | {"name": "Person 1", "utility": 2}]}
    for rule in ("mnw", "leximin", "greedy"):
        result = solve(Profile(values), 1501, rule, history=[history] * 8, time_limit=60)
        assert "Option 1501" not in result.selected
        assert len(result.selected) == 1501


def test_the_gap_allows_for_head_starts():
    for seed in range(6):
        draw = random.Random(seed)
        values = [[draw.randint(1, 9) for _ in range(9)] for _ in range(4)]
        case = Case(values, costs=[draw.randint(1, 9) for _ in range(9)], budget=15)
        case = with_history(case, seed)
        for rule in ("mnw", "leximin"):
            early = solve(case.profile, **case.arguments, rule=rule, time_limit=0)
            ours, best = (
                case.score(s, rule) for s in (picks(early.selected), case.optima(rule)[0])
            )
            ratio = math.pow(ours[1] / best[1], 1 / 4) if rule == "mnw" else ours[0] / best[0]
            assert 1 - ratio <= early.gap + 1e-12 < 0.5


@pytest.mark.parametrize(
    ("history", "message"),
    [
        ({"agents": [ANA]}, "must be a list of earlier results"),
        ("week1.json", "must be a list of earlier results"),
        ([{"agents": [ANA]}, 7], "Round 2 of the history has no “agents”"),
        ([{"agents": "Ana"}], "Round 1 of the history: “agents” must be a list"),
        ([{"agents": [ANA, "Ben"]}], "Round 1 of the history, agent 2 has no “name”"),
        ([{"agents": [ANA, ANA]}], "two agents called “Ana”"),
        ([{"agents": [ANA | {"ideal": None}]}], "“Ana” has no “ideal”"),
        ([{"agents": [ANA | {"count": 0}]}], "“Ana”: the count must be a whole number, 1 or more"),
        ([{"agents": [ANA | {"utility": "1"}]}], "“Ana”: the utility must be a number"),
        ([{"agents": [ANA | {"utility": -1}]}], "“Ana”: the utility must be a number"),
        ([{"agents": [ANA | {"ideal": math.nan}]}], "“Ana”: the ideal must be a number"),
        ([{"agents": [ANA | {"utility": 0, "ideal": 0}]}], "“Ana”: the ideal must be above 0"),
        ([{"agents": [ANA | {"utility": 3}]}], "the utility, 3, is above the ideal, 2"),
    ],
)
def test_a_bad_history_is_named(history, message):
    with pytest.raises(InputError, match=message):
        solve(THREE_AND_TWO, 1, history=history)
