"""What each agent carries over from earlier rounds. docs/theory.md says why it is counted so."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from pubgoods.model.errors import InputError
from pubgoods.model.numbers import Ints, is_amount, is_list, whole_number

REMEMBERED_ROUNDS = 8
FULL_ROUND = 100  # what a round is worth to an agent who got her ideal
_LONGEST_WAIT = 10**9


@dataclass(frozen=True, eq=False)
class CarriedOver:
    rounds: int
    earlier: Ints  # each agent's sum over the remembered rounds
    waits: Ints


def carried_over(history: Any, agents: Sequence[str]) -> CarriedOver:
    """From the `history` argument of `solve`, which is checked here.

    >>> ana = {"name": "Ana", "count": 1, "utility": 2, "ideal": 3}
    >>> ben = {"name": "Ben", "count": 1, "utility": 0, "ideal": 5, "waited": 2}
    >>> carried = carried_over([{"agents": [ana, ben]}], ["Ana", "Ben", "Newcomer"])
    >>> carried.earlier.tolist(), carried.waits.tolist()
    ([66, 0, 33], [0, 2, 0])
    """
    if history is not None and not is_list(history):
        raise InputError("The history must be a list of earlier results, oldest first.")
    entries = enumerate(() if history is None else history, start=1)
    rounds = [_round(entry, f"Round {number} of the history") for number, entry in entries]
    earlier, waits = np.zeros((2, len(agents)), dtype=np.int64)
    for worths, mean, _ in rounds[-REMEMBERED_ROUNDS:]:
        earlier += [worths.get(name, mean) for name in agents]
    if latest := {name: wait for _, _, waited in rounds for name, wait in waited.items()}:
        waits += [latest.get(name, 0) for name in agents]
    return CarriedOver(len(rounds), earlier, waits)


def _round(entry: object, place: str) -> tuple[dict[str, int], int, dict[str, int]]:
    """What a round is worth to each who was in it, and to anyone who was not; and their waits."""
    agents = _field(entry, "agents", place)
    if not is_list(agents):
        raise InputError(f"{place}: “agents” must be a list.")
    worths: dict[str, int] = {}
    waits: dict[str, int] = {}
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
        waited = _field(agent, "waited", who, default=0)
        waits[name] = min(whole_number(waited, f"{who}: “waited”"), _LONGEST_WAIT) if waited else 0
        worths[name] = _worth(utility, ideal)
        total, people = total + count * worths[name], people + count
    return worths, total // max(people, 1), waits


def _field(holder: Any, key: str, place: str, default: object = None) -> Any:
    value = holder.get(key) if isinstance(holder, Mapping) else getattr(holder, key, None)
    if value is None and default is None:
        raise InputError(f"{place} has no “{key}”.")
    return default if value is None else value


def _number(agent: object, key: str, place: str) -> Any:
    number = _field(agent, key, place)
    if not is_amount(number):
        raise InputError(f"{place}: the {key} must be a number, 0 or more, not {number!r}.")
    return number


@lru_cache(maxsize=4096)
def _worth(utility: Any, ideal: Any) -> int:
    """Decimals are taken as written: in floats, 100 × 0.29 is below 29."""
    return FULL_ROUND * Fraction(str(utility)) // Fraction(str(ideal))
