import pytest

from pubgoods import InputError, Profile, solve
from pubgoods.store import organiser, voter
from pubgoods.store.poll import Option, Poll
from pubgoods.ui.lessons import LESSONS, guarantees
from pubgoods.ui.polls import links, options_text
from tests.ui.pages import labelled, open_page, press, run, set_to, text
from tests.web.test_starting import plug_in


def test_an_organiser_runs_an_anonymous_poll_with_a_budget(monkeypatch):
    monkeypatch.setenv("PUBGOODS_URL", "https://polls.example/")
    app = open_page("polls")
    set_to(app.text_input, "Title", "Talks")
    set_to(app.segmented_control, "Limit by", True)
    set_to(app.number_input, "Budget", 1500)
    set_to(app.checkbox, "Results carry names", False)
    set_to(app.checkbox, "Voters may suggest", True)
    set_to(app.text_area, "Options", "Bees; £1,200\nMaps")
    assert "“Maps” has no cost" in text(press(app, "Make the poll"))
    set_to(app.text_area, "Options", "Bees; £1,200\nMaps, old, 400")
    press(app, "Make the poll")
    secret = app.session_state["managing"]
    link = organiser.poll(secret).id
    assert f"https://polls.example/rate?poll={link}" in [code.value for code in app.code]
    assert "Nobody has rated" in text(press(app, "Close the poll"))

    phone = open_page("rate", poll=link)
    assert "Anonymous" in text(phone)
    labelled(phone.text_input, "Your name").set_value("Zed")
    press(phone, "Start rating")
    labelled(phone.text_input, "Name of the option").set_value("Stars")
    labelled(phone.number_input, "Cost").set_value(300)
    press(phone, "Add it for everyone")
    (personal,) = [code.value.split("me=")[1] for code in phone.code]
    voter.rate(link, personal, {1: 2, 2: 1, 3: 5})
    assert "Thank you" in text(press(phone, "I'm done"))

    set_to(run(app).selectbox, "Option", 1)
    labelled(app.text_input, "Name of the option").set_value("City bees")
    voter.suggest(link, personal, "Bread", 9000)  # must not wipe what the organiser has typed
    press(app, "Save")
    assert "1,500 spent" in text(press(app, "Close the poll"))
    assert "Zed" not in text(app)
    assert "You get 100%: 7 points" in text(run(phone))
    assert "City bees costs 1,200" in text(phone)
    assert "Done: Zed" in text(press(app, "Reopen"))


@pytest.mark.parametrize(
    ("page", "name"), [("rate", "poll"), ("polls", "manage"), ("polls", "show"), ("decide", "grid")]
)
def test_a_wrong_link_gets_a_friendly_message(page, name):
    assert "This link opens no" in text(open_page(page, **{name: "wrong"}))


def test_costs_survive_the_way_from_a_grid_to_a_poll():
    grid = Profile([[1, 1, 1]], goods=["a; b", "c, 2", "d"], costs=[1.234, 1234, 0])
    options = options_text.from_text(options_text.to_text(grid, True), True)
    assert [(o.name, o.cost) for o in options] == [("a; b", 1.234), ("c, 2", 1234), ("d", 0)]
    with pytest.raises(InputError, match="has no cost"):
        options_text.from_text("Blade Runner 2049", True)


@pytest.mark.parametrize("number", range(1, len(LESSONS) + 1))
def test_each_lesson_has_its_link_and_opens_in_decide(number):
    app = open_page("learn", lesson=str(number))
    assert f"{number}. {LESSONS[number - 1][0]}" in text(app)
    menus = [menu.label for menu in app.pills if isinstance(menu.value, str)]
    for first in labelled(app.pills, menus[0]).options if menus else ():
        set_to(app.pills, menus[0], first)
        for second in labelled(app.pills, menus[1]).options if menus[1:] else ():
            set_to(app.pills, menus[1], second)
        assert 'role="alert"' not in "".join(element.proto.body for element in app.get("html"))
    assert "From a lesson" in text(press(app, "Open this in Decide"))


def test_the_puzzles_answer_yes_and_no():
    app = open_page("learn", lesson="7")
    assert "Solved by" in text(set_to(app.toggle, "Let maximum", True))
    assert "no solution" in text(set_to(app.text_input, "Numbers", "1 2 3 8"))
    assert "“x” is not a whole number" in text(set_to(app.text_input, "Numbers", "1 x"))


def test_the_lessons_claims_about_their_examples():
    def points(case, rule):
        _, profile, k, _ = guarantees.SHORTFALLS[case]
        return [agent.utility for agent in solve(profile, k, rule).agents]

    assert points("Nash can miss RRS", "mnw") == [3, 6]
    assert [points("Leximin can be costly", r) for r in ("mnw", "leximin")] == [[20, 11], [12, 12]]
    assert [points("Greedy can waste", r) for r in ("greedy", "mnw")] == [[5, 5], [8, 8]]


def test_the_organiser_chooses_the_network_and_the_projector_follows(monkeypatch):
    plug_in(monkeypatch, {"wlan0": "192.168.1.20", "eth0": "10.0.0.7"})
    shared = {"server.address": "0.0.0.0", "browser.serverAddress": "192.168.1.20"}
    monkeypatch.setattr(links.st, "get_option", lambda name: shared.get(name, ""))
    secret = organiser.create(Poll("Films", (Option("Up"),), k=1), "here")
    link = organiser.poll(secret).id
    app = open_page("polls", manage=secret)
    assert f"http://192.168.1.20:8501/rate?poll={link}" in [code.value for code in app.code]
    set_to(app.selectbox, "This computer is on several", "10.0.0.7")
    assert f"http://10.0.0.7:8501/rate?poll={link}" in [code.value for code in app.code]
    assert app.get("link_button")[0].proto.url.endswith("&at=10.0.0.7")
    assert "//10.0.0.7:8501/" in text(open_page("polls", show=link, at="10.0.0.7"))
    assert "//192.168.1.20:8501/" in text(open_page("polls", show=link, at="elsewhere.test"))
