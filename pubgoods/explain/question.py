"""A profile with its limit and rule, to be asked about more than once."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pubgoods.fairness import Shares
from pubgoods.model import Profile, Result
from pubgoods.model.instance import Instance, build_instance
from pubgoods.rules import RULES, has_rrs_floor
from pubgoods.solving import (
    DEFAULT_TIME_LIMIT,
    describe,
    shares_in_time,
    solve_instance,
    start_clock,
)

Progress = Callable[[float], None] | None


@dataclass(frozen=True, eq=False)
class Question:
    """The arguments of `solve`. `dataclasses.replace` gives a neighbouring question."""

    profile: Profile
    k: int | None = None
    budget: float | None = None
    rule: str = "mnw"
    scale: str = "ideal"
    ensure_rrs: bool = False
    include: Iterable[str] | None = None
    exclude: Iterable[str] | None = None
    time_limit: float = DEFAULT_TIME_LIMIT

    @cached_property
    def instance(self) -> Instance:
        return build_instance(self.profile, self.k, self.budget, self.include, self.exclude)

    @cached_property
    def shares(self) -> Shares:
        started = time.monotonic()
        return shares_in_time(self.instance, self.time_limit, started)

    def under(self, rule: str, time_limit: float) -> "Question":
        """The same under another rule. The plain vote gets no RRS floor."""
        floor = self.ensure_rrs and rule != "total"
        return self.within(time_limit, rule=rule, ensure_rrs=floor)

    def within(self, time_limit: float, **options: Any) -> "Question":
        """The same with another time limit. It keeps the instance and shares, if worked out."""
        other = replace(self, time_limit=time_limit, **options)
        known = self.__dict__.keys() & {"instance", "shares"}
        other.__dict__.update({name: self.__dict__[name] for name in known})
        return other

    def solve(self, progress: Progress = None, ties: int = 0) -> Result:
        clock = start_clock(self.time_limit, progress)
        options = self.rule, self.scale, self.ensure_rrs
        return solve_instance(self.instance, self.shares, clock, *options, ties=ties)

    def describe(self, names: Iterable[str], rule: str = "given") -> Result:
        """How everyone fares with the named goods."""
        clock = start_clock(self.time_limit)
        return describe(self.instance, self.shares, self.instance.selection(names), rule, clock)

    def compare(self, first: Iterable[str], second: Iterable[str]) -> int | None:
        """1, 0 or -1 as the rule finds `first` better, as good or worse; None under greedy."""
        make_goal, instance = RULES[self.rule], self.instance
        if make_goal is None or not instance.people:
            return None
        utilities = np.array([instance.utilities(instance.selection(s)) for s in (first, second)])
        if has_rrs_floor(self.rule, self.scale, self.ensure_rrs):
            ours, theirs = (bool((row >= self.shares.rrs).all()) for row in utilities)
            if ours != theirs:
                return ours - theirs
        best = make_goal(instance, self.shares, self.scale).best(utilities)
        return (0 in best) - (1 in best)


def overall_progress(progress: Progress, started: float, seconds: float) -> Progress:
    """A callback for one of several solves, which reports on the time that they share."""
    if progress is None:
        return None
    return lambda _: progress(min((time.monotonic() - started) / max(seconds, 1e-9), 1))


def time_slices(parts: int, seconds: float, progress: Progress) -> Iterable[tuple[float, Progress]]:
    """A time limit and a progress callback for each of several solves that share one limit.

    Most solves need far less than their part, so each may take twice its part of what is left.
    """
    started = time.monotonic()
    overall = overall_progress(progress, started, seconds)
    for left in range(parts, 0, -1):
        remaining = max(started + seconds - time.monotonic(), 0)
        yield 2 * remaining / (left + 1), overall
