"""What a group asks, described once for saved ratings and for polls."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from pubgoods.model import Profile
from pubgoods.model.history import MOST_ROUNDS, NO_HISTORY, History, Round, frozen
from pubgoods.model.request import DEFAULT_TIME_LIMIT, Request
from pubgoods.model.tags import Limit, quotas_of

_HISTORY_KEY = "past"  # as it is stored


@dataclass(frozen=True)
class Settings:
    """Stored by field name, so a name never changes its meaning, and a new field has a default."""

    title: str = "Our ratings"
    made_up: bool = False
    by_budget: bool = False
    k: int = 5  # kept under a budget too, as the budget is under k, for when they switch back
    budget: float | None = None
    rule: str = "mnw"
    scale: str = "ideal"
    ensure_rrs: bool = False
    time_limit: float = DEFAULT_TIME_LIMIT
    lowest_as_zero: bool = False
    blanks: str = "zero"
    currency: str = ""  # the sign as it was typed, such as £ or zł
    tie: tuple[str, ...] = ()  # the list that the group took, for as long as it is tied for best
    tie_by: str = "choice"  # or "lots"
    also_k: bool = False  # under a budget, at most k as well
    limits: tuple[Limit, ...] = ()
    ranked: bool = False  # the ratings stand for places in rankings
    history: History = NO_HISTORY
    turns: bool | None = True  # None for a group that was stored before turns, until it chooses

    @property
    def limit(self) -> dict[str, Any]:
        """`k` and `budget`, as `solve` takes them."""
        if self.by_budget:
            return {"k": self.k if self.also_k else None, "budget": self.budget}
        return {"k": self.k, "budget": None}

    def request(self, profile: Profile) -> Request:
        return Request(
            **self.limit,
            rule=self.rule,
            scale=self.scale,
            ensure_rrs=self.ensure_rrs,
            blanks=self.blanks,
            history=self.history.entries,
            turns=bool(self.turns),
            quotas=quotas_of(self.limits, profile) if self.limits else None,
        )

    def after_round(self, latest: Round, again: bool) -> "Settings":
        """With one more round, and with everyone expected at the next."""
        rounds = (*self.history.rounds, latest)[-MOST_ROUNDS:]
        return replace(self, history=History(rounds, (), again), tie=())

    def before_last_round(self) -> "Settings":
        *rounds, latest = self.history.rounds
        return replace(
            self, history=History(tuple(rounds), latest.away, self.history.again), tie=()
        )

    def without_rounds(self) -> "Settings":
        return replace(self, history=replace(self.history, rounds=()), tie=())

    def with_away(self, names: Iterable[str]) -> "Settings":
        return replace(self, history=replace(self.history, away=tuple(names)))

    def to_dict(self) -> dict[str, Any]:
        data = asdict(replace(self, history=NO_HISTORY))
        del data["history"]
        return data | {_HISTORY_KEY: self.history.to_dict()}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Settings":
        nested: dict[str, Any] = {
            "tie": tuple(data.get("tie", ())),
            "limits": tuple(Limit(*limit) for limit in frozen(data.get("limits", ()))),
            "history": History.from_dict(data.get(_HISTORY_KEY, {})),
        }
        plain = {name: value for name, value in data.items() if name != _HISTORY_KEY}
        return cls(**{"turns": None, **plain, **nested})
