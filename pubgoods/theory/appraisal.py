"""How well subadditive greedy does on one small instance, found by trying every selection."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from pubgoods.theory.alg_greedy import Greedy
from pubgoods.theory.subadditive import subadditive_greedy
from pubgoods.theory.valuations import Valuation


@dataclass(frozen=True)
class Turn:
    agent: str
    bundle: tuple[str, ...]
    as_good: tuple[str, ...]  # another that she values the same, if there is one
    rrs: int
    utility: int  # from the whole selection


@dataclass(frozen=True)
class Appraisal:
    greedy: Greedy
    turns: tuple[Turn, ...]
    nash_ratio: float  # greedy's Nash welfare over the largest
    nash_bound: Fraction  # Theorem 27's


def appraise(goods: Sequence[str], agents: Mapping[str, Valuation], k: int) -> Appraisal:
    """Each agent must value something, and k be at most the number of goods."""
    greedy, n, turns = subadditive_greedy(goods, agents, k), len(agents), []
    for name, bundle in greedy.bundles:
        value = agents[name].value
        worths = {other: value(other) for other in combinations(goods, k // n)}
        equals = (other for other, worth in worths.items() if worth == value(bundle))
        as_good = next((other for other in equals if not set(bundle) <= set(other)), ())
        turns.append(Turn(name, bundle, as_good, max(worths.values()), value(greedy.selected)))
    best = max(
        math.prod(agent.value(selection) for agent in agents.values())
        for selection in combinations(goods, k)
    )
    ratio = (math.prod(turn.utility for turn in turns) / best) ** (1 / n)
    return Appraisal(greedy, tuple(turns), ratio, Fraction(1, 2 * (2 * n - 1)))
