"""A result in plain words, for the app, the command and the message to share."""

import math
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from pubgoods.model import Profile, Result
from pubgoods.model.errors import counted, listed
from pubgoods.model.numbers import written

_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


@dataclass(frozen=True)
class RuleWords:
    label: str  # for a button
    name: str
    does: str


RULE_WORDS = {
    "mnw": RuleWords(
        "Nash",
        "Maximum Nash welfare",
        "balances everyone: a point counts for more when it goes to someone who has few",
    ),
    "leximin": RuleWords(
        "Leximin", "Leximin", "does the most for whoever is worst off, then for the next, and so on"
    ),
    "greedy": RuleWords(
        "Greedy",
        "Greedy",
        "gives everyone their own part of the picks, then fills the rest with what helps most",
    ),
    "total": RuleWords("Plain vote", "Plain vote", "takes the most points, whoever they go to"),
}


@dataclass(frozen=True)
class NotionWords:
    name: str
    full_name: str
    sign: str  # its mark on the charts
    gloss: str


NOTION_WORDS = {
    "prop": NotionWords(
        "Prop", "proportional share", "▼", "their ideal split evenly among everyone"
    ),
    "prop1": NotionWords("Prop1", "proportional up to one option", "◆", "within one swap of Prop"),
    "rrs": NotionWords(
        "RRS", "round-robin share", "▲", "what their own part of the picks would bring"
    ),
}


def listed_notions(notions: Iterable[str]) -> str:
    return ", ".join(NOTION_WORDS[notion].name for notion in notions)


def percent(share: float) -> str:
    """Rounded down, so that "at least" is true and 100% means all."""
    whole = math.floor(share * 100 + 1e-9)
    return f"{whole}%" if whole or not share else f"{math.floor(share * 1e4) / 100:g}%"


def people(number: int) -> str:
    return counted(number, "person", "people")


def isolated(name: str) -> str:
    """A name that cannot reorder the sentence around it when it is written right to left."""
    backwards = any(unicodedata.bidirectional(letter) in ("R", "AL", "RLO") for letter in name)
    return f"\u2068{name}\u2069" if backwards else name


def names(items: Iterable[str], most: int = 5) -> str:
    return listed([isolated(name) for name in items], most)


def headline(result: Result, plain_vote: Result | None = None, group: Profile | None = None) -> str:
    """How the worst-off fare and, beside a plain vote's result, how they would there.

    Given the whole `group`, it does not say "everyone" if some took no part.
    """
    if not result.agents:
        return ""
    unserved, worst = _worst_off(result)
    everyone = sum(agent.count for agent in result.agents)
    who = "Everyone who took part" if group and absent(group, result) else "Everyone"
    if unserved:
        ours = f"{everyone - unserved:,} of {people(everyone)} get something they like"
    elif worst == 1:
        ours = f"{who} gets a list as good as their own ideal"
    else:
        ours = f"{who} gets at least {percent(worst)} of their own ideal list"
    if plain_vote is None or result.rule == "total":
        return f"{ours}."
    vote = "the plain vote"
    if result.k is not None and 0 < len(plain_vote.selected) <= len(_NUMBERS):
        vote = f"the top-rated {_NUMBERS[len(plain_vote.selected) - 1]}"
    their_unserved, their_worst = _worst_off(plain_vote)
    if set(plain_vote.selected) == set(result.selected):
        return f"{ours}. The plain vote picks the same list."
    if (their_unserved, their_worst) == (unserved, worst):
        return f"{ours}. The plain vote does as well for the worst-off."
    if unserved:
        return f"{ours}; with {vote} it would be {everyone - their_unserved:,}."
    if their_unserved:
        return f"{ours}; with {vote}, {people(their_unserved)} would get nothing."
    if their_worst > worst:
        return f"{ours}. The plain vote does better for the worst-off: {percent(their_worst)}."
    if percent(their_worst) == percent(worst):
        return f"{ours}. The plain vote does almost as well."
    return f"{ours}; with {vote} it would be {percent(their_worst)}."


def absent(group: Profile, result: Result) -> int:
    """How many rated nothing on offer above 0."""
    return int(group.counts.sum()) - sum(agent.count for agent in result.agents)


def money_line(result: Result) -> str:
    if result.budget is None:
        return ""
    left = written(max(result.budget - result.cost, 0))
    return f"{written(result.cost)} spent of {written(result.budget)}; {left} left."


def status_line(result: Result) -> str:
    if result.status == "optimal":
        return "Proved best by this rule."
    if result.status == "heuristic":
        return "A quick method, which makes no claim to be best."
    found = "The best found in the time allowed, not proved best"
    if result.gap is None:
        return f"{found}."
    if result.gap == 0 and result.rule == "leximin":
        return f"{found}, though the worst-off cannot do better."
    measure = {"mnw": "Nash welfare", "leximin": "worst-off score", "total": "total"}[result.rule]
    return f"{found}: its {measure} is within {math.ceil(result.gap * 1000) / 10:g}% of the best."


def _worst_off(result: Result) -> tuple[int, float]:
    unserved = sum(agent.count for agent in result.agents if not agent.utility)
    return unserved, min(agent.share for agent in result.agents)
