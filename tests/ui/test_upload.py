"""Opening files. The sheet's own buttons are beyond AppTest; the browser tests press them."""

from pubgoods.formats import grid_csv
from pubgoods.ui.decide.opened import File
from tests.ui.pages import labelled, markup, open_page, press, run, set_to, text, upload

PABULIB = b"""META
key;value
budget;5
vote_type;approval
PROJECTS
project_id;cost;name
1;5;A park
2;5;A pool
VOTES
voter_id;vote
1;1
2;1,2
"""


def ratings(app):
    return grid_csv(app.session_state["workspace"].profile)


def test_release_1_inputs_open_with_no_question(reference_data):
    paths = [path for path in (reference_data / "inputs").iterdir() if path.suffix != ".jsonl"]
    files = [File(path.read_bytes(), path.name) for path in paths]
    for file in files:
        file.read()
    asked = sorted(file.name for file in files if not file.settled)
    assert asked == sorted(path.name for path in paths if path.name.startswith("error-"))


def test_a_clear_file_is_solved_without_the_sheet_and_projects_go_by_name():
    app = upload(open_page(), "town.pb", PABULIB)
    assert "Options: A park and A pool." in text(app)
    assert "Use these ratings" not in [button.label for button in app.button]


def test_own_words_are_asked_about_before_anything_changes():
    app = open_page()
    before = ratings(app)
    upload(app, "a.csv", b"Film,Ana,Ben\nUp,Loved it,<b>Meh\nJaws,<b>Meh,Loved it")
    assert "What is each answer worth?" in text(app)
    assert "<b>Meh" not in "".join(markup(app))
    assert ratings(app) == before
    assert labelled(app.button, "Use these ratings").disabled
    labelled(app.number_input, "Worth of Loved it").set_value(9)
    press(press(app, "Use these values"), "Use these ratings")
    assert app.session_state["workspace"].profile.values.tolist() == [[9, 2], [2, 9]]


def test_ranks_can_be_said_and_unsaid():
    app = upload(open_page(), "a.csv", b"Person,Up,Jaws,Heat\nAna,1,2,3\nBen,3,1,2")
    assert "Is 1 the best?" in text(app)
    assert "Is 1 the best?" not in text(set_to(app.checkbox, "The numbers are ranks", True))
    assert "Is 1 the best?" in text(press(app, "Undo"))
    press(set_to(app.checkbox, "The numbers are ranks", True), "Use these ratings")
    assert app.session_state["workspace"].profile.values.tolist() == [[2, 1, 0], [0, 2, 1]]


def test_of_several_files_a_bad_one_can_be_left_out():
    app = press(open_page(), "Open a file")
    files = {"Ana": b"Film,Rating\nUp,5\nJaws,1", "Cy": b"%PDF-1", "Ben": b"Film,Rating\nup,2"}
    chosen = [(f"{name}.csv", data, "text/csv") for name, data in files.items()]
    run(app.file_uploader[0].set_value(chosen))
    assert "This file is a PDF" in text(app)
    assert "1 option is in more than one file: “Up”" in text(press(app, "Leave this file out"))
    assert "Read as 2 people, 2 options." in text(press(app, "Use these ratings"))
    assert app.session_state["workspace"].profile.agents == ("Ana", "Ben")
    assert "Looks right" not in [button.label for button in app.button]
