"""How each agent fares under one selection, as arrays, so that a city costs little."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from pubgoods.explain.question import Question
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Floats, Ints, Mask


@dataclass(frozen=True, eq=False)
class Payoffs:
    """The arrays follow the agents of a result. Utilities are in the instance's units."""

    selected: tuple[str, ...]
    utilities: Ints
    ideals: Ints
    counts: Ints

    @lazy
    def shares(self) -> Floats:
        return self.utilities / self.ideals

    @property
    def lowest(self) -> float:
        return float(self.shares.min(initial=1))

    @property
    def unserved(self) -> int:
        return self.people(self.utilities == 0)

    @property
    def egalitarian_score(self) -> tuple[int, float]:
        """Larger is kinder to the worst-off: fewer get nothing, or the lowest share is higher."""
        return -self.unserved, self.lowest

    @property
    def total(self) -> int:
        return int(self.utilities.astype(object) @ self.counts.astype(object))

    @property
    def worst_off(self) -> Mask:
        return self.agents_with_largest_part(-self.utilities)

    def people(self, agents: Mask) -> int:
        return int(self.counts[agents].sum())

    def agents_with_largest_part(self, units: Ints) -> Mask:
        """The agents for whom these units are the largest part of their ideal."""
        parts = units / self.ideals
        near = np.flatnonzero(parts == parts.max())  # floats shortlist, fractions decide
        exact = np.array([*map(Fraction, units[near].tolist(), self.ideals[near].tolist())])
        return np.isin(np.arange(len(units)), near[exact == exact.max()])

    def goods_not_in(self, other: "Payoffs") -> tuple[str, ...]:
        """The goods that this has and `other` lacks."""
        others = set(other.selected)
        return tuple(name for name in self.selected if name not in others)

    def same_list(self, other: "Payoffs") -> bool:
        return set(self.selected) == set(other.selected)


def payoffs_of(question: Question, selected: Iterable[str]) -> Payoffs:
    instance, names = question.instance, tuple(selected)
    utilities = instance.utilities(instance.selection(names))
    counts = np.asarray(question.profile.counts[instance.agents])
    return Payoffs(names, utilities[instance.rows], question.shares.ideal[instance.rows], counts)
