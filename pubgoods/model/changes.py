"""New profiles from old."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pubgoods.model.profile import Profile


def changed(profile: Profile, **fields: Any) -> Profile:
    """The profile with other fields, and without the notices of how it was read."""
    return Profile(**{**vars(profile), "notices": (), **fields})


def with_goods(profile: Profile, names: Sequence[str]) -> Profile:
    """Only these goods, in this order."""
    place = {name: at for at, name in enumerate(profile.goods)}
    columns, kept = [place[name] for name in names], set(names)
    return changed(
        profile,
        values=profile.values[:, columns],
        goods=names,
        costs=None if profile.costs is None else profile.costs[columns],
        include=kept.intersection(profile.include),
        exclude=kept.intersection(profile.exclude),
    )


def lowest_as_zero(profile: Profile) -> Profile:
    """The lowest rating taken off every rating."""
    rated = profile.values[~np.isnan(profile.values)]
    if not rated.size or rated.min() == rated.max():  # ticks alone have no lowest rating
        return profile
    return changed(profile, values=np.round(profile.values - rated.min(), 4))
