import json
import shlex
import subprocess
import sys

import numpy as np
import pytest

from pubgoods import Profile, read, solve
from pubgoods.cli import main
from pubgoods.formats import grid_csv
from pubgoods.paths import SAMPLES

FAMILY = str(SAMPLES / "made-up-family-films.csv")


def test_the_table_marks_what_is_missed(capsys):
    assert main(["solve", FAMILY, "--k", "5", "--rule", "total", "--ties", "1"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert "Gran 2 16 12% 3.2! 0 5!" in [" ".join(line.split()) for line in lines]
    assert "No other selection is as good." in lines


def test_the_command_says_what_the_page_says_and_tells_a_tie_unasked(tmp_path, capsys):
    main(["solve", FAMILY, "--k", "5"])
    assert "would give Gran nothing above 1" in capsys.readouterr().out
    file = tmp_path / "ratings.csv"
    file.write_text("Film,Ana,Ben\nUp,2,1\nJaws,1,2\nHeat,9,\n")
    main(["solve", str(file), "--k", "1"])
    said = capsys.readouterr().out
    assert "It was a tie with “Jaws”" in said
    assert "As half marks, they would change" in said
    main(["solve", str(file), "--k", "1", "--blanks", "middle"])
    assert "• Heat" in capsys.readouterr().out


def test_earlier_rounds_come_from_what_json_wrote(tmp_path, capsys):
    ratings, week = tmp_path / "ratings.csv", tmp_path / "week.json"
    ratings.write_text("Film,Ana,Ben,Cy\nUp,5,5,0\nJaws,0,0,5\n")
    command = ["solve", str(ratings), "--k", "1"]
    main([*command, "--json"])
    week.write_text(capsys.readouterr().out)
    main([*command, "--history", str(week)])
    assert "it leans towards Cy" in capsys.readouterr().out
    assert main([*command, "--history", str(ratings)]) == 2
    assert "is not what “pubgoods solve --json” writes" in capsys.readouterr().err


def test_turns_come_from_the_waits_in_the_json(tmp_path, capsys):
    ratings, week = tmp_path / "ratings.csv", tmp_path / "week.json"
    ratings.write_text("Film,Ana,Ben,Cy\nUp,5,5,2\nJaws,1,1,5\n")
    command = ["solve", str(ratings), "--k", "1", "--turns"]
    for history in ([], ["--history", str(week)]):
        main([*command, *history, "--json"])
        week.write_text(capsys.readouterr().out)
    assert [agent["waited"] for agent in json.loads(week.read_text())["agents"]] == [0, 0, 2]
    main([*command, "--history", str(week)])
    assert "• Jaws, for Cy\n\nIt was Cy's turn." in capsys.readouterr().out


def test_json_is_all_that_highs_leaves_on_standard_output():
    command = [sys.executable, "-m", "pubgoods", "solve", FAMILY, "--k", "5", "--json"]
    done = subprocess.run([*command, "--method", "milp"], capture_output=True, check=True)
    expected = solve(read(FAMILY), k=5).to_dict()
    assert json.loads(done.stdout) | {"seconds": 0} == expected | {"seconds": 0}
    assert done.stderr == b""


def test_corrections_reach_the_reader(tmp_path, capsys):
    file = tmp_path / "ratings.csv"
    file.write_text("Film,Ana,Ben,Cy\nUp,5,9,1\nJaws,1,2,3\n")
    assert main(["read", str(file), "--json", "--not-rated", "9", "--role", "Cy=ignore"]) == 0
    assert json.loads(capsys.readouterr().out)["values"] == [[5, 1], [None, 2]]


def test_a_name_cannot_drive_the_terminal(tmp_path, capsys):
    file = tmp_path / "ratings.csv"
    file.write_bytes(grid_csv(Profile([[1, 2]], goods=["\x1b[2JUp", "Jaws"])))
    main(["solve", str(file), "--k", "2"])
    assert "\x1b" not in "".join(capsys.readouterr())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", FAMILY], "--k N"),
        (["solve", "missing.csv", "--k", "1"], "no file called “missing.csv”"),
        (["solve", FAMILY, "--k", "two"], "--k"),
        (["solve", FAMILY, "--budget", "9"], "needs costs"),
        (["solve", FAMILY, "--k", "1", "--include", "Otters"], "no option called “Otters”"),
        (["read", FAMILY, "--role", "Mum"], "COLUMN=ROLE"),
        (["app", "--port", "99999"], "port must be"),
    ],
)
def test_bad_input_exits_2_with_one_line(arguments, message, capsys):
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


def test_a_long_solve_shows_progress_on_a_terminal(tmp_path, capsys, monkeypatch):
    file = tmp_path / "hard.csv"
    file.write_bytes(grid_csv(Profile(np.random.default_rng(0).integers(0, 1000, (40, 200)))))
    flags = ["--k", "80", "--rule", "leximin", "--time-limit", "1.5", "--json"]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["solve", str(file), *flags]) == 0
    out, err = capsys.readouterr()
    assert "Searching [" in err
    assert json.loads(out)["status"] == "time_limit"


def test_the_flags_that_a_question_names_settle_it(tmp_path, capsys):
    file = tmp_path / "ratings.csv"
    file.write_text("Film,Ana,Ben\nUp,-2,2\nJaws,0,-1\n")
    assert main(["read", str(file)]) == 2
    flags = shlex.split(capsys.readouterr().err.splitlines()[1].rpartition(": ")[2])
    assert main(["read", str(file), "--json", *flags]) == 0
    assert json.loads(capsys.readouterr().out)["values"] == [[0, 2], [4, 1]]


def test_several_files_with_words_for_ratings(tmp_path, capsys):
    files = [tmp_path / "a.csv", tmp_path / "b.csv"]
    files[0].write_text("Film,Ana\nUp,Wow\nJaws,Pass\n")
    files[1].write_text("Film,Ben\nJaws,Wow\nUp,Huh\n")
    values = ["--value", "Wow=2", "--value", "Pass=0", "--value", "Huh=blank"]
    assert main(["read", *map(str, files), "--json", *values]) == 0
    assert json.loads(capsys.readouterr().out)["values"] == [[2, 0], [None, 2]]
