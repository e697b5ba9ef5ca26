"""One's own list beside a rule's."""

from pubgoods.explain.pareto import Check
from pubgoods.explain.payoffs import payoffs_of
from pubgoods.explain.question import Question
from pubgoods.views.compare.comparison import Comparison, Entry, Line, opening
from pubgoods.views.words import money, percents, quoted


def lead(comparison: Comparison, own: Entry, rule: Entry) -> str:
    own_list, rule_list = own.payoffs, rule.payoffs
    if own_list.same_list(rule_list):
        left = comparison.worst_off_in(own_list)
        return f"{opening(rule.who)} picks your list too. It leaves {left}."
    here, there = percents(own_list.lowest, rule_list.lowest)
    return (
        f"Your list leaves {comparison.worst_off_in(own_list, here)}. "
        f"{opening(rule.who)} leaves {comparison.worst_off_in(rule_list, there)}."
    )


def for_whom(comparison: Comparison, own: Entry, rule: Entry) -> list[Line]:
    if own.payoffs.same_list(rule.payoffs):
        return []
    words = f"Beside {rule.who}, yours is {comparison.for_whom(own.payoffs, rule.payoffs)}."
    if comparison.question.compare(own.payoffs.selected, rule.payoffs.selected) == 0:
        words += " By that rule, the two are exactly as good."
    return [Line(words)]


def verdict(comparison: Comparison, check: Check) -> Line:
    """Whether some list is better for someone and worse for nobody."""
    instance = comparison.question.instance
    if check.better is None:
        other = "other allowed list" if instance.quotas or instance.included.any() else "other list"
        if check.pareto_optimal:
            return Line(f"No {other} helps someone without hurting another (Pareto optimal).")
        return Line("Time ran out while looking for a list that helps someone and hurts nobody.")
    own_list, better = (
        payoffs_of(comparison.question, r.selected) for r in (check.result, check.better)
    )
    added, dropped = quoted(better.goods_not_in(own_list)), quoted(own_list.goods_not_in(better))
    change = f"{added} in place of {dropped}" if dropped else f"Adding {added}"
    return Line(
        f"{change} would be {comparison.for_whom(better, own_list)}.", lead="It can be beaten."
    )


def label(question: Question) -> str:
    limits = []
    if question.k is not None:
        limits.append(f"up to {question.k:,}")
    if question.budget is not None:
        limits.append(f"within {money(question.budget, question.settings.currency)}")
    return f"Your list, {' and '.join(limits)}"


def option(question: Question, name: str) -> str:
    """Under a budget its cost comes first, where a long name cannot hide it."""
    profile = question.profile
    if question.budget is None or profile.costs is None:
        return name
    return f"{money(profile.costs[profile.goods.index(name)], question.settings.currency)}: {name}"
