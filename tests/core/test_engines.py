"""One battery for every rule and engine."""

import itertools
import json
import random

import pytest

from pubgoods import InputError, Profile, solve
from pubgoods.engines import run, search
from pubgoods.engines.run import METHODS
from tests.exhaustive import (
    Case,
    picks,
    random_case,
    wide_case,
    with_blanks,
    with_history,
    with_limits,
)

VARIANTS = {
    "mnw": {"rule": "mnw"},
    "mnw+rrs": {"rule": "mnw", "ensure_rrs": True},
    "leximin": {"rule": "leximin"},
    "leximin/rrs": {"rule": "leximin", "scale": "rrs"},
    "leximin/raw": {"rule": "leximin", "scale": "raw"},
    "total": {"rule": "total"},
}


def lines(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def variants_for(method, optima, number):
    """A forced engine gets every case, under each variant in turn."""
    variants = list(optima.items())
    return variants if method == "auto" else [variants[number % len(variants)]]


def agrees_with_exhaustive_search(case, method, ties):
    if not case.feasible:
        with pytest.raises(InputError, match=r"cannot (all )?be met"):
            solve(case.profile, **case.arguments, method=method)
        return
    for variant in VARIANTS.values():
        optima = case.optima(**variant)
        result = solve(case.profile, **case.arguments, **variant, method=method, ties=ties)
        assert (result.status, picks(result.selected)) == ("optimal", optima[0]), (case, variant)
        others = {picks(tie) for tie in result.ties}
        assert len(others) == min(ties, len(optima) - 1), (case, variant)
        assert others <= set(optima[1:]), (case, variant)
        assert result.ties_complete == (ties > 0 and len(optima) <= ties + 1), (case, variant)


@pytest.mark.parametrize("method", METHODS)
def test_random_cases_with_their_ties(method):
    for seed in range(150 if method in ("auto", "search") else 60):
        agrees_with_exhaustive_search(random_case(seed), method, ties=seed % 3 * 2)


@pytest.mark.parametrize("method", METHODS)
def test_random_cases_with_blanks(method):
    for seed in range(20):
        agrees_with_exhaustive_search(with_blanks(random_case(seed), seed), method, ties=seed % 2)


@pytest.mark.parametrize("method", METHODS)
def test_random_cases_with_earlier_rounds(method):
    for seed in range(20):
        agrees_with_exhaustive_search(with_history(random_case(seed), seed), method, ties=seed % 2)


@pytest.mark.parametrize(("method", "cases"), [("search", 120), ("milp", 40)])
def test_random_cases_with_more_limits(method, cases, monkeypatch):
    monkeypatch.setattr(run, "swaps", lambda _: itertools.repeat(None))  # it would hide misses
    for seed in range(cases):
        case = with_limits(random_case(seed), seed)
        case = with_history(with_blanks(case, seed), seed) if seed % 5 == 0 else case
        agrees_with_exhaustive_search(case, method, ties=seed % 3 * 2)


@pytest.mark.parametrize("method", ["auto", "milp"])
def test_random_cases_with_huge_and_nearly_equal_numbers(method):
    for seed in range(20):
        agrees_with_exhaustive_search(wide_case(seed), method, ties=seed % 2)


@pytest.mark.parametrize("method", METHODS)
def test_wide_reference_cases(reference_data, method):
    for case in lines(reference_data / "cases/wide.jsonl"):
        profile = Case(case["values"], costs=case.get("costs")).profile
        limit = {"k": case.get("k"), "budget": case.get("budget")}
        for name, optimal in case["optimal_selections"].items():
            result = solve(profile, **limit, **VARIANTS[name], method=method)
            assert (result.status, sorted(picks(result.selected))) == ("optimal", optimal[0])


@pytest.mark.parametrize("method", METHODS)
def test_cases_with_many_ties_go_through_every_stage(method, monkeypatch):
    monkeypatch.setattr(search, "_MANY_TIES", -1)
    monkeypatch.setattr(search, "_NARROW_CELLS", 0)
    for seed in range(12):
        draw = random.Random(seed)
        agents = draw.randint(3, 9)
        fans = [draw.sample(range(agents), 2) for _ in range(11)]
        case = Case(
            [[int(i in pair) for pair in fans] for i in range(agents)], k=draw.randint(2, 6)
        )
        case = with_history(case, seed) if seed % 4 == 3 else case
        case = with_limits(case, seed) if seed % 4 == 2 and "types" not in method else case
        agrees_with_exhaustive_search(case, method, ties=seed % 2)


@pytest.mark.parametrize("method", METHODS)
def test_exact_reference_cases(reference_data, method):
    for number, case in enumerate(lines(reference_data / "cases/exact.jsonl")):
        profile = Profile(case["values"], costs=case.get("costs"), counts=case.get("counts"))
        limit = {"k": case.get("k"), "budget": case.get("budget")}
        for name, optimal in variants_for(method, case["optimal_utilities"], number):
            result = solve(profile, **limit, **VARIANTS[name], method=method)
            assert result.status == "optimal"
            assert [agent.utility for agent in result.agents] in optimal, (case, name)
        assert [agent.ideal for agent in result.agents] == case["ideal"]
        assert [agent.rrs for agent in result.agents] == case["rrs"]


@pytest.mark.parametrize(
    ("file", "method"),
    [
        ("blanks", "auto"),
        *itertools.product(["rounds"], METHODS),
        *itertools.product(["limits"], ["auto", "milp"]),
    ],
)
def test_reference_cases_with_more_arguments(reference_data, file, method):
    for number, case in enumerate(lines(reference_data / f"cases/{file}.jsonl")):
        profile = Profile(*map(case.get, ["values", "agents", "goods", "costs", "counts"]))
        asked = {
            key: case[key] for key in case.keys() & {"k", "budget", "blanks", "history", "quotas"}
        }
        if case["optima"] is None:
            with pytest.raises(InputError, match=r"cannot (all )?be met"):
                solve(profile, **asked, method=method)
            continue
        for name, optimal in variants_for(method, case["optima"], number):
            result = solve(profile, **asked, **VARIANTS[name], method=method)
            assert result.status == "optimal"
            assert [agent.utility for agent in result.agents] in optimal, (case, name)
        for share in case.keys() & {"ideal", "rrs", "earlier"}:
            assert [getattr(agent, share) for agent in result.agents] == case[share], case


@pytest.mark.parametrize("method", METHODS)
def test_lexicographic_chamberlin_courant(reference_data, method):
    for case in lines(reference_data / "cases/lexcc.jsonl"):
        ballots = [set(ballot) for ballot in case["approvals"] if ballot]
        profile = Profile([[good in ballot for good in range(case["goods"])] for ballot in ballots])
        result = solve(profile, k=case["k"], rule="leximin", scale="raw", method=method)
        expected = sorted(len(ballot.intersection(case["winners"][0])) for ballot in ballots)
        assert sorted(agent.utility for agent in result.agents) == expected, case["source"]


@pytest.mark.parametrize("method", ["agent-types", "good-types"])
def test_a_table_that_would_be_too_large_is_refused(method):
    draw = random.Random(0)
    profile = Profile([[draw.randint(0, 5) for _ in range(60)] for _ in range(25)])
    with pytest.raises(InputError, match=f"{method} method would need too large a table"):
        solve(profile, k=30, method=method)
