"""The valuations, Maximize and AlgGreedy, against every bundle."""

import random
from fractions import Fraction
from itertools import combinations

import pytest

from pubgoods import InputError
from pubgoods.theory.subadditive import IMAGES, diverse_search, maximize, subadditive_greedy
from pubgoods.theory.valuations import Additive, Capped, Coverage

GOODS = list("abcdefg")
BUNDLES = [frozenset(c) for size in range(len(GOODS) + 1) for c in combinations(GOODS, size)]


class BestOf:
    """The best of several additive tastes: subadditive, but a trap for taking a good at a time."""

    def __init__(self, *tastes):
        self.tastes = tastes

    def value(self, bundle):
        return max(sum(taste.get(good, 0) for good in bundle) for taste in self.tastes)

    def demand(self, prices):
        bundles = (Additive(taste).demand(prices) for taste in self.tastes)
        return max(bundles, key=lambda s: self.value(s) - sum(prices[good] for good in s))


def random_valuation(draw, kind):
    values = {good: draw.randint(0, 6) for good in GOODS}
    if kind is Additive:
        return Additive(values)
    if kind is Capped:
        return Capped(
            values, [(draw.randint(0, 2), list("abc")), (draw.randint(1, 3), list("def"))]
        )
    if kind is BestOf:
        lure, *rest = draw.sample(GOODS, len(GOODS))
        return BestOf({lure: draw.randint(5, 9)}, {good: draw.randint(0, 5) for good in rest})
    shows = {good: draw.sample(range(9), draw.randint(0, 4)) for good in GOODS}
    return Coverage(shows, {feature: draw.randint(1, 4) for feature in range(8)})


def best_value(valuation, size):
    return max(valuation.value(bundle) for bundle in BUNDLES if len(bundle) <= size)


@pytest.mark.parametrize("kind", [Additive, Capped, Coverage])
def test_valuations_are_monotone_and_subadditive_with_exact_demand(kind):
    for seed in range(20):
        draw = random.Random(seed)
        valuation = random_valuation(draw, kind)
        worth = {bundle: valuation.value(bundle) for bundle in BUNDLES}
        for first, second in (draw.sample(BUNDLES, 2) for _ in range(100)):
            assert worth[first] <= worth[first | second] <= worth[first] + worth[second]
        prices = {good: Fraction(draw.randint(0, 12), draw.randint(2, 4)) for good in GOODS}
        profit = {bundle: worth[bundle] - sum(map(prices.get, bundle)) for bundle in BUNDLES}
        assert profit[valuation.demand(prices)] == max(profit.values()), seed


@pytest.mark.parametrize("kind", [Additive, Capped, Coverage, BestOf])
def test_maximize_reaches_half_of_the_best(kind):
    for seed in range(60):
        valuation = random_valuation(random.Random(seed), kind)
        for size in range(len(GOODS) + 1):
            bundle, best = maximize(GOODS, valuation, size), best_value(valuation, size)
            assert len(bundle) <= size
            assert valuation.value(bundle) * (1 if kind is Additive else 2) >= best, (seed, size)


def test_maximize_is_not_lured_by_the_best_single_good():
    """Taking a good at a time gives 2, and so does any run of five goods."""
    goods = [str(good) for good in range(30)]
    agent = BestOf({"1": 2}, dict.fromkeys(goods[::5], 1))
    assert agent.value(maximize(goods, agent, 5)) == 5


def test_greedy_keeps_the_bounds_that_theorem_27_proves():
    for seed in range(40):
        draw = random.Random(seed)
        n = draw.randint(2, 3)
        k = draw.randint(n, 6)
        kinds = draw.choices([Additive, Capped, Coverage, BestOf], k=n)
        agents = {str(i): random_valuation(draw, kind) for i, kind in enumerate(kinds)}
        selected = subadditive_greedy(GOODS, agents, k).selected
        assert len(selected) <= k
        for agent in agents.values():
            assert 2 * agent.value(selected) >= best_value(agent, k // n)
            # Against her ideal, which is at least her utility under MNW.
            assert 2 * (2 * n - 1) * agent.value(selected) >= best_value(agent, k)


def test_greedy_can_miss_rrs():
    agent = BestOf({"a": 3}, {"b": 2, "c": 1, "d": 2, "e": 1})
    found = subadditive_greedy(GOODS, {"Ana": agent, "Ben": agent}, 4)
    assert (agent.value(found.selected), best_value(agent, 2)) == (3, 4)


def test_diverse_search_shows_more_than_the_top_results():
    ways = diverse_search()
    found = subadditive_greedy(list(IMAGES), ways, 6)
    assert [way.value(list(IMAGES)[:6]) for way in ways.values()] == [3, 1, 2]
    assert [way.value(found.selected) for way in ways.values()] == [4, 4, 3]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: subadditive_greedy(list(IMAGES), diverse_search(), 2), "as many picks as people"),
        (lambda: subadditive_greedy(list("aa"), diverse_search(), 3), "its own name"),
        (lambda: Additive({"Up": -1}), "“Up” must be a whole number"),
        (
            lambda: Capped(dict.fromkeys("abc", 1), [(1, list("ab")), (1, list("bc"))]),
            "“b” is in two capped groups",
        ),
        (lambda: Coverage({}, dict.fromkeys(range(11), 1)), "up to 10 features"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
