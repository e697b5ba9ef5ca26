"""A lesson's example: as it is written, and as a visitor has changed it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pubgoods.model import InputError, Profile
from pubgoods.settings import Settings
from pubgoods.theory import experiment
from pubgoods.theory.classroom import RULES
from pubgoods.theory.private import MOST_PEOPLE
from pubgoods.ui.workspace import Workspace

# What each dial can be set to. Those that are not here hold text, or a list of options.
DIALS: dict[str, Sequence[Any]] = {
    "k": range(1, 31),
    "factor": (1, 2, 5, 10),  # dividing by these leaves a decimal exact
    "rule": RULES,
    "step": range(3),
    "solved": (False, True),
    "people": range(1, 13),
    "options": range(1, 31),
    "kind": tuple(experiment.KINDS),
    "groups": range(1, 501),
    "seed": range(10**9 + 1),
    "view": range(3),  # nothing reads it, but links hold it
}
_NO_RATINGS = Profile([[0]])
_MOST_GOODS = 12
_NAMES = ("Ana", "Ben", "Cy", "Di")


def ratings(values: Sequence[Sequence[int]], goods: Sequence[str] | None = None) -> Profile:
    return Profile(values, _NAMES[: len(values)], goods or list("ABCDEFGH")[: len(values[0])])


@dataclass(frozen=True)
class Case:
    """Links that were handed out hold the key and the dials' names, so those never change."""

    key: str
    title: str
    dials: Mapping[str, Any]
    ratings: Profile = _NO_RATINGS
    what: str = "Option"

    @property
    def has_ratings(self) -> bool:
        return self.ratings is not _NO_RATINGS


@dataclass
class Example:
    case: Case
    work: Workspace = field(init=False)
    dials: dict[str, Any] = field(init=False)

    def __post_init__(self) -> None:
        self.start_from(self.case.ratings, self.case.dials)

    def start_from(self, profile: Profile, dials: Mapping[str, Any]) -> None:
        self.work, self.dials = Workspace(profile, Settings()), dict(dials)

    @property
    def edited(self) -> bool:
        same = as_lists(self.work.profile) == as_lists(self.case.ratings)
        return not same or self.dials != self.case.dials

    @property
    def profile(self) -> Profile:
        """The ratings, unless they have outgrown a lesson."""
        check_size(self.work.profile)
        return self.work.profile

    @property
    def k(self) -> int:
        return min(self.dials["k"], len(self.work.profile.goods))


def as_lists(profile: Profile) -> list[Any]:
    """All that a lesson reads of the ratings, as `Profile` takes it."""
    return [profile.to_dict()[name] for name in ("values", "agents", "goods")]


def check_size(profile: Profile) -> None:
    """Lessons try every list."""
    sizes = (profile.agents, MOST_PEOPLE, "people"), (profile.goods, _MOST_GOODS, "options")
    for names, most, what in sizes:
        if len(names) > most:
            raise InputError(f"A lesson takes up to {most} {what}, and this has {len(names):,}.")
