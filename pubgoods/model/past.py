"""What a group that meets again remembers. It is stored as JSON, in the order of the fields."""

import math
from collections.abc import Mapping, Sequence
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
    waited: int | None = None  # None in a round that was stored before waits were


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
        recent = self.rounds[-REMEMBERED_ROUNDS:]
        entries = [each.fares for each in recent]
        if len(self.rounds) > len(recent):  # a wait outlasts any absence
            older = self.rounds[: -len(recent)]
            entries.insert(0, tuple({f.name: f for each in older for f in each.fares}.values()))
        return [{"agents": [_as_agent(fare) for fare in fares]} for fares in entries]

    @property
    def waits(self) -> dict[str, int]:
        """Each person's, as of the last round at which she was there."""
        return {fare.name: fare.waited or 0 for each in self.rounds for fare in each.fares}

    @property
    def lacks_waits(self) -> bool:
        return any(fare.waited is None for each in self.rounds[-1:] for fare in each.fares)

    def with_waits(self, k: int | None, ratings: Mapping[str, Mapping[str, float]]) -> "Past":
        """Waits for rounds that were stored without, given each person's ratings as they are now.

        A round adds to a wait only where it shows that she liked no pick.
        """
        waits: dict[str, int] = {}
        rounds = []
        for each in self.rounds:
            removed = {good.name: dict(good.ratings) for good in each.used if good.ratings}
            for fare in each.fares:
                now = ratings.get(fare.name, {})
                picks = [removed.get(p, {}).get(fare.name, now.get(p, 0)) for p in each.picks]
                longer = waits.get(fare.name, 0) + 1 if _surely_unliked(fare, picks, k) else 0
                waits[fare.name] = longer if fare.waited is None else fare.waited
            fares = tuple(fare._replace(waited=waits[fare.name]) for fare in each.fares)
            rounds.append(replace(each, fares=fares))
        return replace(self, rounds=tuple(rounds))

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


def _as_agent(fare: Fare) -> dict[str, Any]:
    return {**fare._asdict(), "count": fare.people}


def _surely_unliked(fare: Fare, picks: Sequence[float], k: int | None) -> bool:
    """Her highest rating was at least ideal / k. Ratings that still add up show her best pick."""
    best = max(picks, default=0) if math.isclose(sum(picks), fare.utility) else fare.utility
    return not fare.utility or (k is not None and 2 * best * max(k, len(picks)) <= fare.ideal)


def frozen(data: Any) -> Any:
    """With tuples where JSON has lists."""
    return tuple(map(frozen, data)) if isinstance(data, list | tuple) else data
