"""Public goods as public decisions (Theorem 4 for MNW, Theorem 7 for leximin), for n ≤ k < m.

Each good becomes an issue: pick it or skip it. Some dummy agents gain from every pick and the
others from every skip, in a balance that is best at exactly k picks.

- For MNW they outnumber the agents: kT and (m − k)T of them, where T = ⌈2mn ln(mV)⌉ and V is the
  largest value.
- For leximin there are two, and they are always the worst off. The paper shrinks their values by
  α < 1/m²; here the others' values grow by m² + 1 instead, which keeps them whole.
"""

import math
from dataclasses import dataclass

import numpy as np

from pubgoods.model import InputError, Profile
from pubgoods.model.errors import counted
from pubgoods.model.numbers import whole_number
from pubgoods.model.request import DEFAULT_TIME_LIMIT
from pubgoods.theory.classroom import check_profile, check_rule, check_size, whole_values
from pubgoods.theory.decisions import MOST_ISSUES, MOST_ROWS, Decisions, Outcome, solve_decisions

DUMMIES = ("Dummies for picking", "Dummies for skipping")
MOST_VALUE = 1_000_000


@dataclass(frozen=True)
class PublicViaDecisions:
    """If time runs out, `proved` is False and `selected` may not have k goods."""

    theorem: int
    built: Decisions
    dummies: tuple[str, ...]  # the rows of `built` that the reduction adds
    solution: Outcome
    selected: tuple[str, ...]
    utilities: tuple[int, ...]  # for each agent, in her own units
    proved: bool


def public_via_decisions(
    profile: Profile, k: int, rule: str = "mnw", time_limit: float = DEFAULT_TIME_LIMIT
) -> PublicViaDecisions:
    """Solve public goods by writing them as public decisions.

    Parameters
    ----------
    profile : Profile
        Whole-number ratings, with no marks or quotas. Up to 12 rows and 16 goods.
    k : int
        At least the number of people, and less than the number of goods.
    rule : {"mnw", "leximin"}, default "mnw"
        Leximin is on raw utilities.
    time_limit : float, default 10
        Seconds, after which the best answer found is returned unproved.

    Returns
    -------
    PublicViaDecisions
        The `theorem`, the decisions `built` with their `dummies`, their `solution`, the goods
        `selected`, the agents' `utilities`, and whether it is `proved` best.

    Examples
    --------
    >>> films = Profile([[5, 4, 0], [0, 1, 3]], ["Ana", "Ben"], ["Up", "Cars", "Jaws"])
    >>> steps = public_via_decisions(films, k=2)
    >>> steps.built.profile.counts.tolist(), steps.solution.choices
    ([1, 1, 66, 33], ('skip', 'pick', 'pick'))
    >>> steps.selected, steps.utilities
    (('Cars', 'Jaws'), (4, 4))
    """
    built, theorem = as_decisions(profile, k, rule), 4 if rule == "mnw" else 7
    values = whole_values(profile)
    if k < (people := int(profile.counts[values.any(axis=1)].sum())):
        raise InputError(
            f"Theorem {theorem} needs at least as many picks as people, but there are "
            f"{people:,} people and {counted(k, 'pick')}."
        )
    solution = solve_decisions(built, rule, time_limit)
    picked = np.array(solution.choices) == "pick"
    selected = tuple(profile.goods[good] for good in np.flatnonzero(picked))
    utilities = tuple((values @ picked).tolist())
    return PublicViaDecisions(
        theorem, built, DUMMIES, solution, selected, utilities, solution.proved
    )


def as_decisions(profile: Profile, k: int, rule: str) -> Decisions:
    """The construction alone. It can be built for k < n too, where it may give a wrong answer."""
    check_profile(profile)
    check_rule(rule)
    check_size(len(profile.agents), MOST_ROWS - len(DUMMIES), "rows of people")
    check_size(len(profile.goods), MOST_ISSUES, "options")
    values, m = whole_values(profile), len(profile.goods)
    check_size(int(values.max()), MOST_VALUE, "points in a rating")
    k = whole_number(k, "The number to pick (k)")
    if not 0 < k < m:
        raise InputError(f"The reduction needs k to be at least 1 and below {m}, not {k}.")
    if not values.any():
        raise InputError("Nobody has rated an option above 0.")
    if rule == "mnw":
        n = int(profile.counts[values.any(axis=1)].sum())
        crowd = math.ceil(2 * m * n * math.log(m * values.max()))
        for_pick, for_skip, counts = 1, 1, [k * crowd, (m - k) * crowd]
    else:
        values = values * (m * m + 1)
        for_pick, for_skip, counts = m - k, k, [1, 1]
    return Decisions.of(
        dict.fromkeys(profile.goods, ("pick", "skip")),
        np.vstack([np.kron(values, [1, 0]), [for_pick, 0] * m, [0, for_skip] * m]),
        agents=[*profile.agents, *DUMMIES],
        counts=[*profile.counts, *counts],
    )
