"""From an edit to the redrawn chart in Chromium, beside a bare Streamlit page."""

import sys
import tempfile
from collections.abc import Callable
from itertools import product
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.cases import row
from tests.browser import actions
from tests.browser.driver import DESKTOP, Server, launch, settle

# Resolves with the milliseconds from the last key or click to the first frame with other bars.
_WATCH = """() => {
    const bars = () => [...document.querySelectorAll('.marks .mark-rect path, .bars .figure')]
        .map((bar) => bar.getAttribute('d') ?? bar.textContent).join();
    const before = bars();
    let acted;
    for (const type of ['keydown', 'click'])
        addEventListener(type, (e) => acted = e.timeStamp, true);
    window.redrawn = new Promise((resolve, reject) => {
        setTimeout(reject, 10_000, 'The bars did not change.');
        const look = () => bars() && bars() !== before
            ? resolve(performance.now() - acted) : requestAnimationFrame(look);
        look();
    });
}"""


def main() -> None:
    bare = [sys.executable, "-m", "streamlit", "run", str(Path(__file__).with_name("bare_page.py"))]
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(folder) as ours,
        Server(folder, [*bare, "--server.port"]) as floor,
        sync_playwright() as playwright,
    ):
        browser = launch(playwright)
        pages = [browser.new_page(viewport=DESKTOP) for _ in range(2)]
        for page, server in zip(pages, (ours, floor), strict=True):
            page.goto(server.url)
            settle(page)
        times: dict[str, list[list[float]]] = {name: [] for name in _EDITS}
        for lap, name, step in product(range(3), _EDITS, range(10)):
            # In turns, so that other work on the machine slows both alike. No question repeats.
            times[name].append([_timed(page, _EDITS[name], 10 * lap + step) for page in pages])
        row(["Edit", "Decide, ms", "Bare page, ms", "Ratio"], heading=True)
        for name, pairs in times.items():
            app, least = map(median, zip(*pairs, strict=True))
            row([name, f"{app:.0f}", f"{least:.0f}", f"{app / least:.2f}"])
        print()
        _compare(pages[0])


def _type_rating(page: Page, turn: int) -> None:
    actions.type_down(page, 1, 1, [5.1 + turn / 10])


def _change_k(page: Page, turn: int) -> None:
    box = page.get_by_role("spinbutton", name="How many")
    box.fill(str([1, 2, 3, 4, 6, 7, 8, 9, 10, 11][turn % 10]))
    box.press("Enter")


_EDITS = {"Typing a rating": _type_rating, "Changing k": _change_k}


def _timed(page: Page, edit: Callable[[Page, int], None], turn: int) -> float:
    page.evaluate(_WATCH)
    edit(page, turn)
    milliseconds = page.evaluate("window.redrawn")
    settle(page)
    return milliseconds


def _compare(page: Page) -> None:
    actions.type_in(page, "How many", 5)
    row(["Compare view", "ms from the click to the idle page"], heading=True)
    for label in ("Compare", "How many should we pick?", "The price of fairness"):
        page.evaluate("addEventListener('click', () => window.clicked = Date.now(), true)")
        actions.tap_text(page, label)
        row([label, page.evaluate("window.idleSince - window.clicked")])
