"""Lesson 8: greedy, when points do not add up."""

from collections.abc import Mapping, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.theory.appraisal import appraise
from pubgoods.theory.classroom import whole_values
from pubgoods.theory.subadditive import IMAGES, WAYS_TO_VARY, diverse_search
from pubgoods.theory.valuations import Capped, Valuation
from pubgoods.ui.lessons import inputs, kit
from pubgoods.ui.lessons.captions import picks
from pubgoods.ui.lessons.course import Lesson, Taught
from pubgoods.ui.lessons.example import Case, Example, ratings
from pubgoods.ui.plain import say, table
from pubgoods.views.words import isolated, percent, shown

_FILMS = ratings(
    [[5, 4, 3, 0, 0, 2], [0, 1, 0, 5, 4, 3]],
    ["Ghost Ship", "Ghost Ship II", "Otters", "Lisbon", "Heist", "Robots"],
)


def _teach(example: Example, left: DeltaGenerator) -> Taught:
    return _films(example) if example.case.key == "alike" else _search(example, left)


def _films(example: Example) -> Taught:
    profile = example.profile
    alike = inputs.ticks(example, "alike", "Alike, so only the best counts:", profile.goods)
    question = kit.asked(profile, example.k)
    tastes = {
        name: Capped(dict(zip(profile.goods, row, strict=True)), [(1, alike)])
        for name, row in zip(profile.agents, whole_values(profile).tolist(), strict=True)
        if any(row)
    }
    return _show(profile.goods, tastes, example.k, "Person"), question


def _search(example: Example, left: DeltaGenerator) -> Taught:
    with left, st.container(key="lesson-images"):
        rows = ([image, ", ".join(shows)] for image, shows in IMAGES.items())
        table(["Image, by relevance", "It shows"], rows, "The search results")
    with st.container(horizontal=True, vertical_alignment="bottom", key="lesson-beside"):
        k = inputs.number(example, "k", "Picks (k)", len(IMAGES))
        say(
            "A search for “computer scientist”. Each way to vary acts as a person, who gets a "
            "point for each different kind shown."
        )
    ways = diverse_search()
    point = _show(list(IMAGES), ways, k, "Way to vary")
    top = ", ".join(
        f"{way} {ways[way].value(list(IMAGES)[:k])} of {len(kinds)}"
        for way, kinds in WAYS_TO_VARY.items()
    )
    say(f"Taking the top {k} by relevance would give {top}.", "caption")
    return point, None


def _show(goods: Sequence[str], tastes: Mapping[str, Valuation], k: int, who: str) -> str:
    """Each turn. Returns the point."""
    if k < len(tastes):
        raise InputError(f"Everyone needs a turn, so this takes {len(tastes)} picks or more.")
    found = appraise(goods, tastes, k)
    rows = (
        [shown(turn.agent), picks(turn.bundle), f"{turn.rrs:,}", f"{turn.utility:,}"]
        for turn in found.turns
    )
    takes = f"Takes up to {k // len(tastes)}"
    table([who, takes, "Own picks (RRS)", "Points from all picks"], rows, "Each turn")
    if tied := next((turn for turn in found.turns if turn.as_good), None):
        words = f"{isolated(tied.agent)} would get as much from {picks(tied.as_good)}"
        say(f"A tie. {words}; the first found is kept.", "caption")
    if empty := found.greedy.empty_places:
        say(f"The turns leave {counted(empty, 'place')} empty.", "caption")
    return (
        f"Greedy reaches {percent(found.nash_ratio)} of the best geometric mean of the points. The "
        f"proof of Theorem 27 promises {percent(float(found.nash_bound))}, and half of RRS."
    )


LESSON = Lesson(
    "When points do not add up",
    "A second film of a kind adds little: such tastes are subadditive. Greedy still works. Each of "
    "n people takes ⌊k/n⌋ options, worth at least half of their best such choice.",
    (
        Case(
            "alike", "Films that are alike", {"k": 4, "alike": [*_FILMS.goods[:2]]}, _FILMS, "Film"
        ),
        Case("search", "Varied search results (Example 3)", {"k": 6}),
    ),
    _teach,
    "Open this in Decide, where points add up",
    tab="Overlaps",
)
