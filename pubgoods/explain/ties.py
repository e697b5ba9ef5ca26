"""Whether another selection is exactly as good, and what decided between them."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, replace

from pubgoods.explain.facts import TieBreak
from pubgoods.explain.question import Progress, Question
from pubgoods.model import InputError, Result
from pubgoods.model.changes import with_goods

MOST_LISTED = 20


@dataclass(frozen=True)
class Tie:
    others: tuple[tuple[str, ...], ...]
    complete: bool  # proved that there are no more
    broken_by: TieBreak = "order"


def tie(question: Question, result: Result, progress: Progress = None) -> Tie | None:
    """None where nothing can be said, since the result is not proved best."""
    if not question.rule.goal:
        return _tie_of_order(question, result, progress)
    if result.status != "optimal":
        return None
    picked, settings = set(result.selected), question.settings
    found = question.solve(progress, MOST_LISTED)
    lists = [found.selected, *found.ties] if found.status == "optimal" else []
    broken_by: TieBreak = "order" if picked == set(found.selected) else "clock"
    if settings.tie and picked == set(settings.tie):
        broken_by = "lots" if settings.tie_by == "lots" else "choice"
    return Tie(tuple(each for each in lists if set(each) != picked), found.ties_complete, broken_by)


def tie_taken(question: Question, result: Result, names: Iterable[str]) -> Result | None:
    """`result` with the named goods in place of its own, if they are exactly as good."""
    try:
        if question.compare(names, result.selected) != 0:
            return None
    except InputError:  # the list no longer fits the ratings or the limit
        return None
    taken = question.describe(names, result.rule)
    return replace(result, selected=taken.selected, cost=taken.cost, agents=taken.agents)


def chosen(question: Question, result: Result) -> Result:
    """The answer, or the equally good list that the group took in its place."""
    taken = question.settings.tie and tie_taken(question, result, question.settings.tie)
    return taken or result


def _tie_of_order(question: Question, result: Result, progress: Progress) -> Tie | None:
    """Under a rule that ranks no lists, a tie shows as picks that change with the goods' order."""
    goods, started = question.ratings.goods, time.monotonic()
    seconds = min(question.time_limit, 1)
    last = ([*(name for name in goods if name != pick), pick] for pick in result.selected)
    for order in (goods[::-1], *last):
        other = replace(question, ratings=with_goods(question.ratings, order)).solve().selected
        if set(other) != set(result.selected):
            return Tie((other,), False)
        if (gone := time.monotonic() - started) >= seconds:
            break
        if progress:
            progress(gone / seconds)
    return None
