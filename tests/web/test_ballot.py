"""The voter's page, as a form and as the script uses it."""

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from pubgoods import InputError
from pubgoods.model.history import AgentInRound, Round
from pubgoods.model.tags import Limit
from pubgoods.store import members, organiser, rounds, voter
from pubgoods.store.database import StoreError
from pubgoods.store.guards import one_line
from pubgoods.store.poll import Option
from pubgoods.views.words import shown
from pubgoods.web import closing
from tests.polls import DRAFT, RATINGS, asking, closed, later, voted
from tests.store.test_versions import EXPECTED, install_version_1
from tests.unicode import odd_names
from tests.web.phone import Phone

TIED = {"Ana": {1: 5}, "Ben": {2: 5}, "Cy": {3: 5}}
OWN_FIGURES = "Points from these picks"


def saved(secret):
    data = organiser.ballots(secret).to_dict()
    return dict(zip(data["agents"], data["values"], strict=True))


def result(site, secret, personal=None):
    organiser.close(secret)
    link = organiser.poll(secret).id
    closed(link)
    return Phone(site, link, personal).page


def test_a_whole_ballot_without_a_script(site):
    secret, link, _ = voted(replace(DRAFT, suggestions=True), {})
    phone = Phone(site, link)
    assert {"property": "og:title", "content": "Friday"} in phone.page.find("meta")
    for page in (phone.page, phone.join("Zoë")):
        assert "The rule is Balanced (Nash)" in page.text
        assert "A blank counts as 0." in page.text
    assert "not rated anything yet" in phone.press("finish").text
    assert "2 of 3 saved" in phone.press("save", o1="5", o3="0").text
    refused = phone.press("suggest", o2="1", suggestion="up")
    assert "already an option called “up”" in refused.text
    assert 'value="up"' in refused.html
    phone.press("suggest", suggestion="Heat")
    assert "Thank you" in phone.press("finish", o1="", o4="4").text
    assert saved(secret) == {"Zoë": [None, 1, 0, 4]}
    assert members.everyone(secret)[0].finished


def test_her_key_leaves_the_address_and_a_forwarded_address_opens_no_ballot(site):
    _, link, personal = voted()
    page = Phone(site, link, personal["Ana"]).page
    assert "Ana, rate each" in page.text
    assert page.reply.url == f"{site}/rate?poll={link}"
    cookie = page.reply.history[0].headers["Set-Cookie"]
    assert "HttpOnly" in cookie and "SameSite=lax" in cookie
    assert "Ana" not in Phone(site, link).page.text


def test_links_from_release_1_open(site):
    install_version_1()
    films, talks = (Phone(site, poll["link"], poll["personal"]) for poll in EXPECTED["polls"])
    assert "2 of 3 saved" in films.page.text
    assert "Changed" not in films.page.text
    closed(EXPECTED["polls"][1]["link"])
    assert all(words in talks.open().text for words in ("Ana, “", "Bees", "Stars"))


def test_a_shared_phone_and_its_older_tab(site):
    secret, link, _ = voted(DRAFT, {})
    phone = Phone(site, link)
    older_tab = phone.join("Ana")
    assert "Carry on as Ana" in phone.press("leave").text
    phone.join("Ben")
    phone.tap(o1="1")
    phone.page = older_tab
    phone.tap(o1="5")
    assert saved(secret) == {"Ana": [5, None, None], "Ben": [1, None, None]}
    assert "Ben, rate each" in phone.open().text
    phone.press("leave")
    assert "Ana, rate each" in phone.press(older_tab.find("main")[0]["data-tag"]).text


def test_a_listed_member_takes_her_name(site):
    secret = organiser.create(DRAFT, "here", [("Ana", {2: 3}), ("Ben", {})])
    first, second = (Phone(site, organiser.poll(secret).id) for _ in range(2))
    assert "1 of 3 saved" in first.press("Ana").text
    late = second.press("Ana")
    assert "already rating as “Ana”" in late.text
    assert [box["value"] for box in late.find("button") if box.get("name") == "listed"] == ["Ben"]


def test_taps_from_a_crowd_are_all_saved(site):
    ratings = {f"Student {n:02}": {} for n in range(20)}
    secret, link, personal = voted(DRAFT, ratings)

    def vote(name):
        phone = Phone(site, link, personal[name])
        return [phone.tap(**{f"o{n}": (int(name[-2:]) + n) % 6}).status_code for n in (1, 2, 3)]

    with ThreadPoolExecutor(20) as pool:
        assert list(pool.map(vote, ratings)) == [[200] * 3] * 20
    assert list(saved(secret).values()) == [[(s + n) % 6 for n in (1, 2, 3)] for s in range(20)]


def test_she_is_told_of_changes_until_she_has_seen_them(site):
    secret, link, personal = voted()
    phone = Phone(site, link, personal["Ana"])
    before = phone.state()
    organiser.change_terms(secret, replace(asking(k=1, blanks="middle"), deadline=4102444800))
    assert phone.state() != before
    page = phone.open()
    assert "Changed: There is room for 1 pick. Before: There is room for 2 picks." in page.text
    assert "Changed: A blank counts as half your top rating." in page.text
    assert page.find("time")[0] == {"datetime": "2100-01-01T00:00:00+00:00"}
    assert "Changed" not in Phone(site, link).join("Di").text
    organiser.change_terms(secret, asking(k=1, rule="total"))
    assert "Changed: The rule is Plain vote" in phone.press("noted").text  # she had not seen that
    assert "Changed" not in phone.press("noted").text
    organiser.change_terms(secret, asking(k=1))
    assert "Changed: The rule is Balanced" in result(site, secret, personal["Ana"]).text


def test_a_later_option_is_marked_with_its_note_link_and_cost(site):
    talks = replace(asking(by_budget=True, budget=100, currency="£"), options=(Option("Bees", 5),))
    secret, link, personal = voted(talks, {"Ana": {1: 3}})
    phone = Phone(site, link, personal["Ana"])
    assert phone.press("finish").find("mark") == []
    organiser.put_option(secret, Option("Maps", 250, note="By Jo", link="https://maps.test/a?b&c"))
    page = phone.open()
    assert "Maps new £250, more than the whole budget By Jo maps.test" in page.text
    assert page.find("a")[0]["href"] == "https://maps.test/a?b&c"
    assert "noreferrer" in page.find("a")[0]["rel"]
    assert phone.press("finish").find("mark") == []


@pytest.mark.parametrize("anonymous", [False, True])
def test_the_result_is_about_her_and_keeps_the_promise(site, anonymous):
    secret, _, personal = voted(replace(DRAFT, anonymous=anonymous))
    page = result(site, secret, personal["Ana"])
    assert "Ana, “Up” is for you. You rated it 5." in page.text and OWN_FIGURES in page.text
    assert "Ben" not in page.html
    assert "Voter " not in page.text
    assert OWN_FIGURES not in result(site, secret).text


def test_who_was_not_counted_is_told_why(site):
    secret, link, personal = voted(DRAFT, RATINGS | {"Di": {}, "Ed": {1: 0}})
    organiser.put_option(secret, replace(voter.poll(link).options[2], state="withdrawn"))
    assert "Rate something else to be counted" in Phone(site, link, personal["Cy"]).page.text
    texts = {name: result(site, secret, key).text.lower() for name, key in personal.items()}
    assert "you were not counted: all that you rated has left the list" in texts["Cy"]
    assert "you were not counted: you rated nothing" in texts["Di"]
    assert "you were not counted: nothing on offer brings you" in texts["Ed"]
    assert "you were not counted" not in texts["Ana"]


def test_a_replaced_link_in_an_anonymous_poll_shows_no_ratings(site):
    secret, link, personal = voted(replace(DRAFT, anonymous=True))
    old = Phone(site, link, personal["Ana"])
    new = members.new_personal_link(secret, members.everyone(secret)[0].id)
    assert old.tap(o1="0").status_code == 404
    assert "opens no ballot" in old.open().text
    assert "0 of 3 saved" in Phone(site, link, new).press("finish").text
    assert OWN_FIGURES not in result(site, secret, new).text
    assert saved(secret)["Voter 1"] == [5, 4, None]


@pytest.mark.parametrize("way_in", ["her name", "a link made before", "a link made after"])
def test_a_poll_made_anonymous_later_shows_a_newcomer_no_ratings(site, way_in):
    secret = organiser.create(DRAFT, "here", RATINGS.items())
    link, ana = organiser.poll(secret).id, members.everyone(secret)[0].id
    personal = members.new_personal_link(secret, ana) if way_in == "a link made before" else None
    organiser.change_terms(secret, replace(DRAFT, anonymous=True))
    if way_in == "a link made after":
        personal = members.new_personal_link(secret, ana)
    phone = Phone(site, link, personal)
    if not personal:
        phone.join("Ana")
    assert all(words in phone.page.text for words in ("Ana, rate each", "0 of 3 saved", "hidden"))
    assert "0 of 3 saved" in phone.press("finish").text
    result(site, secret)
    assert OWN_FIGURES not in phone.open().text
    assert saved(secret)["Voter 1"] == [5, 4, None]


@pytest.mark.parametrize("by_link", [False, True])
def test_ratings_that_she_has_seen_stay_hers_when_the_poll_becomes_anonymous(site, by_link):
    secret = organiser.create(DRAFT, "here", RATINGS.items())
    link, ana = organiser.poll(secret).id, members.everyone(secret)[0].id
    phone = Phone(site, link, members.new_personal_link(secret, ana) if by_link else None)
    if not by_link:
        phone.join("Ana")
    organiser.change_terms(secret, replace(DRAFT, anonymous=True))
    phone.tap(o3="1")
    assert "3 of 3 saved" in phone.open().text


def test_enter_without_a_suggestion_saves_and_an_empty_suggestion_is_named(site):
    _, link, personal = voted(replace(DRAFT, suggestions=True))
    phone = Phone(site, link, personal["Cy"])
    page = phone.press("enter", o1="2")
    assert (page.status, "2 of 3 saved" in page.text) == (200, True)
    assert "Your suggestion is empty." in phone.press("suggest").text


def test_the_first_voter_after_a_deadline_gets_the_result(site, monkeypatch):
    _, link, personal = voted(replace(DRAFT, deadline=later(60)))
    _, empty, _ = voted(replace(DRAFT, deadline=later(60)), {})
    phone = Phone(site, link, personal["Cy"])
    before, then = phone.state(), later(61)
    monkeypatch.setattr("time.time", lambda: then)
    assert "closed" in phone.tap(o3="0").text
    assert phone.state() != before
    closed(link)
    assert "Jaws" in phone.open().text
    with pytest.raises(InputError):
        closed(empty)
    assert "There is no result. Nobody has rated" in Phone(site, empty).page.text


def test_a_result_that_the_disk_refused_is_not_shown_and_is_tried_again(site, monkeypatch):
    secret, link, _ = voted()
    organiser.close(secret)

    def refuse(*_):
        raise StoreError("The disk is full.")

    with monkeypatch.context() as patch, pytest.raises(StoreError):
        patch.setattr(closing.outcome, "record", refuse)
        closed(link)
    phone = Phone(site, link)
    assert ("The disk is full." in phone.page.text, "Jaws" in phone.page.text) == (True, False)
    closing.job(voter.poll(link), "here").started -= closing._RETRY
    closed(link)
    assert "Jaws" in phone.open().text


def test_the_picks_do_not_wait_for_slow_reasons(site, monkeypatch):
    secret, link, _ = voted()
    go, explain = threading.Event(), closing.Job._explain
    monkeypatch.setattr(closing.Job, "_explain", lambda job: go.wait(20) and explain(job))
    organiser.close(secret)
    closing.job(voter.poll(link), "here").solved.result()
    phone = Phone(site, link)
    assert all(words in phone.page.text for words in ("Jaws", "Working it out"))
    before = phone.state()
    go.set()
    closed(link)
    assert phone.state() != before
    assert "No other list does better" in phone.open().text


def test_everyone_sees_how_a_tie_was_settled_and_lots_are_drawn_once(site, monkeypatch):
    secret, link, personal = voted(asking(k=1), TIED)
    assert "It was a tie" in result(site, secret, personal["Cy"]).text
    first = closed(link)
    with pytest.raises(InputError, match="no such tie"):
        closing.settle_tie(secret, first, ("Up", "Cars"))
    closing.settle_tie(secret, first, ("Cars",))
    assert (closed(link).explanation.result.selected, closed(link).explanation.tie.broken_by) == (
        ("Cars",),
        "choice",
    )
    with pytest.raises(InputError, match="another tab"):
        closing.settle_tie(secret, first, None)
    monkeypatch.setattr(closing.secrets, "choice", lambda lists: sorted(lists)[1])
    closing.settle_tie(secret, closed(link), None)
    organiser.reopen(secret)
    assert "settled by lot" in result(site, secret, personal["Ana"]).text
    assert (closed(link).explanation.result.selected, closed(link).tied_lists) == (("Jaws",), ())


@pytest.mark.parametrize("seed", range(2))
def test_any_text_stays_text(site, seed):
    title, currency, *texts = odd_names(seed, 50)
    options, notes, people = texts[:16], texts[16:32], texts[32:]
    draft = replace(
        asking(title=title, by_budget=True, budget=3, currency=currency[:8]),
        options=tuple(
            Option(name, 1, note=note) for name, note in zip(options, notes, strict=True)
        ),
        suggestions=True,
    )
    secret = organiser.create(draft, "here", [(name, {}) for name in people])
    link = organiser.poll(secret).id
    pages = []
    for number, name in enumerate(voter.expected(link), start=1):
        phone = Phone(site, link)
        pages += [phone.page, phone.press(None, listed=name)]
        assert phone.tap(**{f"o{number}": "5"}).ok
        assert " ".join(shown(name).split()) in phone.page.text
    assert all(
        " ".join(shown(one_line(t)).split()) in phone.page.text for t in (title, *options, *notes)
    )
    pages.append(phone.press("suggest", suggestion='"><script>x</script>\x00\uffff', cost="1"))
    organiser.change_terms(secret, replace(draft, settings=replace(draft.settings, title="<i>")))
    pages += [phone.open(), result(site, secret), phone.open()]
    for page in pages:
        assert page.status == 200
        assert (len(page.find("script")), len(page.find("style")), page.find("r")) == (1, 1, [])
        assert not any("style" in given for _, given in page.tags)  # the policy would block it


def test_a_voter_sees_tags_limits_the_round_and_that_she_was_away(site):
    secret, link, personal = voted()
    phone = Phone(site, link, personal["Ana"])
    organiser.set_limits(secret, (Limit("at_most", 1, "Horror"),), {"Jaws": (("Tags", "Horror"),)})
    assert "Changed: Limits: At most 1 from Horror." in phone.open().text
    assert "Jaws Horror" in phone.page.text
    rounds.set_away(secret, voter.ballot(link, personal["Ana"]).id, True)
    organiser.close(secret)
    done = closed(link)
    assert "You were away" in phone.open().text
    scores = (AgentInRound("someone", 1, 1, 1, 1),)
    rounds.record(secret, done.poll, Round("", ("Up", "Cars", "Jaws"), scores), again=False)
    assert "This is round 2," in phone.open().text
    assert "All that you rated has left the list." in phone.page.text
