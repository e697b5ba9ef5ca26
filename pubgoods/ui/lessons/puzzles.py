"""Lesson 7: hard puzzles hidden in fair choices."""

import re

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.model.numbers import written
from pubgoods.theory.hardness import Puzzle, partition, read_back, set_cover
from pubgoods.ui import answers
from pubgoods.ui.lessons import inputs, kit
from pubgoods.ui.lessons.address import MOST_LETTERS
from pubgoods.ui.lessons.captions import picks
from pubgoods.ui.lessons.course import Lesson, Taught
from pubgoods.ui.lessons.example import Case, Example, ratings
from pubgoods.ui.plain import say

_NIGHTS = ratings(
    [[1, 1, 0, 0, 0], [1, 0, 1, 0, 0], [0, 1, 0, 1, 0], [0, 0, 1, 0, 1]],
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"],
)
_UNTRIED = {"picked": [], "solved": False}


def _teach(example: Example, left: DeltaGenerator) -> Taught:
    is_split = example.case.key == "split"
    with left:
        puzzle, task, why = (_partition if is_split else _cover)(example)
    say(f"{why} (Theorem {puzzle.theorem}).")
    question = kit.asked(puzzle.profile, puzzle.k)
    if by_rule := st.toggle("Let Nash's rule pick", **inputs.dial(example, "solved")):
        result = answers.solved(question)
    else:
        label = f"Or try it: pick {puzzle.k}."
        result = question.describe(inputs.ticks(example, "picked", label, puzzle.profile.goods))
    kit.points_chart(result)
    if (answer := read_back(puzzle, result.selected)).yes:
        say(f"Solved by {picks(answer.witness)}.", "success")
    elif result.status == "optimal":
        best = picks(result.selected)
        say(f"Even the best list, {best}, falls short. So there is no solution.", "warning")
    elif by_rule:
        say("Time ran out, so the question is open.", "warning")
    if by_rule and is_split:
        say("A tie. The other half is always exactly as good; earlier numbers win.", "caption")
    elif by_rule:
        kit.tell_tie(question, result)
    return task, question


def _numbers(example: Example) -> list[int]:
    if grouped := re.search(r"\b\d{1,3},\d{3}\b", example.dials["numbers"]):
        raise InputError(
            f"“{grouped[0]}” could be one number or two. Leave out the comma, or put a space "
            "after it."
        )
    words = example.dials["numbers"].replace(",", " ").split()
    if bad := [word for word in words if not word.isdecimal()]:
        raise InputError(f"“{bad[0]}” is not a whole number.")
    return [int(word) for word in words]


def _partition(example: Example) -> tuple[Puzzle, str, str]:
    st.text_input("Numbers", max_chars=MOST_LETTERS, **inputs.dial(example, "numbers"))
    numbers = _numbers(example)
    puzzle = partition(numbers)
    kit.fixed_ratings(puzzle.profile, "Number")
    half = written(sum(numbers) / 2)
    return (
        puzzle,
        f"Can {puzzle.k} of these {len(numbers)} numbers make {half}, half of the sum?",
        "As a number grows, one person rates it higher and the other as much lower. Nash wants "
        "their points equal, which happens at exactly half of the sum",
    )


def _cover(example: Example) -> tuple[Puzzle, str, str]:
    profile, k = example.profile, example.k
    if k >= len(profile.agents):
        raise InputError("This puzzle needs fewer picks than people. Lower k, or add a person.")
    free = {
        night: [name for name, rating in zip(profile.agents, column, strict=True) if rating > 0]
        for night, column in zip(profile.goods, profile.values.T, strict=True)
    }
    return (
        set_cover(profile.agents, free, k),
        f"With {counted(k, 'night')}, can everyone come at least once?",
        "Any rating above 0 means free that night, and counts as 1. Nash first leaves as few as it "
        "can with nothing, so it finds such nights if there are any",
    )


LESSON = Lesson(
    "Why it is hard",
    "Nobody knows a method that is quick on all NP-hard puzzles. They can be dressed up as fair "
    "choices, so a quick exact rule would crack them too. That is why this app has a time limit.",
    (
        Case("split", "Split numbers in two", {"numbers": "2, 3, 5, 7, 8, 11, 13, 15", **_UNTRIED}),
        Case("cover", "Cover everyone", {"k": 2, **_UNTRIED}, _NIGHTS, "Night"),
    ),
    _teach,
    tab="Hardness",
)
