"""What earlier rounds add to each agent's utility."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pubgoods.model.carry_over import FULL_ROUND
from pubgoods.model.numbers import Floats, Ints


@dataclass(frozen=True, eq=False)
class HeadStart:
    """Her head start is `earlier` / 100 × her ideal, which need not be a whole number of units.

    So an agent who has one gets a *level* in hundredths: `steps` × utility + `starts`. For
    the others, level and utility are the same. Engines go on counting whole units of utility.
    """

    steps: NDArray[Any]  # Python's integers where a level could overflow
    starts: NDArray[Any]
    units: Floats  # the head start itself, for estimates
    exists: bool

    @classmethod
    def of(cls, earlier: Ints, ideal: Ints) -> "HeadStart":
        exists = bool(earlier.any())
        kind = object if exists and ideal.max() > 2**48 else np.int64
        steps = np.where(earlier > 0, FULL_ROUND, 1).astype(kind)
        return cls(steps, earlier.astype(kind) * ideal, earlier / FULL_ROUND * ideal, exists)

    def levels(self, utilities: Ints) -> NDArray[Any]:
        """Exact levels. Each is 0, or at least 1."""
        return utilities * self.steps + self.starts if self.exists else utilities

    def logs(self, utilities: Ints | Floats) -> Floats:
        """The logarithms of the levels, and 0 for a level of 0."""
        if self.exists:
            return np.log(np.maximum((utilities + self.units) * self.steps.astype(float), 1))
        return np.log(np.maximum(utilities, 1))


NO_HEAD_START = HeadStart.of(*np.zeros((2, 1), dtype=np.int64))  # broadcasts to any agents
