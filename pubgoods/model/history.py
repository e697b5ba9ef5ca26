"""What a group that meets again remembers. Its tuples are stored in the order of their fields."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from pubgoods.model.carry_over import REMEMBERED_ROUNDS

MOST_ROUNDS = 200  # kept to look back on; the rules see only the last few


class AgentInRound(NamedTuple):
    """How someone who was there fared, in points."""

    name: str
    people: int
    utility: float
    ideal: float
    plain_vote_utility: float  # under that round's plain vote
    waited: int | None = None  # None in a round that was stored before waits were


class PickedOption(NamedTuple):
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
    scores: tuple[AgentInRound, ...]
    away: tuple[str, ...] = ()
    used: tuple[PickedOption, ...] = ()


@dataclass(frozen=True)
class History:
    rounds: tuple[Round, ...] = ()
    away: tuple[str, ...] = ()  # this time
    again: bool = False  # options may come again

    @property
    def entries(self) -> list[dict[str, Any]]:
        """As `solve` takes it."""
        recent = self.rounds[-REMEMBERED_ROUNDS:]
        entries = [each.scores for each in recent]
        if len(self.rounds) > len(recent):  # a wait outlasts any absence
            older = self.rounds[: -len(recent)]
            entries.insert(0, tuple({f.name: f for each in older for f in each.scores}.values()))
        return [{"agents": [_as_agent(score) for score in scores]} for scores in entries]

    @property
    def waits(self) -> dict[str, int]:
        """Each person's, as of the last round at which she was there."""
        return {score.name: score.waited or 0 for each in self.rounds for score in each.scores}

    @property
    def lacks_waits(self) -> bool:
        return any(score.waited is None for each in self.rounds[-1:] for score in each.scores)

    def with_waits(self, k: int | None, ratings: Mapping[str, Mapping[str, float]]) -> "History":
        """Waits for rounds that were stored without, given each person's ratings as they are now.

        A round adds to a wait only where it shows that she liked no pick.
        """
        waits: dict[str, int] = {}
        rounds = []
        for each in self.rounds:
            removed = {good.name: dict(good.ratings) for good in each.used if good.ratings}
            for score in each.scores:
                now = ratings.get(score.name, {})
                picks = [removed.get(p, {}).get(score.name, now.get(p, 0)) for p in each.picks]
                longer = waits.get(score.name, 0) + 1 if _surely_unliked(score, picks, k) else 0
                waits[score.name] = longer if score.waited is None else score.waited
            scores = tuple(score._replace(waited=waits[score.name]) for score in each.scores)
            rounds.append(replace(each, scores=scores))
        return replace(self, rounds=tuple(rounds))

    def renamed(self, names: Mapping[str, str]) -> "History":
        """Someone who has left gives up her name to a person who takes it, but not her history."""
        known = {score.name for each in self.rounds for score in each.scores}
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
                scores=tuple(score._replace(name=new(score.name)) for score in each.scores),
                away=tuple(map(new, each.away)),
                used=tuple(
                    used._replace(ratings=tuple((new(who), v) for who, v in used.ratings))
                    for used in each.used
                ),
            )
            for each in self.rounds
        )
        return History(tuple(rounds), tuple(map(new, self.away)), self.again)

    def to_dict(self) -> dict[str, Any]:
        rounds = [
            {"day": r.day, "picks": r.picks, "fares": r.scores, "away": r.away, "used": r.used}
            for r in self.rounds
        ]
        return {"rounds": rounds, "away": self.away, "again": self.again}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "History":
        rounds = (
            Round(
                each["day"],
                frozen(each["picks"]),
                tuple(AgentInRound(*score) for score in each["fares"]),
                frozen(each["away"]),
                tuple(PickedOption(*frozen(used)) for used in each["used"]),
            )
            for each in data.get("rounds", ())
        )
        return cls(tuple(rounds), frozen(data.get("away", ())), data.get("again", False))


NO_HISTORY = History()


def _as_agent(score: AgentInRound) -> dict[str, Any]:
    return {**score._asdict(), "count": score.people}


def _surely_unliked(score: AgentInRound, picks: Sequence[float], k: int | None) -> bool:
    """Her highest rating was at least ideal / k. Ratings that still add up show her best pick."""
    best = max(picks, default=0) if math.isclose(sum(picks), score.utility) else score.utility
    return not score.utility or (k is not None and 2 * best * max(k, len(picks)) <= score.ideal)


def frozen(data: Any) -> Any:
    """With tuples where JSON has lists."""
    return tuple(map(frozen, data)) if isinstance(data, list | tuple) else data
