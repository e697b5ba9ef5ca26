import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from pubgoods.cli import main
from pubgoods.store import backup, grids, organiser, voter
from pubgoods.store.database import beside, database_path
from tests.polls import asking, closed, give_ratings, voted
from tests.store.test_database import GRID, new_poll, outside_reader, whole_ballots, writer
from tests.store.test_versions import FOLDER, check_all_is_there

# Commits one change, and waits to be killed in the middle of a larger one.
CRASHING = """
import sqlite3, sys
file = sqlite3.connect(sys.argv[1], isolation_level=None)
file.executescript(f'''PRAGMA journal_mode = {sys.argv[2]}; PRAGMA cache_size = 1;
    DELETE FROM ballots WHERE name = 'Early 0';
    BEGIN; UPDATE ballots SET ratings = zeroblob(5000);''')
print(flush=True)
sys.stdin.read()
"""
# Dies as a kill would, with some of the backup's pages in the data file.
DYING = """
import os, pathlib, sqlite3, sys
from pubgoods.store import backup
class Doomed(sqlite3.Connection):
    def backup(self, target, **keywords):
        if target.execute("PRAGMA database_list").fetchone()[2] != str(backup.database_path()):
            return super().backup(target)
        target.execute("PRAGMA cache_size = 1")
        super().backup(target, pages=1, progress=lambda _, left, __: left > 1 or os._exit(9))
connect = sqlite3.connect
sqlite3.connect = lambda file, **keywords: connect(file, factory=Doomed, **keywords)
backup.restore(pathlib.Path(sys.argv[1]))
"""


def join(link, group, size):
    names = {f"{group} {number}": number % 6 for number in range(size)}
    for name, rating in names.items():
        give_ratings(link, voter.join(link, name), dict.fromkeys(range(1, 21), rating))
    return set(names)


@pytest.fixture
def backed_up(tmp_path):
    """The secret, the link, a backup, the people in it, and those who came after it."""
    secret, link = new_poll()
    grids.create(GRID, {}, "here")
    early = join(link, "Early", 20)
    backup.back_up(copy := tmp_path / "copy")
    return secret, link, copy, early, join(link, "Late", 20)


def kept_files():
    return sorted(database_path().parent.glob("replaced-*.sqlite3"))


def run_sql(path, script):
    with closing(sqlite3.connect(path)) as file:
        file.executescript(script)


@pytest.mark.parametrize(("mode", "journal"), [("DELETE", "-journal"), ("WAL", "-wal")])
def test_a_crash_s_journal_goes_with_the_data_that_is_kept(mode, journal, backed_up, capsys):
    secret, _, copy, early, late = backed_up
    command = [sys.executable, "-c", CRASHING, database_path(), mode]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.kill()
    assert beside(database_path(), journal).stat().st_size
    before = copy.read_bytes()
    assert main(["restore", str(copy)]) == 0
    assert (whole_ballots(secret), copy.read_bytes()) == (early, before)
    (kept,) = kept_files()
    assert str(kept) in capsys.readouterr().out
    assert main(["restore", str(kept)]) == 0
    assert (whole_ballots(secret), len(kept_files())) == (early - {"Early 0"} | late, 2)


def test_a_restore_that_is_killed_changes_nothing(backed_up):
    secret, _, copy, early, late = backed_up
    assert subprocess.call([sys.executable, "-c", DYING, copy]) == 9
    assert beside(database_path(), "-wal").stat().st_size
    assert whole_ballots(secret) == early | late


def test_every_vote_cast_during_a_restore_is_in_the_data_or_in_what_is_kept(backed_up):
    secret, link, copy, early, late = backed_up
    with writer(link, "Now", 60) as process:
        confirmed = {process.stdout.readline().strip() for _ in range(3)}
        kept = backup.restore(copy)
        confirmed |= set(process.communicate()[0].splitlines())
    restored = whole_ballots(secret)
    assert restored >= early and not restored & late
    backup.restore(kept)
    assert restored | whole_ballots(secret) >= confirmed | late


def test_a_running_app_does_not_show_the_result_of_replaced_ballots(tmp_path):
    secret, link, personal = voted(asking(k=1), {"Ana": {1: 3}})
    backup.back_up(tmp_path / "copy")
    give_ratings(link, personal["Ana"], {2: 5})
    organiser.close(secret)
    assert closed(link).explanation.result.selected == ("Cars",)
    backup.restore(tmp_path / "copy")
    organiser.close(secret)
    assert closed(link).explanation.result.selected == ("Up",)


def overwrite(path, start, data):
    with path.open("r+b") as file:
        file.seek(start)
        file.write(data)


DAMAGE = {
    "header": lambda path: overwrite(path, 0, b"?" * 100),
    "schema": lambda path: overwrite(path, 100, b"?" * 3000),
    "page": lambda path: overwrite(path, 4096 * 3, b"?" * 4096),
    "cut short": lambda path: path.write_bytes(path.read_bytes()[:9000]),
    "ratings": lambda path: run_sql(path, "UPDATE ballots SET ratings = '{\"1\": ?}'"),
    "grid": lambda path: run_sql(path, "UPDATE grids SET profile = x'0102'"),
    "emptied": lambda path: path.write_bytes(b""),
    "gone": lambda path: path.unlink(),
    "newer": lambda path: run_sql(path, "PRAGMA user_version = 99"),
    "foreign": lambda path: run_sql(path, "DROP TABLE grids"),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_bad_backup_is_refused_and_a_bad_data_file_is_replaced(damage, backed_up, capsys):
    secret, _, copy, early, _ = backed_up
    DAMAGE[damage](bad := shutil.copy(copy, copy.with_name("bad")))
    before = database_path().read_bytes()
    assert main(["restore", str(bad)]) == 2
    assert f"“{bad}”" in capsys.readouterr().err
    assert (database_path().read_bytes(), kept_files()) == (before, [])

    DAMAGE[damage](database_path())
    assert main(["restore", str(copy)]) == 0
    assert whole_ballots(secret) == early
    assert len(kept_files()) == (damage not in ("emptied", "gone"))
    assert {path.stat().st_mode for path in database_path().parent.iterdir()} == {
        copy.stat().st_mode
    }


def test_a_restore_does_not_wait_for_readers_and_takes_any_size_of_pages(backed_up, monkeypatch):
    secret, _, copy, early, _ = backed_up
    run_sql(copy, "PRAGMA page_size = 1024; VACUUM")
    monkeypatch.setattr(backup, "PATIENCE", 0)
    with outside_reader():
        backup.restore(copy)
        assert whole_ballots(secret) == early


def test_a_restore_gives_way_to_another_writer(backed_up, monkeypatch, capsys):
    secret, _, copy, early, late = backed_up
    monkeypatch.setattr(backup, "PATIENCE", 0)
    with closing(sqlite3.connect(database_path(), isolation_level=None)) as other:
        other.executescript("BEGIN IMMEDIATE")
        assert main(["restore", str(copy)]) == 2
    assert "another program is holding" in capsys.readouterr().err
    assert main(["restore", str(database_path())]) == 2
    assert whole_ballots(secret) == early | late


def test_a_backup_of_the_first_format_is_piped_to_a_new_machine():
    command = [sys.executable, "-m", "pubgoods", "restore", "/dev/stdin"]
    subprocess.run(command, input=(FOLDER / "pubgoods.sqlite3").read_bytes(), check=True)
    check_all_is_there()
