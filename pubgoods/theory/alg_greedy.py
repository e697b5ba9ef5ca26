"""AlgGreedy as the paper prints it (section 6): the union of everyone's top ⌊k/n⌋ goods.

Overlaps and the remainder of k/n leave places empty. The `greedy` rule goes on to fill them.
"""

from dataclasses import dataclass

import numpy as np

from pubgoods.fairness import compute_shares
from pubgoods.model import Profile
from pubgoods.model.instance import build_instance
from pubgoods.model.numbers import whole_number
from pubgoods.model.request import Request
from pubgoods.rules.greedy import rrs_union
from pubgoods.theory.classroom import check_profile


@dataclass(frozen=True)
class Greedy:
    bundles: tuple[tuple[str, tuple[str, ...]], ...]  # each agent, with her own picks
    selected: tuple[str, ...]
    empty_places: int


def literal_greedy(profile: Profile, k: int) -> Greedy:
    """Let each agent take her best ⌊k/n⌋ goods, and leave the other places empty.

    Parameters
    ----------
    profile : Profile
        The ratings, with no marks or quotas.
    k : int
        How many goods to select.

    Returns
    -------
    Greedy
        `bundles` has each agent's goods, `selected` their union, and `empty_places` the rest of k.

    Examples
    --------
    >>> films = Profile([[5, 4, 0], [5, 1, 3]], ["Ana", "Ben"], ["Up", "Cars", "Jaws"])
    >>> literal_greedy(films, k=2)
    Greedy(bundles=(('Ana', ('Up',)), ('Ben', ('Up',))), selected=('Up',), empty_places=1)
    """
    check_profile(profile)
    instance = build_instance(profile, Request(whole_number(k, "The number to pick (k)")))
    shares = compute_shares(instance)
    selection = rrs_union(instance, shares)
    bundles = tuple(
        (profile.agents[agent], instance.names(np.flatnonzero(shares.rrs_bundles[row])))
        for agent, row in zip(instance.agents, instance.rows, strict=True)
    )
    return Greedy(bundles, instance.names(np.flatnonzero(selection)), instance.room(selection))
