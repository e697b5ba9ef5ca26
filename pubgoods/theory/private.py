"""Private goods (section 2 of the paper): each item goes to one agent, and only she enjoys it.

That is a public decision in which each item is an issue, with the agents as its alternatives.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pubgoods.model import InputError, Profile
from pubgoods.model.numbers import Ints
from pubgoods.model.request import DEFAULT_TIME_LIMIT
from pubgoods.solving import start_clock
from pubgoods.theory.classroom import check_profile, check_rule, check_size, whole_values
from pubgoods.theory.one_each import best_choices

MOST_PEOPLE = 8
MOST_ITEMS = 16


@dataclass(frozen=True)
class Allocation:
    owners: tuple[str, ...]  # for each item
    utilities: tuple[int, ...]  # for each agent
    proved: bool


def solve_private(
    profile: Profile, rule: str = "mnw", time_limit: float = DEFAULT_TIME_LIMIT
) -> Allocation:
    """Give each good to one agent, by MNW or leximin.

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
    Allocation
        `owners` for each good, `utilities` for each agent, and whether it is `proved` best.

    Examples
    --------
    >>> heirs = Profile([[6, 3, 1], [5, 1, 2]], ["Ana", "Ben"], ["Piano", "Clock", "Rug"])
    >>> solve_private(heirs)
    Allocation(owners=('Ben', 'Ana', 'Ben'), utilities=(3, 7), proved=True)
    >>> solve_private(heirs, "leximin").utilities
    (4, 5)
    """
    clock = start_clock(time_limit)
    check_rule(rule)
    lists = [np.diag(column) for column in private_values(profile).T]
    return allocation(profile, *best_choices(lists, profile.counts, rule, clock))


def private_values(profile: Profile) -> Ints:
    check_profile(profile)
    check_size(len(profile.agents), MOST_PEOPLE, "people")
    check_size(len(profile.goods), MOST_ITEMS, "items")
    if (profile.counts > 1).any():
        raise InputError("An item has one owner, so each row must stand for one person.")
    return whole_values(profile)


def allocation(profile: Profile, owners: Sequence[int], proved: bool) -> Allocation:
    owns = np.arange(len(profile.agents))[:, None] == owners
    utilities = whole_values(profile).sum(axis=1, where=owns)
    return Allocation(tuple(profile.agents[i] for i in owners), tuple(utilities.tolist()), proved)
