"""Quotas, and a number beside a budget. `test_engines.py` has the optima."""

import json
import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from pubgoods import InputError, Profile, check, solve
from pubgoods.engines import clash
from pubgoods.explain.frontier import frontier
from pubgoods.explain.question import Question
from pubgoods.explain.sweep import sweep
from pubgoods.model.errors import LimitsClash
from pubgoods.rules import RULES
from pubgoods.settings import Settings
from tests.exhaustive import Case, picks, random_case, with_limits

HORROR = {"name": "Horror", "goods": ["Jaws", "Alien"], "at_most": 1}
FILMS = Profile(
    [[5, 0, 1, 0], [0, 5, 1, 0]],
    goods=["Jaws", "Alien", "Up", "Dud"],
    costs=[3, 3, 1, 1],
    tags=[["Horror"], ["Horror", "Space"], [], ["Kids"]],
    quotas=[HORROR],
)


def limited_cases(seeds):
    cases = (with_limits(random_case(seed), seed) for seed in range(seeds))
    return [case for case in cases if case.feasible]


def asked(case):
    return Question(case.profile, Settings(time_limit=60)).given(**case.arguments)


def test_a_profile_keeps_its_tags_and_quotas():
    data = json.loads(json.dumps(FILMS.to_dict()))
    assert (data["tags"][1], data["quotas"]) == (["Horror", "Space"], [HORROR])
    assert Profile(**data).to_dict() == Profile(**vars(FILMS)).to_dict() == data
    del data["tags"], data["quotas"]
    assert (Profile(**data).tags, Profile(**data).quotas) == (None, ())


def test_the_profiles_quotas_apply_unless_others_are_given():
    assert set(solve(FILMS, 2).selected) == {"Jaws", "Up"}
    assert set(solve(FILMS, 2, quotas=[]).selected) == {"Jaws", "Alien"}


def test_k_alone_sets_aside_the_profiles_budget():
    profile = Profile([[3, 2, 1]], costs=[5, 1, 1], budget=2)
    alone, both = solve(profile, 1), solve(profile, 1, budget=2)
    assert (alone.selected, alone.k, alone.budget) == (("Option 1",), 1, None)
    assert (both.selected, both.k, both.budget) == (("Option 2",), 1, 2)


def test_the_rrs_floor_is_dropped_when_quotas_leave_no_room():
    assert solve(FILMS, 2, "leximin").notices[0].startswith("The limits leave no room for")


def test_room_that_a_quota_forbids_is_not_blamed_on_the_ratings():
    no_duds = {"name": "Kids", "goods": ["Dud"], "at_most": 0}
    assert "nobody rated Dud" in solve(FILMS, 4).notices[-1]
    assert solve(FILMS, 4, quotas=[HORROR, no_duds]).notices == ()


@pytest.mark.parametrize("rule", [r for r in RULES if "quotas" not in RULES[r].refuses])
def test_quotas_are_met_even_if_nobody_has_rated_anything(rule):
    quota = {"name": "Late", "goods": ["1", "2", "3"], "at_least": 2}
    assert picks(solve(Case([[0] * 4]).profile, 3, rule, quotas=[quota]).selected) == {1, 2}


@pytest.mark.parametrize(("rule", "seconds", "seeds"), [("greedy", 60, 300), ("mnw", 0, 20)])
def test_greedy_and_answers_cut_short_meet_the_limits_and_leave_no_room(rule, seconds, seeds):
    for case in limited_cases(seeds):
        result = solve(case.profile, **case.arguments, rule=rule, time_limit=seconds)
        chosen = picks(result.selected)
        assert chosen in case.feasible, case
        assert not any(chosen < other and len(other - chosen) == 1 for other in case.feasible)


def test_the_gap_allows_for_the_limits():
    gaps = []
    for seed in range(12):
        draw = random.Random(seed)
        values = [[draw.randint(1, 9) for _ in range(9)] for _ in range(4)]
        case = with_limits(
            Case(values, costs=[draw.randint(1, 9) for _ in range(9)], budget=20), seed
        )
        if case.feasible:
            early = solve(case.profile, **case.arguments, rule="total", time_limit=0)
            ours, best = (
                case.score(s, "total") for s in (picks(early.selected), case.optima("total")[0])
            )
            assert 1 - ours / best <= early.gap + 1e-12
            gaps.append(early.gap)
    assert 0 < max(gaps) < 1


def test_greedy_meets_quotas_that_taking_by_gain_would_miss():
    quotas = [
        {"name": "One", "goods": ["0", "1", "2"], "at_least": 1},
        {"name": "Other", "goods": ["1", "2", "3"], "at_least": 1},
    ]
    result = solve(Case([[9, 1, 1, 9]]).profile, 1, "greedy", quotas=quotas)
    assert (result.selected, result.rrs_picks) == (("1",), ())


def test_greedy_keeps_a_list_that_meets_the_limits():
    quota = {"name": "Early", "goods": ["0", "1"], "at_least": 1}
    example = Case([[0, 0, 1], [1, 0, 0], [0, 1, 5]], k=2, counts=[3, 1, 2], quotas=[quota])
    assert picks(solve(example.profile, **example.arguments, rule="greedy").selected) == {0, 2}
    kept = 0
    for case in limited_cases(400):
        free = solve(case.profile, **case.arguments | {"quotas": []}, rule="greedy")
        if case.quotas and case.meets_quotas(picks(free.selected)):
            kept += 1
            assert solve(case.profile, **case.arguments, rule="greedy").selected == free.selected
    assert kept > 50


def test_a_smallest_clash_is_named(monkeypatch):
    monkeypatch.setattr(clash, "_NAMING_SECONDS", 60)
    subsets = [frozenset(c) for size in range(8) for c in combinations(range(7), size)]
    sizes = set()
    for seed in range(60):
        draw = random.Random(seed)
        quotas = [
            {"name": f"Tag {n}", "goods": list(map(str, draw.sample(range(7), draw.randint(2, 4))))}
            | {draw.choice(["at_least", "at_most"]): draw.randint(1, 2)}
            for n in range(9)
        ]
        case = Case([[1] * 7], k=draw.randint(2, 5), include=[0][: seed % 2], quotas=quotas)
        if case.feasible:
            continue
        meeting = {f"“{q['name']}”": {s for s in subsets if case.meets(s, q)} for q in quotas}
        meeting["in all"] = {s for s in subsets if len(s) <= case.k}
        meeting["including"] = {s for s in subsets if s >= set(case.include)}
        with pytest.raises(LimitsClash) as raised:
            solve(case.profile, **case.arguments)
        named = [meets for words, meets in meeting.items() if words in str(raised.value)]
        assert not set.intersection(*named)
        assert all(set.intersection(*c) for c in combinations(meeting.values(), len(named) - 1))
        sizes.add(len(named))
    assert len(sizes) > 2


def test_a_clash_that_only_counting_shows():
    profile = Profile(np.random.default_rng(0).integers(0, 6, (5, 90)))
    quotas = [
        {"name": f"Speaker {n}", "goods": profile.goods[3 * n : 3 * n + 3], "at_least": 1}
        for n in range(30)
    ]
    with pytest.raises(LimitsClash, match="and 23 more") as raised:
        solve(profile, 29, quotas=quotas, time_limit=60)
    assert len(raised.value.quotas) == 30


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"k": 1}, "at least 2 from “Scary” and at most 1 pick in all."),
        ({"budget": 2}, "at least 2 from “Scary” and the budget of 2."),
        ({"k": 3, "exclude": ["Jaws"]}, r"This limit .* “Scary” \(which has 1 option on offer\)."),
    ],
)
def test_a_clash_in_words(arguments, message):
    with pytest.raises(InputError, match=message):
        solve(
            FILMS, **arguments, quotas=[{"name": "Scary", "goods": HORROR["goods"], "at_least": 2}]
        )


@pytest.mark.parametrize("method", ["agent-types", "good-types"])
@pytest.mark.parametrize("limits", [{"k": 2}, {"k": 2, "budget": 6, "quotas": []}])
def test_the_tables_say_that_they_cannot_take_more_limits(method, limits):
    with pytest.raises(InputError, match=f"{method} method cannot take quotas"):
        solve(FILMS, **limits, method=method)


def test_a_list_that_breaks_a_limit_is_refused_by_its_name():
    with pytest.raises(InputError, match="must have at most 1 from “Horror”"):
        check(FILMS, ["Jaws", "Alien"], 2)
    with pytest.raises(InputError, match="number 2, but only 1"):
        check(FILMS, ["Jaws", "Up"], 1, budget=9)
    with pytest.raises(InputError, match="cost 4, but the budget is 3"):
        check(FILMS, ["Jaws", "Up"], 2, budget=3)


def test_check_looks_for_a_better_list_only_within_the_limits():
    for seed, case in enumerate(limited_cases(100)):
        given = random.Random(seed).choice(case.feasible)
        verdict = check(case.profile, map(str, given), **case.arguments)
        assert verdict.pareto_optimal == (not case.dominating(given))
        assert verdict.pareto_optimal or picks(verdict.better.selected) in case.dominating(given)


def test_the_frontier_keeps_to_the_limits():
    for case in (case for case in limited_cases(60) if case.agents):
        *_, last = frontier(asked(case), [asked(case).solve()])
        points = {(case.score(s, "leximin")[0], case.score(s, "total")) for s in case.feasible}
        best = [
            p for p in points if not any(q != p and q[0] >= p[0] and q[1] >= p[1] for q in points)
        ]
        assert last.complete
        assert {point.worst_share for point in last.points} == {share for share, _ in best}
        assert all(picks(point.selected) in case.feasible for point in last.points)


def test_the_sweep_keeps_the_budget_and_skips_what_the_quotas_rule_out():
    for case in (case for case in limited_cases(40) if case.k):
        steps = {s.limit: picks(s.result.selected) for s in sweep(asked(case)) if s.result}
        offered = len(case.values[0]) - len(case.exclude)
        at_each = {k: replace(case, k=k) for k in range(max(len(case.include), 1), offered + 1)}
        assert steps == {k: at.optima("mnw")[0] for k, at in at_each.items() if at.feasible}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"quotas": HORROR}, "quotas must be a list"),
        ({"quotas": [HORROR, "Kids"]}, "Quota 2 must be a mapping"),
        ({"quotas": [HORROR | {"name": " "}]}, "Quota 1 has no name"),
        ({"quotas": [HORROR | {"most": 1}]}, "“Horror” has “most”"),
        ({"quotas": [HORROR | {"goods": "Jaws"}]}, "“Horror” needs a list of goods"),
        ({"quotas": [HORROR | {"goods": ["Jaw"]}]}, "“Horror”: There is no option called “Jaw”"),
        ({"quotas": [HORROR | {"at_most": None}]}, "“Horror” needs at_least, at_most or budget"),
        ({"quotas": [HORROR | {"at_least": 0.5}]}, "“Horror”: “at_least” must be a whole number"),
        ({"quotas": [HORROR | {"budget": -1}]}, "“Horror”: The budget is -1"),
        (
            {"quotas": [HORROR | {"budget": 1}], "costs": None},
            "no cost is given for Jaws and Alien",
        ),
        ({"quotas": [HORROR] * 1001}, "the limit is 1,000"),
        ({"tags": [["Horror"]]}, "a list of words for each of the 4 options"),
        ({"tags": [[], "Horror", [], []]}, "tags of “Alien” must be a list of words"),
        ({"tags": [[], [], [""], []]}, "tags of “Up” must be a list of words"),
    ],
)
def test_bad_quotas_and_tags_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        solve(Profile(**FILMS.to_dict() | arguments), 2)
