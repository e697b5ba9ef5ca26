"""An account, who is looking at it, and so what may be said of whom."""

from dataclasses import dataclass

import numpy as np

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.payoffs import Payoffs
from pubgoods.model.errors import counted, listed
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Mask
from pubgoods.views.words import isolated, money, people, quoted

MOST_COLUMNS = 12  # people whose ratings stand beside the picks
MOST_BARS = 30
_MOST_NAMED = 4


@dataclass(frozen=True)
class Audience:
    """For one voter: `replace(VOTERS, you=her_name_in_the_ratings)`."""

    names: bool = True  # may learn how each person fares, by name
    ratings: bool = True  # may learn what each person thinks of an option
    you: str | None = None
    acts: bool = False  # can change the question, and so is offered buttons


OWNER = Audience()  # whoever holds the ratings; in an anonymous poll they carry only labels
VOTERS = Audience(ratings=False)  # of a poll with names
PUBLIC = Audience(names=False, ratings=False)  # an anonymous poll's voters, or a projector


@dataclass(frozen=True)
class Action:
    label: str
    do: str
    value: int = 0


@dataclass(frozen=True)
class Line:
    """Some sentences, and what the reader can do about them."""

    text: str
    actions: tuple[Action, ...] = ()
    lead: str = ""  # said first, in bold


@dataclass(frozen=True)
class Who:
    """People as the subject of a sentence."""

    words: str
    plural: bool

    def __str__(self) -> str:
        return self.words

    def do(self, verb: str) -> str:
        """`do("get")` is "Ana gets" or "you get"."""
        return f"{self.words} {verb}{'' if self.plural else 's'}"


@dataclass(frozen=True, eq=False)
class Scene:
    explanation: Explanation
    audience: Audience = OWNER

    @property
    def payoffs(self) -> Payoffs:
        return self.explanation.payoffs

    @lazy
    def agents(self) -> list[str]:
        return [agent.name for agent in self.explanation.result.agents]

    @lazy
    def me(self) -> int | None:
        """The reader's place among the agents, if she was counted."""
        you = self.audience.you
        return self.agents.index(you) if you in self.agents else None

    @property
    def crowd(self) -> bool:
        return len(self.agents) > MOST_BARS

    @property
    def named(self) -> bool:
        """With one pick, a person's share is her rating of it."""
        return self.audience.names and (self.audience.ratings or len(self.payoffs.selected) > 1)

    def only(self, agent: int) -> Mask:
        return np.arange(len(self.agents)) == agent

    def who(self, agents: Mask, of_ratings: bool = False) -> Who:
        """By name where that is allowed and they are few; otherwise by number.

        `of_ratings` says that the sentence tells what they think of an option.
        """
        mine = self.me is not None and bool(agents[self.me])
        others = np.flatnonzero(agents & ~self.only(self.me) if self.me is not None else agents)
        number = int(self.payoffs.counts[others].sum())
        allowed = self.named and (self.audience.ratings or not of_ratings)
        named = others[: _MOST_NAMED - (len(others) > _MOST_NAMED)]
        if not allowed or (self.crowd and len(others) > _MOST_NAMED):
            named = others[:0]
        parts = ["you"] * mine + [self.name(agent) for agent in named.tolist()]
        if rest := number - int(self.payoffs.counts[named].sum()):
            parts.append(counted(rest, "other") if parts else people(rest))
        return Who(listed(parts, 6), mine or number != 1)

    def name(self, agent: int) -> str:
        count = int(self.payoffs.counts[agent])
        return isolated(self.agents[agent]) + (f" (×{count:,})" if count > 1 else "")

    def money(self, amount: float) -> str:
        return money(amount, self.explanation.question.settings.currency)

    def exchange(self, selected: tuple[str, ...]) -> str:
        """How another list differs: "“Up” in place of “Jaws”"."""
        ours = self.payoffs.selected
        added = quoted(name for name in selected if name not in ours)
        dropped = quoted(name for name in ours if name not in selected)
        if added and dropped:
            return f"{added} in place of {dropped}"
        return f"{added} as well" if added else f"the same without {dropped}"
