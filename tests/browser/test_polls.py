import re
import sys

from playwright.sync_api import expect

from pubgoods import read
from tests.browser.actions import download, picks, press, rate, tap_text, type_in
from tests.browser.driver import PHONE, Server

MARKUP = "![x](http://127.0.0.1:9/x.png) <b>Jaws</b> :smile:"
BALLOTS = {"Ana": {"Up": 5, "Cars": 4}, "Ben": {"Up": 5, "Cars": 3, "Jaws": 0}, "Cy": {"Cars": 5}}


def make_poll(page):
    type_in(page, "Title", "**Friday**")
    type_in(page, "How many to pick", 2)
    type_in(page, "Options, one a line", f"Up\nCars\n{MARKUP}")
    press(page, "Make the poll")
    return page.get_by_text(re.compile(r"/rate\?poll=\w+$")).inner_text()


def vote(visit, link, name, ratings):
    phone = visit(link, PHONE)
    phone.get_by_label("Your name").fill(name)
    press(phone, "Start rating")
    rate(phone, ratings)
    expect(phone.get_by_text(f"Saved. {len(ratings)} of 3 rated")).to_be_visible()
    return phone


def test_a_poll_from_a_cold_server_to_after_a_restart(tmp_path, visit):
    with Server(tmp_path) as server:
        expect(visit(f"{server.url}/rate?poll=wrong").get_by_text("opens nothing")).to_be_visible()
        organiser = visit(f"{server.url}/polls")
        link = make_poll(organiser)
        expect(organiser.get_by_text("Phones cannot reach this poll")).to_be_visible()
        phones = {name: vote(visit, link, name, ratings) for name, ratings in BALLOTS.items()}
        expect(organiser.get_by_text("3 people have answered")).to_be_visible()

        phones["Ben"].goto(link)
        phones["Ben"].get_by_label("Your name").fill("ana")
        press(phones["Ben"], "Start rating")
        expect(phones["Ben"].get_by_role("alert")).to_contain_text("already rating")
        press(phones["Ben"], "Ben", "link")

        other_device = visit(phones["Cy"].url, PHONE)
        other_device.get_by_role("button", name="clear").click()
        rate(other_device, {"Jaws": 3})
        expect(other_device.get_by_text("Saved. 1 of 3 rated")).to_be_visible()

        press(organiser, "Close the poll")
        for page in (organiser, *phones.values()):
            expect(picks(page)).to_have_text(["Up", MARKUP])
        expect(phones["Cy"].get_by_text("You get 100% of your ideal list")).to_be_visible()

        server.stop()
        server.start()
        expect(picks(visit(phones["Ana"].url, PHONE))).to_have_text(["Up", MARKUP])
        organiser = visit(organiser.url)
        expect(organiser.get_by_role("heading", name="**Friday**")).to_be_visible()
        tap_text(organiser, "Ballots: explore or export")
        exported = read(download(organiser, "Grid as CSV")).to_dict()
        assert exported["values"] == [[5, 4, None], [5, 3, 0], [None, None, 3]]
        press(organiser, "Open in Compare")
        expect(organiser.get_by_text("cuts the number who get nothing from 1 to 0")).to_be_visible()


def test_taps_made_while_the_server_is_away_are_not_lost(tmp_path, visit):
    """Shared as `pubgoods app --share` would be, but on another loopback address."""
    command = [sys.executable, "-m", "pubgoods", "app", "--share", "--port"]
    with Server(tmp_path, command, host="127.0.0.2") as server:
        organiser = visit(f"{server.url}/polls")
        link = make_poll(organiser)
        assert link.startswith(f"{server.url}/rate")
        expect(organiser.get_by_text("Phones cannot")).to_have_count(0)
        phone = vote(visit, link, "Ana", {"Up": 5})
        server.process.kill()
        server.process.wait()
        rate(phone, {"Cars": 2})
        expect(phone.get_by_text("Saving… 2 of 3 rated")).to_be_visible()
        server.start()
        phone.reload()
        expect(phone.get_by_text("Saved. 2 of 3 rated")).to_be_visible()
        expect(visit(phone.url, PHONE).get_by_text("Saved. 2 of 3 rated")).to_be_visible()
