"""The options on a ballot: their order, her own suggestions, and those she left unrated."""

from dataclasses import replace

import pytest

from pubgoods import InputError
from pubgoods.store import organiser, suggestions, voter
from pubgoods.store.poll import Option
from tests.polls import DRAFT, asking, give_ratings, voted
from tests.web.phone import Phone


def order(page):
    return [int(row["id"][1:]) for row in page.find("fieldset")]


def test_each_voter_keeps_an_order_of_her_own(site):
    draft = replace(DRAFT, options=tuple(Option(f"Film {n}") for n in range(20)))
    secret, link, personal = voted(draft)
    ana, ben = (Phone(site, link, personal[name]) for name in ("Ana", "Ben"))
    listed = order(ana.page)
    assert listed == list(range(1, 21))
    organiser.change_terms(secret, replace(draft, shuffled=True))
    shuffled = order(ana.open())
    assert sorted(shuffled) == listed != shuffled != order(ben.open())
    organiser.put_option(secret, Option("Late"))
    assert [n for n in order(Phone(site, link, personal["Ana"]).page) if n != 21] == shuffled


def test_done_mentions_unrated_options_once(site):
    _, link, personal = voted()
    cy, ben = (Phone(site, link, personal[name]) for name in ("Cy", "Ben"))
    assert "You left 2 options unrated." in cy.press("finish").text
    assert "You left" not in cy.open().text + ben.press("finish").text


def test_she_mends_and_withdraws_her_own_suggestion(site):
    draft = replace(asking(by_budget=True, budget=9), options=(Option("Up", 1),), suggestions=True)
    secret, link, personal = voted(draft, {"Ana": {}, "Ben": {}})
    ana = Phone(site, link, personal["Ana"])
    ana.press("suggest", suggestion="Haet", cost="5")
    assert "Change or withdraw" not in Phone(site, link, personal["Ben"]).page.text
    with pytest.raises(InputError, match="that you suggested"):
        suggestions.withdraw(link, personal["Ben"], 2)
    assert "already an option called" in ana.press("mend-2", **{"name-2": "up"}).text
    ana.press("mend-2", o2="5", **{"name-2": "Heat"})
    ana.press("enter", **{"cost-2": "2.5"})
    mended = voter.poll(link).options[1]
    assert (mended.name, mended.cost) == ("Heat", 2.5)
    assert voter.ballot(link, personal["Ana"]).ratings == {2: 5}
    give_ratings(link, personal["Ben"], {2: 4})
    assert "Someone else has rated “Heat”" in ana.press("mend-2", **{"name-2": "Saw"}).text
    organiser.put_option(secret, replace(mended, state="promised"))
    assert "Only the organiser can change" in ana.press("withdraw-2").text
    organiser.put_option(secret, mended)
    ana.open()
    assert order(ana.press("withdraw-2")) == [1]
