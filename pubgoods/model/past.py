"""What a group that meets again remembers. It is stored as JSON, in the order of the fields."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from pubgoods.model.history import REMEMBERED_ROUNDS

MOST_ROUNDS = 200  # kept to look back on; the rules see only the last few


class Fare(NamedTuple):
    """How someone who was there fared, in points."""

    name: str
    people: int
    utility: float
    ideal: float
    plain: float  # under that round's plain vote


class Used(NamedTuple):
    """An option that left the list, with what it takes to put it back."""

    name: str
    place: int
    cost: float | None = None
    ratings: tuple[tuple[str, float], ...] = ()
    tags: tuple[tuple[str, str], ...] = ()  # each with its heading


@dataclass(frozen=True)
class Round:
    day: str  # as 2026-03-27, or empty
    picks: tuple[str, ...]
    fares: tuple[Fare, ...]
    away: tuple[str, ...] = ()
    used: tuple[Used, ...] = ()


@dataclass(frozen=True)
class Past:
    rounds: tuple[Round, ...] = ()
    away: tuple[str, ...] = ()  # this time
    again: bool = False  # options may come again

    @property
    def history(self) -> list[dict[str, Any]]:
        """As `solve` takes it."""
        keys = "name", "count", "utility", "ideal"
        return [
            {"agents": [dict(zip(keys, fare, strict=False)) for fare in each.fares]}
            for each in self.rounds[-REMEMBERED_ROUNDS:]
        ]

    def after(self, latest: Round, again: bool) -> "Past":
        """With one more round, and with everyone expected at the next."""
        return Past((*self.rounds, latest)[-MOST_ROUNDS:], (), again)

    def undone(self) -> "Past":
        return Past(self.rounds[:-1], self.rounds[-1].away, self.again)

    def renamed(self, names: Mapping[str, str]) -> "Past":
        """Someone who has left gives up her name to a person who takes it, but not her past."""
        known = {fare.name for each in self.rounds for fare in each.fares}
        taken, names = known | set(names.values()), dict(names)
        for name in sorted(known.intersection(names.values()).difference(names)):
            names[name] = name
            while names[name] in taken:
                names[name] += " (earlier)"
            taken.add(names[name])

        def new(name: str) -> str:
            return names.get(name, name)

        rounds = (
            replace(
                each,
                fares=tuple(fare._replace(name=new(fare.name)) for fare in each.fares),
                away=tuple(map(new, each.away)),
                used=tuple(
                    used._replace(ratings=tuple((new(who), v) for who, v in used.ratings))
                    for used in each.used
                ),
            )
            for each in self.rounds
        )
        return Past(tuple(rounds), tuple(map(new, self.away)), self.again)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Past":
        rounds = (
            Round(
                each["day"],
                frozen(each["picks"]),
                tuple(Fare(*fare) for fare in each["fares"]),
                frozen(each["away"]),
                tuple(Used(*frozen(used)) for used in each["used"]),
            )
            for each in data.get("rounds", ())
        )
        return cls(tuple(rounds), frozen(data.get("away", ())), data.get("again", False))


NO_PAST = Past()


def frozen(data: Any) -> Any:
    """With tuples where JSON has lists."""
    return tuple(map(frozen, data)) if isinstance(data, list | tuple) else data
