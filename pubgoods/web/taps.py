"""Saving taps. Those that arrive while the disk is busy are written together, in order."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor

from pubgoods.store import voter
from pubgoods.store.poll import Poll


class Saver(threading.local):
    """Each server's thread has its own queue, since a future belongs to one event loop."""

    def __init__(self) -> None:
        self._waiting: list[tuple[voter.Taps, asyncio.Future[Poll]]] = []
        self._thread = ThreadPoolExecutor(1)  # its own, so that taps never queue behind pages
        self._writer: asyncio.Task[None] | None = None

    async def save(self, taps: voter.Taps) -> Poll:
        """Returns once they are on the disk."""
        saved: asyncio.Future[Poll] = asyncio.get_running_loop().create_future()
        self._waiting.append((taps, saved))
        if self._writer is None or self._writer.done():
            self._writer = asyncio.create_task(self._write())
        return await asyncio.shield(saved)

    async def _write(self) -> None:
        while self._waiting:
            batch, self._waiting = self._waiting, []
            answers: list[Poll | Exception]
            try:
                saving = self._thread.submit(voter.rate_together, [taps for taps, _ in batch])
                answers = [*await asyncio.wrap_future(saving)]
            except Exception as error:  # each waiting request must hear of it
                answers = [error] * len(batch)
            for (_, saved), answer in zip(batch, answers, strict=True):
                if isinstance(answer, Exception):
                    saved.set_exception(answer)
                else:
                    saved.set_result(answer)
