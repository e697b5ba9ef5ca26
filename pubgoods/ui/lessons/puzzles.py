"""Lesson 7: hard puzzles hidden in fair choices."""

import re

import streamlit as st

from pubgoods.explain.question import Question
from pubgoods.model import InputError
from pubgoods.model.errors import counted
from pubgoods.model.numbers import written
from pubgoods.theory.hardness import Puzzle, partition, read_back, set_cover
from pubgoods.ui import answers
from pubgoods.ui.lessons import inputs, kit
from pubgoods.ui.lessons.address import MOST_LETTERS
from pubgoods.ui.lessons.captions import picks
from pubgoods.ui.lessons.course import Lesson
from pubgoods.ui.lessons.example import Case, Example, ratings
from pubgoods.ui.plain import say

_NIGHTS = ratings(
    [[1, 1, 0, 0, 0], [1, 0, 1, 0, 0], [0, 1, 0, 1, 0], [0, 0, 1, 0, 1]],
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"],
)
_UNTRIED = {"picked": [], "solved": False}


def _teach(example: Example) -> Question:
    left, right = st.columns([2, 3], gap="large")
    with left:
        puzzle, task, why = (_partition if example.case.key == "split" else _cover)(example)
    with right:
        say(task, "heading")
        say(f"{why} (Theorem {puzzle.theorem}).")
        question = kit.asked(puzzle.profile, puzzle.k)
        by_rule = st.toggle("Let Nash's rule pick", **inputs.dial(example, "solved"))
        if by_rule:
            result = answers.solved(question)
        else:
            label = f"Or try it: pick {puzzle.k}."
            result = question.describe(inputs.ticks(example, "picked", label, puzzle.profile.goods))
        answer = read_back(puzzle, result.selected)
        if answer.yes:
            say(f"Solved by {picks(answer.witness)}.", "success")
        elif result.status == "optimal":
            words = f"Even the best list, {picks(result.selected)}, falls short."
            say(f"{words} That proves that there is no solution.", "warning")
        elif by_rule:
            say("Time ran out, so the question is open.", "info")
        else:
            say(f"Not solved yet. {_progress(example, puzzle, result.selected)}", "info")
        kit.points_chart(result)
        if by_rule and example.case.key == "split":
            say("A tie. The other half is always exactly as good; earlier numbers win.", "caption")
        elif by_rule:
            kit.tell_tie(question, result)
        kit.tell_not_counted(question)
    return question


def _progress(example: Example, puzzle: Puzzle, selected: tuple[str, ...]) -> str:
    if example.case.key != "split" or len(selected) < 2:
        return ""
    numbers = dict(zip(puzzle.profile.goods, _numbers(example), strict=True))
    return f"Your {len(selected)} numbers make {sum(numbers[name] for name in selected):,}."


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
        "Invent two people. As a number grows, one rates it higher and the other as much lower. "
        f"So any {puzzle.k} numbers give the same total, and the product is largest when the two "
        "get equal points. That happens at exactly half of the sum",
    )


def _cover(example: Example) -> tuple[Puzzle, str, str]:
    inputs.ratings(example)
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
    "Some puzzles are NP-hard: nobody knows a method that is quick on all of them. They can be "
    "dressed up as fair choices, so a quick exact rule would crack them too. That is why this app "
    "has a time limit.",
    (
        Case("split", "Split numbers in two", {"numbers": "2, 3, 5, 7, 8, 11, 13, 15", **_UNTRIED}),
        Case("cover", "Cover everyone", {"k": 2, **_UNTRIED}, _NIGHTS, "Night"),
    ),
    _teach,
    tab="Hardness",
)
