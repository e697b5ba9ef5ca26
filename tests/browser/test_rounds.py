from playwright.sync_api import expect

from tests.browser.actions import download, picks, press, tap_text, upload
from tests.browser.driver import PHONE

FILMS = "Film,Mum,Dad,Gran\nUp,5,5,1\nCars,5,4,1\nTea,2,1,5\n"


def test_a_parent_s_second_friday(server, visit):
    first = visit(server.url, PHONE)
    upload(first, "films.csv", FILMS)
    expect(picks(first)).to_have_text(["Up"])

    page = visit(first.url, PHONE)
    page.get_by_role("button", name="Choose again", exact=True).dblclick()
    expect(picks(page)).to_have_text(["Tea"])
    expect(page.get_by_text("it leans towards Gran")).to_be_in_viewport()
    press(page, "Gran")
    expect(picks(page)).to_have_text(["Cars"])

    page.reload()
    press(page, "History: 1 round")
    assert b"Up,Gran,1,1,5" in download(page, "Download the history")
    press(page, "Undo the last round")
    expect(page.get_by_text("3 people, 3 options")).to_be_visible()
    press(page, "Choose again, with changes")
    tap_text(page, "Options can come again, as games do")
    page.get_by_role("button", name="Remember it and go on").dblclick()
    expect(page.get_by_role("button", name="History: 1 round")).to_be_visible()
    expect(page.get_by_text("3 people, 3 options")).to_be_visible()
