"""Lists side by side as HTML: what each picks, and how everyone fares."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from pubgoods.explain import method
from pubgoods.explain.answer import pick
from pubgoods.model import Result
from pubgoods.model.numbers import written
from pubgoods.views.compare.comparison import Comparison, Entry, apart, shares_shown
from pubgoods.views.page import section
from pubgoods.views.sentences import sentence
from pubgoods.views.text import remark
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, money, percent, shown

STYLE = Path(__file__).with_name("compare.css").read_text(encoding="utf-8") + "".join(
    f".result .versus .{rule} {{ --rule: {words.colour}; }}" for rule, words in RULE_WORDS.items()
)

_MOST_OPTIONS = 300
_TERMS = (
    "Nash welfare is the geometric mean of the points of those who get something. Leaving people "
    "out would raise it, so it is given only for the lists that leave the fewest with nothing.",
    "Prop is an equal part of what a person would get by choosing alone. Prop1 is met if one swap "
    "could take them there. RRS is the best that they could do with an equal part of the picks.",
)


class Row(NamedTuple):
    name: str
    cells: list[tuple[str, float]]  # each with the part of it that is shaded
    remark: str = ""


def headline(lead: str, *lines: str) -> str:
    return _section("headline", lead, lines)


def options(comparison: Comparison, entries: Sequence[Entry]) -> str:
    """The options on which the lists differ, with those that all have folded away."""
    lists = [set(entry.payoffs.selected) for entry in entries]
    picked = dict.fromkeys(name for entry in entries for name in entry.payoffs.selected)
    common = [name for name in picked if all(name in each for each in lists)]
    differing = [name for name in picked if not all(name in each for each in lists)]
    differing.sort(key=lambda name: [name not in each for each in lists])
    listed = differing or common
    rows = [
        Row(
            shown(name),
            [("✓", 1) if name in each else ("", 0) for each in lists],
            remark(pick(comparison.viewpoint, name)),
        )
        for name in listed[:_MOST_OPTIONS]
    ]
    title, folded = ("Where the lists differ", common) if differing else ("What is picked", [])
    return _section("options", title, entries, rows, len(listed) - len(rows), folded)


def shares(comparison: Comparison, entries: Sequence[Entry]) -> str:
    """How the worst-off fare and at what price, above each person's share."""
    rows = [
        Row(row[0][0], [(percent(share), share) for _, share in row])
        for row in zip(*(shares_shown(entry.result) for entry in entries), strict=True)
    ]
    lists, sums = [entry.payoffs for entry in entries], {}
    if any(each.unserved for each in lists):
        sums["Get nothing"] = [f"{each.unserved:,}" for each in lists]
    if not all(each.unserved for each in lists):
        sums["Lowest share"] = apart([each.lowest for each in lists])
    sums["Points given up"] = [comparison.given_up(each.total) for each in lists]
    return _section("shares", entries, rows, sums)


def figures(comparison: Comparison, entries: Sequence[Entry]) -> str:
    """Those that the other tables lack, and what they and the rules mean."""
    question, fewest = comparison.question, min(entry.payoffs.unserved for entry in entries)
    sums = {
        "Total points": [written(question.instance.points(e.payoffs.total), 2) for e in entries],
        "Nash welfare": [
            written(_nash_welfare(entry.result), 2) if entry.payoffs.unserved == fewest else "–"
            for entry in entries
        ],
    }
    for notion, words in NOTION_WORDS.items():
        reach = (sum(a.count for a in e.result.agents if a.meets[notion]) for e in entries)
        sums[f"Reach {words.name}"] = [f"{n:,} of {question.instance.people:,}" for n in reach]
    if question.budget is not None:
        sums["Spent"] = [money(e.result.cost, question.settings.currency) for e in entries]
    rules = [RULE_WORDS[rule].how for entry in entries for rule in entry.rules]
    counting = map(sentence, method.small_print(comparison.viewpoint))
    return _section("figures", entries, sums, [*_TERMS, *rules, *counting])


def _nash_welfare(result: Result) -> float:
    served = [agent for agent in result.agents if agent.utility]
    logs = math.fsum(agent.count * math.log(agent.utility) for agent in served)
    return math.exp(logs / sum(agent.count for agent in served)) if served else 0


def _section(macro: str, *arguments: Any) -> str:
    return section("compare.html", macro, *arguments)
