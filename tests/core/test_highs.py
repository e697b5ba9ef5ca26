"""When HiGHS is believed, and how it is stopped."""

import itertools
import random
import subprocess
import threading
import time

import numpy as np
import pytest

from pubgoods import Profile, solve
from pubgoods.engines import highs, highs_apart, run
from pubgoods.engines.formulation import Formulation
from pubgoods.engines.problem import Problem, Stage
from pubgoods.engines.program import MOST_WEIGHT, Program
from pubgoods.model.instance import build_instance
from pubgoods.model.request import Request
from tests.exhaustive import Case, picks

RULES = ["mnw", "leximin", "total"]


def grid(seed, numbers, **limit):
    draw = random.Random(seed)
    return Case([[draw.choice(numbers) for _ in range(9)] for _ in range(4)], **limit)


def best_of(program):
    return program.maximise(-np.inf, time.monotonic() + 60, lambda _: None, lambda: False)


@pytest.fixture
def without_swaps(monkeypatch):
    monkeypatch.setattr(run, "swaps", lambda _: itertools.repeat(None))


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("wide", ["values", "counts"])
def test_out_of_range_a_false_nothing_better_is_not_believed(
    rule, wide, monkeypatch, without_swaps
):
    monkeypatch.setattr(highs, "run", lambda *_: (True, None))
    for seed in range(8):
        case = grid(seed, [1, 713, 4483599, 401847185] if wide == "values" else range(9), k=3)
        if wide == "counts":
            case.counts = [10**9 - agent for agent in range(4)]
        ours, exact = (solve(case.profile, 3, rule, method=m) for m in ("milp", "good-types"))
        assert (ours.status, ours.selected) == ("optimal", exact.selected)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("most_in_thread", [0, 5_000])
def test_stars_with_any_costs_are_proved_by_highs_alone(
    rule, most_in_thread, monkeypatch, without_swaps
):
    monkeypatch.setattr(run, "search", lambda _: itertools.repeat(None))
    monkeypatch.setattr(run, "_small_table", lambda *_: None)
    monkeypatch.setattr(highs_apart, "_MOST_ENTRIES_IN_THREAD", most_in_thread)
    case = grid(0, range(6), costs=[99999999.99, 10**8, 100000000.01] * 3, budget=3 * 10**8)
    result = solve(case.profile, **case.arguments, rule=rule, method="milp", time_limit=60)
    assert (result.status, picks(result.selected)) == ("optimal", case.optima(rule)[0])


def test_costs_split_into_digits_are_exact_and_in_range():
    subsets = np.array(list(itertools.product([0, 1], repeat=7)))
    for seed in range(20):
        draw = np.random.default_rng(seed)
        costs = draw.integers(0, 3, 7) * 10**12 + draw.integers(0, 10 ** (seed % 12 + 1), 7)
        budget, gains = int(draw.choice(subsets) @ costs + 1 - seed % 2), draw.integers(1, 9, 7)
        program, ones = Program(), np.ones(7, dtype=np.int64)
        goods = program.variables(ones, gains, whole=True)
        program.at_most(goods, costs, ones, budget)
        assert program.weights().max() <= MOST_WEIGHT
        best = (subsets @ gains)[subsets @ costs <= budget].max()
        assert np.rint(best_of(program)[goods]) @ gains == best


def test_the_test_for_a_larger_product_passes_exactly_the_more_even():
    def poorest_first(utilities):
        return np.sort(np.repeat(utilities, problem.counts)).cumsum()

    verdicts = set()
    for seed in range(40):
        case, draw = grid(seed, range(1, 4), k=4, counts=[1, 2, 1, 3]), random.Random(seed)
        problem = Problem.of(build_instance(case.profile, Request(4)), np.zeros(1, dtype=np.int64))
        old, new = (np.isin(range(9), draw.sample(range(9), 4)) for _ in range(2))
        before, after = problem.utilities(old), problem.utilities(new)
        asked = Formulation(problem, Stage("meet", before, 0 * before))
        asked.more_even_than(before)
        amounts = problem.types.amounts(new)
        asked.program.put(asked.program.constraints(amounts, amounts), asked.goods, 1)
        more_even = bool((poorest_first(after) > poorest_first(before)).any())
        assert (best_of(asked.program) is not None) == more_even
        verdicts.add(more_even)
    assert verdicts == {True, False}


def test_a_cancel_ends_highs_even_where_it_never_asks_whether_to_stop(monkeypatch, tmp_path):
    deaf = tmp_path / "deaf.py"
    deaf.write_text("import time; time.sleep(600)")
    monkeypatch.setattr(highs, "__file__", str(deaf))
    processes, start, threads = [], subprocess.Popen, set(threading.enumerate())
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: processes.append(start(*a, **k)) or processes[-1]
    )

    def cancel(_):
        if processes:
            raise KeyboardInterrupt

    profile = Profile(np.random.default_rng(0).integers(0, 6, (300, 40)))
    with pytest.raises(KeyboardInterrupt):
        solve(profile, 10, "leximin", method="milp", time_limit=60, progress=cancel)
    for thread in set(threading.enumerate()) - threads:
        thread.join(60)
    assert processes[0].returncode not in (None, 0)


def test_the_search_takes_over_if_highs_gives_up(monkeypatch):
    monkeypatch.setattr(highs, "run", lambda *_: (False, None))
    case = grid(0, range(6), k=3)
    result = solve(case.profile, 3, method="milp", time_limit=60)
    assert (result.status, picks(result.selected)) == ("optimal", case.optima("mnw")[0])
