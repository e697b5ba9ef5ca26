"""Lesson 6: solving one model by writing it as another."""

from streamlit.delta_generator import DeltaGenerator

from pubgoods.model.errors import counted
from pubgoods.rules import RULES
from pubgoods.theory.private_to_public import private_via_public
from pubgoods.theory.public_to_decisions import PublicViaDecisions, public_via_decisions
from pubgoods.ui import answers
from pubgoods.ui.lessons import inputs, kit
from pubgoods.ui.lessons.captions import picks
from pubgoods.ui.lessons.course import Lesson, Taught
from pubgoods.ui.lessons.example import Case, Example, ratings
from pubgoods.ui.plain import say, table
from pubgoods.views.words import RULE_WORDS, shown

_STEPS = ("1: Translate", "2: Solve", "3: Carry back")
_HEIRS = ratings([[6, 3, 1], [5, 1, 2]], ["Piano", "Clock", "Rug"])
_FILMS = ratings([[5, 4, 0, 1], [0, 1, 3, 2]], ["Otters", "Robots", "Lisbon", "Heist"])
_RULES = (RULE_WORDS["mnw"].name, "Leximin by raw points")
_RAW = "Unlike the scaled leximin of lesson 3, it can miss RRS. Lesson 4 shows why."
_UNPROVED = "Time ran out, so this is only the best that was found."


def _teach(example: Example, left: DeltaGenerator) -> Taught:
    with left:
        settings = {"rule": inputs.choice(example, "rule", _RULES)}
        if RULES[settings["rule"]].uses_scale:
            settings["scale"] = "raw"
            say(_RAW, "caption")
    step = inputs.choice(example, "step", _STEPS)
    return (_private if example.case.key == "private" else _public)(example, settings, step)


def _private(example: Example, settings: dict[str, str], step: int) -> Taught:
    profile = example.profile
    steps = answers.computed(
        kit.asked(profile, len(profile.goods), **settings),
        "private goods",
        lambda asked, _: private_via_public(profile, asked.rule.name, asked.time_limit),
    )
    question, answer = kit.asked(steps.built, steps.k, **settings), steps.answer
    if step == 0:
        kit.fixed_ratings(steps.built, "Option")
        return (
            "Each way to hand over an item becomes an option. Two dummies for each item want any "
            f"one copy of it, so no item is skipped (Theorem {steps.theorem})."
        ), question
    if step == 1:
        kit.fixed_ratings(steps.built, "Option", steps.solution.selected)
        point = f"The rule makes {counted(steps.k, 'pick')} (✓), one for each item."
    else:
        gifts = list(zip(profile.goods, answer.owners, strict=True))
        rows = (
            [shown(name), picks(item for item, owner in gifts if owner == name), f"{got:,}"]
            for name, got in zip(profile.agents, answer.utilities, strict=True)
        )
        table(["Person", "Receives", "Points"], rows, "Who gets what")
        point = "Read each pick as a gift. No way of dividing the items is better by this rule."
    kit.tell_tie(question, steps.solution)
    return point if answer.proved else _UNPROVED, question


def _public(example: Example, settings: dict[str, str], step: int) -> Taught:
    profile, k = example.profile, example.k
    question = kit.asked(profile, k, **settings)
    steps = answers.computed(
        question,
        "decisions",
        lambda asked, _: public_via_decisions(profile, k, asked.rule.name, asked.time_limit),
    )
    if step == 0:
        kit.fixed_ratings(steps.built.profile, "Decision")
        return _translation(steps, k), question
    if not steps.proved:
        return "Time ran out before the decisions were solved.", question
    if step == 1:
        decided = zip(steps.built.issues, steps.solution.choices, strict=True)
        kit.fixed_ratings(steps.built.profile, "Decision", [f"{a}: {b}" for a, b in decided])
        point = f"The rule settles each issue (✓). Only the dummies tell it to stop at {k}."
    else:
        kit.points_chart(question.describe(steps.selected))
        point = f"The issues settled as “pick” are a best list: {picks(steps.selected)}."
    direct = answers.computed(question, "a tie", lambda asked, progress: asked.solve(progress, 1))
    if others := [s for s in (direct.selected, *direct.ties) if set(s) != set(steps.selected)]:
        say(f"A tie, in which the first found is kept: {picks(others[0])} is as good.", "caption")
    return point, question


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
    "A private good goes to one person, a public good is shared, and a decision settles an issue. "
    "To turn one kind of problem into the next, invent dummy people who enforce its rules.",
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
