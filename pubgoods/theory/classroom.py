"""The checks that the theory modules share."""

import numpy as np

from pubgoods.model import InputError, Profile
from pubgoods.model.numbers import Ints, written

RULES = ("mnw", "leximin")  # leximin is unscaled here, as in the paper's definition


def check_rule(rule: str) -> None:
    if rule not in RULES:
        raise InputError(f"The rule here must be mnw or leximin, not “{rule}”.")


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
