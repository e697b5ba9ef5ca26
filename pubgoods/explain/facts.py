"""What can be said of a result, as small records. `views/sentences.py` words each kind once."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal, dataclass_transform

from pubgoods.model.result import Status
from pubgoods.model.tags import Limit

Goods = tuple[str, ...]
TieBreak = Literal["order", "choice", "lots", "clock"]  # the clock, if time ran out among equals


@dataclass_transform(frozen_default=True)
class Record:
    def __init_subclass__(cls) -> None:
        dataclass(frozen=True)(cls)


class People(Record):
    count: int
    names: tuple[str, ...] = ()  # none if they are many, or the reader may not know them


class Money(Record):
    amount: float
    currency: str


class Swap(Record):
    """How another list differs from the picks."""

    added: Goods
    dropped: Goods


class Remark(Enum):
    """The facts that have no blanks to fill."""

    # Why nothing is picked.
    NO_PLACES = auto()
    ALL_LEFT_OUT = auto()
    ALL_TOO_DEAR = auto()
    ALL_RATED_TOO_DEAR = auto()
    NOTHING_RATED = auto()
    # The answer.
    NOBODY_LIKES_A_PICK = auto()
    SOMEONE_ELSES_TURN = auto()
    MAYBE_A_TIE = auto()
    NOT_PROVED = auto()
    # To the reader.
    YOU_WERE_AWAY = auto()
    YOU_WERE_NOT_COUNTED = auto()
    YOU_ARE_OWED = auto()
    YOUR_TURN_IS_NEXT = auto()
    MOST_PREFERRED_ANOTHER = auto()
    IT_WOULD_COST_ANOTHER = auto()
    # Why not.
    LEFT_OUT = auto()
    UNWANTED = auto()
    NO_ROOM = auto()
    KEPT_OUT_BY_LIMITS = auto()
    LOST_A_TIE = auto()
    FOUND_TOO_LATE = auto()
    NOBODY_WOULD_LOSE = auto()
    UNDER_THE_FLOOR = auto()
    SMALLER_PRODUCT = auto()
    WORSE_FROM_THE_BOTTOM = auto()
    WORSE_WITH_HISTORY = auto()
    OTHERS_CAME_FIRST = auto()
    # Suggestions.
    BLANKS_DECIDE = auto()
    LOWEST_RATING_DECIDES = auto()
    # The method.
    SUM_PICKS_THE_SAME = auto()
    HISTORY_COUNTS = auto()
    TURN_DROPPED = auto()
    BLANKS_ARE_ZERO = auto()
    BLANKS_ARE_HALF = auto()
    LOWEST_IS_ZERO = auto()
    FLOOR_KEPT = auto()
    FLOOR_DROPPED = auto()
    SHARES_INEXACT = auto()
    CAN_BE_GAMED = auto()


# The answer. To *like* a good is to rate it over half of one's highest rating.


class Pick(Record):
    name: str
    cost: Money | None
    tags: tuple[str, ...]
    is_included: bool
    fans: People | None  # who like it, for a reader who may know that
    is_for_everyone: bool
    is_for_you: bool


class Spent(Record):
    cost: Money
    budget: Money


class AllLikeAPick(Record):
    least_rating: float | None  # of anyone's best pick, if all rate on one scale


class SomeLikeAPick(Record):
    everyone: int
    left_out: People


class SumLeavesOut(Record):
    """These like a pick, but none of the plain vote's."""

    people: People
    best_rating: float | None  # that they gave to any of those
    is_one_of_ties: bool


class HistoryHelps(Record):
    people: People  # who would get less if nothing were remembered


class TurnGiven(Record):
    people: People


class Owed(Record):
    people: People
    within: int  # rounds, by the promise


class TurnIsNext(Record):
    people: People


class Waiting(Record):
    longest: tuple[tuple[str, int], ...]  # a name, or "" for someone, with her rounds
    more: int


class Tied(Record):
    other: Swap
    broken_by: TieBreak


class NotCounted(Record):
    people: People


# To the reader.


class YourPick(Record):
    name: str
    good: str
    is_your_turn: bool


class YouRated(Record):
    rating: float


class Sorry(Record):
    name: str
    waited: int


class YouWanted(Record):
    good: str


class YourTurnComes(Record):
    within: int


# Suggestions.


class TurnsWouldHelp(Record):
    people: People


class LeximinWouldHelp(Record):
    people: People  # the worst off, who would all get much more
    costs_others: bool


# Why not.


class TooDear(Record):
    cost: Money


class BreaksLimits(Record):
    limits: tuple[Limit, ...]
    currency: str


class WouldLose(Record):
    """They like this pick, which the other list drops, and would be worse off."""

    people: People | None  # None is the reader
    good: str
    is_all_they_like: bool


class WouldGetLess(Record):
    people: People | None


class MoreGetNothing(Record):
    now: int
    then: int


class SmallerSum(Record):
    now: float
    then: float


class Move(Record):
    name: str | None  # None is the reader
    now: float
    then: float


class WhyNot(Record):
    good: str
    cause: "Fact"
    swap: Swap | None = None  # the arithmetic: the best list with it, and what the rule says
    moves: tuple[Move, ...] = ()
    verdict: "Fact | None" = None


# One person's marks.


class Points(Record):
    whose: Literal["picks", "ideal"]
    ratings: tuple[float, ...]  # none if there are too many to show
    total: float


class EqualPart(Record):
    ideal: float
    people: int
    mark: float


class OneSwap(Record):
    swap: Swap | None  # her best
    gain: float
    mark: float


class OwnPicks(Record):
    places: int | None  # her equal part of k
    money: Money | None  # and of the budget
    mark: float


# The method.


class RuleUsed(Record):
    rule: str


class ScaleUsed(Record):
    scale: str


class Proof(Record):
    status: Status
    gap: float | None = None
    more_served: int | None = None


class TurnsTaken(Record):
    patience: int


class Otherwise(Record):
    """What would be picked by the plain vote, or with no history or no limits."""

    case: Literal["sum", "history", "limits"]
    goods: Goods


class Listed(Record):
    what: Literal["included", "excluded", "too dear", "unwanted"]
    goods: Goods


class Limits(Record):
    limits: tuple[Limit, ...]
    currency: str


class Away(Record):
    people: People


class Notice(Record):
    text: str  # from the reader of the file


Fact = Record | Remark
