"""One agent's side of a selection."""

import time
from dataclasses import dataclass

import numpy as np

from pubgoods.explain.question import Question
from pubgoods.fairness.knapsack import best_bundles
from pubgoods.model import AgentResult, Result
from pubgoods.model.instance import Instance
from pubgoods.model.numbers import UNITS_IN_ONE, Ints, Mask

Rated = tuple[tuple[str, float], ...]  # goods with her values, best first


@dataclass(frozen=True)
class Move:
    """Add one good, in place of another unless there is room."""

    add: str
    drop: str | None
    utility: float


@dataclass(frozen=True)
class Story:
    agent: AgentResult
    hers: Rated  # the selected goods that she values
    missed: Rated  # the goods of her ideal list that were not selected
    move: Move | None  # where she is under Prop, her best single move


def story(question: Question, result: Result, name: str) -> Story:
    instance = question.instance
    place = [agent.name for agent in result.agents].index(name)
    agent, values = result.agents[place], instance.values[instance.rows[place]]
    selection = instance.selection(result.selected)

    def rated(goods: Mask) -> Rated:
        columns = np.flatnonzero(goods & (values > 0))
        columns = columns[np.argsort(-values[columns], kind="stable")]
        points = (values[columns] * instance.unit / UNITS_IN_ONE).tolist()
        return tuple(zip(instance.names(columns), points, strict=True))

    # Of equally good ideal lists, she has missed least by one that starts from the picks.
    order = np.argsort(~selection, kind="stable")
    ideal = np.zeros_like(selection)
    bundles, _ = best_bundles(
        values[None, order], instance.costs[order], instance.budget, time.monotonic() + 1
    )
    ideal[order] = bundles[0] & (agent.utility < agent.ideal)
    move = None if agent.meets["prop"] else _best_move(instance, values, selection)
    return Story(agent, rated(selection), rated(ideal & ~selection), move)


def _best_move(instance: Instance, values: Ints, selection: Mask) -> Move | None:
    """Of her best moves, one that spares the included goods if any does."""
    room, best = instance.room(selection), (0, False)
    found: tuple[int, int | None] | None = None
    for drop in (None, *np.flatnonzero(selection)[::-1].tolist()):
        freed, lost = (0, 0) if drop is None else (instance.costs[drop], values[drop])
        offers = values * (~selection & (instance.costs <= room + freed))
        merit = int(offers.max() - lost), drop is None or not instance.included[drop]
        if merit[0] > 0 and merit > best:
            best, found = merit, (int(offers.argmax()), drop)
    if found is None:
        return None
    add, drop = found
    points = (int(values @ selection) + best[0]) * instance.unit / UNITS_IN_ONE
    dropped = None if drop is None else instance.names([drop])[0]
    return Move(instance.names([add])[0], dropped, points)
