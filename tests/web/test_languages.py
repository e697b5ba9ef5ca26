"""The voter's pages follow her language, and nothing else does."""

import gzip
import re
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import pytest

from pubgoods import InputError
from pubgoods.store import organiser, voter
from pubgoods.store.database import database_path
from pubgoods.store.poll import Option
from pubgoods.ui.edits import people_list
from pubgoods.views import catalogue
from pubgoods.views.catalogue import languages, speaking, tr
from tests.polls import DRAFT, closed, voted
from tests.web.phone import Page, Session


def browser(wishes, blocks_cookies=False):
    session = Session(blocks_cookies)
    session.headers["Accept-Language"] = wishes
    return session


def language_of(reply):
    return Page(reply).find("html")[0]["lang"]


@pytest.mark.parametrize(
    ("wishes", "code"),
    [("de-AT", "de"), ("fi", "en"), ("fi, ja;q=0.5, fr;q=0.7", "fr"), ("", "en"), (";q=,*", "en")],
)
def test_the_browser_chooses(site, wishes, code):
    assert language_of(browser(wishes).get(f"{site}/rate?poll={voted()[1]}")) == code


def test_the_switch_is_remembered_and_leaves_the_address(site):
    url, session = f"{site}/rate?poll={voted()[1]}", browser("de")
    session.get(url)
    switched = session.get(f"{url}&lang=ja")
    assert (switched.url, language_of(switched), language_of(session.get(url))) == (url, "ja", "ja")
    assert language_of(browser("de", blocks_cookies=True).get(f"{url}&lang=ja")) == "ja"


@pytest.mark.parametrize("is_closed", [False, True])
def test_visitors_at_the_same_moment_each_get_their_own(site, is_closed):
    secret, link, personal = voted(replace(DRAFT, top=1), {"Ana": {1: 1}, "Ben": {2: 1}})
    if is_closed:
        organiser.close(secret)
        closed(link)

    def page_in(code):
        reply = browser(code).get(f"{site}/rate?poll={link}&me={personal['Ana']}")
        assert reply.headers["Cache-Control"] == "no-store"
        return Page(reply).text

    with ThreadPoolExecutor(6) as pool:
        pages = list(pool.map(page_in, [*languages()] * 3))
    for code, text in zip([*languages()] * 3, pages, strict=True):
        with speaking(code):
            assert tr("How it is decided") in text and (is_closed or tr("Yes") in text)
    assert len(set(pages)) == len(languages()) == 6


@pytest.mark.parametrize("code", languages())
def test_a_class_ballot_is_under_15_kb(site, code):
    options = tuple(Option(f"Project {number}") for number in range(25))
    _, link, personal = voted(replace(DRAFT, options=options))
    reply = browser(code).get(f"{site}/rate?poll={link}&me={personal['Ana']}")
    assert b'id="ballot"' in reply.content and len(gzip.compress(reply.content)) < 15_000


def test_a_translation_is_escaped(site, monkeypatch):
    monkeypatch.setattr(catalogue._Bracketed, "gettext", lambda _, words: f'"><i id=x>{words}')
    _, link, personal = voted()
    reply = browser(catalogue.TEST_LANGUAGE).get(f"{site}/rate?poll={link}&me={personal['Ana']}")
    assert "<i id=x>" not in reply.text and "<i id=x> Ana, rate each" in Page(reply).text


def test_errors_and_what_is_stored_stay_english(site):
    def stored(code):
        with speaking(code):
            secret, link, _ = voted()
            with pytest.raises(InputError, match="Someone is already rating as “Ana”") as refusal:
                voter.join(link, "Ana")
            assert ("Someone" in catalogue.worded(refusal.value)) == (code == "en")
            organiser.close(secret)
            closed(link)
        with closing(sqlite3.connect(database_path())) as file:
            query = "SELECT terms, options, outcome FROM polls WHERE id = ?"
            return re.sub(r'"seconds": [^,]*', "", repr(file.execute(query, [link]).fetchone()))

    assert stored("ar") == stored("en")


@pytest.mark.parametrize("is_public", [False, True])
def test_a_public_server_says_when_it_deletes(site, monkeypatch, is_public):
    monkeypatch.setenv("PUBGOODS_PUBLIC", str(int(is_public)))
    ballot, privacy = (
        Page(browser("en").get(f"{site}/{path}")).text
        for path in (f"rate?poll={voted()[1]}", "privacy")
    )
    assert ("If nobody opens this by" in ballot, "180 days" in privacy) == (is_public, is_public)


@pytest.mark.parametrize(
    ("code", "typed"),
    [
        ("de", "Mia, Ole Y und Eva"),
        ("es", "Mia, Ole Y y Eva"),
        ("ja", "Mia、Ole Y、Eva"),
        ("ar", "Mia، Ole Y و Eva"),
    ],
)
def test_people_are_listed_as_the_language_lists_them(code, typed):
    with speaking(code):
        assert people_list(typed) == ["Mia", "Ole Y", "Eva"]
