import random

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
            rule=draw.choice([name for name, rule in RULES.items() if not rule.refuses]),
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
