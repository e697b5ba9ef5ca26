"""What earlier rounds were worth to each agent. docs/theory.md says why it is counted this way."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from pubgoods.model.errors import InputError
from pubgoods.model.numbers import Ints, is_amount, is_list, whole_number

REMEMBERED_ROUNDS = 8
FULL_ROUND = 100  # what a round is worth to an agent who got her ideal


def checked_rounds(history: object) -> list[tuple[dict[str, int], int]]:
    if history is None:
        return []
    if not is_list(history):
        raise InputError("The history must be a list of earlier results, oldest first.")
    entries = enumerate(history, start=1)  # type: ignore[arg-type,var-annotated]
    return [_round(entry, f"Round {number} of the history") for number, entry in entries]


def earlier(rounds: list[tuple[dict[str, int], int]], agents: Sequence[str]) -> Ints:
    sums = np.zeros(len(agents), dtype=np.int64)
    for worths, mean in rounds[-REMEMBERED_ROUNDS:]:
        sums += [worths.get(name, mean) for name in agents]
    return sums


def _round(entry: object, place: str) -> tuple[dict[str, int], int]:
    """What a round is worth to each who was in it, and to anyone who was not."""
    agents = _field(entry, "agents", place)
    if not is_list(agents):
        raise InputError(f"{place}: “agents” must be a list.")
    worths: dict[str, int] = {}
    total = people = 0
    for number, agent in enumerate(agents, start=1):
        name = str(_field(agent, "name", f"{place}, agent {number}"))
        who = f"{place}, “{name}”"
        if name in worths:
            raise InputError(f"{place} has two agents called “{name}”.")
        count = whole_number(_field(agent, "count", who), f"{who}: the count", least=1)
        utility, ideal = (_number(agent, key, who) for key in ("utility", "ideal"))
        if ideal == 0:
            raise InputError(f"{who}: the ideal must be above 0.")
        if utility > ideal:
            raise InputError(f"{who}: the utility, {utility}, is above the ideal, {ideal}.")
        worths[name] = _worth(utility, ideal)
        total, people = total + count * worths[name], people + count
    return worths, total // max(people, 1)


def _field(holder: Any, key: str, place: str) -> Any:
    value = holder.get(key) if isinstance(holder, Mapping) else getattr(holder, key, None)
    if value is None:
        raise InputError(f"{place} has no “{key}”.")
    return value


def _number(agent: object, key: str, place: str) -> Any:
    number = _field(agent, key, place)
    if not is_amount(number):
        raise InputError(f"{place}: the {key} must be a number, 0 or more, not {number!r}.")
    return number


@lru_cache(maxsize=4096)
def _worth(utility: Any, ideal: Any) -> int:
    """Decimals are taken as written: in floats, 100 × 0.29 is below 29."""
    return FULL_ROUND * Fraction(str(utility)) // Fraction(str(ideal))
