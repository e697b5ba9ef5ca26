"""A result with all that explains it. Each part is worked out when it is first asked for."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pubgoods.explain import lost, ties, what_if
from pubgoods.explain.payoffs import Payoffs, payoffs_of
from pubgoods.explain.plain_vote import PlainVote, plain_vote
from pubgoods.explain.question import Progress, Question
from pubgoods.model import Result
from pubgoods.model.numbers import Mask

T = TypeVar("T")

_PLAIN_VOTE_SECONDS = 3


@dataclass(frozen=True, eq=False)
class Explanation:
    """`Account(question, result)`. To keep the work, keep the account or share its `known`."""

    question: Question
    result: Result
    known: dict[Hashable, Any] = field(default_factory=dict)
    progress: Progress = None

    @property
    def payoffs(self) -> Payoffs:
        return self._once("ours", lambda: self.payoffs_of(self.result.selected))

    @property
    def plain_vote(self) -> PlainVote:
        seconds = min(self.question.time_limit, _PLAIN_VOTE_SECONDS)
        return self._once("vote", lambda: plain_vote(self.question, seconds, self.progress))

    @property
    def plain(self) -> Payoffs:
        """The plain vote's kindest list; our own, if that is one."""

        def work() -> Payoffs:
            ours, voted = self.payoffs, self.payoffs_of(self.plain_vote.result.selected)
            as_good = ours.total > voted.total or (
                ours.total == voted.total and ours.egalitarian_score >= voted.egalitarian_score
            )
            return ours if as_good else voted

        return self.payoffs if self.question.rule.is_baseline else self._once("plain", work)

    @property
    def tie(self) -> ties.Tie | None:
        return self._once("tie", lambda: ties.tie(self.question, self.result, self.progress))

    @property
    def worst_off_first(self) -> Payoffs | None:
        return self._asking(what_if.worst_off_first, self.payoffs)

    @property
    def without_history(self) -> what_if.Picks | None:
        return self._asking(what_if.without_history, self.result)

    @property
    def without_limits(self) -> Payoffs | None:
        return self._asking(what_if.without_limits, self.result)

    @property
    def other_blanks(self) -> what_if.Picks | None:
        return self._asking(what_if.other_blanks, self.result)

    @property
    def other_lowest(self) -> what_if.Picks | None:
        return self._asking(what_if.other_lowest, self.result)

    @property
    def deciding_zeros(self) -> what_if.Zeros | None:
        return self._asking(what_if.deciding_zeros, self.result, self.plain)

    @property
    def favourites(self) -> Mask:
        return self._once("favourites", lambda: lost.favourites(self.question))

    def why_not(self, good: str) -> lost.Lost:
        return self._once(
            ("why not", good), lambda: lost.why_not(self.question, self.result, good, self.progress)
        )

    def payoffs_of(self, selected: tuple[str, ...]) -> Payoffs:
        return payoffs_of(self.question, selected)

    def _asking(self, ask: Callable[..., T], *arguments: Any) -> T:
        return self._once(ask, lambda: ask(self.question, *arguments, self.progress))

    def _once(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self.known:
            self.known[key] = work()
        return self.known[key]
