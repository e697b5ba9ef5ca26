"""The paper's guarantees and their limits, on seeded cases whose selections are all listed."""

import math
import random
from fractions import Fraction
from functools import cache

import pytest

from pubgoods import solve
from pubgoods.theory.alg_greedy import literal_greedy
from pubgoods.theory.factors import Factors, alpha_factors
from tests.exhaustive import Case, picks
from tests.theory.brute import random_values


@cache
def cases(k_at_least_n=None):
    if k_at_least_n is not None:
        return [case for case in cases() if (case.k >= len(case.values)) == k_at_least_n]
    drawn = []
    for draw in map(random.Random, range(200)):
        goods = draw.randint(2, 7)
        values = random_values(draw, draw.randint(2, 4), goods)
        for row in values:
            row[draw.randrange(goods)] += 1
        drawn.append(Case(values, draw.randint(1, goods)))
    return drawn


def reached(case, selection):
    """The factors by their definitions."""
    prop = [ideal / len(case.values) for ideal in case.ideal]
    held, moved = case.utilities[selection], case.after_one_move(selection)
    return Factors(
        *(
            min([1, *(got / share for got, share in zip(gets, shares, strict=True) if share)])
            for gets, shares in ((held, prop), (moved, prop), (held, case.rrs))
        )
    )


@cache
def sampled_selections():
    draw = random.Random(0)
    return [
        (case, selection, reached(case, selection))
        for case in cases(k_at_least_n=True)
        for selection in draw.sample(case.affordable, min(len(case.affordable), 15))
    ]


def chosen(case, rule, **options):
    return picks(solve(case.profile, case.k, rule, **options).selected)


def test_factors_match_their_definitions():
    for case, selection, expected in sampled_selections():
        assert alpha_factors(case.profile, case.k, map(str, selection)) == expected, (
            case,
            selection,
        )


def test_lemma_9_rrs_gives_prop1():
    assert {found.prop1 for _, _, found in sampled_selections() if found.rrs == 1} == {1}


def test_lemma_10_rrs_gives_part_of_prop():
    for case, _, found in sampled_selections():
        n = len(case.values)
        assert found.prop >= found.rrs * (Fraction(n, 2 * n - 1) if case.k % n else 1), case


def test_lemma_11_prop_gives_part_of_rrs():
    for case, _, found in sampled_selections():
        assert found.rrs >= found.prop / len(case.values), case


def test_example_12_lemma_11_is_tight():
    case = Case([[1, 1, 0, 0, 0], [1, 1, 1, 1, 1]], 4)
    assert alpha_factors(case.profile, 4, ["0", "2", "3", "4"]) == Factors(1, 1, Fraction(1, 2))


def test_example_13_prop1_and_pareto_optimality_give_no_share():
    case = Case([[1, 1, 0], [0, 0, 1]], 2)
    assert alpha_factors(case.profile, 2, ["0", "1"]) == Factors(0, 1, 0)
    assert not case.dominating(frozenset({0, 1}))


def test_prop_can_be_impossible():
    case = Case([[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]], 3)
    best = max(alpha_factors(case.profile, 3, map(str, s)).prop for s in case.affordable)
    assert best == Fraction(2, 3)


def test_below_n_picks_everything_is_prop1_and_rrs():
    for case in cases(k_at_least_n=False):
        found = alpha_factors(case.profile, case.k, [])
        assert found == reached(case, frozenset()) == Factors(0, 1, 1)


def test_theorem_16_mnw():
    for case in cases():
        n, optima = len(case.values), case.optima("mnw")
        assert chosen(case, "mnw") in optima
        for selection in optima:
            found = reached(case, selection)
            assert not case.dominating(selection)
            assert found.prop1 == 1 and found.rrs >= Fraction(1, n), case
            assert case.k < n or found.prop >= Fraction(1, 2 * n - 1), case


@pytest.mark.parametrize("scale", ["rrs", "ideal"])
def test_theorem_17_leximin(scale):
    for case in cases():
        n, optima = len(case.values), case.optima("leximin", scale)
        assert chosen(case, "leximin", scale=scale) in optima
        for selection in optima:
            found = reached(case, selection)
            assert not case.dominating(selection)
            assert found.prop1 == found.rrs == 1, case
            assert case.k < n or found.prop >= Fraction(n, 2 * n - 1), case


def test_theorem_27_greedy():
    for case in cases(k_at_least_n=True):
        n, printed = len(case.values), literal_greedy(case.profile, case.k)
        for (_, bundle), row, rrs in zip(printed.bundles, case.values, case.rrs, strict=True):
            assert len(bundle) <= case.k // n and sum(row[int(good)] for good in bundle) == rrs
        unfilled, filled = picks(printed.selected), chosen(case, "greedy")
        assert unfilled == picks(good for _, bundle in printed.bundles for good in bundle)
        assert unfilled <= filled
        _, best = case.score(case.optima("mnw")[0], "mnw")
        for selection in (unfilled, filled):
            found = reached(case, selection)
            assert found.rrs == found.prop1 == 1 and found.prop > Fraction(1, 2), case
            assert math.prod(case.utilities[selection]) * (2 * n - 1) ** n >= best, case
        assert alpha_factors(case.profile, case.k, map(str, filled), swaps_only=True).prop1 == 1


def test_unfilled_greedy_can_miss_the_swap_form_of_prop1():
    profile = Case([[1, 1, 1], [1, 0, 0]]).profile
    printed = literal_greedy(profile, 3)
    assert (printed.selected, printed.empty_places) == (("0",), 2)
    assert alpha_factors(profile, 3, printed.selected, swaps_only=True).prop1 == Fraction(2, 3)
    assert (
        alpha_factors(profile, 3, solve(profile, 3, "greedy").selected, swaps_only=True).prop1 == 1
    )


def test_unfilled_greedy_selects_nothing_below_n_picks():
    for case in cases(k_at_least_n=False):
        assert literal_greedy(case.profile, case.k).selected == ()
        assert chosen(case, "greedy")


def test_raw_leximin_can_miss_rrs():
    case = Case([[0, 1, 1], [5, 0, 3]], 2)
    assert reached(case, chosen(case, "leximin", scale="raw")).rrs == Fraction(3, 5)
    assert reached(case, chosen(case, "leximin", scale="rrs")).rrs == 1


def test_mnw_can_miss_rrs():
    case = Case([[4, 3, 0], [0, 2, 4]], 2)
    assert reached(case, chosen(case, "mnw")).rrs == Fraction(3, 4)
    assert reached(case, chosen(case, "mnw", ensure_rrs=True)).rrs == 1
