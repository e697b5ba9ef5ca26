"""The experiment and the frontier."""

import math
from itertools import islice

import pytest

from pubgoods import InputError, solve
from pubgoods.model.result import NOTIONS
from pubgoods.theory import alpha_factors, experiment
from pubgoods.theory.experiment import KINDS, random_profiles, run_experiment
from pubgoods.theory.frontier import frontier
from tests.exhaustive import Case, picks, random_case


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("k", [2, 3, 5])
def test_the_experiment_reports_what_the_rules_do(kind, k):
    done = []
    found = run_experiment(3, 8, k, kind, 8, seed=k, progress=done.append, time_limit=600)
    assert found.trials == 8 and done == [trial / 8 for trial in range(1, 9)]
    profiles = list(islice(random_profiles(3, 8, kind, k), 8))
    products = {}
    for rule, meets in found.meets.items():
        results = [solve(profile, k, rule) for profile in profiles]
        products[rule] = [math.prod(a.utility for a in result.agents) for result in results]
        seen = [alpha_factors(p, k, r.selected) for p, r in zip(profiles, results, strict=True)]
        for notion in NOTIONS:
            factors = [getattr(each, notion) for each in seen]
            assert meets[notion] == factors.count(1)
            assert min(factors) >= getattr(found.bounds[rule], notion)
    for ratio, ours, best in zip(
        found.nash_ratios, products["greedy"], products["mnw"], strict=True
    ):
        assert ratio >= found.nash_bound
        assert ratio**3 * best == pytest.approx(ours)


def test_the_plain_vote_fails_a_minority_camp():
    meets = run_experiment(6, 14, 6, "camps", 5, time_limit=600).meets
    assert meets["total"]["rrs"] < meets["leximin"]["rrs"] == meets["greedy"]["rrs"] == 5


def test_the_experiment_keeps_the_trials_finished_in_time(monkeypatch):
    clock = experiment.start_clock(600)
    monkeypatch.setattr(experiment, "start_clock", lambda _: clock)
    found = run_experiment(2, 4, 2, trials=9, progress=lambda _: setattr(clock, "seconds", 0))
    assert (found.trials, len(found.nash_ratios)) == (1, 1)
    with pytest.raises(InputError, match="No trial finished"):
        run_experiment(2, 4, 2)


def test_the_frontier_matches_exhaustive_search():
    drawn = (random_case(seed, marks=False, budgets=False, most_goods=6) for seed in range(60))
    for values, k in ((case.values[:2], case.k) for case in drawn if len(case.values) > 1):
        case = Case(values, k)
        points = frontier(case.profile, k)
        assert len({point.selected for point in points}) == math.comb(len(values[0]), k)
        for point in points:
            selection = picks(point.selected)
            assert point.pareto_optimal == (not case.dominating(selection)), case
            exact = list(map(float, case.utilities[selection]))
            assert [point.utilities[agent] for agent in case.agents] == exact
