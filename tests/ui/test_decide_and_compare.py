import json
import math

import numpy as np
import pytest

from pubgoods import Profile
from pubgoods.settings import Settings
from pubgoods.ui import saving, visitor, workspace
from pubgoods.ui.workspace import Workspace
from tests.ui.pages import labelled, open_page, press, run, set_to, text

TWO = Profile([[5, 0, 2], [0, 5, 2]], ["Ana", "Ben"], ["Up", "Jaws", "Heat"], [3, 3, 2])
AWKWARD = ["a.b[0]", "![x](y) " + "long " * 14, "نور الهدى"]
CROWD = Profile(np.random.default_rng(0).integers(0, 3, (300, 6)), counts=[2] * 300)
EDGES = {
    "one person": (Profile([[1, 2]]), {"k": 1}, "as good as their own ideal"),
    "one option": (Profile([[1], [2]]), {"k": 1}, "The plain vote picks the same list"),
    "k is 0": (TWO, {"k": 0}, "The number to pick is 0"),
    "k too large": (TWO, {"k": 9}, "You asked for 9"),
    "all blank": (Profile([[None, None]]), {}, "Rate some options above 0"),
    "no budget": (TWO, {"by_budget": True}, "Type a budget"),
    "no costs": (Profile([[1]]), {"by_budget": True, "budget": 1}, "No cost is given"),
    "tiny budget": (TWO, {"by_budget": True, "budget": 1}, "costs more than the budget"),
    "all free": (Profile([[1, 2]], costs=[0, 0]), {"by_budget": True, "budget": 0}, "0 spent of 0"),
    "too many promised": (
        Profile([[1, 2]], include=["Option 1", "Option 2"]),
        {"k": 1},
        "only 1 can",
    ),
    "all left out": (Profile([[1]], exclude=["Option 1"]), {}, "Every option is left out"),
    "nobody served": (Profile([[1, 0]], include=["Option 2"]), {"k": 1}, "0 of 1 person"),
    "awkward names": (Profile(np.eye(3), AWKWARD, AWKWARD), {"k": 2}, "![x](y) long"),
    "a crowd": (CROWD, {"k": 2, "rule": "leximin"}, "The 6 worst off"),
}


def work(profile=TWO, **settings):
    return workspace.example(profile, Settings(**settings))


@pytest.mark.parametrize("edge", EDGES)
def test_every_view_copes_with(edge):
    profile, settings, words = EDGES[edge]
    app = open_page(work=work(profile, **settings))
    assert words in text(app)
    for panel in app.pills[0].options if app.pills else ():
        set_to(app.pills, "Look closer", panel)
        for box in (box for box in app.selectbox if box.label.startswith("An option")):
            run(box.select_index(0))
    app = open_page("compare", work(profile, **settings))
    for view in app.pills[0].options:
        set_to(app.pills, "View", view)
    for box in (box for box in app.multiselect if box.label.startswith("Your list")):
        run(box.set_value(box.options[:1]))


@pytest.mark.parametrize("sample", workspace.SAMPLE_FILES)
def test_a_sample_is_marked_proved_and_not_stored(sample, tmp_path):
    words = text(open_page(work=workspace.sample(sample)))
    assert "made-up example" in words
    assert "Proved best" in words
    assert not (tmp_path / "data").exists()


def test_real_ballots_reach_their_optima(reference_data):
    for line in (reference_data / "real/expected.jsonl").read_text().splitlines():
        entry, app = json.loads(line), open_page()
        if entry["k"] > 12:
            continue
        data = (reference_data / "real" / entry["file"]).read_bytes()
        run(app.file_uploader[0].set_value((entry["file"], data, "text/csv")))
        set_to(app.number_input, "How many", entry["k"])
        set_to(app.pills, "Look closer", "Table")
        points = app.dataframe[0].value["Points"]
        assert np.log(points[points > 0]).sum() == pytest.approx(entry["mnw"]["log_sum"])
        set_to(app.selectbox, "Rule", "leximin")
        shares = entry["leximin"]["sorted_shares"]
        assert sorted(app.dataframe[0].value["Share"]) == pytest.approx(shares)
        assert not shares[0] or f"at least {math.floor(shares[0] * 100)}%" in text(app)


def test_a_tie_can_be_taken_and_lapses_when_it_is_no_longer_one():
    tied = work(Profile([[1, 0], [0, 1]], goods=["Up", "Jaws"]), k=1)
    app = open_page(work=tied)
    assert "Another list is exactly as good" in text(app)
    set_to(app.pills, "Look closer", "Ties")
    assert "In: Jaws. Out: Up." in text(app)
    assert "In: Up. Out: Jaws." in text(press(app, "Take this one"))
    labelled(app.number_input, "Stands for").set_value(2)
    assert "No other list is as good" in text(press(app, "Save"))


def test_people_are_added_renamed_and_removed():
    grid = work()
    app = open_page(work=grid)
    labelled(app.text_input, "Add a person").set_value("Ben")
    assert "Two people are called “Ben”" in text(press(app, "Add"))
    labelled(app.text_input, "Add a person").set_value("Cy")
    press(app, "Add")
    labelled(app.text_input, "Name").set_value("Anna")
    press(app, "Save")
    set_to(app.selectbox, "Change a person", "Ben")
    press(app, "Remove")
    saved = saving.load(grid.secret).profile.to_dict()
    assert (saved["agents"], saved["values"]) == (["Anna", "Cy"], [[5, 0, 2], [None] * 3])


def test_the_lowest_rating_can_count_as_zero():
    app = open_page(work=work(Profile([[5, 1], [1, 4]]), k=1))
    assert "at least 25%" in text(app)
    assert "1 of 2 people" in text(set_to(app.checkbox, "Count the lowest", True))


def test_swapping_and_ignoring_correct_an_upload():
    app = open_page()
    run(
        app.file_uploader[0].set_value(
            ("a.csv", b"Film,Ana,Ben\nUp,5,2\nJaws,0,4\nHeat,1,1", "text/csv")
        )
    )
    set_to(app.selectbox, "Column", "Ben")
    assert "1 person, 3 options; ignored: Ben" in text(set_to(app.selectbox, "It holds", "ignore"))
    assert "People: Up, Jaws and Heat." in text(press(app, "Swap people"))


def test_a_correction_keeps_the_budget_the_marks_and_edited_cells():
    app = open_page()
    data = b"Talk,Fee,Ana,Ben,Cy\nBees,5,5,2,1\nMaps,5,0,1,1\nStars,5,4,4,1"
    run(app.file_uploader[0].set_value(("a.csv", data, "text/csv")))
    set_to(app.segmented_control, "Limit by", True)
    set_to(app.number_input, "Budget", 5)
    set_to(app.multiselect, "Must include", ["Maps"])
    set_to(app.selectbox, "Column", "Cy")
    assert "Maps costs 5 · must include 5 spent of 5" in text(
        set_to(app.selectbox, "It holds", "ignore")
    )
    labelled(app.text_input, "Add a person").set_value("Di")
    press(app, "Add")
    assert "kept under Grids" in text(set_to(app.selectbox, "It holds", "rating"))
    assert "5 spent of 5" in text(app)
    assert app.session_state["earlier"].profile.agents == ("Ana", "Ben", "Di")


def test_those_who_took_no_part_are_not_passed_over():
    app = open_page(work=work(Profile([[1, 2], [None, None]]), k=1))
    assert "Everyone who took part gets" in text(app)
    assert "Not counted: 1 person" in set_to(app.pills, "Look closer", "Share").code[0].value


def test_decide_works_without_a_disk_and_keeps_the_earlier_grid(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("PUBGOODS_DATA", str(tmp_path / "file" / "data"))
    app = open_page(work=Workspace(TWO, Settings("Ours", k=2)))
    assert "Nothing could be saved" in text(app)
    assert "Up costs 3 Jaws costs 3" in text(app)
    assert "Ours" not in text(press(app, "Club speakers"))
    assert "Ours" in text(press(app, "Back to the grid"))


def test_a_better_list_than_one_s_own_is_shown():
    app = open_page("compare", work(Profile([[3, 1], [1, 1]], goods=["Up", "Jaws"]), k=1))
    set_to(app.pills, "View", "Try your own list")
    assert "In: Up. Out: Jaws." in text(set_to(app.multiselect, "Your list", ["Jaws"]))
    assert "Pareto optimal" in text(press(app, "Try that list"))


def test_a_visitor_s_solver_time_is_limited(monkeypatch):
    now = [0]
    monkeypatch.setattr(visitor, "time", type("Clock", (), {"monotonic": lambda: now[0]}))
    monkeypatch.setattr(visitor, "address", lambda: "greedy")
    granted = []
    for _ in range(12):
        with visitor.solver_time(1000) as seconds:
            granted.append(seconds)
            now[0] += seconds
    assert granted == [60] * 9 + [0.5] * 3
    now[0] += 120
    assert visitor.allowed(60) == 60
