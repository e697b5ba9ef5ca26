"""Sixty voters at once on loopback, each speaking Streamlit's protocol as a phone would."""

import asyncio
import json
import os
import random
import tempfile
import time
from collections import defaultdict
from typing import Any
from urllib.parse import urlsplit

import numpy as np
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.cases import row
from pubgoods.store import organiser
from pubgoods.store.poll import Option, Poll
from tests.browser.driver import Server

VOTERS, OPTIONS = 60, 25
ARRIVING = 10  # seconds over which they scan the code
_BOUND = 240  # seconds

Times = dict[str, list[float]]


class Phone:
    def __init__(self, socket: ClientConnection, query: str, times: Times) -> None:
        self.socket, self.query, self.times = socket, query, times
        self.widgets: dict[str, tuple[str, str]] = {}  # by kind: the id and the fragment
        self.page = self.watcher = ""

    async def act(self, what: str, fragment: str = "", **values: dict[str, Any]) -> None:
        """Send the values of some widgets, by kind, and wait for the run to end."""
        message = BackMsg()
        run = message.rerun_script
        run.query_string, run.page_name, run.fragment_id = self.query, "rate", fragment
        run.page_script_hash = self.page
        for kind, value in values.items():
            run.widget_states.widgets.add(id=self.widgets[kind][0], **value)
        started = time.perf_counter()
        await self.socket.send(message.SerializeToString())
        while not self._note(await self.socket.recv(decode=False)):
            pass
        self.times[what].append(time.perf_counter() - started)

    def _note(self, data: bytes) -> bool:
        reply = ForwardMsg.FromString(data)
        element = reply.delta.new_element
        kind = element.WhichOneof("type") or ""
        if kind in ("text_input", "button") or "taps" in element.bidi_component.component_name:
            self.widgets[kind] = getattr(element, kind).id, reply.delta.fragment_id
        self.query = reply.page_info_changed.query_string or self.query
        self.watcher = reply.auto_rerun.fragment_id or self.watcher
        self.page = reply.navigation.page_script_hash or self.page
        early = reply.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
        return reply.HasField("script_finished") and not early


async def _vote(
    address: str, poll: str, number: int, times: Times, closed: asyncio.Barrier
) -> None:
    draw = random.Random(number)
    await asyncio.sleep(draw.uniform(0, ARRIVING))
    async with connect(f"ws://{address}/_stcore/stream", proxy=None, max_size=None) as socket:
        phone = Phone(socket, f"poll={poll}", times)
        await phone.act("Open the link")
        name = {"string_value": f"Student {number}"}
        await phone.act("Give a name", text_input=name, button={"trigger_value": True})
        for option in range(1, OPTIONS + 1):
            await asyncio.sleep(draw.uniform(1, 3))
            batch = {"batch": {"id": option, "changes": {option: draw.randint(0, 5)}}}
            fragment = phone.widgets["bidi_component"][1]
            await phone.act(
                "Tap, until saved", fragment, bidi_component={"json_value": json.dumps(batch)}
            )
            if option % 2:
                await phone.act("Background check for closing", phone.watcher)
        await closed.wait()
        await closed.wait()
        await asyncio.sleep(draw.uniform(0, 5))  # each phone checks every five seconds
        await phone.act("See the result", phone.watcher)


async def _crowd(address: str, secret: str, times: Times) -> None:
    poll, closed = organiser.poll(secret).id, asyncio.Barrier(VOTERS + 1)
    async with asyncio.timeout(_BOUND), asyncio.TaskGroup() as group:
        for number in range(VOTERS):
            group.create_task(_vote(address, poll, number, times, closed))
        await closed.wait()
        organiser.close(secret)
        await closed.wait()


def main() -> None:
    times: Times = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server:
        os.environ["PUBGOODS_DATA"] = folder
        options = tuple(Option(f"Project {number}") for number in range(OPTIONS))
        secret = organiser.create(Poll("Projects", options, k=5), "benchmark")
        asyncio.run(_crowd(urlsplit(server.url).netloc, secret, times))
        stored = int((organiser.ballots(secret).values >= 0).sum())
    row(["Step", "Requests", "Median ms", "95th percentile", "Worst"], heading=True)
    for what, seconds in times.items():
        row(
            [
                what,
                len(seconds),
                *(f"{1000 * s:,.0f}" for s in np.percentile(seconds, [50, 95, 100])),
            ]
        )
    print(f"\n{stored:,} of {VOTERS * OPTIONS:,} ratings were stored.")
