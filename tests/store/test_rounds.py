from dataclasses import replace

import pytest

from pubgoods import InputError
from pubgoods.explain.rounds import round_as_played
from pubgoods.model.history import History
from pubgoods.store import members, organiser, rounds, voter
from pubgoods.store.poll import Option
from tests.polls import asking, closed, give_ratings, voted


def ending(secret, link):
    """The poll as closed, and its round with ballots' ids for names."""
    organiser.close(secret)
    done = closed(link)
    latest = round_as_played(done.explanation.question, done.explanation.result.selected, (), "")
    return done.poll, History((latest,)).renamed({v: k for k, v in done.labels.items()}).rounds[0]


@pytest.mark.parametrize("anonymous", [False, True])
def test_the_past_follows_a_ballot_through_a_new_name_and_new_ratings(anonymous):
    secret, link, personal = voted(replace(asking(k=1), anonymous=anonymous))
    rounds.record(secret, *ending(secret, link), again=False)
    cy = voter.ballot(link, personal["Cy"])
    members.rename(secret, cy.id, "Aaron", "Cy")
    organiser.put_option(secret, Option("Heat"))
    assert [option.name for option in voter.ballot(link, personal["Ana"]).new] == ["Heat"]
    give_ratings(link, personal["Cy"], {2: 5})  # which moves her first in the anonymous order
    organiser.close(secret)
    done = closed(link)
    earlier = {agent.name: agent.earlier for agent in done.explanation.result.agents}
    assert (earlier.pop(done.labels[cy.id]), list(earlier.values())) == (0, [100, 100])


def test_a_round_is_recorded_once_and_can_be_undone_or_forgotten():
    secret, link, _ = voted(asking(k=1))
    before, ended = voter.poll(link), ending(secret, link)
    for _ in range(2):
        rounds.record(secret, *ended, again=False)
    assert (len(rounds.history(secret).rounds), voter.poll(link).closed) == (1, False)
    for _ in range(2):
        rounds.undo(secret, 2)
    assert replace(voter.poll(link), revision=0) == replace(before, revision=0)
    with pytest.raises(InputError, match="another tab"):
        rounds.record(secret, *ended, again=False)
    rounds.record(secret, *ending(secret, link), again=True)
    rounds.forget(secret)
    assert (rounds.history(secret).rounds, len(voter.poll(link).on_ballot)) == ((), 3)


@pytest.mark.parametrize("way_back", [lambda secret: rounds.undo(secret, 2), rounds.forget])
def test_nobody_has_seen_a_round_whose_number_comes_again(way_back):
    secret, link, personal = voted(asking(k=1))
    rounds.record(secret, *ending(secret, link), again=True)
    voter.see_round(link, personal["Ana"], 2)
    way_back(secret)
    seen = [member.name for member in members.everyone(secret) if member.seen]
    assert seen == (["Ana"] if way_back is rounds.forget else ["Ben", "Cy"])
    rounds.record(secret, *ending(secret, link), again=True)
    assert not any(member.seen for member in members.everyone(secret))


def test_a_failure_half_way_leaves_the_round_as_it_was(monkeypatch):
    secret, link, _ = voted(asking(k=1))
    ended = ending(secret, link)
    monkeypatch.setattr(rounds, "write", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        rounds.record(secret, *ended, again=False)
    assert (rounds.history(secret), voter.poll(link)) == (History(), ended[0])


def test_someone_who_is_away_is_not_counted_and_only_the_organiser_says_so():
    secret, link, personal = voted(asking(k=1))
    away = [voter.ballot(link, personal[name]).id for name in ("Ana", "Ben")]
    with pytest.raises(InputError, match="opens no poll"):
        rounds.set_away(link, away[0], True)
    for ballot_id in away:  # as from two tabs, neither of which has seen the other's tap
        rounds.set_away(secret, ballot_id, True)
    organiser.close(secret)
    assert closed(link).explanation.result.selected == ("Jaws",)


@pytest.mark.parametrize("anonymous", [False, True])
def test_a_turn_comes_in_a_poll_and_also_after_rounds_stored_without_waits(anonymous):
    polite = {name: {1: 5, 2: 1} for name in ("Ana", "Ben")} | {"Cy": {1: 2, 2: 5}}
    secret, link, personal = voted(replace(asking(k=1), anonymous=anonymous), polite)
    for _ in range(2):
        poll, latest = ending(secret, link)
        without = tuple(score._replace(waited=None) for score in latest.scores)
        rounds.record(secret, poll, replace(latest, scores=without), again=True)
    cy = voter.ballot(link, personal["Cy"]).id
    members.rename(secret, cy, "Aaron", "Cy")
    assert rounds.history(secret).waits[cy] == 2
    assert ending(secret, link)[1].picks == ("Cars",)
    rounds.undo(secret, 3)
    assert ending(secret, link)[1].picks == ("Up",)
