"""Made-up sheets, one for each way in which people's real sheets have misled the reader."""

import pytest

from pubgoods.formats import Corrections, ReadError, understand


def reading_of(text, **corrections):
    return understand(text.encode(), "", Corrections(**corrections))


def grid(text, **corrections):
    data = reading_of(text, **corrections).profile.to_dict()
    return data["agents"], data["goods"], data["values"]


def choices_of(text):
    with pytest.raises(ReadError) as asked:
        reading_of(text)
    return [choice.changes for choice in asked.value.layout.query.choices]


CLEAR = {
    "an option whose ratings fall like the places of the totals": (
        "Film,Ana,Ben,Tom\nUp,2,1,3\nJaws,2,1,1\nHeat,,2,",
        (["Ana", "Ben", "Tom"], ["Up", "Jaws", "Heat"], [[2, 2, None], [1, 1, 2], [3, 1, None]]),
    ),
    "no headings, and no rating on the first lines": (
        "Ana,Up,\nAna,Jaws,\nBen,Up,1\nBen,Jaws,4\nTom,Up,5\nTom,Jaws,3",
        (["Ana", "Ben", "Tom"], ["Up", "Jaws"], [[None, None], [1, 4], [5, 3]]),
    ),
    "a key beside the table": (
        "Film,Ana,Ben,\nUp,0,2,Key\nJaws,1,1,0 = never\nHeat,2,0,2 = gladly",
        (["Ana", "Ben"], ["Up", "Jaws", "Heat"], [[0, 1, 2], [2, 1, 0]]),
    ),
    "a title above each part": (
        "Film,Ana,Ben\nFunny,,\nUp,5,2\nCars,3,3\n,,\nScary,,\nJaws,1,4\nAlien,,",
        (["Ana", "Ben"], ["Up", "Cars", "Jaws", "Alien"], [[5, 3, 1, None], [2, 3, 4, None]]),
    ),
    "numbered voters, and options with people's names": (
        "Voter ID,Ana,Ben\n7,5,2\n8,0,4",
        (["7", "8"], ["Ana", "Ben"], [[5, 2], [0, 4]]),
    ),
    "a misspelt place, and a column that is none": (
        "Name,First choice,Secnd choice,Third choice,Given choice\n"
        "Ana,Up,Jaws,Heat,Up\nBen,Heat,Up,Jaws,Heat",
        (["Ana", "Ben"], ["Up", "Jaws", "Heat"], [[2, 1, 0], [1, 0, 2]]),
    ),
    "no preference is no option": (
        "Name,Choice 1,Choice 2\nAna,Up,Jaws\nBen,No preference,\nTom,Jaws,Up",
        (["Ana", "Ben", "Tom"], ["Up", "Jaws"], [[1, 0], [0, 0], [0, 1]]),
    ),
    "bare ballots of dates": (
        "Ana,1/6/2031,2/6/2031\nBen,2/6/2031,3/6/2031\nTom,3/6/2031,1/6/2031",
        (
            ["Ana", "Ben", "Tom"],
            ["1/6/2031", "2/6/2031", "3/6/2031"],
            [[2, 1, 0], [0, 2, 1], [1, 0, 2]],
        ),
    ),
    "options under a heading that is usually a detail": (
        "Name,Country,Points\nAna,Peru,8\nAna,Mali,4\nBen,Peru,3\nBen,Mali,7",
        (["Ana", "Ben"], ["Peru", "Mali"], [[8, 4], [3, 7]]),
    ),
}


@pytest.mark.parametrize(("text", "expected"), CLEAR.values(), ids=CLEAR)
def test_a_clear_sheet_is_read_with_no_question(text, expected):
    assert grid(text) == expected
    assert reading_of(text).layout.query is None


def test_initials_that_spell_a_heading_are_a_person():
    assert grid("Member,Up,Jaws\nkl,1,5\nid,3,4\nmb,2,2")[0] == ["kl", "id", "mb"]


def test_a_column_before_a_series_of_options_is_asked_about():
    text = "Name,Shifts,Mon 9,Mon 14,Tue 9,Tue 14\nAna,2,1,0,2,2\nBen,1,2,2,0,1"
    assert grid(text, **choices_of(text)[1])[1] == ["Mon 9", "Mon 14", "Tue 9", "Tue 14"]


def test_parts_of_long_rankings_are_asked_about():
    places = [
        [(at * 5 + row) % 12 + 1 if at % 3 != row % 2 else "" for at in range(12)]
        for row in range(9)
    ]
    rows = [f"Voter {row}," + ",".join(map(str, its)) for row, its in enumerate(places)]
    assert {"ranks": True} in choices_of("\n".join(["Person," + ",".join("ABCDEFGHIJKL"), *rows]))


def test_ratings_of_nothing_in_particular_are_neither_read_nor_advised():
    criteria = ",Crust,2,4\n,Sauce,1,3\n,Smell,3,3\n"
    text = f"Dish,,Ana,Ben\nFunghi,Look,5,2\n{criteria}Marinara,Look,4,4\n{criteria}"
    assert not any(its.get("agents_in") == "columns" for its in choices_of(text))
