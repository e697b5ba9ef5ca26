import random

from pubgoods import Profile
from pubgoods.explain.alternatives import by_every_rule
from pubgoods.explain.question import Question
from pubgoods.explain.sweep import sweep
from pubgoods.rules import RULES, SCALES
from pubgoods.settings import Settings
from pubgoods.ui import edits
from pubgoods.ui.workspace import Workspace
from pubgoods.views import compare
from tests.exhaustive import picks, random_case


def test_what_a_rule_s_line_guarantees_holds():
    promised = set()
    for seed in range(400):
        case, draw = random_case(seed), random.Random(seed)
        marks = {name: case.arguments[name] for name in ("include", "exclude")}
        settings = Settings(
            by_budget=case.k is None,
            k=case.k,
            budget=case.budget,
            rule=draw.choice(list(RULES)),
            scale=draw.choice(list(SCALES)),
            ensure_rrs=draw.random() < 0.3,
        )
        work = Workspace(edits.changed(case.profile, **marks), settings)
        line, result = compare.guarantees(work.profile, settings), work.question.solve()
        for notion, words in (("rrs", "(RRS)"), ("prop1", "(Prop1)")):
            if words in line:
                promised.add(notion)
                assert all(agent.meets[notion] for agent in result.agents), (seed, line)
        if "without hurting" in line:
            promised.add("pareto")
            assert not case.dominating(picks(result.selected)), (seed, line)
    assert promised == {"rrs", "prop1", "pareto"}


def test_what_the_difference_comes_to():
    def line(values, k):
        return compare.difference_line(by_every_rule(Question(Profile(values), Settings(k=k))))

    assert line([[2, 1], [3, 1]], 1) == "All four rules pick the same list."
    assert line([[10, 5], [1, 5]], 1).endswith(
        "lifts the lowest share from 20% to 50%, at a cost of 9.1% of all points."
    )


def test_the_first_point_at_which_everyone_has_something():
    steps = list(
        sweep(Question(Profile([[1, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, 1]]), Settings(k=1)))
    )
    assert compare.first_served_line(steps) == "Everyone first gets something at 2 picks."
