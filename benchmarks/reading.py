"""Time and memory of reading, at a usual size and at ten times as many people.

Linear growth shows as ratios near 10, or below.
"""

import time
import tracemalloc
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from pubgoods.formats import grid_pb, grid_xlsx, read
from pubgoods.model import Profile

Ratings = NDArray[np.int64]


def people_in_rows(ratings: Ratings) -> bytes:
    return _csv("Person", "Option", ratings)


def people_in_columns(ratings: Ratings) -> bytes:
    return _csv("Option", "Person", ratings.T)


def approvals(ratings: Ratings) -> bytes:
    return people_in_rows((ratings == 0).astype(np.int64))


def _csv(down: str, across: str, cells: Ratings) -> bytes:
    lines = [",".join([down, *(f"{across} {at}" for at in range(cells.shape[1]))])]
    lines += [f"{down} {at},{','.join(map(str, row))}" for at, row in enumerate(cells.tolist())]
    return "\n".join(lines).encode()


def one_rating_a_line(ratings: Ratings) -> bytes:
    lines = [f"Person {i},Option {j},{rating}" for (i, j), rating in np.ndenumerate(ratings)]
    return "\n".join(["Person,Option,Rating", *lines]).encode()


def preflib(ratings: Ratings) -> bytes:
    lines = [f"1: {','.join(map(str, order))}" for order in (ratings.argsort() + 1).tolist()]
    header = f"# DATA TYPE: soc\n# NUMBER ALTERNATIVES: {ratings.shape[1]}"
    return "\n".join([header, *lines]).encode()


CASES: list[tuple[str, Callable[[Ratings], bytes], int, int]] = [
    ("CSV, people in rows", people_in_rows, 5_000, 150),
    ("CSV of approvals", approvals, 5_000, 150),
    ("CSV, people in columns", people_in_columns, 5_000, 150),
    ("CSV, one rating a line", one_rating_a_line, 500, 50),
    ("xlsx", lambda ratings: grid_xlsx(Profile(ratings)), 500, 50),
    ("Pabulib", lambda ratings: grid_pb(Profile(ratings), k=5), 1_000, 30),
    ("PrefLib", preflib, 1_000, 30),
]


def measure(data: bytes, reads: int) -> tuple[float, float]:
    """The mean time of `reads` reads in seconds, and the peak of allocated memory in MB."""
    start = time.perf_counter()
    for _ in range(reads):
        read(data)
    seconds = (time.perf_counter() - start) / reads
    # Tracing slows Python down, so memory gets a run of its own.
    tracemalloc.start()
    read(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 2**20


def main() -> None:
    ratios = "Time ratio | Memory ratio"
    print(f"| File | People × options | Seconds | MB | At 10×: seconds | MB | {ratios} |")
    print("|---" * 8 + "|")
    for name, write, people, options in CASES:
        ratings = np.random.default_rng(0).integers(0, 6, (10 * people, options))
        # Both sizes run for about as long, so that other work on the machine slows both alike.
        seconds, memory = measure(write(ratings[:people]), reads=10)
        longer, more = measure(write(ratings), reads=1)
        print(
            f"| {name} | {people:,} × {options} | {seconds:.2f} | {memory:.0f} | {longer:.2f} "
            f"| {more:.0f} | {longer / seconds:.1f} | {more / memory:.1f} |"
        )
