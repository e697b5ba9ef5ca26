"""A result with all that explains it. Each part is worked out when it is first asked for."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from pubgoods.explain import ties, what_if
from pubgoods.explain.payoffs import Payoffs, payoffs_of
from pubgoods.explain.plain_vote import PlainVote, plain_vote
from pubgoods.explain.question import Progress, Question
from pubgoods.explain.runner_up import RunnerUp, runner_up
from pubgoods.model import Result

T = TypeVar("T")
_PLAIN_VOTE_SECONDS = 3


@dataclass(frozen=True, eq=False)
class Explanation:
    """`Explanation(question, result)`. To keep the work, keep this or share its `known`."""

    question: Question
    result: Result
    known: dict[Hashable, Any] = field(default_factory=dict)
    progress: Progress = None
    is_anonymous: bool = False  # the agents' order changes from round to round

    @property
    def payoffs(self) -> Payoffs:
        return self._once("payoffs", lambda: payoffs_of(self.question, self.result.selected))

    @property
    def plain_vote(self) -> PlainVote:
        seconds = min(self.question.time_limit, _PLAIN_VOTE_SECONDS)
        return self._once("vote", lambda: plain_vote(self.question, seconds, self.progress))

    @property
    def plain(self) -> Payoffs:
        """The plain vote's fairest list; the picks themselves, if they are one."""

        def work() -> Payoffs:
            lists = self.payoffs, payoffs_of(self.question, self.plain_vote.result.selected)
            return max(lists, key=lambda each: (each.total, each.egalitarian_score))

        return self._once("plain", work)

    @property
    def tie(self) -> ties.Tie | None:
        return self._asking(ties.tie)

    @property
    def by_leximin(self) -> Payoffs | None:
        return self._asking(what_if.by_leximin)

    @property
    def without_history(self) -> what_if.Picks | None:
        return self._asking(what_if.without_history)

    @property
    def without_limits(self) -> what_if.Picks | None:
        return self._asking(what_if.without_limits)

    @property
    def blanks_decide(self) -> bool:
        return self._asking(what_if.blanks_decide)

    @property
    def lowest_rating_decides(self) -> bool:
        return self._asking(what_if.lowest_rating_decides)

    def why_not(self, good: str) -> RunnerUp:
        def work() -> RunnerUp:
            found = runner_up(self.question, self.result, good, self.progress)
            if found.cause == "rule" and good in (self._asking(what_if.without_turns) or ()):
                return replace(found, cause="turn")
            if found.cause == "rule" and good in (self.without_limits or ()):
                return replace(found, cause="limits decide")
            return found

        return self._once(("why not", good), work)

    def _asking(self, ask: Callable[[Question, Result, Progress], T]) -> T:
        return self._once(ask, lambda: ask(self.question, self.result, self.progress))

    def _once(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self.known:
            self.known[key] = work()
        return self.known[key]
