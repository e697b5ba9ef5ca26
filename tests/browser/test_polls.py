import json
import re
import sqlite3
import sys
from contextlib import closing
from dataclasses import replace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pubgoods import read
from pubgoods.store import organiser, voter
from pubgoods.store.database import database_path
from pubgoods.store.guards import hashed
from pubgoods.store.poll import Option
from tests.browser.actions import download, press, rate, tap_text, type_in
from tests.browser.caddy import RECIPES, caddy
from tests.browser.driver import PHONE, Server, free_port
from tests.polls import DRAFT, asking, voted

MARKUP = "![x](x.png) <b>Jaws</b> :smile:"
WALL = {"width": 1280, "height": 720}


def picks(page):
    return page.locator("bdi.pick")


def vote(visit, link, name, ratings):
    phone = visit(link, PHONE)
    phone.get_by_label("Your name").fill(name)
    phone.get_by_role("button", name="Start rating").click()
    rate(phone, ratings)
    expect(phone.get_by_text(f"Saved. {len(ratings)} of 3 rated")).to_be_visible()
    return phone


def faults(page):
    too_wide = page.evaluate("document.documentElement.scrollWidth > innerWidth")
    violations = Axe().run(page).response["violations"]
    return ["scrolls sideways"] * too_wide + [(v["id"], v["nodes"][0]["html"]) for v in violations]


@pytest.mark.parametrize(
    ("prefix", "handle", "settings", "counted_as"),
    [
        ("", "", {}, "192.0.2.7"),
        ("/vote", "handle_path", {"FORWARDED_ALLOW_IPS": "10.0.0.0/8"}, "this machine"),
        (
            "/vote",
            "handle",
            {"FORWARDED_ALLOW_IPS": "127.0.0.0/8", "STREAMLIT_SERVER_BASE_URL_PATH": "vote"},
            "192.0.2.7",
        ),
    ],
    ids=["at the root", "path stripped", "path passed on"],
)
def test_a_whole_poll_behind_caddy(prefix, handle, settings, counted_as, tmp_path, visit):
    port = free_port()
    root = f"http://127.0.0.1:{port}{prefix}"
    server = Server(database_path().parent, env={"PUBGOODS_URL": root, **settings})
    recipe = RECIPES[1].replace("handle_path", handle) if prefix else RECIPES[0]
    made_up_visitor = "header_up X-Forwarded-For 192.0.2.7"
    recipe = recipe.replace("transport", f"{made_up_visitor}\ntransport")
    with server, caddy(recipe, tmp_path, port, server.url):
        desk = visit(f"{root}/polls")
        tap_text(desk, "Title, names and more")
        type_in(desk, "Title", "**Friday**")
        type_in(desk, "How many", 2)
        type_in(desk, "Options", f"Up\nCars\n{MARKUP}")
        press(desk, "Get a link to send")
        press(desk, "QR code")
        link = desk.get_by_text(re.compile(r"/rate\?poll=\w+$")).inner_text()
        desk.keyboard.press("Escape")
        assert link.startswith(f"{root}/rate")
        ana = vote(visit, link, "Ana", {"Up": 5, "Cars": 4})
        personal = vote(visit, link, "Cy", {"Cars": 5}).get_by_label("personal link").input_value()
        cy = visit(personal, PHONE)
        assert ana.url == cy.url == link
        cy.get_by_role("radio", name="clear").click()
        rate(cy, {"Jaws": 3})
        expect(cy.get_by_text("Saved. 1 of 3 rated")).to_be_visible()
        press(desk, "Close and see")
        for page in (desk, ana, cy):
            expect(picks(page)).to_have_count(2)
            assert set(picks(page).all_inner_texts()) == {"Up", MARKUP}
        if not prefix:
            tap_text(desk, "Your private link, and more")
            exported = read(download(desk, "Ratings as CSV")).to_dict()
            assert exported["values"] == [[5, 4, None], [None, None, 3]]
    with closing(sqlite3.connect(database_path())) as file:
        assert file.execute("SELECT visitor_hash FROM creations").fetchall() == [
            (hashed(counted_as),)
        ]


def test_a_ballot_through_a_dead_spot_a_restart_a_change_and_the_closing(visit):
    """Shared as `pubgoods app --share` would be, but on another loopback address."""
    draft = replace(DRAFT, suggestions=True, deadline=4102444800)
    secret, link, personal = voted(draft, {"Ana": {}})
    command = [sys.executable, "-m", "pubgoods", "app", "--share", "--port"]
    with Server(database_path().parent, command, host="127.0.0.2") as server:
        url = f"{server.url}/rate?poll={link}&me={personal['Ana']}"
        phone = visit(url, PHONE, timezone_id="America/New_York", locale="en-US")
        expect(phone.locator("time").first).to_have_text(re.compile(r"Dec 31, 2099, 7:00.PM EST"))
        phone.context.set_offline(True)
        rate(phone, {"Up": 3})
        phone.keyboard.press("ArrowRight")
        expect(phone.get_by_text("No connection")).to_be_visible()
        phone.context.set_offline(False)
        expect(phone.get_by_text("Saved. 1 of 3 rated")).to_be_visible()

        server.process.kill()
        server.process.wait()
        rate(phone, {"Cars": 2})
        phone.goto("about:blank")
        server.start()
        phone.goto(url)
        expect(phone.get_by_text("Saved. 2 of 3 rated")).to_be_visible()
        assert voter.ballot(link, personal["Ana"]).ratings == {1: 4, 2: 2}

        phone.get_by_text("Suggest an option").click()
        phone.get_by_label("Name of the option").fill("Heat")
        organiser.put_option(secret, Option("Alien"))
        expect(phone.get_by_role("group", name="Alien new")).to_be_visible()
        phone.get_by_label("Name of the option").press("Enter")  # what she typed is still there
        expect(phone.get_by_role("group", name="Heat")).to_be_visible()
        phone.get_by_role("button", name="I'm done").click()
        expect(phone.get_by_text("Thank you")).to_be_visible()

        phone.context.set_offline(True)
        rate(phone, {"Jaws": 5})
        organiser.close(secret)
        phone.context.set_offline(False)
        expect(picks(phone)).to_have_text(["Up", "Cars"])
        expect(phone.get_by_text("they may not be counted")).to_be_visible()


def test_a_shared_phone_on_plain_http_with_and_without_a_script(
    server, visit, browser, monkeypatch
):
    """Only a name makes loopback insecure, as a home network is. Then Origin is the only guard."""
    monkeypatch.setenv("PUBGOODS_DATA", server.env["PUBGOODS_DATA"])
    secret, link, personal = voted(DRAFT, {"Ana": {}})
    url = f"http://lan.test:{server.port}/rate?poll={link}"
    phone = visit(url, PHONE)
    kept_by_release_1 = [{"link": f"./rate?poll={link}&me={personal['Ana']}", "label": "Ana"}]
    shelf = [f"pubgoods:ballots:{link}", json.dumps(kept_by_release_1)]
    phone.evaluate("([name, links]) => localStorage.setItem(name, links)", shelf)
    phone.reload()
    phone.get_by_role("link", name="Ana").click()
    phone.get_by_role("button", name="Not you?").click()
    phone.get_by_role("button", name="Ana").click()
    rate(phone, {"Up": 2})
    expect(phone.get_by_text("Saved. 1 of 3 rated")).to_be_visible()
    with browser.new_context(java_script_enabled=False) as context:
        plain = context.new_page()
        plain.goto(url)
        plain.get_by_label("Your name").fill("Ben")
        plain.get_by_role("button", name="Start rating").click()
        rate(plain, {"Jaws": 4})
        plain.get_by_role("button", name="Save").click()
        expect(plain.get_by_text("1 of 3 saved")).to_be_visible()
    assert organiser.ballots(secret).to_dict()["values"] == [[2, None, None], [None, None, 4]]


def test_the_pages_fit_a_phone_and_a_wall_and_pass_axe(server, visit, monkeypatch):
    monkeypatch.setenv("PUBGOODS_DATA", server.env["PUBGOODS_DATA"])
    long = "W" * 77
    options = tuple(Option(f"{n} {long * 2}", note="שיר", link="a.test") for n in range(45))
    draft = replace(asking(title="W" * 120, k=40), options=options, top=10)
    secret, link, personal = voted(draft, {f"{n}{long}": {n + 1: 5} for n in range(45)})
    url = f"{server.url}/rate?poll={link}"
    phones = [
        visit(url, PHONE),
        visit(f"{url}&me={personal[f'0{long}']}", PHONE, color_scheme="dark"),
    ]
    wall = visit(f"{server.url}/polls?show={link}", WALL)
    outside = """() => [...document.querySelectorAll('main :is(h1, li, p, img, nav)')]
        .filter((each) => each.getBoundingClientRect().bottom > innerHeight
            || each.getBoundingClientRect().right > innerWidth).length"""
    expect(wall.get_by_text("45 have rated")).to_be_visible()
    assert (wall.evaluate(outside), *map(faults, phones)) == (0, [], [])
    organiser.close(secret)
    expect(wall.locator("li:visible")).to_have_count(40, timeout=60_000)
    wall.keyboard.press("ArrowRight")
    expect(wall.get_by_text("It was a tie")).to_be_visible()
    for phone in phones:
        expect(phone.get_by_text("It was a tie").first).to_be_visible()
    assert (wall.evaluate(outside), *map(faults, phones)) == (0, [], [])
