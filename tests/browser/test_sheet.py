from playwright.sync_api import expect

from tests.browser.actions import choose, picks, press, upload
from tests.browser.driver import PHONE


def test_a_question_is_answered_and_a_column_corrected_on_the_sheet(server, visit):
    page = visit(server.url, PHONE)
    upload(page, "talks.csv", "Talk,Ana,Ben,Seat\nBees,-2,-1,2\nMaps,2,1,-2\nClay,1,0,2\n")
    press(page, "It is a scale from -2 to 2")
    press(page, "Column D")
    choose(page, "It holds", "Ignored")
    expect(page.locator(".sheet td.person")).to_have_text(["Ana", "Ben"])
    press(page, "Use these ratings")
    expect(picks(page)).to_contain_text(["Maps"])


def test_the_page_asks_where_read_only_gives_a_notice(server, visit):
    page = visit(server.url, PHONE)
    upload(page, "lunch.csv", ",Pizza,Sushi\nP1,5,2\nP2,4,0\n")
    press(page, "People in rows")
    press(page, "Use these ratings")
    expect(picks(page)).to_contain_text(["Pizza"])
