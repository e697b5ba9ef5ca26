"""Turns: whoever has long liked no pick gets one of the goods that she rates highest.

A head start alone may never win. Here four people always outvote the fifth, until it is her turn:

>>> from pubgoods import Profile, solve
>>> films = Profile([[5, 1]] * 4 + [[1, 5]], goods=["Up", "Tea"])
>>> history = []
>>> for week in range(5):
...     history.append(solve(films, k=1, history=history, turns=True))
>>> [result.selected[0] for result in history]
['Up', 'Up', 'Up', 'Up', 'Tea']

A turn is a quota, so it works under any rule that takes quotas. docs/theory.md has the promise.
"""

import time
from dataclasses import replace

import numpy as np

from pubgoods.engines.clash import can_be_met
from pubgoods.engines.run import Clock
from pubgoods.model.errors import listed
from pubgoods.model.instance import Instance, Turn
from pubgoods.model.numbers import Ints

_LEAST_SECONDS = 1  # whether a turn is given must not hang on a short time limit


def turns_a_round(k: int | None) -> int:
    """Under a budget alone there is one."""
    return k or 1


def patience(people: int, k: int | None) -> int:
    """The wait at which someone is due."""
    return max(-(-people // turns_a_round(k)) - 1, 1)


def queue(waits: Ints) -> Ints:
    """The agents by longest wait, and then in the profile's order."""
    return np.argsort(-waits, kind="stable")


def rounds_at_most(wait: int, ahead: int, people: int, k: int | None) -> int:
    """The promise: within so many rounds she likes a pick, if no turn is dropped."""
    return max(patience(people, k) - wait, 0) + ahead // turns_a_round(k) + 1


def due(instance: Instance) -> list[int]:
    """The agents whose turn it is, in order."""
    first = queue(instance.waits)[: turns_a_round(instance.k)]
    return first[instance.waits[first] >= patience(instance.people, instance.k)].tolist()


def with_turns(instance: Instance, clock: Clock) -> Instance:
    """The instance with each turn that its limits and the earlier turns allow."""
    clock = Clock(max((clock.deadline - time.monotonic()) / 4, _LEAST_SECONDS), clock.progress)
    # With k places and nothing else in the way, k turns always fit.
    surely_fit = instance.money is None and not (instance.quotas or instance.included.any())
    turns: tuple[Turn, ...] = ()
    dropped = []
    for agent in due(instance):
        row = instance.rows[agent]
        for rating in np.unique(instance.values[row, instance.liked[row]])[::-1]:
            turn = Turn(agent, instance.names(np.flatnonzero(instance.values[row] == rating)))
            if surely_fit or can_be_met(
                instance.with_limits(instance.quotas, (*turns, turn)), clock
            ):
                turns += (turn,)
                break
        else:
            dropped.append(instance.profile.agents[instance.agents[agent]])
    if dropped:
        notice = (
            f"The turn of {listed(dropped)} was dropped: no selection within the limits was found "
            "with anything that they like. They stay due."
        )
        instance = replace(instance, notices=(*instance.notices, notice))
    return instance.with_limits(instance.quotas, turns) if turns else instance
