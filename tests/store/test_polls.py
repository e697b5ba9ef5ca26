import random
from dataclasses import replace

import pytest

from pubgoods import InputError
from pubgoods.store import guards, organiser, voter
from pubgoods.store.database import WrongLink, database_path
from pubgoods.store.poll import Option, Poll

DRAFT = Poll("Friday", (Option("Up"), Option("Cars"), Option("Jaws")), k=2)
RATINGS = {"Ana": {1: 5, 2: 4}, "Ben": {1: 5, 2: 3, 3: 0}, "Cy": {3: 3}}


def voted(draft=DRAFT, ratings=RATINGS):
    secret = organiser.create(draft, "here")
    link = organiser.poll(secret).id
    personal = {name: voter.join(link, name) for name in ratings}
    for name, hers in ratings.items():
        voter.rate(link, personal[name], hers)
    return secret, link, personal


def test_the_result_is_hidden_until_closing_and_then_the_same_for_all():
    secret, link, personal = voted()
    assert voter.outcome(link, personal["Cy"]) == (None, None)
    organiser.close(secret)
    outcome, label = voter.outcome(link, personal["Cy"])
    assert (outcome.result.selected, label) == (("Up", "Jaws"), "Cy")
    assert outcome.plain_vote.selected == ("Up", "Cars")
    organiser.close(secret)
    assert organiser.outcome(secret).result == voter.outcome(link)[0].result == outcome.result
    organiser.reopen(secret)
    assert voter.outcome(link) == (None, None)


def test_a_closing_that_was_cut_off_can_be_finished(monkeypatch):
    secret, link, _ = voted()
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(organiser, "solve", lambda *_, **__: 1 / 0)
        organiser.close(secret)
    assert (voter.poll(link).closed, organiser.outcome(secret)) == (True, None)
    organiser.close(secret)
    assert organiser.outcome(secret).result.selected == ("Up", "Jaws")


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
    (organiser.voters,),
    (organiser.ballots,),
    (organiser.outcome,),
    (organiser.put_option, Option("Heat")),
    (organiser.remove_ballot, "any"),
    (organiser.new_personal_link, "any"),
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
    for action, *arguments in [(voter.ballot,), (voter.rate, {1: 0}), (voter.finish,)]:
        for wrong in ((other_link, personal["Ana"]), (link, secret), (link, link)):
            with pytest.raises(WrongLink):
                action(*wrong, *arguments)
    for action in (organiser.remove_ballot, organiser.new_personal_link):
        with pytest.raises(InputError, match="no longer in this poll"):
            action(other_secret, organiser.voters(secret)[0].id)


def test_a_closed_poll_takes_nothing():
    secret, link, personal = voted(replace(DRAFT, suggestions=True))
    organiser.close(secret)
    for attempt in (
        lambda: voter.join(link, "Di"),
        lambda: voter.rate(link, personal["Ana"], {1: 0}),
        lambda: voter.suggest(link, personal["Ana"], "Heat"),
        lambda: organiser.put_option(secret, Option("Heat")),
        lambda: organiser.remove_ballot(secret, organiser.voters(secret)[0].id),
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
        voter.rate(link, personal["Ana"], {2: 0} | changes)
    assert voter.ballot(link, personal["Ana"]).ratings == RATINGS["Ana"]


def test_suggestions_need_leave_and_under_a_budget_a_cost():
    _, link, personal = voted()
    with pytest.raises(InputError, match="does not take suggestions"):
        voter.suggest(link, personal["Ana"], "Heat")
    talks = Poll("Talks", (Option("Bees", 5),), budget=9, suggestions=True)
    _, link, personal = voted(talks, {"Ana": {1: 1}})
    with pytest.raises(InputError, match="No cost is given for Maps"):
        voter.suggest(link, personal["Ana"], "Maps")
    voter.suggest(link, personal["Ana"], "Maps", 2.5)
    assert voter.poll(link).options[1] == Option("Maps", 2.5, id=2)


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
        result = organiser.outcome(secret).result
        listed = [(v.name, v.started, v.finished) for v in organiser.voters(secret)]
        seen.append((organiser.ballots(secret).to_dict(), replace(result, seconds=0), listed))
        assert voter.outcome(link, personal[names[2]])[1] == "Voter 3"
    assert all(views == seen[0] for views in seen)


@pytest.mark.parametrize("anonymous", [False, True])
def test_a_new_personal_link(anonymous):
    secret, link, personal = voted(replace(DRAFT, anonymous=anonymous))
    new = organiser.new_personal_link(secret, organiser.voters(secret)[0].id)
    with pytest.raises(WrongLink):
        voter.ballot(link, personal["Ana"])
    assert voter.ballot(link, new).ratings == ({} if anonymous else RATINGS["Ana"])
    organiser.close(secret)
    outcome, label = voter.outcome(link, new)
    assert (len(outcome.profile.agents), label) == (3, None if anonymous else "Ana")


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
        ({"title": " \u200b"}, "title is empty"),
        ({"title": "x" * 121}, "limit is 120"),
        ({"options": ()}, "at least one option"),
        ({"options": (Option("Up"), Option("up "))}, "already an option called “up”"),
        ({"options": tuple(Option(str(n)) for n in range(201))}, "at most 200"),
        ({"k": 0}, "from 1 to"),
        ({"top": 7}, "scales"),
        ({"k": None, "budget": 5}, "No cost is given"),
    ],
)
def test_a_bad_poll_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        organiser.create(replace(DRAFT, **changes), "here")


def test_the_limits_on_ballots_and_new_polls(monkeypatch):
    monkeypatch.setattr(voter, "MAX_BALLOTS", 3)
    monkeypatch.setitem(guards.HOURLY, "polls", (1, 2))
    with pytest.raises(InputError, match="full"):
        voter.join(voted()[1], "Di")
    with pytest.raises(InputError, match="1 new polls an hour from here"):
        organiser.create(DRAFT, "here")
    organiser.create(DRAFT, "there")
    with pytest.raises(InputError, match="on this server"):
        organiser.create(DRAFT, "elsewhere")
    later = guards.time.time() + 3601
    monkeypatch.setattr(guards.time, "time", lambda: later)
    assert organiser.create(DRAFT, "here")
