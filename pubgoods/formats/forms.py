"""The questions of a form: grids, ticked boxes and rankings."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pubgoods.formats.cells import Kind
from pubgoods.formats.headings import asks_for_order, is_numbered_choice
from pubgoods.formats.layout import quoted
from pubgoods.formats.lines import Lines
from pubgoods.formats.names import question_and_option, tidied
from pubgoods.formats.ranks import RANKS_NOTICE, values_of_orders
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Floats

LISTS = ("checkboxes", "ranking")
_TAIL_OF_A_NAME = re.compile(r"(Jr|Sr|Inc|Ltd)\b|(The|A|I+)$|(Part|Vol)\b")


def keep_one_grid(columns: Lines, roles: list[str], given: dict[int, str], form: bool) -> None:
    """Ignore the questions beside a grid question, and a second grid about the same options."""
    grids: dict[str, dict[int, str]] = defaultdict(dict)
    for column, label in enumerate(columns.labels):
        if roles[column] == "rating" and (parts := question_and_option(label)):
            grids[parts[0]][column] = parts[1]
    if not any(len(grid) > 1 for grid in grids.values()):
        return
    options: set[str] = set()
    kept: set[int] = set()
    for grid in grids.values():
        if options.isdisjoint(grid.values()) and not all(given.get(at) for at in grid):
            options.update(grid.values())
            kept.update(grid)
    for column, label in enumerate(columns.labels):
        other_question = form or label.endswith(("?", "]"))
        if roles[column] == "rating" and other_question and not (column in kept or column in given):
            roles[column] = "ignore"


def option_names(headings: Sequence[str]) -> list[str]:
    """The options that a grid question names in brackets; other headings as they are."""
    parts = [question_and_option(heading) for heading in headings]
    questions = Counter(part[0] for part in parts if part)
    return [
        part[1] if part and (questions[part[0]] > 1 or part[0].endswith("?")) else heading
        for heading, part in zip(headings, parts, strict=True)
    ]


def find_lists(columns: Lines, roles: list[str], given: dict[int, str]) -> None:
    """Where a form has no ratings to speak of, take the answers that name options."""
    rated = [at for at, role in enumerate(roles) if role == "rating" and columns.filled[at]]
    found = {column: role for column, role in given.items() if role in LISTS}
    if not found and "rating" not in given.values():
        plain_text = columns.tally(Kind.TEXT) * 2 > columns.filled
        free = [
            column
            for column, role in enumerate(roles)
            if role == "ignore" and column not in given and plain_text[column]
            if columns.meanings[column] in ("", "option", "rating", "measure")
        ]
        found = _guess_lists(columns, free, len(rated))
    if found:
        for column, role in enumerate(roles):
            roles[column] = found.get(column, "ignore" if role == "rating" else role)


def _guess_lists(columns: Lines, free: list[int], rated: int) -> dict[int, str]:
    if rated > 2:
        return {}
    choices = [column for column in free if is_numbered_choice(columns.labels[column])]
    if len(choices) > 1:
        return dict.fromkeys(choices, "ranking")
    best, most = {}, 0.0
    for column in free:
        texts = columns.texts(column)
        answers = split_answers(texts, [])
        named = Counter(option for answer in answers for option in answer)
        repeats = named.total() - len(named)
        several = named.total() > len(answers)
        semicolons = any(";" in text for text in texts)
        if rated and not (semicolons or (rated == 1 and several)):
            continue
        score = (repeats + semicolons) * (2 if several else 1)
        if score > most:
            shuffled = len(set(map(frozenset, answers))) == 1 < len(set(map(tuple, answers)))
            ranking = several and (shuffled or asks_for_order(columns.labels[column]))
            best, most = {column: "ranking" if ranking else "checkboxes"}, score
    return best


def split_answers(cells: Sequence[str], notices: list[str]) -> list[list[str]]:
    """The options named in each cell, between semicolons, line breaks, ">" or else commas."""
    cells = ["\n".join(map(tidied, cell.strip().splitlines())) for cell in cells]
    separator = next((mark for mark in (";", "\n", ">", "|") if any(mark in c for c in cells)), ",")
    answers = [[part.strip() for part in cell.split(separator) if part.strip()] for cell in cells]
    if separator != "," or all(len(answer) < 2 for answer in answers):
        return answers
    notices.append(
        "The answers were split at their commas; check options with a comma in the name."
    )
    # Two parts that only ever occur together, the second unlike the start of a name, are one name.
    times = Counter(part for answer in answers for part in answer)
    pairs = Counter(pair for answer in answers for pair in pairwise(answer))
    halves = {
        (head, tail)
        for (head, tail), together in pairs.items()
        if together == times[head] == times[tail]
        if _TAIL_OF_A_NAME.match(tail) or (tail[0].islower() and head[0].isupper())
    }
    for answer in answers:
        for at in reversed([at for at, pair in enumerate(pairwise(answer)) if pair in halves]):
            answer[at : at + 2] = [", ".join(answer[at : at + 2])]
    return answers


def read_lists(
    questions: dict[str, list[str]], ranking: bool, notices: list[str]
) -> tuple[list[str], Floats]:
    """The options and their values, from each question's cells. Several questions run on."""
    split = [
        [[tidied(cell)] if cell.strip() else [] for cell in cells]
        if len(questions) > 1 and is_numbered_choice(question)
        else split_answers(cells, notices)
        for question, cells in questions.items()
    ]
    index: dict[str, int] = {}
    orders = [
        list(dict.fromkeys(index.setdefault(name, len(index)) for part in parts for name in part))
        for parts in zip(*split, strict=True)
    ]
    check_size(len(orders), len(index))
    asked = quoted(list(questions))
    if ranking:
        notices.append(f"The answers to {asked} were read as rankings. {RANKS_NOTICE}")
        return list(index), values_of_orders(
            [[[at] for at in order] for order in orders], len(index)
        )
    notices.append(f"The answers to {asked} were read as ticked boxes: 1 if ticked, otherwise 0.")
    values = np.zeros((len(orders), len(index)))
    for person, order in enumerate(orders):
        values[person, order] = 1
    return list(index), values
