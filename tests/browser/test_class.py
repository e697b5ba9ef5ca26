"""A lecture, from the home page to the projector's last step."""

import random
import re

from playwright.sync_api import expect

from pubgoods.store import organiser
from pubgoods.ui.lessons.with_class import TWO_SIDES
from tests.browser.actions import go_to, press, rate, tap_text
from tests.browser.driver import PHONE, settle
from tests.polls import voted
from tests.web.phone import Phone

WALL = {"width": 1280, "height": 720}
COUNT_CLICKS = """for (const type of ['pointerdown', 'keydown'])
    addEventListener(type, () => sessionStorage.clicks = +(sessionStorage.clicks ?? 0) + 1, true)"""


def student(draw):
    side = "Film" if draw.random() < 0.75 else "Music"
    return [draw.randint(3, 5) * option.startswith(side) for option in TWO_SIDES.options]


def test_a_lecture_with_sixty_phones_takes_seven_clicks(server, visit):
    wall, addresses = visit(server.url, WALL), []
    wall.add_init_script(COUNT_CLICKS)
    wall.evaluate(f"() => {{ {COUNT_CLICKS} }}")
    wall.on("framenavigated", lambda frame: addresses.append(frame.url))
    go_to(wall, "Learn")
    press(wall, "Try this with your class")
    wall.get_by_role("button", name="Start, and show the join code").click()
    code, draw = wall.locator("#code").inner_text(), random.Random(0)
    expect(wall).to_have_title(TWO_SIDES.title)

    phone = visit(wall.locator("#join").inner_text(), PHONE)
    phone.get_by_label("The code").fill(f" {code.lower()}")
    press(phone, "Join")
    press(phone, "Start rating")
    rate(phone, {"Music: pop": 5})
    for _ in range(59):
        other = Phone(server.url, wall.url.partition("show=")[2])
        other.session.get(f"{server.url}/join?code={code[:-1]}O")  # mistyped
        assert other.session.get(f"{server.url}/join?code={code}").url == other.url
        other.press(None)
        assert other.tap(**{f"o{n}": r for n, r in enumerate(student(draw), start=1)}).ok
    expect(wall.get_by_text("60 have rated")).to_be_visible()

    wall.get_by_role("button", name="Close the poll").click()
    slide = wall.locator(".slide:visible")
    expect(slide).to_contain_text(re.compile(r"Adding up.*\d+ of 60 get nothing they like", re.S))
    expect(wall.locator("[data-working]")).to_have_count(0)
    expect(phone.get_by_text("“Music: pop” is for you")).to_be_visible()
    wall.context.set_offline(True)  # the steps are all there
    for key, words in (
        ("ArrowRight", "Nash. This poll's result.*“Music: .*” replaces “Film: "),
        ("PageDown", "(leximin)"),
        (" ", "Everyone reaches all three minimums"),
    ):
        wall.keyboard.press(key)
        expect(slide).to_contain_text(re.compile(words, re.S))
        expect(slide.locator("circle")).to_have_count(60)
    wall.context.set_offline(False)
    assert wall.evaluate("sessionStorage.clicks") == "7"
    (secret,) = re.findall("[0-9a-f]{32}", wall.evaluate("localStorage['pubgoods:polls']"))
    assert secret not in " ".join([*addresses, wall.content()])

    stranger = visit(wall.url, WALL)
    remote = visit(f"{wall.url}#{secret}", PHONE)
    assert remote.url == wall.url
    remote.reload()
    press(remote, "Reopen")
    expect(wall.locator("#code")).to_have_text(code)
    expect(stranger.locator("#code")).to_have_text(code)
    expect(stranger.get_by_role("button")).to_have_count(0)


def test_compare_keeps_a_poll_s_ratings_for_its_organiser_alone(server, visit, monkeypatch):
    monkeypatch.setenv("PUBGOODS_DATA", server.env["PUBGOODS_DATA"])
    secret, link, _ = voted()
    organiser.close(secret)
    page = visit(f"{server.url}/polls?manage={secret}")
    tap_text(page, "Your private link, and more")
    press(page, "Compare the rules")
    page.wait_for_url(re.compile(f"compare.*poll={link}"))
    page.reload()
    expect(page.get_by_role("heading", level=1)).to_have_text("Friday")
    settle(page)
    assert secret not in page.url and "grid" not in page.url
    expect(visit(page.url).get_by_role("alert")).to_contain_text("only in its organiser's browser")
