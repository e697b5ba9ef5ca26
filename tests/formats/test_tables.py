"""Club sheets, forms and polls: each kind gives the ratings that its author meant."""

import pytest

from pubgoods.formats import Corrections, understand
from pubgoods.model import InputError

PEOPLE, OPTIONS, VALUES = ["Kofi", "Ines"], ["Up", "Jaws", "Heat"], [[5, 2, 0], [1, 4, 3]]


def reading_of(text, **corrections):
    return understand(text.encode(), "", Corrections(**corrections))


def grid_of(text, **corrections):
    data = reading_of(text, **corrections).profile.to_dict()
    return data["agents"], data["goods"], data["values"]


def notices_of(text, **corrections):
    return " ".join(reading_of(text, **corrections).profile.notices)


SAME_GRID = {
    "semicolons": "Film;Kofi;Ines\r\nUp;5,0;1\r\nJaws;2;4\r\nHeat;0;3\r\n",
    "tabs and old line ends": "Film\t Kofi \tInes\rUp\t5\t1\rJaws\t2\t4\rHeat\t0\t3",
    "markdown": "| Film | Kofi | Ines |\n|:--|--|--|\n| Up | 5 | 1 |\n| Jaws | 2 | 4 |\n|Heat|0|3|",
    "spaces": "Film Kofi Ines\nUp 5 1\nJaws 2 4\nHeat 0 3",
    "fenced": "```csv\nFilm,Kofi,Ines\nUp,5,1\nJaws,2,4\nHeat,0,3\n```",
    "spaces around quotes": 'Film, "Kofi" , "Ines"\n"Up" ,5,1\nJaws,2,4\nHeat,0,3',
    "preamble and footnote": "Club,Friday\nSaved,2031-01-01\nFilm,Kofi,Ines\n"
    "Up,5,1\nJaws,2,4\nHeat,0,3\n\nThe scale is 0 to 5",
    "offset": ",,,\n,Our films,,\n,Film,Kofi,Ines\n,Up,5,1\n,,,\n,Jaws,2,4\n,Heat,0,3",
    "headings again": "Film,Kofi,Ines\nUp,5,1\nFilm,Kofi,Ines\nJaws,2,4\nHeat,0,3",
    "facts": "#,Book,Author,Pages,Picked by,Kofi,Ines,Group score,No. of votes\n"
    "1,Up,A,320,Ines,5,1,3,2\n2,Jaws,B,400,Kofi,2,4,3,2\n3,Heat,C,99,Ines,0,3,1.5,2",
    "facts in an unknown language": "Kirja,Vuosi,Sivut,Kofi,Ines,Ka,Yht\n"
    "Up,1999,320,5,1,3,6\nJaws,2004,210,2,4,3,6\nHeat,1950,150,0,3,1.5,3",
    "min and max": "Film,Kofi,Ines,Min,Max\nUp,5,1,1,5\nJaws,2,4,2,4\nHeat,0,3,0,3",
    "notes for each person": "Film,Kofi,Kofi notes,Ines,Seen?\n"
    "Up,5,great,1,yes\nJaws,2,meh,4,no\nHeat,0,,3,no",
    "facts in rows": "Title,Up,Jaws,Heat\nYear,2009,1975,1995\nKofi,5,2,0\nInes,1,4,3\nSum,6,6,3",
    "stars and labels": "Film,Kofi,Ines\nUp,★★★★★,1 - no\nJaws,★★☆☆☆,4/5\nHeat,☆☆☆☆☆,3 stars",
    "form": "Zeitstempel,E-Mail-Adresse,Wie heißt du?,Alter,Lust? [Up],Lust? [Jaws],Lust? [Heat],"
    "Gesehen? [Up],Gesehen? [Jaws]\n1.3.2031 10:00:00,k@example.org,Kofi,31,5,2,0,Ja,Ja\n"
    "1.3.2031 10:05:00,i@example.org,Ines,45,1,4,3,Nein,Ja",
    "form with its own name question": "Id,Start time,Email,Name,Your name,Up,Jaws,Heat,Comments\n"
    "1,3/1/31 9:00,anonymous,,Kofi,5,2,0,\n2,3/1/31 9:05,anonymous,,Ines,1,4,3,",
    "question above the options": "Name,Collector ID,Rate them,,\n,,Up,Jaws,Heat\n"
    "Kofi,40,5,2,0\nInes,40,1,4,3",
    "long": "Film,Member,Score\nUp,Kofi,5\nJaws,Kofi,2\nHeat,Kofi,0\n"
    "up,Ines,1\nJaws,Ines,4\nHeat,Ines,3",
    "long, no headings": "Kofi,Up,5\nKofi,Jaws,2\nKofi,Heat,0\nInes,Up,1\nInes,Jaws,4\nInes,Heat,3",
    "long, names once": "Person,Film,Rating\nKofi,Up,5\n,Jaws,2\n,Heat,0\n"
    "Ines,Up,1\n,Jaws,4\n,Heat,3",
}
NEEDS_A_HINT = {
    "facts in rows": {"agents_in": "rows"},
    "long, no headings": {"roles": {"A": "person"}},
}


@pytest.mark.parametrize("kind", SAME_GRID)
def test_layouts_of_one_grid(kind):
    assert grid_of(SAME_GRID[kind], **NEEDS_A_HINT.get(kind, {})) == (PEOPLE, OPTIONS, VALUES)


@pytest.mark.parametrize("kind", SAME_GRID)
def test_the_layout_is_valid_as_corrections_and_names_all_that_was_ignored(kind):
    first = reading_of(SAME_GRID[kind])
    again = grid_of(SAME_GRID[kind], roles=first.layout.roles, agents_in=first.layout.agents_in)
    assert again == grid_of(SAME_GRID[kind])
    assert all(f"“{key}”" in " ".join(first.profile.notices) for key in first.layout.ignored)


def test_names_that_resemble_headings_are_kept():
    people, options, _ = grid_of(
        "Film,May,Max,Mark,Page\nTotal Recall,5,5,1,0\nTime,2,4,4,1\nMean Girls,1,3,3,1\n"
        "The Host,1,2,2,1\n2001: A Space Odyssey,0,1,0,1"
    )
    assert people == ["May", "Max", "Mark", "Page"]
    assert len(options) == 5


def test_people_who_agree_are_not_summaries():
    assert len(grid_of("Film,Q,R,S\nUp,2.5,2.5,2.5\nJaws,1,1,1\nHeat,4,4,4")[0]) == 3


def test_initials_are_not_a_standard_deviation():
    assert grid_of("Film,JK,SD\nUp,1,2\nJaws,3,4")[0] == ["JK", "SD"]


def test_proposals_sent_by_form_are_options():
    text = "Timestamp,Title,Email,Tom,Sue\n1/2/31 9:00:00,Up,a@example.org,1,2\n"
    assert grid_of(text + "1/2/31 9:01:00,Jaws,b@example.org,3,4")[:2] == (
        ["Tom", "Sue"],
        ["Up", "Jaws"],
    )


def test_a_date_poll_joins_its_rows_of_headings():
    assert grid_of(
        'Poll "Dinner"\n\n,March 2031,,April 2031\n,Mon 3,,Wed 2\n,7:00 PM,9:00 PM,7:00 PM\n'
        "Kofi,OK,,(OK)\nInes,,OK,OK\nCount,1:0:1,1:0:1,1:1:0"
    ) == (
        PEOPLE,
        ["March 2031 Mon 3 7:00 PM", "March 2031 Mon 3 9:00 PM", "April 2031 Wed 2 7:00 PM"],
        [[2, None, 1], [None, 2, 2]],
    )


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ("x,,X", [1, None, 1]),
        ("✓,x,✔️", [1, 0, 1]),
        ("Oui,Si nécessaire,Non", [2, 1, 0]),
        ("TRUE,FALSE,n/a", [1, 0, None]),
        ("Strongly agree,Neutral,Disagree", [4, 2, 1]),
        ("4/5,7/10,3½", [8, 7, 3.5]),
        ("2nd,1st,3rd", [1, 2, 0]),
    ],
)
def test_answers(cells, values):
    assert grid_of(f"Person,Up,Jaws,Heat\nKofi,{cells}")[2] == [values]


@pytest.mark.parametrize(
    ("question", "first", "second", "options", "values"),
    [
        ("Pick", "Up;Jaws", "Jaws", ["Up", "Jaws"], [[1, 1], [0, 1]]),
        ("Pick", '"Up, Fly, The"', '"Fly, The"', ["Up", "Fly, The"], [[1, 1], [0, 1]]),
        ("Q", "Up;Jaws;Heat;", "Heat;Up;Jaws;", OPTIONS, [[2, 1, 0], [1, 0, 2]]),
        ("1st choice,2nd choice", "Up,Jaws", "Heat,", OPTIONS, [[2, 1, 0], [0, 0, 2]]),
    ],
)
def test_answers_that_list_options(question, first, second, options, values):
    text = f"Timestamp,Name,{question}\n1/2/31 9:00,Kofi,{first}\n1/2/31 9:05,Ines,{second}"
    assert grid_of(text) == (PEOPLE, options, values)


@pytest.mark.parametrize(
    ("separator", "cells", "costs", "told"),
    [
        (";", ["1.250", "12,50"], [1250, 12.5], "“1.250” was read as 1250"),
        (",", ['"$1,250"', "free"], [1250, 0], "“$1,250” was read as 1250"),
        (",", ["1.234", "3"], [1.234, 3], "“1.234” was read as 1.234"),
        (";", ["1 250,50 zł", "12,-"], [1250.5, 12], "read as the costs"),
        (",", ["€5", "$6"], [5, 6], "mix “$” and “€”"),
    ],
)
def test_costs(separator, cells, costs, told):
    rows = [["Project", "Cost", "Kofi"], ["Park", cells[0], "1"], ["Pool", cells[1], "2"]]
    text = "\n".join(map(separator.join, rows))
    assert reading_of(text).profile.costs.tolist() == costs
    assert told in notices_of(text)


def test_counts_marks_and_budget():
    reading = reading_of(
        "Project,Cost,Must include,Kids,Adults\nPark,3,x,1,2\nPool,4,,2,0\nCount,,,12,30\nBudget,5"
    )
    assert reading.profile.counts.tolist() == [12, 30]
    assert (reading.profile.include, reading.profile.budget) == (("Park",), 5)
    assert reading.summary == "42 people, 2 options"


def test_a_count_of_the_ratings_is_not_a_number_of_people():
    reading = reading_of("Film,Kofi,Ines\nUp,1,2\nJaws,3,\nHeat,1,1\nCount,3,2")
    assert reading.summary == "2 people, 3 options; ignored: Count"


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (",Up,Jaws\nKofi,1,2\nInes,3,4", "taken to be the people"),
        ("Film,Up,Jaws\nTom,1,2\nSue,3,4", "taken to be the people"),
        ("Person,Up,Jaws,Heat\nKofi,1,2,3\nInes,3,1,2", "look like ranks"),
        ("Film,Kofi,Ines\nUp,1,2\nJaws,3,99\nHeat,5,4", "“Jaws” by Ines (cell C3) is 99"),
        ("Person,Film,Rating\nKofi,Up,1\nKofi,Up,2\nInes,Up,3", "Kofi rated “Up” more than once"),
        ("5,4,0\n1,2,3", "no row of headings"),
    ],
)
def test_guesses_are_told(text, told):
    assert told in notices_of(text)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("Film,Kofi,Ines\nUp,4,4o\nJaws,1,", "“Up” by Ines (cell C2) is “4o”"),
        ("Film,Kofi,Ines\nUp,4,four\nJaws,1,two\nHeat,3,3", "“Up” by Ines (cell C2) is “four”"),
        ("Film,Kofi,Zed,Ines\nUp,4,fiv,3\nJaws,1,,2", "by Zed (cell C2)"),
        ("Person,Up,Jaws\nKofi,1,2\nInes,good,3", "“Up” by Ines (cell B3)"),
        ("Film,Kofi\nUp,4\nJaws,05-Apr\nHeat,1", "which is a date"),
        ("Film,Kofi\nUp,1e99", "the limit is 1,000,000,000"),
        ("Film,Kofi,Ines\nUp,4,5,3\nJaws,1,2", "Row 2 has more cells"),
        ('Film,Kofi\n"Up,4\nJaws,1', "Line 2 has a quotation mark"),
        ("Film,Cost,Kofi\nUp,cheap,1\nJaws,3,2", "cost of “Up” (cell B2)"),
        ("Dear all,\nplease rate them, thanks\nBye, Kofi", "No ratings"),
    ],
)
def test_refusals_name_the_cause(text, told):
    with pytest.raises(InputError) as refusal:
        reading_of(text)
    assert told in str(refusal.value)
