"""Users' decimals: checked, kept to four places, and scaled to exact integers.

A float holds every four-place decimal up to 10⁹ unambiguously, so profiles store floats
and `to_units` recovers the decimals as they were written.
"""

from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pubgoods.model.errors import InputError
from pubgoods.model.limits import MAX_NUMBER

Ints = NDArray[np.int64]
Floats = NDArray[np.floating[Any]]
Mask = NDArray[np.bool_]

PLACES = 4
UNITS_IN_ONE = 10**PLACES


def checked_numbers(cells: NDArray[Any], place: Callable[..., str]) -> tuple[Floats, int]:
    """Read-only floats with NaN for a blank, and how many of them had to be rounded.

    `place` names a cell, given its indices, for the error message.
    """
    if cells.dtype.kind in "biuf":
        numbers = cells.astype(np.float64, copy=False)
    else:
        numbers = np.empty(cells.shape)
        for index, cell in np.ndenumerate(cells):
            try:
                numbers[index] = _as_float(cell)
            except (TypeError, ValueError, OverflowError):
                raise InputError(f"{place(*index)} is “{cell}”, which is not a number.") from None
    for wrong, why in (
        (numbers < 0, "it cannot be negative"),
        (numbers > MAX_NUMBER, f"the limit is {MAX_NUMBER:,}"),
    ):
        if wrong.any():
            index = tuple(np.argwhere(wrong)[0])
            raise InputError(f"{place(*index)} is {numbers[index]:.15g}; {why}.")
    kept = np.round(numbers, PLACES)
    kept += 0.0  # turns -0.0 into 0.0
    changed = kept != numbers
    # Binary noise, as in 0.1 + 0.2, is not a fifth decimal place.
    rounded = np.abs(kept[changed] - numbers[changed]) > 1e-15 * numbers[changed]
    kept.flags.writeable = False
    is_frozen = numbers.base is None and not numbers.flags.writeable
    if is_frozen and not changed.any() and not np.signbit(numbers).any():
        return numbers, 0  # another profile's: a city's ratings take hundreds of MB
    return kept, int(rounded.sum())


def _as_float(cell: Any) -> float:
    if cell is None or (isinstance(cell, str) and not cell.strip()):
        return np.nan
    number = float(cell)
    if isinstance(cell, str) and (np.isnan(number) or "_" in cell):
        raise ValueError(cell)
    return number


def whole_number(number: Any, what: str, least: int = 0) -> int:
    """`number` as an int, if it is whole and large enough."""
    if not (is_amount(number) and number >= least and number == int(number)):
        raise InputError(f"{what} must be a whole number, {least} or more, not {number!r}.")
    return int(number)


def is_amount(thing: Any) -> bool:
    """Whether it is a finite number, 0 or more."""
    is_number = isinstance(thing, Real) and not isinstance(thing, bool)
    return is_number and bool(0 <= thing < float("inf"))


def is_list(thing: object) -> bool:
    return isinstance(thing, Iterable) and not isinstance(thing, str | bytes | Mapping)


def to_units(numbers: Floats) -> Ints:
    """Exact ten-thousandths, with 0 for a blank."""
    return np.rint(np.fmax(numbers, 0) * UNITS_IN_ONE).astype(np.int64)


def plain(number: float) -> float:
    """The number as JSON should show it: 3 rather than 3.0."""
    return int(number) if number == int(number) else float(number)


def plain_list(numbers: Floats) -> list[float | None]:
    """A row of numbers for JSON, with None for a blank."""
    return [None if x != x else int(x) if x.is_integer() else x for x in numbers.tolist()]


def written(number: float, places: int = PLACES) -> str:
    """The number for people to read: "1,250.5"."""
    text = f"{number:,.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text


def checked_budget(budget: object) -> tuple[float, int]:
    """The budget as a number, and 1 if it had to be rounded."""
    cell = np.empty(1, dtype=object)
    cell[0] = budget
    (number,), rounded = checked_numbers(cell, lambda _: "The budget")
    if np.isnan(number):
        raise InputError("The budget is blank; give a number.")
    return plain(number), rounded


def at_quantiles(shares: Floats, counts: Ints, places: Floats) -> Ints:
    """The agent at each place, from 0 to 1, when all people stand in line by rising share."""
    order = np.argsort(shares, kind="stable")
    reach = counts[order].cumsum()
    return order[np.searchsorted(reach, places * reach[-1])]
