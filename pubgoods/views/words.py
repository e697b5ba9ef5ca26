"""The vocabulary: one word for each thing, and how numbers and names are written."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from babel.numbers import format_percent

from pubgoods.model.numbers import written
from pubgoods.views.catalogue import joined, language, later, number, tr, tr_plural

SHARE = "Share of the points they would get by choosing alone"


@dataclass(frozen=True)
class RuleWords:
    label: str
    name: str  # with the field's word for it
    how: str
    # On charts. The colours are Okabe and Ito's, for colour-blind readers, and the shapes
    # tell the rules apart as well.
    colour: str
    shape: str


RULE_WORDS = {
    "mnw": RuleWords(
        "Balanced",
        later("Balanced (Nash)"),
        later(
            "The rule Balanced (Nash) weighs everyone's ratings, and one more point counts "
            "for more to someone who has few."
        ),
        "#2F86C9",
        "circle",
    ),
    "leximin": RuleWords(
        "Worst-off first",
        later("Worst-off first (leximin)"),
        later(
            "The rule Worst-off first (leximin) does the most for whoever is worst off, "
            "then for the next."
        ),
        "#E69F00",
        "square",
    ),
    "greedy": RuleWords(
        "Favourites first",
        later("Favourites first (greedy)"),
        later(
            "The rule Favourites first (greedy) takes each person's own picks, if there is "
            "room, and fills up with what helps most."
        ),
        "#009E73",
        "cross",
    ),
    "equal-shares": RuleWords(
        "Equal Shares",
        later("Equal Shares"),
        later(
            "The rule Equal Shares gives each person an equal part of the budget or of the "
            "picks, to spend on what they like."
        ),
        "#D55E00",
        "diamond",
    ),
    "total": RuleWords(
        "Plain vote",
        later("Plain vote"),
        later("A plain vote adds up the ratings, whoever they come from."),
        "#CC79A7",
        "triangle-right",
    ),
}
SCALE_WORDS = {
    "ideal": later("their share"),
    "rrs": later("multiples of their own picks (RRS)"),
    "raw": later("raw points"),
}
BLANK_WORDS = {"zero": "0", "middle": later("half of that person's top rating")}


@dataclass(frozen=True)
class NotionWords:
    name: str
    sign: str  # its mark on the charts


NOTION_WORDS = {
    "prop": NotionWords(later("Equal part (Prop)"), "▼"),
    "prop1": NotionWords(later("One swap away (Prop1)"), "◆"),
    "rrs": NotionWords(later("Own picks (RRS)"), "▲"),
}

UNTITLED_POLL, UNTITLED_RATINGS = later("Our choice"), later("Our ratings")
_OWN_TITLES = (
    UNTITLED_POLL,
    UNTITLED_RATINGS,
    later("Pasted ratings"),
    later("Family films"),
    later("Friday films"),
    later("Club speakers"),
    later("Class projects"),
    later("Library books"),
)

# Controls, what UTF-8 or XML cannot hold, and the marks that would reorder the text around a name.
_UNSHOWABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]+")


def shown(text: str) -> str:
    """A user's text on one line, safe to put in any page, picture or terminal."""
    return _UNSHOWABLE.sub(" ", text).strip() or "\ufffd"


def titled(title: str) -> str:
    """A group's title as it is shown. One that the app gave is stored in English."""
    return tr(title) if title in _OWN_TITLES else title


def isolated(name: str) -> str:
    """A name that cannot reorder the sentence around it, if either runs right to left."""
    backwards = language().direction == "rtl" or any(
        unicodedata.bidirectional(letter) in ("R", "AL", "AN") for letter in name
    )
    return f"\u2068{shown(name)}\u2069" if backwards else shown(name)


def names(items: Iterable[str], most: int = 5) -> str:
    return joined([isolated(name) for name in items], most)


def quoted(options: Iterable[str], most: int = 4) -> str:
    """Options in a sentence, where a title such as "Up and Away" must not read as two."""
    return joined([tr("“{name}”", name=isolated(name)) for name in options], most)


def percent(share: float, places: int = 0) -> str:
    """Rounded down, so that "at least" is true, 100% means all and 0% means nothing."""
    if 0 < share < 1e-4:
        return f"<{percent(1e-4)}"
    scale = 10 ** max(places, 2 * (share < 0.01))
    steps = min(math.floor(share * 100 * scale + 1e-9), 100 * scale - (share < 1))
    return format_percent(
        Decimal(steps) / scale / 100, locale=language().locale, decimal_quantization=False
    )


def percents(first: float, second: float) -> tuple[str, str]:
    """Two shares, with the decimals that it takes to tell them apart, up to two."""
    pairs = [(percent(first, places), percent(second, places)) for places in range(3)]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])


def people(count: int) -> str:
    return tr_plural("{n} person", "{n} people", count)


def points(amount: float) -> str:
    return f"{written(amount)} point{'s' * (amount != 1)}"


def money(amount: float, currency: str = "") -> str:
    """ "£1,200", "£4.50" or "1,200 zł". The sign is the group's, and its place the language's."""
    figure = number(amount, least_places=2 * bool(currency and amount % 1))
    if not currency:
        return figure
    signs_lead = language().locale.currency_formats["standard"].pattern.startswith("¤")
    if signs_lead and unicodedata.category(currency[-1]) == "Sc":
        return f"{shown(currency)}{figure}"
    return f"{figure} {isolated(currency)}"
