"""A public server behind Caddy: families rating, people on Decide, and one greedy visitor."""

import asyncio
import os
import random
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import suppress
from itertools import count
from pathlib import Path

import numpy as np

from benchmarks.cases import made_up, row
from benchmarks.load import LOOKING, Phone, Times, print_times
from benchmarks.streamlit_tab import Tab
from pubgoods.explain.rounds import round_as_played
from pubgoods.model.history import History
from pubgoods.settings import Settings
from pubgoods.store import organiser, rounds, voter
from pubgoods.store.database import transaction
from pubgoods.store.poll import Option, Poll
from pubgoods.web import closing
from tests.browser.caddy import RECIPES, caddy
from tests.browser.driver import Server, free_port
from tests.polls import give_ratings

FAMILIES, PEOPLE, OPTIONS, ON_DECIDE = 200, 4, 8, 20
ARRIVING = 30  # seconds
_LARGEST = 1_900, 50, 10  # people, options and k: just within the limit on cells
_BOUND = 600  # seconds


def _family_poll(visitor: str) -> str:
    options = tuple(Option(f"The film with the number {number}") for number in range(OPTIONS))
    return organiser.create(Poll(Settings("Friday's film", k=1, turns=True), options), visitor)


async def _family(
    port: int, number: int, secret: str, ratings: list[list[int]], times: Times
) -> None:
    draw, poll = random.Random(number), organiser.poll(secret).id
    phones = [Phone(port, poll, times, f"127.1.0.{number + 1}") for _ in ratings]
    await asyncio.sleep(draw.uniform(0, ARRIVING))
    for person, phone in enumerate(phones):
        await phone.ask("Open the link")
        await asyncio.sleep(draw.uniform(3, 7))  # she types her name
        await phone.rate(f"Person {person}", ratings[person], draw)
    await asyncio.to_thread(organiser.close, secret)
    for phone in phones:
        await phone.ask("Get the result's page")
        while not phone.state.endswith("closed-2"):
            await asyncio.sleep(LOOKING)
            await phone.ask("Get the result's page")


async def _on_decide(port: int, number: int, times: Times) -> None:
    draw, tab = random.Random(number), Tab(port, f"127.2.0.{number + 1}")
    await asyncio.sleep(draw.uniform(0, 20))
    await tab.open()
    while True:
        await asyncio.sleep(draw.uniform(3, 7))
        started = time.perf_counter()
        await tab.set_number("How many", draw.randint(1, 8))
        times["Decide: change k"].append(time.perf_counter() - started)


async def _greedy_visitor(port: int, tab_number: int, times: Times) -> None:
    for attempt in count():
        values = made_up(_LARGEST, "uniform", seed=100 * tab_number + attempt).profile.values
        lines = [["Name", *(f"Option {number}" for number in range(values.shape[1]))]]
        lines += [[f"Member {n}", *(f"{v:.0f}" for v in own)] for n, own in enumerate(values)]
        started, tab = time.perf_counter(), Tab(port, "127.3.0.1")
        await tab.open()
        await tab.press("Open a file")
        await tab.upload("large.csv", "\n".join(map(",".join, lines)).encode())
        await tab.set_number("How many", _LARGEST[2])
        await tab.choose("Rule", "Worst-off first")
        times["The visitor: upload and solve"].append(time.perf_counter() - started)


async def _watch_memory(process: int, sizes: list[int]) -> None:
    while True:
        sizes.append(_bytes_of(process))
        await asyncio.sleep(0.1)


def _bytes_of(process: int) -> int:
    """With its children's."""
    with suppress(OSError):
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
        lists = Path(f"/proc/{process}/task").glob("*/children")
        children = (int(child) for each in lists for child in each.read_text().split())
        return pages * os.sysconf("SC_PAGESIZE") + sum(map(_bytes_of, children))
    return 0


async def _evening(
    port: int, process: int, polls: dict[str, list[list[int]]], times: Times, sizes: list[int]
) -> None:
    async with asyncio.timeout(_BOUND), asyncio.TaskGroup() as group:
        others = [_on_decide(port, number, times) for number in range(ON_DECIDE)]
        others += [_greedy_visitor(port, number, times) for number in range(3)]
        tasks = [group.create_task(each) for each in (*others, _watch_memory(process, sizes))]
        await asyncio.gather(
            *(_family(port, n, *poll, times) for n, poll in enumerate(polls.items()))
        )
        for task in tasks:
            task.cancel()


def _bytes_after_a_year() -> int:
    """Each week the pick leaves the list, two options join it, and everyone rates those."""
    draw, secret = random.Random(0), _family_poll("weekly")
    poll = organiser.poll(secret).id
    people = [voter.join(poll, f"Person {number}") for number in range(5)]
    for week in range(52):
        for name in ("first", "second"):
            organiser.put_option(secret, Option(f"The {name} film of week {week}"))
        options = [option.id for option in voter.poll(poll).on_ballot]
        for person in people:
            new = options[-2:] if week else options
            give_ratings(poll, person, {option: draw.randint(1, 5) for option in new})
        organiser.close(secret)
        closed = closing.job(organiser.poll(secret), "weekly").solved.result()
        question, picks = closed.explanation.question, closed.explanation.result.selected
        played = History((round_as_played(question, picks, [], "2026-01-01"),))
        by_id = played.renamed({name: id_ for id_, name in closed.labels.items()})
        rounds.record(secret, closed.poll, by_id.rounds[0], again=False)
    with transaction() as database:
        return database.execute("SELECT bytes FROM usage WHERE id = ?", [poll]).fetchone()[0]


def main() -> None:
    times: Times = defaultdict(list)
    sizes: list[int] = []
    ratings = np.random.default_rng(0).integers(0, 6, (FAMILIES, PEOPLE, OPTIONS))
    command, port = [sys.executable, "-m", "pubgoods", "app", "--port"], free_port()
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(folder, command, env={"PUBGOODS_PUBLIC": "1"}) as server,
        caddy(RECIPES[0], Path(folder), port, f"127.0.0.1:{server.port}"),
    ):
        os.environ["PUBGOODS_DATA"] = folder
        polls = {_family_poll(f"family {n}"): own for n, own in enumerate(ratings.tolist())}
        asyncio.run(_evening(port, server.process.pid, polls, times, sizes))
        stored = np.array([organiser.ballots(secret).values for secret in polls])
        year = _bytes_after_a_year()
    print_times(times)
    row(["Ratings stored as tapped", "Peak MB", "A weekly group after a year, KB"], heading=True)
    right = f"{(stored == ratings).sum():,} of {ratings.size:,}"
    row([right, f"{max(sizes) / 2**20:,.0f}", f"{year / 2**10:,.0f}"])
