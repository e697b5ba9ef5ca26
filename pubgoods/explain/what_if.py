"""Settings on which the answer may hinge: each is changed, and the rule asked again."""

import numpy as np

from pubgoods.explain.payoffs import Payoffs, payoffs_of
from pubgoods.explain.question import Progress, Question
from pubgoods.model import InputError, Result

_SECONDS = 2
Picks = tuple[str, ...]


def by_leximin(question: Question, result: Result, progress: Progress) -> Payoffs | None:
    if question.rule.uses_scale and question.settings.scale == "ideal":
        return None
    asked = question.within(_seconds(question), rule="leximin", scale="ideal")
    return payoffs_of(question, asked.solve(progress).selected)


def without_history(question: Question, result: Result, progress: Progress) -> Picks | None:
    """The picks of a group that remembers nothing, if they differ. So for the next two."""
    if not (question.has_head_starts or question.instance.turns):
        return None
    return _if_different(question.given(history=()), result, progress)


def without_turns(question: Question, result: Result, progress: Progress) -> Picks | None:
    is_moot = not question.instance.turns
    return None if is_moot else _if_different(question.without_turns(), result, progress)


def without_limits(question: Question, result: Result, progress: Progress) -> Picks | None:
    is_moot = not question.instance.quotas
    return None if is_moot else _if_different(question.without_quotas(), result, progress)


def blanks_decide(question: Question, result: Result, progress: Progress) -> bool:
    """Whether blanks count as 0, and the picks would differ if they counted as half."""
    values = question.profile.values
    if question.settings.blanks != "zero" or not np.isnan(values).any():
        return False
    is_ticks = len(np.unique(values[values > 0])) < 2  # then a blank is the only way to say no
    asked = question.within(question.time_limit, blanks="middle")
    return not is_ticks and _if_different(asked, result, progress) is not None


def lowest_rating_decides(question: Question, result: Result, progress: Progress) -> bool:
    """Whether the scale starts at 1, and the picks would differ if that counted as 0."""
    rated = question.ratings.values[~np.isnan(question.ratings.values)]
    if question.settings.lowest_as_zero or not (rated.size and rated.min() == 1 < rated.max()):
        return False
    asked = question.within(question.time_limit, lowest_as_zero=True)
    return _if_different(asked, result, progress) is not None


def _if_different(asked: Question, result: Result, progress: Progress) -> Picks | None:
    """Two searches that ran out of time may differ by chance, so both must have finished."""
    if result.status == "time_limit":
        return None
    other = asked.within(_seconds(asked)).solve(progress)
    if other.status == "time_limit" or set(other.selected) == set(result.selected):
        return None
    if set(asked.settings.tie) == set(result.selected):  # the group's choice would still stand
        try:
            if asked.compare(result.selected, other.selected) == 0:
                return None
        except InputError:
            pass
    return other.selected


def _seconds(question: Question) -> float:
    return min(question.time_limit, _SECONDS)
