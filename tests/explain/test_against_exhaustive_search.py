import random
from dataclasses import replace
from functools import partial

import pytest

from pubgoods import InputError, check
from pubgoods.engines.run import optimise
from pubgoods.explain.alternatives import by_every_rule
from pubgoods.explain.frontier import frontier
from pubgoods.explain.question import Question
from pubgoods.explain.sweep import limits, sweep
from pubgoods.explain.ties import tie_taken
from pubgoods.settings import Settings
from tests.exhaustive import Case, picks, random_case, with_limits


def cases(count):
    for seed in range(count):
        case = random_case(seed)
        if case.agents:
            rule = ["mnw", "leximin", "total"][seed % 3]
            yield case, Question(case.profile, Settings(rule=rule, time_limit=60), case.arguments)


def test_only_a_tie_can_be_taken():
    for case, question in cases(90):
        result, optima = question.solve(), case.optima(question.rule.name)
        for selection in case.feasible[-12:]:
            taken = tie_taken(question, result, list(map(str, selection)))
            assert (taken is not None) == (selection in optima)
            assert taken is None or picks(taken.selected) == selection


def sparse_case(seed):
    """Too few picks to give everyone something, and a few who care far more than the rest."""
    draw = random.Random(f"sparse {seed}")
    rows = [[0] * 9 for _ in range(18)]
    for row in rows:
        for good in draw.sample(range(9), draw.randint(1, 3)):
            row[good] = draw.choice([1, 1, 2, 9, 20])
    case = Case(rows, counts=[draw.randint(1, 4) for _ in rows])
    if seed % 2:
        return replace(case, k=draw.randint(2, 5))
    return replace(case, costs=[draw.randint(1, 9) for _ in range(9)], budget=draw.randint(9, 22))


def standing(case, selection):
    """Kindness to the worst-off, and the total."""
    utilities = case.utilities[selection]
    unserved = sum(weight for u, weight in zip(utilities, case.weights, strict=True) if not u)
    lowest = min(u / ideal for u, ideal in zip(utilities, case.ideal, strict=True))
    return (-unserved, lowest), case.score(selection, "total")


def check_frontier(case, question, known):
    pairs = {standing(case, selection) for selection in case.feasible}
    best = [p for p in pairs if not any(q != p and q[0] >= p[0] and q[1] >= p[1] for q in pairs)]
    *_, found = frontier(question, known)
    assert found.complete
    assert all(point.proved for point in found.points)
    assert [standing(case, picks(point.selected)) for point in found.points] == sorted(best)
    told = [
        ((-point.unserved, point.worst_share), question.instance.points(point.units))
        for point in found.points
    ]
    assert told == [(egalitarian_score, float(total)) for egalitarian_score, total in sorted(best)]
    return found.points


def test_the_frontier():
    for case, question in cases(120):
        check_frontier(case, question, list(by_every_rule(question).values()))


@pytest.mark.parametrize(("method", "seeds"), [("auto", 30), ("milp", 4)])
def test_the_frontier_counts_those_who_get_nothing(method, seeds, monkeypatch):
    monkeypatch.setattr("pubgoods.explain.frontier.optimise", partial(optimise, method=method))
    longest = 0
    for seed in range(seeds):
        case = with_limits(sparse_case(seed), seed) if seed % 3 == 2 else sparse_case(seed)
        if case.feasible and case.agents:
            question = Question(case.profile, Settings(rule="total", time_limit=60), case.arguments)
            points = check_frontier(case, question, [question.solve()])
            longest = max(longest, sum(point.unserved > 0 for point in points))
    assert longest > 2


def test_a_frontier_cut_short_claims_nothing():
    question = Question(Case([[3, 0, 2], [0, 3, 2]], k=1).profile, Settings(k=1))
    *_, found = frontier(question.within(0), [question.solve()])
    assert (found.complete, [point.proved for point in found.points]) == (False, [False])


def test_the_pareto_check():
    for seed in range(250):
        case = random_case(seed)
        selection = random.Random(seed).choice(case.feasible[-10:])
        verdict = check(case.profile, list(map(str, selection)), **case.arguments)
        better = case.dominating(selection)
        assert verdict.pareto_optimal == (not better)
        assert verdict.better is None or picks(verdict.better.selected) in better
        assert (verdict.better is None) == (not better)


def test_a_short_list_is_not_blamed_on_the_ratings():
    assert check(Case([[1, 1, 0]]).profile, ["0"], k=2).result.notices == ()


def test_a_list_over_the_limit_is_refused():
    with pytest.raises(InputError, match="number 2, but only 1"):
        check(Case([[1, 1]]).profile, ["0", "1"], k=1)


def test_the_sweep():
    for case, question in cases(40):
        offered = [g for g in range(len(case.values[0])) if g not in case.exclude]
        rows = zip(case.values, case.counts or [1] * len(case.values), strict=True)
        everyone = sum(count for row, count in rows if any(row[g] for g in offered))
        steps = list(sweep(question))
        assert [step.limit for step in steps] == limits(question) == sorted({*limits(question)})
        assert case.k is None or steps[-1].limit == len(offered)
        for step in steps[::3]:
            there = replace(case, **{"budget" if case.k is None else "k": step.limit})
            optima, ours = there.optima(question.rule.name), picks(step.result.selected)
            if question.rule.name == "total":
                fairest = max(there.score(each, "leximin") for each in optima)
                optima = [each for each in optima if there.score(each, "leximin") == fairest]
            assert ours == optima[0]
            pairs = zip(there.utilities[ours], there.weights, strict=True)
            assert step.unserved == everyone - sum(weight for got, weight in pairs if got)
