"""Lesson 3: what the rules promise, and what they do not."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pubgoods.explain.alternatives import by_every_rule
from pubgoods.explain.pareto import judge
from pubgoods.explain.question import Question
from pubgoods.model import Profile, Result
from pubgoods.model.errors import counted, listed
from pubgoods.rules import BASELINE
from pubgoods.theory.alg_greedy import literal_greedy
from pubgoods.theory.frontier import frontier
from pubgoods.ui import answers
from pubgoods.ui.lessons import captions, kit
from pubgoods.ui.lessons.course import Lesson, Taught
from pubgoods.ui.lessons.example import Case, Example, ratings
from pubgoods.ui.lessons.with_class import TWO_SIDES
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import draw, show_chart
from pubgoods.views.charts.lists import Dot, plane
from pubgoods.views.words import RULE_WORDS, shown

# Each case's key is its rule.
_CASES = (
    Case("mnw", "Nash can miss RRS", {"k": 2}, ratings([[4, 3, 0, 1, 0], [0, 2, 5, 0, 1]])),
    Case(
        "leximin", "Leximin can be costly", {"k": 2}, ratings([[10, 10, 2, 1, 0], [1, 10, 2, 9, 9]])
    ),
    Case("greedy", "Greedy can waste", {"k": 2}, ratings([[5, 0, 4, 4, 1], [0, 5, 4, 4, 1]])),
)
_PROMISES = {
    "mnw": "Nash wants the largest product of points. It promises Pareto optimality and Prop1, "
    "but only 1/n of RRS (Theorem 16).",
    "leximin": "Leximin lifts the lowest share first, scaled as in lesson 4. It promises Pareto "
    "optimality, Prop1 and RRS (Theorem 17).",
    "greedy": "Greedy gives each person a turn, then fills up. It promises Prop1 and RRS, but not "
    "Pareto optimality (Theorem 27).",
}


def _teach(example: Example, _: DeltaGenerator) -> Taught:
    rule, profile, k = example.case.key, example.profile, example.k
    question = kit.asked(profile, k, rule=rule)
    every = answers.computed(question, "every rule", by_every_rule)
    results = {name: every[name] for name in (*_PROMISES, BASELINE.name)}
    left, right = st.columns(2, gap="medium")
    with left:
        say(_PROMISES[rule])
        result = kit.outcome(question, RULE_WORDS[rule].name)
        show_chart(result, in_points=True, with_key=True)
        if rule == "greedy" and (empty := literal_greedy(profile, k).empty_places):
            places = counted(empty, "place")
            say(f"As printed in the paper, greedy would leave {places} empty.", "caption")
        if tied := [RULE_WORDS[r].name for r in results if results[r].ties and r != rule]:
            say(f"A tie under {listed(tied)}: one of the equally good lists is used.", "caption")
    with right:
        if len(profile.agents) == 2:
            _plane(profile, k, results)
        else:
            say("With exactly two people, a chart of every possible list stands here.", "caption")
    return _point(question, result, results), question


def _point(question: Question, result: Result, results: dict[str, Result]) -> str:
    if question.rule.name == "mnw":
        return captions.nash_and_rrs(result, results["leximin"])
    if question.rule.name == "leximin":
        return captions.cost_of_leximin(results["mnw"], result)
    verdict = answers.computed(
        question, "better", lambda asked, progress: judge(asked, result.selected, progress)
    )
    if verdict.pareto_optimal is None:
        return "Time ran out while looking for a list that is better for someone."
    return captions.waste_of_greedy(verdict.better)


def _plane(profile: Profile, k: int, results: dict[str, Result]) -> None:
    dots = []
    for point in frontier(profile, k):
        x, y = point.utilities
        what = f"{captions.picks(point.selected)}: {x} and {y}"
        dots.append(Dot(x, y, what, point.pareto_optimal, is_solid=point.pareto_optimal))
    ruled = {}
    for rule, result in results.items():
        got = {agent.name: agent.utility for agent in result.agents}
        ruled[rule] = got.get(profile.agents[0], 0), got.get(profile.agents[1], 0)
    draw(plane(dots, ruled, [f"{shown(name)}'s points" for name in profile.agents]))


LESSON = Lesson(
    "Three rules, and where each falls short",
    "A list is Pareto optimal if no other is better for someone and worse for nobody. "
    "In the chart, those are the solid dots.",
    _CASES,
    _teach,
    tab="Three rules",
    class_poll=TWO_SIDES,
)
