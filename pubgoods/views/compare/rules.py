"""What differs between the rules, and for whom."""

import numpy as np

from pubgoods.explain import answer, method
from pubgoods.explain.alternatives import refusals
from pubgoods.explain.payoffs import Payoffs
from pubgoods.model.errors import listed
from pubgoods.rules import RULES
from pubgoods.views.compare.comparison import Comparison, Entry, Line, Who, opening, price
from pubgoods.views.sentences import sentence
from pubgoods.views.words import RULE_WORDS, isolated, percents


def lead(comparison: Comparison) -> str:
    plain, fairest = comparison.plain.payoffs, comparison.fairest
    if len(comparison.entries) == 1:
        return f"All the rules pick the same list, which leaves {comparison.worst_off_in(plain)}."
    if fairest.payoffs.egalitarian_score > plain.egalitarian_score:
        return mended(comparison, _against_plain(comparison, fairest), fairest.payoffs)
    when = " in this round" * remembered(comparison)
    return (
        f"The lists differ, but no rule does better for the worst-off{when} than the plain vote, "
        f"which leaves {comparison.worst_off_in(plain)}."
    )


def mended(comparison: Comparison, by: Who, fairer: Payoffs) -> str:
    """Whom the plain vote leaves behind, what a kinder list does about it, and the price."""
    plain = comparison.plain.payoffs
    low, high = percents(plain.lowest, fairer.lowest)
    if fairer.unserved:
        gain = f"{by.do('cut')} that number to {fairer.unserved:,}"
    elif plain.unserved:
        gain = f"{by.do('give')} everyone at least {high}"
    else:
        gain = f"{by.do('lift')} the lowest share {'slightly' if low == high else f'to {high}'}"
    cost = price(fairer.total, plain.total)
    return f"The plain vote leaves {comparison.worst_off_in(plain, low)}. {opening(gain)}, {cost}."


def for_whom(comparison: Comparison) -> list[Line]:
    """The other lists beside the plain vote's, together where the same can be said of them."""
    *others, plain = comparison.entries
    alike: dict[str, list[str]] = {}
    for entry in others:
        alike.setdefault(comparison.for_whom(entry.payoffs, plain.payoffs), []).extend(entry.rules)
    return [
        Line(f"Beside the plain vote, {who} {'are each' if who.plural else 'is'} {words}.")
        for words, who in (
            (words, _against_plain(comparison, comparison.of(*rules)))
            for words, rules in alike.items()
        )
    ]


def _against_plain(comparison: Comparison, entry: Entry) -> Who:
    is_all = len(entry.rules) == len(comparison.results) - 1
    return Who("the other rules", True) if is_all else entry.who


def remembered(comparison: Comparison) -> bool:
    """Whether earlier rounds give anyone a head start."""
    return bool(comparison.question.instance.earlier.any())


def earlier_rounds(comparison: Comparison) -> list[Line]:
    if not remembered(comparison):
        return []
    earlier = np.array([agent.earlier for agent in comparison.plain.result.agents])
    words = "The shares here are of this round alone."
    if np.ptp(earlier):
        who = comparison.who(earlier == earlier.min())
        words = f"{who} {'have' if who.plural else 'has'} had the least lately. {words}"
    return [Line(words, lead="Every rule but the plain vote counts earlier rounds.")]


def left_out(comparison: Comparison) -> list[Line]:
    """Each rule that does not apply, and why."""
    return [
        Line(
            f"{RULE_WORDS[rule].label} is left out: it has no standard meaning with {listed(why)}."
        )
        for rule, why in refusals(comparison.question).items()
    ]


def ties(comparison: Comparison, rules: list[str]) -> list[Line]:
    said = [_tie(comparison, rule) for rule in rules if comparison.results[rule].ties]
    return [Line(" ".join(said), lead="A tie." if len(said) == 1 else "Ties.")] if said else []


def _tie(comparison: Comparison, rule: str) -> str:
    settings, name = comparison.question.settings, RULE_WORDS[rule].label
    if RULES[rule].is_baseline:
        return "Another list has as many points as the plain vote's; it is shown at its kindest."
    if not RULES[rule].goal:
        return f"{name} picks another list if the options are in another order."
    taken = rule == settings.rule and set(settings.tie) == set(comparison.results[rule].selected)
    how = "this one was taken on Decide" if taken else "options that are listed first win"
    return f"{name} finds another list exactly as good; {how}."


def small_print(comparison: Comparison, rules: list[str]) -> list[Line]:
    """Ties, what is not proved, and who does not count."""
    question, results = comparison.question, [comparison.results[rule] for rule in rules]
    lines = ties(comparison, rules) + [
        Line(sentence(method.proof(result)), lead=f"{RULE_WORDS[result.rule].label}:")
        for result in results
        if result.status == "time_limit"
    ]
    shared = set(question.instance.notices)  # which `method` tells without naming a rule
    for notice in dict.fromkeys(n for r in results for n in r.notices if n not in shared):
        whose = [RULE_WORDS[result.rule].label for result in results if notice in result.notices]
        lines.append(Line(isolated(notice), lead=f"{listed(whose)}:" * (len(whose) < len(rules))))
    counting = [*method.small_print(comparison.viewpoint), answer.not_counted(comparison.viewpoint)]
    return lines + [Line(sentence(fact)) for fact in counting if fact]
