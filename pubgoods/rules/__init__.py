"""What is best: one module a rule, and the table of them."""

from collections.abc import Callable

from pubgoods.engines.problem import Goal
from pubgoods.fairness import Shares
from pubgoods.model.instance import Instance
from pubgoods.rules.leximin import SCALES, Leximin
from pubgoods.rules.mnw import NashWelfare
from pubgoods.rules.total import Total

# Each rule's goal, given the instance, its shares and leximin's scale. Greedy optimises
# nothing: it stops at the selection from which the other rules start.
RULES: dict[str, Callable[[Instance, Shares, str], Goal] | None] = {
    "mnw": lambda instance, shares, _: NashWelfare(instance.counts, shares.head),
    "leximin": lambda instance, shares, scale: Leximin(
        instance.counts,
        SCALES[scale](instance, shares),
        shares.head,
        shares.ideal if shares.exact else None,
    ),
    "greedy": None,
    "total": lambda instance, _, __: Total(instance.counts),
}


def has_rrs_floor(rule: str, scale: str, ensure_rrs: bool) -> bool:
    """Leximin by share of the ideal always has the floor, which keeps Theorem 17's guarantees."""
    return ensure_rrs or (rule, scale) == ("leximin", "ideal")


__all__ = ["RULES", "SCALES", "has_rrs_floor"]
