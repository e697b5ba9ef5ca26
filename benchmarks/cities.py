"""Real elections with over 60 projects, beside HiGHS on the textbook program.

`python -m benchmarks.cities FOLDER...` adds the Pabulib files in those folders.
"""

import os
import resource
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from benchmarks import textbook
from benchmarks.cases import row
from pubgoods import InputError, Profile, read, solve
from pubgoods.model.instance import build_instance
from pubgoods.model.request import DEFAULT_TIME_LIMIT, Request

_LEAST_PROJECTS = 61


def main(folders: Iterable[str] = ()) -> None:
    print("HiGHS is timed on the stage that both rules begin with: serving the most people.\n")
    heads = ["Election", "People × projects", "MNW s", "Leximin s", "CPU s, both", "Unserved"]
    row([*heads, "HiGHS s", "HiGHS unserved"], heading=True)
    times, proved, highs_proofs = [], 0, 0
    for name, profile in _elections(folders):
        cells, began = [], _cpu_seconds()
        for rule in ("mnw", "leximin"):
            started = time.perf_counter()
            result = solve(profile, rule=rule)
            times.append(time.perf_counter() - started)
            proved += result.status == "optimal"
            cells.append(f"{times[-1]:.1f}{', not proved' * (result.status != 'optimal')}")
            if rule == "mnw":
                ours = sum(agent.count for agent in result.agents if not agent.utility)
                doubt = f", at least {ours - result.more_served:,}" if result.more_served else ""
        cells += [f"{_cpu_seconds() - began:.1f}", f"{ours:,}{doubt}"]
        instance, started = build_instance(profile, Request()), time.perf_counter()
        served, finished = textbook.most_served(instance, DEFAULT_TIME_LIMIT)
        cells.append(f"{time.perf_counter() - started:.1f}{', not proved' * (not finished)}")
        cells.append(f"{instance.people - served:,}" if served else "none found")
        highs_proofs += finished
        row([name, f"{profile.counts.sum():,} × {len(profile.goods)}", *cells])
    if times:
        print(
            f"\n{proved} of {len(times)} solves proved; the longest took {max(times):.1f} s. "
            f"HiGHS proved the first stage of {highs_proofs} of {len(times) // 2} elections."
        )


def _elections(folders: Iterable[str]) -> Iterator[tuple[str, Profile]]:
    root = os.environ.get("PUBGOODS_REFERENCE_DATA")
    places = [*([Path(root, "real")] if root else []), *map(Path, folders)]
    for file in (file for place in places for file in sorted(place.rglob("*.pb"))):
        try:
            profile = read(file)
        except InputError as error:
            row([file.stem, f"refused: {error}"])
            continue
        if len(profile.goods) >= _LEAST_PROJECTS and profile.budget is not None:
            yield file.stem, profile


def _cpu_seconds() -> float:
    """Of this process, and of those that it has started and ended."""
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


if __name__ == "__main__":
    main(sys.argv[1:])
