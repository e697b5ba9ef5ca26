"""Taking goods one at a time, by their gain in the MNW objective for each unit of cost."""

import math
import time
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from pubgoods.model.head_start import HeadStart
from pubgoods.model.instance import Instance, distinct_rows
from pubgoods.model.numbers import Ints, Mask
from pubgoods.rules.products import sign_of_log

_CELLS_AT_ONCE = 30_000


def filled(
    instance: Instance, head: HeadStart, selection: Mask, deadline: float = math.inf
) -> Mask:
    """The selection with valued goods added until none fits, and no needless good left in it."""
    valued, rows = np.any(instance.values, axis=0), instance.constraints
    if not rows:
        all_fit = instance.room(selection | valued) >= 0
        return (
            selection | valued
            if all_fit
            else extended(instance, head, selection, lambda _: valued, deadline)
        )
    while True:
        larger = extended(instance, head, selection, lambda _: valued, deadline)
        (selection,) = rows.trimmed(larger[None], ~valued & ~instance.included)
        if (selection == larger).all():
            return selection


def extended(
    instance: Instance,
    head: HeadStart,
    selection: Mask,
    wanted: Callable[[Mask], Mask],
    deadline: float,
) -> Mask:
    """Add goods by gain, for as long as any that is `wanted` fits."""
    larger = selection.copy()
    goods = np.flatnonzero(instance.addable(larger) & wanted(larger))

    held, costs = instance.utilities(selection), instance.costs[goods]
    room = instance.room(selection)

    def take(place: int) -> Mask:
        nonlocal room
        larger[goods[place]], room = True, room - int(costs[place])
        if not instance.constraints:
            return costs <= room
        return (instance.addable(larger) & wanted(larger))[goods]

    _by_gain(instance, head, held, goods, costs, take, deadline)
    return larger


def fair_order(
    instance: Instance, head: HeadStart, selection: Mask, deadline: float = math.inf
) -> Ints:
    """The selected goods, each next one being the one that most raises the MNW objective."""
    goods = np.flatnonzero(selection)
    nothing = np.zeros_like(instance.counts)
    every = np.ones(len(goods), dtype=bool)
    return _by_gain(instance, head, nothing, goods, np.ones_like(goods), lambda _: every, deadline)


def _by_gain(
    instance: Instance,
    head: HeadStart,
    held: Ints,
    goods: Ints,
    costs: Ints,
    take: Callable[[int], Mask],
    deadline: float,
) -> Ints:
    """Take goods by gain for each unit of cost, free goods first and the earlier on a tie.

    `take` is told the place of each good taken, and says which goods are still allowed.
    Gains only shrink as goods are taken, so only the most hopeful are worked out anew. Past
    the deadline, the gains last worked out decide.
    """
    counts, weights = instance.counts, instance.counts.astype(float)
    values = np.ascontiguousarray(instance.values[:, goods].T)
    prices = np.maximum(costs, 1e-30)
    at_once = max(1, _CELLS_AT_ONCE // max(len(counts), 1))
    rates_are_exact = int(costs.max(initial=0)) * instance.people < 2**51
    newly_served, logs = np.full(len(goods), np.inf), np.zeros(len(goods))
    worked_out_at = np.full(len(goods), -1)
    waiting = np.arange(len(goods))
    batch = waiting
    taken: list[int] = []
    all_served = False
    while len(waiting):
        gains, has = values[batch], held + head.units
        all_served = all_served or bool(has.all())
        if all_served:
            newly_served[batch], growth = 0, gains / has
        else:
            first_good = (gains > 0) & (has == 0)
            newly_served[batch] = np.einsum("ij,j->i", first_good, weights) / prices[batch]
            growth = (gains - first_good) / np.where(has > 0, has, 1)
        logs[batch] = np.einsum("ij,j->i", np.log1p(growth), weights) / prices[batch]
        worked_out_at[batch] = len(taken)

        serving = newly_served[waiting]
        front = waiting[serving == serving.max()]
        if rates_are_exact or newly_served[front[0]] == 0:
            hopes = logs[front]
            front = front[hopes >= hopes.max() * (1 - 1e-11)]
        fresh = batch is waiting or worked_out_at[front].min() == len(taken)
        if fresh or time.monotonic() > deadline:
            if len(front) > 2:  # equal goods need no comparing
                kinds = np.column_stack([values[front], costs[front]])
                front = front[np.sort(distinct_rows(kinds)[0])]
            best = front[0]
            for other in front[1:] if time.monotonic() < deadline else ():
                pair = values[[other, best]] * head.steps
                if _gains_more(counts, head.levels(held), pair, costs[[other, best]].tolist()):
                    best = other
            taken.append(best)
            held = held + values[best]
            allowed = take(best)
            allowed[best] = False
            waiting = waiting[allowed[waiting]]
        batch = waiting
        if len(waiting) > at_once:
            stale = waiting[worked_out_at[waiting] < len(taken)]
            batch = stale[np.lexsort((-logs[stale], -newly_served[stale]))[:at_once]]
    return goods[taken]


def _gains_more(counts: Ints, held: Ints, pair: Ints, costs: list[int]) -> bool:
    """Whether the first of two goods gains more for each unit of cost, exactly."""
    if 0 in costs or (costs[0] == costs[1] and (pair[0] == pair[1]).all()):
        return costs[0] < costs[1]
    served = [
        Fraction(int(counts[(held == 0) & (v > 0)].sum()), c)
        for v, c in zip(pair, costs, strict=True)
    ]
    if served[0] != served[1]:
        return served[0] > served[1]
    powers = []
    for gains, factor in zip(pair, (costs[1], -costs[0]), strict=True):
        columns = (column[gains > 0].tolist() for column in (held, gains, counts))
        for had, gain, count in zip(*columns, strict=True):
            powers += [(had + gain, count * factor), (had, -count * factor)]
    return sign_of_log(powers) > 0
