"""Lesson 6: solving one model by writing it as another."""

from itertools import compress

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model.errors import counted
from pubgoods.rules import RULES
from pubgoods.theory.private import solve_private
from pubgoods.theory.private_to_public import private_via_public
from pubgoods.theory.public_to_decisions import PublicViaDecisions, public_via_decisions
from pubgoods.ui import answers
from pubgoods.ui.lessons import inputs, kit
from pubgoods.ui.lessons.captions import picks, short_of_rrs
from pubgoods.ui.lessons.course import Lesson
from pubgoods.ui.lessons.example import DIALS, Case, Example, ratings
from pubgoods.ui.plain import say, table
from pubgoods.ui.result_view import show_chart
from pubgoods.views.words import RULE_WORDS, shown

_STEPS = ("1: Translate", "2: Solve", "3: Carry back")
_HEIRS = ratings([[6, 3, 1], [5, 1, 2]], ["Piano", "Clock", "Rug"])
_FILMS = ratings([[5, 4, 0, 1], [0, 1, 3, 2]], ["Otters", "Robots", "Lisbon", "Heist"])
_RULES = {"mnw": RULE_WORDS["mnw"].name, "leximin": "Leximin by raw points"}
_UNPROVED = "Time ran out, so this is only the best that was found."


def _teach(example: Example) -> Question:
    left, right = st.columns([1, 2], gap="large")
    with left:
        inputs.ratings(example)
        rule = st.radio(
            "Rule",
            DIALS["rule"],
            format_func=_RULES.__getitem__,
            horizontal=True,
            label_visibility="collapsed",
            **inputs.dial(example, "rule"),
        )
        if is_scaled := RULES[rule].uses_scale:
            say(
                "These theorems use leximin on raw points. Unlike the scaled leximin of lesson 3, "
                "it can miss RRS; lesson 4 shows why.",
                "caption",
            )
    with right:
        step = inputs.steps(example, "step", "Step", _STEPS)
        settings = {"rule": rule} | ({"scale": "raw"} if is_scaled else {})
        return (_private if example.case.key == "private" else _public)(example, settings, step)


def _private(example: Example, settings: dict[str, str], step: int) -> Question:
    profile = example.profile
    steps, direct = answers.computed(
        kit.asked(profile, len(profile.goods), **settings),
        "private goods",
        lambda asked, _: (
            private_via_public(profile, asked.rule.name, asked.time_limit / 2),
            solve_private(profile, asked.rule.name, asked.time_limit / 2),
        ),
    )
    question, answer = kit.asked(steps.built, steps.k, **settings), steps.answer
    if step == 0:
        say(
            "Each way to hand over an item becomes an option. Two dummies for each item want any "
            f"one copy of it, so no item is skipped (Theorem {steps.theorem})."
        )
        kit.fixed_ratings(steps.built, "Option")
        return question
    if step == 1:
        say(f"With {counted(steps.k, 'pick')}, the rule takes {picks(steps.solution.selected)}.")
        kit.points_chart(steps.solution)
    else:
        rows = (
            [
                shown(name),
                picks(compress(profile.goods, (owner == name for owner in answer.owners))),
                f"{by_reduction:,}",
                f"{directly:,}",
            ]
            for name, by_reduction, directly in zip(
                profile.agents, answer.utilities, direct.utilities, strict=True
            )
        )
        table(["Person", "Receives", "Points", "Points if solved directly"], rows, "Who gets what")
        words = "Dividing the items directly gives everyone the same points."
        if answer.utilities != direct.utilities:
            words = "Dividing the items directly finds another way that is exactly as good."
        proved = answer.proved and direct.proved
        say(f"Read each pick as a gift. {words if proved else _UNPROVED}", "info")
    kit.tell_tie(question, steps.solution)
    return question


def _public(example: Example, settings: dict[str, str], step: int) -> Question:
    profile, k = example.profile, example.k
    question = kit.asked(profile, k, **settings)
    steps = answers.computed(
        question,
        "decisions",
        lambda asked, _: public_via_decisions(profile, k, asked.rule.name, asked.time_limit),
    )
    if step == 0:
        say(_translation(steps, k))
        kit.fixed_ratings(steps.built.profile, "Decision")
        return question
    if step == 1:
        decided = zip(steps.built.issues, steps.solution.choices, strict=True)
        say(f"The rule settles each issue (✓). Only the dummies tell it to stop at {k}.")
        kit.fixed_ratings(steps.built.profile, "Decision", [f"{a}: {b}" for a, b in decided])
    if not steps.proved:
        say(_UNPROVED, "warning")
        return question
    result = question.describe(steps.selected, question.rule.name)
    direct = answers.computed(question, "a tie", lambda asked, progress: asked.solve(progress, 1))
    if step == 2:
        same = "the same" if set(direct.selected) == set(steps.selected) else picks(direct.selected)
        words = f"The issues settled as “pick” are the list: {picks(steps.selected)}."
        say(f"{words} Solving directly picks {same}. {short_of_rrs(result)}", "info")
        show_chart(result, in_points=True)
        kit.points_key()
        kit.tell_not_counted(question)
    if others := [s for s in (direct.selected, *direct.ties) if set(s) != set(steps.selected)]:
        say(f"A tie, in which the first found is kept: {picks(others[0])} is as good.", "caption")
    return question


def _translation(steps: PublicViaDecisions, k: int) -> str:
    m = len(steps.built.issues)
    why = "They are so many that they outweigh the real people"
    if steps.theorem == 7:
        why = (
            f"The real ratings are multiplied by {m}² + 1 = {m * m + 1}, for {m} options, so that "
            "the dummies get less than anyone who gets something, and leximin heeds them first"
        )
    return (
        "Each option becomes an issue: pick it or skip it. Dummies for picking and for skipping "
        f"balance at {counted(k, 'pick')}. {why} (Theorem {steps.theorem})."
    )


LESSON = Lesson(
    "One problem inside another",
    "A private good goes to one person. A public good, like our picks, is shared. A decision "
    "settles an issue one way for all. To turn one kind of problem into the next, invent dummy "
    "people whose wishes enforce its rules.",
    (
        Case(
            "private", "Private goods as public goods", {"rule": "mnw", "step": 0}, _HEIRS, "Item"
        ),
        Case(
            "public",
            "Public goods as decisions",
            {"k": 2, "rule": "mnw", "step": 0},
            _FILMS,
            "Film",
        ),
    ),
    _teach,
    tab="Reductions",
)
