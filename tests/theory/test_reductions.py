"""Each reduction, solved and mapped back, against a direct exhaustive solution."""

import random
from itertools import product

import pytest

from pubgoods import InputError, Profile, solve
from pubgoods.theory.classroom import RULES
from pubgoods.theory.decisions import solve_decisions
from pubgoods.theory.private_to_public import as_public, owners, private_via_public
from pubgoods.theory.public_to_decisions import as_decisions, public_via_decisions
from tests.exhaustive import Case, picks
from tests.theory.brute import best_private, private_utilities, random_values, score


@pytest.mark.parametrize("rule", RULES)
def test_private_via_public(rule):
    for seed in range(100):
        draw = random.Random(seed)
        values = random_values(draw, draw.randint(1, 4), draw.randint(1, 5))
        steps = private_via_public(Profile(values), rule)
        copies = [f"Option {j} to {owner}" for j, owner in enumerate(steps.answer.owners, start=1)]
        assert steps.answer.proved and sorted(steps.solution.selected) == copies
        assert score(steps.answer.utilities, rule) == best_private(values, rule), values


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(("people", "items"), [(2, 2), (3, 2), (2, 3)])
def test_every_optimum_of_the_public_goods_maps_back(rule, people, items):
    """Ties included, and with values on both sides of the dummies' 1."""
    grids = list(product(product([0, 1, 7], repeat=items), repeat=people))
    for values in random.Random(0).sample(grids, 60):
        built = as_public(Profile(values))
        case = Case(built.values.astype(int).tolist(), items, counts=built.counts.tolist())
        for optimum in case.optima(rule, "raw"):
            assert [good // people for good in sorted(optimum)] == list(range(items)), values
            utilities = private_utilities(values, [good % people for good in sorted(optimum)])
            assert score(utilities, rule) == best_private(values, rule), values


@pytest.mark.parametrize("rule", RULES)
def test_one_dummy_for_each_item_would_be_too_few(rule):
    built = as_public(Profile([[5, 0], [5, 0]]))
    halved = solve(Profile(built.values, goods=built.goods), 2, rule, scale="raw")
    assert halved.selected == ("Option 1 to Person 1", "Option 1 to Person 2")


def test_an_unfinished_selection_still_gives_each_item_one_owner():
    profile = Profile([[1, 2, 0], [3, 1, 9]], ["A", "B"], ["x", "y", "z"])
    assert owners(profile, ["x to A", "x to B", "z to A"]) == [1, 0, 0]


@pytest.mark.parametrize("rule", RULES)
def test_public_via_decisions(rule):
    for seed in range(120):
        draw = random.Random(seed)
        counts = [draw.choice([1, 1, 2]) for _ in range(draw.randint(1, 3))]
        goods = draw.randint(sum(counts) + 1, 7)
        values = random_values(draw, len(counts), goods)
        values[0][draw.randrange(goods)] += 1
        case = Case(values, draw.randint(sum(counts), goods - 1), counts=counts)
        steps = public_via_decisions(case.profile, case.k, rule)
        selection = picks(steps.selected)
        assert steps.proved and len(selection) == case.k, case
        assert [steps.utilities[i] for i in case.agents] == case.utilities[selection]
        best = case.optima(rule, "raw")[0]
        assert case.score(selection, rule, "raw") == case.score(best, rule, "raw"), case


def test_thousands_of_dummies_are_two_rows():
    steps = public_via_decisions(Profile([[10, 0, 1, 2, 3, 4, 5, 6]] * 4), 5)
    assert steps.built.profile.counts.tolist() == [1, 1, 1, 1, 5 * 281, 3 * 281]
    assert steps.utilities == (28,) * 4


def test_the_mnw_reductions_keep_values_binary():
    profile = Profile([[1, 0, 1], [0, 1, 1]])
    for built in (as_public(profile), as_decisions(profile, 2, "mnw").profile):
        assert set(built.values.ravel()) == {0, 1}


@pytest.mark.parametrize("rule", RULES)
def test_decisions_pick_too_many_when_k_is_below_n(rule):
    profile = Profile([[1, 0, 0], [0, 1, 0]])
    outcome = solve_decisions(as_decisions(profile, 1, rule), rule)
    assert outcome.choices == ("pick", "pick", "skip")
    with pytest.raises(InputError, match="there are 2 people and 1 pick"):
        public_via_decisions(profile, 1, rule)


@pytest.mark.parametrize(
    ("values", "k", "message"),
    [
        ([[1, 2]], 2, "at least 1 and below 2"),
        ([[1, 2]], 0, "at least 1 and below 2"),
        ([[0, 0]], 1, "Nobody has rated"),
        ([[1] * 17], 2, "up to 16 options"),
        ([[10**7, 1]], 1, "up to 1,000,000 points"),
    ],
)
def test_bad_input_is_refused(values, k, message):
    with pytest.raises(InputError, match=message):
        public_via_decisions(Profile(values), k)
