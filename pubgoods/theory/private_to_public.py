"""Private goods as public goods (Theorem 5 for MNW, Theorem 8 for leximin).

Each of the m items becomes one public good for each agent, which stands for giving it to her,
and k = m. Two dummy agents for each item value all its copies at 1. Trading a second copy of one
item for a first copy of another serves two dummies and costs at most one agent her utility.
Both rules serve as many as they can, so both take exactly one copy of each item.
"""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from pubgoods.model import Profile, Result
from pubgoods.model.request import DEFAULT_TIME_LIMIT
from pubgoods.solving import solve
from pubgoods.theory.classroom import check_rule
from pubgoods.theory.private import Allocation, allocation, private_values

_THEOREMS = {"mnw": 5, "leximin": 8}


@dataclass(frozen=True)
class PrivateViaPublic:
    theorem: int
    built: Profile
    k: int
    dummies: tuple[str, ...]  # the rows of `built` that the reduction adds
    solution: Result
    answer: Allocation


def private_via_public(
    profile: Profile, rule: str = "mnw", time_limit: float = DEFAULT_TIME_LIMIT
) -> PrivateViaPublic:
    """Solve private goods by writing them as public goods.

    Parameters
    ----------
    profile : Profile
        Whole-number ratings, with no marks or quotas. Up to 8 agents and 16 goods.
    rule : {"mnw", "leximin"}, default "mnw"
        Leximin is on raw utilities.
    time_limit : float, default 10
        Seconds, after which the best answer found is returned unproved.

    Returns
    -------
    PrivateViaPublic
        The `theorem`, the profile `built` with its `k` and `dummies`, its `solution`, and the
        allocation that this gives as the `answer`.

    Examples
    --------
    >>> heirs = Profile([[6, 1], [5, 2]], ["Ana", "Ben"], ["Piano", "Rug"])
    >>> steps = private_via_public(heirs)
    >>> steps.built.agents, steps.built.counts.tolist()
    (('Ana', 'Ben', 'Dummies for Piano', 'Dummies for Rug'), [1, 1, 2, 2])
    >>> sorted(steps.solution.selected), steps.answer.owners
    (['Piano to Ana', 'Rug to Ben'], ('Ana', 'Ben'))
    """
    check_rule(rule)
    built, k = as_public(profile), len(profile.goods)
    solution = solve(built, k, rule, scale="raw", time_limit=time_limit)
    answer = allocation(profile, owners(profile, solution.selected), solution.status == "optimal")
    dummies = built.agents[len(profile.agents) :]
    return PrivateViaPublic(_THEOREMS[rule], built, k, dummies, solution, answer)


def as_public(profile: Profile) -> Profile:
    values = private_values(profile)
    people, items = values.shape
    return Profile(
        np.vstack([np.hstack([np.diag(v) for v in values.T]), np.eye(items).repeat(people, 1)]),
        agents=[*profile.agents, *(f"Dummies for {item}" for item in profile.goods)],
        goods=[_copy(item, agent) for item in profile.goods for agent in profile.agents],
        counts=[1] * people + [2] * items,
    )


def owners(profile: Profile, selected: Collection[str]) -> list[int]:
    """The agent whose copy of each item is selected.

    A selection that is not optimal may hold several copies or none; then the keenest wins.
    """
    taken = [[_copy(item, agent) in selected for item in profile.goods] for agent in profile.agents]
    values = private_values(profile)
    return (values + np.array(taken) * (values.max() + 1)).argmax(axis=0).tolist()


def _copy(item: str, agent: str) -> str:
    return f"{item} to {agent}"
