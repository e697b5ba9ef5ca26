"""Answers that name options: ticked boxes and rankings."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.names import tidied
from pubgoods.formats.ranks import RANKS_NOTICE, values_of_orders
from pubgoods.formats.sheets.cells import Kind, parse
from pubgoods.formats.tables.headings import is_numbered_choice
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Floats

LISTS = ("checkboxes", "ranking")
_COMMA = re.compile(r",(?![^()]{0,200}\))")  # but not one between brackets
_NO_CHOICE = re.compile(r"(?i)\s*no ?(pref(erence)?s?|choice)\s*")
_TAIL_OF_A_NAME = re.compile(r"(Jr|Sr|Inc|Ltd)\b|(The|A|I+)$|(Part|Vol)\b")


def split_answers(cells: Sequence[str], notices: list[str]) -> list[list[str]]:
    """The options named in each cell, between semicolons, line breaks, ">" or else commas."""
    cells = ["\n".join(map(tidied, cell.strip().splitlines())) for cell in cells]
    separator = next((mark for mark in (";", "\n", ">", "|") if any(mark in c for c in cells)), ",")
    between = _COMMA if separator == "," else re.compile(re.escape(separator))
    answers = [[part.strip() for part in between.split(cell) if part.strip()] for cell in cells]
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


@lru_cache(maxsize=4096)
def _names_something(cell: str) -> bool:
    return parse(cell)[0] not in (Kind.BLANK, Kind.MISSING) and not _NO_CHOICE.fullmatch(cell)


def read_lists(
    questions: dict[str, list[str]], ranking: bool, notices: list[str]
) -> tuple[list[str], Floats]:
    """The options and their values, from each question's cells. Several questions run on."""
    # With a column for each place or for each box, a cell is one name, commas and all.
    whole = {
        question
        for question, cells in questions.items()
        if (ranking and len(questions) > 2) or len(set(cells) - {""}) == 1
    }
    split = [
        [[tidied(cell)] if _names_something(cell) else [] for cell in cells]
        if len(questions) > 1 and (question in whole or is_numbered_choice(question))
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
