"""A family's first Friday and the start of the next, on a phone, with every tap counted.

Typing and ratings are not counted, and nor are taps in the phone's own share sheet.
"""

import json
import re

import pytest
from playwright.sync_api import expect

from pubgoods import Profile
from pubgoods.settings import Settings
from pubgoods.store import grids, organiser
from tests.browser.actions import picks, press, rate, tap_text
from tests.browser.driver import PHONE, settle
from tests.browser.test_look import faults
from tests.polls import voted

FILMS = "Up\nCars\nTea"
SHARE_SHEET = "navigator.share = async ({ text }) => { window.shared = text; }"


class Thumb:
    def __init__(self, page):
        self.page, self.taps = page, 0

    def tap(self, name, role="button"):
        self.taps += 1
        self.page.get_by_role(role, name=name).first.click()

    def type(self, name, text):
        self.tap(name, "textbox")
        self.page.keyboard.insert_text(text)

    def share(self, label):
        settle(self.page)
        self.page.evaluate(f"() => {{ {SHARE_SHEET} }}")
        self.tap(label)
        return self.page.evaluate("window.shared")

    def vote(self, name, ratings):
        self.type("Your name", name)
        self.tap("Start rating")
        rate(self.page, ratings)
        self.tap("I'm done")
        expect(self.page.get_by_text("Thank you")).to_be_visible()


@pytest.fixture
def url(server, monkeypatch):
    monkeypatch.setenv("PUBGOODS_DATA", server.env["PUBGOODS_DATA"])
    return server.url


def test_three_taps_to_a_link_twelve_for_a_friday_and_three_to_start_the_next(url, visit):
    mum = Thumb(visit(url, PHONE))
    mum.tap("Start your own")
    mum.type("Options", FILMS)
    mum.tap("Get a link to send")
    expect(mum.page.get_by_text("3 options, 1 will be picked")).to_be_visible()
    assert mum.taps == 3
    message = mum.share("Share the link")
    (link,) = re.findall(r"http\S+/rate\?poll=\w+$", message)
    for name, ratings in (("Dad", {"Up": 5, "Cars": 3}), ("Gran", {"Up": 1, "Tea": 5})):
        Thumb(visit(link, PHONE)).vote(name, ratings)
    with mum.page.expect_popup() as opened:
        mum.tap("Rate now", "link")
    mum.page = opened.value
    mum.vote("Mum", {"Up": 5, "Cars": 4})
    mum.tap("Back to your poll", "link")
    expect(mum.page.get_by_text("3 people have rated")).to_be_visible()
    mum.tap("Close and see the result")
    expect(picks(mum.page)).to_have_text(["Up"])
    assert "it's Up!" in mum.share("Share the result")
    expect(picks(mum.page)).to_be_in_viewport(ratio=1)
    assert mum.taps <= 12

    mum = Thumb(mum.page.context.new_page())
    mum.page.goto(url)
    for words in ("Last pick: “Up”", "The group owes Gran one."):
        expect(mum.page.get_by_text(words)).to_be_in_viewport()
    assert faults(mum.page) == []
    mum.tap("Choose again")
    expect(mum.page.get_by_text("Waiting for 3 people")).to_be_visible()
    assert link in mum.share("Share the link")
    assert mum.taps <= 3
    assert "waiting for Dad, Gran and Mum" in mum.share("Nudge them")
    assert faults(mum.page) == []
    press(mum.page, "Undo")
    expect(picks(mum.page)).to_have_text(["Up"])


def test_the_phone_goes_round_and_the_first_tap_after_typing_opens_the_fold(url, visit):
    mum = Thumb(visit(f"{url}/polls", PHONE))
    mum.type("Options", "- Up\n- Cars")
    mum.page.get_by_text("Title, names and more").click(delay=400)
    settle(mum.page)
    mum.type("Who is choosing", "Ana and Ben")
    mum.tap("Pass this phone round")
    for name, after in (("Ana", ("Next person",)), ("Ben", ("Back to your poll", "link"))):
        mum.tap(name)
        rate(mum.page, {"Cars": 5})
        mum.tap("I'm done")
        mum.tap(*after)
    expect(mum.page.get_by_text("2 people have rated")).to_be_visible()
    press(mum.page, "Close and see the result")
    expect(picks(mum.page)).to_have_text(["Cars"])


def test_the_home_page_reads_the_lists_that_release_2_kept(url, visit):
    secret, _, _ = voted()
    organiser.close(secret)
    ratings = Profile([[5, 4, 0], [5, 3, 0], [1, 0, 5]], ["Mum", "Dad", "Gran"], FILMS.split())
    grid = grids.create(ratings, Settings("Ours", k=1).to_dict(), "here")
    shelves = {"polls": [f"./polls?manage={secret}", "./polls?manage=gone"]}
    page = visit(url, PHONE)
    for shelf, links in (shelves | {"grids": [f"./?grid={grid}"]}).items():
        kept = json.dumps([{"link": link, "label": "Old", "at": 1} for link in links])
        page.evaluate(
            "([key, kept]) => localStorage.setItem(key, kept)", [f"pubgoods:{shelf}", kept]
        )
    page.reload()
    expect(page.get_by_role("heading", level=2)).to_have_text(["Friday", "Ours"])
    tap_text(page, "See the example")
    expect(picks(page)).to_have_count(5)
    page.reload()
    expect(page.get_by_text("Welcome back")).to_be_visible()
    press(page, "Choose again")
    expect(page.get_by_text("3 people, 2 options")).to_be_visible()
    press(page, "Undo")
    expect(picks(page)).to_have_text(["Up"])
    assert grids.load(grid).profile.goods == ratings.goods
