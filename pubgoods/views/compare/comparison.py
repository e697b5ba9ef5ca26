"""The lists that stand side by side, and the phrases that all the views share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.payoffs import Payoffs, payoffs_of
from pubgoods.explain.question import Question
from pubgoods.explain.viewpoint import MOST_BARS, Viewpoint
from pubgoods.model import Result
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Mask, at_quantiles, written
from pubgoods.rules import BASELINE
from pubgoods.views.sentences import who
from pubgoods.views.share_chart import label
from pubgoods.views.words import RULE_WORDS, percent, percents

_QUARTILES = {"Lower quartile": 0.25, "Middle person": 0.5, "Upper quartile": 0.75}


@dataclass(frozen=True, eq=False)
class Entry:
    """One list, with the rules that pick it, and a title to show in place of their names."""

    result: Result
    payoffs: Payoffs
    rules: tuple[str, ...] = ()
    title: str = ""

    @property
    def headings(self) -> dict[str, str]:
        names = {rule: RULE_WORDS[rule].name for rule in self.rules}
        return {"": self.title} if self.title else names

    @property
    def name(self) -> str:
        return self.title or RULE_WORDS[self.rules[0]].name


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

    @property
    def plain(self) -> Payoffs:
        return self.entries[-1].payoffs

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

    def titled(self, title: str, selected: Sequence[str]) -> Entry:
        result = self.question.describe(selected)
        return Entry(result, payoffs_of(self.question, result.selected), title=title)

    def given_up(self, total: int) -> str:
        """The part of the plain vote's points that a list does without."""
        if total >= self.plain.total:
            return "none"
        part = 100 * (self.plain.total - total) / self.plain.total
        return f"{written(part, 1) if part >= 0.1 else 'under 0.1'}%"

    def worst_off_in(self, each: Payoffs, beside: Payoffs | None = None) -> str:
        """Whom a list leaves worst off: "Ana with 40%" or "3 people with nothing"."""
        if each.unserved:
            return f"{self._who(each.utilities == 0)} with nothing"
        if each.lowest == 1:
            return "everyone with 100%"
        lowest, _ = percents(each.lowest, (beside or each).lowest)
        return f"{self._who(each.worst_off)} with {lowest}"

    def for_whom(self, first: Payoffs, second: Payoffs) -> str:
        """Such as "better for Ana, and worse for Ben"."""
        gain, lose = first.utilities > second.utilities, first.utilities < second.utilities
        if not (gain.any() or lose.any()):
            return "the same for everyone"
        return f"better for {self._who(gain)}, and worse for {self._who(lose)}"

    def _who(self, agents: Mask) -> str:
        return who(self.viewpoint.people(agents)) if agents.any() else "nobody"


def shares_shown(result: Result) -> list[tuple[str, float]]:
    """Each person's share, or a crowd's quartiles."""
    if len(result.agents) <= MOST_BARS:
        return [(label(agent), agent.share) for agent in result.agents]
    shares, counts = np.array([(agent.share, agent.count) for agent in result.agents]).T
    places = at_quantiles(shares, counts, np.array([*_QUARTILES.values()]))
    return list(zip(_QUARTILES, shares[places].tolist(), strict=True))


def apart(shares: Sequence[float]) -> list[str]:
    """Shares with the decimals that it takes to tell them apart, up to two."""
    written_so = [[percent(share, places) for share in shares] for places in range(3)]
    return max(written_so, key=lambda words: len(set(words)))
