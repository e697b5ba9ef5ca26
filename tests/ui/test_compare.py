import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from pubgoods import Profile, read
from pubgoods.paths import PAGES, SHELL
from pubgoods.settings import Settings
from pubgoods.ui import answers, workspace
from pubgoods.ui.workspace import Workspace
from tests.ui.edges import EDGES, work
from tests.ui.pages import labelled, markup, open_page, press, run, set_to, text, unfold
from tests.unicode import odd_names

NOTHING = "There is nothing to compare yet."
TOLD = {
    "one person": "which leaves everyone with 100%",
    "one option": "All the rules pick the same list",
    "k is 0": NOTHING,
    "k too large": "With 3 picks, the lowest share is 100%.",
    "all blank": NOTHING,
    "no costs": "No cost is given",
    "tiny budget": NOTHING,
    "all free": "With a budget of 0, the lowest share is 100%.",
    "too many promised": "only 1 can",
    "all left out": NOTHING,
    "nobody served": "which leaves Person 1 with nothing",
    "awkward names": "![x](y) long",
    "a crowd": "people get nothing",
}


def every_view(grid):
    """The words of all four."""
    app = open_page("compare", grid)
    words = [text(set_to(app.pills, "View", view)) for view in app.pills[0].options]
    for box in (box for box in app.multiselect if box.label.startswith("Your list")):
        words.append(text(run(box.set_value([grid.profile.goods[0]]))))
    unfold(app, "More figures", "Your list against the fair minimums")
    return " ".join([*words, text(app)])


def look_at(app, rule):
    box = labelled(app.selectbox, "Click a dot")
    return run(box.set_value(next(n for n, label in enumerate(box.options) if rule in label)))


@pytest.mark.parametrize("edge", EDGES)
def test_every_view_copes_with(edge):
    (profile, settings, _), words = EDGES[edge], TOLD[edge]
    assert words in every_view(work(profile, **settings))


def test_the_first_screen_names_the_rules_and_its_address_brings_a_sample_back():
    app = open_page("compare", workspace.sample("made-up-class-projects.csv"))
    heads = "".join(part for part in markup(app) if "<thead>" in part)
    assert all(name in heads for name in ("(Nash)", "(leximin)", "(greedy)"))
    reloaded = AppTest.from_file(str(SHELL), default_timeout=120).run()
    del reloaded.session_state["workspace"]
    reloaded.switch_page(str(PAGES / "compare.py")).query_params.update(app.query_params)
    assert "Class projects" in text(run(reloaded))
    unsaved = open_page(
        "compare", workspace.example(Profile([[1, 2]]), Settings("From a lesson", k=1))
    )
    assert "grid" in unsaved.query_params


def test_any_name_goes_through_every_view():
    odd = odd_names(0, 16)
    profile = Profile(np.random.default_rng(0).integers(0, 6, (8, 8)), odd[:8], odd[8:])
    assert "Minimums:" in every_view(Workspace(profile, Settings(odd[0], k=3)))


def test_one_s_own_list_stands_beside_the_rule_s_and_a_better_one_is_offered():
    grid = work(Profile([[3, 1], [1, 1]], ["Ana", "Ben"], ["Up", "Jaws"]), k=1)
    app = open_page("compare", grid, view="own-list")
    assert "Balanced (Nash) picks this list." in text(app)
    assert "Adding “Up” would be better for" in text(set_to(app.multiselect, "Your list", []))
    words = text(set_to(app.multiselect, "Your list", ["Jaws"]))
    assert "Your list leaves Ana with 33%. Balanced (Nash) leaves everyone with 100%." in words
    assert "“Up” in place of “Jaws” would be better for Ana, and worse for nobody." in words
    assert "Pareto optimal" in text(press(app, "Try that list"))
    assert "only 1 can" in text(set_to(app.multiselect, "Your list", ["Jaws", "Up"]))


def test_the_view_is_in_the_address():
    app = open_page("compare", view="price")
    assert labelled(app.pills, "View").value == "The price of fairness"
    assert set_to(app.pills, "View", "Try your own list").query_params["view"] == "own-list"
    assert open_page("compare", view="<nonsense>").query_params["view"] == "rules"


def test_a_real_election_is_measured_by_how_many_get_nothing(reference_data):
    file = reference_data / "real/pabulib/poland_warszawa_2017_grochow-poludniowy.pb"
    profile = read(file)
    app = open_page("compare", work(profile, by_budget=True, budget=profile.budget))
    for view in ("The rules", "The price of fairness"):
        words = text(set_to(app.pills, "View", view))
        assert "The plain vote leaves 91 people with nothing." in words
        assert "that number to 67, and gives up 6% of the points." in words
    assert "67 people get nothing" in text(set_to(app.pills, "View", "How many should we pick?"))


def test_a_rule_s_list_is_shown_on_the_frontier_with_why_it_costs_more():
    app = open_page("compare", view="price")
    words = text(look_at(app, "Favourites first"))
    assert "Favourites first (greedy) gives up 12.8%, where 5.1% would do as much" in words
    assert "takes each person's own picks" in words


def test_blanks_earlier_rounds_and_both_limits_count():
    app = open_page("compare", work(Profile([[5, 1]] * 29 + [[None, 1]]), k=1))
    assert "The plain vote leaves Person 30 with nothing." in text(app)
    assert "with nothing" not in text(set_to(app.selectbox, "A blank", "middle"))
    app = open_page("compare", workspace.sample("made-up-friday-films.csv"))
    assert "counts earlier rounds" in text(app)
    app = open_page("compare", work(k=2, by_budget=True, also_k=True, budget=3), view="how-many")
    assert "With up to 2 picks, the lowest share is 40%." in text(app)
    assert "The budget stays at 3." in text(app)


def test_a_tie_that_was_taken_on_decide_is_the_one_shown():
    profile = Profile([[1, 0], [0, 1]], ["Ana", "Ben"], ["Up", "Jaws"])
    app = open_page("compare", work(profile, k=1, tie=("Jaws",)))
    words = text(app)
    assert "Balanced (Nash) is better for Ben, and worse for Ana." in words
    assert "this list was taken on Decide" in words
    assert "A tie under Balanced" in text(set_to(app.pills, "View", "How many should we pick?"))


def test_nothing_is_solved_again_for_a_change_that_it_does_not_depend_on(monkeypatch):
    solved, computed = [], answers.computed

    def counting(question, what, work, results=1):
        def noted(*arguments):
            solved.append(what if isinstance(what, str) else what[0])
            return work(*arguments)

        return computed(question, what, noted, results)

    def solves(widgets, label, value):
        solved.clear()
        set_to(widgets, label, value)
        return solved

    profile = Profile(np.random.default_rng(17).integers(0, 6, (4, 7)))
    app = open_page("compare", work(profile, k=3))
    monkeypatch.setattr(answers, "computed", counting)
    assert solves(app.pills, "View", "The price of fairness") == ["frontier"]
    assert solves(app.selectbox, "Click a dot", 0) == []
    assert solves(app.checkbox, "Everyone must reach", True) == ["every rule"]
    assert solves(app.pills, "View", "How many should we pick?") == ["sweep"]
    assert solves(app.number_input, "How many", 2) == ["every rule"]
    assert solves(app.pills, "View", "Try your own list") == ["judge"]
    assert solves(app.multiselect, "Your list", ["Option 1"]) == ["judge"]
    assert solves(app.selectbox, "Rule", "leximin") == []
    assert solves(app.pills, "View", "The rules") == []


def test_equal_shares_stands_beside_the_others_or_is_left_out_with_the_reason():
    assert "Equal Shares" in text(open_page("compare"))
    words = text(open_page("compare", work(k=2, ensure_rrs=True)))
    assert words.count("Equal Shares") == 1
    assert "Equal Shares is left out: it has no standard meaning with the RRS floor." in words
    assert len(labelled(open_page().selectbox, "Rule").options) == 3
