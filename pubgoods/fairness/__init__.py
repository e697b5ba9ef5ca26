"""Each agent's shares, and whether a selection gives them to her. No rule is assumed."""

from pubgoods.fairness.shares import Shares, compute_shares
from pubgoods.fairness.verdicts import assess, best_moves

__all__ = ["Shares", "assess", "best_moves", "compute_shares"]
