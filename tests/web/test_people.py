"""Getting in and back in, handing over, leaving, and being seen in a round."""

from dataclasses import replace
from functools import partial

import pytest

from pubgoods import InputError
from pubgoods.model.history import AgentInRound, Round
from pubgoods.store import members, organiser, rounds, voter
from pubgoods.store.poll import Option
from pubgoods.web.links import entering_path
from tests.polls import DRAFT, RATINGS, asking, later, voted
from tests.web.phone import Page, Phone


@pytest.fixture(params=[False, True], ids=["cookies", "no cookies"])
def phone_at(site, request):
    return partial(Phone, site, blocks_cookies=request.param)


def member(secret, name):
    return next(each for each in members.everyone(secret) if each.name == name)


def next_round(secret, *picks):
    latest = Round("", picks, (AgentInRound("someone", 1, 1, 1, 1),))
    rounds.record(secret, organiser.poll(secret), latest, again=False)


@pytest.mark.parametrize("anonymous", [False, True])
def test_she_asks_on_a_new_phone_and_the_organiser_lets_her_in(site, phone_at, anonymous):
    secret, link, personal = voted(replace(DRAFT, anonymous=anonymous))
    old, new = Phone(site, link, personal["Ana"]), phone_at(link)
    new.join("ana")
    assert not member(secret, "Ana").claim
    assert "can now let you in" in new.press("claim").text
    assert (new.press("join").rater, old.tap(o3="1").ok) == ("", True)
    ana = member(secret, "Ana")
    members.let_in(secret, ana.id, ana.claim)
    assert Phone(site, link).join("Ana").rater == ""  # only the phone that asked
    assert new.press("join").rater == "Ana"
    assert f"{0 if anonymous else 3} of 3 saved" in new.page.text
    assert (old.tap(o3="2").status_code, member(secret, "Ana").claim) == (404, "")


def test_a_claim_that_was_refused_or_overtaken_lets_nobody_in(site):
    secret, link, personal = voted()
    first, second = Phone(site, link), Phone(site, link)
    seen = []
    for phone in (first, second):
        phone.join("Ana")
        phone.press("claim")
        seen.append(member(secret, "Ana"))
    with pytest.raises(InputError, match="has changed"):
        members.let_in(secret, seen[0].id, seen[0].claim)
    members.turn_away(secret, seen[1].id)
    assert "already rating as" in second.press("join").text
    assert voter.ballot(link, personal["Ana"]).ratings == RATINGS["Ana"]


def test_a_name_is_freed_only_if_it_was_never_used(site):
    secret = organiser.create(DRAFT, "here", [("Ana", {}), ("Ben", {})])
    link = organiser.poll(secret).id
    mistaken = Phone(site, link)
    mistaken.press("Ana")
    members.free(secret, member(secret, "Ana").id)
    assert not member(secret, "Ana").seen
    ana = Phone(site, link)
    assert ana.press("Ana").rater == "Ana"
    assert (mistaken.tap(o1="0").status_code, ana.tap(o1="5").ok) == (404, True)
    with pytest.raises(InputError, match="has ratings"):
        members.free(secret, member(secret, "Ana").id)


def test_a_poll_for_listed_people_only(site):
    secret = organiser.create(replace(DRAFT, listed_only=True), "here", [("Ana", {})])
    phone = Phone(site, organiser.poll(secret).id)
    assert "“Zed” is not on this poll's list" in phone.join("Zed").text
    assert phone.join("ana").rater == "Ana"
    assert [each.name for each in members.everyone(secret)] == ["Ana"]


def test_a_locked_ballot_counts_and_the_next_person_cannot_open_it(phone_at):
    secret, link, _ = voted(DRAFT, {})
    phone = phone_at(link)
    older_tab = phone.join("Ana")
    assert "Ana" not in phone.press("lock", o1="5").text
    assert phone.join("Ana").rater == ""
    phone.page = older_tab
    assert phone.tap(o1="0").status_code == 404
    assert phone.reload().rater == ""
    assert phone.join("Ben").rater == "Ben"
    assert organiser.ballots(secret).to_dict()["values"] == [[5, None, None]]


def test_locking_a_borrowed_phone_leaves_her_own(site):
    _, link, personal = voted()
    own, borrowed = (Phone(site, link, personal["Ana"]) for _ in range(2))
    borrowed.press("lock")
    assert (borrowed.open().rater, own.open().rater) == ("", "Ana")


@pytest.mark.parametrize("anonymous", [False, True])
def test_done_offers_the_next_person_and_an_anonymous_poll_only_with_a_lock(site, anonymous):
    _, link, personal = voted(replace(DRAFT, anonymous=anonymous))
    phone = Phone(site, link, personal["Ana"])
    assert "Next person" not in phone.page.text
    bar = phone.press("finish").text.partition("How it is decided")[0]
    assert ("Next person" in bar, "Lock and pass the phone on" in bar) == (not anonymous, anonymous)


def test_she_removes_herself_and_a_second_press_removes_nobody_else(phone_at):
    secret, link, personal = voted()
    phone = phone_at(link, personal["Ana"])
    her_page = phone.page
    assert "opens no ballot" not in phone.press("remove").text
    phone.join("Di")
    phone.page = her_page
    phone.press("remove")
    assert [each.name for each in members.everyone(secret)] == ["Ben", "Cy", "Di"]
    assert organiser.ballots(secret).agents == ("Ben", "Cy")


@pytest.mark.parametrize("anonymous", [False, True])
def test_the_organiser_enters_a_ballot_and_keeps_her_own(site, anonymous):
    secret = organiser.create(replace(DRAFT, anonymous=anonymous), "here", [("Gran", {1: 2})])
    link, gran = organiser.poll(secret).id, member(secret, "Gran").id
    phone = Phone(site, link)
    phone.join("Mum")
    other_secret = organiser.create(DRAFT, "here")
    refused = Page(phone.session.get(f"{site}/{entering_path(link, other_secret, gran)}"))
    assert (refused.status, refused.rater, member(secret, "Gran").came) == (404, "Mum", False)
    phone.page = Page(phone.session.get(f"{site}/{entering_path(link, secret, gran)}"))
    assert (phone.page.rater, phone.page.reply.url) == ("Gran", phone.url)
    assert f"{0 if anonymous else 1} of 3 saved" in phone.page.text
    phone.press("finish", o2="4")
    assert member(secret, "Gran").done
    assert "Carry on as Gran ✓ Mum" in phone.open("&who").text


def test_nobody_is_done_in_a_new_round_and_her_ratings_still_count(site):
    secret, link, personal = voted(replace(DRAFT, deadline=later(600)))
    phone = Phone(site, link, personal["Ana"])
    phone.press("finish")

    def progress():
        return member(secret, "Ana").seen, member(secret, "Ana").done

    assert progress() == (True, True)
    next_round(secret, "Up")
    assert not any(each.seen or each.done for each in members.everyone(secret))
    assert organiser.ballots(secret).to_dict()["values"] == [[4, None], [3, 0], [None, 3]]
    rounds.undo(secret, 2)
    assert progress() == (True, True)
    next_round(secret, "Up")
    organiser.put_option(secret, Option("Heat"))
    for _ in range(2):
        words = phone.open().text
        assert all(part in words for part in ("Heat new", "I'm done", "ratings still count"))
        assert ("Changed" in words, progress()) == (False, (True, False))
    assert "Heat new" not in phone.press("finish").text
    assert (progress(), member(secret, "Ben").seen) == ((True, True), False)


def test_done_on_last_round_s_page_is_not_done_in_this_one(site):
    secret, link, personal = voted()
    phone = Phone(site, link, personal["Ana"])
    next_round(secret, "Jaws")
    assert "I'm done" in phone.press("finish").text
    assert not member(secret, "Ana").done


def test_turns_are_a_term(site):
    secret, link, personal = voted(asking(turns=None))
    phone = Phone(site, link, personal["Ana"])
    organiser.change_terms(secret, asking(turns=False))
    assert "turns" not in phone.open().text
    organiser.change_terms(secret, asking(turns=True))
    assert "Changed: People take turns" in phone.open().text
    assert "People take turns" in phone.press("noted").text
