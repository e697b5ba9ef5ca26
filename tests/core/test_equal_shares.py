import random
from fractions import Fraction

import pytest
from pabutools.election import (
    Additive_Cardinal_Sat,
    CardinalBallot,
    CardinalProfile,
    Instance,
    Project,
)
from pabutools.rules import method_of_equal_shares

from pubgoods import InputError, Profile, solve
from tests.exhaustive import Case, exact, picks, random_case, wide_case, with_blanks


def costs_and_budget(case):
    offered = [g for g in range(len(case.values[0])) if frozenset([g]) in case.affordable]
    valued = [g for g in offered if any(case.utilities[frozenset([g])])]
    return {good: Fraction(case.cost([good])) for good in valued}, case.limit


def completed(case, bought):
    costs, budget = costs_and_budget(case)
    for good in sorted(costs, key=lambda g: costs[g] / case.score(frozenset([g]), "total")):
        if sum(costs[each] for each in bought | {good}) <= budget:
            bought = bought | {good}
    return bought


def by_the_definition(case):
    costs, budget = costs_and_budget(case)
    rows = zip(case.agents, case.weights, strict=True)
    people = [case.ratings[agent] for agent, count in rows for _ in range(count)]
    wallets, bought = [budget / len(people)] * len(people), frozenset()

    def price(good):
        payers = [(w, row[good]) for w, row in zip(wallets, people, strict=True) if row[good]]
        payers.sort(key=lambda payer: payer[0] / payer[1])
        for poor in range(len(payers)):
            rho = (costs[good] - sum(w for w, _ in payers[:poor])) / sum(
                v for _, v in payers[poor:]
            )
            if sum(min(wallet, rho * value) for wallet, value in payers) == costs[good]:
                return rho
        return None

    while offers := [(rho, g) for g in costs if g not in bought and (rho := price(g)) is not None]:
        rho, good = min(offers)
        wallets = [max(w - rho * row[good], 0) for w, row in zip(wallets, people, strict=True)]
        bought |= {good}
    return completed(case, bought)


def ours(case):
    result = solve(case.profile, **case.arguments, rule="equal-shares")
    assert (result.status, result.gap) == ("heuristic", None)
    return picks(result.selected)


def test_it_follows_the_definition():
    cases = [random_case(seed) for seed in range(400)] + [wide_case(seed) for seed in range(60)]
    for case in cases + [with_blanks(case, 0) for case in cases[:40]]:
        if case.agents and not case.include:
            assert ours(case) == by_the_definition(case), case


def test_huge_counts_and_ratings_do_not_overflow():
    profile = Profile([[10**9, 0.0001, 0], [0, 0, 1]], counts=[10**9, 10**9])
    assert set(solve(profile, 2, "equal-shares").selected) == {"Option 1", "Option 3"}


def test_it_agrees_with_pabutools_on_ratings_with_costs():
    for seed in range(80):
        draw = random.Random(seed)
        values = [draw.choices([0, 0, 0, 1, 2, 3, 5], k=9) for _ in range(draw.randint(2, 25))]
        case = Case(
            values, costs=[draw.randint(1, 12) for _ in range(9)], budget=draw.randint(8, 35)
        )
        costs, budget = costs_and_budget(case)
        projects = {good: Project(str(good), int(cost)) for good, cost in costs.items()}
        ballots = CardinalProfile(
            CardinalBallot({p: values[agent][g] for g, p in projects.items() if values[agent][g]})
            for agent in case.agents
        )
        election = Instance(projects.values(), budget_limit=int(exact(budget)))
        bought = method_of_equal_shares(election, ballots, sat_class=Additive_Cardinal_Sat)
        assert ours(case) == completed(case, picks(project.name for project in bought)), case


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"include": ["Up"]}, "included options"),
        ({"quotas": [{"name": "Old", "goods": ["Up"], "at_most": 1}]}, "quotas"),
        ({"history": [{"agents": []}]}, "a history"),
        ({"turns": True}, "turns"),
        ({"ensure_rrs": True}, "the RRS floor"),
        ({"budget": 1}, "k together with a budget"),
    ],
)
def test_it_refuses_by_name(arguments, named):
    profile = Profile([[1, 2]], goods=["Up", "Jaws"], costs=[1, 1])
    with pytest.raises(InputError, match=f"equal-shares cannot be used with {named}\\."):
        solve(profile, 1, "equal-shares", **arguments)
