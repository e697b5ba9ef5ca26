"""Answers that name options: ticked boxes and rankings."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from pubgoods.formats.names import tidied
from pubgoods.formats.sheets.cells import FILLED, parse
from pubgoods.formats.tables.propose.headings import names_a_place
from pubgoods.formats.tables.propose.spelling import Spelling
from pubgoods.formats.vocabulary import pattern

_COMMA = re.compile(r",(?![^()]{0,200}\))")  # but not one between brackets


def split_answers(cells: Sequence[str], notices: list[str]) -> list[list[str]]:
    """The options named in each cell, between semicolons, line breaks, ">" or else commas."""
    cells = ["\n".join(map(tidied, cell.strip().splitlines())) for cell in cells]
    if all(cell[0] + cell[-1] == "[]" for cell in cells if cell):  # as a program prints a list
        cells = [re.sub(r"""(^|, ?)['"]|['"](?=,|$)""", r"\1", cell[1:-1]) for cell in cells]
    separator = next((mark for mark in (";", "\n", ">", "|") if any(mark in c for c in cells)), ",")
    between = _COMMA if separator == "," else re.compile(re.escape(separator))
    if separator == ">":
        between = re.compile("[>=]")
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
        if pattern("tail_of_a_name").match(tail) or (tail[0].islower() and head[0].isupper())
    }
    for answer in answers:
        for at in reversed([at for at, pair in enumerate(pairwise(answer)) if pair in halves]):
            answer[at : at + 2] = [", ".join(answer[at : at + 2])]
    return answers


@lru_cache(maxsize=4096)
def _names_something(cell: str) -> bool:
    return parse(cell)[0] in FILLED and not pattern("no_choice").fullmatch(cell)


def options_named(
    questions: dict[str, list[str]], ranking: bool, spelling: Spelling, notices: list[str]
) -> list[dict[str, list[list[str]]]]:
    """For each question, what each of its cells names: groups of tied options, best first."""
    named = []
    for question, cells in questions.items():
        # With a column for each place or for each box, a cell is one name, commas and all.
        whole = (ranking and len(questions) > 2) or len(set(cells) - {""}) == 1
        if len(questions) > 1 and (whole or names_a_place(question)):
            named.append({cell: [[tidied(cell)]] * _names_something(cell) for cell in set(cells)})
        else:
            answers = split_answers(cells, notices)
            if ranking and len(questions) == 1:
                answers = _split_at_spaces(answers)
            named.append(dict(zip(cells, map(_tied, cells, answers), strict=True)))
    ballots = [
        [name for at, cell in enumerate(row) for tied in named[at][cell] for name in tied]
        for row in zip(*questions.values(), strict=True)
    ]
    spelled = spelling.of_lists(ballots)
    return [
        {cell: [[spelled[name] for name in tied] for tied in meant[cell]] for cell in meant}
        for meant in named
    ]


def _split_at_spaces(answers: list[list[str]]) -> list[list[str]]:
    """Cells such as "B A C" are lists if there are more kinds of them than of their words."""
    cells = {answer[0] for answer in answers if answer}
    is_whole = all(len(answer) < 2 for answer in answers)
    if is_whole and len({word for cell in cells for word in cell.split()}) < len(cells):
        return ["".join(answer).split() for answer in answers]
    return answers


def _tied(cell: str, answer: list[str]) -> list[list[str]]:
    """
    >>> _tied("a = b > c", ["a", "b", "c"])
    [['a', 'b'], ['c']]
    """
    if "=" in cell:
        groups = [list(filter(None, map(tidied, part.split("=")))) for part in cell.split(">")]
        if [name for tied in groups for name in tied] == answer:
            return groups
    return [[name] for name in answer]
