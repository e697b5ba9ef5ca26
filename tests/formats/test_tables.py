"""Club sheets, forms and polls: each kind gives the ratings that its author meant."""

import random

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
    "headings on two rows": "Book,Author,Ratings,\n,,Kofi,Ines\nUp,A,5,1\nJaws,B,2,4\nHeat,C,0,3",
    "who picked it": "Picker,Pick,Kofi,Ines\nKofi,Up,5,1\nInes,Jaws,2,4\nKofi,Heat,0,3",
    "names of books": "Name,Author,Kofi,Ines\nUp,A,5,1\nJaws,B,2,4\nHeat,C,0,3",
    "a second table": "Film,Kofi,Ines\nUp,5,1\nJaws,2,4\nHeat,0,3\n\n"
    "Member,Average,Films seen\nKofi,2.3,3\nInes,2.7,3",
    "a count with a name": "Film,Kofi,Ines\nUp,5,1\nJaws,2,4\nHeat,0,3\nFilms seen,3,3",
    "a lost corner": "Up\tJaws\tHeat\nKofi\t5\t2\t0\nInes\t1\t4\t3",
    "form with an aside": "Timestamp,Name,Up,Jaws,Heat,How many will you bring?\n"
    "1/2/31 9:00,Kofi,5,2,0,1\n1/2/31 9:05,Ines,1,4,3,0",
    "form with an empty stamp": "ID,Startzeit,Name,Zeitpunkt der letzten Änderung,Up,Jaws,Heat\n"
    "1,1.2.31 9:00,Kofi,,5,2,0\n2,1.2.31 9:05,Ines,,1,4,3",
    "long, melted": "Name,variable,value\nKofi,Up,5\nInes,Up,1\nKofi,Jaws,2\nInes,Jaws,4\n"
    "Kofi,Heat,0\nInes,Heat,3",
    "long": "Film,Member,Score\nUp,Kofi,5\nJaws,Kofi,2\nHeat,Kofi,0\n"
    "up,Ines,1\nJaws,Ines,4\nHeat,Ines,3",
    "long, no headings": "Kofi,Up,5\nKofi,Jaws,2\nKofi,Heat,0\nInes,Up,1\nInes,Jaws,4\nInes,Heat,3",
    "long, names once": "Person,Film,Rating\nKofi,Up,5\n,Jaws,2\n,Heat,0\n"
    "Ines,Up,1\n,Jaws,4\n,Heat,3",
}
NEEDS_A_HINT = {kind: {"agents_in": "rows"} for kind in ("facts in rows", "a lost corner")}


@pytest.mark.parametrize("kind", SAME_GRID)
def test_layouts_of_one_grid(kind):
    assert grid_of(SAME_GRID[kind], **NEEDS_A_HINT.get(kind, {})) == (PEOPLE, OPTIONS, VALUES)


@pytest.mark.parametrize("kind", SAME_GRID)
def test_the_layout_is_valid_as_corrections_and_names_all_that_was_ignored(kind):
    first = reading_of(SAME_GRID[kind])
    again = grid_of(SAME_GRID[kind], roles=first.layout.roles, agents_in=first.layout.agents_in)
    assert again == grid_of(SAME_GRID[kind])
    ignored = [key for key, role in first.layout.roles.items() if role == "ignore"]
    assert all(f"“{key}”" in " ".join(first.profile.notices) for key in ignored)


def test_names_that_resemble_headings_are_kept():
    people, options, _ = grid_of(
        "Film,May,Max,Mark,Page\nTotal Recall,5,5,1,0\nTime,2,4,4,1\nMean Girls,1,3,3,1\n"
        "The Host,1,2,2,1\n2001: A Space Odyssey,0,1,0,1"
    )
    assert people == ["May", "Max", "Mark", "Page"]
    assert len(options) == 5


def with_column(heading, cells):
    rows = zip(OPTIONS, *VALUES, cells.split(), strict=True)
    return "\n".join([f"Film,Kofi,Ines,{heading}", *(",".join(map(str, row)) for row in rows)])


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Average w/o host", "1 2 3"),
        ("Средний балл", "3 3 1.5"),
        ("Suma", "6 6 3"),
        ("Meeting #", "1 2 4"),
        ("Max players", "4 2 5"),
        ("Zagat rating", "4 3 5"),
        ("On Netflix", "yes no yes"),
        ("Value for cost", "1 2 4"),
    ],
)
def test_a_partly_known_heading_is_not_a_person(heading, cells):
    reading = reading_of(with_column(heading, cells))
    assert (reading.summary, reading.profile.costs) == (
        f"2 people, 3 options; ignored: {heading}",
        None,
    )


@pytest.mark.parametrize("heading", ["Approx. cost", "Price per head", "Amount requested", "€"])
def test_headings_of_costs(heading):
    assert reading_of(with_column(heading, "4 12 3")).profile.costs.tolist() == [4, 12, 3]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("Zed Price", "1 2 4"), ("Zed's score", "1 2 4"), ("Year 7", "1 2 4"), ("Zed", "200 300 150")],
)
def test_unusual_people_are_kept(heading, cells):
    assert grid_of(with_column(heading, cells))[0] == [*PEOPLE, heading]


@pytest.mark.parametrize(
    ("text", "summary"),
    [
        ("Name,Mon,Tue\nKofi,x,x\nInes,,x\nFree,1,2", "2 people, 2 options; ignored: Free"),
        (
            "Name,Mon,Tue,Count\nKofi,yes,yes,2\nInes,no,yes,1",
            "2 people, 2 options; ignored: Count",
        ),
        ("Name,Mon,Remarks\nKofi,yes,ok\nInes,no,ok", "2 people, 1 option; ignored: Remarks"),
        ("Name,A,B,Check\nP,4,6,10\nQ,1,9,10\nR,5,5,10", "3 people, 2 options; ignored: Check"),
        ("Name,Games,Books\nKofi,1,2\nInes,2,0", "2 people, 2 options"),
        ("Group,People,Park\nKids,12,1\nAdults,30,0", "42 people, 1 option"),
        ("Voter ID,Ward,Park\n7,E,1\n8,W,0\n9,W,1", "3 people, 1 option; ignored: Ward"),
        ("Name,Date,Answer\nP,3 May,yes\nP,4 May,no\nQ,3 May,yes", "2 people, 2 options"),
        (",2031-03-02,2031-03-03\n,midi,soir\nKofi,Oui,Non\nInes,Non,Non", "2 people, 2 options"),
        ('Song, Person 1, Person 2\n"A ""B""", 1, 2\n"C ""D E""", 3, 4', "2 people, 2 options"),
    ],
)
def test_what_is_understood(text, summary):
    assert reading_of(text).summary == summary


def any_clean_grid(chance):
    size, scale = chance.randint(1, 6), chance.choice([2, 6, 11, 101, 5000])
    people = chance.choice([["Kofi", "Ines", "Zed", "Oona", "Xu", "Bo"], [*"123456"], [*"ABCDEF"]])
    options = chance.choice([["Up", "1917", "X", "300", "Heat", "Se7en"], [*"123456"], [*"uvwxyz"]])
    people, options = people[: chance.randint(1, 6)], options[:size]
    return people, options, [chance.choices(range(scale), k=size) for _ in people]


@pytest.mark.parametrize(("side", "corner"), [("rows", "Person"), ("columns", "Option")])
def test_a_clean_grid_loses_nothing(side, corner):
    chance = random.Random(3)
    for _ in range(300):
        people, options, values = grid = any_clean_grid(chance)
        labelled = chance.random() < 0.5
        rows = [[corner * labelled, *options]]
        rows += [[name, *ratings] for name, ratings in zip(people, values, strict=True)]
        lines = rows if side == "rows" else zip(*rows, strict=True)
        text = "\n".join(",".join(map(str, line)) for line in lines)
        assert grid_of(text, agents_in=None if labelled else side) == grid, text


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
        ("Second choice,First choice,Third choice", [1, 2, 0]),
        ("5 Love it,Hate it - 1,3", [5, 1, 3]),
        ("Very satisfied,Somewhat dissatisfied,Neutral", [4, 1, 2]),
        ("Yes!,IF_NEED_BE,Ｎｏ", [2, 1, 0]),
        ("○,△,×", [2, 1, 0]),
        ("👍🏽,🤷‍♀️,👎", [2, 1, 0]),
    ],
)
def test_answers(cells, values):
    assert grid_of(f"Person,Up,Jaws,Heat\nKofi,{cells}")[2] == [values]


@pytest.mark.parametrize(
    ("question", "first", "second", "options", "values"),
    [
        ("Pick", "Up;Jaws", "Jaws", ["Up", "Jaws"], [[1, 1], [0, 1]]),
        ("Pick", '"Up, Fly, The"', '"Fly, The"', ["Up", "Fly, The"], [[1, 1], [0, 1]]),
        ("Which shall we order?", "Up;Jaws", "Jaws", ["Up", "Jaws"], [[1, 1], [0, 1]]),
        ("Which days?", '"May 3, May 9"', "May 9", ["May 3", "May 9"], [[1, 1], [0, 1]]),
        ("Q [1st],Q [2nd]", "Up,1917", "1917,Up", ["Up", "1917"], [[1, 0], [0, 1]]),
        ("Q", "Up;Jaws;Heat;", "Up;Jaws;Heat;", OPTIONS, [[2, 1, 0], [2, 1, 0]]),
        (
            "Coming?,Driving?,Eating?,Pick some",
            'Yes,No,No,"Up, Jaws"',
            "No,No,Yes,Up",
            ["Up", "Jaws"],
            [[1, 1], [1, 0]],
        ),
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
        ("Film,Kofi,Ines\nUp,1,2\nJaws,3,99\nHeat,5,4", "“Jaws” by Ines (cell C3) is “99”"),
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
        ("Film,Kofi,Zed\nUp,4,04-May\nJaws,1,03-May\nHeat,1,05-May", "by Zed (cell C2)"),
        ("Film,Kofi,Zed\nUp,4,4+\nJaws,1,3-\nHeat,1,4?", "by Zed (cell C2)"),
        ("Film,Kofi,Zed\nUp,4,fiv\nJaws,1,", "by Zed (cell C2)"),
        ("Person,Up,Jaws\nKofi,yes,dunno\nInes,no,dunno\nZed,no,yes", "“Jaws” by Kofi"),
        ("Person,Q [Up],Q [Jaws]\nKofi,5,Seen it\nInes,1,Seen it", "“Jaws” by Kofi"),
        ("Person,Q [Up],Q [Jaws]\nKofi,Go on,Nah\nInes,Nah,Nah", "“Up” by Kofi"),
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
