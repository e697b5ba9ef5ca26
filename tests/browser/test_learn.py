from playwright.sync_api import expect

from pubgoods.ui.lessons import LESSONS
from tests.browser.actions import press, select_cell, tap_text, type_down
from tests.browser.driver import settle

PROJECTOR = {"width": 1280, "height": 720}


def test_typed_ratings_outlast_another_lesson_and_reach_a_student(server, visit):
    page = visit(f"{server.url}/learn?lesson=2", PROJECTOR)
    tap_text(page, "Prop without RRS (Example 12)")
    type_down(page, 0, 1, ["2.5", "many"])
    expect(page.get_by_role("alert")).to_contain_text("Row “B”, column “Ana”: “many”")
    page.locator(".ticks").get_by_role("button", name="E").click()
    expect(page.locator('.ticks [aria-pressed="true"]')).to_have_count(3)
    press(page, "Three rules", "radio")
    press(page, "Fair shares", "radio")
    press(page, "Hand it out")
    for each in page, visit(page.get_by_test_id("stCode").inner_text()):
        expect(each.locator(".bars .figure")).to_have_text(["2.5", "3"])


def test_an_option_is_added_in_the_last_row_and_removed_by_its_tick(server, visit):
    page = visit(f"{server.url}/learn?lesson=2", PROJECTOR)
    grid, ticks = page.get_by_test_id("stDataFrame"), page.locator(".ticks button")
    select_cell(page, 6, 0)
    page.locator(".gdg-input").fill("G")
    page.locator(".gdg-input").press("Enter")
    expect(ticks).to_have_text(list("ABCDEFG"))
    settle(page)
    grid.click(position={"x": 15, "y": 35 * 3.5}, delay=50)
    page.get_by_role("button", name="Delete row").click()
    expect(ticks).to_have_text(list("ABDEFG"))


def test_each_lesson_fits_a_projector(server, visit):
    page = visit(f"{server.url}/learn", PROJECTOR)
    for number, lesson in enumerate(LESSONS, start=1):
        press(page, lesson.tab, "radio")
        expect(page.get_by_role("heading", level=1)).to_contain_text(f"{number}.")
        settle(page)
        box = page.locator(".st-key-teaching").bounding_box()
        assert box["height"] > 300 and box["y"] + box["height"] <= PROJECTOR["height"], number
