"""What a rule is. Code elsewhere asks this record, and never compares a rule's name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from pubgoods.engines.problem import Goal
from pubgoods.engines.run import Clock
from pubgoods.fairness import Shares
from pubgoods.model.instance import Instance
from pubgoods.model.numbers import Mask
from pubgoods.model.request import Request
from pubgoods.model.result import Status

# Why one list beats another: by the product, the lowest or the sum of the utilities, or only by
# the order in which goods are taken.
Reason = Literal["product", "lowest", "sum", "order"]


@dataclass(frozen=True, eq=False)
class Task:
    """What a rule is given."""

    rule: "Rule"
    instance: Instance
    shares: Shares
    request: Request
    clock: Clock
    last_moment: float  # shortly after the deadline, for work that no answer can do without


@dataclass(frozen=True, eq=False)
class Choice:
    """What a rule gives back. The fields are those of `Result`, over the instance's goods."""

    selection: Mask
    status: Status = "heuristic"
    gap: float | None = None
    notices: Sequence[str] = ()
    ties: Sequence[Mask] = ()
    ties_complete: bool = False
    rrs_picks: Mask | None = None
    more_served: int | None = None


@dataclass(frozen=True)
class Rule:
    name: str
    choose: Callable[[Task], Choice]
    reason: Reason
    # The order on utility vectors that it optimises, if any, for a scale. Only then are there ties.
    goal: Callable[[Instance, Shares, str], Goal] | None = None

    # What it accepts.
    refuses: tuple[str, ...] = ()  # of the keys in `refusals`
    uses_history: bool = True
    uses_scale: bool = False

    # What it guarantees, where no included good or quota is in the way.
    scales_with_rrs_floor: tuple[str, ...] = ()  # under which it always has the RRS floor
    guarantees: Callable[[Request], tuple[str, ...]] = lambda _: ()  # "rrs", "prop1" or neither

    # Its part in the app.
    is_offered: bool = False  # a group can choose by it; the other rules are there to compare
    is_baseline: bool = False  # the others are measured against it

    def has_rrs_floor(self, request: Request) -> bool:
        return request.ensure_rrs or request.scale in self.scales_with_rrs_floor

    def refusals(self, instance: Instance, request: Request) -> list[str]:
        """What is asked that this rule has no meaning with, by name."""
        asked = {
            "included options": instance.included.any(),
            "quotas": instance.quotas,
            "a history": instance.has_history,
            "turns": request.turns,
            "the RRS floor": request.ensure_rrs,
            "k together with a budget": instance.places is not None,
        }
        return [feature for feature in self.refuses if asked[feature]]
