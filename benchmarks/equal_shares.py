"""Equal Shares on real cities, beside pabutools. Neither side's time includes reading the file."""

import os
import time
from pathlib import Path

from pabutools.election import Cardinality_Sat, parse_pabulib
from pabutools.rules import greedy_utilitarian_welfare, method_of_equal_shares

from benchmarks.cases import row
from pubgoods import read, solve


def main() -> None:
    folder = os.environ.get("PUBGOODS_REFERENCE_DATA")
    if not folder:
        print("PUBGOODS_REFERENCE_DATA does not name the folder with the elections.")
        return
    heads = ["Election", "People × projects", "Ours s", "pabutools s", "Speed-up", "Same picks"]
    row(heads, heading=True)
    for file in sorted(Path(folder, "real", "cities").glob("*.pb")):
        profile = read(file)
        if profile.quotas or profile.values.max() > 1:  # caps are refused; points need another Sat
            continue
        started = time.perf_counter()
        result = solve(profile, rule="equal-shares")
        seconds = time.perf_counter() - started
        reference, reference_seconds = _pabutools(file)
        size = f"{profile.counts.sum():,} × {len(profile.goods)}"
        times = f"{seconds:.2f}", f"{reference_seconds:.2f}", f"{reference_seconds / seconds:.1f}×"
        row([file.stem, size, *times, "yes" if set(result.selected) == reference else "no"])


def _pabutools(file: Path) -> tuple[set[str], float]:
    """With equal ballots merged, which is its faster form, and with the same completion."""
    election, ballots = parse_pabulib(str(file))
    started = time.perf_counter()
    merged = ballots.as_multiprofile()
    worths = merged.as_sat_profile(Cardinality_Sat)
    bought = method_of_equal_shares(election, merged, sat_profile=worths)
    bought = greedy_utilitarian_welfare(
        election, merged, sat_profile=worths, is_sat_additive=True, initial_budget_allocation=bought
    )
    return {project.name for project in bought}, time.perf_counter() - started
