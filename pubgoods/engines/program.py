"""A mixed-integer program under construction, and one run of HiGHS on it."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pubgoods.model.numbers import Floats, Ints

TOLERANCE = 1e-6
_OPTIONS: dict[str, bool | int | float] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,  # the default gaps stop short of a proof
    "mip_abs_gap": TOLERANCE,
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

    def maximise(
        self,
        at_least: float,
        deadline: float,
        found: Callable[[Floats], object],
        should_stop: Callable[[], bool],
    ) -> Floats | None:
        """The best solution, or None if no solution reaches `at_least`."""
        import highspy  # slow to import, and most solves never need it

        upper, gains, whole = np.hstack(self._columns)
        lower_rows, upper_rows = np.hstack(self._rows)
        entries = np.hstack(self._entries)
        rows, columns, coefficients = entries[:, np.argsort(entries[0], kind="stable")]
        highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        limits = {"time_limit": max(deadline - time.monotonic(), 0), "objective_bound": -at_least}
        for name, value in (_OPTIONS | limits).items():
            highs.setOptionValue(name, value)
        everything = np.arange(self._width, dtype=np.int32)
        highs.addVars(self._width, np.zeros(self._width), upper)
        highs.changeColsCost(self._width, everything, -gains)
        highs.changeColsIntegrality(self._width, everything, whole.astype(np.uint8))
        starts = np.searchsorted(rows, np.arange(self._height)).astype(np.int32)
        matrix = len(rows), starts, columns.astype(np.int32), coefficients
        if (
            highs.addRows(self._height, lower_rows, upper_rows, *matrix)
            == highspy.HighsStatus.kError
        ):
            raise Interrupted
        highs.cbMipImprovingSolution += lambda event: found(np.array(event.data_out.mip_solution))
        highs.cbMipInterrupt += lambda event: event.interrupt(should_stop())
        if should_stop():
            raise Interrupted
        highs.run()

        status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
        if status in (statuses.kInfeasible, statuses.kObjectiveBound):
            return None
        if status != statuses.kOptimal:
            raise Interrupted
        solution = np.array(highs.getSolution().col_value)
        return solution if gains @ solution >= at_least else None
