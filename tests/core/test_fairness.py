import random
from itertools import combinations, product

import numpy as np
import pytest

from pubgoods import check
from pubgoods.fairness import two_limits
from pubgoods.fairness.knapsack import best_bundles
from tests.exhaustive import random_case, with_blanks, with_limits


def test_shares_and_verdicts_of_any_selection():
    for seed in range(300):
        case = with_blanks(random_case(seed), seed) if seed % 5 == 0 else random_case(seed)
        if seed % 3 == 0 and with_limits(case, seed).feasible:
            case = with_limits(case, seed)
        selection = random.Random(seed).choice(case.feasible)
        agents = check(case.profile, map(str, selection), **case.arguments).result.agents
        n = sum(case.weights)
        columns = case.utilities[selection], case.ideal, case.rrs, case.after_one_move(selection)
        for agent, got, ideal, rrs, moved in zip(agents, *columns, strict=True):
            prop1 = max(0, ideal / n - (moved - got))
            assert (agent.utility, agent.ideal, agent.rrs) == (float(got), float(ideal), float(rrs))
            assert (agent.prop, agent.prop1) == pytest.approx((ideal / n, prop1))
            assert agent.meets == {
                "prop": got >= ideal / n,
                "prop1": got >= prop1,
                "rrs": got >= rrs,
            }


@pytest.mark.parametrize("top", [5, 10**9])
@pytest.mark.parametrize("proportional", [False, True])
def test_knapsacks_are_exact(top, proportional):
    for seed in range(25):
        draw = np.random.default_rng(seed)
        costs = draw.integers(0, top, 10)
        values = (
            costs + draw.integers(0, 2, (4, 10)) if proportional else draw.integers(0, top, (4, 10))
        )
        budget = int(costs.sum() * draw.random())
        subsets = (list(c) for size in range(11) for c in combinations(range(10), size))
        best = np.max(
            [values[:, s].sum(axis=1) for s in subsets if costs[s].sum() <= budget], axis=0
        )
        bundles, proved = best_bundles(values, costs, budget)
        assert proved
        assert (bundles @ costs <= budget).all()
        assert (values * bundles).sum(axis=1).tolist() == best.tolist()


@pytest.mark.parametrize("top", [6, 10**13])
@pytest.mark.parametrize("states", [3, 2000])
def test_knapsacks_with_a_number_of_places_are_exact(top, states, monkeypatch):
    monkeypatch.setattr(two_limits, "_STATES_EACH", states)
    subsets = np.array(list(product([0, 1], repeat=11)))
    for seed in range(30):
        draw = np.random.default_rng(seed)
        costs, places = draw.integers(0, top, 11), seed % 6
        values = (
            draw.integers(0, top, (6, 11)) if seed % 4 else costs + draw.integers(0, 3, (6, 11))
        )
        budget = int(costs.sum() * draw.random() / 2)
        allowed = subsets[(subsets @ costs <= budget) & (subsets.sum(axis=1) <= places)]
        bundles, proved = two_limits.best_bundles_within(values, costs, budget, places)
        assert proved
        assert (bundles @ costs <= budget).all() and (bundles.sum(axis=1) <= places).all()
        assert (values * bundles).sum(axis=1).tolist() == (allowed @ values.T).max(axis=0).tolist()


def test_a_knapsack_in_which_bounds_prune_nothing():
    costs = np.random.default_rng(0).integers(10**6, 10**7, 34) * 2
    target = int(costs[::3].sum())
    bundles, proved = best_bundles(costs[None], costs, target + 1)
    assert (proved, int(bundles[0] @ costs)) == (True, target)
