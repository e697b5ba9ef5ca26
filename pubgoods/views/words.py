"""The vocabulary: one word for each thing, and how numbers and names are written."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from pubgoods.model import Result
from pubgoods.model.errors import counted, listed
from pubgoods.model.numbers import written

SHARE = "Share of the points they would get by choosing alone"


@dataclass(frozen=True)
class RuleWords:
    label: str
    term: str  # the paper's word for it
    does: str
    # On charts. The colours are Okabe and Ito's, for colour-blind readers, and the shapes and
    # dashes tell the rules apart as well.
    colour: str
    shape: str
    dash: tuple[int, ...]

    @property
    def name(self) -> str:
        return f"{self.label} ({self.term})" if self.term else self.label


RULE_WORDS = {
    "mnw": RuleWords(
        "Balanced",
        "Nash",
        "counts gains and losses in proportion, so a point matters more to someone who has few: "
        "it makes everyone's points, multiplied together, as large as it can",
        "#2F86C9",
        "circle",
        (1, 0),
    ),
    "leximin": RuleWords(
        "Worst-off first",
        "leximin",
        "does the most for whoever is worst off, then for the next",
        "#E69F00",
        "square",
        (8, 3),
    ),
    "greedy": RuleWords(
        "Favourites first",
        "greedy",
        "gives each person their own turn, if there is room, and fills up with what helps most",
        "#009E73",
        "cross",
        (2, 2),
    ),
    "equal-shares": RuleWords(
        "Equal Shares",
        "",
        "gives each person an equal part of the budget or of the picks, to spend on what they like",
        "#D55E00",
        "diamond",
        (5, 2, 1, 2),
    ),
    "total": RuleWords(
        "Plain vote",
        "",
        "takes the most points in all, whoever they go to",
        "#CC79A7",
        "triangle-right",
        (12, 3, 2, 3),
    ),
}
SCALE_WORDS = {
    "ideal": "their share",
    "rrs": "multiples of their own turn (RRS)",
    "raw": "raw points",
}


@dataclass(frozen=True)
class NotionWords:
    label: str
    term: str
    sign: str  # its mark on the charts

    @property
    def name(self) -> str:
        return f"{self.label} ({self.term})"


NOTION_WORDS = {
    "prop": NotionWords("Equal part", "Prop", "▼"),
    "prop1": NotionWords("One swap away", "Prop1", "◆"),
    "rrs": NotionWords("Own turn", "RRS", "▲"),
}

# Controls, what UTF-8 or XML cannot hold, and the marks that would reorder the text around a name.
_UNSHOWABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]+")


def shown(text: str) -> str:
    """A user's text on one line, safe to put in any page, picture or terminal."""
    return _UNSHOWABLE.sub(" ", text).strip() or "\ufffd"


def isolated(name: str) -> str:
    """A name that cannot reorder the sentence around it when it is written right to left."""
    backwards = any(unicodedata.bidirectional(letter) in ("R", "AL", "AN") for letter in name)
    return f"\u2068{shown(name)}\u2069" if backwards else shown(name)


def names(items: Iterable[str], most: int = 5) -> str:
    return listed([isolated(name) for name in items], most)


def quoted(options: Iterable[str], most: int = 4) -> str:
    """Options in a sentence, where a title such as "Up and Away" must not read as two."""
    return listed([f"“{isolated(name)}”" for name in options], most)


def percent(share: float, places: int = 0) -> str:
    """Rounded down, so that "at least" is true, 100% means all and 0% means nothing."""
    if 0 < share < 1e-4:
        return "<0.01%"
    scale = 10 ** max(places, 2 * (share < 0.01))
    steps = math.floor(share * 100 * scale + 1e-9)
    return f"{min(steps, 100 * scale - (share < 1)) / scale:g}%"


def percents(first: float, second: float) -> tuple[str, str]:
    """Two shares, with the decimals that it takes to tell them apart, up to two."""
    pairs = [(percent(first, places), percent(second, places)) for places in range(3)]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])


def people(number: int) -> str:
    return counted(number, "person", "people")


def points(number: float) -> str:
    return f"{written(number)} point{'s' * (number != 1)}"


def money(amount: float, currency: str = "") -> str:
    """ "£1,200", "£4.50" or "1,200 zł"."""
    number = written(amount)
    if currency and len(number.partition(".")[2]) == 1:
        number += "0"
    if currency and unicodedata.category(currency[-1]) == "Sc":
        return f"{shown(currency)}{number}"
    return f"{number} {isolated(currency)}" if currency else number


def capitalised(sentence: str) -> str:
    """Only our own "you" changes; a name keeps the case that its owner gave it."""
    return re.sub(r"^you\b", "You", sentence)


def money_line(result: Result, currency: str = "") -> str:
    if result.budget is None:
        return ""
    amounts = result.cost, result.budget, max(result.budget - result.cost, 0)
    return "{} spent of {}; {} left.".format(*(money(amount, currency) for amount in amounts))


def status_line(result: Result) -> str:
    if result.status == "optimal":
        return "Proved best by this rule."
    if result.status == "heuristic":
        return "A quick method, which makes no claim to be best."
    found = "The best found in the time allowed, not proved best"
    if result.more_served is not None:
        # Someone with a head start does not count as having nothing.
        who = " who had nothing in earlier rounds" * any(agent.earlier for agent in result.agents)
        if result.more_served:
            more = counted(result.more_served, "more person", "more people")
            return f"{found}: at most {more}{who} could get something."
        found += f", though no more people{who} could get something"
        if result.rule == "leximin":
            return f"{found}."
    if result.gap is None or result.gap > 0.999:
        return f"{found}."
    if result.gap == 0 and result.rule == "leximin":
        return f"{found}, though the worst-off cannot do better."
    measure = {"mnw": "Nash welfare", "leximin": "worst-off score", "total": "total"}[result.rule]
    its = ": its" if result.more_served is None else ". Its"
    return f"{found}{its} {measure} is within {math.ceil(result.gap * 1000) / 10:g}% of the best."
