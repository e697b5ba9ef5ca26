"""The shares that do not depend on the selection."""

import math
from dataclasses import dataclass

from pubgoods.fairness.two_limits import best_bundles_within
from pubgoods.model.head_start import HeadStart
from pubgoods.model.instance import Instance
from pubgoods.model.numbers import Ints, Mask


@dataclass(frozen=True, eq=False)
class Shares:
    """For each row of an instance: her ideal and her RRS, with the bundles that give them.

    The ideal is her utility from the best selection for her alone, and Prop is ideal / n.
    RRS is the value of her best bundle costing at most budget / n, and of at most k / n goods.
    Quotas change neither. Under a budget both are knapsacks;
    `exact` is False if one of them could not be finished in time.
    """

    ideal: Ints
    ideal_bundles: Mask
    rrs: Ints
    rrs_bundles: Mask
    exact: bool
    head: HeadStart


def compute_shares(instance: Instance, deadline: float = math.inf) -> Shares:
    values, costs, places = instance.values, instance.costs, instance.places
    people = max(instance.people, 1)
    her_part = instance.budget // people, places and places // people
    small, small_exact = best_bundles_within(values, costs, *her_part, deadline)
    whole, whole_exact = best_bundles_within(values, costs, instance.budget, places, deadline)
    rrs = values.sum(axis=1, where=small)
    ideal = values.sum(axis=1, where=whole)
    if not whole_exact:
        ideal = ideal.clip(min=rrs).clip(min=values.max(axis=1))
    return Shares(
        ideal, whole, rrs, small, small_exact and whole_exact, HeadStart.of(instance.earlier, ideal)
    )
