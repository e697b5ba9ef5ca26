import random
from dataclasses import replace

import pytest

from pubgoods import InputError
from pubgoods.store import guards, members, organiser, outcome, suggestions, voter
from pubgoods.store.database import WrongLink, database_path
from pubgoods.store.poll import Option
from tests.polls import DRAFT, RATINGS, asking, closed, give_ratings, later, voted


def test_the_result_is_hidden_until_closing_and_then_kept():
    secret, link, _ = voted()
    assert outcome.count(link) is None
    organiser.close(secret)
    assert (voter.poll(link).closed, outcome.count(link).result) == (True, None)
    result = closed(link).explanation.result
    assert result.selected == ("Up", "Jaws")
    organiser.close(secret)
    outcome.record(outcome.count(link), replace(result, selected=("Cars",)))
    assert outcome.count(link).result == result
    organiser.reopen(secret)
    assert outcome.count(link) is None


def test_a_result_of_an_earlier_closing_is_not_kept():
    secret, link, personal = voted()
    organiser.close(secret)
    stale, result = outcome.count(link), closed(link).explanation.result
    organiser.reopen(secret)
    give_ratings(link, personal["Cy"], {2: 5, 3: 0})
    organiser.close(secret)
    outcome.record(stale, result)
    assert set(closed(link).explanation.result.selected) == {"Up", "Cars"}


def test_the_terms_change_and_the_ratings_stay():
    secret, link, _ = voted()
    wanted = asking(title="Saturday", by_budget=True, budget=9, currency="zł", rule="total")
    with pytest.raises(InputError, match="No cost is given"):
        organiser.change_terms(secret, wanted)
    with pytest.raises(InputError, match="scale cannot change"):
        organiser.change_terms(secret, replace(DRAFT, top=1))
    assert organiser.poll(secret).settings == DRAFT.settings
    organiser.change_terms(secret, replace(wanted, options=()), {1: 10, 2: 4, 3: 6})
    poll = organiser.poll(secret)
    assert poll.settings == wanted.settings
    assert [poll.too_dear(option) for option in poll.options] == [True, False, False]
    organiser.close(secret)
    assert closed(link).explanation.result.selected == ("Cars",)


def test_anonymity_can_be_promised_later_but_not_taken_back():
    secret, _, _ = voted()
    organiser.change_terms(secret, replace(DRAFT, anonymous=True))
    with pytest.raises(InputError, match="stays anonymous"):
        organiser.change_terms(secret, DRAFT)


def test_a_deadline_closes_the_poll_with_nothing_running(monkeypatch):
    secret, link, personal = voted(replace(DRAFT, deadline=later(60)))
    with pytest.raises(InputError, match="already passed"):
        organiser.change_terms(secret, replace(DRAFT, deadline=later(-1)))
    then = later(61)
    monkeypatch.setattr("time.time", lambda: then)
    with pytest.raises(InputError, match="closed"):
        give_ratings(link, personal["Cy"], {3: 0})
    assert closed(link).explanation.result.selected == ("Up", "Jaws")
    organiser.reopen(secret)
    assert (voter.poll(link).closed, voter.poll(link).deadline) == (False, None)


def test_members_are_listed_claimed_once_and_renamed():
    secret = organiser.create(DRAFT, "here", [("Ana", {1: 4}), ("Bne", {})])
    link = organiser.poll(secret).id
    with pytest.raises(InputError, match="already someone called “ana”"):
        members.add(secret, ["Cy", "ana"])
    members.rename(secret, members.everyone(secret)[1].id, "Ben", "Bne")
    assert voter.expected(link) == ["Ana", "Ben"]
    assert voter.ballot(link, voter.join(link, "ANA")).ratings == {1: 4}
    with pytest.raises(InputError, match="already rating"):
        voter.join(link, "Ana")
    assert [(m.name, m.came) for m in members.everyone(secret)] == [("Ana", True), ("Ben", False)]


def test_ratings_brought_into_an_anonymous_poll_are_not_shown_to_whoever_takes_the_name():
    secret = organiser.create(replace(DRAFT, anonymous=True), "here", [("Ana", {1: 4})])
    link = organiser.poll(secret).id
    ballot = voter.ballot(link, voter.join(link, "Ana"))
    assert (ballot.ratings, ballot.counts) == ({}, True)


@pytest.mark.parametrize("anonymous", [False, True])
def test_who_was_done_before_an_option_came(anonymous):
    secret, link, personal = voted(replace(DRAFT, anonymous=anonymous))
    shown = voter.poll(link).revision
    voter.finish(link, personal["Ana"], shown)
    assert members.behind(secret).people == 0  # she left Jaws blank knowingly
    organiser.put_option(secret, Option("Heat"))
    voter.finish(link, personal["Ben"], shown)  # on a page that did not have it yet
    behind = members.behind(secret)
    assert (behind.people, behind.names) == (2, () if anonymous else ("Ana", "Ben"))
    assert [o.name for o in behind.options] == ["Heat"]
    assert voter.ballot(link, personal["Cy"]).new == behind.options
    give_ratings(link, personal["Ana"], {4: 0})
    voter.finish(link, personal["Ben"], voter.poll(link).revision)
    assert members.behind(secret).people == 0


def test_one_voter_s_refusal_spares_the_taps_saved_with_hers():
    _, link, personal = voted()
    batch = [
        (personal["Ana"], {1: 1}),
        (personal["Ben"], {1: 9}),
        ("x", {}),
        (personal["Ana"], {2: 2}),
    ]
    answers = voter.rate_together([voter.Taps(link, *taps) for taps in batch])
    assert [isinstance(answer, InputError) for answer in answers] == [False, True, True, False]
    assert voter.ballot(link, personal["Ana"]).ratings == {1: 1, 2: 2}


@pytest.mark.parametrize(
    ("typed", "kept"),
    [
        (" HTTP://films.test/up?a=1 ", "HTTP://films.test/up?a=1"),
        ("films.test/up", "https://films.test/up"),
        ("javascript:alert(1)//films.test", None),
        ("java\tscript://films.test", None),
        ("data:text/html,x", None),
        ("//films.test", None),
        ("https://", None),
        ("https://[", None),
        ("https://a.test\\@b.test", None),
        ("https://a.test/\u202e", None),
    ],
)
def test_an_option_s_link_is_a_web_address(typed, kept):
    draft = replace(DRAFT, options=(Option("Up", link=typed),))
    if kept:
        assert organiser.poll(organiser.create(draft, "here")).options[0].link == kept
    else:
        with pytest.raises(InputError, match="The link of “Up” must be a web address"):
            organiser.create(draft, "here")


def test_options_change_without_harming_ballots():
    secret, _, _ = voted()
    up, cars, _ = organiser.poll(secret).options
    organiser.put_option(secret, replace(up, name="Up (2009)"))
    organiser.put_option(secret, replace(cars, state="withdrawn"))
    organiser.put_option(secret, Option("Heat", state="promised"))
    data = organiser.ballots(secret).to_dict()
    assert (data["goods"], data["include"]) == (["Up (2009)", "Jaws", "Heat"], ["Heat"])
    assert data["values"] == [[5, None, None], [5, 0, None], [None, 3, None]]
    organiser.put_option(secret, cars)
    assert organiser.ballots(secret).values[0, 1] == 4


ORGANISER_ACTIONS = [
    (organiser.poll,),
    (members.everyone,),
    (organiser.ballots,),
    (organiser.change_terms, DRAFT),
    (organiser.settle_tie, 1, None, "lots"),
    (members.behind,),
    (members.add, ["Di"]),
    (members.rename, "any", "Di", "Ana"),
    (organiser.put_option, Option("Heat")),
    (members.remove, "any"),
    (members.new_personal_link, "any"),
    (organiser.close,),
    (organiser.reopen,),
    (organiser.delete,),
]


def test_a_voter_s_links_cannot_manage():
    _, link, personal = voted()
    for action, *arguments in ORGANISER_ACTIONS:
        for secret in (link, personal["Ana"], "", "' OR 1=1 --", "\ud800"):
            with pytest.raises(WrongLink):
                action(secret, *arguments)


def test_one_poll_s_secrets_open_no_other():
    (secret, link, personal), (other_secret, other_link, _) = voted(), voted()
    for action, *arguments in [(voter.ballot,), (give_ratings, {1: 0}), (voter.finish, 1)]:
        for wrong in ((other_link, personal["Ana"]), (link, secret), (link, link)):
            with pytest.raises(WrongLink):
                action(*wrong, *arguments)
    for action in (members.remove, members.new_personal_link):
        with pytest.raises(InputError, match="no longer in this poll"):
            action(other_secret, members.everyone(secret)[0].id)


def test_a_closed_poll_takes_nothing():
    secret, link, personal = voted(replace(DRAFT, suggestions=True))
    organiser.close(secret)
    for attempt in (
        lambda: voter.join(link, "Di"),
        lambda: give_ratings(link, personal["Ana"], {1: 0}),
        lambda: suggestions.suggest(link, personal["Ana"], "Heat"),
        lambda: organiser.put_option(secret, Option("Heat")),
        lambda: organiser.change_terms(secret, asking(k=1)),
        lambda: members.rename(secret, members.everyone(secret)[0].id, "Di", "Ana"),
        lambda: members.remove(secret, members.everyone(secret)[0].id),
    ):
        with pytest.raises(InputError, match="closed"):
            attempt()


@pytest.mark.parametrize("name", ["Ana", " aNA ", "Ａna", "An\u200ba"])
def test_a_taken_name_opens_nothing(name):
    _, link, personal = voted()
    with pytest.raises(InputError, match="already rating"):
        voter.join(link, name)
    assert voter.ballot(link, personal["Ana"]).ratings == RATINGS["Ana"]


@pytest.mark.parametrize("changes", [{1: 6}, {1: -1}, {1: 2.5}, {1: "5"}, {1: True}, {9: 1}])
def test_a_bad_rating_changes_nothing(changes):
    _, link, personal = voted()
    with pytest.raises(InputError):
        give_ratings(link, personal["Ana"], {2: 0} | changes)
    assert voter.ballot(link, personal["Ana"]).ratings == RATINGS["Ana"]


def test_suggestions_need_leave_and_under_a_budget_a_cost():
    _, link, personal = voted()
    with pytest.raises(InputError, match="does not take suggestions"):
        suggestions.suggest(link, personal["Ana"], "Heat")
    talks = replace(
        asking(by_budget=True, budget=9), options=(Option("Bees", 5),), suggestions=True
    )
    _, link, personal = voted(talks, {"Ana": {1: 1}})
    with pytest.raises(InputError, match="No cost is given for Maps"):
        suggestions.suggest(link, personal["Ana"], "Maps")
    suggestions.suggest(link, personal["Ana"], "Maps", 2.5)
    assert voter.poll(link).options[1] == Option(
        "Maps", 2.5, id=2, suggested_by=voter.ballot(link, personal["Ana"]).id
    )


def test_an_anonymous_poll_ties_no_name_to_ratings():
    seen = []
    for seed in range(4):
        names = random.Random(seed).sample(list(RATINGS), 3)
        pairs = list(zip(names, RATINGS.values(), strict=True))
        random.Random(seed + 9).shuffle(pairs)
        secret, link, personal = voted(replace(DRAFT, anonymous=True), dict(pairs))
        with pytest.raises(InputError, match="once it is closed"):
            organiser.ballots(secret)
        organiser.close(secret)
        result = closed(link).explanation.result
        listed = [(v.name, v.started, v.finished) for v in members.everyone(secret)]
        seen.append((organiser.ballots(secret).to_dict(), replace(result, seconds=0), listed))
        assert closed(link).labels[voter.ballot(link, personal[names[2]]).id] == "Voter 3"
    assert all(views == seen[0] for views in seen)


@pytest.mark.parametrize("anonymous", [False, True])
def test_a_new_personal_link(anonymous):
    secret, link, personal = voted(replace(DRAFT, anonymous=anonymous))
    new = members.new_personal_link(secret, members.everyone(secret)[0].id)
    with pytest.raises(WrongLink):
        voter.ballot(link, personal["Ana"])
    assert voter.ballot(link, new).ratings == ({} if anonymous else RATINGS["Ana"])
    organiser.close(secret)
    assert len(closed(link).labels) == 3


def test_secrets_are_stored_hashed_and_deleting_leaves_no_trace():
    secret, link, personal = voted()
    stored = database_path().read_bytes()
    assert b"Friday" in stored
    for text in (secret, *personal.values()):
        assert len(bytes.fromhex(text)) == 16
        assert text.encode() not in stored
    organiser.delete(secret)
    (only_file,) = database_path().parent.iterdir()  # no journal is left
    assert not any(t.encode() in only_file.read_bytes() for t in ("Friday", "Jaws", link))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"settings": asking(title=" \u200b").settings}, "title is empty"),
        ({"settings": asking(title="x" * 121).settings}, "limit is 120"),
        ({"options": ()}, "at least one option"),
        ({"options": (Option("Up"), Option("up "))}, "already an option called “up”"),
        ({"options": tuple(Option(str(n)) for n in range(201))}, "at most 200"),
        ({"settings": asking(k=0).settings}, "from 1 to"),
        ({"top": 7}, "scales"),
        ({"settings": asking(by_budget=True, budget=5).settings}, "No cost is given"),
        ({"settings": asking(by_budget=True).settings}, "Type the budget"),
        ({"options": (Option("Up", float("nan")),)}, "cost of “Up” must be"),
        ({"options": (Option("Up", note="x" * 301),)}, "note on “Up” has 301"),
    ],
)
def test_a_bad_poll_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        organiser.create(replace(DRAFT, **changes), "here")


def test_the_limits_on_ballots_and_new_polls(monkeypatch):
    monkeypatch.setattr(guards, "MAX_BALLOTS", 3)
    monkeypatch.setitem(guards.HOURLY, "polls", (1, 2))
    with pytest.raises(InputError, match="full"):
        voter.join(voted()[1], "Di")
    with pytest.raises(InputError, match="1 new groups an hour from here"):
        organiser.create(DRAFT, "here")
    organiser.create(DRAFT, "there")
    with pytest.raises(InputError, match="on this server"):
        organiser.create(DRAFT, "elsewhere")
    then = later(3601)
    monkeypatch.setattr(guards.time, "time", lambda: then)
    assert organiser.create(DRAFT, "here")
