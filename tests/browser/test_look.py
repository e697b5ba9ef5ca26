"""Each page fits a phone and passes axe, and Tab reaches its buttons, in both themes."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.actions import go_to, press, tap_text, upload
from tests.browser.driver import DESKTOP, PHONE, settle

LONG = "W" * 80
NAMES = (
    f"Option \\ Person,{LONG},نور الهدى,Cy\n{LONG},5,0,1\nשיר הפרידה,0,5,1\nUp,2,2,0\nJaws,1,0,4\n"
)
# The grid's toolbar and groups of pills are entered otherwise: by its own keys, and by arrows.
UNREACHED = """() => [...document.querySelectorAll('[data-testid=stMain] :is(button, summary)')]
    .filter((each) => each.checkVisibility() && each.tabIndex >= 0 && !each.dataset.reached)
    .filter((each) => !each.closest('[data-testid=stElementToolbar], [data-testid=stButtonGroup]'))
    .map((each) => each.ariaLabel ?? each.innerText)"""


def faults(page):
    settle(page)
    too_wide = page.evaluate(
        """() => [document.documentElement, document.querySelector('[data-testid=stMain]')]
            .some((element) => element.scrollWidth > element.clientWidth)"""
    )
    violations = Axe().run(page).response["violations"]
    serious = [v for v in violations if v["impact"] in ("serious", "critical")]
    return ["scrolls sideways"] * too_wide + [(v["id"], v["nodes"][0]["html"]) for v in serious]


def unreached_by_tab(page):
    page.evaluate("addEventListener('focusin', (e) => e.target.dataset.reached = 1)")
    for _ in range(80):
        page.keyboard.press("Tab")
    return page.evaluate(UNREACHED)


@pytest.mark.parametrize(("viewport", "theme"), [(PHONE, "dark"), (DESKTOP, "light")])
def test_every_page(server, visit, viewport, theme):
    page = visit(server.url, viewport, color_scheme=theme)
    upload(page, "names.csv", NAMES)
    assert faults(page) + unreached_by_tab(page) == []
    go_to(page, "Compare")
    assert faults(page) == []
    tap_text(page, "The price of fairness")
    assert faults(page) == []
    go_to(page, "Learn")
    page.get_by_role("radio").nth(5).click()
    assert faults(page) == []
    go_to(page, "Decide")
    press(page, "Let others rate by link")
    assert faults(page) == []
    press(page, "Get a link to send")
    tap_text(page, "Settings")
    assert faults(page) + unreached_by_tab(page) == []
