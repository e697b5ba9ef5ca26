import random
from dataclasses import replace

import pytest

from pubgoods import InputError, check
from pubgoods.explain.alternatives import by_every_rule
from pubgoods.explain.frontier import frontier
from pubgoods.explain.question import Question
from pubgoods.explain.sweep import sweep
from pubgoods.explain.ties import tie_taken
from pubgoods.settings import Settings
from tests.exhaustive import Case, picks, random_case


def cases(count):
    for seed in range(count):
        case = random_case(seed)
        if case.agents:
            rule = ["mnw", "leximin", "total"][seed % 3]
            yield case, Question(case.profile, Settings(rule=rule, time_limit=60), case.arguments)


def test_only_a_tie_can_be_taken():
    for case, question in cases(90):
        result, optima = question.solve(), case.optima(question.rule)
        for selection in case.feasible[-12:]:
            taken = tie_taken(question, result, list(map(str, selection)))
            assert (taken is not None) == (selection in optima)
            assert taken is None or picks(taken.selected) == selection


def test_the_frontier():
    for case, question in cases(150):
        pairs = {
            (
                min(u / i for u, i in zip(case.utilities[s], case.ideal, strict=True)),
                case.score(s, "total"),
            )
            for s in case.feasible
        }
        best = [
            p for p in pairs if not any(q != p and q[0] >= p[0] and q[1] >= p[1] for q in pairs)
        ]
        *_, found = frontier(question, list(by_every_rule(question).values()))
        assert found.complete
        assert all(point.proved for point in found.points)
        expected = [(share, float(total)) for share, total in sorted(best)]
        assert [(point.worst_share, point.total) for point in found.points] == expected
        for point in found.points:
            assert float(case.score(picks(point.selected), "total")) == point.total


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
        everyone = sum(any(row[g] for g in offered) for row in case.values)
        steps = list(sweep(question))
        assert [step.limit for step in steps] == sorted({step.limit for step in steps})
        assert case.k is None or steps[-1].limit == len(offered)
        for step in steps[::3]:
            there = replace(case, **{"budget" if case.k is None else "k": step.limit})
            best = there.optima(question.rule)[0]
            assert picks(step.result.selected) == best
            assert step.everyone_served == (sum(map(bool, there.utilities[best])) == everyone)
