"""How the rules fare on seeded random instances, beside what is proved (Theorems 16, 17, 27).

Leximin runs with its default scale, and greedy is filled, as in the app.

>>> found = run_experiment(people=3, options=8, k=4, kind="camps", trials=5)
>>> found.trials, found.meets["mnw"]["prop1"], found.bounds["mnw"].rrs
(5, 5, Fraction(1, 3))
"""

import math
import random
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from pubgoods.model import InputError, Profile, Result
from pubgoods.model.request import DEFAULT_TIME_LIMIT
from pubgoods.model.result import NOTIONS
from pubgoods.solving import solve, start_clock
from pubgoods.theory.factors import Factors

# The paper's rules and the plain vote, each with the part of RRS that it is sure of among n agents.
_PART_OF_RRS: dict[str, Callable[[int], Fraction]] = {
    "mnw": lambda n: Fraction(1, n),
    "leximin": lambda _: Fraction(1),
    "greedy": lambda _: Fraction(1),
    "total": lambda _: Fraction(0),
}

# One rating, given whether the option belongs to the rater's camp.
KINDS: dict[str, Callable[[random.Random, bool], int]] = {
    "stars": lambda draw, _: draw.randint(0, 5),
    "approvals": lambda draw, _: int(draw.random() < 0.3),
    "favourites": lambda draw, _: draw.choice([0, 0, 0, 0, 1, 1, 2, 10]),
    "camps": lambda draw, own: draw.randint(3, 5) if own else draw.randint(0, 1),
}


@dataclass(frozen=True)
class Experiment:
    """Only trials whose optima were all proved in the time count."""

    trials: int
    meets: dict[str, dict[str, int]]  # by rule and notion, the trials in which everyone met it
    bounds: dict[str, Factors]  # by rule; 0 where nothing is proved
    nash_ratios: tuple[float, ...]  # greedy over MNW; 0 if greedy serves fewer people
    nash_bound: Fraction  # Theorem 27's; 0 if k < n


def run_experiment(
    people: int,
    options: int,
    k: int,
    kind: str = "stars",
    trials: int = 50,
    *,
    seed: int = 0,
    progress: Callable[[float], None] | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> Experiment:
    """`progress` is called after each trial with the fraction done. Raising there cancels."""
    clock = start_clock(time_limit)
    meets = {rule: dict.fromkeys(NOTIONS, 0) for rule in _PART_OF_RRS}
    ratios: list[float] = []
    profiles = random_profiles(people, options, kind, seed)
    while len(ratios) < trials and clock.running():
        profile = next(profiles)
        results = {
            rule: solve(profile, k, rule, time_limit=max(clock.deadline - time.monotonic(), 0))
            for rule in _PART_OF_RRS
        }
        if any(result.status == "time_limit" for result in results.values()):
            break
        for rule, notion in product(results, NOTIONS):
            meets[rule][notion] += all(agent.meets[notion] for agent in results[rule].agents)
        ratios.append(_nash_ratio(results["greedy"], results["mnw"]))
        if progress:
            progress(len(ratios) / trials)
    if not ratios:
        raise InputError("No trial finished in time. Try fewer people or options.")
    bounds = {rule: proved_bounds(rule, people, k) for rule in meets}
    nash_bound = Fraction(k >= people, 2 * (2 * people - 1))
    return Experiment(len(ratios), meets, bounds, tuple(ratios), nash_bound)


def proved_bounds(rule: str, n: int, k: int) -> Factors:
    """The factors that the rule is sure to reach."""
    if k < n:  # RRS is 0, and one favourite good is worth Prop (the paper's footnote 3)
        return Factors(Fraction(0), Fraction(1), Fraction(1))
    rrs = _PART_OF_RRS[rule](n)
    prop = rrs * Fraction(n, 2 * n - 1) if k % n else rrs  # Lemma 10
    return Factors(prop, Fraction(rrs > 0), rrs)


def random_profiles(people: int, options: int, kind: str, seed: int) -> Iterator[Profile]:
    """Endless profiles in which everyone values something.

    For camps, a third of the people (rounded up) and the later half of the options are one camp.
    """
    draw = random.Random(seed)

    def row(in_minority: bool) -> list[int]:
        ratings: list[int] = []
        while not any(ratings):
            ratings = [KINDS[kind](draw, (2 * j >= options) == in_minority) for j in range(options)]
        return ratings

    while True:
        yield Profile([row(3 * agent < people) for agent in range(people)])


def _nash_ratio(result: Result, best: Result) -> float:
    found, optimal = ([a.utility for a in one.agents if a.utility] for one in (result, best))
    if len(found) < len(optimal):
        return 0.0
    return (math.prod(found) / math.prod(optimal)) ** (1 / len(optimal))
