"""AlgGreedy as the paper prints it (section 6): the union of everyone's top ⌊k/n⌋ goods.

Overlaps and the remainder of k/n leave places empty. The `greedy` rule goes on to fill them.

>>> films = Profile([[5, 4, 0], [5, 1, 3]], ["Ana", "Ben"], ["Up", "Cars", "Jaws"])
>>> alg_greedy(films, k=2)
Greedy(bundles=(('Ana', ('Up',)), ('Ben', ('Up',))), selected=('Up',), empty_places=1)
"""

from dataclasses import dataclass

import numpy as np

from pubgoods.fairness import compute_shares
from pubgoods.model import Profile
from pubgoods.model.instance import build_instance
from pubgoods.rules.greedy import rrs_union


@dataclass(frozen=True)
class Greedy:
    bundles: tuple[tuple[str, tuple[str, ...]], ...]  # each agent, with her own picks
    selected: tuple[str, ...]
    empty_places: int


def alg_greedy(profile: Profile, k: int) -> Greedy:
    instance = build_instance(profile, k)
    shares = compute_shares(instance)
    selection = rrs_union(instance, shares)
    bundles = tuple(
        (profile.agents[agent], instance.names(np.flatnonzero(shares.rrs_bundles[row])))
        for agent, row in zip(instance.agents, instance.rows, strict=True)
    )
    return Greedy(bundles, instance.names(np.flatnonzero(selection)), instance.room(selection))
