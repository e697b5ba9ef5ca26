import pytest

from pubgoods import solve
from pubgoods.ui.lessons import LESSONS, guarantees
from tests.ui.pages import labelled, open_page, press, set_to, text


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
