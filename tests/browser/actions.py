"""What a user does on a page, and what she sees."""

import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.driver import settle


def press(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()
    settle(page)


def tap_text(page, text):
    page.get_by_text(text, exact=True).first.click()
    settle(page)


def choose(page, label, option):
    open_list(page, label)
    press(page, option, "option")


def open_list(page, label):
    box = page.get_by_role("combobox", name=label)
    _bring_into_view(page, box)
    box.click()


def _bring_into_view(page, element):
    """Scrolling closes lists and editors, so it has to end before the click."""
    element.evaluate("element => element.scrollIntoView({block: 'center'})")
    settle(page)


def type_in(page, label, text):
    box = page.get_by_label(label).and_(page.locator("input, textarea")).first
    box.fill(str(text))
    box.blur()
    settle(page)


def go_to(page, title):
    page.get_by_role("link", name=title, exact=True).click()
    page.wait_for_url(
        lambda url: urlsplit(url).path == ("/" if title == "Decide" else f"/{title.lower()}")
    )
    settle(page)


def upload(page, name, data):
    data = data.encode() if isinstance(data, str) else data
    press(page, "Open a file")
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": data}
    )
    page.get_by_text(re.compile("Understood:|was not opened|Not opened yet")).first.wait_for()
    settle(page)


def download(page, label):
    with page.expect_download() as received:
        page.get_by_role("button", name=label).click()
    return received.value.path().read_bytes()


def picks(page):
    return page.locator(".result .pick")


def select_cell(page, row, column):
    """`column` 0 holds the options' names."""
    editor = page.locator(".dvn-scroller")
    _bring_into_view(page, editor)
    spot = {"x": 90, "y": 35 * (row + 1) + 17}
    editor.hover(position=spot)
    settle(page)
    editor.click(position=spot, delay=50)
    for place in range(column + 1):
        _selected(page, row, place)
        if place < column:
            page.get_by_test_id("data-grid-canvas").press("ArrowRight")


def _selected(page, row, column):
    cell = page.get_by_test_id(f"glide-cell-{column + 1}-{row}")
    expect(cell).to_have_attribute("aria-selected", "true")


def type_down(page, row, column, texts, enter=True):
    """Type into a cell and those below it, without waiting for the app."""
    select_cell(page, row, column)
    for below, text in enumerate(texts, start=row):
        _selected(page, below, column)
        page.get_by_test_id("data-grid-canvas").press("Enter")
        page.locator(".gdg-input").fill(str(text))
        if enter:
            page.locator(".gdg-input").press("Enter")


def rate(page, ratings):
    for option, rating in ratings.items():
        page.get_by_role("group", name=option).get_by_label(str(rating), exact=True).check()


def words_in_view(page):
    """Every word that is painted on the screen as it stands, those in fields too."""
    return page.evaluate(
        """() => {
            const seen = (element, box) => box.width > 1 && box.top < innerHeight && box.bottom > 0
                && element.checkVisibility({opacityProperty: true, visibilityProperty: true})
                && element.getBoundingClientRect().width > 1  // not for screen readers alone
                && !element.closest('[data-testid=stIconMaterial], svg');
            const found = [];
            const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
            for (let node; (node = walker.nextNode()); ) {
                const range = new Range();
                range.selectNodeContents(node);
                if (seen(node.parentElement, range.getBoundingClientRect())) found.push(node.data);
            }
            for (const field of document.querySelectorAll('input[type=text], input[type=number]'))
                if (seen(field, field.getBoundingClientRect()))
                    found.push(field.value || field.placeholder);
            return found.join(' ').split(/\\s+/).filter((word) => /[\\p{L}\\d]/u.test(word));
        }"""
    )
