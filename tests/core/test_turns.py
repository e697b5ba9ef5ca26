import math
import random

import pytest

from pubgoods import InputError, Profile, check, solve
from pubgoods.engines.run import METHODS
from pubgoods.rules import RULES
from tests.exhaustive import Case, picks, random_case, with_limits, with_waits

TAKING_TURNS = [name for name, rule in RULES.items() if "turns" not in rule.refuses]
FAMILY = Profile([[5, 1]] * 4 + [[1, 5]], goods=["Up", "Tea"])


def season(weeks, **arguments):
    history = []
    for _ in range(weeks):
        history.append(solve(FAMILY, 1, history=history, **arguments))
    return history


def test_the_fifth_person_gets_ten_weeks_of_fifty_two_and_none_without_turns():
    for turns, weeks in ((True, 10), (False, 0)):
        assert [each.selected for each in season(52, turns=turns)].count(("Tea",)) == weeks


@pytest.mark.parametrize("rule", TAKING_TURNS)
def test_selections_and_waits_match_exhaustive_search(rule):
    given = lowered = dropped = 0
    for seed in range(260):
        case = random_case(seed, most_goods=6)
        case = with_waits(with_limits(case, seed) if seed % 2 else case, seed)
        if not case.feasible:
            with pytest.raises(InputError) as refusal:
                solve(case.profile, **case.arguments, rule=rule, turns=True)
            assert "turn" not in str(refusal.value)
            continue
        method = METHODS[seed % len(METHODS)] if case.turns and seed % 25 > 5 else "auto"
        method = method.replace("milp", "search")
        result = solve(case.profile, **case.arguments, rule=rule, turns=True, method=method)
        chosen, allowed = picks(result.selected), case.with_turns()
        assert chosen in (allowed.optima(rule)[:1] if RULES[rule].goal else allowed.feasible), case
        assert [agent.waited for agent in result.agents] == case.waited(chosen)
        is_dropped = len(case.turns) < len(case.due)
        assert any("stay due" in notice for notice in result.notices) == is_dropped
        given, dropped = given + len(case.turns), dropped + is_dropped
        lowered += any(goods != case.rated_highest(agent) for agent, goods in case.turns.items())
    assert given > 100 and dropped and lowered


def a_week(draw, people, limits):
    """A new list, on which a majority and a few others disagree."""
    goods = draw.randint(4, 7)
    camps = [draw.choices([0, 1, 1, 2, 4, 5], k=goods) for _ in range(4)]
    values = [[*camps[max(0, agent - people + 4)][:-1], 1] for agent in range(people)]
    case = Case(values, costs=draw.choices([1, 2, 3], k=goods), **limits)
    if limits.get("quotas") is not None:
        case.quotas = [{"name": "Tag", "goods": ["0", "1", "2"], "at_most": 1}]
    return case


@pytest.mark.parametrize("rule", TAKING_TURNS)
@pytest.mark.parametrize(
    "limits", [{"k": 1}, {"k": 2}, {"budget": 3}, {"k": 2, "budget": 4}, {"k": 2, "quotas": []}]
)
def test_the_promise_holds_over_a_season(rule, limits):
    k, checked = limits.get("k", 1), 0
    for seed in range(3):
        draw = random.Random(seed)
        n, history, owed = draw.randint(4, 7), [], {}
        patience = max(math.ceil(n / k) - 1, 1)
        for week in range(20):
            case = a_week(draw, n, limits)
            result = solve(case.profile, **case.arguments, rule=rule, history=history, turns=True)
            history.append(result)
            waits = [agent.waited for agent in result.agents]
            if any("stay due" in notice for notice in result.notices):
                owed = {}
            for agent, latest in list(owed.items()):
                assert week < latest or not waits[agent], (seed, week, agent)
                checked += not waits[agent]
            order = sorted(range(n), key=lambda agent: -waits[agent])
            owed = {
                agent: min(
                    week + max(patience - waits[agent], 0) + ahead // k + 1,
                    owed.get(agent, math.inf),
                )
                for ahead, agent in enumerate(order)
                if waits[agent]
            }
            if set(limits) in ({"k"}, {"budget"}):  # then no turn can be dropped
                assert max(waits) <= 2 * math.ceil(n / k) - 2
    assert checked


def test_being_away_neither_adds_to_a_wait_nor_ends_it_however_long_ago():
    without_her = solve(Profile([[5, 1]] * 4), 1)
    result = solve(FAMILY, 1, history=[*season(4), *[without_her] * 12], turns=True)
    assert result.selected == ("Tea",)
    result = solve(FAMILY, 1, history=[*season(2), *[without_her] * 12], turns=True)
    assert (result.selected, result.agents[4].waited) == (("Up",), 3)


def test_a_round_without_the_field_ends_every_wait():
    old = season(1)[0].to_dict()
    for agent in old["agents"]:
        del agent["waited"]
    assert solve(FAMILY, 1, history=[*season(4), old], turns=True).agents[4].waited == 1


def test_a_checked_list_has_waits_too():
    assert [a.waited for a in check(FAMILY, ["Tea"], 1).result.agents] == [1, 1, 1, 1, 0]


@pytest.mark.parametrize("waited", [-1, 1.5, "2"])
def test_a_bad_wait_is_named(waited):
    entry = {"name": "Gran", "count": 1, "utility": 0, "ideal": 1, "waited": waited}
    with pytest.raises(InputError, match="Round 1 of the history, “Gran”: “waited” must be"):
        solve(FAMILY, 1, history=[{"agents": [entry]}])


def test_without_turns_a_wait_changes_nothing():
    for seed in range(40):
        case = with_waits(random_case(seed), seed)
        assert picks(solve(case.profile, **case.arguments).selected) == case.optima("mnw")[0]
