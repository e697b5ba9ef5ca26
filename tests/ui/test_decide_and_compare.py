import json
import math

import numpy as np
import pytest

from pubgoods import Profile
from pubgoods.explain.explanation import Explanation
from pubgoods.explain.ties import chosen
from pubgoods.settings import Settings
from pubgoods.ui import saving, workspace
from pubgoods.ui.decide.answer import act
from pubgoods.ui.workspace import Workspace
from tests.ui.edges import EDGES, TWO, work
from tests.ui.pages import labelled, markup, open_page, press, run, set_to, text, upload
from tests.unicode import odd_names


def every_view(grid):
    """Open all that Decide has, and return the words of the first screen."""
    app = open_page(work=grid)
    words = text(app)
    for panel in app.pills[0].options if app.pills else ():
        set_to(app.pills, "Look closer", panel)
        for box in (box for box in app.selectbox if box.label.startswith("An option")):
            run(box.select_index(0))
    return words


@pytest.mark.parametrize("edge", EDGES)
def test_every_view_copes_with(edge):
    profile, settings, words = EDGES[edge]
    assert words in every_view(work(profile, **settings))


@pytest.mark.parametrize("sample", workspace.SAMPLE_FILES)
def test_a_sample_is_marked_proved_and_not_stored(sample, tmp_path):
    words = text(open_page(work=workspace.sample(sample)))
    assert "made-up example" in words
    assert "Proved best" in words
    assert not (tmp_path / "data").exists()


def figures(app):
    return next(table.value for table in app.dataframe if "Share" in table.value)


def test_real_ballots_reach_their_optima(reference_data):
    for line in (reference_data / "real/expected.jsonl").read_text().splitlines():
        entry, app = json.loads(line), open_page()
        if entry["k"] > 12:
            continue
        data = (reference_data / "real" / entry["file"]).read_bytes()
        upload(app, entry["file"], data)
        set_to(app.number_input, "How many", entry["k"])
        set_to(app.pills, "Look closer", "All figures")
        points = figures(app)["Points"]
        assert np.log(points[points > 0]).sum() == pytest.approx(entry["mnw"]["log_sum"])
        set_to(app.selectbox, "Rule", "leximin")
        shares = entry["leximin"]["sorted_shares"]
        assert sorted(figures(app)["Share"]) == pytest.approx(shares)
        assert not shares[0] or f"at least {math.floor(shares[0] * 100)}%" in text(app)


def pressed(app, do, value=0):
    """The buttons in the result's HTML are beyond AppTest; the browser tests press them."""
    grid = app.session_state["workspace"]
    assert f'data-do="{do}" data-value="{value}"' in "".join(markup(app))
    act(grid, Explanation(grid.question, chosen(grid.question, grid.question.solve())), do, value)
    return run(app)


def test_a_tie_can_be_taken_and_lapses_when_it_is_no_longer_one():
    app = open_page(work=work(Profile([[1, 0], [0, 1]], goods=["Up", "Jaws"]), k=1))
    assert "A tie. By this rule, “Jaws” in place of “Up” is exactly as good" in text(app)
    assert "won because “Up” is listed above “Jaws”." in text(app)
    assert "“Up” in place of “Jaws” is exactly" in text(pressed(app, "tie"))
    assert "This one was chosen by hand." in text(app)
    assert "drawn by lot" in text(pressed(app, "lots"))
    labelled(app.number_input, "Stands for").set_value(2)
    assert "A tie." not in text(press(app, "Save"))


def test_what_the_page_offers_is_what_it_then_does():
    app = open_page()
    assert "With the rule Worst-off first, everyone would get 65% or more" in text(app)
    assert "at least 65%" in text(pressed(app, "leximin"))
    assert labelled(app.selectbox, "Rule").value == "leximin"
    app = open_page()
    assert "help Leo (12 → 16 points)" in text(app)
    assert "Share 80% 80% 43% 81% 80%" in text(pressed(app, "swap", 0))
    assert "Share 85% 75% 62% 81% 60%" in text(pressed(app, "release"))

    app = open_page(work=work(Profile([[5, 1]] * 29 + [[None, 1]], goods=["Up", "Dud"]), k=1))
    assert "Blanks decide here." in text(app)
    assert "Counting it as 0 would pick “Dud” in place of “Up”" in text(pressed(app, "blanks"))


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
    app = set_to(open_page(work=grid).pills, "Look closer", "Send the result")
    files = [button.label for button in app.button if "as " in button.label.lower()[:11]]
    assert len(files) == 6
    for label in files:
        sent = [each.proto.component_name for each in press(app, label).get("bidi_component")]
        assert "save" in sent


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ({"scale": "raw"}, "judges by raw points"),
        ({"blanks": "middle"}, "A blank counts as half"),
        ({"lowest_as_zero": True}, "The lowest rating counts as 0"),
        ({"ensure_rrs": True}, "must reach Own turn"),
        ({"time_limit": 20}, "Time limit: 20 s"),
    ],
)
def test_no_setting_acts_unseen(setting, words):
    assert words in text(open_page(work=work(**setting)))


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


def give_role(app, column, role):
    press(app, "See or correct")
    set_to(app.selectbox, "Column", column)
    set_to(app.selectbox, "It holds", role)
    return press(app, "Use these ratings")


def test_swapping_and_ignoring_correct_an_upload():
    app = open_page()
    upload(app, "a.csv", b"Film,Ana,Ben\nUp,5,2\nJaws,0,4\nHeat,1,1")
    assert "Read as 1 person, 3 options." in text(give_role(app, "Ben", "ignore"))
    press(app, "See or correct")
    set_to(app.selectbox, "Layout", 1)
    assert press(app, "Use these ratings").session_state["workspace"].profile.agents[0] == "Up"


def test_a_correction_keeps_the_budget_the_marks_and_edited_cells():
    app = open_page()
    data = b"Talk,Fee,Ana,Ben,Cy\nBees,5,5,2,1\nMaps,5,0,1,1\nStars,5,4,4,1"
    upload(app, "a.csv", data)
    set_to(app.segmented_control, "Choose by", "A budget")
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
    assert "Not counted: Person 2, who rated nothing." in text(app)
    assert (
        "Not counted: 1 person" in set_to(app.pills, "Look closer", "Send the result").code[0].value
    )


def test_decide_works_without_a_disk_and_keeps_the_earlier_grid(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("PUBGOODS_DATA", str(tmp_path / "file" / "data"))
    app = open_page(work=Workspace(TWO, Settings("Ours", k=2)))
    assert "Nothing could be saved" in text(app)
    assert "Up costs 3 5 ♥ 0 Jaws costs 3" in text(app)
    assert "Ours" not in text(press(app, "Club speakers"))
    assert "Ours" in text(press(app, "Back to the ratings"))
