"""Join codes, polls without names, and the projector."""

import re
import threading
from dataclasses import replace

import pytest
from cachetools import TTLCache

from pubgoods.store import members, organiser, voter
from pubgoods.web import closing, codes, limits
from pubgoods.web.links import reach
from tests.polls import DRAFT, asking, closed, voted
from tests.web.phone import Page, Phone, Session
from tests.web.test_starting import plug_in

ANONYMOUS = replace(DRAFT, anonymous=True)


def get(url):
    return Page(Session(False).get(url))


def wall(site, link, headers=None, **fields):
    return Page(Session(False).post(f"{site}/polls?show={link}", fields, headers=headers))


@pytest.fixture
def clock(monkeypatch):
    now = [0]
    for name in ("_polls", "_codes"):
        monkeypatch.setattr(codes, name, TTLCache(9, getattr(codes, name).ttl, lambda: now[0]))
    for name in ("MISSES", "ALL_MISSES"):
        monkeypatch.setattr(codes, name, limits.Allowance(getattr(codes, name).most, 0))
    return now


def test_a_code_forgives_case_and_spaces_and_lasts_four_hours(site, clock):
    _, link, _ = voted()
    code = re.search('id="code">(.*?)<', wall(site, link).html)[1]
    for typed in (code, code.lower().replace(" ", ""), f" {'-'.join(code)} "):
        assert get(f"{site}/join?code={typed}").reply.url == f"{site}/rate?poll={link}"
    assert "six letters and digits" in get(f"{site}/join?code=<b>").text
    clock[0] = 3.9 * 3600
    assert codes.code_for(link) != code and codes.poll_for(code, "hall") == link
    clock[0] = 4.1 * 3600
    refused = get(f"{site}/join?code={code}")
    assert (refused.status, refused.find("input")[0]["value"]) == (404, code)


def test_a_hall_may_mistype_but_guessing_ends(clock):
    code = codes.code_for("poll")

    def mistype(visitor, times):
        for _ in range(times):
            with pytest.raises(codes.WrongLink):
                codes.poll_for("OOO OOO", visitor)

    mistype("hall", 599)
    assert {codes.poll_for(code, "hall") for _ in range(1000)} == {"poll"}
    mistype("hall", 1)
    with pytest.raises(limits.TooFast):
        codes.poll_for(code, "hall")
    assert codes.poll_for(code, "elsewhere") == "poll"
    for address in range(11):
        mistype(str(address), 400)
    with pytest.raises(limits.TooFast):
        codes.poll_for(code, "elsewhere")


def test_all_the_guesses_of_a_code_s_life_find_it_once_in_ten_thousand():
    guesses = codes.ALL_MISSES.most + codes.ALL_MISSES.per_second * codes.LIFE
    assert guesses / len(codes.SIGNS) ** codes.LENGTH < 1e-4


@pytest.mark.parametrize("blocks_cookies", [False, True])
def test_an_anonymous_poll_asks_no_name_and_a_repeated_press_makes_one_ballot(site, blocks_cookies):
    secret, link, _ = voted(ANONYMOUS, {})
    for _ in range(2):
        phone = Phone(site, link, blocks_cookies=blocks_cookies)
        way_in, seed = phone.page, dict(phone.session.cookies)
        assert "Your name" not in way_in.text
        phone.press(None)
        phone.page = way_in  # the answer was lost
        phone.session.cookies.clear()
        phone.session.cookies.update(seed)
        assert "rate each" in phone.press(None).text
    assert [member.name for member in members.everyone(secret)] == ["Guest 1", "Guest 2"]


def test_names_are_asked_for_once_there_is_a_list_even_if_all_on_it_have_come(site):
    secret, link, _ = voted(ANONYMOUS, {})
    members.add(secret, ["Ana"])
    voter.join(link, "Ana")
    phone = Phone(site, link)
    assert "Your name is empty" in phone.press(None).text


def test_only_the_organiser_closes_and_reopens_and_no_page_holds_her_secret(site):
    secret, link, personal = voted()
    another, _, _ = voted()
    for keys in ("", link, another, personal["Ana"]):
        assert not wall(site, link, secrets=keys).find("button")
        assert wall(site, link, do="close", secrets=keys).status == 404
    assert wall(site, link, {"Origin": "null"}, do="close", secrets=secret).status == 403
    assert not voter.poll(link).closed
    for action, words in (("", "Close the poll"), ("close", "Reopen"), ("reopen", "3 have rated")):
        page = wall(site, link, do=action, secrets=f"{another} {secret}")
        assert words in page.text and secret not in page.html
        assert voter.poll(link).closed == (action == "close")
    empty, link, _ = voted(ratings={})
    assert "Nobody has rated" in wall(site, link, do="close", secrets=empty).text
    assert "This link opens no" in wall(site, "wrong").text


def test_the_story_is_worked_out_once_with_the_settled_tie_and_names_nobody(site, monkeypatch):
    secret, link, _ = voted(asking(k=1, title="<i>Friday"), {"Ana": {1: 5}, "Ben": {2: 5}})
    organiser.close(secret)
    closing.settle_tie(secret, closed(link), ("Cars",))
    wall(site, link)
    closing.job(voter.poll(link), "here").tell().result(60)
    monkeypatch.setattr(closing, "steps", None)
    page = wall(site, link)
    assert page.text.startswith("<i>Friday Adding up") and "It was a tie" in page.text
    assert re.findall("<li><bdi>(.*?)<", page.html) == ["Cars"] * 4
    assert not re.search("Ana|Ben", page.text)


def test_a_poll_in_which_nobody_gave_points_has_one_slide(site):
    secret, link, _ = voted(ratings={"Ana": {1: 0}})
    organiser.close(secret)
    closed(link)
    assert "Nobody has rated an option on offer above 0" in wall(site, link).text


@pytest.mark.parametrize(
    ("shared_at", "at", "shown"),
    [
        ("192.168.1.20", "10.0.0.7", "10.0.0.7"),
        ("192.168.1.20", "elsewhere.test", "192.168.1.20"),
        (None, "10.0.0.7", "127.0.0.1"),
    ],
)
def test_the_projector_shows_an_address_for_phones(site, monkeypatch, shared_at, at, shown):
    plug_in(monkeypatch, {"wlan0": "192.168.1.20", "eth0": "10.0.0.7"})
    monkeypatch.setattr(reach, "host", shared_at)
    words = wall(site, f"{voted()[1]}&at={at}").text
    assert f"{site.replace('127.0.0.1', shown)}/join" in words
    assert ("Phones cannot reach" in words) == (not shared_at)


@pytest.mark.parametrize("people", [30, 40])
def test_only_a_crowd_gets_its_answer_with_the_news_of_the_closing(site, people):
    ratings = {f"Student {n}": {1: 5, 3: 1 + n % 5} for n in range(people)}
    secret, link, personal = voted(ratings=ratings)
    phone = Phone(site, link, personal["Student 0"])
    url = f"{phone.url}&state=picks&as={phone.page.find('main')[0]['data-tag']}"
    assert not get(url).html
    organiser.close(secret)
    closed(link)
    hers = Page(phone.session.get(url)).text
    assert ("Student 0" in hers and "You rated it 5." in hers) == (people == 40)
    wanted = "The 2 picks Up Jaws Working out the reasons…"
    assert get(url).text == wanted * (people == 40)


def test_a_crowd_hears_of_a_tie_with_the_picks_and_before_the_reasons(site, monkeypatch):
    secret, link, _ = voted(asking(k=1), {f"Student {n}": {1 + n % 2: 5} for n in range(40)})
    go = threading.Event()
    monkeypatch.setattr(closing.Job, "_explain", lambda _: go.wait(20))
    organiser.close(secret)
    closing.job(voter.poll(link), "here").tie.result(60)
    for query in ("&state=picks", ""):
        words = get(f"{site}/rate?poll={link}{query}").text
        assert ("It was a tie" in words, "How it is decided" in words) == (True, False)
    go.set()
