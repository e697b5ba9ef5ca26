import pytest
from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from pubgoods import InputError, Profile
from pubgoods.ui import edits
from pubgoods.ui.offline import stay_offline

GRID = Profile([[5, 1, 0], [2, None, 3]], ["Ana", "Ben"], ["Up", "Cars", "Jaws"], include=["Up"])


def test_edited_added_and_deleted_rows_together():
    typed = {
        "edited_rows": {0: {"option": "Up!", "p1": None}, 2: {"mark": edits.LEAVE}},
        "deleted_rows": [1],
        "added_rows": [{"p0": 4}, {"option": "Jaws"}],
    }
    data = edits.with_table_edits(GRID, typed).to_dict()
    assert data["goods"] == ["Up!", "Jaws", "Option 3", "Jaws (2)"]
    assert data["values"] == [[5, 0, 4, None], [None, 3, None, None]]
    assert (data["include"], data["exclude"]) == (["Up!"], ["Jaws"])


def test_the_last_option_cannot_go():
    with pytest.raises(InputError, match="at least one option"):
        edits.with_table_edits(GRID, {"deleted_rows": [0, 1, 2]})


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
