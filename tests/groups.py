"""Seeded groups, as the app would ask about them, for the tests of what is said."""

import random
from dataclasses import replace

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.question import Question
from pubgoods.explain.viewpoint import OWNER, Viewpoint
from pubgoods.model.changes import changed
from pubgoods.model.history import AgentInRound, History, Round
from pubgoods.model.tags import limits_of
from pubgoods.settings import Settings
from tests.exhaustive import random_case, with_blanks, with_history, with_limits

RULES = (
    [("mnw", "ideal")] * 3 + [("leximin", "ideal")] * 2 + [("leximin", "raw"), ("total", "ideal")]
)


def viewpoint_of(profile, audience=OWNER, **settings):
    question = Question(profile, Settings(**settings))
    return Viewpoint(Explanation(question, question.solve()), audience)


def a_case(seed):
    draw, case = random.Random(seed), random_case(seed, most_goods=6)
    if seed % 2:  # stars, as most groups give them
        stars = range(seed % 4 // 3, 6)
        case = replace(case, values=[draw.choices(stars, k=len(row)) for row in case.values])
    if seed % 5 == 0:
        case = replace(with_blanks(case, seed), blanks=draw.choice(["zero", "middle"]))
    if seed % 7 == 1:
        case = with_history(case, seed)
    if seed % 3 == 1 and seed % 5:
        case = with_limits(case, seed)
    return case, dict(zip(("rule", "scale"), draw.choice(RULES), strict=True))


def history_of(entries):
    def score(agent):
        figures = (agent[key] for key in ("name", "count", "utility", "ideal"))
        return AgentInRound(*figures, 0, agent.get("waited", 0))

    return History(tuple(Round("", (), tuple(map(score, each["agents"]))) for each in entries))


def viewpoint_of_case(case, options):
    marks = {name: case.arguments[name] for name in ("include", "exclude")}
    profile = changed(case.profile, **marks, quotas=case.quotas)
    return viewpoint_of(
        changed(profile, quotas=()),
        k=case.k,
        budget=case.budget,
        by_budget=case.budget is not None,
        also_k=case.k is not None,
        blanks=case.blanks,
        limits=limits_of(profile),
        history=history_of(case.history),
        **options,
    )
