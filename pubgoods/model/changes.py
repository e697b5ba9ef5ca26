"""New profiles from old."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from pubgoods.model.errors import InputError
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
        tags=profile.tags and [profile.tags[column] for column in columns],
        quotas=[{**quota, "goods": kept.intersection(quota.goods)} for quota in profile.quotas],
    )


def without_agents(profile: Profile, names: Collection[str]) -> Profile:
    kept = [place for place, agent in enumerate(profile.agents) if agent not in names]
    if len(kept) == len(profile.agents):
        return profile
    if not kept:
        raise InputError("It takes at least one person to choose.")
    agents = [profile.agents[place] for place in kept]
    return changed(profile, values=profile.values[kept], agents=agents, counts=profile.counts[kept])


def lowest_as_zero(profile: Profile) -> Profile:
    """The lowest rating taken off every rating."""
    rated = profile.values[~np.isnan(profile.values)]
    if not rated.size or rated.min() == rated.max():  # ticks alone have no lowest rating
        return profile
    return changed(profile, values=np.round(profile.values - rated.min(), 4))
