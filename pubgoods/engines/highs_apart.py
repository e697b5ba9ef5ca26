"""HiGHS in a process of its own, so that it can be stopped at once.

HiGHS asks whether to stop only between steps. It never asks during presolve, a linear program
or a sub-MIP, and on a large program each of those takes seconds.
"""

import contextlib
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable

from pubgoods.engines import highs
from pubgoods.engines.highs import Answer, Job, Solution

_MOST_ENTRIES_IN_THREAD = 5_000  # up to here the steps are shorter than starting a process


class Runner:
    """Runs small jobs in this thread, and large ones in one process that lasts until `close`."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._messages: queue.SimpleQueue[Solution | Answer] = queue.SimpleQueue()

    def run(
        self, job: Job, found: Callable[[Solution], object], should_stop: Callable[[], bool]
    ) -> Answer:
        if len(job["rows"][-1]) <= _MOST_ENTRIES_IN_THREAD:
            return highs.run(job, found, should_stop)
        if should_stop():
            return False, None
        if self._process is None:
            command, pipe = [sys.executable, "-P", highs.__file__], subprocess.PIPE
            try:
                self._process = subprocess.Popen(
                    command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
                )
            except OSError:  # stopping late is better than not running
                return highs.run(job, found, should_stop)
        threading.Thread(target=self._converse, args=[job], daemon=True).start()
        while not should_stop():
            with contextlib.suppress(queue.Empty):
                message = self._messages.get(timeout=0.02)
                if isinstance(message, tuple):
                    return message
                found(message)
        return False, None

    def _converse(self, job: Job) -> None:
        assert self._process and self._process.stdin and self._process.stdout
        message = None
        try:
            pickle.dump(job, self._process.stdin)
            self._process.stdin.flush()
            while not isinstance(message, tuple):
                message = pickle.load(self._process.stdout)
                self._messages.put(message)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):  # the process has ended
            self._messages.put((False, None))

    def close(self) -> None:
        if self._process is not None:
            # Leaving the block closes the pipes and waits for the process.
            with contextlib.suppress(OSError), self._process:
                self._process.kill()
            self._process.wait()
