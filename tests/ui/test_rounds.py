import csv
import io
import json
import random
from dataclasses import replace

import numpy as np
import pytest

from pubgoods import InputError, Profile
from pubgoods.explain.question import Question
from pubgoods.model.changes import changed
from pubgoods.model.history import History
from pubgoods.settings import Settings
from pubgoods.store import grids
from pubgoods.ui import saving, workspace
from pubgoods.ui.next_round import after_round, before_round
from pubgoods.ui.workspace import Workspace
from pubgoods.views import page
from pubgoods.views.history import history_csv
from tests.ui import pages
from tests.ui.pages import labelled, open_page, plain_text, press, set_to

CAMPS = Profile(
    [[5] * 5 + [0] * 5] * 3 + [[0] * 5 + [5] * 5] * 2,
    ["A1", "A2", "A3", "B1", "B2"],
    [f"{camp}{number}" for camp in "ab" for number in range(5)],
)
POLITE = Profile([[5, 1]] * 4 + [[1, 5]], ["Mum", "Dad", "Ava", "Leo", "Gran"], ["Up", "Tea"])
ONE = Settings(k=1)


def weeks(count, profile=CAMPS, settings=ONE, away=(), again=False):
    for _ in range(count):
        question = Question(
            profile, replace(settings, history=replace(settings.history, away=away))
        )
        profile, settings = after_round(question, question.solve().selected, away, again)
    return profile, settings


def earlier(profile, settings):
    return {agent.name: agent.earlier for agent in Question(profile, settings).solve().agents}


@pytest.mark.parametrize("again", [False, True])
def test_three_people_do_not_beat_two_every_week(again):
    profile, settings = weeks(5, again=again)
    camps = [each.picks[0][0] for each in settings.history.rounds]
    assert (camps.count("a"), camps.count("b")) == (3, 2)
    assert len(profile.goods) == (10 if again else 5)


def test_turns_go_through_saving_undoing_a_new_name_a_guest_and_an_absence():
    def waits(profile, settings):
        return {agent.name: agent.waited for agent in Question(profile, settings).solve().agents}

    work = Workspace(*weeks(2, POLITE, again=True))
    work.rename("Gran", "Nan", 1)
    work.take_over(*weeks(9, work.profile, work.settings, away=("Nan",), again=True))
    work.take_over(*weeks(2, work.profile, work.settings, again=True))
    saving.save(work)
    back = saving.load(work.secret)
    assert back.question.solve().selected == ("Tea",)
    assert waits(*before_round(back.profile, back.settings))["Nan"] == 4
    guest = changed(
        back.profile,
        values=[*back.profile.values, [1, 5]],
        counts=None,
        agents=[*back.profile.agents, "Guest"],
    )
    assert waits(guest, replace(back.settings, rule="total")) == dict.fromkeys(
        POLITE.agents[:4], 0
    ) | {"Nan": 5, "Guest": 1}


def as_release_2_stored(profile, settings):
    data = json.loads(json.dumps(settings.to_dict()))
    del data["turns"]
    for each in data["past"]["rounds"]:
        each["fares"] = [score[:5] for score in each["fares"]]
    return saving.load(grids.create(profile, data, "here"))


def test_a_stored_group_keeps_its_behaviour_until_it_takes_the_offer_of_turns():
    work = as_release_2_stored(*weeks(5, POLITE, replace(ONE, turns=False), again=True))
    assert (work.settings.history.waits["Gran"], work.question.solve().selected) == (5, ("Up",))
    app = open_page(work=work)
    assert "Gran has long been waiting" in pages.text(app)
    assert "It was Gran's turn." in pages.text(pages.act_on(app, "turns"))
    words = pages.text(set_to(app.toggle, "Take turns", False))
    assert "Gran, 6 rounds" in words and "long been waiting" not in words


def test_waits_worked_out_from_stored_rounds_are_never_too_long():
    right = 0
    for seed in range(40):
        draw = np.random.default_rng(seed)
        profile = Profile(draw.choice([0, 1, 1, 2, 5], (7, 9)))
        settings = Settings(k=1 + seed % 2, turns=False)
        profile, settings = weeks(3, profile, settings, again=seed % 4 > 1)
        true, found = (
            each.history.waits
            for each in (settings, as_release_2_stored(profile, settings).settings)
        )
        assert all(found[name] <= true[name] for name in true)
        assert found == true or settings.k > 1
        right += settings.k > 1 and any(found.values())
    assert right > 3


def test_a_round_away_is_worth_the_mean():
    assert earlier(*weeks(1, away=("B2",))) == {"A1": 100, "A2": 100, "A3": 100, "B1": 0, "B2": 75}
    with pytest.raises(InputError, match="at least one person"):
        weeks(1, away=CAMPS.agents)


def test_what_they_really_did_is_recorded_whatever_was_planned():
    planned = Profile(
        [[5, 3, 1], [0, 2, 4]], goods=["Up", "Cars", "Jaws"], include=["Up"], exclude=["Jaws"]
    )
    profile, settings = after_round(Question(planned, ONE), ["Cars", "Jaws"], (), False)
    # Points, ideal for two picks, and the plain vote: Up, with Cars or Jaws, whichever is kinder.
    assert [score[2:5] for score in settings.history.rounds[0].scores] == [(4, 8, 6), (6, 6, 4)]
    assert (profile.goods, profile.include) == (("Up",), ("Up",))


def test_undoing_brings_back_all_that_was_there_also_after_saving():
    for seed in range(30):
        draw = random.Random(seed)
        values = [[1, *draw.choices([None, 0, 2.5, 5], k=3)] for _ in range(3)]
        start = Profile(values, costs=draw.choices([None, 1, 2], k=4))
        picks = draw.sample(start.goods, draw.randint(1, 4))
        work = Workspace(
            *after_round(Question(start, ONE), picks, ["Person 2"], False, "2026-01-02")
        )
        saving.save(work)
        back = saving.load(work.secret)
        assert back.settings == work.settings
        profile, settings = before_round(back.profile, back.settings)
        assert profile.to_dict() == start.to_dict()
        assert settings.history == History(away=("Person 2",))


def test_a_renamed_person_keeps_her_past_and_takes_nobody_else_s():
    work = Workspace(*weeks(1))
    app = open_page(work=work)
    press(app, "Remove")  # A1, who got 100
    set_to(app.selectbox, "Change a person", "B1")
    labelled(app.text_input, "Name").set_value("A1")
    press(app, "Save")
    assert earlier(work.profile, work.settings) == {"A2": 100, "A3": 100, "A1": 0, "B2": 0}
    assert before_round(work.profile, work.settings)[0].values[:, 0].tolist() == [5, 5, 0, 0]


def test_two_tabs_make_one_round():
    first = Workspace(CAMPS, ONE)
    saving.save(first)
    second = saving.load(first.secret)
    for tab, pick in ((first, "a0"), (second, "b0")):
        saving.change_round(tab, *after_round(tab.question, [pick], (), False))
    assert second.secret == first.secret
    for work in (first, second, saving.load(first.secret)):
        assert [each.picks for each in work.settings.history.rounds] == [("a0",)]


def test_the_history_shows_averages_beside_the_plain_vote():
    history = weeks(4)[1].history
    words = plain_text(page.rounds_so_far(history, named=True))
    assert "A1 50% 50% 100%" in words and "B1 50% 50% 0%" in words
    assert "Round 1 “a0” Missed out: B1 and B2." in words
    rows = list(csv.reader(io.StringIO(history_csv(history, True).decode("utf-8-sig"))))
    assert (len(rows), rows[4]) == (21, ["1", "", "a0", "B1", "1", "0", "5", "0.0"])
    assert (
        "B1" not in page.rounds_so_far(history, named=False) + history_csv(history, False).decode()
    )

    crowd = Profile(np.random.default_rng(0).integers(0, 6, (40, 5)))
    assert "40 people" in page.rounds_so_far(weeks(2, crowd)[1].history, named=True)


def test_the_sample_is_a_few_weeks_in_and_leans_someone_s_way():
    words = pages.text(open_page(work=workspace.sample("made-up-friday-films.csv")))
    assert "To make up for earlier rounds" in words


def test_a_link_to_look_at_follows_the_ratings_and_copies_on_the_first_edit():
    owner = Workspace(CAMPS, Settings("Ours", k=2))
    link = next(code.value for code in open_page(work=owner).code if "?look=" in code.value)
    assert owner.secret not in link
    owner.set(k=3)
    saving.save(owner)
    app = open_page(look=link.partition("?look=")[2])
    guest = app.session_state["workspace"]
    assert "The 3 picks" in pages.text(app)
    assert (guest.secret, "grid" in app.query_params) == (None, False)
    assert not [button for button in app.button if button.label.startswith("Delete")]
    assert "your own copy" in pages.text(set_to(app.number_input, "How many", 1))
    assert "look" not in app.query_params
    assert [grids.load(work.secret).settings["k"] for work in (owner, guest)] == [3, 1]
