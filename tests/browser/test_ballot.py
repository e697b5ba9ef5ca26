"""What only a browser shows of the voter's page, with its script and without."""

import json
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from pubgoods.store import members, organiser, voter
from pubgoods.store.guards import hashed, new_secret
from tests.browser.actions import rate
from tests.browser.driver import PHONE, QUIET, find_chromium, settle
from tests.polls import DRAFT, voted

with_and_without_a_script = pytest.mark.parametrize("script", [True, False])


@pytest.fixture(autouse=True)
def the_server_s_data(server, monkeypatch, private_data_folder):
    monkeypatch.setenv("PUBGOODS_DATA", server.env["PUBGOODS_DATA"])


def join(phone, name):
    phone.get_by_label("Your name").fill(name)
    phone.get_by_role("button", name="Start rating").click()


@with_and_without_a_script
def test_a_second_tap_on_start_when_the_first_reply_was_dropped(server, browser, script):
    secret, link, _ = voted(DRAFT, {})
    with browser.new_context(viewport=PHONE, java_script_enabled=script) as context:
        phone = context.new_page()
        phone.goto(f"{server.url}/rate?poll={link}")
        cookies = context.cookies()

        def drop_the_reply(route):
            route.fetch(max_redirects=0)
            context.clear_cookies()
            context.add_cookies(cookies)
            route.fulfill(status=204)  # the browser stays on the form

        phone.route("**/rate?*", drop_the_reply, times=1)
        with phone.expect_response(lambda reply: reply.status == 204):
            join(phone, "Ana")
        assert [member.name for member in members.everyone(secret)] == ["Ana"]
        join(phone, "Ana")
        expect(phone.get_by_text("Ana, rate each")).to_be_visible()


@with_and_without_a_script
def test_enter_saves_a_rating_and_sends_a_suggestion(server, browser, script):
    _, link, personal = voted(replace(DRAFT, suggestions=True), {"Ana": {}})
    with browser.new_context(viewport=PHONE, java_script_enabled=script) as context:
        phone = context.new_page()
        phone.goto(f"{server.url}/rate?poll={link}&me={personal['Ana']}")
        rate(phone, {"Up": 3})
        phone.keyboard.press("Enter")
        expect(phone.get_by_text("Saved. 1 of 3" if script else "1 of 3 saved")).to_be_visible()
        expect(phone.get_by_role("alert")).to_have_count(0)
        phone.get_by_text("Suggest an option").click()
        field = phone.get_by_label("Name of the option")
        if script:
            field.fill("He")
            rate(phone, {"Cars": 1})
            phone.keyboard.press("Enter")
        field.fill("Heat")
        field.press("Enter")
        expect(phone.get_by_role("group", name="Heat")).to_be_visible()
        expect(field).to_have_value("")
    assert [option.name for option in voter.poll(link).options[3:]] == ["Heat"]


@with_and_without_a_script
def test_a_whole_poll_with_cookies_blocked(server, browser, tmp_path, script):
    secret, link, _ = voted(DRAFT, {})
    (tmp_path / "Default").mkdir()
    blocking = {"profile": {"default_content_setting_values": {"cookies": 2}}}
    (tmp_path / "Default" / "Preferences").write_text(json.dumps(blocking))
    with browser.browser_type.launch_persistent_context(
        tmp_path, executable_path=find_chromium(), args=QUIET, java_script_enabled=script
    ) as context:
        phone = context.new_page()
        phone.goto(f"{server.url}/rate?poll={link}")
        join(phone, "Ana")
        rate(phone, {"Jaws": 4})
        phone.get_by_role("button", name="I'm done").click()
        expect(phone.get_by_text("Thank you")).to_be_visible()
        phone.get_by_role("button", name="Not you?").click()
        phone.get_by_role("button", name="Ana").click()
        expect(phone.get_by_label("link for friends")).to_have_value(phone.url.partition("&")[0])
        assert organiser.ballots(secret).to_dict()["values"] == [[None, None, 4]]
        organiser.close(secret)
        if not script:
            phone.reload()
        expect(phone.get_by_text("is for you")).to_be_visible()
        assert context.cookies() == []


def test_decide_loads_again_after_too_many_cookies_from_release_2(server, visit):
    _, link, personal = voted()
    phone = visit(f"{server.url}/rate?poll={link}", PHONE)
    keys = {link: personal["Ana"]} | {str(number): new_secret() for number in range(160)}
    phone.context.add_cookies(
        [
            {"name": f"pubgoods-{hashed(poll)[:6].hex()}", "value": key, "url": server.url}
            for poll, key in keys.items()
        ]
    )
    phone.goto(f"{server.url}/rate?poll={voted()[1]}")
    phone.goto(server.url)
    settle(phone)
    expect(phone.locator("bdi.pick").first).to_be_visible()
    phone.goto(f"{server.url}/rate?poll={link}")
    expect(phone.get_by_text("Ana, rate each")).to_be_visible()
