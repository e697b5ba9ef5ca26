"""What is best: one module a rule, and the table of them."""

from pubgoods.rules import equal_shares, greedy, optimum
from pubgoods.rules.leximin import SCALES, Leximin
from pubgoods.rules.mnw import NashWelfare
from pubgoods.rules.rule import Rule
from pubgoods.rules.total import Total

_TABLE = (
    Rule(
        "mnw",
        optimum.choose,
        "product",
        lambda instance, shares, _: NashWelfare(instance.counts, shares.head),
        guarantees=lambda request: () if request.history else ("prop1",),
        is_offered=True,
    ),
    Rule(
        "leximin",
        optimum.choose,
        "lowest",
        Leximin.of,
        uses_scale=True,
        scales_with_rrs_floor=("ideal",),  # which keeps Theorem 17's guarantees
        guarantees=lambda request: (
            ("rrs",) * (request.scale == "rrs" and request.budget is None and not request.history)
        ),
        is_offered=True,
    ),
    Rule("greedy", greedy.choose, "order", guarantees=lambda _: ("rrs",), is_offered=True),
    Rule(
        "equal-shares",
        equal_shares.choose,
        "order",
        refuses=(
            "included options",
            "quotas",
            "a history",
            "turns",
            "the RRS floor",
            "k together with a budget",
        ),
        uses_history=False,
    ),
    Rule(
        "total",
        optimum.choose,
        "sum",
        lambda instance, _, __: Total(instance.counts),
        uses_history=False,
        is_baseline=True,
    ),
)
RULES = {rule.name: rule for rule in _TABLE}
(BASELINE,) = (rule for rule in _TABLE if rule.is_baseline)

__all__ = ["BASELINE", "RULES", "SCALES", "Rule"]
