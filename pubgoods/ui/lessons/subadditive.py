"""Lesson 8: greedy, when points do not add up."""

from collections.abc import Mapping, Sequence

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.theory.appraisal import Appraisal, appraise
from pubgoods.theory.classroom import whole_values
from pubgoods.theory.subadditive import IMAGES, WAYS_TO_VARY, diverse_search
from pubgoods.theory.valuations import Capped, Valuation
from pubgoods.ui.lessons import inputs, kit
from pubgoods.ui.lessons.captions import picks
from pubgoods.ui.lessons.course import Lesson
from pubgoods.ui.lessons.example import Case, Example, ratings
from pubgoods.ui.plain import say, table
from pubgoods.views.words import isolated, percent, points, shown

_FILMS = ratings(
    [[5, 4, 3, 0, 0, 2], [0, 1, 0, 5, 4, 3]],
    ["Ghost Ship", "Ghost Ship II", "Otters", "Lisbon", "Heist", "Robots"],
)


def _teach(example: Example) -> Question | None:
    return (_films if example.case.key == "alike" else _search)(example)


def _films(example: Example) -> Question:
    left, right = st.columns([2, 3], gap="large")
    with left:
        inputs.ratings(example)
    with right:
        profile = example.profile
        alike = inputs.ticks(example, "alike", "Alike, so only the best counts:", profile.goods)
        question = kit.asked(profile, example.k)
        tastes = {
            name: Capped(dict(zip(profile.goods, row, strict=True)), [(1, alike)])
            for name, row in zip(profile.agents, whole_values(profile).tolist(), strict=True)
            if any(row)
        }
        for name, taste in tastes.items():
            if (worth := taste.value(alike)) < (added := sum(taste.values[g] for g in alike)):
                say(
                    f"To {isolated(name)}, these together are worth {points(worth)}, not {added:,}."
                )
                break
        _show(profile.goods, tastes, example.k, "Person")
        kit.tell_not_counted(question)
    return question


def _search(example: Example) -> None:
    left, right = st.columns([2, 3], gap="medium")
    with left, st.container(key="lesson-images"):
        rows = ([image, ", ".join(shows)] for image, shows in IMAGES.items())
        table(["Image, by relevance", "It shows"], rows, "The search results")
    with right:
        with st.container(horizontal=True, vertical_alignment="bottom", key="lesson-beside"):
            k = inputs.number(example, "k", "Picks (k)", len(IMAGES))
            say(
                "A search for “computer scientist”. Each way to vary acts as a person, who gets a "
                "point for each different kind shown, however often it is shown."
            )
        ways = diverse_search()
        _show(list(IMAGES), ways, k, "Way to vary")
    with left:
        top = ", ".join(
            f"{way} {ways[way].value(list(IMAGES)[:k])} of {len(kinds)}"
            for way, kinds in WAYS_TO_VARY.items()
        )
        say(f"Taking the top {k} by relevance would give {top}.", "caption")


def _show(goods: Sequence[str], tastes: Mapping[str, Valuation], k: int, who: str) -> None:
    if k < len(tastes):
        raise InputError(f"Everyone needs a turn, so this takes {len(tastes)} picks or more.")
    found = appraise(goods, tastes, k)
    rows = (
        [shown(turn.agent), picks(turn.bundle), f"{turn.rrs:,}", f"{turn.utility:,}"]
        for turn in found.turns
    )
    takes = f"Takes up to {k // len(tastes)}"
    table([who, takes, "Own picks (RRS)", "Points from all picks"], rows, "Each turn")
    say(f"Greedy picks {picks(found.greedy.selected)}", "heading")
    if remarks := _remarks(found):
        say(remarks, "caption")
    say(
        f"These picks reach {percent(found.nash_ratio)} of the best Nash welfare, the geometric "
        f"mean of the points. The proof of Theorem 27 promises "
        f"{percent(float(found.nash_bound))} of it, and half of each person's own picks (RRS).",
        "info",
    )


def _remarks(found: Appraisal) -> str:
    words = [
        f"A tie. {isolated(turn.agent)} would get as much from {picks(turn.as_good)}; the first "
        "found is kept."
        for turn in found.turns
        if turn.as_good
    ][:1]
    if empty := found.greedy.empty_places:
        words.append(f"The turns leave {counted(empty, 'place')} empty.")
    return " ".join(words)


LESSON = Lesson(
    "When points do not add up",
    "A second film of the same kind adds little. Tastes are subadditive if options together are "
    "worth at most their sum. Greedy still works: each of n people takes ⌊k/n⌋ options that are "
    "worth at least half of their best such choice, and the picks are all of those.",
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
