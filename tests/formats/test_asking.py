"""A reading is right, or it asks; and the corrections that it names give the right one."""

import pytest

from pubgoods.formats import Corrections, ReadError, read, understand
from pubgoods.formats.corrections import as_flags
from pubgoods.formats.layout import shortened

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
    "no headings, and no number on the first line": (
        "Kofi,Up,no\nKofi,Jaws,yes\nInes,Up,yes\nInes,Jaws,no",
        (PEOPLE, ["Up", "Jaws"], [[0, 1], [1, 0]]),
    ),
    "options by letter": (
        "Person,Option C,Option D,Option E\nKofi,20,30,90\nInes,40,25,60",
        (PEOPLE, ["Option C", "Option D", "Option E"], [[20, 30, 90], [40, 25, 60]]),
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
        + "".join(f"S{n},{n % 12 + 1},{(n + 1) % 12 + 1},{(n + 3) % 12 + 1}\n" for n in range(36)),
        "best first",
        (["1", "2", "4", "3", *map(str, range(5, 13))], [3, 2, 1, *[0] * 9]),
    ),
    "the same words in several columns": (
        "Person,Morning,Noon,Night\nKofi,Art,Golf,Chess\nInes,Golf,Chess,Art",
        "best first",
        (["Art", "Golf", "Chess"], [2, 1, 0]),
    ),
    "columns that say whose they are in two ways": (
        "Film,Kofi's mark,Kofi - Again?,Ines's mark,Ines - Again?\nUp,4,1,5,0\nJaws,2,0,3,1",
        "mark",
        (["Up", "Jaws"], [4, 2]),
    ),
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
        ("Name,Preferences\nKofi,1|0|1\nInes,0|1|2\nZed,2|2|0", "an option twice"),
        (
            "Suggestion,From\nA Tale of Two Towns,Kofi\nAll the Way to Leeds,Kofi\nOde,Ines",
            "people would be “A Tale of Two Towns”",
        ),
        (form("Coming?", "Yes", "No", "Yes"), "only option would be “Coming?”"),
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
        ("Not my thing", 1, 0),
        ("No idea what it is", 1, None),
    ]


SCALES = """Must have!=4|Sounds good=3|Not fussed=2|No thanks=0
Love it=4|Like it=3|Don't mind=2|Rather not=1|No way=0
Yes please=4|Sure=3|If we must=2|Please no=0
Can't wait=4|Would go=3|Could skip=1|Hard pass=0
Definitely=4|Probably=3|Not sure=2|Probably not=1|Definitely not=0
Must see=4|Really want to=3.5|Want to=3|Don't care=2|Don't want to=0
Loved it=4|Really liked it=3.5|Liked it=3|It was ok=2|Didn't like it=1|Hated it=0
Count me in=3|Either way=2|Count me out=0
Yes=3|Not bothered=2|No=0
Strongly support=4|Support=3|No preference=2|Oppose=1|Strongly oppose=0
Must have=4|Nice to have=3|Could have=2|Won't have=0
Favourite=4|Happy with it=3|Can tolerate=2|Veto=0
Amazing=4|Great=3.5|Good=3|Not bad=2|Bad=1|Awful=0
Very keen=4|Keen=3|Not very keen=1|Not for me=0
Preferred=3|Acceptable=2|Unacceptable=0
Hell yes=4|Why not=2|Nah=0
Really like=4|Like=3|Indifferent=2|Dislike=1|Really dislike=0
Ideal=4|Works if needed=2|Can't make it=0
I'm in=3|On the fence=2|I'll pass=0
Top pick=4|Interested=3|A little interested=2|Not interested=0"""


@pytest.mark.parametrize("scale", SCALES.splitlines())
def test_a_refusal_is_proposed_as_0_and_indifference_between(scale):
    right = {text: float(its) for text, its in (step.split("=") for step in scale.split("|"))}
    words = list(right)
    rows = (f"F{at},{word},{words[at - 1]},{words[0]}" for at, word in enumerate(words))
    with pytest.raises(ReadError) as asked:
        read("\n".join(["Film,Kofi,Ines,Zed", *rows]).encode())
    assert {its.text: its.worth for its in asked.value.layout.answers} == right


def test_under_name_the_side_is_queried_unless_the_labels_tell():
    unfamiliar = understand(b"Name,Thandiwe,Oluwaseun\nPho,5,2\nTacos,0,4").layout.query
    assert [its.changes["agents_in"] for its in unfamiliar.choices] == ["rows", "columns"]
    assert settled("Name,Pho,Tacos\nThandiwe,5,2\nKofi,0,4")[0] == ["Thandiwe", "Kofi"]


def test_places_that_run_down_the_columns_put_the_side_in_doubt():
    rows = (f"Anna {at},{at + 1},{(at + 3) % 9 + 1}" for at in range(9))
    text = "\n".join(["Act,Gazette,Herald", *rows])
    assert {"agents_in": "columns"} in [its.changes for its in query_of(text).choices]


def test_a_full_first_ballot_may_be_the_list_of_options():
    text = "Al,Bo,Cy\nBo,Al\nCy,Bo\nBo,Cy,Al\nAl,Cy"
    ignore = understand(text.encode()).layout.query.choices[1]
    assert len(settled(text, **ignore.changes)[0]) == 4


def test_a_watch_list_with_a_few_ratings_is_queried():
    text = b"Position,Const,Title,Your Rating\n1,tt1,Up,\n2,tt2,Jaws,7\n3,tt3,Heat,"
    assert [its.changes["roles"] for its in understand(text).layout.query.choices] == [
        {"Your Rating": "ignore"},
        {"Your Rating": "rating"},
    ]


def test_an_album_is_not_taken_for_a_person():
    text = "title,album,rating\nOne,Blue,4\nTwo,Blue,2\nThree,Red,5"
    assert settled(text)[1:] == (["One", "Two", "Three"], [[4, 2, 5]])


def test_commas_between_brackets_part_no_options():
    text = form("Pick some", '"Tea (green, black), Milk"', "Milk", '"Tea (green, black)"')
    assert settled(text)[1] == ["Tea (green, black)", "Milk"]


def test_a_long_question_leaves_its_option_in_sight():
    question = "Which of these talks would you come to if we held them in the spring term?"
    text = form(f"{question} [Bees],{question} [Maps]", "5,2", "1,4")
    headings = [cell for cell, _ in understand(text.encode()).layout.picture.cells[0]]
    assert [cell.splitlines()[0] for cell in headings[2:]] == ["Bees", "Maps"]
    assert shortened(f"{question} [Bees]").endswith("… [Bees]")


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
