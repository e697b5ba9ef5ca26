"""One's own list beside a rule's."""

from pubgoods.explain.pareto import Check
from pubgoods.explain.payoffs import payoffs_of
from pubgoods.explain.viewpoint import swap
from pubgoods.views.compare.comparison import Comparison, Entry
from pubgoods.views.words import quoted


def lead(comparison: Comparison, own: Entry, rule: Entry) -> str:
    here = comparison.worst_off_in(own.payoffs, rule.payoffs)
    if own.payoffs.same_list(rule.payoffs):
        return f"{rule.name} picks this list. It leaves {here}."
    there = comparison.worst_off_in(rule.payoffs, own.payoffs)
    return f"Your list leaves {here}. {rule.name} leaves {there}."


def verdict(comparison: Comparison, own: Entry, check: Check) -> str:
    """Whether some list is better for someone and worse for nobody."""
    if check.pareto_optimal:
        return "No other allowed list helps someone without hurting another (Pareto optimal)."
    if check.better is None:
        return "Time ran out while looking for a list that helps someone and hurts nobody."
    better = payoffs_of(comparison.question, check.better.selected)
    moved = swap(own.payoffs.selected, better.selected)
    added, dropped = quoted(moved.added), quoted(moved.dropped)
    change = f"{added} in place of {dropped}" if dropped else f"Adding {added}"
    return f"It can be beaten. {change} would be {comparison.for_whom(better, own.payoffs)}."
