"""A first visit on a slow phone: 1.6 Mbit/s, 150 ms and an empty cache."""

import os
import tempfile
from statistics import median

import numpy as np
from playwright.sync_api import Browser, sync_playwright

from benchmarks.cases import row
from benchmarks.load import OPTIONS, class_poll
from pubgoods.store import members, organiser
from pubgoods.web.links import voting_path
from tests.browser.driver import PHONE, Server, launch

STUDENTS = 60
_LINK = {
    "offline": False,
    "latency": 150,
    "downloadThroughput": 200_000,
    "uploadThroughput": 94_000,
}
# Resolves with the milliseconds from the start of the navigation to the first frame that has it.
_WATCH = """window.shown = new Promise((resolve) => {
    const look = () => document.querySelector('%s')
        ? resolve(performance.now()) : requestAnimationFrame(look);
    requestAnimationFrame(look);
})"""


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(folder) as server,
        sync_playwright() as playwright,
    ):
        os.environ["PUBGOODS_DATA"] = folder
        browser = launch(playwright)

        def measure(what: str, path: str, awaited: str, runs: int = 5) -> None:
            visits = [_visit(browser, f"{server.url}/{path}", awaited) for _ in range(runs)]
            seconds, sizes = zip(*visits, strict=True)
            row(
                [what, f"{median(seconds):.2f}", f"{max(seconds):.2f}", f"{max(sizes) / 1000:,.0f}"]
            )

        ratings = np.random.default_rng(0).integers(0, 6, (STUDENTS, OPTIONS)).tolist()
        listed = [(f"Student {n}", dict(enumerate(row, 1))) for n, row in enumerate(ratings)]
        secret = organiser.create(class_poll(), "benchmark", listed)
        poll = organiser.poll(secret).id
        personal = voting_path(
            poll, members.new_personal_link(secret, members.everyone(secret)[0].id)
        )
        row(["Page", "Median s", "Worst s", "KB"], heading=True)
        measure("The poll's link, to the name field", voting_path(poll), "#name")
        measure("A personal link, to the ballot", personal, ".scripted #ballot")
        organiser.close(secret)
        measure("A personal link, to her result with its reasons", personal, ".result .fold")
        measure("Decide, to the answer", "", ".result", runs=3)


def _visit(browser: Browser, url: str, awaited: str) -> tuple[float, float]:
    """The seconds until that element shows, and the bytes of all responses so far."""
    with browser.new_context(viewport=PHONE) as context:
        page, sizes = context.new_page(), []
        tools = context.new_cdp_session(page)
        tools.send("Network.enable")
        tools.send("Network.emulateNetworkConditions", _LINK)
        tools.on("Network.loadingFinished", lambda event: sizes.append(event["encodedDataLength"]))
        page.add_init_script(_WATCH % awaited)
        page.goto(url, timeout=120_000)
        return page.evaluate("window.shown") / 1000, sum(sizes)


if __name__ == "__main__":
    main()
