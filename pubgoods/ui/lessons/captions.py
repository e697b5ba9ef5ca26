"""What to notice in lessons 1 to 4, worked out from the numbers. Nothing here touches the page."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal, localcontext
from itertools import combinations

import numpy as np

from pubgoods.model import AgentResult, Profile, Result
from pubgoods.model.errors import counted, listed
from pubgoods.model.numbers import to_units, written
from pubgoods.views.words import isolated, names, percents, points, quoted

_ALL = 30  # more than any lesson has


def picks(selected: Iterable[str]) -> str:
    """In alphabetical order, so that two lists are easy to compare."""
    return (
        quoted(sorted(selected, key=lambda name: (_digits_aligned(name), name)), _ALL) or "nothing"
    )


def _digits_aligned(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold())


def who(agents: Iterable[AgentResult]) -> str:
    return names((agent.name for agent in agents), _ALL)


def sum_and_product(result: Result) -> str:
    return f"Sum: {written(_total(result))}. Product: {_product(result)}."


def _total(result: Result) -> float:
    return round(math.fsum(agent.utility for agent in result.agents), 4)


def _product(result: Result) -> str:
    terms = [written(agent.utility) for agent in result.agents]
    with localcontext(prec=200):
        product = Decimal(math.prod(Decimal(term.replace(",", "")) for term in terms)).normalize()
    return f"{' × '.join(terms)} = {product:,f}"


def lists_with_prop(profile: Profile, k: int) -> str:
    values = to_units(profile.values)
    lists = np.array(list(combinations(range(len(profile.goods)), k)))
    got = values[values.any(axis=1)][:, lists].sum(axis=2)
    fair = int((got * len(got) >= got.max(axis=1, keepdims=True)).all(axis=0).sum())
    tried = f"{counted(len(lists), 'possible list')} of {counted(k, 'pick')}"
    if not fair:
        return f"Of the {tried}, none gives everyone an equal part (Prop). Try any."
    return f"Here Prop is possible: of the {tried}, {fair} give{'s' * (fair == 1)} it to everyone."


def prop_without_rrs(result: Result) -> str:
    for agent in result.agents:
        if agent.meets["prop"] and not agent.meets["rrs"]:
            return (
                f"{isolated(agent.name)} gets {points(agent.utility)}, which reaches Prop, but "
                f"own picks would bring {written(agent.rrs)}. Prop secures only 1/n of RRS "
                "(Lemma 11)."
            )
    return "With these picks, nobody reaches Prop and yet misses RRS."


def prop1_with_nothing(result: Result) -> str:
    for agent in result.agents:
        if agent.meets["prop1"] and not agent.utility:
            name = isolated(agent.name)
            return (
                f"{name} gets nothing and still reaches Prop1, because changing one pick would "
                f"give {name} an equal part."
            )
    return "With these picks, nobody reaches Prop1 with nothing."


def short_of_rrs(result: Result) -> str:
    """The first who misses her own picks, if anyone does."""
    for agent in result.agents:
        if not agent.meets["rrs"]:
            return (
                f"{isolated(agent.name)} gets {points(agent.utility)}, where their own picks (RRS) "
                f"would bring {written(agent.rrs)}."
            )
    return ""


def nash_and_rrs(nash: Result, leximin: Result) -> str:
    if not (short := short_of_rrs(nash)):
        return "With these ratings, Nash gives everyone their own picks (RRS)."
    return f"{short} Nash's product is {_product(nash)}, and leximin's {_product(leximin)}."


def cost_of_leximin(nash: Result, leximin: Result) -> str:
    low, high = (min(agent.share for agent in result.agents) for result in (nash, leximin))
    if (cost := round(_total(nash) - _total(leximin), 4)) <= 0:
        return "With these ratings, leximin gives no fewer points in all than Nash does."
    words = f"Leximin gives up {written(cost)} of Nash's {points(_total(nash))}"
    before, after = percents(low, high)
    if high > low and before != after:
        return f"{words} to lift the lowest share from {before} to {after}."
    return f"{words}."


def waste_of_greedy(better: Result | None) -> str:
    if better is None:
        return "With these ratings, greedy wastes nothing: any gain would cost someone else."
    gets = listed([f"{isolated(a.name)} {written(a.utility)}" for a in better.agents], _ALL)
    return f"Greedy wastes points: {picks(better.selected)} would give {gets}, and nobody less."


def compared(result: Result, scale: str, profile: Profile) -> str:
    """The numbers of which leximin lifts the lowest."""
    tops = dict(zip(profile.agents, np.fmax(profile.values, 0).max(axis=1), strict=True))

    def score(agent: AgentResult) -> str:
        whole = {"ideal": agent.ideal, "rrs": agent.rrs or tops[agent.name]}.get(scale)
        return written(agent.utility) + (f" ÷ {written(whole)}" if whole else "")

    scores = listed([f"{isolated(agent.name)} {score(agent)}" for agent in result.agents], _ALL)
    no_turns = scale == "rrs" and not any(agent.rrs for agent in result.agents)
    return f"Leximin sees {scores}." + " RRS is 0, so the top rating stands in." * no_turns


def stinginess(name: str, factors: Sequence[int], raw: Sequence[Result]) -> str:
    """What raw leximin picks when `name`'s ratings are multiplied by a low and a high factor."""
    low, high = (
        f"{picks(result.selected)} at ×{factor}{' (in a tie)' * bool(result.ties)}"
        for factor, result in zip(factors, raw, strict=True)
    )
    if set(raw[0].selected) == set(raw[1].selected):
        return f"With these ratings, raw points pick {low}, and again {high}."
    return f"{isolated(name)}'s tastes stay the same, yet raw points pick {low}, and {high}."
