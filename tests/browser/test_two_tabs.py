"""Two tabs on one poll, or on one saved grid. No change is lost without a word."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from pubgoods import Profile
from pubgoods.model.tags import Limit
from pubgoods.settings import Settings
from pubgoods.store import grids, members, organiser
from tests.browser.actions import choose, press, tap_text, type_in
from tests.browser.driver import settle
from tests.polls import asking, voted

OPTIONS = "Options"
SETTINGS = "Settings"
PAIRS = [("Up", "Cars"), ("Up", "Jaws"), ("Cars", "Jaws")]
LIMITS = tuple(Limit("at_most", 1, goods=pair) for pair in PAIRS)


@pytest.fixture
def tabs(server, visit, monkeypatch, private_data_folder):
    monkeypatch.setenv("PUBGOODS_DATA", server.env["PUBGOODS_DATA"])

    def open_twice(path, fold=None):
        pages = [visit(f"{server.url}/{path}") for _ in range(2)]
        for page in pages if fold else ():
            tap_text(page, fold)
        return pages

    return open_twice


def save_option(page):
    page.get_by_role("button", name="Save", exact=True).click()
    settle(page)


def test_edits_of_one_option_are_merged_and_a_collision_is_told(tabs):
    secret, _, _ = voted()
    first, second = both = tabs(f"polls?manage={secret}", OPTIONS)
    for page in both:
        press(page, "Edit")
    type_in(first, "Name of the option", "Up (2009)")
    type_in(second, "A note", "Balloons")
    for page in both:
        save_option(page)
    up = organiser.poll(secret).options[0]
    assert (up.name, up.note) == ("Up (2009)", "Balloons")

    for page, note in zip(both, ("Sad", "Funny"), strict=True):
        press(page, "Edit")
        type_in(page, "A note", note)
    for page in both:
        save_option(page)
    expect(second.get_by_role("alert").filter(has_text="the note to “Sad”")).to_be_visible()
    assert organiser.poll(secret).options[0].note == "Sad"
    save_option(second)
    assert organiser.poll(secret).options[0].note == "Funny"


def test_a_new_name_that_collides_with_another_tab_s_is_told(tabs):
    secret, _, _ = voted()
    first, second = both = tabs(f"polls?manage={secret}", "People")
    for page, name in zip(both, ("Anna", "Annie"), strict=True):
        choose(page, "Mend a name", "Ana")
        page.get_by_role("textbox", name="Name", exact=True).fill(name)
    press(first, "Rename")
    expect(second.locator(".poll-people")).to_contain_text("Anna")
    settle(second)
    press(second, "Rename")
    expect(second.get_by_role("alert").filter(has_text="the name to “Anna”")).to_be_visible()
    press(second, "Rename")
    assert members.everyone(secret)[0].name == "Annie"


def test_a_title_that_is_being_typed_outlives_another_tab_s_change(tabs):
    secret, _, _ = voted()
    first, second = both = tabs(f"polls?manage={secret}", SETTINGS)
    second.get_by_role("textbox", name="Title").fill("Saturday")  # not yet sent to the server
    type_in(first, "How many", 1)
    press(first, "Save the changes")
    expect(second.get_by_label("How many").first).to_have_value("1")
    settle(second)
    press(second, "Save the changes")
    assert organiser.poll(secret).settings == asking(title="Saturday", k=1).settings

    expect(first.get_by_role("textbox", name="Title").first).to_have_value("Saturday")
    settle(first)
    for page, title in zip(both, ("Sunday", "Monday"), strict=True):
        type_in(page, "Title", title)
    for page in both:
        press(page, "Save the changes")
    expect(second.get_by_role("alert").filter(has_text="the title to “Sunday”")).to_be_visible()
    press(second, "Save the changes")
    assert organiser.poll(secret).title == "Monday"


@pytest.mark.parametrize("pause", [50, 1500], ids=["quick", "after the page has changed"])
def test_a_double_click_removes_one_limit(pause, tabs):
    secret, _, _ = voted(asking(k=1, limits=LIMITS))
    first, second = tabs(f"polls?manage={secret}", OPTIONS)
    button = first.get_by_role("button", name="Remove").first
    button.click()
    first.wait_for_timeout(pause)
    first.mouse.down()
    first.mouse.up()
    settle(first)
    assert organiser.poll(secret).settings.limits == LIMITS[1:]
    second.get_by_role("button", name="Remove").last.click()
    settle(second)
    assert organiser.poll(secret).settings.limits == LIMITS[1:2]


def test_a_page_follows_closing_reopening_and_deleting(tabs):
    secret, _, _ = voted()
    first, second = tabs(f"polls?manage={secret}")
    press(first, "Close and see")
    expect(second.get_by_role("button", name="Reopen")).to_be_visible()
    press(first, "Reopen")
    expect(second.get_by_role("button", name="Close and see")).to_be_visible()
    organiser.delete(secret)
    expect(second.get_by_role("button", name="Start your own")).to_be_visible()


def test_two_versions_of_a_saved_grid_are_both_kept(tabs):
    settings = Settings(k=1)
    secret = grids.create(Profile([[3, 2, 1]]), settings.to_dict(), "here")
    first, second = tabs(f"?grid={secret}")
    type_in(first, "How many", 2)
    type_in(second, "How many", 3)
    expect(second.get_by_text("this version is saved separately")).to_be_visible()
    for page, k in ((first, 2), (second, 3)):
        saved = grids.load(page.url.partition("grid=")[2])
        assert Settings.from_dict(saved.settings) == replace(settings, k=k)
