"""A mixed-integer program under construction, and the range in which HiGHS is believed.

HiGHS takes a number within 10⁻⁶ of a whole one for whole, and a row missed by 10⁻⁶ for met. So
it can blur a row by 10⁻⁶ times the row's weight: the sum of the sizes of its coefficients. Our
rows count whole units. While no weight is above `MOST_WEIGHT`, the blur is at most a tenth of a
unit, and HiGHS cannot take a selection that meets a row for one that misses it.
"""

import time
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from pubgoods.engines import highs
from pubgoods.model.numbers import Floats, Ints

TOLERANCE = 1e-6
MOST_WEIGHT = 100_000
_OPTIONS: dict[str, bool | int | float] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,  # the default gaps stop short of a proof
    "mip_abs_gap": TOLERANCE,
    "mip_feasibility_tolerance": TOLERANCE,
}


class Interrupted(Exception):
    """HiGHS stopped without a proof."""


class Program:
    """Maximise a linear objective over non-negative variables."""

    def __init__(self) -> None:
        self._columns: list[Floats] = []  # upper bound, objective, whether whole
        self._rows: list[Floats] = []  # lower and upper bound
        self._entries: list[Floats] = []  # row, column, coefficient
        self._width = self._height = 0

    def variables(self, upper: ArrayLike, gain: ArrayLike = 0, whole: bool = False) -> Ints:
        """One new variable for each of the `upper` bounds."""
        block = np.array(np.broadcast_arrays(upper, gain, whole), dtype=float)
        self._columns.append(block)
        self._width += block.shape[1]
        return np.arange(self._width - block.shape[1], self._width)

    def constraints(self, lower: ArrayLike, upper: ArrayLike = np.inf) -> Ints:
        """New rows with these bounds, to be filled by `put`."""
        block = np.array(np.broadcast_arrays(lower, upper), dtype=float).reshape(2, -1)
        self._rows.append(block)
        self._height += block.shape[1]
        return np.arange(self._height - block.shape[1], self._height)

    def put(self, rows: ArrayLike, columns: ArrayLike, coefficients: ArrayLike) -> None:
        block = np.array(np.broadcast_arrays(rows, columns, coefficients), dtype=float)
        block = block.reshape(3, -1)
        self._entries.append(block[:, block[2] != 0])

    def at_most(self, columns: Ints, costs: Ints, sizes: Ints, budget: int) -> None:
        """costs · variables ≤ budget, exactly and in range, for whole variables up to `sizes`.

        Large costs are added up as on paper: a row for each digit, and a carry between rows.
        """
        base = MOST_WEIGHT // (int(np.count_nonzero(costs)) + 2)
        carry = np.zeros(0, dtype=np.int64)
        while True:
            last = np.abs(costs).sum() < MOST_WEIGHT
            row = self.constraints(-np.inf, budget if last else budget % base)
            self.put(row, columns, costs if last else costs % base)
            self.put(row, carry, 1)
            if last:
                return
            carry = self.variables([sizes.sum()], whole=True)
            self.put(row, carry, -base)
            costs, budget = costs // base, budget // base

    def weights(self) -> Floats:
        rows, _, coefficients = np.hstack(self._entries)
        return np.bincount(rows.astype(np.intp), np.abs(coefficients), self._height).astype(float)

    def maximise(
        self,
        at_least: float,
        deadline: float,
        found: Callable[[Floats], object],
        should_stop: Callable[[], bool],
        run: Callable[..., highs.Answer] = highs.run,
    ) -> Floats | None:
        """The best solution, or None if no solution reaches `at_least`."""
        entries = np.hstack(self._entries)
        rows, columns, coefficients = entries[:, np.argsort(entries[0], kind="stable")]
        # Rows that are out of range are scaled down, and err on the side of being met.
        scale = np.maximum(self.weights() / MOST_WEIGHT, 1)
        lower, upper = np.hstack(self._rows) / scale + np.outer([-1e-4, 1e-4], scale > 1)
        starts = np.searchsorted(rows, np.arange(self._height)).astype(np.int32)
        matrix = starts, columns.astype(np.int32), coefficients / scale[rows.astype(np.intp)]
        limits = {"time_limit": max(deadline - time.monotonic(), 0), "objective_bound": -at_least}
        variables = np.hstack(self._columns)
        job = {
            "options": _OPTIONS | limits,
            "columns": variables,
            "rows": (self._height, lower, upper, len(rows), *matrix),
        }
        finished, solution = run(job, found, should_stop)
        if not finished:
            raise Interrupted
        return solution if solution is not None and variables[1] @ solution >= at_least else None
