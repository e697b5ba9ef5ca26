from dataclasses import replace
from datetime import date, time
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest
from streamlit.elements.lib.mutable_expander_container import ExpanderContainer

from pubgoods import InputError, Profile
from pubgoods.model.history import AgentInRound, History, Round
from pubgoods.model.tags import Limit
from pubgoods.paths import PAGES
from pubgoods.settings import Settings
from pubgoods.store import members, organiser, suggestions, voter
from pubgoods.store.guards import one_line
from pubgoods.ui import rounds, visitor
from pubgoods.ui.polls import links, options_text
from pubgoods.ui.workspace import example
from pubgoods.views.words import shown
from tests.polls import DRAFT, asking, closed, give_ratings, voted
from tests.ui.pages import labelled, markup, open_page, press, run, set_to, text
from tests.unicode import odd_names
from tests.web.test_starting import plug_in


@pytest.fixture(autouse=True)
def unfolded(monkeypatch):
    """AppTest cannot open an expander, so each shows its content."""
    monkeypatch.setattr(ExpanderContainer, "open", property(lambda _: True, lambda *_: None))


def from_decide(work):
    app = press(open_page(work=work), "Let others rate by link")
    return run(app.switch_page(str(PAGES / "polls.py")))


def made(app):
    assert 'role="alert"' not in "".join(markup(press(app, "Get a link to send"))), text(app)
    return app.query_params["manage"]


def test_an_organiser_runs_an_anonymous_poll_with_a_budget(monkeypatch):
    monkeypatch.setenv("PUBGOODS_URL", "https://polls.example/")
    app = open_page("polls")
    set_to(app.text_input, "Title", "Talks")
    set_to(app.text_input, "A budget", "1500")
    set_to(app.checkbox, "Anonymous", True)
    set_to(app.text_area, "Options", "Bees; 1,200 Kč\nMaps")
    assert "“Maps” has no cost" in text(press(app, "Get a link to send"))
    set_to(app.text_area, "Options", "Bees; 1,200 Kč\nMaps, old, 400")
    secret = made(app)
    press(set_to(app.checkbox, "People may suggest", True), "Save the changes")
    link = organiser.poll(secret).id
    assert f"https://polls.example/rate?poll={link}" in [code.value for code in app.code]
    assert labelled(app.checkbox, "Anonymous").disabled
    assert "Nobody has rated" in text(press(app, "Close and see"))

    personal = voter.join(link, "Zed")
    suggestions.suggest(link, personal, "Stars", 300)
    give_ratings(link, personal, {1: 2, 2: 1, 3: 5})
    voter.finish(link, personal, voter.poll(link).revision)
    assert "Stars 300 Kč · suggested by Zed" in text(press(run(app), "Edit"))
    labelled(app.text_input, "Name of the option").set_value("City bees")
    labelled(app.text_input, "A note").set_value("With honey")
    suggestions.suggest(link, personal, "Bread", 9000)  # must not wipe what the organiser has typed
    words = text(press(app, "Save"))
    assert "City bees 1,200 Kč With honey" in words
    assert "“Bread” costs more than the whole budget of 1,500 Kč" in words
    assert "1 person finished before “Bread” came onto" in words
    assert "1,500 Kč spent" in text(press(app, "Close and see"))
    assert "Zed" not in "".join(part for part in markup(app) if 'class="result"' in part)
    assert "✓ Zed" in text(press(app, "Reopen"))


def test_the_organiser_changes_what_is_asked(monkeypatch):
    monkeypatch.setattr(visitor, "time_zone", lambda: ZoneInfo("Europe/London"))
    secret, _, _ = voted()
    app = open_page("polls", manage=secret)
    set_to(app.text_input, "Title", "Saturday")
    set_to(app.selectbox, "Rule", "leximin")
    set_to(app.text_input, "Budget", "£20")
    set_to(app.checkbox, "Close by itself", True)
    set_to(app.date_input, "Day", date(2030, 7, 1))
    set_to(app.time_input, "Time", time(1))
    assert "No cost is given" in text(press(app, "Save the changes"))
    for box in app.number_input:
        if box.label == "Cost":
            box.set_value(8)
    assert "Mon, 1 Jul 2030, 01:00 BST." in text(press(app, "Save the changes"))
    poll = organiser.poll(secret)
    wanted = asking(title="Saturday", rule="leximin", by_budget=True, budget=20, currency="£")
    assert (poll.settings, poll.deadline) == (wanted.settings, 1909094400)
    assert organiser.ballots(secret).to_dict()["values"][0] == [5, 4, None]


def test_the_organiser_sees_who_is_missing_and_mends_a_name():
    secret, _, _ = voted()
    app = open_page("polls", manage=secret)
    labelled(app.text_area, "List the people").set_value("Di\nEdd")
    assert "Waiting for 5 people Ana has looked Ben has looked Cy has looked Di Edd" in text(
        press(app, "Add them")
    )
    set_to(app.selectbox, "Mend a name", members.everyone(secret)[-1].id)
    labelled(app.text_input, "Name").set_value("Ed")
    assert "Di Ed " in text(press(app, "Rename"))
    press(app, "Make a new personal link")
    (personal,) = [code.value.split("me=")[1] for code in run(app).code if "me=" in code.value]
    assert voter.ballot(organiser.poll(secret).id, personal).name == "Ed"
    assert "Waiting for 4 people" in text(press(app, "Remove for good"))


def test_a_class_is_nudged_without_names_and_its_closed_poll_leads_to_compare():
    secret, _, _ = voted(ratings={f"Student {n}": {1 + n % 3: 5} for n in range(13)})
    app = open_page("polls", manage=secret)
    assert "Friday: there is still time." in "".join(markup(app))
    assert "Jaws It lost a tie." in text(press(app, "Close and see"))
    app = press(app, "Compare the rules")
    assert app.session_state["page"] == "compare"
    assert len(app.session_state["workspace"].profile.agents) == 13


def test_a_tie_is_settled_on_the_page():
    secret, link, _ = voted(asking(k=1), {"Ana": {1: 5}, "Ben": {2: 5}})
    app = press(open_page("polls", manage=secret), "Close and see")
    press(app, "Take this instead")
    assert closed(link).explanation.result.selected == ("Cars",)
    press(app, "Draw lots among the 2")
    assert not any(button.label.startswith("Draw lots") for button in app.button)


@pytest.mark.parametrize(
    ("values", "top", "brought"),
    [
        ([[5, None, 1], [0, 3, 2]], 5, [[5, None], [0, 3]]),
        ([[1, None, 1], [0, 1, 1]], 1, [[1, None], [0, 1]]),
        ([[4.5, None, 1], [0, 3, 2]], 10, [[9, None], [0, 6]]),
        ([[100, None, 1], [4, 75, 2]], 10, [[10, None], [0, 8]]),
    ],
)
def test_a_grid_becomes_a_poll_with_its_people_and_ratings(values, top, brought):
    grid = Profile(
        values, ["Ana, Jr", "Ben"], ["Up", "Cars", "Jaws"], include=["Cars"], exclude=["Jaws"]
    )
    settings = Settings("Films", k=1, rule="leximin", blanks="middle")
    app = from_decide(example(grid, settings))
    assert ("scaled and rounded" in text(app)) == (top == 10)
    secret = made(app)
    data, poll = organiser.ballots(secret).to_dict(), organiser.poll(secret)
    assert (data["agents"], data["values"], data["include"]) == (
        ["Ana, Jr", "Ben"],
        brought,
        ["Cars"],
    )
    assert (poll.settings, poll.top) == (settings, top)


def test_rows_that_stand_for_several_people_stay_behind():
    app = from_decide(example(Profile([[1, 2]], counts=[30]), Settings()))
    assert "Only the options were copied" in text(app)
    assert members.everyone(made(app)) == []


def test_a_grid_s_past_tags_and_limits_come_along():
    history = History(
        (Round("", ("Old",), (AgentInRound("Ana", 1, 0, 5, 0), AgentInRound("Gone", 1, 5, 5, 5))),)
    )
    grid = Profile([[1, 2, 3]], ["Ana"], ["Up", "Jaws", "Alien"], tags=[[], ["Horror"], ["Horror"]])
    settings = Settings(k=2, history=history, limits=(Limit("at_most", 1, "Horror"),))
    app = from_decide(example(grid, settings))
    poll = organiser.poll(made(app))
    assert "At most 1 from Horror" in text(app)
    assert (poll.settings.history, poll.round) == (History(), 2)
    press(app, "Close and see")
    result = closed(poll.id).explanation.result
    assert (result.selected, result.agents[0].earlier) == (("Alien", "Up"), 0)


def test_the_organiser_limits_a_poll_and_is_warned_of_a_clash():
    secret, link, _ = voted()
    app = open_page("polls", manage=secret)
    set_to(app.selectbox, "Add a limit", "pair")
    labelled(app.multiselect, "The two options").set_value(["Up", "Jaws"])
    press(app, "Add this limit")
    up, _, jaws = organiser.poll(secret).options
    organiser.put_option(secret, replace(up, name="Up!", state="promised"))
    assert "Not both of “Up!” and “Jaws”" in text(run(app))
    assert "cannot all be met" not in text(app)
    organiser.put_option(secret, replace(jaws, state="promised"))
    assert "cannot all be met" in text(run(app))
    organiser.put_option(secret, jaws)
    organiser.close(secret)
    assert closed(link).explanation.result.selected == ("Up!", "Cars")


@pytest.mark.parametrize(
    ("typed", "options"),
    [
        ("Up, Cars", ["Up", "Cars"]),
        ("1. Up\n2) Hello, Dolly\n", ["Up", "Hello, Dolly"]),
        ("• Up\n\n- Cars", ["Up", "Cars"]),
        ("3. Mann\n1917", ["3. Mann", "1917"]),
    ],
)
def test_a_pasted_list_is_all_that_a_poll_needs(typed, options):
    app = open_page("polls")
    assert "at least one option" in text(press(app, "Get a link"))
    poll = organiser.poll(made(set_to(app.text_area, "Options", typed)))
    assert ([option.name for option in poll.options], poll.settings.k) == (options, 1)


def test_undo_brings_back_the_closed_round_with_its_settled_tie():
    secret, link, _ = voted(asking(k=1), {"Ana": {1: 5}, "Ben": {2: 5}})
    app = press(press(open_page("polls", manage=secret), "Close and see"), "Take this instead")
    assert "without “Cars”" in text(press(app, "Choose again"))
    press(app, "Undo")
    assert (closed(link).explanation.result.selected, voter.poll(link).round) == (("Cars",), 1)


def test_tags_are_typed_with_or_without_a_heading():
    labels = options_text.typed_tags("Beginners; Speaker: Lee, Ann;")
    assert labels == (("Tags", "Beginners"), ("Speaker", "Lee, Ann"))
    assert options_text.typed_tags(options_text.tags_text(labels)) == labels


@pytest.mark.parametrize("anonymous", [False, True])
def test_the_organiser_goes_to_the_next_round(anonymous, monkeypatch):
    secret, link, _ = voted(replace(asking(k=1), anonymous=anonymous))
    app = press(open_page("polls", manage=secret), "Close and see")

    def confirm(draft, record):  # AppTest cannot press a button in a dialog
        record(replace(draft, away=("Ben",)))
        record(draft)

    monkeypatch.setattr(rounds, "correct_round", confirm)
    press(app, "Choose again, with")
    assert [option.name for option in voter.poll(link).on_ballot] == ["Cars", "Jaws"]
    history = text(press(run(app), "History: 1 round"))
    assert ("Missed out: Cy. Away: Ben." in history) == (not anonymous)
    words = text(press(app, "Close and see"))
    assert closed(link).explanation.result.selected == ("Jaws",)
    assert ("it leans towards Cy" in words) == (not anonymous)
    assert ("would show which is theirs" in words) == anonymous
    assert "Voter" not in words + history


def test_any_text_goes_through_the_organiser_s_pages():
    title, *texts = odd_names(7, 49)
    people, goods, notes = texts[:16], texts[16:32], texts[32:]
    grid = Profile([[5 * (i == j) for j in range(16)] for i in range(16)], people, goods)
    work = example(grid, Settings(title, k=15))
    app = from_decide(work)
    secret = made(app)
    poll = organiser.poll(secret)
    for option, note in zip(poll.options, notes, strict=True):
        organiser.put_option(secret, replace(option, note=note))
    assert organiser.ballots(secret).values.sum() == 5 * 16
    words = text(run(app))
    for given in (work.settings.title, *work.profile.agents, *work.profile.goods, *notes):
        assert " ".join(shown(one_line(given)).split()) in words
    assert "It was a tie" in text(press(app, "Close and see"))


@pytest.mark.parametrize(("page", "name"), [("polls", "manage"), ("decide", "grid")])
def test_a_wrong_link_gets_a_friendly_message(page, name):
    assert "This link opens no" in text(open_page(page, **{name: "wrong"}))


def test_costs_survive_the_way_from_a_grid_to_a_poll():
    grid = Profile([[1, 1, 1]], goods=["a; b", "c, 2", "d"], costs=[1.234, 1234, 0])
    options = options_text.from_text(options_text.to_text(grid, True), True)
    assert [(o.name, o.cost) for o in options] == [("a; b", 1.234), ("c, 2", 1234), ("d", 0)]
    with pytest.raises(InputError, match="has no cost"):
        options_text.from_text("Blade Runner 2049", True)


@pytest.mark.parametrize("at_this_computer", [True, False])
def test_the_network_in_links_is_chosen_at_this_computer(monkeypatch, at_this_computer):
    plug_in(monkeypatch, {"wlan0": "192.168.1.20", "eth0": "10.0.0.7"})
    monkeypatch.setattr(
        links.st, "get_option", lambda name: {"server.address": "0.0.0.0"}.get(name, "")
    )
    monkeypatch.setattr(links.reach, "host", "192.168.1.20")
    monkeypatch.setattr(links, "_at_this_computer", lambda: at_this_computer)
    secret = organiser.create(DRAFT, "here")
    link = organiser.poll(secret).id
    app = open_page("polls", manage=secret)
    assert f"http://192.168.1.20:8501/rate?poll={link}" in [code.value for code in app.code]
    assert any("eth0" in button.label for button in app.button) == at_this_computer
    if at_this_computer:
        press(app, "eth0")
        assert f"http://10.0.0.7:8501/rate?poll={link}" in [code.value for code in app.code]


def test_a_limit_is_added_beside_what_another_tab_did_meanwhile():
    secret, _, _ = voted()
    app = set_to(open_page("polls", manage=secret).selectbox, "Add a limit", "at_most")
    horror, other = (("Tags", "Horror"),), Limit("at_most", 1, goods=("Up", "Cars"))
    organiser.set_limits(secret, (), {"Jaws": horror})
    set_to(run(app).selectbox, "Which kind", "Horror")
    set_to(app.multiselect, "Options with this tag", ["Jaws", "Up"])
    organiser.set_limits(secret, (other,), {"Cars": horror})
    organiser.put_option(secret, replace(organiser.poll(secret).options[2], name="Jaws 2"))
    assert "The options have just changed" in text(press(app, "Add this limit"))
    press(app, "Add this limit")
    poll = organiser.poll(secret)
    assert poll.settings.limits == (other, Limit("at_most", 1, "Horror"))
    assert [option.tags for option in poll.options] == [horror] * 3
    with pytest.raises(InputError, match="have just changed"):
        organiser.set_limits(secret, (), {}, seen=DRAFT)


def test_a_cost_from_another_tab_is_not_overwritten():
    secret, _, _ = voted(replace(DRAFT, options=DRAFT.options[:1]), {})
    app = open_page("polls", manage=secret)
    set_to(set_to(app.text_input, "Budget", "20").number_input, "Cost", 5)
    organiser.put_option(secret, replace(organiser.poll(secret).options[0], cost=8))
    assert "has just been given a cost of 8" in text(press(app, "Save the changes"))
    press(set_to(app.number_input, "Cost", None), "Save the changes")
    poll = organiser.poll(secret)
    assert (poll.settings.budget, poll.options[0].cost) == (20, 8)


@pytest.mark.parametrize("button", ["Save", "Save the changes", "Add this limit"])
def test_a_change_that_comes_after_the_closing_is_said_to_be_unsaved(button):
    secret, _, _ = voted()
    app = press(open_page("polls", manage=secret), "Edit")
    set_to(app.selectbox, "Add a limit", "pair")
    organiser.close(secret)
    assert "Your change was not saved" in text(press(app, button))
    assert "not saved" not in text(run(app))


@pytest.mark.parametrize(
    "difference",
    [
        {},
        {"ip_address": "192.0.2.7"},
        {"url": "http://vote.test:8501/polls"},
        {"url": "http://localhost:8080/polls", "headers": {"Host": "localhost:8080"}},
        {"headers": {"Host": "127.0.0.1:8501"}},
        {"headers": {"Host": "localhost:8501", "X-Forwarded-For": "127.0.0.1"}},
        {"headers": {"Host": "localhost:8501", "Forwarded": "for=127.0.0.1"}},
    ],
)
def test_the_wifi_button_is_never_offered_through_a_proxy(difference, monkeypatch):
    direct = {"url": "http://localhost:8501/polls", "headers": {"Host": "localhost:8501"}}
    context = SimpleNamespace(**direct | {"ip_address": None} | difference)
    options = {"server.address": "127.0.0.1", "server.port": 8501}
    monkeypatch.setattr(links, "st", SimpleNamespace(context=context, get_option=options.get))
    assert links._at_this_computer() == (not difference)
    monkeypatch.setenv("PUBGOODS_URL", "https://vote.test")
    assert not links._at_this_computer()


def test_the_organiser_frees_a_name_closes_the_list_and_shuffles():
    secret, link, _ = voted(DRAFT, {"Ana": {}})
    (ana,) = members.everyone(secret)
    app = set_to(open_page("polls", manage=secret).selectbox, "Mend a name", ana.id)
    press(app, "Free this name")
    assert voter.expected(link) == ["Ana"]
    assert any(f"&for={ana.id}&" in button.proto.url for button in app.get("link_button"))
    set_to(app.checkbox, "Only the people I list", True)
    press(set_to(app.checkbox, "Shuffle", True), "Save the changes")
    assert (voter.poll(link).listed_only, voter.poll(link).shuffled) == (True, True)
