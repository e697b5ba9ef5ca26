"""300 voters at once on loopback, each asking what the ballot's script asks on a phone."""

import asyncio
import gzip
import os
import random
import re
import tempfile
import time
from collections import defaultdict
from http.cookies import SimpleCookie
from urllib.parse import urlencode

import h11
import numpy as np

from benchmarks.cases import row
from pubgoods.settings import Settings
from pubgoods.store import organiser
from pubgoods.store.poll import Option, Poll
from tests.browser.driver import Server

VOTERS, OPTIONS = 300, 25
ARRIVING = 10  # seconds over which they scan the code
LOOKING = 3  # seconds between an idle page's looks for a change
_KEPT_OPEN = 4  # seconds; after 5 the server may hang up, and a browser would then try again
_BOUND = 240  # seconds

Times = dict[str, list[float]]


class Phone:
    """One connection, spoken to with h11: a full client would cost more than the server does."""

    def __init__(self, port: int, poll: str, times: Times, source: str = "127.0.0.1") -> None:
        self.port, self.poll, self.times, self.source = port, poll, times, source
        self.state, self.cookies, self.last_used = "", SimpleCookie(), 0.0
        self.stream: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def ask(self, what: str, query: str = "", **fields: object) -> bytes:
        started = time.perf_counter()
        if self.stream is None or started - self.last_used > _KEPT_OPEN:
            self.stream = await asyncio.open_connection(
                "127.0.0.1", self.port, local_addr=(self.source, 0)
            )
        (reader, writer), http = self.stream, h11.Connection(h11.CLIENT)
        form = urlencode(fields).encode()
        cookie = "; ".join(f"{name}={each.value}" for name, each in self.cookies.items())
        headers = {"Host": "127.0.0.1", "Cookie": cookie, "Content-Length": str(len(form))}
        headers["Accept-Encoding"] = "gzip"
        method, target = "POST" if fields else "GET", f"/rate?poll={self.poll}{query}"
        request = h11.Request(method=method, target=target, headers=[*headers.items()])
        writer.write(http.send(request) + http.send(h11.Data(form)))
        body = b""
        while not isinstance(event := http.next_event(), h11.EndOfMessage):
            if isinstance(event, h11.Response):
                self._note(event)
            elif isinstance(event, h11.Data):
                body += event.data
            else:
                http.receive_data(await reader.read(2**16))
        self.last_used = time.perf_counter()
        self.times[what].append(self.last_used - started)
        return gzip.decompress(body) if body.startswith(b"\x1f\x8b") else body

    async def rate(self, name: str, ratings: list[int], draw: random.Random) -> str:
        """From the page that asks who she is. Returns her ballot's tag."""
        await self.ask("Give a name", do="join", name=name)
        tag = re.findall(r'data-tag="(\w+)"', (await self.ask("Get the ballot")).decode())[0]
        for option, rating in enumerate(ratings, start=1):
            await asyncio.sleep(draw.uniform(1, 3))
            fields = {"do": "tap", "as": tag, f"o{option}": str(rating)}
            await self.ask("Tap, until saved", **fields)
        return tag

    def _note(self, reply: h11.Response) -> None:
        if reply.status_code >= 400:
            raise RuntimeError(f"The server refused with {reply.status_code}.")
        for name, value in reply.headers:
            if name == b"set-cookie":
                self.cookies.load(value.decode())
        self.state = dict(reply.headers).get(b"pubgoods-state", b"").decode()


async def _vote(phone: Phone, number: int, ratings: list[int], done: asyncio.Barrier) -> None:
    draw = random.Random(number)
    await asyncio.sleep(draw.uniform(0, ARRIVING))
    await phone.ask("Open the link")
    tag = await phone.rate(f"Student {number:03}", ratings, draw)
    waiting = asyncio.create_task(done.wait())
    await _await_result(phone, tag, draw)
    await waiting


async def _await_result(phone: Phone, tag: str, draw: random.Random) -> None:
    """Both closing times run from the start of the look that finds the poll closed."""
    shown, closed_at, has_answer = phone.state, 0.0, False

    def note(html: bytes) -> None:
        nonlocal has_answer
        if not has_answer and (has_answer := b'class="headline"' in html):
            phone.times["Closing: until the picks and her own line"].append(
                time.perf_counter() - closed_at
            )

    while not shown.endswith("closed-2"):  # which says that the reasons are there too
        await asyncio.sleep(LOOKING)
        looked_at = time.perf_counter()
        news = await phone.ask(
            "Look for a change", "&state" if closed_at else f"&state=picks&as={tag}"
        )
        if phone.state != shown:
            closed_at = closed_at or looked_at
            note(news)
            for spread in re.findall(rb'data-spread="(\d+)"', news):
                await asyncio.sleep(draw.uniform(0, int(spread) / 1000))
            note(await phone.ask("Get the whole result"))
            shown = phone.state
    phone.times["Closing: until the folds"].append(time.perf_counter() - closed_at)


async def _crowd(port: int, secret: str, ratings: list[list[int]], times: Times) -> None:
    poll, done = organiser.poll(secret).id, asyncio.Barrier(VOTERS + 1)
    async with asyncio.timeout(_BOUND), asyncio.TaskGroup() as group:
        for number, own_ratings in enumerate(ratings):
            group.create_task(_vote(Phone(port, poll, times), number, own_ratings, done))
        await done.wait()
        await asyncio.to_thread(organiser.close, secret)


def class_poll() -> Poll:
    options = tuple(Option(f"Project {number}") for number in range(1, OPTIONS + 1))
    return Poll(Settings("Projects", k=5), options)


def print_times(times: Times) -> None:
    row(["Step", "Requests", "Median ms", "95th percentile", "Worst"], heading=True)
    for what, seconds in times.items():
        figures = (f"{1000 * s:,.0f}" for s in np.percentile(seconds, [50, 95, 100]))
        row([what, len(seconds), *figures])
    print()


def main() -> None:
    times: Times = defaultdict(list)
    ratings = np.random.default_rng(0).integers(0, 6, (VOTERS, OPTIONS))
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server:
        os.environ["PUBGOODS_DATA"] = folder
        secret = organiser.create(class_poll(), "benchmark")
        asyncio.run(_crowd(server.port, secret, ratings.tolist(), times))
        stored = int((organiser.ballots(secret).values == ratings).sum())
    print_times(times)
    print(f"{stored:,} of {ratings.size:,} ratings were stored as tapped.")
