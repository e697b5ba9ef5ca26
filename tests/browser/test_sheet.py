import re

from playwright.sync_api import expect

from tests.browser.actions import choose, download, picks, press, upload
from tests.browser.driver import PHONE

RANKS = """Name,Bees,Maps,Clay,Low Orbit
Orla,1,2,3,4
Tomas,2,1,4,3
Priya,4,3,1,2
Wendel,1,3,2,4
Yuki,3,4,2,1
"""
COUNT_CLICKS = (
    "addEventListener('pointerdown', () => window.clicks = (window.clicks ?? 0) + 1, true)"
)


def test_a_secretary_goes_from_a_sheet_to_a_printed_result_in_eight_clicks(server, visit):
    page = visit(server.url)
    page.evaluate(COUNT_CLICKS)
    press(page, "Open a file")
    with page.expect_file_chooser() as chooser:
        page.get_by_test_id("stFileUploaderDropzone").locator("button").click()
    chooser.value.set_files({"name": "talks.csv", "mimeType": "text/csv", "buffer": RANKS.encode()})
    press(page, "Orla likes “Bees” best and “Low Orbit” least.")
    page.get_by_label("Budget", exact=True).click()
    page.keyboard.type("400\n")
    page.get_by_label("Paste a list").click()
    expect(page.get_by_role("alert")).to_have_count(0)
    page.keyboard.insert_text("clay\t£150\nBees.\t£200\nLow orbit\t£300\nMaps\t£250")
    press(page, "Use these costs")
    expect(picks(page)).to_have_text(["Bees", "Clay"])
    expect(page.get_by_text("5 people, 4 options. Orla likes “Bees” best")).to_be_in_viewport()
    press(page, "Share the result")
    printed = download(page, "Page to print").decode()
    assert page.evaluate("window.clicks") == 8

    paper = page.context.new_page()
    paper.set_content(printed)
    for words in ("£350 spent of £400; £50 left.", "Yuki", "Runners-up", "Low Orbit", "The rule"):
        expect(paper.locator("body")).to_contain_text(words)
    assert len(re.findall(rb"/Type /Page\b", paper.pdf(format="A4"))) == 1


def test_none_of_these_leads_to_the_sheet(server, visit):
    page = visit(server.url, PHONE)
    upload(page, "talks.csv", "qa,qe,qi,qo\nZu,Bees,Maps,4\nXo,Bees,Clay,2\nVi,Clay,Maps,3\n")
    press(page, "None of these")
    press(page, "Column B")
    press(page, "Column C")
    choose(page, "What they hold", "Choices, best first")
    expect(page.locator(".sheet td.person")).to_have_text(["Zu", "Xo", "Vi"])
    press(page, "Use these ratings")
    expect(picks(page)).to_have_text(["Bees"])


def test_the_page_asks_where_read_only_gives_a_notice(server, visit):
    page = visit(server.url, PHONE)
    upload(page, "lunch.csv", ",Pizza,Sushi\nP1,5,2\nP2,4,0\n")
    press(page, "P1 likes “Pizza” best")
    expect(picks(page)).to_contain_text(["Pizza"])
