"""The goods that were not selected: whose favourites they are, and the rule's reason."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np

from pubgoods.explain.payoffs import Payoffs, payoffs_of
from pubgoods.explain.question import Progress, Question
from pubgoods.model import InputError, Result
from pubgoods.model.errors import LimitsClash
from pubgoods.model.numbers import Mask

_QUICK = 1  # seconds; after a slower solve, reasons come from swaps and not from new solves
_SWAPS_TRIED = 5

Reason = Literal[
    "left out",
    "too dear",  # it costs more than the whole budget
    "no room",  # beside the included goods
    "limit",  # no selection with it meets the quotas
    "unwanted",  # nobody values it
    "tie",
    "better",  # the search had run out of time
    "floor",  # someone would fall under her RRS
    "unserved",  # more would get nothing
    "rule",  # the rule's own measure falls; under greedy, it came too late
]


@dataclass(frozen=True)
class Lost:
    good: str
    reason: Reason
    instead: Payoffs | None = None  # a selection with the good in it
    quotas: tuple[str, ...] = ()  # the names of those that rule it out


def why_not(question: Question, result: Result, good: str, progress: Progress = None) -> Lost:
    instance, place = question.instance, question.profile.goods.index(good)
    if place not in instance.offered:
        return Lost(good, "left out")
    if place not in instance.goods:
        return Lost(good, "no room" if question.k == 0 else "too dear")
    if not instance.values[:, np.searchsorted(instance.goods, place)].any():
        return Lost(good, "unwanted")
    try:
        names = _with(question, result, good, progress)
    except LimitsClash as clash:
        return Lost(good, "limit", quotas=clash.quotas)
    except InputError:
        return Lost(good, "no room")
    ours, theirs = payoffs_of(question, result.selected), payoffs_of(question, names)
    return Lost(good, _reason(question, ours, theirs), theirs)


def favourites(question: Question) -> Mask:
    """For each agent of a result and each good of the profile: whether she rates none higher."""
    instance = question.instance
    values = np.zeros((len(instance.agents), len(question.profile.goods)))
    rated = question.profile.values[np.ix_(instance.agents, instance.offered)]
    values[:, instance.offered] = np.nan_to_num(rated)
    return (values == values.max(axis=1, keepdims=True)) & (values > 0)


def lost_favourites(question: Question, ours: Payoffs, tops: Mask, by_fans: bool) -> list[str]:
    """Those of the worst-off first, one each; or, `by_fans`, those of the most people first."""
    goods = question.profile.goods
    picked = set(ours.selected)
    lost = tops & np.array([name not in picked for name in goods])
    if by_fans:
        fans = ours.counts @ lost
        return [goods[good] for good in np.argsort(-fans, kind="stable") if fans[good]]
    each = [np.flatnonzero(lost[agent]) for agent in np.argsort(ours.shares, kind="stable")]
    turns = sorted(
        ((turn, rank, good) for rank, hers in enumerate(each) for turn, good in enumerate(hers))
    )
    return [*dict.fromkeys(goods[good] for _, _, good in turns)]


def missed_by(question: Question, ours: Payoffs, name: str) -> list[str]:
    """The goods not selected that she rates highest, or above one of the picks; best first."""
    profile, offered = question.profile, question.instance.offered
    row = np.nan_to_num(profile.values[profile.agents.index(name)])
    hers = {profile.goods[good]: row[good] for good in offered}
    least = min((hers[good] for good in ours.selected), default=0)
    top = max(hers.values(), default=0)
    missed = [g for g, v in hers.items() if g not in ours.selected and (v > least or v == top > 0)]
    return sorted(missed, key=lambda good: -hers[good])


def _with(question: Question, result: Result, good: str, progress: Progress) -> tuple[str, ...]:
    """The best list with the good or, where that is slow to prove, the best near the picks."""
    quick = result.status != "time_limit" and result.seconds < _QUICK
    if quick or (near := _swapped_in(question, result, good)) is None:
        forced = question.including(good).within(min(question.time_limit, 2 * _QUICK))
        answer = forced.solve(progress)
        if answer.status != "time_limit":
            return answer.selected
        near = _swapped_in(question, result, good)
        if near is None or question.compare(answer.selected, near) == 1:
            near = answer.selected
    return near


def _swapped_in(question: Question, result: Result, good: str) -> tuple[str, ...] | None:
    """The best of a few exchanges. The fair order ends with the picks that are missed least."""
    instance, found = question.instance, list[tuple[str, ...]]()
    kept = set(instance.names(np.flatnonzero(instance.included)))
    loose = [name for name in reversed(result.selected) if name not in kept]
    singles = [{name} for name in loose]
    for leaving in (*singles, *({*loose[:count]} for count in range(2, len(loose) + 1))):
        with suppress(InputError):
            names = (*(name for name in result.selected if name not in leaving), good)
            instance.selection(names)
            found.append(names)
        if len(found) == _SWAPS_TRIED or (found and len(leaving) > 1):
            break
    best = found[0] if found else None
    for names in found[1:]:
        best = names if best and question.compare(names, best) == 1 else best
    return best


def _reason(question: Question, ours: Payoffs, theirs: Payoffs) -> Reason:
    verdict = question.compare(theirs.selected, ours.selected)
    if verdict is None:
        return "rule"
    if verdict >= 0:
        return "better" if verdict else "tie"
    rrs = question.shares.rrs[question.instance.rows]
    if question.has_floor and (ours.utilities >= rrs).all() and (theirs.utilities < rrs).any():
        return "floor"
    counts_zeros = not question.rule.is_baseline and not question.has_head_starts
    return "unserved" if counts_zeros and theirs.unserved > ours.unserved else "rule"
