"""Files, pictures and the clipboard."""

import io

from PIL import Image
from playwright.sync_api import expect

from pubgoods import Profile, read
from pubgoods.formats import grid_csv
from tests.browser.actions import download, picks, press, select_cell, type_in, upload
from tests.browser.driver import QUIET, find_chromium, settle
from tests.unicode import odd_names


def test_the_browser_draws_the_picture_whatever_the_names(server, visit):
    odd = [*odd_names(0, 16), "Anna-Lena 🌸 Schmidt", "A\uffffB"]
    values = [[(row * column) % 6 for column in range(1, 10)] for row in range(1, 10)]
    page = visit(server.url)
    upload(page, "Friday\x0bfilms.csv", grid_csv(Profile(values, odd[9:], odd[:9])))
    press(page, "Share the result")
    picture = Image.open(io.BytesIO(download(page, "Picture"))).convert("RGB")
    blue = sum(count for count, (r, _, b) in picture.getcolors(2**24) if b - r > 60)
    assert picture.width == 1360
    assert blue > picture.width * picture.height / 50  # the bars are there


def test_a_download_needs_no_file_that_another_visitor_could_sweep_away(server, visit):
    page, fetched = visit(server.url), []
    press(page, "Download")
    page.route("**/media/**", lambda route: (fetched.append(route.request.url), route.abort()))
    for label in ("Ratings as CSV", "Ratings as Excel", "Ratings as CSV"):
        assert read(download(page, label)).agents[2] == "Gran"
    assert fetched == []


def test_copying_and_pasting_over_plain_http(server, browser):
    """Under a name that is not localhost, as on every phone under --share."""
    rules = "--host-resolver-rules=MAP lan.test 127.0.0.1, MAP * ~NOTFOUND"
    flags = [flag for flag in QUIET if "resolver" not in flag]
    lan = browser.browser_type.launch(executable_path=find_chromium(), args=[*flags, rules])
    try:
        page = lan.new_page()
        page.goto(f"http://lan.test:{server.port}")
        settle(page)
        assert page.evaluate("window.isSecureContext") is False
        press(page, "Share the result")
        press(page, "Send this")
        page.keyboard.press("Escape")
        press(page, "Open a file")
        box = page.get_by_label("Or copy the cells")
        box.press("ControlOrMeta+V")
        assert box.input_value().startswith("Family films\n• Midnight Heist")

        box.fill("9\t9\t9\t9\t9")
        box.press("ControlOrMeta+A")
        box.press("ControlOrMeta+C")
        page.keyboard.press("Escape")
        type_in(page, "How many", 1)
        select_cell(page, 5, 1)
        page.keyboard.press("ControlOrMeta+V")
        expect(picks(page)).to_have_text(["Volcano Run"])
    finally:
        lan.close()
