from playwright.sync_api import expect

from tests.browser.actions import choose, picks, press, tap_text, upload
from tests.browser.driver import settle

FILMS = "Film,Ana,Ben\nJaws,5,4\nAlien,4,4\nUp,1,0\nCars,0,2\n"


def test_a_family_makes_a_tag_and_limits_it(server, visit):
    page = visit(server.url)
    upload(page, "films.csv", FILMS)
    expect(picks(page)).to_have_text(["Jaws", "Alien"])
    press(page, "More")
    choose(page, "Add a limit", "At most … of a kind")
    page.get_by_role("combobox", name="Which kind").fill("Horror")
    page.keyboard.press("Enter")
    settle(page)
    choose(page, "Options with this tag", "Jaws")
    press(page, "Alien", "option")
    page.get_by_text("Options with this tag").click()
    press(page, "Add this limit")
    page.reload()
    expect(picks(page)).to_have_text(["Jaws", "Cars"])
    tap_text(page, "How it is decided")
    expect(page.get_by_text("Limits: At most 1 from Horror.")).to_be_visible()
