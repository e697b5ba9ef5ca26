"""Prop, Prop1 and RRS for any selection (section 2 of the paper)."""

from functools import cache

import numpy as np

from pubgoods.fairness.shares import Shares
from pubgoods.model import AgentResult
from pubgoods.model.instance import Instance
from pubgoods.model.numbers import Ints, Mask

Figures = tuple[float, float, float, float, float]  # in the order of `AgentResult`


def best_moves(
    values: Ints, costs: Ints, selection: Mask, room: int, places: int | None = None
) -> Ints:
    """The most that each row gains by adding one good, or by swapping one for another."""
    outside = np.flatnonzero(~selection)
    outside = outside[np.argsort(costs[outside], kind="stable")]
    # Column t: her best among the t cheapest goods that are not selected.
    best = np.zeros((len(values), len(outside) + 1), dtype=np.int64)
    np.maximum.accumulate(values[:, outside], axis=1, out=best[:, 1:])
    adding = best[:, np.searchsorted(costs[outside], room, side="right")]
    within_reach = np.searchsorted(costs[outside], room + costs[selection], side="right")
    swapping = (best[:, within_reach] - values[:, selection]).max(axis=1, initial=0)
    return swapping if selection.sum() == places else np.maximum(adding, swapping)


def assess(instance: Instance, shares: Shares, selection: Mask) -> tuple[AgentResult, ...]:
    """Each agent's figures in the user's units. The verdicts are reached in integers."""
    people, points = instance.people, cache(instance.points)
    room = instance.room(selection)
    gains = best_moves(instance.values, instance.costs, selection, room, instance.places)
    held = instance.utilities(selection)
    # An ideal that was cut short can be below what she holds.
    columns = (held, np.maximum(shares.ideal, held), shares.rrs, gains)

    def judge(got: int, ideal: int, rrs: int, gain: int) -> tuple[Figures, dict[str, bool]]:
        prop, prop1 = points(ideal, people), points(max(0, ideal - gain * people), people)
        return (points(got), points(ideal), prop, prop1, points(rrs)), {
            "prop": got * people >= ideal,
            "prop1": (got + gain) * people >= ideal,
            "rrs": got >= rrs,
        }

    cases = list(zip(*(column.tolist() for column in columns), strict=True))
    judged = {case: judge(*case) for case in set(cases)}
    names, counts = instance.profile.agents, instance.profile.counts.tolist()
    earlier = instance.earlier.tolist()
    waited = np.where(instance.likes_a_pick(selection), 0, instance.waits + 1).tolist()
    results = []
    for agent, row, wait in zip(
        instance.agents.tolist(), instance.rows.tolist(), waited, strict=True
    ):
        figures, meets = judged[cases[row]]
        results.append(
            AgentResult(names[agent], counts[agent], *figures, meets.copy(), earlier[row], wait)
        )
    return tuple(results)
