"""What differs between the rules, and for whom."""

from collections.abc import Iterable

from pubgoods.explain import answer, method
from pubgoods.explain.alternatives import refusals
from pubgoods.explain.payoffs import Payoffs
from pubgoods.model.errors import listed
from pubgoods.rules import RULES
from pubgoods.views.compare.comparison import Comparison
from pubgoods.views.sentences import sentence
from pubgoods.views.words import RULE_WORDS, isolated, percents


def headline(comparison: Comparison) -> list[str]:
    plain, fairest = comparison.plain, comparison.fairest
    worst_off = comparison.worst_off_in(plain)
    if len(comparison.entries) == 1:
        names = listed([RULE_WORDS[rule].name for rule in comparison.results])
        return [
            f"All the rules pick the same list, which leaves {worst_off}.",
            f"They are {names}.",
        ]
    if fairest.payoffs.egalitarian_score > plain.egalitarian_score:
        lead, entry = mended(comparison, fairest.name, fairest.payoffs), fairest
    else:
        lead = f"The plain vote leaves {worst_off}, and no rule does better for the worst-off."
        entry = comparison.entries[0]
    moves = comparison.for_whom(entry.payoffs, plain)
    return [lead, f"Beside the plain vote, {entry.name} is {moves}."]


def mended(comparison: Comparison, name: str, fairer: Payoffs) -> str:
    """Whom the plain vote leaves behind, what a kinder list does about it, and the price."""
    plain = comparison.plain
    low, high = percents(plain.lowest, fairer.lowest)
    if fairer.unserved:
        gain = f"cuts that number to {fairer.unserved:,}"
    else:
        gain = "does slightly better" if low == high else f"gives everyone at least {high}"
    worst_off, price = comparison.worst_off_in(plain, fairer), comparison.given_up(fairer.total)
    return f"The plain vote leaves {worst_off}. {name} {gain}, and gives up {price} of the points."


def left_out(comparison: Comparison) -> list[str]:
    """Each rule that does not apply, and why."""
    return [
        f"{RULE_WORDS[rule].label} is left out: it has no standard meaning with {listed(why)}."
        for rule, why in refusals(comparison.question).items()
    ]


def ties(comparison: Comparison, rules: Iterable[str]) -> list[str]:
    """One sentence for each way in which ties were broken."""
    settings = comparison.question.settings
    broken: dict[str, list[str]] = {}
    for rule in (rule for rule in rules if comparison.results[rule].ties):
        how = "the order of the options decides"
        if RULES[rule].is_baseline:
            how = "the kindest of the equal lists is shown"
        elif rule == settings.rule and {*settings.tie} == {*comparison.results[rule].selected}:
            how = "this list was taken on Decide"
        broken.setdefault(how, []).append(RULE_WORDS[rule].label)
    return [f"A tie under {listed(names)}: {how}." for how, names in broken.items()]


def doubts(comparison: Comparison, rules: Iterable[str]) -> list[str]:
    """What is not proved, what a rule had to drop, and who does not count."""
    whose: dict[str, list[str]] = {}
    for result in (comparison.results[rule] for rule in rules):
        said = [n for n in result.notices if n not in comparison.question.instance.notices]
        said += [sentence(method.proof(result))] * (result.status == "time_limit")
        for words in said:
            whose.setdefault(isolated(words), []).append(RULE_WORDS[result.rule].label)
    lines = [f"{listed(names)}: {words}" for words, names in whose.items()]
    idle = answer.not_counted(comparison.viewpoint)
    return [*lines, sentence(idle)] if idle else lines
