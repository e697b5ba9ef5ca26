"""Settings and ratings on which the answer hinges: each is changed, and the rule asked again."""

from dataclasses import dataclass, replace

import numpy as np

from pubgoods.explain.payoffs import Payoffs, payoffs_of
from pubgoods.explain.question import Progress, Question
from pubgoods.model import InputError, Result
from pubgoods.model.changes import changed
from pubgoods.model.numbers import Floats, Mask

_SECONDS = 2

Picks = tuple[str, ...]


@dataclass(frozen=True)
class Zeros:
    """Had these agents given `rating` to the plain vote's picks, `selected` would be chosen."""

    agents: Mask
    rating: float
    selected: Picks


def worst_off_first(question: Question, ours: Payoffs, progress: Progress = None) -> Payoffs | None:
    """Leximin's answer, if it is kinder to the worst-off."""
    if (question.rule.uses_scale and question.settings.scale == "ideal") or ours.lowest == 1:
        return None
    asked = question.within(_seconds(question), rule="leximin", scale="ideal")
    by_leximin = payoffs_of(question, asked.solve(progress).selected)
    return by_leximin if by_leximin.egalitarian_score > ours.egalitarian_score else None


def without_history(question: Question, result: Result, progress: Progress = None) -> Picks | None:
    """The picks of a group that remembers nothing, if they differ."""
    if not question.has_head_starts:
        return None
    return _if_different(question.given(history=()).within(_seconds(question)), result, progress)


def without_limits(question: Question, result: Result, progress: Progress = None) -> Payoffs | None:
    """The rule's answer with no quotas; None if there are none, or a search ran out of time."""
    if not question.instance.quotas or result.status == "time_limit":
        return None
    free = question.without_quotas().within(_seconds(question))
    other = free.solve(progress)
    if other.status == "time_limit":
        return None
    as_good = free.compare(result.selected, other.selected) == 0
    return payoffs_of(free, result.selected if as_good else other.selected)


def other_blanks(question: Question, result: Result, progress: Progress = None) -> Picks | None:
    """The picks under the other setting for blanks, if they differ."""
    zero = question.settings.blanks == "zero"
    # Among ticks alone, a blank is the only way to say no.
    if not np.isnan(question.profile.values).any() or (zero and _only_ticks(question)):
        return None
    asked = question.within(_seconds(question), blanks="middle" if zero else "zero")
    return _if_different(asked, result, progress)


def other_lowest(question: Question, result: Result, progress: Progress = None) -> Picks | None:
    """The picks with "lowest as 0" turned off, or turned on for a scale that starts at 1."""
    on, rated = question.settings.lowest_as_zero, _rated(question.ratings.values)
    if not rated.size or not (rated.min() > 0 if on else rated.min() == 1 < rated.max()):
        return None
    asked = question.within(_seconds(question), lowest_as_zero=not on)
    return _if_different(asked, result, progress)


def deciding_zeros(
    question: Question, result: Result, plain: Payoffs, progress: Progress = None
) -> Zeros | None:
    """The zeros that keep the plain vote's picks out, because they would leave someone nothing."""
    ours, profile = payoffs_of(question, result.selected), question.profile
    counts_zeros = not question.rule.is_baseline and not question.has_head_starts
    if not counts_zeros or plain.unserved <= ours.unserved or _only_ticks(question):
        return None
    rows = question.instance.agents
    columns = np.array([profile.goods.index(name) for name in plain.selected], dtype=np.int64)
    agents = (profile.values[np.ix_(rows, columns)] == 0).all(axis=1) & (ours.utilities > 0)
    if not agents.any():
        return None
    values = profile.values.copy()
    values[np.ix_(rows[agents], columns)] = rating = min(float(values[values > 0].min()), 1)
    asked = question.within(_seconds(question), lowest_as_zero=False)
    picks = _if_different(replace(asked, ratings=changed(profile, values=values)), result, progress)
    return Zeros(agents, rating, picks) if picks else None


def _if_different(asked: Question, result: Result, progress: Progress) -> Picks | None:
    """Two searches that ran out of time may differ by chance, so both must have finished."""
    if result.status == "time_limit":
        return None
    other = asked.solve(progress)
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


def _rated(values: Floats) -> Floats:
    return values[~np.isnan(values)]


def _only_ticks(question: Question) -> bool:
    values = question.ratings.values
    liked = values[values > 0]
    return not liked.size or bool(liked.min() == liked.max())
