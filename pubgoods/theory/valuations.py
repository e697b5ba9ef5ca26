"""Monotone subadditive valuations, known only through queries (section 6 of the paper).

Monotone: more goods are never worse. Subadditive: a union is worth at most the sum of its parts.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol, runtime_checkable

from pubgoods.model import InputError
from pubgoods.model.names import known_goods
from pubgoods.model.numbers import whole_number
from pubgoods.theory.classroom import check_mapping, check_names, check_size

MOST_FEATURES = 10


@runtime_checkable
class Valuation(Protocol):
    def value(self, bundle: Collection[str]) -> int:
        """What the bundle is worth; 0 if it is empty."""

    def demand(self, prices: Mapping[str, Fraction]) -> frozenset[str]:
        """A bundle of the priced goods with the largest value minus price."""


@dataclass(frozen=True)
class Capped:
    """An additive valuation in which some groups count only their best goods.

    Parameters
    ----------
    values : dict
        A whole number for each good. A good that is not listed is worth 0.
    caps : list of (int, list of str), optional
        Of each group, only that many count. No good is in two groups.

    Examples
    --------
    >>> films = Capped({"It": 5, "Saw": 4, "Ring": 3, "Up": 2}, [(2, {"It", "Saw", "Ring"})])
    >>> films.value({"It", "Saw", "Ring", "Up"})
    11
    >>> sorted(films.demand(dict.fromkeys(films.values, Fraction(5, 2))))
    ['It', 'Saw']
    """

    values: Mapping[str, int]
    caps: Sequence[tuple[int, Collection[str]]] = ()

    def __post_init__(self) -> None:
        _check_values(self.values)
        seen: set[str] = set()
        for pair in self.caps:
            if not isinstance(pair, tuple | list) or len(pair) != 2:
                raise InputError(f"Each cap must be a number and a list of names, not {pair!r}.")
            cap, group = pair
            whole_number(cap, "A cap")
            check_names(group, "A capped group", self.values)
            if twice := sorted(seen.intersection(group)):
                raise InputError(f"“{twice[0]}” is in two capped groups; it can be in only one.")
            seen.update(group)
        known_goods(list(map(str, self.values)), seen)

    def value(self, bundle: Collection[str]) -> int:
        return sum(self.values[good] for good in self.demand(dict.fromkeys(bundle, Fraction(0))))

    def demand(self, prices: Mapping[str, Fraction]) -> frozenset[str]:
        wanted = [good for good in prices if self.values.get(good, 0) > prices[good]]
        wanted.sort(key=lambda good: prices[good] - self.values[good])
        surplus = (
            [good for good in wanted if good in group][int(cap) :] for cap, group in self.caps
        )
        return frozenset(wanted).difference(*surplus)


class Additive(Capped):
    """With no caps, a bundle is worth the sum of its goods."""


@dataclass(frozen=True)
class Coverage:
    """A valuation in which each feature adds its weight once, however many goods show it.

    Demand is NP-hard here. It is found from the cheapest way to show each set of features.

    Parameters
    ----------
    shows : dict
        Each good with its features.
    weights : dict
        A whole number for each of up to 10 features.

    Examples
    --------
    >>> ben = Coverage({"Up": ["fun"], "Cars": ["fun", "fast"]}, {"fun": 2, "fast": 1})
    >>> ben.value(["Up", "Cars"])
    3
    """

    shows: Mapping[str, Collection[str]]
    weights: Mapping[str, int]

    def __post_init__(self) -> None:
        _check_values(self.weights)
        check_size(len(self.weights), MOST_FEATURES, "features")
        check_mapping(self.shows, "What the goods show")
        for good, features in self.shows.items():
            check_names(features, f"What “{good}” shows", self.weights)

    def value(self, bundle: Collection[str]) -> int:
        return sum(self.weights[feature] for feature in self._shown(bundle))

    def demand(self, prices: Mapping[str, Fraction]) -> frozenset[str]:
        unit = math.lcm(*(price.denominator for price in prices.values()))  # integers are faster
        cheapest: dict[frozenset[str], tuple[int, tuple[str, ...]]] = {frozenset(): (0, ())}
        for good, price in prices.items():
            features, cost = self._shown([good]), int(price * unit)
            for shown, (paid, bundle) in list(cheapest.items()):
                more = shown | features
                if more not in cheapest or paid + cost < cheapest[more][0]:
                    cheapest[more] = (paid + cost, (*bundle, good))
        _, best = max(cheapest.values(), key=lambda way: self.value(way[1]) * unit - way[0])
        return frozenset(best)

    def _shown(self, bundle: Iterable[str]) -> frozenset[str]:
        shown = frozenset(feature for good in bundle for feature in self.shows.get(good, ()))
        return shown.intersection(self.weights)


def _check_values(values: Mapping[str, int]) -> None:
    check_mapping(values, "The values")
    for name, value in values.items():
        whole_number(value, f"The value of “{name}”")
