"""Saved grids, and the file under crowds, crashes, bad disks and other versions."""

import sqlite3
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import pytest

from pubgoods import Profile
from pubgoods.settings import Settings
from pubgoods.store import database, grids, organiser
from pubgoods.store.database import StoreError, WrongLink, beside, database_path, transaction
from pubgoods.store.poll import Option, Poll

GRID = Profile([[1.5, None]], ["Zoë"], ["007", "=1"], [0.1, None], [3], budget=2, include=["007"])
WRITER = """
import sys
from pubgoods.store import voter
link, name, count = sys.argv[1:]
for number in range(int(count)):
    personal = voter.join(link, f"{name} {number}")
    (answer,) = voter.rate_together([(link, personal, dict.fromkeys(range(1, 21), number % 6))])
    if not isinstance(answer, Exception):  # a restore may have taken her ballot
        print(f"{name} {number}", flush=True)
"""


def new_poll():
    draft = Poll(Settings("Many", k=3), tuple(Option(f"Film {n}") for n in range(20)))
    secret = organiser.create(draft, "here")
    return secret, organiser.poll(secret).id


def writer(link, name, count):
    command = [sys.executable, "-c", WRITER, link, name, str(count)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def whole_ballots(secret):
    data = organiser.ballots(secret).to_dict()
    for name, ratings in zip(data["agents"], data["values"], strict=True):
        assert ratings == [int(name.split()[1]) % 6] * 20
    return set(data["agents"])


def test_200_ballots_from_several_processes_are_all_there():
    secret, link = new_poll()
    writers = [writer(link, name, 50) for name in "ABCD"]
    confirmed = {line for each in writers for line in each.communicate()[0].splitlines()}
    assert len(confirmed) == 200
    assert whole_ballots(secret) == confirmed


def log_is_in_use():
    with suppress(FileNotFoundError):
        return beside(database_path(), "-wal").stat().st_size > 0


def test_a_killed_writer_loses_nothing_that_was_confirmed():
    secret, link = new_poll()
    confirmed = set()
    for name in "ABCDEFGHIJKLMNOPQRST":
        process = writer(link, name, 400)
        confirmed |= {process.stdout.readline().strip() for _ in range(5)}
        while not log_is_in_use() and process.poll() is None:
            pass
        process.kill()
        confirmed |= set(process.communicate()[0].splitlines())
        in_mid_write = log_is_in_use()
        assert whole_ballots(secret) >= confirmed
        if in_mid_write:
            break
    assert in_mid_write


def outside_reader():
    reader = sqlite3.connect(database_path(), isolation_level=None)
    reader.execute("BEGIN")
    reader.execute("SELECT * FROM grids").fetchall()
    return closing(reader)


def test_an_outside_reader_holds_nobody_up_and_a_writer_holds_no_reader_up(monkeypatch):
    secret = grids.create(GRID, {}, "here")
    monkeypatch.setattr(database, "PATIENCE", 0)
    with outside_reader(), ThreadPoolExecutor() as other_page:
        assert grids.update(secret, 1, None, {"k": 2}) == 2
        with transaction(write=True) as file:
            file.execute("DELETE FROM grids")
            assert other_page.submit(grids.load, secret).result(30).settings == {"k": 2}


def test_reads_go_on_while_the_first_write_to_an_earlier_release_s_file_waits(monkeypatch):
    secret, waiting = grids.create(GRID, {}, "here"), threading.Event()
    with closing(sqlite3.connect(database_path())) as file:
        file.execute("PRAGMA journal_mode = DELETE")
    monkeypatch.setattr(database.time, "sleep", lambda _: waiting.set())
    with ThreadPoolExecutor() as other_page:
        with outside_reader():
            write = other_page.submit(grids.update, secret, 1, None, {})
            assert waiting.wait(30)
            assert (grids.load(secret).revision, write.done()) == (1, False)
        assert write.result() == 2


@pytest.mark.parametrize("other_program", ["reading", "idle"])
def test_what_is_deleted_is_left_in_no_file(other_program):
    def stored():
        return b"".join(path.read_bytes() for path in database_path().parent.iterdir())

    other = grids.create(GRID, {}, "here")
    with outside_reader() as reader:
        secret = grids.create(GRID, {"title": "Surprise party"}, "here")
        if other_program == "idle":
            reader.rollback()
        grids.delete(secret)
        assert (b"Surprise party" in stored()) == (other_program == "reading")
    grids.load(other)
    assert b"Surprise party" not in stored()


@pytest.mark.parametrize(
    "obstacle",
    [
        "resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))",
        "os.chmod('.', 0o555); os.chmod('pubgoods.sqlite3', 0o444); os.getuid() or os.setuid(1)",
    ],
    ids=["full", "read-only"],
)
def test_a_disk_without_room_for_the_log_is_still_read(obstacle, monkeypatch):
    with tempfile.TemporaryDirectory() as folder:  # pytest's own are shut to other users
        monkeypatch.setenv("PUBGOODS_DATA", folder)
        secret = grids.create(GRID, {"k": 7}, "here")
        script = f"""
import os, resource
from pubgoods.store import grids
grids.load({secret!r})
os.chdir({folder!r}); {obstacle}
print(grids.load({secret!r}).settings)
try:
    grids.delete({secret!r})
except ValueError as error:
    print(error)"""
        said = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert said.startswith("{'k': 7}\nNothing could be saved")


def test_a_kept_connection_is_used_again_and_sees_what_others_wrote(monkeypatch):
    secret, link = new_poll()
    monkeypatch.setattr(database, "_spare", spare := [])
    monkeypatch.setattr(database, "_is_keeping", keeping := threading.Event())
    keeping.set()
    organiser.poll(secret)
    (kept,) = spare
    writer(link, "A", 2).communicate()
    assert (whole_ballots(secret), spare) == ({"A 0", "A 1"}, [kept])
    with pytest.raises(ZeroDivisionError), transaction(write=True) as file:
        file.execute("DELETE FROM ballots")
        raise ZeroDivisionError
    assert whole_ballots(secret) == {"A 0", "A 1"}
    spare.pop().close()


def test_a_grid_comes_back_whole_and_only_by_its_secret():
    with pytest.raises(WrongLink):
        grids.load("anything")
    assert not database_path().exists()
    secret = grids.create(GRID, {"k": 1}, "here")
    assert grids.update(secret, 1, None, {"k": 2}) == 2
    saved = grids.load(secret)
    assert (saved.profile.to_dict(), saved.settings) == (GRID.to_dict(), {"k": 2})
    assert secret.encode() not in database_path().read_bytes()
    grids.delete(secret)
    with pytest.raises(WrongLink):
        grids.load(secret)


def test_a_link_to_look_at_follows_the_grid_and_opens_nothing_else():
    secret = grids.create(GRID, {"k": 1}, "here")
    looking = grids.view_secret(secret)
    grids.update(secret, 1, None, {"k": 2})
    assert grids.view_secret(secret) == looking != secret
    assert looking.encode() not in database_path().read_bytes()
    for action in (grids.load, grids.view_secret):
        with pytest.raises(WrongLink):
            action(looking)
    with pytest.raises(grids.Conflict):
        grids.update(looking, 2, None, {"k": 3})
    grids.delete(looking)
    assert grids.view(looking).settings == {"k": 2}
    grids.delete(secret)
    with pytest.raises(WrongLink):
        grids.view(looking)


def test_a_stale_revision_overwrites_nothing():
    secret = grids.create(GRID, {"k": 1}, "here")
    grids.update(secret, 1, None, {"k": 2})
    with pytest.raises(grids.Conflict):
        grids.update(secret, 1, Profile([[1]]), {"k": 3})
    assert grids.load(secret).settings == {"k": 2}


def test_a_newer_format_is_refused_untouched():
    secret = grids.create(GRID, {}, "here")
    with closing(sqlite3.connect(database_path())) as file:
        file.execute(f"PRAGMA user_version = {database.VERSION + 1}")
    before = database_path().read_bytes()
    for attempt in (lambda: grids.load(secret), new_poll):
        with pytest.raises(StoreError, match="newer pubgoods"):
            attempt()
    assert database_path().read_bytes() == before


@pytest.mark.parametrize(
    ("pragma", "cause"), [("max_page_count = 1", "disk is full"), ("query_only = 1", "read-only")]
)
def test_a_disk_that_takes_no_more(pragma, cause, monkeypatch):
    secret = grids.create(GRID, {}, "here")
    connect = database.connect
    monkeypatch.setattr(
        database, "connect", lambda write: connect(write).execute(f"PRAGMA {pragma}").connection
    )
    with pytest.raises(StoreError, match=cause):
        grids.update(secret, 1, None, {"title": "x" * 100_000})
    assert grids.load(secret).revision == 1


def test_a_data_folder_that_cannot_be_made(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("PUBGOODS_DATA", str(tmp_path / "file" / "data"))
    with pytest.raises(StoreError, match=r"Nothing could be saved: .*(directory|path|file)"):
        new_poll()
