"""Public decisions (section 2 of the paper): one alternative is chosen for each issue.

An agent's utility is the sum of her values for the chosen alternatives.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from pubgoods.model import InputError, Profile
from pubgoods.model.request import DEFAULT_TIME_LIMIT
from pubgoods.solving import start_clock
from pubgoods.theory.classroom import (
    check_mapping,
    check_names,
    check_rule,
    check_size,
    whole_values,
)
from pubgoods.theory.one_each import best_choices

MOST_ROWS = 14
MOST_ISSUES = 16
MOST_ALTERNATIVES = 8


@dataclass(frozen=True)
class Decisions:
    """`profile` has a column called "issue: alternative" for each alternative, issue by issue."""

    issues: tuple[str, ...]
    alternatives: tuple[tuple[str, ...], ...]
    profile: Profile

    @classmethod
    def of(
        cls,
        issues: Mapping[str, Sequence[str]],
        values: Any,
        agents: Sequence[str] | None = None,
        counts: Any = None,
    ) -> Self:
        """Make public decisions.

        Parameters
        ----------
        issues : dict
            Each issue with the names of its alternatives: up to 16 issues of 8.
        values : nested lists
            Whole numbers: a row for each agent, and a column for each alternative in turn.
        agents, counts : list, optional
            As in `Profile`.

        Returns
        -------
        Decisions
            With `issues`, `alternatives` and `profile`.

        Examples
        --------
        >>> Decisions.of({"Dinner": ["Pizza", "Curry"]}, [[3, 0]]).profile.goods
        ('Dinner: Pizza', 'Dinner: Curry')
        """
        check_mapping(issues, "The issues")
        check_size(len(issues), MOST_ISSUES, "issues")
        for issue, alternatives in issues.items():
            check_names(alternatives, f"The alternatives of “{issue}”")
            if not alternatives:
                raise InputError(f"“{issue}” has no alternatives.")
            check_size(len(alternatives), MOST_ALTERNATIVES, "alternatives to an issue")
        columns = [f"{issue}: {name}" for issue, names in issues.items() for name in names]
        profile = Profile(values, agents, columns, counts=counts)
        check_size(len(profile.agents), MOST_ROWS, "rows of people")
        return cls(tuple(issues), tuple(map(tuple, issues.values())), profile)


@dataclass(frozen=True)
class Outcome:
    choices: tuple[str, ...]  # for each issue
    utilities: tuple[int, ...]  # for each row
    proved: bool


def solve_decisions(
    decisions: Decisions, rule: str = "mnw", time_limit: float = DEFAULT_TIME_LIMIT
) -> Outcome:
    """Choose one alternative for each issue, by MNW or leximin.

    Parameters
    ----------
    decisions : Decisions
        From `Decisions.of`.
    rule : {"mnw", "leximin"}, default "mnw"
        Leximin is on raw utilities.
    time_limit : float, default 10
        Seconds, after which the best answer found is returned unproved.

    Returns
    -------
    Outcome
        `choices` for each issue, `utilities` for each row, and whether it is `proved` best.

    Examples
    --------
    >>> issues = {"Dinner": ["Pizza", "Curry"], "Film": ["Up", "Jaws"]}
    >>> evening = Decisions.of(issues, [[3, 0, 2, 0], [0, 1, 0, 4]], agents=["Ana", "Ben"])
    >>> outcome = solve_decisions(evening)
    >>> outcome.choices, outcome.utilities, outcome.proved
    (('Pizza', 'Jaws'), (3, 4), True)
    """
    clock = start_clock(time_limit)
    check_rule(rule)
    if not isinstance(decisions, Decisions):
        raise InputError("Expected Decisions: make them with Decisions.of.")
    ends = np.cumsum([len(names) for names in decisions.alternatives])
    lists = np.split(whole_values(decisions.profile).T, ends[:-1])
    picks, proved = best_choices(lists, decisions.profile.counts, rule, clock)
    utilities = np.sum([rows[pick] for rows, pick in zip(lists, picks, strict=True)], axis=0)
    choices = (names[pick] for names, pick in zip(decisions.alternatives, picks, strict=True))
    return Outcome(tuple(choices), tuple(utilities.tolist()), proved)
