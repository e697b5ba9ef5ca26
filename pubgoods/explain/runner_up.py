"""A good that was not selected: the best selection that has it, or why there is none."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np

from pubgoods.engines.clash import can_be_met
from pubgoods.explain.payoffs import Payoffs, payoffs_of
from pubgoods.explain.question import Progress, Question
from pubgoods.model import InputError, Result
from pubgoods.model.errors import LimitsClash
from pubgoods.solving import start_clock

_QUICK = 1  # seconds; after a slower solve, reasons come from swaps and not from new solves
_SWAPS_TRIED = 5

Cause = Literal[
    "left out",
    "too dear",  # it costs more than the whole budget
    "unwanted",  # nobody values it
    "no room",  # beside the included goods
    "limits",  # no selection with it meets the quotas
    "tie",
    "better",  # the search had run out of time
    "turn",  # no selection with it gives the turns, or it would be picked without them
    "limits decide",  # it would be picked without the quotas
    "rule",
]


@dataclass(frozen=True)
class RunnerUp:
    good: str
    cause: Cause
    instead: Payoffs | None = None  # a selection with the good in it
    quotas: tuple[str, ...] = ()  # the names of those that rule it out


def runner_up(question: Question, result: Result, good: str, progress: Progress) -> RunnerUp:
    """Where the rule could have taken it, the cause is given as a tie or as the rule."""
    instance, place = question.instance, question.profile.goods.index(good)
    if place not in instance.offered:
        return RunnerUp(good, "left out")
    if place not in instance.goods:
        return RunnerUp(good, "no room" if question.k == 0 else "too dear")
    if not instance.values[:, np.searchsorted(instance.goods, place)].any():
        return RunnerUp(good, "unwanted")
    try:
        if instance.turns and not can_be_met(
            question.including(good).instance, start_clock(_QUICK)
        ):
            _with(question.without_turns(), result, good, progress)  # raises if a limit is to blame
            return RunnerUp(good, "turn")
        names = _with(question, result, good, progress)
    except LimitsClash as clash:
        return RunnerUp(good, "limits", quotas=clash.quotas)
    except InputError:
        return RunnerUp(good, "no room")
    verdict = question.compare(names, result.selected)
    cause: Cause = "tie" if verdict == 0 else "better" if verdict == 1 else "rule"
    return RunnerUp(good, cause, payoffs_of(question, names))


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
            found += [names] * instance.gives_turns(names)
        if len(found) == _SWAPS_TRIED or (found and len(leaving) > 1):
            break
    best = found[0] if found else None
    for names in found[1:]:
        best = names if best and question.compare(names, best) == 1 else best
    return best
