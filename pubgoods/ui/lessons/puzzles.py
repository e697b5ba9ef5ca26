"""Lesson 7: hard puzzles hidden in fair choices."""

import streamlit as st

from pubgoods.model import InputError
from pubgoods.theory.hardness import Puzzle, partition, read_back, set_cover
from pubgoods.ui import answers
from pubgoods.ui.lessons import kit
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import show_chart
from pubgoods.views.words import names

_NIGHTS = kit.example(
    [[1, 1, 0, 0, 0], [1, 0, 1, 0, 0], [0, 1, 0, 1, 0], [0, 0, 1, 0, 1]],
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"],
)


def puzzles() -> None:
    say(
        "Some puzzles are NP-hard: nobody knows a method that is quick on all of them. They can be "
        "dressed up as fair choices, so a quick exact rule would crack them too. That is why this "
        "app has a time limit, and says when an answer is not proved."
    )
    builders = {"Split numbers in two": _partition, "Cover everyone": _cover}
    kind = kit.choice("Puzzle", list(builders), "puzzle")
    left, right = st.columns([2, 3], gap="large")
    with left:
        puzzle = builders[kind]()
        kit.open_in_decide(puzzle.profile, puzzle.k)
    with right:
        question, goods = kit.asked(puzzle.profile, puzzle.k), puzzle.profile.goods
        key = f"lesson-try-{hash(goods)}"
        chosen = st.pills(
            f"Try it: pick {puzzle.k}", goods, selection_mode="multi", key=key, wrap=True
        )
        result = question.describe(chosen)
        by_rule = st.toggle("Let maximum Nash welfare pick", key=f"lesson-solve-{kind}")
        if by_rule:
            result = answers.solved(question)
            kit.tell_tie(question, result)
        answer = read_back(puzzle, result.selected)
        if answer.yes:
            say(f"Solved by {names(answer.witness, 15)}.", "success")
        elif result.status == "optimal":
            say(
                "Even the best list falls short, which proves that there is no solution.", "warning"
            )
        else:
            say("Time ran out, so the question is open." if by_rule else "Not solved yet.", "info")
        show_chart(question, result, in_points=True)


def _partition() -> Puzzle:
    say("Can these numbers be split into two halves of equal size and equal sum?", "heading")
    words = st.text_input("Numbers", "2, 3, 5, 7, 8, 11, 13, 15", 200).replace(",", " ").split()
    if bad := [word for word in words if not word.isdecimal()]:
        raise InputError(f"“{bad[0]}” is not a whole number.")
    puzzle = partition([int(word) for word in words])
    say(
        "Any half gives these two the same points in all, so their product is largest when they "
        f"get the same. That takes exactly half of the sum (Theorem {puzzle.theorem})."
    )
    kit.fixed_grid(puzzle.profile, "Number")
    return puzzle


def _cover() -> Puzzle:
    say("Are there two nights such that everyone can come on one?", "heading")
    grid = kit.live_grid(_NIGHTS, "nights", "Night")
    free = {
        night: [name for name, rating in zip(grid.agents, ratings, strict=True) if rating]
        for night, ratings in zip(grid.goods, grid.values.T, strict=True)
    }
    puzzle = set_cover(grid.agents, free, 2)
    say(f"1 means free that night. Nash first serves as many as it can (Theorem {puzzle.theorem}).")
    return puzzle
