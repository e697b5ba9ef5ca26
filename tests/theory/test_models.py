"""Private goods and public decisions."""

import random
from itertools import product

import pytest

from pubgoods import InputError, Profile
from pubgoods.theory import one_each
from pubgoods.theory.classroom import RULES
from pubgoods.theory.decisions import Decisions, solve_decisions
from pubgoods.theory.private import solve_private
from pubgoods.theory.private_to_public import private_via_public
from tests.theory.brute import best_private, private_utilities, random_values, score


@pytest.fixture(params=["as shipped", "bounds alone"])
def _search(request, monkeypatch):
    """The narrow passes solve most small cases, which would hide a bound that cuts too much."""
    if request.param == "bounds alone":
        monkeypatch.setattr(one_each, "_BEAMS", ())
        monkeypatch.setattr(one_each, "_BATCH_CELLS", 1)


@pytest.mark.usefixtures("_search")
@pytest.mark.parametrize("rule", RULES)
def test_private_goods_match_exhaustive_search(rule):
    for seed in range(100):
        draw = random.Random(seed)
        values = random_values(draw, draw.randint(1, 4), draw.randint(1, 5))
        profile = Profile(values)
        found = solve_private(profile, rule)
        owners = [profile.agents.index(owner) for owner in found.owners]
        assert found.proved and found.utilities == private_utilities(values, owners)
        assert score(found.utilities, rule) == best_private(values, rule), values


@pytest.mark.usefixtures("_search")
@pytest.mark.parametrize("rule", RULES)
def test_decisions_match_exhaustive_search(rule):
    for seed in range(150):
        draw = random.Random(seed)
        issues = {
            str(issue): list("abc"[: draw.randint(1, 3)]) for issue in range(draw.randint(1, 6))
        }
        columns = [(issue, name) for issue in issues for name in issues[issue]]
        values = random_values(draw, draw.randint(1, 6), len(columns))
        counts = [draw.choice([1, 1, 2, 2000 if seed % 15 == 0 else 3]) for _ in values]
        utilities = {
            choices: tuple(
                sum(row[columns.index(pair)] for pair in zip(issues, choices, strict=True))
                for row in values
            )
            for choices in product(*issues.values())
        }
        found = solve_decisions(Decisions.of(issues, values, counts=counts), rule)
        assert found.proved and found.utilities == utilities[found.choices]
        best = max(score(vector, rule, counts) for vector in utilities.values())
        assert score(found.utilities, rule, counts) == best, seed


@pytest.mark.parametrize("rule", RULES)
def test_five_people_and_twelve_items_agree_with_the_core(rule):
    draw = random.Random(1)
    profile = Profile([[draw.randint(0, 10) for _ in range(12)] for _ in range(5)])
    direct = solve_private(profile, rule, time_limit=600)
    reduced = private_via_public(profile, rule, time_limit=600).answer
    assert direct.proved and reduced.proved
    assert score(direct.utilities, rule) == score(reduced.utilities, rule)


def test_with_no_time_an_allocation_is_whole_but_not_proved():
    values = [[6, 3, 1], [5, 1, 2]]
    found = solve_private(Profile(values, agents=["0", "1"]), time_limit=0)
    assert not found.proved
    assert found.utilities == private_utilities(values, list(map(int, found.owners)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: solve_private(Profile([[1.5]])), "is 1.5; here every rating must be a whole"),
        (lambda: solve_private(Profile([[1]] * 9)), "up to 8 people, not 9"),
        (lambda: solve_private(Profile([[1] * 17])), "up to 16 items"),
        (lambda: solve_private(Profile([[1]], counts=[2])), "one person"),
        (lambda: solve_private(Profile([[1]]), "total"), "mnw or leximin"),
        (lambda: solve_private(Profile([[1]]), time_limit=-1), "time limit"),
        (lambda: Decisions.of({"Film": []}, [[1]]), "“Film” has no alternatives"),
        (lambda: Decisions.of({"Film": list("ab")}, [[1]]), "1 options, but 2 names"),
        (lambda: Decisions.of({"Film": list("ab")}, [[1, 0]] * 15), "up to 14 rows"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
