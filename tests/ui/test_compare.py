import numpy as np
import pytest

from pubgoods import Profile
from pubgoods.settings import Settings
from pubgoods.ui.workspace import Workspace
from tests.ui.edges import EDGES, work
from tests.ui.pages import open_page, press, run, set_to, text
from tests.unicode import odd_names


def every_view(grid):
    app = open_page("compare", grid)
    for view in app.pills[0].options:
        set_to(app.pills, "View", view)
    for box in (box for box in app.multiselect if box.label.startswith("Your list")):
        run(box.set_value(box.options[:1]))
    return text(app)


@pytest.mark.parametrize("edge", EDGES)
def test_every_view_copes_with(edge):
    profile, settings, _ = EDGES[edge]
    assert every_view(work(profile, **settings))


def test_any_name_goes_through_every_view():
    odd = odd_names(0, 16)
    profile = Profile(np.random.default_rng(0).integers(0, 6, (8, 8)), odd[:8], odd[8:])
    assert "The pick" in every_view(Workspace(profile, Settings(odd[0], k=3)))


def test_a_better_list_than_one_s_own_is_shown():
    app = open_page("compare", work(Profile([[3, 1], [1, 1]], goods=["Up", "Jaws"]), k=1))
    set_to(app.pills, "View", "Try your own list")
    assert "In: Up. Out: Jaws." in text(set_to(app.multiselect, "Your list", ["Jaws"]))
    assert "Pareto optimal" in text(press(app, "Try that list"))
