"""Lesson 6: solving one model by writing it as another."""

import streamlit as st

from pubgoods.model import Profile
from pubgoods.theory.private import solve_private
from pubgoods.theory.private_to_public import private_via_public
from pubgoods.theory.public_to_decisions import public_via_decisions
from pubgoods.ui import answers
from pubgoods.ui.lessons import kit
from pubgoods.ui.plain import say, table
from pubgoods.ui.result_view import show_chart
from pubgoods.views.words import RULE_WORDS, names

_STEPS = ("Step 1: translate", "Step 2: solve", "Step 3: carry back")
_HEIRS = kit.example([[6, 3, 1], [5, 1, 2]], ["Piano", "Clock", "Rug"])
_FILMS = kit.example([[5, 4, 0, 1], [0, 1, 3, 2]], ["Otters", "Robots", "Lisbon", "Heist"])


def reductions() -> None:
    say(
        "A private good goes to one person. A public decision settles each issue for all. Public "
        "goods lie between: a solver for them divides private goods, and a solver for decisions "
        "picks public goods. The trick is to invent dummy people whose wishes enforce the rules."
    )
    walks = {"Private goods as public goods": _private, "Public goods as decisions": _public}
    walk = kit.choice("Reduction", list(walks), "reduction")
    left, right = st.columns([2, 3], gap="large")
    with left:
        private = walks[walk] is _private
        profile = kit.live_grid(*((_HEIRS, walk, "Item") if private else (_FILMS, walk, "Film")))
        rule = st.radio(
            "Rule", ["mnw", "leximin"], format_func=lambda r: RULE_WORDS[r].name, horizontal=True
        )
    with right:
        walks[walk](profile, rule, _STEPS.index(kit.choice("Step", _STEPS, "step")))


def _private(profile: Profile, rule: str, step: int) -> None:
    steps = private_via_public(profile, rule, kit.TIME_LIMIT)
    if step == 0:
        say(
            "Each way to hand over an item becomes a public good. Two dummies for each item want "
            f"any one copy of it, so no item is skipped (Theorem {steps.theorem})."
        )
        kit.fixed_grid(steps.built, "Public good")
    elif step == 1:
        say(f"Picking {steps.k}, the rule takes {names(steps.solution.selected)}.")
        question = kit.asked(steps.built, steps.k, rule=rule, scale="raw")
        kit.tell_tie(question, steps.solution)
        show_chart(question, steps.solution, with_key=True)
    else:
        answer, direct = steps.answer, solve_private(profile, rule, kit.TIME_LIMIT)
        rows = (
            [
                name,
                names([g for g, o in zip(profile.goods, answer.owners, strict=True) if o == name])
                or "nothing",
                str(ours),
                str(theirs),
            ]
            for name, ours, theirs in zip(
                profile.agents, answer.utilities, direct.utilities, strict=True
            )
        )
        say("Read each pick as a gift. Only a tie can make the last two columns differ.")
        table(["Person", "Receives", "Points", "Solved directly"], rows, "The allocation")
    kit.open_in_decide(steps.built, steps.k, rule=rule, scale="raw")


def _public(profile: Profile, rule: str, step: int) -> None:
    k = 2
    steps = public_via_decisions(profile, k, rule, kit.TIME_LIMIT)
    built = steps.built
    if step == 0:
        say(
            "Each film becomes an issue: pick it or skip it. Some dummies gain from every pick and "
            f"the others from every skip. They balance at {k} picks (Theorem {steps.theorem})."
        )
        kit.fixed_grid(built.profile, "Alternative")
    elif step == 1:
        decided = zip(built.issues, steps.solution.choices, strict=True)
        say(f"The rule settles each issue. Nothing tells it to stop at {k} but the dummies.")
        kit.fixed_grid(built.profile, "Alternative", [f"{issue}: {way}" for issue, way in decided])
    else:
        direct = answers.solved(kit.asked(profile, k, rule=rule, scale="raw"))
        say(
            f"The issues settled as “pick” are the list: {names(steps.selected)}. Solved directly "
            f"it is {names(direct.selected)}. Only a tie can make them differ."
        )
        question = kit.asked(profile, k)
        show_chart(question, question.describe(steps.selected, rule), with_key=True)
    kit.open_in_decide(profile, k, rule=rule, scale="raw")
