"""The price of fairness, and why a rule may pay more than it."""

from typing import NamedTuple

from pubgoods.explain.frontier import Frontier, Point, point_of
from pubgoods.explain.payoffs import payoffs_of
from pubgoods.model.errors import listed
from pubgoods.views.compare.comparison import Comparison, Entry, apart
from pubgoods.views.compare.rules import mended
from pubgoods.views.words import RULE_WORDS


class Candidate(NamedTuple):
    """A list on the chart."""

    point: Point
    rules: tuple[str, ...]  # that pick it
    price: float  # the part of the plain vote's points that it gives up
    label: str
    is_cheapest: bool  # of those that are as kind


def candidates(comparison: Comparison, found: Frontier) -> list[Candidate]:
    """The frontier's lists by rising kindness, and then the rules' other lists."""
    pickers = {frozenset(entry.payoffs.selected): entry.rules for entry in comparison.entries}
    lists = [(point, pickers.pop(frozenset(point.selected), ())) for point in found.points]
    lists += [(point_of(comparison.question, [*picks]), rules) for picks, rules in pickers.items()]
    shares, offered = apart([float(point.worst_share) for point, _ in lists]), []
    for (point, rules), share in zip(lists, shares, strict=True):
        standing = f"{point.unserved:,} with nothing" if point.unserved else f"lowest share {share}"
        by = f" ({listed([RULE_WORDS[rule].label for rule in rules])})" * bool(rules)
        label = f"{standing}, {comparison.given_up(point.units)} given up{by}"
        price = max(1 - point.units / max(comparison.plain.total, 1), 0)
        offered.append(Candidate(point, rules, price, label, point in found.points))
    return offered


def headline(comparison: Comparison, found: Frontier) -> list[str]:
    """The first view names the kindest rule's price. If that is not this view's, it says why."""
    plain, fairest = comparison.plain, payoffs_of(comparison.question, found.points[-1].selected)
    in_time = " found in time" * (not found.complete)
    if fairest.egalitarian_score <= plain.egalitarian_score:
        worst_off = comparison.worst_off_in(plain)
        return [f"The plain vote leaves {worst_off}, and no list{in_time} is fairer."]
    lead = mended(comparison, f"The fairest list{in_time}", fairest)
    if fairest.egalitarian_score > comparison.fairest.payoffs.egalitarian_score:
        return [lead, "No rule goes that far."]
    return [lead, *overpaid(comparison, found, comparison.fairest)]


def overpaid(comparison: Comparison, found: Frontier, entry: Entry) -> list[str]:
    """That a rule's price is above that of a list that is as kind, and what it seeks instead."""
    own = point_of(comparison.question, entry.result.selected)
    cheapest = next(point for point in found.points if point.level >= own.level)
    paid, needed = comparison.given_up(own.units), comparison.given_up(cheapest.units)
    if paid == needed:
        return []
    return [
        f"{entry.name} gives up {paid}, where {needed} would do as much for the worst-off. "
        + RULE_WORDS[entry.rules[0]].how
    ]
