import pytest
from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from pubgoods import InputError, Profile
from pubgoods.ui import cells, edits
from pubgoods.ui.offline import stay_offline

GRID = Profile([[5, 1, 0], [2, None, 3]], ["Ana", "Ben"], ["Up", "Cars", "Jaws"], include=["Up"])


def test_edited_added_and_deleted_rows_together():
    typed = {
        "edited_rows": {0: {"option": "Up!", "p1": None}, 2: {"mark": edits.LEAVE}},
        "deleted_rows": [1],
        "added_rows": [{"p0": "4"}, {"option": "Jaws"}],
    }
    data = cells.with_edits(GRID, typed)[0].to_dict()
    assert data["goods"] == ["Up!", "Jaws", "Option 3", "Jaws (2)"]
    assert data["values"] == [[5, 0, 4, None], [None, 3, None, None]]
    assert (data["include"], data["exclude"]) == (["Up!"], ["Jaws"])


def test_pasted_cells_are_read_as_a_file_s_are_and_a_bad_one_is_named():
    priced = edits.changed(GRID, costs=[1, 2, 1.234])
    rows = {
        0: {"cost": "£1,150", "p0": "4,5", "p1": "4o"},
        1: {"cost": "2,50 €", "p0": "⭐⭐⭐", "p1": "-1"},
    }
    profile, problem = cells.with_edits(priced, {"edited_rows": rows})
    assert profile.costs.tolist() == [1150, 2.5, 1.234]
    assert profile.to_dict()["values"] == [[4.5, 3, 0], [2, None, 3]]
    assert problem.startswith("Row “Up”, column “Ben”: “4o” is not a number")


def test_names_on_one_line_or_many():
    assert edits.name_list("Mum, Dad,Ava") == ["Mum", "Dad", "Ava"]
    assert edits.name_list("I, Robot\nUp\n") == ["I, Robot", "Up"]


def test_people_are_listed_as_in_speech():
    assert edits.people_list("Sam, Priya, Noor and Tom") == ["Sam", "Priya", "Noor", "Tom"]
    assert edits.people_list("Sandy & Andy\nAmanda, and Bo") == ["Sandy", "Andy", "Amanda", "Bo"]


@pytest.mark.parametrize(
    ("typed", "amount", "sign"),
    [
        ("£1,200", 1200, "£"),
        ("1 250,50 zł", 1250.5, "zł"),
        ("2k €", 2000, "€"),
        ("9 kr", 9, "kr"),
        ("1.2340", 1.234, ""),
    ],
)
def test_a_typed_price_comes_back_as_it_was_meant(typed, amount, sign):
    for text in (typed, cells.price_text(amount, sign)):
        assert (cells.typed_number(text, True), cells.currency_in(text)) == (amount, sign)


def test_the_last_option_cannot_go():
    with pytest.raises(InputError, match="at least one option"):
        cells.with_edits(GRID, {"deleted_rows": [0, 1, 2]})


def test_a_mark_replaces_the_other():
    marked = edits.with_mark(GRID, edits.LEAVE, ["Up"])
    assert (marked.include, marked.exclude) == ((), ("Up",))


def test_a_lone_huge_rating_is_queried():
    assert "Person 2 gives “Option 3” 55" in edits.likely_typo(Profile([[1, 2, 3], [4, 5, 55]]))
    assert edits.likely_typo(Profile([[1, 2, 30], [4, 5, 55]])) is None


def test_a_foreign_origin_starts_no_outside_lookup(monkeypatch):
    for lookup in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, lookup, lambda: pytest.fail("Streamlit looked outside"))
    stay_offline()
    assert not is_url_from_allowed_origins("https://elsewhere.example")
