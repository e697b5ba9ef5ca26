import random

import pytest

from pubgoods import Profile, read
from pubgoods.cli import main
from pubgoods.formats import grid_csv, grid_xlsx
from pubgoods.model.changes import changed
from pubgoods.model.tags import Limit, labels_of, limits_of, quotas_of
from pubgoods.paths import SAMPLES
from pubgoods.settings import Settings
from pubgoods.ui import cells, saving, workspace
from pubgoods.ui.next_round import after_round, before_round
from pubgoods.ui.workspace import Workspace
from tests.ui.pages import labelled, open_page, press, run, set_to, text, unfold

FILMS = Profile([[5, 4, 1, 0], [4, 5, 0, 2]], ["Ana", "Ben"], ["Jaws", "Alien", "Up", "Cars"])
TALKS = changed(
    FILMS,
    costs=[10, 20, 30, 40],
    tags=[["Lee, Ann", "Sea"], ["Lee, Ann"], ["Bo"], ["Cy", "Sea"]],
    tag_groups={"Speaker": ["Lee, Ann", "Bo", "Cy"]},
)
LIMITS = (
    Limit("at_least", 1, "Sea"),
    Limit("budget", 45.5, "Sea"),
    Limit("at_most", 1, goods=("Alien", "Up")),
    Limit("at_most", 1, heading="Speaker"),
)


def test_a_family_allows_one_horror_film():
    work = Workspace(changed(FILMS, tags=[["Horror"], [], [], []]), Settings(k=2))
    app = open_page(work=work)
    assert "limit" not in text(app).lower()
    set_to(app.selectbox, "Add a limit", "at_most")
    assert "Choose a tag" in text(press(app, "Add this limit"))
    set_to(app.selectbox, "Which kind", "Horror")
    labelled(app.multiselect, "Options with this tag").set_value(["Jaws", "Alien"])
    words = text(unfold(press(app, "Add this limit"), "Why not another one?", "How it is decided"))
    assert "Jaws Horror for" in words
    assert "Without the limits, it would be “Jaws” and “Alien”." in words
    assert "Alien The group's limits kept it out." in words
    assert saving.load(work.secret).settings.limits == (Limit("at_most", 1, "Horror"),)
    assert "Limits" not in text(run(labelled(app.button, "Remove").click()))


def test_speakers_can_be_named_where_the_sheet_had_none():
    work = Workspace(changed(FILMS, tags=[[], [], ["Kids"], []]), Settings(k=2))
    app = set_to(open_page(work=work).selectbox, "Add a limit", "each")
    assert "Type each option's Speaker" in text(press(app, "Add this limit"))
    for place, speaker in enumerate(["Ann", " ann", "Kids"], start=1):
        labelled(app.text_input, f"Tag of option {place}").set_value(speaker)
    assert "“Kids” is already a tag" in text(press(app, "Add this limit"))
    labelled(app.text_input, "Tag of option 3").set_value("Bo")
    assert "At most 1 from each Speaker" in text(press(app, "Add this limit"))
    assert work.profile.tag_groups == {"Speaker": ("Ann", "Bo")}
    assert set(work.question.solve().selected) == {"Jaws", "Cars"}


def test_a_budget_takes_the_place_of_a_number_that_was_not_typed():
    app = open_page(work=Workspace(TALKS, Settings(k=1)))
    assert "The 3 picks" in text(set_to(app.text_input, "Budget", "70"))
    assert "30 spent of 70" in text(set_to(app.number_input, "How many", 2))
    assert "The 3 picks" in text(set_to(app.number_input, "How many", None))
    assert "spent" not in text(set_to(app.text_input, "Budget", ""))
    assert labelled(app.number_input, "How many").value == 2
    assert "30 spent of 70" in text(set_to(app.text_input, "Budget", "70"))


def test_limits_that_clash_are_named_and_stay_to_be_mended():
    clash = (Limit("at_least", 2, "Lee, Ann"), Limit("at_most", 1, heading="Speaker"))
    app = open_page(work=Workspace(TALKS, Settings(k=3, limits=(*LIMITS[:1], *clash))))
    assert "cannot all be met: at least 2 from “Lee, Ann” and at most 1 from “Lee, Ann”." in text(
        app
    )
    assert "At least 2 from Lee, Ann" in text(app)


@pytest.mark.parametrize("write", [grid_csv, grid_xlsx])
def test_limits_come_back_from_an_export_as_they_were_said(write):
    for seed in range(6):
        limits = random.Random(seed).sample(LIMITS, 3)
        back = read(write(changed(TALKS, quotas=quotas_of(limits, TALKS))))
        assert set(limits_of(back)) == set(limits)
    work = Workspace(back, Settings())
    assert (set(work.settings.limits), work.profile.quotas) == (set(limits), ())


def test_tags_and_limits_follow_edits_and_rounds():
    typed = {"edited_rows": {1: {"option": "Aliens"}, 2: {"t1": "Sea; Air"}}, "added_rows": [{}]}
    work = Workspace(TALKS, Settings(k=1, limits=LIMITS))
    work._follow_renamed(edited := cells.with_edits(TALKS, typed)[0])
    assert edited.tags[1:] == (("Lee, Ann",), ("Bo", "Sea", "Air"), ("Cy", "Sea"), ())
    assert work.settings.limits[2].goods == ("Aliens", "Up")

    after = after_round(Workspace(TALKS, Settings(k=1, limits=LIMITS)).question, ["Up"], (), False)
    assert after[0].tag_groups == {"Speaker": ("Lee, Ann", "Cy")}
    assert labels_of(before_round(*after)[0]) == labels_of(TALKS)


def test_the_club_sample_and_the_command_keep_to_one_talk_a_speaker(capsys):
    work = workspace.sample("made-up-club-speakers.csv")
    speakers = set(work.profile.tag_groups["Speaker"])
    picks = work.question.solve().selected
    per_pick = [
        speakers.intersection(work.profile.tags[work.profile.goods.index(p)]) for p in picks
    ]
    assert len(set().union(*per_pick)) == len(picks)
    assert "Without the limits" in text(unfold(open_page(work=work), "How it is decided"))

    command = ["solve", str(SAMPLES / "made-up-club-speakers.csv"), "--budget", "1000", "--k", "8"]
    main([*command, "--at-most", "Speaker=1"])
    said = capsys.readouterr().out
    assert all(f"• {pick}, " in said for pick in picks)
    assert main([*command, "--at-least", "Horror=1"]) == 2
    assert "No option has the tag “Horror”" in capsys.readouterr().err
