"""Limits on how many of some goods are selected, or on what they cost."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pubgoods.model.errors import InputError, listed
from pubgoods.model.limits import MAX_QUOTAS
from pubgoods.model.names import known_goods
from pubgoods.model.numbers import checked_budget, is_list, whole_number, written

_KEYS = ("name", "goods", "at_least", "at_most", "budget")


@dataclass(frozen=True)
class Quota(Mapping[str, Any]):
    """A checked quota. It is still the mapping that was given, without the bounds left unset."""

    name: str
    goods: tuple[str, ...]
    at_least: int | None = None
    at_most: int | None = None
    budget: float | None = None

    def __getitem__(self, key: str) -> Any:
        if key not in _KEYS or getattr(self, key) is None:
            raise KeyError(key)
        return getattr(self, key)

    def __iter__(self) -> Iterator[str]:
        return (key for key in _KEYS if getattr(self, key) is not None)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def to_dict(self) -> dict[str, Any]:
        return {**self, "goods": list(self.goods)}

    @property
    def words(self) -> str:
        """
        >>> Quota("Travel", ("Rome", "Oslo"), at_least=1, budget=400).words
        'at least 1 from “Travel” for at most 400'
        """
        bounds = (("at least", self.at_least or None), ("at most", self.at_most))
        number = " and ".join(f"{word} {n:,}" for word, n in bounds if n is not None)
        if self.budget is None:
            return f"{number or 'any number'} from “{self.name}”"
        money = f"at most {written(self.budget)}"
        return f"{number} from “{self.name}” for {money}" if number else f"{money} on “{self.name}”"


def checked_quotas(goods: Sequence[str], given: Any) -> tuple[tuple[Quota, ...], int]:
    """The quotas, and how many of their budgets had to be rounded."""
    if not is_list(given):
        raise InputError("The quotas must be a list, each with a name, its goods and a bound.")
    entries = list(given)
    if len(entries) > MAX_QUOTAS:
        raise InputError(f"There are {len(entries):,} quotas; the limit is {MAX_QUOTAS:,}.")
    checked = [_checked(goods, entry, number) for number, entry in enumerate(entries, start=1)]
    return tuple(quota for quota, _ in checked), sum(rounded for _, rounded in checked)


def _checked(goods: Sequence[str], entry: object, number: int) -> tuple[Quota, int]:
    if not isinstance(entry, Mapping):
        raise InputError(f"Quota {number} must be a mapping with a name, its goods and a bound.")
    if entry.get("name") is None or not (name := str(entry["name"])).strip():
        raise InputError(f"Quota {number} has no name.")
    place = f"The quota “{name}”"
    if unknown := [key for key in entry if key not in _KEYS]:
        raise InputError(f"{place} has “{unknown[0]}”, but takes only {listed(_KEYS)}.")
    if not is_list(entry.get("goods")):
        raise InputError(f"{place} needs a list of goods.")
    least, most, budget = (entry.get(key) for key in _KEYS[2:])
    if least is None and most is None and budget is None:
        raise InputError(f"{place} needs at_least, at_most or budget.")
    try:
        members = known_goods(goods, entry["goods"])
        least = None if least is None else whole_number(least, "“at_least”")
        most = None if most is None else whole_number(most, "“at_most”")
        budget, rounded = (None, 0) if budget is None else checked_budget(budget)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    return Quota(name, members, least, most, budget), rounded
