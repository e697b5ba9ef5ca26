"""Each page fits a phone and passes axe, in the light and in the dark."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.actions import go_to, press, tap_text, upload
from tests.browser.driver import DESKTOP, PHONE, settle

LONG = "W" * 80
NAMES = (
    f"Option \\ Person,{LONG},نور الهدى,Cy\n{LONG},5,0,1\nשיר הפרידה,0,5,1\nUp,2,2,0\nJaws,1,0,4\n"
)
OURS = '[data-testid="stHtml"], [data-testid="stVegaLiteChart"], [data-testid^="stBidiComponent"]'


def faults(page):
    settle(page)
    too_wide = page.evaluate(
        """() => [document.documentElement, document.querySelector('[data-testid=stMain]')]
            .some((element) => element.scrollWidth > element.clientWidth)"""
    )
    violations = Axe().run(page, context=OURS).response["violations"]
    serious = [v for v in violations if v["impact"] in ("serious", "critical")]
    return ["scrolls sideways"] * too_wide + [(v["id"], v["nodes"][0]["html"]) for v in serious]


@pytest.mark.parametrize(("viewport", "theme"), [(PHONE, "dark"), (DESKTOP, "light")])
def test_every_page(server, visit, viewport, theme):
    page = visit(server.url, viewport, color_scheme=theme)
    upload(page, "names.csv", NAMES)
    assert faults(page) == []
    go_to(page, "Compare")
    assert faults(page) == []
    tap_text(page, "The price of fairness")
    assert faults(page) == []
    go_to(page, "Learn")
    press(page, "6", "radio")
    assert faults(page) == []
    go_to(page, "Polls")
    press(page, "Start from the ratings on Decide")
    press(page, "Make the poll")
    assert faults(page) == []
