"""A parent's and a voter's whole way in other languages, on a phone."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from pubgoods.store import organiser
from pubgoods.store.poll import Option
from pubgoods.views.catalogue import TEST_LANGUAGE, speaking, tr
from tests.browser.actions import picks, press, rate, tap_text, type_in
from tests.browser.driver import DESKTOP, PHONE, settle
from tests.polls import DRAFT, voted

WORDS = """() => {
    const hidden = '[data-testid=stIconMaterial], #language a, canvas *, style, script, code';
    const found = [];
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let node; (node = walker.nextNode()); )
        if (!node.parentElement.closest(hidden) && node.parentElement.checkVisibility())
            found.push(node.data);
    for (const field of document.querySelectorAll('[placeholder]'))
        if (field.checkVisibility() && !field.value) found.push(field.placeholder);
    return found.join(' ');
}"""
TOO_WIDE = """() => [document.documentElement, document.querySelector('[data-testid=stMain]')]
    .some((element) => element?.scrollWidth > element?.clientWidth)"""


@pytest.fixture(autouse=True)
def same_data(server, monkeypatch):
    monkeypatch.setenv("PUBGOODS_DATA", server.env["PUBGOODS_DATA"])


def screens(url, visit, locale):
    """Each page on the way. The group's own words are Greek, so no English hides among them."""

    def opened(address):
        page = visit(address, PHONE, locale=locale)
        if "/rate" in address:
            page.evaluate("document.querySelectorAll('details').forEach((d) => d.open = true)")
        return page

    parent = opened(url)
    expect(picks(parent)).to_have_count(5)
    yield "home", parent
    press(parent, tr("Start your own"))
    tap_text(parent, tr("Title, names and more"))
    type_in(parent, tr("Options"), "Άλφα\nΒήτα\nΓάμμα")
    yield "start", parent
    press(parent, tr("Get a link to send"))
    address = parent.get_by_role("link", name=tr("Rate now")).evaluate("link => link.href")
    link = address.partition("&")[0]
    for name, ratings in (("Ζωή", {"Άλφα": 5}), ("Ηώ", {"Άλφα": 5}), ("Ίων", {"Γάμμα": 4})):
        voter = opened(link)
        yield "join", voter
        voter.get_by_label(tr("Your name")).fill(name)
        press(voter, tr("Start rating"))
        rate(voter, ratings)
        press(voter, tr("I'm done"))
        expect(voter.locator("#thanks")).to_be_visible()
    yield "ballot", voter
    expect(parent.get_by_text("Ίων").first).to_be_visible()
    yield "poll", parent
    for fold in ("Options", "People", "Settings", "Your private link, and more"):
        parent.locator("summary", has_text=tr(fold)).first.click()
        settle(parent)
    yield "folds", parent
    press(parent, tr("Close and see the result"))
    expect(picks(parent)).to_have_text(["Άλφα"])
    yield "closed", parent
    expect(voter.locator("#method")).to_be_visible()
    yield "result", voter
    voter.evaluate("document.querySelectorAll('details').forEach((d) => d.open = true)")
    yield "reasons", voter
    parent.goto(url)
    expect(parent.get_by_text(tr("Welcome back"))).to_be_visible()
    yield "back", parent
    press(parent, tr("Choose again"))
    yield "again", parent
    yield "error", opened(f"{url}/rate?poll=0")

    hall = replace(DRAFT, options=tuple(map(Option, "ΑΒΓ"))).with_terms({"title": "Τάξη"})
    ratings = {f"{n}": {1: 5, 2: 2 + n % 4} if n < 9 else {3: 5} for n in range(12)}
    secret, poll, _ = voted(hall, ratings)
    wall = visit(f"{url}/polls?show={poll}", DESKTOP, locale=locale)
    yield "invitation", wall
    organiser.close(secret)
    expect(wall.locator(".slide figure")).to_have_count(4)
    for step in range(4):
        yield f"step-{step}", wall
        wall.keyboard.press("ArrowRight")


def test_no_text_escapes_the_catalogue(server, visit):
    with speaking(TEST_LANGUAGE):
        for name, page in screens(server.url, visit, TEST_LANGUAGE):
            settle(page)
            words = page.evaluate(WORDS)
            if name == "home":  # the example's people and films are the group's own words
                for own in page.locator(".pick, .bars .name").all_inner_texts():
                    words = words.replace(own, "")
            words = re.sub(
                r"http\S+|\b[A-Z0-9]{3} [A-Z0-9]{3}\b|pubgoods|Skip to main content", "", words
            )
            while re.search("⟦[^⟦⟧]*⟧", words):
                words = re.sub("⟦[^⟦⟧]*⟧", "", words)
            assert (name, re.findall("[A-Za-z]{2,}", words)) == (name, [])


@pytest.mark.parametrize(("locale", "direction"), [("de-AT", "ltr"), ("ar-EG", "rtl")])
def test_each_page_names_its_language_and_fits_a_phone(server, visit, locale, direction):
    with speaking(code := locale[:2]):
        for name, page in screens(server.url, visit, locale):
            expect(page.locator("html")).to_have_attribute("lang", code)
            expect(page.locator("html")).to_have_attribute("dir", direction)
            assert not page.evaluate(TOO_WIDE), name


def test_the_switch_is_remembered_and_compare_stays_english(server, visit):
    page = visit(server.url, locale="de")
    page.locator("#language summary").click()
    press(page, "Français", "link")
    for path, code in (("", "fr"), ("join", "fr"), ("compare", "en")):
        page.goto(f"{server.url}/{path}")
        expect(page.get_by_role("heading", level=1)).to_be_visible()
        expect(page.locator("html")).to_have_attribute("lang", code)
    expect(page.get_by_text("Family films (made up)")).to_be_visible()
