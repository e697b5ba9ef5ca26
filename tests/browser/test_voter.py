"""A light ballot, a phone passed round, a keyboard, and the organiser's part in getting in."""

import sys
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from pubgoods import Profile
from pubgoods.store import grids, organiser
from pubgoods.store.database import database_path
from pubgoods.store.poll import Option
from tests.browser.actions import press, rate
from tests.browser.driver import PHONE, Server
from tests.browser.test_polls import faults
from tests.polls import DRAFT, asking, voted
from tests.web.test_people import next_round

WORDS_BEFORE = r"""(selector) => {
    const range = document.createRange();
    range.setStart(document.body, 0);
    range.setEndBefore(document.querySelector(selector));
    getSelection().removeAllRanges();
    getSelection().addRange(range);
    return getSelection().toString().trim().split(/\s+/).length;
}"""
# The app, on a machine whose Wi-Fi is a second loopback address.
WITH_MOCK_WIFI = """
from streamlit.web.cli import main
from pubgoods.web import network
network.addresses = lambda: [network.Address("127.0.0.2", "wlan0")]
main()
"""


@pytest.fixture
def url(server, monkeypatch):
    monkeypatch.setenv("PUBGOODS_DATA", server.env["PUBGOODS_DATA"])
    return server.url


def tap(page, name):
    page.get_by_role("button", name=name).first.click()


@pytest.mark.parametrize(("top", "blanks"), [(5, "zero"), (10, "middle"), (1, "middle")])
def test_at_most_45_words_stand_before_the_first_option(url, visit, top, blanks):
    options = tuple(Option(name, 5) for name in ("Up", "Cars", "Jaws"))
    draft = replace(asking(title="Friday's film", blanks=blanks), options=options, top=top)
    secret, link, personal = voted(draft, {"Gran": {1: 1, 2: 1}})
    phone = visit(f"{url}/rate?poll={link}&me={personal['Gran']}", PHONE, locale="en-US")
    counts = [phone.evaluate(WORDS_BEFORE, ".option")]
    next_round(secret, "Up")
    terms = {"by_budget": True, "budget": 1200, "currency": "£", "deadline": 4102444800}
    organiser.change_terms(secret, draft.with_terms(terms))
    phone.reload()
    expect(phone.get_by_text("The budget is")).to_be_visible()
    counts.append(phone.evaluate(WORDS_BEFORE, ".option"))
    counts.append(visit(phone.url, PHONE).evaluate(WORDS_BEFORE, "#name"))
    assert min(counts) > 10 and max(counts) <= 45, counts


def test_one_phone_goes_round_in_three_taps_each_and_leads_back_to_the_poll(url, visit):
    secret = organiser.create(DRAFT, "here", [("Mum", {}), ("Gran", {})])
    desk = visit(f"{url}/polls?manage={secret}", PHONE)
    with desk.expect_popup() as opened:
        desk.get_by_role("link", name="Rate now").click()
    phone = opened.value
    for name in ("Mum", "Gran"):
        tap(phone, name)
        expect(phone.locator(".buttons :checked")).to_have_count(0)
        rate(phone, {"Up": 5})
        tap(phone, "I'm done")
        expect(phone.get_by_text("You left 2 options unrated.")).to_be_visible()
        expect(phone.get_by_role("link", name="Back to your poll")).to_be_visible()
        assert faults(phone) == []
        if name == "Mum":
            tap(phone, "Next person")
    phone.get_by_role("link", name="Back to your poll").click()
    expect(phone.locator(".poll-people .done")).to_have_text(["✓ Gran", "✓ Mum"])

    _, other_link, personal = voted()  # she does not organise this one
    with phone.expect_response(lambda reply: "do=organiser" in (reply.request.post_data or "")):
        phone.goto(f"{url}/rate?poll={other_link}&me={personal['Ana']}")
        tap(phone, "I'm done")
    expect(phone.get_by_role("link", name="Back to your poll")).to_have_count(0)


def test_she_locks_a_phone_and_one_press_lets_her_back_in(url, visit):
    secret, link, _ = voted(DRAFT, {})
    phone = visit(f"{url}/rate?poll={link}", PHONE)

    def join():
        phone.get_by_label("Your name").fill("Ana")
        tap(phone, "Start rating")

    join()
    rate(phone, {"Up": 4})
    tap(phone, "I'm done")
    expect(phone.get_by_text("Thank you")).to_be_visible()
    phone.get_by_text("Another phone, or a borrowed one").click()
    tap(phone, "Lock and pass the phone on")
    join()
    expect(phone.get_by_text("already rating as")).to_be_visible()
    assert faults(phone) == []
    tap(phone, "ask to get back in")
    press(visit(f"{url}/polls?manage={secret}"), "Let them in")
    expect(phone.get_by_text("Saved. 1 of 3")).to_be_visible()


def test_a_result_can_be_locked_before_the_phone_is_handed_over(url, visit):
    secret, link, personal = voted()
    organiser.close(secret)
    phone = visit(f"{url}/rate?poll={link}&me={personal['Ana']}", PHONE)
    expect(phone.get_by_role("button", name="Not you?")).to_be_visible()
    tap(phone, "Lock and pass the phone on")
    expect(phone.get_by_role("button", name="Not you?")).to_have_count(0)
    expect(phone.get_by_text("Ana")).to_have_count(0)


def test_focus_survives_a_refresh_and_news_is_announced(url, visit):
    secret, link, personal = voted()
    phone = visit(f"{url}/rate?poll={link}&me={personal['Ana']}", PHONE)
    controls = [
        phone.get_by_role("group", name="Cars").get_by_label("4", exact=True),
        phone.get_by_text("How it is decided"),
        phone.get_by_role("button", name="I'm done"),
    ]
    for count, control in enumerate(controls, start=1):
        control.focus()
        organiser.put_option(secret, Option(f"Late {count}"))
        expect(phone.locator("#spoken")).to_contain_text(f"{count} new option")
        expect(control).to_be_focused()
    phone.keyboard.press("Enter")
    expect(phone.get_by_text("Thank you")).to_be_focused()
    rate(phone, {"Jaws": 1})
    expect(phone.get_by_role("status")).to_contain_text("Saved. 3 of 6")
    organiser.close(secret)
    expect(phone.locator("#spoken")).to_have_text("The poll has closed.")
    expect(phone.get_by_role("heading", level=1)).to_be_focused()


def test_every_kind_of_link_survives_the_end_of_a_sentence(url, visit):
    secret, link, _ = voted()
    grid = grids.create(Profile([[1, 2]], ["Ana"], ["Okapi", "Quokka"]), {"k": 1}, "here")
    page = visit(f"{url}/rate?poll={link}.")
    for path, tail, words in (
        (f"polls?manage={secret}", "),", "Friday"),
        (f"polls?show={link}", ".", "Friday"),
        (f"?grid={grid}", ")", "Quokka"),
        (f"?look={grids.view_secret(grid)}", ".", "Quokka"),
    ):
        page.goto(f"{url}/{path}{tail}")
        expect(page.get_by_text(words).filter(visible=True).first).to_be_visible()
        assert page.url == f"{url}/{path}"


def test_the_wifi_button_is_for_this_computer_and_needs_no_restart(visit):
    secret, link, _ = voted(DRAFT, {})
    command = [sys.executable, "-c", WITH_MOCK_WIFI, "run", "app.py", "--server.port"]
    with Server(database_path().parent, command) as server:
        desk = visit(f"{server.url}/polls?manage={secret}")
        press(desk, "Let phones on this Wi-Fi join")
        on_wifi = f"http://127.0.0.2:{server.port}/rate?poll={link}"
        press(desk, "QR code")
        expect(desk.get_by_text(on_wifi)).to_be_visible()
        desk.keyboard.press("Escape")
        phone = visit(on_wifi, PHONE)
        phone.get_by_label("Your name").fill("Ana")
        tap(phone, "Start rating")
        rate(phone, {"Up": 3})
        expect(phone.get_by_text("Saved. 1 of 3")).to_be_visible()
        press(desk, "Turn off")
        rate(phone, {"Up": 4})
        expect(phone.get_by_text("No connection")).to_be_visible()
        elsewhere = visit(f"http://lan.test:{server.port}/polls?manage={secret}")
        expect(elsewhere.get_by_role("link", name="Rate now")).to_be_visible()
        expect(elsewhere.get_by_role("button", name="Wi-Fi")).to_have_count(0)
    assert organiser.ballots(secret).to_dict()["values"] == [[3, None, None]]
