import random
from itertools import combinations

import numpy as np
import pytest

from pubgoods import check
from pubgoods.fairness.knapsack import best_bundles
from tests.exhaustive import random_case, with_blanks


def test_shares_and_verdicts_of_any_selection():
    for seed in range(300):
        case = with_blanks(random_case(seed), seed) if seed % 5 == 0 else random_case(seed)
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


def test_a_knapsack_in_which_bounds_prune_nothing():
    costs = np.random.default_rng(0).integers(10**6, 10**7, 34) * 2
    target = int(costs[::3].sum())
    bundles, proved = best_bundles(costs[None], costs, target + 1)
    assert (proved, int(bundles[0] @ costs)) == (True, target)
