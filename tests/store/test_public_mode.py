import sqlite3
import threading
import time
from contextlib import closing, suppress
from dataclasses import replace

import numpy as np
import pytest

from pubgoods import InputError, Profile
from pubgoods.cli import main
from pubgoods.store import grids, guards, members, organiser, room, upkeep, voter
from pubgoods.store.database import OPENED, WrongLink, database_path
from pubgoods.store.poll import Option
from pubgoods.web import heavy_work
from pubgoods.web.closing import job as closing_job
from tests.polls import DRAFT, closed, give_ratings, voted

DAY = 24 * 60 * 60
GRID = Profile([[1, 2]])


@pytest.fixture(autouse=True)
def public(monkeypatch):
    monkeypatch.setenv("PUBGOODS_PUBLIC", "1")
    monkeypatch.setenv("PUBGOODS_STORAGE_MB", "25")  # so one address has four small groups
    OPENED.clear()


def ask(query):
    with closing(sqlite3.connect(database_path())) as file:
        return file.execute(query).fetchall()


def days_pass(monkeypatch, days, each_day=lambda day: None):
    start = time.time()
    for day in range(1, days + 1):
        monkeypatch.setattr(time, "time", lambda day=day: start + day * (DAY - 1))
        each_day(day)
        upkeep.sweep()


def test_only_what_nobody_opens_is_deleted(monkeypatch):
    monkeypatch.setattr(upkeep, "KEPT_DAYS", 10)
    (_, weekly, _), (_, forgotten, _) = voted(), voted()
    looked_at, dropped = grids.create(GRID, {}, "a"), grids.create(GRID, {}, "b")
    look = grids.view_secret(looked_at)
    days_pass(monkeypatch, 10)
    assert upkeep.usage().polls == 2
    voter.poll(weekly), grids.view(look)
    days_pass(monkeypatch, 3)
    assert voter.poll(weekly) and grids.load(looked_at)
    for gone in (lambda: voter.poll(forgotten), lambda: grids.load(dropped)):
        with pytest.raises(WrongLink):
            gone()
    assert (upkeep.usage().ballots, len(ask("SELECT * FROM usage"))) == (3, 2)


@pytest.mark.parametrize("was_public_before", [False, True])
def test_switching_the_mode_on_starts_the_clock(monkeypatch, was_public_before):
    monkeypatch.setattr(upkeep, "KEPT_DAYS", 3)
    monkeypatch.setenv("PUBGOODS_PUBLIC", str(was_public_before))
    voted()
    days_pass(monkeypatch, was_public_before)
    monkeypatch.setenv("PUBGOODS_PUBLIC", "1")
    much_later = time.time() + 1000 * DAY
    monkeypatch.setattr(time, "time", lambda: much_later)
    days_pass(monkeypatch, 4)
    assert upkeep.usage().polls == 1
    days_pass(monkeypatch, 1)
    assert upkeep.usage().polls == 0


def test_one_address_has_a_hundredth_and_its_groups_go_on_working():
    secret, link, personal = voted()
    for _ in range(2):
        grids.create(GRID, {}, "here")
    with pytest.raises(InputError, match=r"0\.25 MB here.*your own copy"):
        organiser.create(DRAFT, "here")
    assert organiser.create(DRAFT, "elsewhere")
    voter.join(link, "Di")
    with pytest.raises(InputError, match="one network"):
        members.add(secret, [f"Guest {number}" for number in range(60)])
    give_ratings(link, personal["Cy"], {1: 2})
    organiser.close(secret)
    assert closed(link).explanation.result.selected


def test_a_whole_ipv6_customer_counts_as_one():
    with pytest.raises(InputError, match="one network"):
        for block in range(5):
            grids.create(GRID, {}, f"2001:db8:1:{block}::")


def test_a_full_server_takes_no_new_group_but_lets_old_ones_grow(monkeypatch):
    secret, _, _ = voted()
    monkeypatch.setattr(room, "_ADDRESSES", 1)
    monkeypatch.setenv("PUBGOODS_STORAGE_MB", "1")
    with pytest.raises(InputError, match="server's 1 MB are used"):
        for number in range(20):
            grids.create(GRID, {}, f"10.0.0.{number}")
    members.add(secret, [f"Guest {number}" for number in range(40)])
    large = Profile(np.random.default_rng(0).integers(0, 1000, (100, 100)))
    with suppress(InputError):
        for number in range(200):
            organiser.put_option(secret, Option(f"Film {number}", note="n" * 300))
            grids.create(large, {}, "another")
    assert upkeep.usage().counted_bytes <= 2**20


def test_a_few_addresses_cannot_use_up_the_hour(monkeypatch):
    monkeypatch.setitem(guards.HOURLY, "polls", (2, 4))
    for number in range(6):
        organiser.create(DRAFT, f"10.0.0.{number // 2}")
    with pytest.raises(InputError, match="2 new groups an hour from here"):
        organiser.create(DRAFT, "10.0.0.0")


def test_without_the_mode_nothing_is_bounded_and_no_address_is_kept(monkeypatch):
    monkeypatch.delenv("PUBGOODS_PUBLIC")
    for _ in range(6):
        voted()
    assert ask("SELECT DISTINCT owner_hash, opened FROM usage") == [(None, None)]


def test_the_count_follows_every_write_and_is_never_under_what_is_stored():
    full = replace(DRAFT, top=10, options=tuple(Option(f"Film {n}") for n in range(200)))
    secret, link, personal = voted(
        full, {"𝔸" * 80: dict.fromkeys(range(1, 201), 10), "Ben": {1: 1}}
    )
    grid = grids.create(GRID, {}, "here")
    grids.update(grid, 1, Profile([[1, 2, 3]]), {"title": "More"})
    organiser.change_terms(secret, replace(full, suggestions=True))
    voter.acknowledge_terms(link, personal["Ben"], voter.poll(link).revision)
    voter.remove(link, personal["Ben"])
    organiser.close(secret)
    closed(link)
    assert set(ask("SELECT id, bytes FROM usage")) == set(ask("SELECT * FROM sizes"))
    ((*ballot, _),) = ask("SELECT name, name_key, ratings, seen_options, id, poll, 0 FROM ballots")
    assert sum(len(text.encode()) for text in ballot) < 3500


@pytest.mark.parametrize("kind", ["poll", "show", "manage", "grid", "look"])
def test_the_operator_sees_the_usage_and_removes_a_group_by_any_link(kind, capsys):
    secret, link, _ = voted()
    grid = grids.create(GRID, {"title": "Friday"}, "here")
    keys = {
        "poll": link,
        "show": link,
        "manage": secret,
        "grid": grid,
        "look": grids.view_secret(grid),
    }
    assert main(["usage"]) == 0
    assert "1 poll with 3 ballots, and 1 saved grid" in capsys.readouterr().out
    assert [main(["remove", f"https://x.test/a?{kind}={keys[kind]}."]) for _ in range(2)] == [0, 2]
    assert "“Friday” was removed" in capsys.readouterr().out
    left = upkeep.usage()
    assert (left.polls, left.grids) == ((1, 0) if kind in ("grid", "look") else (0, 1))


def test_two_work_at_once_one_for_each_visitor_and_the_rest_are_told():
    told, order = threading.Event(), []

    def work(visitor):
        with heavy_work.turn_to_work(visitor, told.set):
            order.append(visitor)

    def give_up():
        raise TimeoutError

    with heavy_work.turn_to_work("greedy"), heavy_work.turn_to_work("greedy", give_up):
        (again := threading.Thread(target=work, args=["greedy"])).start()
        assert told.wait(20)
        with heavy_work.turn_to_work("second"), pytest.raises(TimeoutError):
            heavy_work.turn_to_work("third", give_up).__enter__()
        work("fourth")
    again.join(20)
    assert order == ["fourth", "greedy"]


def test_a_small_poll_gets_its_result_though_the_queue_is_full(monkeypatch):
    monkeypatch.setattr(heavy_work, "REMINDING", 0.01)
    secret, link, _ = voted()
    organiser.close(secret)
    with heavy_work.turn_to_work("first"), heavy_work.turn_to_work("second"):
        job = closing_job(voter.poll(link), "here")
        assert job.explained.result(60).explanation.result.selected == ("Up", "Jaws")
