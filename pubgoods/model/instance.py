"""A profile under a limit, in exact integers: the paper's instance."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from pubgoods.model.carry_over import carried_over
from pubgoods.model.constraints import Constraints
from pubgoods.model.errors import InputError, check_choice, counted, listed
from pubgoods.model.lazy import lazy
from pubgoods.model.names import checked_marks, known_goods
from pubgoods.model.numbers import (
    UNITS_IN_ONE,
    Floats,
    Ints,
    Mask,
    checked_budget,
    to_units,
    whole_number,
    written,
)
from pubgoods.model.profile import Profile, blanks_notice
from pubgoods.model.quotas import Quota, checked_quotas
from pubgoods.model.request import Request

BLANKS = ("zero", "middle")


@dataclass(frozen=True)
class Turn:
    """One of these goods must be selected for an agent who has waited."""

    agent: int  # her place among those who take part
    goods: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Instance:
    """What is left once excluded and unaffordable goods and idle agents are set aside.

    Agents with equal values and head starts share a row, and rows are sorted, so no utility or
    share depends on the order of the agents. Under `k` alone, every cost is 1.
    The `constraints` have the quotas, then k if it stands beside a budget, then the turns.
    """

    profile: Profile
    values: Ints
    counts: Ints
    earlier: Ints  # what the remembered rounds were worth to each row; 100 is a whole ideal
    costs: Ints
    budget: int
    constraints: Constraints
    quotas: tuple[Quota, ...]
    included: Mask
    offered: Ints  # the profile's indices of the goods not left out, affordable or not
    goods: Ints  # the profile's index of each column
    agents: Ints  # the profile's indices of the agents who take part
    rows: Ints  # the row of each of those agents
    unit: float  # ten-thousandths of a point in one unit of `values`: a whole number of halves
    k: int | None
    money: float | None  # the budget as the user gave it
    has_history: bool
    waits: Ints  # of each agent who takes part
    notices: tuple[str, ...]  # the profile's too
    turns: tuple[Turn, ...] = ()  # those that are given

    @property
    def people(self) -> int:
        """The paper's n."""
        return int(self.counts.sum())

    @property
    def places(self) -> int | None:
        """k, where there is a budget as well."""
        return None if self.money is None else self.k

    def utilities(self, selection: Mask) -> Ints:
        return self.values[:, selection].sum(axis=1)

    @overload
    def points(self, units: int, parts: int = 1) -> float: ...
    @overload
    def points(self, units: Ints, parts: int = 1) -> Floats: ...
    def points(self, units: int | Ints, parts: int = 1) -> float | Floats:
        """`units` / `parts` in the user's points. A single whole number comes back as an int."""
        halves, below = int(2 * self.unit), 2 * UNITS_IN_ONE * parts
        if isinstance(units, np.ndarray):
            return units.astype(float) * halves / below
        above = int(units) * halves
        return above / below if above % below else above // below

    def room(self, selection: Mask) -> int:
        return self.budget - int(self.costs[selection].sum())

    @lazy
    def liked(self) -> Mask:
        """For each row, the goods that she rates over half of her highest rating."""
        return self.values > self.values.max(axis=1, initial=0, keepdims=True) // 2

    def likes_a_pick(self, selection: Mask) -> Mask:
        """For each agent who takes part."""
        return np.any(self.liked[:, selection], axis=1)[self.rows]

    def with_limits(self, quotas: tuple[Quota, ...], turns: tuple[Turn, ...]) -> "Instance":
        """The same with other quotas and turns, neither of which changes a share."""
        rows = _constraints(self.profile, self.goods, quotas, self.places, turns)
        return replace(self, quotas=quotas, turns=turns, constraints=rows)

    def gives_turns(self, names: Iterable[str]) -> bool:
        picked = set(names)
        return all(picked.intersection(turn.goods) for turn in self.turns)

    def addable(self, selection: Mask) -> Mask:
        """The other goods of which any one fits within every limit."""
        fits = ~selection & (self.costs <= self.room(selection))
        return fits & self.constraints.addable(selection) if self.constraints else fits

    def unvalued_goods_that_fit(self, selection: Mask) -> tuple[str, ...]:
        """The goods that would still fit, if nobody values any of them."""
        spare = self.addable(selection)
        is_unwanted = self.people and not self.values[:, spare].any()
        return self.names(np.flatnonzero(spare)) if is_unwanted else ()

    def names(self, columns: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.profile.goods[self.goods[column]] for column in columns)

    def mask(self, names: Iterable[str]) -> Mask:
        wanted = set(known_goods(self.profile.goods, names))
        available = self.names(range(len(self.goods)))
        if missing := sorted(wanted.difference(available)):
            raise InputError(f"“{missing[0]}” is left out, or is over the limit on its own.")
        return np.array([name in wanted for name in available], dtype=bool)

    def selection(self, names: Iterable[str]) -> Mask:
        """The named goods as a selection, which must keep to the marks and the limits."""
        selection = self.mask(names)
        if lacking := self.names(np.flatnonzero(self.included & ~selection)):
            raise InputError(f"The list lacks “{lacking[0]}”, which must be included.")
        _check_fits("The options on the list", self.costs[selection], self.k, self.money)
        owners = self.constraints.owners[self.constraints.slack(selection) < 0]
        if broken := [quota.words for owner, quota in enumerate(self.quotas) if owner in owners]:
            raise InputError(f"The list must have {listed(broken)}, and does not.")
        return selection


def build_instance(profile: Profile, request: Request) -> Instance:
    """Apply limits and marks to a profile. Marks and quotas given here override its own."""
    if not isinstance(profile, Profile):
        raise InputError("Expected a Profile: make one with pubgoods.Profile or pubgoods.read.")
    check_choice("setting for blanks", request.blanks, BLANKS)
    k, budget, quotas = request.k, request.budget, request.quotas
    include, exclude = checked_marks(profile.goods, request.include, request.exclude)
    wanted = set(profile.include).difference(exclude).union(include)
    unwanted = set(profile.exclude).difference(include).union(exclude)
    included = np.array([name in wanted for name in profile.goods])
    offered = np.array([name not in unwanted for name in profile.goods])

    notices = list(profile.notices)
    limits, rounded = (
        (profile.quotas, 0) if quotas is None else checked_quotas(profile.goods, quotas)
    )
    if rounded:
        notices.append("A quota's budget had to be rounded to four decimal places.")
    k = None if k is None else whole_number(k, "The number to pick (k)")
    if k is None or budget is not None:
        budget, costs, limit = _budget(profile, budget, offered, notices)
    else:
        costs, limit = np.ones(len(offered), dtype=np.int64), min(k, 2**62)
    if k is not None and k > offered.sum():
        on_offer = counted(int(offered.sum()), "option")
        but = (
            "the list has only" if limits or budget is not None else "there is room for all of the"
        )
        notices.append(f"You asked for {k:,}, but {but} {on_offer}.")
    _check_fits("The options that must be included", costs[included], k, budget)

    goods = np.flatnonzero(offered & (costs <= limit) & (k != 0))
    halved = request.blanks == "middle" and bool((gaps := np.isnan(profile.values)).any())
    values, unit = _whole_values(profile, goods, halved)
    if halved:
        said = blanks_notice(int(gaps.sum()))
        meant = blanks_notice(int(gaps.sum()), "half of that person's highest rating")
        notices = [meant if notice == said else notice for notice in notices]
    active = values.max(axis=1, initial=0) > 0
    if not active.all():
        notices.append(_idle_notice(profile, active, goods, offered, k))
        values = values[active]
    carried = carried_over(request.history, profile.agents)
    worths = carried.earlier[active]
    first, rows = distinct_rows(values)
    if worths.any():
        first, rows = distinct_rows(np.column_stack([rows, worths]))
    counts = np.bincount(rows, profile.counts[active]).astype(np.int64)
    return Instance(
        profile=profile,
        values=values[first].astype(np.int64),
        counts=counts,
        earlier=worths[first],
        costs=costs[goods],
        budget=limit,
        constraints=_constraints(profile, goods, limits, None if budget is None else k, ()),
        quotas=limits,
        included=included[goods],
        offered=np.flatnonzero(offered),
        goods=goods,
        agents=np.flatnonzero(active),
        rows=rows,
        unit=unit / 2 if halved else unit,
        k=k,
        money=budget,
        has_history=bool(carried.rounds),
        waits=carried.waits[active],
        notices=tuple(notices),
    )


def _constraints(
    profile: Profile,
    goods: Ints,
    quotas: Sequence[Quota],
    places: int | None,
    turns: Sequence[Turn],
) -> Constraints:
    in_all = [] if places is None else [Quota("k", profile.goods, at_most=places)]
    owed = [Quota("turn", turn.goods, at_least=1) for turn in turns]
    return Constraints.of([*quotas, *in_all, *owed], profile, goods)


def distinct_rows(matrix: NDArray[Any]) -> tuple[Ints, Ints]:
    """The index of each distinct row, in sorted order, and each row's place among them."""
    if matrix.size == 0:
        return np.arange(min(len(matrix), 1)), np.zeros(len(matrix), dtype=np.int64)
    # Comparing rows as bytes is many times faster than np.unique(axis=0).
    narrow = np.min_scalar_type(int(matrix.max())).newbyteorder(">")
    packed = np.ascontiguousarray(matrix, dtype=narrow)
    as_bytes: NDArray[np.void] = packed.view(f"V{packed.shape[1] * packed.itemsize}").ravel()
    _, first, places = np.unique(as_bytes, return_index=True, return_inverse=True)
    return first, places


def _whole_values(profile: Profile, goods: Ints, halved: bool) -> tuple[NDArray[Any], int]:
    """The ratings of `goods` in their largest common unit, and that unit.

    A city's ballots are nearly all zeros, so those are skipped and the type is a narrow one.
    """
    rated = profile.values != 0 if halved else profile.values > 0
    if len(goods) < len(profile.goods):
        rated &= np.isin(np.arange(len(profile.goods)), goods)
    units = to_units(ratings := profile.values[rated])
    if halved:
        tops = to_units(np.fmax.reduce(profile.values, axis=1))
        units = np.where(np.isnan(ratings), np.repeat(tops, rated.sum(axis=1)), 2 * units)
    unit = int(np.gcd.reduce(units[:4096]))
    if len(units) > 4096:  # the first ones nearly always settle it, and gcd is slow
        rest = units[units // unit * unit != units] if unit else units
        unit = int(np.gcd.reduce(rest, initial=unit))
    units //= (unit := unit or UNITS_IN_ONE)
    values = np.zeros(rated.shape, dtype=np.min_scalar_type(int(units.max(initial=0))))
    values[rated] = units
    return values if len(goods) == len(profile.goods) else values.take(goods, axis=1), unit


def _budget(
    profile: Profile, budget: float | None, offered: Mask, notices: list[str]
) -> tuple[float, Ints, int]:
    if budget is None and profile.budget is None:
        raise InputError("Say how many to pick (k), or give a budget.")
    money, rounded = checked_budget(profile.budget if budget is None else budget)
    if rounded:
        notices.append("The budget had to be rounded to four decimal places.")
    if profile.costs is None:
        raise InputError("A budget needs costs, and these options have none. Add a Cost column.")
    if unpriced := [profile.goods[j] for j in np.flatnonzero(offered & np.isnan(profile.costs))]:
        raise InputError(
            f"No cost is given for {listed(unpriced)}. A budget needs every cost; 0 means free."
        )
    return money, to_units(profile.costs), round(money * UNITS_IN_ONE)


def _check_fits(what: str, costs: Ints, k: int | None, money: float | None) -> None:
    if k is not None and len(costs) > k:
        raise InputError(f"{what} number {len(costs)}, but only {k} can be picked.")
    if money is not None and costs.sum() > round(money * UNITS_IN_ONE):
        spent = written(int(costs.sum()) / UNITS_IN_ONE)
        raise InputError(f"{what} cost {spent}, but the budget is {written(money)}.")


def _idle_notice(profile: Profile, active: Mask, goods: Ints, offered: Mask, k: int | None) -> str:
    if k == 0:
        return "The number to pick is 0, so nothing is picked."
    if not offered.any():
        return "Every option is left out, so nothing is picked."
    if not len(goods):
        return "Every option costs more than the budget, so nothing is picked."
    if not active.any():
        return "Nobody has rated an available option above 0."
    names = listed([profile.agents[i] for i in np.flatnonzero(~active)])
    return f"{names} rated no available option above 0, and so took no part in the choice."
