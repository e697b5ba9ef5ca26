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
    "a mean that leaves out the newest member": (
        "Film,Ana,Ben,Tom,Eve,Us\nUp,1,2,2,5,1.67\nJaws,5,4,4,1,4.33\nHeat,3,3,4,2,3.33",
        (
            ["Ana", "Ben", "Tom", "Eve"],
            ["Up", "Jaws", "Heat"],
            [[1, 5, 3], [2, 4, 3], [2, 4, 4], [5, 1, 2]],
        ),
    ),
    "a rating and a tick for each person": (
        "Film,Ana_Rating,Ana_Keen,Ben_Rating,Ben_Keen\nUp,9,TRUE,2,FALSE\nJaws,7,FALSE,8,TRUE",
        (["Ana_Rating", "Ben_Rating"], ["Up", "Jaws"], [[9, 7], [2, 8]]),
    ),
    "notes for some of the people": (
        "Film,Ana score,Ana notes,Ben score,Ben notes,Tom score\nUp,5,sweet,2,dull,3\nJaws,1,,4,,2",
        (["Ana score", "Ben score", "Tom score"], ["Up", "Jaws"], [[5, 1], [2, 4], [3, 2]]),
    ),
    "one rating a line, under headings that name the thing": (
        "Member,Tea_ID,Tea_Score\nAna,1,8\nBen,1,6\nAna,2,5\nBen,2,7\nTom,2,4",
        (["Ana", "Ben", "Tom"], ["1", "2"], [[8, 5], [6, 7], [None, 4]]),
    ),
    "free or not, which is no cost": (
        "Film,Entry,Ana,Ben\nUp,free,5,2\nJaws,free,1,4\nHeat,paid,3,3",
        (["Ana", "Ben"], ["Up", "Jaws", "Heat"], [[5, 1, 3], [2, 4, 3]]),
    ),
    "each line in one cell": (
        '"Film,""Ana"",""Ben"""\n"Up,""5"",""2"""\n"Jaws,""1"",""4"""',
        (["Ana", "Ben"], ["Up", "Jaws"], [[5, 1], [2, 4]]),
    ),
    "each line in one cell, beside an empty one": (
        '"Film,""Ana"",""Ben""";\n"Up,""5"",""2""";\n"Jaws,""1"",""4""";',
        (["Ana", "Ben"], ["Up", "Jaws"], [[5, 1], [2, 4]]),
    ),
    "short headings above the full ones": (
        "Person,film1,film2\nPerson,Up,Jaws\nAna,5,2\nBen,1,4",
        (["Ana", "Ben"], ["Up", "Jaws"], [[5, 2], [1, 4]]),
    ),
    "ticked boxes that repeat their headings": (
        "Timestamp,Name,Up,Jaws,Heat,Can drive,Can host\n"
        "1/6/2031 9:00:00,Ana,5,2,2,Can drive,\n1/6/2031 9:05:00,Ben,0,4,4,,Can host",
        (["Ana", "Ben"], ["Up", "Jaws", "Heat"], [[5, 2, 2], [0, 4, 4]]),
    ),
    "a film before its sequels": (
        "Person,Saw,Saw 2,Saw 3,Saw 4,Saw 5\nAna,5,4,4,2,2",
        (["Ana"], ["Saw", "Saw 2", "Saw 3", "Saw 4", "Saw 5"], [[5, 4, 4, 2, 2]]),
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
    "options by number, and a slip in one ballot": (
        "Name,First choice,Second choice\nAna,7,8\nBen,8,8\nTom,9,7",
        (["Ana", "Ben", "Tom"], ["7", "8", "9"], [[2, 1, 0], [0, 2, 0], [1, 0, 2]]),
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
    "options under a bare id": (
        "person,id,rating\n1,w1,6\n1,w2,0\n2,w1,3\n2,w2,8",
        (["1", "2"], ["w1", "w2"], [[6, 0], [3, 8]]),
    ),
    "options by their number and their kind": (
        "Wine,Person,Category,Rating,Notes,Glass\n"
        + "\n".join(
            f"{wine},{who},{kind},{wine + 3 * who},,"
            for who in (1, 2)
            for kind in ("red", "white")
            for wine in (1, 2)
        ),
        (["1", "2"], ["1, red", "2, red", "1, white", "2, white"], [[4, 5, 4, 5], [7, 8, 7, 8]]),
    ),
    "rows numbered under an unknown heading": (
        "N° Equipe,Up,Jaws\n1,5,2\n2,4,4\n3,2,5",
        (["1", "2", "3"], ["Up", "Jaws"], [[5, 2], [4, 4], [2, 5]]),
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


def test_a_column_before_the_slots_of_a_poll_is_asked_about():
    text = "Name,Shifts,Mon 9,Mon 14,Tue 9,Tue 14\nAna,2,1,0,2,2\nBen,1,2,2,0,1"
    assert grid(text, **choices_of(text)[1])[1] == ["Mon 9", "Mon 14", "Tue 9", "Tue 14"]


def test_parts_of_long_rankings_are_asked_about():
    places = [
        [(at * 5 + row) % 12 + 1 if at % 3 != row % 2 else "" for at in range(12)]
        for row in range(9)
    ]
    rows = [f"Voter {row}," + ",".join(map(str, its)) for row, its in enumerate(places)]
    assert {"ranks": True} in choices_of("\n".join(["Person," + ",".join("ABCDEFGHIJKL"), *rows]))


def test_rankings_side_by_side_are_offered_one_by_one():
    text = "Name,Mon_1,Mon_2,Tue_1,Tue_2\nAna,Art,Judo,Judo,Chess\nBen,Chess,Art,Art,Chess"
    readings = [grid(text, **changes)[1:] for changes in choices_of(text)]
    assert readings == [
        (["Art", "Judo", "Chess"], [[2, 1, 0], [1, 0, 2]]),
        (["Judo", "Chess", "Art"], [[2, 1, 0], [0, 1, 2]]),
    ]


def test_columns_of_people_are_not_offered_as_one_rating_a_line():
    rows = "Roma,A,1,2,3\nLuigi,B,4,4,1\nRoma,B,5,2,2\nLuigi,A,3,1,5"
    text = f"Shop,Box,Ana,Ben,Tom\n{rows}"
    assert [grid(text, **changes)[0] for changes in choices_of(text)][:1] == [["Ana", "Ben", "Tom"]]


def test_ratings_of_nothing_in_particular_are_neither_read_nor_advised():
    criteria = ",Crust,2,4\n,Sauce,1,3\n,Smell,3,3\n"
    text = f"Dish,,Ana,Ben\nFunghi,Look,5,2\n{criteria}Marinara,Look,4,4\n{criteria}"
    assert not any(its.get("agents_in") == "columns" for its in choices_of(text))


def test_a_column_beside_those_of_each_person_is_asked_about():
    text = (
        "Film,Rating - Ana,Keen - Ana,Rating - Ben,Keen - Ben,Oduya\nUp,5,1,2,0,3\nJaws,1,0,4,1,2"
    )
    two = ["Rating - Ana", "Rating - Ben"]
    assert [grid(text, **changes)[0] for changes in choices_of(text)] == [two, [*two, "Oduya"]]


def test_numbered_tasters_are_asked_which_criterion_counts():
    text = "id,tea,smell,body\n1,Assam,3,1\n1,Sencha,2,5\n2,Assam,4,4\n2,Sencha,1,2"
    assert [grid(text, **changes) for changes in choices_of(text)] == [
        (["1", "2"], ["Assam", "Sencha"], [[3, 2], [4, 1]]),
        (["1", "2"], ["Assam", "Sencha"], [[1, 5], [4, 2]]),
        (["Assam", "Sencha"], ["1", "2"], [[3, 4], [2, 1]]),
    ]


def test_a_voters_class_does_not_name_her_ballot():
    ballots = ["Arts,1,2,3,4", "Arts,2,1,4,3", "Law,4,3,1,2"] * 4
    people, options, values = grid("\n".join(["Faculty,P1,P2,P3,P4", *ballots]), ranks=True)
    assert (len(people), options, values[2]) == (12, ["P1", "P2", "P3", "P4"], [0, 1, 3, 2])
