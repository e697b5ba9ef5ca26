"""Real ballots and the benchmark grids, against optima found elsewhere."""

import json
import math

import pytest

from pubgoods import read, solve
from pubgoods.explain.question import Question
from pubgoods.settings import Settings


def entries(folder):
    return map(json.loads, (folder / "expected.jsonl").read_text(encoding="utf-8").splitlines())


@pytest.mark.parametrize("folder", ["real", "bench"])
def test_maximum_nash_welfare(reference_data, folder):
    for entry in entries(reference_data / folder):
        result = solve(read(reference_data / folder / entry["file"]), entry["k"], time_limit=120)
        served = [agent for agent in result.agents if agent.utility]
        assert result.status == "optimal"
        assert sum(agent.count for agent in served) == entry["mnw"]["served"]
        logs = sum(agent.count * math.log(agent.utility) for agent in served)
        assert logs == pytest.approx(entry["mnw"]["log_sum"], abs=1e-6), entry["file"]


@pytest.mark.parametrize("folder", ["real", "bench"])
def test_leximin(reference_data, folder):
    proved = [
        entry
        for entry in entries(reference_data / folder)
        if entry["leximin"]["proved"] and entry["k"] < 100
    ]  # proofs at library size take seconds each
    assert proved
    for entry in proved:
        profile = read(reference_data / folder / entry["file"])
        result = solve(profile, entry["k"], "leximin", time_limit=120)
        shares = sorted(agent.share for agent in result.agents for _ in range(agent.count))
        assert result.status == "optimal"
        assert shares == pytest.approx(entry["leximin"]["sorted_shares"], abs=1e-8), entry["file"]


def test_participatory_budgets(reference_data):
    folder = reference_data / "real/pabulib"
    for entry in entries(folder):
        profile = read(folder / entry["file"])
        for rule in entry.keys() & {"mnw", "leximin"}:
            question = Question(profile, Settings(by_budget=True, rule=rule, time_limit=120))
            result = question.solve()
            assert result.status == "optimal"
            assert question.compare(result.selected, entry[rule]["one_optimum"]) == 0, entry["file"]
