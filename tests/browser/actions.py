"""What a user does on a page, and what she sees."""

from tests.browser.driver import settle


def press(page, name, role="button"):
    page.get_by_role(role, name=name).first.click()
    settle(page)


def tap_text(page, text):
    page.get_by_text(text, exact=True).first.click()
    settle(page)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    press(page, option, "option")


def type_in(page, label, text):
    box = page.get_by_label(label).and_(page.locator("input, textarea")).first
    box.fill(str(text))
    box.blur()
    settle(page)


def go_to(page, title):
    if page.viewport_size["width"] < 700:
        page.get_by_test_id("stExpandSidebarButton").click()
    page.get_by_role("link", name=title, exact=True).click()
    settle(page)


def upload(page, name, data):
    data = data.encode() if isinstance(data, str) else data
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": data}
    )
    page.get_by_text("Understood:").or_(page.get_by_text("was not opened")).wait_for()
    settle(page)


def download(page, label):
    with page.expect_download() as received:
        page.get_by_role("button", name=label).click()
    return received.value.path().read_bytes()


def picks(page):
    return page.locator(".pg-picks bdi")


def select_cell(page, row, column):
    """`column` 0 holds the options' names."""
    page.locator(".dvn-scroller").click(position={"x": 90, "y": 35 * (row + 1) + 17})
    for _ in range(column):
        page.keyboard.press("ArrowRight", delay=30)


def type_down(page, texts):
    """Type into the selected cell and those below it, without waiting for the app."""
    box = page.locator(".gdg-input")
    for text in texts:
        if not box.count():
            page.keyboard.press("Enter")
        box.fill(str(text))
        box.press("Enter")
        box.wait_for(state="detached")
        page.wait_for_function("document.activeElement.closest('canvas')")


def rate(page, ratings):
    for option, rating in ratings.items():
        page.get_by_role("group", name=option).get_by_label(str(rating), exact=True).check()
