"""A voter keeps the key to her ballot: through lost replies, many polls, and without cookies."""

from dataclasses import replace
from functools import partial

import pytest

from pubgoods.store import guards, members, organiser, voter
from pubgoods.store.guards import hashed, new_secret
from tests.polls import DRAFT, asking, closed, voted
from tests.web.phone import Phone


@pytest.fixture(params=[False, True], ids=["cookies", "no cookies"])
def blocked(request):
    return request.param


@pytest.fixture
def phone_at(site, blocked):
    return partial(Phone, site, blocks_cookies=blocked)


@pytest.mark.parametrize("first_reply", ["lost", "arrived"])
def test_every_form_is_safe_to_send_twice(phone_at, first_reply):
    secret = organiser.create(replace(DRAFT, suggestions=True), "here", [("Ben", {})])
    link = organiser.poll(secret).id
    phone = phone_at(link)

    def twice(value, **typed):
        page, cookies = phone.page, phone.session.cookies.copy()
        first = phone.press(value, **typed)
        phone.page = page
        if first_reply == "lost":
            phone.session.cookies = cookies
        second = phone.press(value, **typed)
        assert (second.status, second.text) == (200, first.text)
        return second

    assert "Ana, rate each" in twice(None, name="Ana").text
    twice("save", o1="5")
    twice("suggest", suggestion="Heat ")
    organiser.change_terms(secret, asking(k=1))
    phone.reload()
    twice("noted")
    ballot = twice("finish", o4="2")
    twice("leave")
    assert "Ana, rate each" in twice(ballot.find("main")[0]["data-tag"]).text
    twice("leave")
    assert "Ben, rate each" in twice(None, listed="Ben").text
    assert [member.name for member in members.everyone(secret)] == ["Ana", "Ben"]
    assert organiser.ballots(secret).to_dict()["values"] == [[5, None, None, 2]]


def test_after_a_lost_reply_she_can_open_the_link_again_and_retype_her_name(site):
    _, link, _ = voted(DRAFT, {})
    phone = Phone(site, link)
    cookies = phone.session.cookies.copy()
    phone.join("Ana")
    phone.session.cookies = cookies
    phone.open()
    assert "Ana, rate each" in phone.join("ana").text


def test_a_namesake_gets_no_ballot_on_another_phone_or_the_same(phone_at):
    _, link, _ = voted(DRAFT, {})
    phone = phone_at(link)
    phone.join("Ana")
    phone.press("leave")
    for each in (phone, phone_at(link)):
        assert "already rating as “Ana”" in each.join("Ana").text


def test_a_whole_poll_by_her_personal_link(phone_at, blocked):
    secret, link, personal = voted()
    phone = phone_at(link, personal["Cy"])
    assert phone.tap(o1="1").ok
    page = phone.press("finish", o1="1", o2="2")
    assert voter.ballot(link, personal["Cy"]).ratings == {1: 1, 2: 2, 3: 3}
    assert (personal["Cy"] in page.reply.url) == blocked
    assert ("address is your personal link" in page.text) == blocked
    assert ("send this page's own address" in page.text) != blocked
    organiser.close(secret)
    closed(link)
    assert "Cy, “" in phone.reload().text


def test_an_address_made_without_cookies_loses_its_key_where_they_work(site):
    _, link, personal = voted()
    phone = Phone(site, link)
    page = phone.open(f"&me={personal['Ana']}&nocookies")
    assert ("Ana, rate each" in page.text, page.reply.url) == (True, phone.url)
    assert "opens no ballot" in phone.open("&me=wrong&nocookies").text


def give_cookie(phone, link, keys):
    """As release 2 wrote it."""
    name = f"pubgoods-{hashed(link)[:6].hex()}"
    phone.session.cookies.set(name, ".".join(keys), domain="127.0.0.1")


def cookie_bytes(phone):
    return sum(len(f"{cookie.name}={cookie.value}; ") for cookie in phone.session.cookies)


def rater_at(phone, site, link):
    phone.url = f"{site}/rate?poll={link}"
    page = phone.open()
    assert sum(len(f"{n}: {value}") for n, value in page.reply.raw.headers.iteritems()) < 4000
    return page.rater


@pytest.fixture
def many_polls(monkeypatch):
    monkeypatch.setitem(guards.HOURLY, "polls", (1000, 1000))
    return lambda number, names: [voted(DRAFT, {n: {} for n in names})[1:] for _ in range(number)]


@pytest.mark.parametrize(("number", "names"), [(150, "A"), (44, "ABCDE")])
def test_all_the_cookies_that_release_2_could_carry_open_and_shrink(
    site, many_polls, number, names
):
    polls = many_polls(number, names)
    phone = Phone(site, "none")
    for link, personal in polls:
        give_cookie(phone, link, personal.values())
    assert cookie_bytes(phone) > 8192
    for link, _ in reversed(polls):
        assert rater_at(phone, site, link) == "A"
        assert cookie_bytes(phone) < 8000
    assert cookie_bytes(phone) < 7000
    rater_at(phone, site, polls[-1][0])
    assert f"Carry on as {' '.join(names)}" in phone.press("leave").text


@pytest.mark.parametrize("people", [1, 5, 13])
def test_the_cookies_stay_bounded_and_the_keys_unused_for_longest_go(site, many_polls, people):
    (forgotten, _), (weekly, _) = many_polls(2, [])
    phone = Phone(site, forgotten)
    for link in (forgotten, weekly):
        rater_at(phone, site, link)
        phone.join("Ana")
    for week in range(400 // 13):
        for other in range(13 // people):
            give_cookie(phone, f"{week} {other}", [new_secret() for _ in range(people)])
        assert rater_at(phone, site, weekly) == "Ana"
        assert cookie_bytes(phone) < 7000
    assert rater_at(phone, site, forgotten) == ""
    assert "Ana, rate each" in phone.join("Ana").text


@pytest.mark.parametrize("value", ["x", "é", "", "A" * 3000, "-.-.."])
def test_a_damaged_cookie_is_passed_over(site, value):
    _, link, _ = voted()
    phone = Phone(site, link)
    for name in ("seed", "1-abcd", hashed(link)[:6].hex()):
        phone.session.cookies.set(f"pubgoods-{name}", value, domain="127.0.0.1")
    assert "Di, rate each" in phone.join("Di").text
