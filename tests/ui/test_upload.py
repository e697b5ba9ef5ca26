"""Opening files. The sheet's own buttons are beyond AppTest; the browser tests press them."""

from pubgoods.formats import grid_csv
from pubgoods.model.tags import Limit
from pubgoods.ui.decide.files import File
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
    asked = sorted(file.name for file in files if not file.reading or file.layout.query)
    assert asked == sorted(path.name for path in paths if path.name.startswith("error-"))


def test_a_clear_file_is_solved_without_the_sheet_and_projects_go_by_name():
    app = upload(open_page(), "town.pb", PABULIB)
    assert "likes “A park” best and “A pool” least." in text(app)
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
    press(app, "Use these values")
    assert app.session_state["workspace"].profile.values.tolist() == [[9, 2], [2, 9]]


def test_ranks_can_be_said_and_unsaid():
    app = upload(open_page(), "a.csv", b"Person,Up,Jaws,Heat\nAna,1,2,3\nBen,3,1,2")
    assert "Ana likes “Up” best and “Heat” least." in "".join(markup(app))
    assert "Is 1 the best?" in text(press(app, "None of these"))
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
    assert "Understood: 2 people, 2 options." in text(press(app, "Use these ratings"))
    assert app.session_state["workspace"].profile.agents == ("Ana", "Ben")


CHOICES = b"Name,1st choice,2nd choice\nAna,Bees,Maps\nBen,Low Orbit,Bees\nCy,maps.,Bees\n"


def with_costs(app, pasted):
    labelled(app.text_area, "Paste a list").set_value(pasted)
    return press(app, "Use these costs")


def test_a_budget_asks_for_the_costs_and_shows_what_did_not_match():
    app = upload(open_page(), "talks.csv", CHOICES)
    set_to(app.text_input, "Budget", "300")
    assert "What does each cost?" in text(app)
    assert "pg-error" not in "".join(markup(app))
    assert "No costs were found" in text(with_costs(app, "Bees\nMaps"))
    with_costs(app, "BEES £100\nmaps: £200\nLow Orbitt, £150\nClay £5")
    assert "Still without a cost: “Low Orbit”." in text(app)
    assert "Is “Low Orbitt” the same as “Low Orbit”?" in text(app)
    said = text(press(app, "Yes"))
    assert "Among the costs, but not an option: “Clay”." in said
    assert "spent of £300" in said
    assert app.session_state["workspace"].profile.costs.tolist() == [100, 200, 150]


def test_a_list_of_costs_opened_alone_joins_the_working_ratings():
    app = upload(open_page(), "fees.csv", b"Talk,Fee\nBees,1")
    assert "only costs" in text(app)
    upload(upload(app, "talks.csv", CHOICES), "fees.csv", b"Talk,Fee\nMaps,2\nBees,1\nLow Orbit,3")
    assert app.session_state["workspace"].profile.costs.tolist() == [1, 2, 3]
    assert "Ana likes “Bees” best" in text(app)


def test_late_answers_keep_the_budget_the_costs_and_the_limits():
    app = upload(open_page(), "talks.csv", CHOICES)
    with_costs(set_to(app.text_input, "Budget", "300"), "Bees 100\nMaps 200\nLow Orbit 150")
    limits = (Limit("at_most", 1, goods=("Bees", "Maps")),)
    app.session_state["workspace"].change(limits=limits)
    work = upload(app, "late.csv", CHOICES + b"Di,Low Orbit,Maps").session_state["workspace"]
    assert (len(work.profile.agents), work.profile.costs.tolist()) == (4, [100, 200, 150])
    assert (work.settings.limit, work.settings.limits) == ({"k": None, "budget": 300}, limits)
    other = upload(app, "films.csv", b"Film,Ana,Ben,Cy\nUp,1,2,0\nJaws,2,1,5")
    assert not other.session_state["workspace"].settings.by_budget


def test_a_ranking_is_not_spoken_of_as_ratings():
    ranked = text(upload(open_page(), "a.csv", b"Name,Ballot\nAna,a>b>c>d\nBen,a>c>d>b"))
    rated = text(upload(open_page(), "a.csv", b"Person,a,b,c,d\nAna,3,2,1,0\nBen,3,0,2,1"))
    assert ("rated at least" in ranked, "rated at least" in rated) == (False, True)
