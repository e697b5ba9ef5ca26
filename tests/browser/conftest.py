from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driver import DESKTOP, Server, find_chromium, launch, settle

expect.set_options(timeout=20_000)
STILL = """const still = new CSSStyleSheet();
still.replaceSync('* { transition: none !important; animation: none !important }');
document.adoptedStyleSheets = [still];"""


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        pytest.skip("Chromium is not on PATH")
    with sync_playwright() as playwright:
        # A test's pages do not live long enough to repay compiling their scripts well.
        yield launch(playwright, "--js-flags=--single-threaded --no-opt --no-maglev")


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture
def visit(browser):
    """Open an address as a new visitor. The test fails if a page asks another server."""
    contexts, origins, outside = [], [], []

    def note(request):
        if not request.url.startswith((*origins, "blob:", "data:")):
            outside.append(request.url)

    def open_page(url, viewport=DESKTOP, **options):
        context = browser.new_context(viewport=viewport, **options)
        contexts.append(context)
        origins.append(urljoin(url, "/"))
        context.on("request", note)
        context.add_init_script(STILL)
        page = context.new_page()
        page.set_default_timeout(20_000)
        page.goto(url)
        settle(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert outside == []
