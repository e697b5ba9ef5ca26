"""A reading is right, or it asks; and the corrections that it names give the right one."""

import pytest

from pubgoods.formats import Corrections, ReadError, read, understand
from pubgoods.formats.corrections import as_flags

PEOPLE, OPTIONS = ["Kofi", "Ines"], ["Up", "Jaws", "Heat"]


def form(headings, *answers):
    people = ["Kofi", "Ines", "Zed", "Oona"]
    rows = [f"1/2/2031 9:0{at}:00,{people[at]},{its}" for at, its in enumerate(answers)]
    return "\n".join([f"Timestamp,Name,{headings}", *rows])


def grid(profile):
    data = profile.to_dict()
    return data["agents"], data["goods"], data["values"]


def query_of(text):
    with pytest.raises(ReadError) as asked:
        read(text.encode())
    return asked.value.layout.query


def settled(text, **corrections):
    reading = understand(text.encode(), "", Corrections(**corrections))
    assert reading.layout.query is None
    return grid(reading.profile)


CLEAR = {
    "ids under run-together headings": (
        "user,filmid,rating\n1,7,5\n1,8,2\n2,7,1\n2,9,3",
        (["1", "2"], ["7", "8", "9"], [[5, 2, None], [1, None, 3]]),
    ),
    "one side has a known heading": (
        "movie,friend_nm,stars\nUp,Zed,5\nJaws,Zed,2\nUp,Oona,1\nJaws,Oona,4",
        (["Zed", "Oona"], ["Up", "Jaws"], [[5, 2], [1, 4]]),
    ),
    "no headings, and the people second": (
        "The Kid,Kofi,5\nThe Fly,Kofi,2\nThe Kid,Ines,1\nThe Fly,Ines,4",
        (PEOPLE, ["The Kid", "The Fly"], [[5, 2], [1, 4]]),
    ),
    "a question names each option": (
        form("Seen Up?,Rate Up,Seen Jaws?,Rate Jaws,Rate Heat", "Yes,5,No,,1", "Yes,1,Yes,4,3"),
        (PEOPLE, OPTIONS, [[5, None, 1], [1, 4, 3]]),
    ),
    "facts about the people": (
        form("Section,Up,Jaws,Heat,How many siblings", "2,5,2,0,1", "1,1,4,3,0"),
        (PEOPLE, OPTIONS, [[5, 2, 0], [1, 4, 3]]),
    ),
    "a number for not seen": (
        form("Up,Jaws,Heat", "5 - Great,6 - Have not seen it,1 - Skip", "1,4,3"),
        (PEOPLE, OPTIONS, [[5, None, 1], [1, 4, 3]]),
    ),
    "the question says that 1 is best": (
        form(",".join(f"1 = favourite [{its}]" for its in OPTIONS), "1,2,3", "3,1,2"),
        (PEOPLE, OPTIONS, [[2, 1, 0], [0, 2, 1]]),
    ),
    "the answers say that 1 is best": (
        form("Up,Jaws,Heat", "1 (most wanted),2,3", "3,1 (most wanted),2"),
        (PEOPLE, OPTIONS, [[2, 1, 0], [0, 2, 1]]),
    ),
    "the title says that 1 is best": (
        "Our order (1 = best)\nPerson,Up,Jaws,Heat\nKofi,1,2,3\nInes,3,1,2",
        (PEOPLE, OPTIONS, [[2, 1, 0], [0, 2, 1]]),
    ),
    "the question says that 1 is worst": (
        form(",".join(f"Rank; 1 is worst [{its}]" for its in OPTIONS), "1,2,3", "3,1,2"),
        (PEOPLE, OPTIONS, [[1, 2, 3], [3, 1, 2]]),
    ),
    "one question in two parts": (
        form("Rate old [Up],Rate old [Jaws],Rate new [Heat],Rate new [Go]", "5,2,0,1"),
        (["Kofi"], [*OPTIONS, "Go"], [[5, 2, 0, 1]]),
    ),
    "nobody rates twice": (
        "Name,Restaurant,Rating\nKofi,Luigi,4\nInes,Sakura,5",
        (PEOPLE, ["Luigi", "Sakura"], [[4, None], [None, 5]]),
    ),
    "a question in Spanish names each option": (
        form("¿Qué nota le das a Coco?,¿Qué nota le das a Roma?,Any requests?", "4,5,no", "2,3,no"),
        (PEOPLE, ["Coco", "Roma"], [[4, 5], [2, 3]]),
    ),
    "places in the cells": (
        form("Up,Jaws,Heat", "Ranked #1,Ranked #2,Ranked #3", "No rank,Ranked #1,Ranked #2"),
        (PEOPLE, OPTIONS, [[2, 1, 0], [0, 2, 1]]),
    ),
    "a total and a bare mean": (
        "Book,Kofi,Ines,Tally pts,Verdict\nUp,5,2,7,3.5\nJaws,2,3,5,2.5\nHeat,4,4,8,4",
        (PEOPLE, OPTIONS, [[5, 2, 4], [2, 3, 4]]),
    ),
}


@pytest.mark.parametrize("kind", CLEAR)
def test_a_clear_sheet_is_read_with_no_question(kind):
    text, right = CLEAR[kind]
    assert settled(text) == right


ORDERS = ["1,2,3,4", "2,1,4,3", "4,3,1,2", "1,3,2,4", "3,4,2,1", "1,2,2,4"]
UNCLEAR = {
    "ranks, with one tied ballot": (
        "\n".join(["Person,A,B,C,D", *(f"P{at},{its}" for at, its in enumerate(ORDERS))]),
        "1 is best",
        (["A", "B", "C", "D"], [3, 2, 1, 0]),
    ),
    "a scale below 0": (
        "Film,Kofi,Ines\nUp,-2,2\nJaws,0,-1\nHeat,1,1",
        "from -2 to 2",
        (OPTIONS, [0, 2, 3]),
    ),
    "a code below 0": (
        "Film,Kofi,Ines\nUp,-1,2\nJaws,5,-1\nHeat,1,1",
        "not rated",
        (OPTIONS, [None, 5, 1]),
    ),
    "two questions": (
        form("Films [Up],Films [Jaws],Food [Up],Food [Pie]", "5,2,1,3", "1,4,2,5"),
        "Food",
        (["Up", "Pie"], [1, 3]),
    ),
    "two rankings, with the places in words": (
        form(
            "Chair [First],Chair [Second],Cook [Fifth],Cook [Sixth]",
            "Al,Bo,Cy,Di",
            "Bo,Al,Di,Cy",
        ),
        "Cook",
        (["Cy", "Di"], [1, 0]),
    ),
    "several columns for each person": (
        ",Kofi,,Ines,\nFilm,Plot,Music,Plot,Music\nUp,4,3,5,2\nJaws,2,4,3,3\nHeat,3,3,1,4",
        "Music",
        (OPTIONS, [3, 4, 3]),
    ),
    "several ratings a line": (
        "Judge,Cake,Taste,Look\nKofi,Nut,4,3\nKofi,Fig,2,5\nInes,Nut,3,1\nInes,Fig,5,2",
        "Look",
        (["Nut", "Fig"], [3, 5]),
    ),
    "an overall rating beside others": (
        "Judge,Cake,Taste,Look,Overall\nKofi,Nut,4,3,1\nKofi,Fig,2,5,2\nInes,Nut,3,1,3\n"
        "Ines,Fig,5,2,4",
        "Overall",
        (["Nut", "Fig"], [1, 2]),
    ),
    "a ranking for each person and day": (
        "student,day,1st choice,2nd choice\nKofi,mon,Art,Golf\nKofi,tue,Chess,Art\n"
        "Ines,mon,Golf,Chess\nInes,tue,Art,Chess",
        "best first",
        (["Art", "Golf", "Chess"], [2, 1, 0]),
    ),
    "only numbers, one rating a line": (
        "1,11,4,900000001\n1,12,3,900000002\n2,11,5,900000003\n2,13,1,900000004\n"
        "3,12,2,900000005\n3,13,4,900000006",
        "people in “A”",
        (["11", "12", "13"], [4, 3, None]),
    ),
    "lists of the options' numbers": (
        "Person,p1,p2,p3\n"
        + "".join(f"S{n},{n % 5 + 1},{(n + 1) % 5 + 1},{(n + 3) % 5 + 1}\n" for n in range(15)),
        "best first",
        (["1", "2", "4", "3", "5"], [3, 2, 1, 0, 0]),
    ),
    "the same words in several columns": (
        "Person,Morning,Noon,Night\nKofi,Art,Golf,Chess\nInes,Golf,Chess,Art",
        "best first",
        (["Art", "Golf", "Chess"], [2, 1, 0]),
    ),
    "no sign of the side": (",a,b\nc,1,2\nd,0,4", "People in rows", (["a", "b"], [1, 2])),
    "a larger table further down": (
        "Film,Low,Mid,High\nUp,1,2,5\nJaws,2,4,4\n\nFilm,Kofi,Ines,Zed\nUp,5,1,2\nJaws,2,4,4\nHeat,0,3,1",
        "row 5",
        (OPTIONS, [5, 2, 0]),
    ),
    "a poll whose people have no names": (
        ",Mon 3,Tue 4\nZed,OK,\n0,OK,OK\n0,,OK\n0,OK,\n0,,OK",
        "People in rows",
        (["Mon 3", "Tue 4"], [1, None]),
    ),
}


@pytest.mark.parametrize("kind", UNCLEAR)
def test_an_unclear_sheet_asks_and_the_answer_settles_it(kind):
    text, words, right = UNCLEAR[kind]
    choice = next(its for its in query_of(text).choices if words in its.label)
    _, options, values = settled(text, **choice.changes)
    assert (options, values[0]) == right


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("Film,1 star,2 stars,3 stars\nUp,0,4,9\nJaws,7,3,1", "people would be answers"),
        ("Day,Yes,Maybe,No\nMon,7,1,2\nTue,3,3,4", "people would be answers"),
        (form("Coming?", "Yes", "No", "Yes"), "only option would be “Coming?”"),
        (
            "Name,Film 1,Rating 1,Film 2,Rating 2\nKofi,Up,4,Jaws,3\nInes,Heat,5,Cars,2",
            "options would be “Rating 1”",
        ),
    ],
)
def test_an_absurd_reading_is_neither_taken_nor_advised(text, told):
    query = query_of(text)
    assert (told in query.text, query.choices) == (True, ())
    assert query.advice(as_flags)[0].endswith("--role COLUMN=ROLE")


def test_the_message_names_the_arguments():
    with pytest.raises(ReadError, match=r'\n- The question “Food”.*: question="Food"'):
        read(UNCLEAR["two questions"][0].encode())


def test_a_few_ballots_that_look_like_ranks_are_read_but_queried():
    reading = understand(b"Person,A,B,C,D\nKofi,1,2,3,4\nInes,2,1,4,3\nZed,1,4,4,2")
    assert "look like ranks" in " ".join(reading.profile.notices)
    assert [its.changes for its in reading.layout.query.choices] == [
        {"ranks": False},
        {"ranks": True},
    ]


WORDS = "Film,Kofi,Ines\nUp,Loved it,Meh\nJaws,Not my thing,Loved it\nHeat,Meh,No idea what it is"


def test_own_words_are_listed_with_proposals():
    with pytest.raises(ReadError, match="values=") as asked:
        read(WORDS.encode())
    assert [(its.text, its.times, its.worth) for its in asked.value.layout.answers] == [
        ("Loved it", 2, 4),
        ("Meh", 2, 2),
        ("Not my thing", 1, 1),
        ("No idea what it is", 1, None),
    ]


def test_places_in_words_are_proposed_from_the_top_down():
    with pytest.raises(ReadError) as asked:
        read(b"Person,Up,Jaws,Heat\nKofi,Choice 1,Choice 2,Choice 3\nInes,Choice 3,Choice 1,")
    proposed = {its.text: its.worth for its in asked.value.layout.answers}
    assert proposed == {"Choice 1": 3, "Choice 2": 2, "Choice 3": 1}


def test_values_match_in_any_letter_case():
    values = {"LOVED IT": 3, "meh": 1, "Not my thing": 0, "No idea what it is": None}
    assert settled(WORDS, values=values) == (PEOPLE, OPTIONS, [[3, 0, 1], [1, 3, None]])


def test_values_leave_costs_and_names_alone():
    profile = read(b"Film,Cost,Kofi\n1,2,1\n2,1,2", values={1: 10, "2": None})
    assert grid(profile)[1:] == (["1", "2"], [[10, None]])
    assert profile.costs.tolist() == [2, 1]


def test_the_row_of_headings_can_be_given():
    text = "Round,one,two\nFilm,Kofi,Ines\nUp,5,1\nJaws,2,4"
    assert settled(text, headings=2) == (PEOPLE, ["Up", "Jaws"], [[5, 2], [1, 4]])
    assert len(settled("Kofi,9,8\nInes,1,2", headings=0, agents_in="rows")[0]) == 2


def test_the_picture_gives_each_cell_its_part():
    text = b"Our films\nFilm,Genre,Cost,Kofi,Notes\nUp,Kids,4,5,fun\nJaws,Horror,3,2,wet"
    parts = [[part for _, part in row] for row in understand(text).layout.picture.cells]
    assert parts[:3] == [
        ["ignored"] * 5,
        ["heading", "heading", "heading", "person", "ignored"],
        ["option", "tags", "cost", "rating", "ignored"],
    ]
