from pubgoods import Profile
from pubgoods.explain.viewpoint import PUBLIC, Viewpoint
from pubgoods.views.handout import handout
from tests.groups import viewpoint_of
from tests.ui.pages import plain_text

PEOPLE = ["Orla", "Tomas", "Priya", "<i>Zed"]
TALKS = Profile(
    [[5, 0, 4], [4, 1, 0], [0, 5, 1], [1, 0, 5]], PEOPLE, ["Bees", "Maps", "<b>Clay"], [2, 2, 3]
)


def test_names_are_text_and_only_for_those_who_may_see_ratings():
    viewpoint = viewpoint_of(TALKS, by_budget=True, budget=4.5, currency="£")
    named, public = handout(viewpoint), handout(Viewpoint(viewpoint.explanation, PUBLIC))
    assert "<i>Zed" not in named and "<b>Clay" not in named
    assert all(name in plain_text(named) for name in PEOPLE[:3])
    assert not any(name.removeprefix("<i>") in public for name in PEOPLE)
    for html in (named, public):
        assert all(words in plain_text(html) for words in ("£0.50 left", "Runners-up", "The rule"))
