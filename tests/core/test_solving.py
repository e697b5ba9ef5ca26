"""What `solve` promises beyond finding an optimum."""

import math
import random
import statistics
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pubgoods import InputError, Profile, solve
from pubgoods.rules import RULES
from tests.exhaustive import at_least, picks, random_case, with_history

FILMS = Profile(
    [[5, 4, 0, 0], [5, 4, 0, 0], [0, 0, 3, 0]],
    agents=["Ana", "Ben", "Cy"],
    goods=["Up", "Cars", "Jaws", "Dud"],
    costs=[0.1, 0.2, 0.2, 0],
)
HARD = Profile(np.random.default_rng(0).integers(0, 1000, (40, 200)))


@pytest.mark.parametrize("rule", RULES)
def test_the_order_of_the_agents_does_not_matter(rule):
    for seed in range(60):
        case = random_case(seed, marks=not RULES[rule].refuses)
        other = replace(case, values=case.values[::-1], counts=case.counts and case.counts[::-1])
        first, second = (solve(c.profile, **c.arguments, rule=rule) for c in (case, other))
        assert first.selected == second.selected


def test_greedy_gives_rrs_and_leaves_no_room():
    for seed in range(200):
        case = random_case(seed, marks=False)
        result = solve(case.profile, **case.arguments, rule="greedy")
        chosen = picks(result.selected)
        assert (result.status, result.gap) == ("heuristic", None)
        assert at_least(case.utilities[picks(result.rrs_picks)], case.rrs)
        assert chosen in case.feasible
        assert not any(chosen < other for other in case.feasible)


def test_each_next_pick_raises_nash_welfare_most():
    for seed in range(150):
        case = with_history(random_case(seed), seed) if seed % 2 else random_case(seed)
        order = [int(name) for name in solve(case.profile, **case.arguments).selected]
        for done in range(len(order)):
            scores = [case.score(frozenset([*order[:done], good]), "mnw") for good in order[done:]]
            assert scores[0] == max(scores)


def test_decimals_are_read_as_written():
    result = solve(FILMS, budget=0.3)
    assert (result.selected, result.cost) == (("Up", "Jaws"), 0.3)


def test_a_blank_can_count_as_half_of_her_top_rating_even_if_that_good_is_left_out():
    profile = Profile([[0.0001, None], [None, None]])
    result = solve(profile, k=1, exclude=["Option 1"], blanks="middle")
    assert [(agent.utility, agent.ideal) for agent in result.agents] == [(0.00005, 0.00005)]
    assert result.notices[0] == "3 blank ratings count as half of that person's highest rating."
    assert solve(profile, k=1).notices[0] == "3 blank ratings count as 0."


def test_a_good_that_nobody_values_is_picked_only_if_included():
    assert "Dud" not in solve(FILMS, k=9).selected
    assert "Dud" in solve(FILMS, k=2, include=["Dud"]).selected
    assert "You asked for 9" in solve(FILMS, k=9).notices[0]


def test_an_agent_who_values_nothing_on_offer_takes_no_part():
    result = solve(FILMS, k=1, exclude=["Jaws"])
    assert [(agent.name, agent.prop) for agent in result.agents] == [("Ana", 2.5), ("Ben", 2.5)]
    assert "Cy rated no available option" in result.notices[0]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("profile", "limit", "why"),
    [
        (FILMS, {"k": 0}, "number to pick is 0"),
        (FILMS, {"budget": 0.05, "exclude": ["Dud"]}, "costs more than the budget"),
        (Profile([[None, None]]), {"k": 1}, "Nobody has rated"),
    ],
)
def test_nothing_to_pick(rule, profile, limit, why):
    result = solve(profile, rule=rule, **limit)
    assert result.selected == result.agents == ()
    assert why in result.notices[-1]


def test_the_rrs_floor_is_dropped_when_included_goods_take_the_room():
    result = solve(FILMS, k=3, include=["Dud", "Cars", "Up"], ensure_rrs=True)
    assert "floor was dropped" in result.notices[0]
    assert not result.agents[2].meets["rrs"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "how many to pick"),
        ({"k": -1}, "whole number"),
        ({"k": 1.5}, "whole number"),
        ({"budget": math.nan}, "blank"),
        ({"k": 1, "rule": "best"}, "no rule “best”"),
        ({"k": 1, "include": ["Jaw"]}, "Did you mean “Jaws”"),
        ({"k": 1, "include": ["Up"], "exclude": ["Up"]}, "both included and left out"),
        ({"k": 1, "include": ["Up", "Cars"]}, "number 2, but only 1"),
        ({"budget": 0.2, "include": ["Up", "Cars"]}, "cost 0.3, but the budget is 0.2"),
        ({"k": 1, "blanks": "mean"}, "no setting for blanks “mean”"),
        ({"k": 1, "time_limit": -1}, "time limit"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        solve(FILMS, **arguments)


MEASURES = {
    "mnw": lambda result: statistics.geometric_mean(agent.utility for agent in result.agents),
    "leximin": lambda result: min(agent.share for agent in result.agents),
    "total": lambda result: sum(agent.utility for agent in result.agents),
}


@pytest.mark.parametrize("method", ["auto", "search", "milp"])
@pytest.mark.parametrize("rule", ["mnw", "leximin"])
def test_an_answer_cut_short_is_labelled_and_no_worse_than_greedy(rule, method):
    greedy = solve(HARD, k=80, rule="greedy")
    result = solve(HARD, k=80, rule=rule, method=method, ensure_rrs=True, time_limit=0)
    assert (result.status, len(result.selected)) == ("time_limit", 80)
    assert all(agent.meets["rrs"] for agent in result.agents)
    assert 0 < result.gap < 1
    assert MEASURES[rule](result) >= MEASURES[rule](greedy)


def test_the_gap_bounds_the_distance_to_the_optimum():
    for seed in range(5):
        draw = random.Random(seed)
        values = [[draw.randint(1, 9) for _ in range(14)] for _ in range(6)]
        profile = Profile(values, costs=[draw.randint(1, 9) for _ in range(14)])
        for rule, measure in MEASURES.items():
            early, best = (solve(profile, None, rule, budget=20, time_limit=s) for s in (0, 60))
            ratio = Fraction(measure(early)) / Fraction(measure(best))
            assert best.status == "optimal"
            assert 1 - ratio <= early.gap + 1e-12


def test_an_exception_in_the_progress_callback_cancels():
    def cancel(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(HARD, k=80, rule="leximin", time_limit=600, progress=cancel)
