"""What the Compare page says: rules, limits and lists set against each other.

Every view orders lists by `Payoffs.egalitarian_score`, and prices them against the same plain vote.
"""

from pubgoods.views.compare.promises import guarantees

__all__ = ["guarantees"]
