import sqlite3
from contextlib import closing

import pytest

from pubgoods.cli import main
from pubgoods.store import database
from pubgoods.store.database import database_path
from tests.store.test_database import new_poll, whole_ballots, writer


def test_every_backup_is_whole_while_people_vote(tmp_path, monkeypatch):
    secret, link = new_poll()
    copy = tmp_path / "restored" / "pubgoods.sqlite3"
    copy.parent.mkdir()
    writers = [writer(link, name, 1000) for name in "AB"]
    try:
        for _ in range(20):
            confirmed = writers[0].stdout.readline().strip()
            assert main(["backup", str(copy)]) == 0
            with monkeypatch.context() as patch:
                patch.setenv("PUBGOODS_DATA", str(copy.parent))
                assert confirmed in whole_ballots(secret)
    finally:
        for process in writers:
            process.kill()
            process.communicate()
    assert list(copy.parent.iterdir()) == [copy]
    assert copy.stat().st_mode == database_path().stat().st_mode


def test_a_failed_backup_spares_the_one_before(tmp_path, monkeypatch, capsys):
    new_poll()
    copy = tmp_path / "copy"
    main(["backup", str(copy)])
    before = copy.read_bytes()
    monkeypatch.setattr(database, "PATIENCE", 0)
    with closing(sqlite3.connect(database_path(), isolation_level=None)) as other:
        other.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE")
        assert main(["backup", str(copy)]) == 2
    assert "another program is holding" in capsys.readouterr().err
    assert (copy.read_bytes(), list(tmp_path.glob("*.part"))) == (before, [])


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("data/pubgoods.sqlite3", "the data file itself"),
        ("data/pubgoods.sqlite3-wal", "the data file itself"),
        ("data", "is a folder"),
        ("notes.txt", "is not a backup"),
        ("nowhere/copy", "No backup was written"),
    ],
)
def test_a_backup_overwrites_nothing_else(name, message, tmp_path, capsys):
    new_poll()
    (tmp_path / "notes.txt").write_text("Buy milk")
    assert main(["backup", str(tmp_path / name)]) == 2
    assert message in capsys.readouterr().err
    assert (tmp_path / "notes.txt").read_text() == "Buy milk"


def test_no_data_makes_no_empty_backup(tmp_path, capsys):
    assert main(["backup", str(tmp_path / "copy")]) == 2
    assert "There is no data file" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_sqlite_is_called_as_python_3_15_demands(tmp_path, monkeypatch):
    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda file, **keywords: connect(file, **keywords))
    new_poll()
    assert main(["backup", str(tmp_path / "copy")]) == 0
