"""The rest of the paper, at classroom sizes.

The names in `__all__` are public, and docs/reference.md lists them. The modules are internal.
"""

from pubgoods.theory.alg_greedy import literal_greedy
from pubgoods.theory.decisions import Decisions, solve_decisions
from pubgoods.theory.factors import alpha_factors
from pubgoods.theory.private import solve_private
from pubgoods.theory.private_to_public import private_via_public
from pubgoods.theory.public_to_decisions import public_via_decisions
from pubgoods.theory.subadditive import subadditive_greedy
from pubgoods.theory.valuations import Capped, Coverage

__all__ = [
    "Capped",
    "Coverage",
    "Decisions",
    "alpha_factors",
    "literal_greedy",
    "private_via_public",
    "public_via_decisions",
    "solve_decisions",
    "solve_private",
    "subadditive_greedy",
]
