"""A profile under a limit, in exact integers: the paper's instance."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import NDArray

from pubgoods.model.errors import InputError, check_choice, counted, listed
from pubgoods.model.history import History, earlier
from pubgoods.model.numbers import UNITS_IN_ONE, Floats, Ints, Mask, to_units, written
from pubgoods.model.numbers import whole_number as whole_number
from pubgoods.model.profile import (
    Profile,
    blanks_notice,
    checked_budget,
    checked_marks,
    known_goods,
)

BLANKS = ("zero", "middle")


@dataclass(frozen=True, eq=False)
class Instance:
    """What is left once excluded and unaffordable goods and idle agents are set aside.

    Agents with equal values and pasts share a row, and rows are sorted, so nothing computed from an
    instance depends on the order of the agents. Under `k`, every cost is 1.
    """

    profile: Profile
    values: Ints
    counts: Ints
    earlier: Ints  # what the remembered rounds were worth to each row; 100 is a whole ideal
    costs: Ints
    budget: int
    included: Mask
    offered: Ints  # the profile's indices of the goods not left out, affordable or not
    goods: Ints  # the profile's index of each column
    agents: Ints  # the profile's indices of the agents who take part
    rows: Ints  # the row of each of those agents
    unit: float  # ten-thousandths of a point in one unit of `values`: a whole number of halves
    k: int | None
    money: float | None  # the budget as the user gave it
    notices: tuple[str, ...]  # the profile's too

    @property
    def people(self) -> int:
        """The paper's n."""
        return int(self.counts.sum())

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
        whole, rest = divmod(int(units) * halves, below)
        return int(units) * halves / below if rest else whole

    def room(self, selection: Mask) -> int:
        return self.budget - int(self.costs[selection].sum())

    def names(self, columns: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.profile.goods[self.goods[column]] for column in columns)

    def selection(self, names: Iterable[str]) -> Mask:
        """The named goods as a selection, which must keep to the marks and the limit."""
        wanted = set(known_goods(self.profile.goods, names))
        available = self.names(range(len(self.goods)))
        if missing := sorted(wanted.difference(available)):
            raise InputError(f"“{missing[0]}” is left out, or is over the limit on its own.")
        selection = np.array([name in wanted for name in available], dtype=bool)
        if lacking := self.names(np.flatnonzero(self.included & ~selection)):
            raise InputError(f"The list lacks “{lacking[0]}”, which must be included.")
        _check_fits("The options on the list", self.costs[selection], self.budget, self.k)
        return selection


def build_instance(
    profile: Profile,
    k: int | None = None,
    budget: float | None = None,
    include: Iterable[str] | None = None,
    exclude: Iterable[str] | None = None,
    *,
    blanks: str = "zero",
    history: History | None = None,
) -> Instance:
    """Apply a limit and marks to a profile. Marks given here override the profile's own."""
    if not isinstance(profile, Profile):
        raise InputError("Expected a Profile: make one with pubgoods.Profile or pubgoods.read.")
    check_choice("setting for blanks", blanks, BLANKS)
    include, exclude = checked_marks(profile.goods, include, exclude)
    wanted = set(profile.include).difference(exclude).union(include)
    unwanted = set(profile.exclude).difference(include).union(exclude)
    included = np.array([name in wanted for name in profile.goods])
    offered = np.array([name not in unwanted for name in profile.goods])

    notices = list(profile.notices)
    if k is not None and budget is not None:
        raise InputError("Give either a number to pick (k) or a budget, not both.")
    if k is None:
        budget, costs, limit = _budget(profile, budget, offered, notices)
    else:
        k = whole_number(k, "The number to pick (k)")
        costs, limit = np.ones(len(offered), dtype=np.int64), min(k, 2**62)
        if k > offered.sum():
            on_offer = counted(int(offered.sum()), "option")
            notices.append(f"You asked for {k:,}, but there is room for all of the {on_offer}.")
    _check_fits("The options that must be included", costs[included], limit, k)

    goods = np.flatnonzero(offered & (costs <= limit))
    values = to_units(profile.values if len(goods) == len(costs) else profile.values[:, goods])
    halved = blanks == "middle" and (gaps := np.isnan(profile.values)).any()
    if halved:
        tops = to_units(np.fmax.reduce(profile.values, axis=1))
        values = np.where(gaps[:, goods], tops[:, None], 2 * values)
        said = blanks_notice(int(gaps.sum()))
        meant = blanks_notice(int(gaps.sum()), "half of that person's highest rating")
        notices = [meant if notice == said else notice for notice in notices]
    active = values.max(axis=1, initial=0) > 0
    if not active.all():
        notices.append(_idle_notice(profile, active, goods, offered, k))
        values = values[active]
    unit = _common_unit(values)
    values //= unit
    past = earlier(history, profile.agents)[active]
    first, rows = distinct_rows(values)
    if past.any():
        first, rows = distinct_rows(np.column_stack([rows, past]))
    counts = np.bincount(rows, profile.counts[active]).astype(np.int64)
    return Instance(
        profile=profile,
        values=values[first],
        counts=counts,
        earlier=past[first],
        costs=costs[goods],
        budget=limit,
        included=included[goods],
        offered=np.flatnonzero(offered),
        goods=goods,
        agents=np.flatnonzero(active),
        rows=rows,
        unit=unit / 2 if halved else unit,
        k=k,
        money=budget,
        notices=tuple(notices),
    )


def distinct_rows(matrix: Ints) -> tuple[Ints, Ints]:
    """The index of each distinct row, in sorted order, and each row's place among them."""
    if matrix.size == 0:
        return np.arange(min(len(matrix), 1)), np.zeros(len(matrix), dtype=np.int64)
    # Comparing rows as bytes is many times faster than np.unique(axis=0).
    narrow = np.min_scalar_type(int(matrix.max())).newbyteorder(">")
    packed = np.ascontiguousarray(matrix, dtype=narrow)
    as_bytes: NDArray[np.void] = packed.view(f"V{packed.shape[1] * packed.itemsize}").ravel()
    _, first, places = np.unique(as_bytes, return_index=True, return_inverse=True)
    return first, places


def _common_unit(values: Ints) -> int:
    unit = int(np.gcd.reduce(values[:64], axis=None)) or UNITS_IN_ONE
    if len(values) > 64:  # the first rows nearly always settle it, and gcd is slow
        unit = int(np.gcd.reduce(values[values // unit * unit != values], initial=unit))
    return unit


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


def _check_fits(what: str, costs: Ints, limit: int, k: int | None) -> None:
    total = int(costs.sum())
    if total > limit and k is not None:
        raise InputError(f"{what} number {total}, but only {k} can be picked.")
    if total > limit:
        spent, money = (written(units / UNITS_IN_ONE) for units in (total, limit))
        raise InputError(f"{what} cost {spent}, but the budget is {money}.")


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
