"""The checks that the theory modules share."""

from collections.abc import Iterable, Mapping

import numpy as np

from pubgoods.model import InputError, Profile
from pubgoods.model.numbers import Ints, is_list, written

RULES = ("mnw", "leximin")  # leximin is unscaled here, as in the paper's definition


def check_rule(rule: str) -> None:
    if rule not in RULES:
        raise InputError(f"The rule here must be mnw or leximin, not “{rule}”.")


def check_profile(profile: Profile) -> None:
    """To ignore marks or quotas would answer another question than the one that was asked."""
    if not isinstance(profile, Profile):
        raise InputError("Expected a Profile: make one with pubgoods.Profile or pubgoods.read.")
    for name in ("include", "exclude", "quotas"):
        if getattr(profile, name):
            raise InputError(f"The paper's models have no “{name}”. Give a profile without it.")


def check_names(names: object, what: str, known: Iterable[object] = ()) -> None:
    """A string stands for its letters, unless it spells one of the `known` names."""
    if isinstance(names, str):
        is_right = not any(len(str(name)) > 1 and str(name) in names for name in known)
    else:
        is_right = is_list(names)
    if not is_right:
        raise InputError(f"{what} must be a list of names, not {names!r}.")


def check_mapping(given: object, what: str) -> None:
    if not isinstance(given, Mapping):
        raise InputError(f"{what} must be a dict, by name.")


def check_size(size: int, most: int, what: str) -> None:
    if size > most:
        raise InputError(f"This works for up to {most:,} {what}, not {size:,}.")


def whole_values(profile: Profile) -> Ints:
    """The ratings as the paper's integers, with 0 for a blank."""
    values = np.nan_to_num(profile.values)
    if len(broken := np.argwhere(values % 1)):
        agent, good = broken[0]
        raise InputError(
            f"The rating of “{profile.goods[good]}” by {profile.agents[agent]} is "
            f"{written(values[agent, good])}; here every rating must be a whole number."
        )
    return values.astype(np.int64)
