"""A selection that meets the limits, whatever the ratings; or else the fewest limits that clash."""

import contextlib
import time
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from pubgoods.engines.problem import Indifferent, Problem
from pubgoods.engines.run import Clock, find_any, optimise
from pubgoods.model.constraints import Constraints
from pubgoods.model.errors import InputError, LimitsClash, counted, listed
from pubgoods.model.instance import Instance
from pubgoods.model.numbers import Mask, written
from pubgoods.model.quotas import Quota

_LEAST_SECONDS = 1  # there is no answer without this work, whatever the time limit
_NAMING_SECONDS = 3
_MOST_TO_BETTER = 100  # limits in a clash for which a smaller one is sought


def meeting_quotas(instance: Instance, clock: Clock, repeatable: bool) -> Mask:
    """The included goods and no more than the quotas need. If `repeatable`, the first such list."""
    problem = _unrated(instance)
    clock = Clock(max(clock.deadline - time.monotonic(), _LEAST_SECONDS), clock.progress)
    found, sure = find_any(problem, _first_try(problem), clock)
    if found is None and sure:
        raise _Limits(instance, Clock(_NAMING_SECONDS, clock.progress)).clash()
    if found is None:
        raise InputError("Time ran out before any list that meets all the limits was found.")
    return optimise(problem, Indifferent(), found, clock).selections[0] if repeatable else found


def can_be_met(instance: Instance, clock: Clock) -> bool:
    """Whether a selection that meets the constraints is found in the time."""
    problem = _unrated(instance)
    start = _first_try(problem)
    is_enough = instance.room(start) >= 0 and instance.constraints.met(start)
    return bool(is_enough) or find_any(problem, start, clock)[0] is not None


def _unrated(instance: Instance) -> Problem:
    nobody = np.zeros(0, dtype=np.int64)
    values = np.zeros((0, len(instance.costs)), dtype=np.int64)
    return Problem.of(replace(instance, values=values, counts=nobody), nobody)


def _first_try(problem: Problem) -> Mask:
    """Again and again, take the lightest of the goods that count for the most minima."""
    rows, picks = problem.constraints, np.zeros(len(problem.costs), dtype=bool)
    loads = np.maximum(rows.weights, 0).T @ (1 / np.maximum(rows.bounds, 1))
    loads += problem.costs / max(problem.budget, 1)
    order = np.lexsort((loads, -(rows.weights < 0).sum(axis=0)))
    while (helps := rows.wanted(rows.slack(picks)) & rows.addable(picks) & ~picks).any():
        picks[order[helps[order].argmax()]] = True
    return problem.widen(picks)


class _Limits:
    """Every limit as a quota over the goods on offer: k, the budget and each included good too."""

    def __init__(self, instance: Instance, clock: Clock) -> None:
        self.instance, self.clock = instance, clock
        goods = tuple(instance.profile.goods[good] for good in instance.offered)
        on_offer = set(goods)
        limits = [(quota, _in_words(quota, on_offer)) for quota in instance.quotas]
        if (k := instance.k) is not None:
            limits.append((Quota("k", goods, at_most=k), f"at most {counted(k, 'pick')} in all"))
        if (money := instance.money) is not None:
            limits.append((Quota("budget", goods, budget=money), f"the budget of {written(money)}"))
        for name in instance.names(np.flatnonzero(instance.included)):
            limits.append((Quota(name, (name,), at_least=1), f"including “{name}”"))
        self.quotas, self.words = zip(*limits, strict=True)
        self.rows = Constraints.of(self.quotas, instance.profile, instance.offered)
        self.clashing = set(range(len(limits)))
        self.broken: list[set[int]] = []  # by each selection found so far

    def clash(self) -> LimitsClash:
        with contextlib.suppress(TimeoutError):  # then the clash is true, but may not be smallest
            self._drop_bystanders()
            if len(self.clashing) <= _MOST_TO_BETTER:
                self._find_smaller()
        limits = sorted(self.clashing)
        words = listed([self.words[limit] for limit in limits], most=8)
        verdict = "This limit cannot be" if len(limits) == 1 else "These limits cannot all be"
        quotas = self.instance.quotas
        names = tuple(quotas[limit].name for limit in limits if limit < len(quotas))
        return LimitsClash(f"{verdict} met: {words}.", names)

    def _drop_bystanders(self) -> None:
        """Drop limits for as long as the rest still clash, in ever smaller runs."""
        run = len(self.clashing)
        while run > 1:
            run, limits = (run + 1) // 2, sorted(self.clashing, reverse=True)
            for start in range(0, len(limits), run):
                rest = self.clashing.difference(limits[start : start + run])
                if self._broken_by_meeting(rest) is None:
                    self.clashing = rest

    def _find_smaller(self) -> None:
        """A clash has one of the limits that each selection breaks, so try only such sets."""
        while (tried := self._one_of_each(self.broken, len(self.clashing) - 1)) is not None:
            if (fewest := self._broken_by_meeting(tried)) is None:
                self.clashing = tried
                continue
            for limit in sorted(fewest):
                met = set(range(len(self.quotas))) - fewest
                if limit in fewest:
                    fewest = self._broken_by_meeting(met | {limit}) or fewest

    def _one_of_each(self, sets: list[set[int]], most: int) -> set[int] | None:
        if not self.clock.running():
            raise TimeoutError
        if not sets:
            return set()
        shortest = min(sets, key=len)
        for limit in sorted(shortest) if most else ():
            rest = self._one_of_each([each for each in sets if limit not in each], most - 1)
            if rest is not None:
                return rest | {limit}
        return None

    def _broken_by_meeting(self, limits: Collection[int]) -> set[int] | None:
        """The limits that some selection which meets these breaks; None if there is none."""
        if known := [each for each in self.broken if each.isdisjoint(limits)]:
            return min(known, key=lambda each: len(each))
        if not self.clock.running():
            raise TimeoutError
        ones = np.ones_like(self.instance.offered)
        kept = self.rows.only(np.isin(self.rows.owners, list(limits)))
        free = replace(self.instance, costs=ones, budget=len(ones), included=ones < 0)
        problem = _unrated(replace(free, constraints=kept))
        found, sure = find_any(problem, _first_try(problem), self.clock)
        if found is None and not sure:
            raise TimeoutError
        if found is None:
            return None
        self.broken.append(set(self.rows.owners[self.rows.slack(found) < 0].tolist()))
        return self.broken[-1]


def _in_words(quota: Quota, on_offer: set[str]) -> str:
    has = len(on_offer.intersection(quota.goods))
    if quota.at_least and (has < quota.at_least or has < len(quota.goods)):
        return f"{quota.words} (which has {counted(has, 'option')} on offer)"
    return quota.words
