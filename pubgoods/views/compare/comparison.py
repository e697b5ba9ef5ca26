"""The lists that stand side by side, and the phrases that all the views share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.payoffs import Payoffs, payoffs_of
from pubgoods.explain.question import Question
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.model import Result
from pubgoods.model.errors import counted, listed
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Mask, written
from pubgoods.rules import BASELINE
from pubgoods.views.share_chart import label
from pubgoods.views.words import RULE_WORDS, people, percent

_MOST_NAMED = 4


@dataclass(frozen=True)
class Line:
    text: str
    lead: str = ""  # said first, in bold


@dataclass(frozen=True)
class Who:
    """People or rules as the subject of a sentence."""

    words: str
    plural: bool

    def __str__(self) -> str:
        return self.words

    def do(self, verb: str) -> str:
        """`do("get")` is "Ana gets"."""
        return f"{self.words} {verb}{'' if self.plural else 's'}"


@dataclass(frozen=True, eq=False)
class Entry:
    """One list, with the rules that pick it, and a title to show in place of their names."""

    result: Result
    payoffs: Payoffs
    rules: tuple[str, ...] = ()
    title: str = ""

    @property
    def rule(self) -> str:
        """The one whose colour it takes."""
        return self.rules[0] if self.rules else ""

    @property
    def headings(self) -> dict[str, str]:
        if self.title:
            return {"": self.title}
        return {rule: RULE_WORDS[rule].name for rule in self.rules}

    @property
    def label(self) -> str:
        return self.title or listed([RULE_WORDS[rule].label for rule in self.rules])

    @property
    def name(self) -> str:
        return RULE_WORDS[self.rule].name if len(self.rules) == 1 else self.label

    @property
    def who(self) -> Who:
        """Its name in a sentence."""
        return Who(
            "the plain vote" if self.rules == (BASELINE.name,) else self.name, len(self.rules) > 1
        )


@dataclass(frozen=True, eq=False)
class Comparison:
    """Every rule's answer to one question."""

    question: Question
    results: Mapping[str, Result]

    @lazy
    def viewpoint(self) -> Viewpoint:
        return Viewpoint(Explanation(self.question, self.results[BASELINE.name]))

    @lazy
    def entries(self) -> list[Entry]:
        """The different lists, with the plain vote's last."""
        pickers: dict[frozenset[str], list[str]] = {}
        for rule, result in self.results.items():
            pickers.setdefault(frozenset(result.selected), []).append(rule)
        return [
            self.of(*rules) for rules in sorted(pickers.values(), key=lambda r: BASELINE.name in r)
        ]

    @lazy
    def plain(self) -> Entry:
        return self.of(BASELINE.name)

    @property
    def fairest(self) -> Entry:
        """Of equally kind lists, the cheapest."""
        return max(
            self.entries, key=lambda entry: (entry.payoffs.egalitarian_score, entry.payoffs.total)
        )

    def of(self, *rules: str) -> Entry:
        result = self.results[rules[0]]
        title = "All the rules" * (len(rules) == len(self.results))
        return Entry(result, payoffs_of(self.question, result.selected), rules, title)

    def titled(self, title: str, result: Result) -> Entry:
        return Entry(result, payoffs_of(self.question, result.selected), title=title)

    def who(self, agents: Mask) -> Who:
        """By name if they are few, and otherwise by number."""
        found = [self.viewpoint.result.agents[agent] for agent in agents.nonzero()[0]]
        is_many = len(found) > _MOST_NAMED
        named = [] if is_many and self.viewpoint.is_crowd else found[: _MOST_NAMED - is_many]
        parts = [label(agent) for agent in named]
        if rest := sum(agent.count for agent in found[len(named) :]):
            parts.append(counted(rest, "other") if parts else people(rest))
        return Who(listed(parts), sum(agent.count for agent in found) != 1)

    def worst_off_in(self, each: Payoffs, lowest: str = "") -> str:
        """Whom a list leaves worst off: "Ana with 40%" or "3 people with nothing"."""
        if each.unserved:
            return f"{self.who(each.utilities == 0)} with nothing"
        if each.lowest == 1:
            return "everyone with 100%"
        return f"{self.who(each.worst_off)} with {lowest or percent(each.lowest)}"

    def for_whom(self, first: Payoffs, second: Payoffs) -> str:
        """ "better for Ana, and worse for Ben"."""
        gain, lose = first.utilities > second.utilities, first.utilities < second.utilities
        if not (gain.any() or lose.any()):
            return "the same for everyone"
        if gain.all() or lose.all():
            return f"{'better' if gain.all() else 'worse'} for everyone"
        better, worse = (self.who(each).words or "nobody" for each in (gain, lose))
        return f"better for {better}, and worse for {worse}"


def given_up(total: int, most: int) -> str:
    """The part of the plain vote's points that a list does without."""
    if total >= most:
        return "none"
    part = 100 * (most - total) / most
    return f"{written(part, 1) if part >= 0.1 else 'under 0.1'}%"


def price(total: int, most: int) -> str:
    if total >= most:
        return "at no cost in points"
    return f"at a cost of {given_up(total, most)} of all points"


def apart(shares: Sequence[float]) -> list[str]:
    """Shares with the decimals that it takes to tell them apart, up to two."""
    written_so = [[percent(share, places) for share in shares] for places in range(3)]
    return max(written_so, key=lambda words: len(set(words)))


def opening(words: object) -> str:
    """One of our own names for a list, at the start of a sentence."""
    return str(words)[:1].upper() + str(words)[1:]
