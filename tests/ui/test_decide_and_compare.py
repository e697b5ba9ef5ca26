import json
import re

import numpy as np
import pytest

from pubgoods import Profile
from pubgoods.settings import Settings
from pubgoods.ui import saving, workspace
from pubgoods.ui.workspace import Workspace
from tests.ui.edges import EDGES, TWO, work
from tests.ui.pages import (
    act_on,
    labelled,
    markup,
    open_page,
    press,
    run,
    set_to,
    text,
    unfold,
    upload,
)
from tests.unicode import odd_names


def every_view(grid):
    """Open all that Decide has, and return the words of the first screen."""
    app = open_page(work=grid)
    words = text(app)
    unfold(app, "Why not another one?", "How it is decided", "One person's marks")
    for box in (box for box in app.selectbox if box.label == "Another option"):
        run(box.select_index(0))
    return words


@pytest.mark.parametrize("edge", EDGES)
def test_every_view_copes_with(edge):
    profile, settings, words = EDGES[edge]
    assert words in every_view(work(profile, **settings))


@pytest.mark.parametrize("sample", workspace.SAMPLE_FILES)
def test_a_sample_is_marked_proved_and_not_stored(sample, tmp_path):
    words = text(unfold(open_page(work=workspace.sample(sample)), "How it is decided"))
    assert "(made up)" in words
    assert "No other list does better" in words
    assert not (tmp_path / "data").exists()


def figures(app):
    return app.session_state["workspace"].question.solve().to_frame()


def test_real_ballots_reach_their_optima(reference_data):
    for line in (reference_data / "real/expected.jsonl").read_text().splitlines():
        entry, app = json.loads(line), open_page()
        if entry["k"] > 12:
            continue
        data = (reference_data / "real" / entry["file"]).read_bytes()
        upload(app, entry["file"], data)
        set_to(app.number_input, "How many", entry["k"])
        points = figures(app)["utility"]
        assert np.log(points[points > 0]).sum() == pytest.approx(entry["mnw"]["log_sum"])
        set_to(app.selectbox, "Rule", "leximin")
        shares = entry["leximin"]["sorted_shares"]
        assert sorted(figures(app)["share"]) == pytest.approx(shares)
        assert f"The {entry['k']} picks" in text(app)


def test_a_tie_can_be_taken_and_lapses_when_it_is_no_longer_one():
    app = open_page(work=work(Profile([[1, 0], [0, 1]], goods=["Up", "Jaws"]), k=1))
    assert "The pick Up" in text(app) and "tie with “Jaws”, and the order of the list" in text(app)
    assert "tie with “Up”, and was settled by hand" in text(act_on(app, "tie"))
    assert "settled by lot" in text(act_on(app, "lots"))
    labelled(app.number_input, "Stands for").set_value(2)
    assert "a tie" not in text(press(app, "Save"))


@pytest.mark.parametrize(
    ("ratings", "do", "before", "after"),
    [
        ([[5, 3]] * 9 + [[1, 5]], "leximin", "Up", "Dud"),
        ([[5, 1]] * 29 + [[None, 1]], "blanks", "Dud", "Up"),
        ([[5, 1]] * 2 + [[2, 5]] * 1, "swap", "Up", "Dud"),
    ],
)
def test_what_the_page_offers_is_done_and_can_be_undone(ratings, do, before, after):
    app = open_page(work=work(Profile(ratings, goods=["Up", "Dud"]), k=1))
    assert f"The pick {before}" in text(app) and "".join(markup(app)).count('class="note"') <= 1
    assert f"The pick {after}" in text(
        act_on(unfold(app, "Why not another one?"), do, int(do == "swap"))
    )
    assert f"The pick {before}" in text(press(app, "Undo"))
    assert "Undo" not in [button.label for button in app.button]


def test_a_budget_keeps_its_sign_and_a_bad_one_is_named():
    app = open_page(work=work(by_budget=True))
    assert "£5 spent of £5.50; £0.50 left." in text(set_to(app.text_input, "Budget", "£5,50"))
    assert "“lots” is not a number" in text(set_to(app.text_input, "Budget", "lots"))
    assert "£5 spent of £5.50" in text(app)


@pytest.mark.parametrize("seed", range(2))
def test_any_name_goes_through_every_page(seed):
    odd = odd_names(seed, 16)
    profile = Profile(np.random.default_rng(seed).integers(0, 6, (8, 8)), odd[:8], odd[8:])
    grid = Workspace(profile, Settings(odd[seed], k=3))
    assert "The 3 picks" in every_view(grid)
    app = open_page(work=grid)
    files = ["Picture", "CSV", "JSON", "Ratings as CSV", "Ratings as Excel", "Ratings as Pabulib"]
    for label in files:
        sent = [each.proto.component_name for each in press(app, label).get("bidi_component")]
        assert "save" in sent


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
    assert "Points from these picks: 1." in text(app)
    assert "Points from these picks: 0." in text(set_to(app.checkbox, "Count the lowest", True))


def test_the_answer_follows_controls_that_are_drawn_after_it(monkeypatch):
    monkeypatch.undo()  # More stays folded, so the answer is drawn first
    ratings = Profile([[5, 4, 0], [5, 4, 0], [0, 1, 2]], goods=["A", "B", "C"], costs=[3, 1, 2])
    app = open_page(work=work(ratings, k=1))

    def picks():
        return set(re.findall(r'class="pick">(\w)<', "".join(markup(app))))

    assert picks() == {"B"}
    assert set_to(app.text_input, "Budget", "3") and picks() == {"B", "C"}
    assert set_to(app.text_input, "Budget", "") and picks() == {"B"}
    assert set_to(app.number_input, "How many", 2) and picks() == {"A", "B"}
    assert set_to(app.selectbox, "Rule", "leximin") and picks() == {"A", "C"}


def give_role(app, column, role):
    press(app, "See or correct")
    set_to(app.multiselect, "Columns or rows", [column])
    set_to(app.selectbox, "What they hold", role)
    return press(app, "Use these ratings")


def test_swapping_and_ignoring_correct_an_upload():
    app = open_page()
    upload(app, "a.csv", b"Film,Ana,Ben\nUp,5,2\nJaws,0,4\nHeat,1,1")
    assert "1 person, 3 options; ignored: Ben." in text(give_role(app, "Ben", "ignore"))
    press(app, "See or correct")
    set_to(app.selectbox, "Layout", 1)
    assert press(app, "Use these ratings").session_state["workspace"].profile.agents[0] == "Up"


def test_a_correction_keeps_the_budget_the_marks_and_edited_cells():
    app = open_page()
    data = b"Talk,Fee,Ana,Ben,Cy\nBees,5,5,2,1\nMaps,5,0,1,1\nStars,5,4,4,1"
    upload(app, "a.csv", data)
    set_to(app.text_input, "Budget", "5")
    set_to(app.multiselect, "Must include", ["Maps"])
    assert "Maps costs 5 · must include" in text(give_role(app, "Cy", "ignore"))
    labelled(app.text_input, "Add a person").set_value("Di")
    press(app, "Add")
    assert "kept under Open" in text(give_role(app, "Cy", "rating"))
    assert "5 spent of 5" in text(app)
    assert app.session_state["earlier"].profile.agents == ("Ana", "Ben", "Di")


def test_those_who_took_no_part_are_not_passed_over():
    app = open_page(work=work(Profile([[1, 2], [None, None]]), k=1))
    assert "Not counted, as nothing on offer brings them points: Person 2." in text(app)


def test_decide_works_without_a_disk_and_keeps_the_earlier_grid(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("PUBGOODS_DATA", str(tmp_path / "file" / "data"))
    app = open_page(work=Workspace(TWO, Settings("Ours", k=2)))
    assert "Nothing could be saved" in text(app)
    assert "Up costs 3 for Ana Jaws costs 3" in text(app)
    assert "Ours" not in text(press(app, "Club speakers"))
    assert "Ours" in text(press(press(app, "Open a file"), "Back to the ratings"))
