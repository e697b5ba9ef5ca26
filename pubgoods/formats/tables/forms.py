"""The questions of a form: grids, ticked boxes and rankings."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from pubgoods.formats.layout import quoted
from pubgoods.formats.names import question_and_option, tidied
from pubgoods.formats.ranks import RANKS_NOTICE, values_of_orders
from pubgoods.formats.sheets.cells import Kind
from pubgoods.formats.tables.headings import asks_for_choice, asks_for_order, is_numbered_choice
from pubgoods.formats.tables.lines import Lines
from pubgoods.model.limits import check_size
from pubgoods.model.numbers import Floats

LISTS = ("checkboxes", "ranking")
_TAIL_OF_A_NAME = re.compile(r"(Jr|Sr|Inc|Ltd)\b|(The|A|I+)$|(Part|Vol)\b")


def keep_rated_questions(
    columns: Lines, roles: list[str], given: dict[int, str], form: bool
) -> None:
    """Keep all of a grid question, but not the questions beside it or a second grid like it."""
    grids: dict[str, dict[int, str]] = defaultdict(dict)
    for column, label in enumerate(columns.labels):
        parts = question_and_option(label)
        if parts and given.get(column, "rating") == "rating" and not _is_about_a_question(parts[1]):
            grids[parts[0]][column] = parts[1]
    # Answers that are not understood are refused by name later, not dropped here.
    rated = {key: grid for key, grid in grids.items() if any(roles[at] == "rating" for at in grid)}
    numeric = any(role == "rating" and columns.ratings[at] for at, role in enumerate(roles))
    grids = rated if numeric else grids
    if not any(len(grid) > 1 for grid in grids.values()):
        _ignore_asides(columns, roles, given)
        return
    options: set[str] = set()
    kept: set[int] = set()
    for grid in grids.values():
        if options.isdisjoint(grid.values()) and not all(given.get(at) for at in grid):
            options.update(grid.values())
            kept.update(grid)
    for column, label in enumerate(columns.labels):
        other_question = form or label.endswith(("?", "]"))
        if column in kept:
            roles[column] = "rating"
        elif roles[column] == "rating" and other_question and column not in given:
            roles[column] = "ignore"


def _is_about_a_question(part: str) -> bool:
    """A quiz adds "[Score]" to each question, and a ranking's grid has "[1st choice]"."""
    return part in ("Score", "Feedback") or is_numbered_choice(part)


def _ignore_asides(columns: Lines, roles: list[str], given: dict[int, str]) -> None:
    """Ignore "How many guests will you bring?" among headings that are options."""
    rated = [at for at, role in enumerate(roles) if role == "rating"]
    asides = [at for at in rated if re.search(r" your?\b.*\?$", columns.labels[at][-300:])]
    for column in asides if len(asides) * 2 < len(rated) else ():
        roles[column] = given.get(column, "ignore")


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
    # Questions such as "Can you drive?" give way to one that asks for a choice.
    yes_or_no = all(
        columns.labels[at].endswith("?") and np.isnan(columns.highest[at]) for at in rated
    )
    found = {column: role for column, role in given.items() if role in LISTS}
    choices = [
        at
        for at, label in enumerate(columns.labels)
        if columns.words[at] and at not in given and is_numbered_choice(label)
    ]
    if not found and len(choices) > 1 and len(set(rated) - set(choices)) <= 2:
        found = {} if "rating" in given.values() else dict.fromkeys(choices, "ranking")
    if not found and "rating" not in given.values():
        plain_text = columns.tally(Kind.TEXT) * 2 > columns.filled
        free = [
            column
            for column, role in enumerate(roles)
            if role == "ignore" and column not in given and columns.words[column]
            if plain_text[column] or asks_for_choice(columns.labels[column])
            if columns.meanings[column] in ("", "option", "rating", "measure")
        ]
        asking = [column for column in free if asks_for_choice(columns.labels[column])]
        found = _guess_lists(columns, free, len(rated))
        if yes_or_no and not found:
            found = _guess_lists(columns, asking, 1)
    if found:
        for column, role in enumerate(roles):
            roles[column] = found.get(column, "ignore" if role == "rating" else role)


def _guess_lists(columns: Lines, free: list[int], rated: int) -> dict[int, str]:
    if rated > 2:
        return {}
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
            # Everybody lists every option in a ranking, and hardly ever in ticked boxes.
            complete = len(set(map(frozenset, answers))) == 1 < len(answers)
            ranking = several and (complete or asks_for_order(columns.labels[column]))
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
