"""The files that each format version wrote. Never regenerate them."""

import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import asdict, is_dataclass
from pathlib import Path

import pytest

from pubgoods.settings import Settings
from pubgoods.store import grids, members, organiser, outcome, rounds, voter
from pubgoods.store.database import beside, database_path

FOLDER = Path(__file__).with_name("version-1")
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
# Dies as a kill would, at the given statement. With so small a cache, half is in the log.
DYING = """
import os, sqlite3, sys
from pubgoods.store import grids
connect, left = sqlite3.connect, int(sys.argv[1])
def count(statement):
    global left
    left -= 1
    if left < 0 or statement == "COMMIT":
        os._exit(9)
def doomed(*arguments, **keywords):
    database = connect(*arguments, **keywords)
    database.execute("PRAGMA cache_size = 1")
    database.set_trace_callback(count)
    return database
sqlite3.connect = doomed
grids.load("any")
"""


def install_version_1():
    database_path().parent.mkdir(exist_ok=True)
    shutil.copy(FOLDER / "pubgoods.sqlite3", database_path())


def check_all_is_there():
    saved = grids.load(EXPECTED["grid"]["secret"])
    assert saved.profile.to_dict().items() >= EXPECTED["grid"]["profile"].items()
    settings = Settings.from_dict(saved.settings).to_dict()
    assert json.loads(json.dumps(settings)).items() >= EXPECTED["grid"]["settings"].items()
    assert grids.view(grids.view_secret(EXPECTED["grid"]["secret"])).settings == saved.settings
    for entry in EXPECTED["polls"]:
        poll = organiser.poll(entry["secret"])
        assert [poll.id, poll.title, poll.closed] == [entry[k] for k in ("link", "title", "closed")]
        assert [[o.name, o.cost, o.state] for o in poll.options] == entry["options"]
        assert organiser.ballots(entry["secret"]).to_dict()["values"] == entry["values"]
        ballot = voter.ballot(poll.id, entry["personal"])
        assert (ballot.name, ballot.new, ballot.knew) == ("Ana", (), poll)
        count = outcome.count(poll.id)
        assert (count and list(count.result.selected)) == entry["selected"]


def test_version_1_opens_whole_with_its_terms():
    install_version_1()
    with closing(sqlite3.connect(database_path())) as file:
        query = "SELECT id, k, budget, rule, top, suggestions, anonymous FROM polls"
        before = file.execute(query).fetchall()
    check_all_is_there()
    for link, *terms in before:
        poll = voter.poll(link)
        settings = poll.settings
        assert [
            *settings.limit.values(),
            settings.rule,
            poll.top,
            poll.suggestions,
            poll.anonymous,
        ] == terms
    organiser.delete(EXPECTED["polls"][0]["secret"])
    with closing(sqlite3.connect(database_path())) as file:
        assert file.execute("SELECT count(DISTINCT poll) FROM ballots").fetchone() == (1,)


def dump():
    with closing(sqlite3.connect(database_path())) as file:
        return file.execute("PRAGMA user_version").fetchone(), list(file.iterdump())


@pytest.mark.parametrize("statements", [27, 35, 1000])
def test_a_migration_that_is_killed_loses_nothing(statements):
    install_version_1()
    before = dump()
    assert subprocess.call([sys.executable, "-c", DYING, str(statements)]) == 9
    assert beside(database_path(), "-wal").stat().st_size
    assert dump() == before
    check_all_is_there()


def as_stored(record):
    """Its fields, with settings under the names that they are stored by."""
    if isinstance(record, Settings):
        return record.to_dict()
    nested = {name: part for name, part in vars(record).items() if is_dataclass(part)}
    return asdict(record) | {name: as_stored(part) for name, part in nested.items()}


def all_that_opens(keys):
    saved = grids.load(keys["grid"])
    opened = {
        "profile": saved.profile.to_dict(),
        "settings": Settings.from_dict(saved.settings).to_dict(),
        "looked_at": grids.view(keys["look"]).profile.to_dict(),
        "polls": [],
    }
    for entry in keys["polls"]:
        secret = entry["secret"]
        poll = organiser.poll(secret)
        count = outcome.count(poll.id)
        opened["polls"].append(
            {
                "poll": as_stored(poll),
                "past": rounds.history(secret).to_dict(),
                "members": [asdict(member) for member in members.everyone(secret)],
                "ballots": organiser.ballots(secret).to_dict(),
                "hers": as_stored(voter.ballot(poll.id, entry["personal"])),
                "result": count and count.result.to_dict(),
            }
        )
    return json.loads(json.dumps(opened))


def as_far_as(known, data):
    """`data` without the fields that a later release has added to `known`."""
    if isinstance(known, dict):
        if "fares" in known:  # whose fields are stored in order, the newer ones last
            data = data | {"fares": [score[: len(known["fares"][0])] for score in data["fares"]]}
        return {name: as_far_as(part, data[name]) for name, part in known.items()}
    if isinstance(known, list):
        return [as_far_as(*pair) for pair in zip(known, data, strict=True)]
    return data


def test_a_stored_group_takes_no_turns_and_a_new_one_does():
    stored = Settings.from_dict({"k": 1})
    assert (stored.turns, Settings.from_dict(stored.to_dict()).turns) == (None, None)
    assert Settings.from_dict(Settings().to_dict()).turns


@pytest.mark.parametrize("version", [2, 3])
def test_a_later_version_opens_whole(version):
    folder = FOLDER.with_name(f"version-{version}")
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    database_path().parent.mkdir(exist_ok=True)
    shutil.copy(folder / "pubgoods.sqlite3", database_path())
    assert as_far_as(expected["opens"], all_that_opens(expected["keys"])) == expected["opens"]
