"""One run of HiGHS. As a script, it does the runs that `highs_apart.py` sends it.

It imports nothing of the package, so that it starts quickly.
"""

import os
import pickle
import sys
import threading
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Solution = NDArray[np.float64]
Job = dict[str, Any]  # `options`, `columns` and `rows`, as `Program` lays them out
Answer = tuple[bool, Solution | None]  # whether HiGHS finished, and its optimum if there is one


def run(job: Job, found: Callable[[Solution], object], should_stop: Callable[[], bool]) -> Answer:
    import highspy  # slow to import, and most solves never need it

    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in job["options"].items():
        highs.setOptionValue(name, value)
    upper, gains, whole = job["columns"]
    everything = np.arange(len(upper), dtype=np.int32)
    highs.addVars(len(upper), np.zeros(len(upper)), upper)
    highs.changeColsCost(len(upper), everything, -gains)
    highs.changeColsIntegrality(len(upper), everything, whole.astype(np.uint8))
    if highs.addRows(*job["rows"]) == highspy.HighsStatus.kError or should_stop():
        return False, None
    highs.cbMipImprovingSolution += lambda event: found(np.array(event.data_out.mip_solution))
    highs.cbMipInterrupt += lambda event: event.interrupt(should_stop())
    highs.run()

    status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
    if status == statuses.kOptimal:
        return True, np.array(highs.getSolution().col_value)
    return status in (statuses.kInfeasible, statuses.kObjectiveBound), None


def _serve() -> None:
    """Answer each job with its improving solutions and then its `Answer`."""
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # so that nothing that HiGHS prints gets into the pipe

    def send(message: Solution | Answer) -> None:
        pickle.dump(message, pipe)
        pipe.flush()

    def answer(job: Job) -> None:
        try:
            send(run(job, send, lambda: False))
        except Exception:
            os._exit(1)

    try:
        while True:  # listening all the while, to end with the parent even if that is killed
            threading.Thread(target=answer, args=[pickle.load(sys.stdin.buffer)]).start()
    finally:
        os._exit(0)


if __name__ == "__main__":
    _serve()
