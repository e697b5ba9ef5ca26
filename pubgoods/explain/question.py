"""A profile with its limit and rule, to be asked about more than once."""

import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from pubgoods.fairness import Shares
from pubgoods.model import Profile, Result
from pubgoods.model.changes import lowest_as_zero, without_agents
from pubgoods.model.instance import Instance, build_instance
from pubgoods.model.lazy import lazy
from pubgoods.model.request import Request
from pubgoods.rules import RULES, Rule
from pubgoods.rules.rule import Choice
from pubgoods.settings import Settings
from pubgoods.solving import describe, prepared, shares_in_time, solve_instance, start_clock

Progress = Callable[[float], None] | None


_NOT_IN_INSTANCE = {"rule", "scale", "ensure_rrs", "time_limit", "tie", "tie_by"}


@dataclass(frozen=True, eq=False)
class Question:
    """`overrides` are fields of the `Request`, and win over the settings."""

    ratings: Profile
    settings: Settings
    overrides: Mapping[str, Any] = field(default_factory=dict)

    @lazy
    def profile(self) -> Profile:
        """The ratings as they count, of those who are here."""
        counted = lowest_as_zero(self.ratings) if self.settings.lowest_as_zero else self.ratings
        return without_agents(counted, set(self.settings.history.away))

    @lazy
    def request(self) -> Request:
        return replace(self.settings.request(self.ratings), **self.overrides)

    @lazy
    def instance(self) -> Instance:
        return prepared(self.profile, self.request, start_clock(self.time_limit))

    @lazy
    def shares(self) -> Shares:
        clock = start_clock(self.time_limit)
        return shares_in_time(self.instance, clock)

    @property
    def k(self) -> int | None:
        return self.request.k

    @property
    def budget(self) -> float | None:
        return self.request.budget

    @property
    def rule(self) -> Rule:
        return RULES[self.settings.rule]

    @property
    def time_limit(self) -> float:
        return self.settings.time_limit

    @property
    def has_floor(self) -> bool:
        return self.rule.has_rrs_floor(self.request)

    @property
    def has_head_starts(self) -> bool:
        return self.rule.uses_history and bool(self.instance.earlier.any())

    def given(self, **overrides: Any) -> "Question":
        return replace(self, overrides={**self.overrides, **overrides})

    def including(self, good: str) -> "Question":
        """The same with a good on offer that must be selected. The turns stay as they are."""
        other = self._with_same_shares(include=(*(self.request.include or ()), good))
        instance = build_instance(self.profile, other.request)
        other.__dict__["instance"] = instance.with_limits(instance.quotas, self.instance.turns)
        return other

    def without_quotas(self) -> "Question":
        return self._with_same_shares(quotas=())

    def without_turns(self) -> "Question":
        other = self._with_same_shares(turns=False)
        other.__dict__["instance"] = self.instance.with_limits(self.instance.quotas, ())
        return other

    def _with_same_shares(self, **overrides: Any) -> "Question":
        """Included goods, quotas and turns change no share."""
        other = self.given(**overrides)
        other.__dict__.update(profile=self.profile, shares=self.shares)
        return other

    def under(self, rule: Rule, time_limit: float) -> "Question":
        """The same under another rule. The plain vote gets no RRS floor and gives no turns."""
        if rule.is_baseline:
            return self.without_turns().within(time_limit, rule=rule.name, ensure_rrs=False)
        return self.within(time_limit, rule=rule.name)

    def within(self, time_limit: float, **settings: Any) -> "Question":
        """The same with other settings. It keeps what is worked out, if that still holds."""
        other = replace(self, settings=replace(self.settings, time_limit=time_limit, **settings))
        if settings.keys() <= _NOT_IN_INSTANCE:
            known = self.__dict__.keys() & {"profile", "instance", "shares"}
            other.__dict__.update({name: self.__dict__[name] for name in known})
        return other

    def solve(self, progress: Progress = None, ties: int = 0) -> Result:
        clock = start_clock(self.time_limit, progress)
        return solve_instance(self.instance, self.shares, replace(self.request, ties=ties), clock)

    def describe(self, names: Iterable[str], rule: str = "given") -> Result:
        """How everyone fares with the named goods."""
        choice = Choice(self.instance.selection(names))
        return describe(self.instance, self.shares, choice, rule, start_clock(self.time_limit))

    def compare(self, first: Iterable[str], second: Iterable[str]) -> int | None:
        """1, 0 or -1 as the rule finds `first` better, as good or worse; None if it ranks none."""
        instance = self.instance
        if self.rule.goal is None or not instance.people:
            return None
        lists = tuple(first), tuple(second)
        utilities = np.array([instance.utilities(instance.selection(names)) for names in lists])
        first_meets, second_meets = (
            (instance.gives_turns(names), not self.has_floor or (got >= self.shares.rrs).all())
            for names, got in zip(lists, utilities, strict=True)
        )
        if first_meets != second_meets:
            return 1 if first_meets > second_meets else -1
        best = self.rule.goal(instance, self.shares, self.settings.scale).best(utilities)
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
