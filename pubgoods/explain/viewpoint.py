"""An explanation, who is looking at it, and so what may be said of whom."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.facts import Money, People, Swap
from pubgoods.explain.payoffs import Payoffs
from pubgoods.explain.question import Question
from pubgoods.model import Result
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Floats, Ints, Mask

MOST_BARS = 30  # more people than this are a crowd
_MOST_NAMED = 4


@dataclass(frozen=True)
class Audience:
    """Anything said of a named person tells of her ratings, so names and ratings go together."""

    sees_ratings: bool = True
    you: str | None = None  # the reader's name in the ratings
    called: str = ""  # her own name, where that is only a label
    can_act: bool = False  # may change the question, and so is offered buttons


OWNER = Audience()
PUBLIC = Audience(sees_ratings=False)  # for one voter: `replace(PUBLIC, you=…)`


@dataclass(frozen=True, eq=False)
class Viewpoint:
    """Its arrays follow the agents of the result."""

    explanation: Explanation
    audience: Audience = OWNER

    @property
    def question(self) -> Question:
        return self.explanation.question

    @property
    def result(self) -> Result:
        return self.explanation.result

    @property
    def payoffs(self) -> Payoffs:
        return self.explanation.payoffs

    @lazy
    def agents(self) -> list[str]:
        return [agent.name for agent in self.result.agents]

    @lazy
    def me(self) -> int | None:
        """The reader's place among the agents, if she was counted."""
        you = self.audience.you
        return self.agents.index(you) if you in self.agents else None

    @lazy
    def others(self) -> Mask:
        return np.arange(len(self.agents)) != self.me

    @property
    def is_crowd(self) -> bool:
        return len(self.agents) > MOST_BARS

    def likes(self, goods: Iterable[str]) -> Mask:
        """Who likes any of these goods."""
        instance = self.question.instance
        return instance.likes_a_pick(instance.mask(goods))

    def ratings(self, goods: Iterable[str]) -> Floats:
        """As they were given, with a row for each agent and NaN for a blank."""
        ratings, present = self.question.ratings, self.question.profile
        rows = self.question.instance.agents
        if len(present.agents) < len(ratings.agents):
            rows = np.flatnonzero(np.isin(ratings.agents, present.agents))[rows]
        return ratings.values[np.ix_(rows, np.array([*map(ratings.goods.index, goods)], int))]

    def people(self, agents: Mask) -> People:
        places = np.flatnonzero(agents)
        names = [self.agents[place] for place in places[: _MOST_NAMED + 1]]
        return named(names, self.payoffs.counts[places], self.audience.sees_ratings)

    def money(self, amount: float) -> Money:
        return Money(amount, self.question.settings.currency)

    def swap(self, selected: Sequence[str]) -> Swap:
        return swap(self.result.selected, selected)


def named(names: Sequence[str], counts: Ints, may_name: bool) -> People:
    return People(
        int(counts.sum()), tuple(names) if may_name and len(counts) <= _MOST_NAMED else ()
    )


def swap(picks: Sequence[str], others: Sequence[str]) -> Swap:
    added = tuple(name for name in others if name not in picks)
    return Swap(added, tuple(name for name in picks if name not in others))
