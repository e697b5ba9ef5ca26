"""The price of fairness, and why a rule may pay more than it."""

from collections.abc import Sequence

from pubgoods.explain.frontier import Frontier, Point, point_of
from pubgoods.explain.payoffs import payoffs_of
from pubgoods.model.errors import listed
from pubgoods.rules import BASELINE, RULES
from pubgoods.views.compare.comparison import (
    Comparison,
    Entry,
    Line,
    Who,
    apart,
    given_up,
    opening,
    price,
)
from pubgoods.views.compare.rules import mended
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, SCALE_WORDS

SIGNS = {rule: -1 - place for place, rule in enumerate(RULE_WORDS)}  # numbers that no point has


def lead(comparison: Comparison, found: Frontier) -> str:
    plain, fairest = (
        comparison.plain.payoffs,
        payoffs_of(comparison.question, found.points[-1].selected),
    )
    if fairest.egalitarian_score > plain.egalitarian_score:
        name = "The fairest list" + " found in time" * (not found.complete)
        return mended(comparison, Who(name, False), fairest)
    left = f"The plain vote leaves {comparison.worst_off_in(plain)}"
    if found.complete:
        return f"{left}, and no list does better for the worst-off. Fairness is free here."
    return f"{left}, and no list found in time does better for the worst-off."


def why_dearer(comparison: Comparison, found: Frontier) -> list[Line]:
    """The first view names the kindest rule's price. If that is not this view's, say why."""
    fairest, said = comparison.fairest, []
    if (
        payoffs_of(comparison.question, found.points[-1].selected).egalitarian_score
        > fairest.payoffs.egalitarian_score
    ):
        said.append("No rule goes that far.")
    if fairest.payoffs.egalitarian_score > comparison.plain.payoffs.egalitarian_score:
        said.append(overpaid(comparison, found, fairest.rule))
    return [Line(words) for words in said if words]


def picked_by(comparison: Comparison, selected: Sequence[str]) -> str:
    for entry in comparison.entries:
        if set(entry.payoffs.selected) == set(selected):
            return f"{opening(entry.who.do('pick'))} this list."
    return ""


def how_to_read(comparison: Comparison, found: Frontier) -> str:
    words = [
        "Each dot is the cheapest list that does that well for the worst-off, and a rule's sign "
        "stands just above its own list. Click a dot or a sign, or choose it in the box."
    ]
    if dearer := [
        RULE_WORDS[rule].label for rule in comparison.results if overpaid(comparison, found, rule)
    ]:
        pay = "pays" if len(dearer) == 1 else "pay"
        words.append(f"{listed(dearer)} {pay} more than that; choose a rule to see why.")
    if not found.complete:
        words.append("Time ran out: hollow dots are not proved, and there may be more.")
    return " ".join(words)


def point_label(point: Point, points: Sequence[Point], most: int) -> str:
    lowest = apart([float(each.worst_share) for each in points])[points.index(point)]
    standing = f"lowest share {lowest}"
    if point.unserved:
        standing = f"{point.unserved:,} get{'s' * (point.unserved == 1)} nothing"
    cost = "no points" if point.units >= most else f"{given_up(point.units, most)} of points"
    return f"{standing}, {cost} given up{'' if point.proved else ' (not proved)'}"


def about(comparison: Comparison, entry: Entry) -> str:
    """What one list does, at what price, and for whom."""
    ours, plain = entry.payoffs, comparison.plain.payoffs
    words = f"{opening(entry.who.do('leave'))} {comparison.worst_off_in(ours)}, "
    words += f"{price(ours.total, plain.total)}."
    if ours.same_list(plain):
        return words + " The plain vote picks the same." * (entry.rule not in (BASELINE.name, ""))
    return f"{words} Beside the plain vote, it is {comparison.for_whom(ours, plain)}."


def overpaid(comparison: Comparison, found: Frontier, rule: str) -> str:
    """Why a rule's price is above that of a list that is as kind."""
    entry, most = comparison.of(rule), comparison.plain.payoffs.total
    ours = point_of(comparison.question, entry.result.selected)
    cheapest = next(point for point in found.points if point.level >= ours.level)
    paid, needed = given_up(ours.units, most), given_up(cheapest.units, most)
    if paid == needed:
        return ""
    return (
        f"{entry.name} gives up {paid} of all points, where a list that gives up {needed} is at "
        f"least as good for the worst-off. That is because {_aim(comparison, entry, cheapest)}."
    )


def _aim(comparison: Comparison, entry: Entry, cheaper: Point) -> str:
    question = comparison.question.under(RULES[entry.rule], comparison.question.time_limit)
    if not question.rule.goal:
        return "it is a quick method, which does not search for the best list"
    verdict = question.compare(entry.result.selected, cheaper.selected)
    if verdict == 0:
        return "it finds the two exactly as good"
    if verdict == -1:
        return "time ran out before it found its best list"
    ours, cheaper_meets = (
        all(agent.meets["rrs"] for agent in result.agents)
        for result in (entry.result, question.describe(cheaper.selected))
    )
    if question.has_floor and ours and not cheaper_meets:
        return f"it also has everyone reach {NOTION_WORDS['rrs'].name}"
    if question.has_head_starts:
        return "it counts earlier rounds too, and weighs what everyone gets"
    if question.rule.reason == "product":
        return "it also weighs everyone else's gains and losses, in proportion"
    if question.settings.scale != "ideal":
        return f"it judges who is worst off by {SCALE_WORDS[question.settings.scale]}"
    return "it goes on to help the next worst-off"
