"""Small sheets of ratings are read, as in every release. A doubt is a notice, not a refusal."""

import itertools
import random

import numpy as np
import pytest

from pubgoods.formats import Corrections, ReadError, read, understand

PEOPLE = ["Orla", "Tomas", "Priya", "Wendel", "Yuki", "Ines", "Kofi"]
FILMS = ["Low Orbit", "Wet Paint", "The Kite", "Slow Train", "Red Door", "Paper Moons", "Salt"]
SCALES = {
    "0 to 1": (range(2), str),
    "0 to 5": (range(6), str),
    "1 to 5": (range(1, 6), str),
    "0 to 10": (range(11), str),
    "halves": ([half / 2 for half in range(11)], str),
    "stars": (range(1, 6), lambda stars: "★" * stars + "☆" * (5 - stars)),
}
ORDERS = [",".join(order) for order in itertools.permutations("1234")][::3]


def layouts(cells):
    people, films = PEOPLE[: len(cells)], FILMS[: len(cells[0])]
    by_person = [[person, *row] for person, row in zip(people, cells, strict=True)]
    yield [["Person", *films], *by_person], None
    yield [["Film", *people], *zip(films, *cells, strict=True)], None
    yield [["Timestamp", "Name", *films], *(["1/2/2031 9:00:00", *row] for row in by_person)], None
    if len(people) > 1 and len(films) > 2:
        yield [["", *films], *by_person], None
        yield [films, *cells], "rows"


@pytest.mark.parametrize("scale", SCALES)
def test_small_grids_give_their_ratings(scale):
    chance, (levels, spelled) = random.Random(scale), SCALES[scale]
    for people, films in itertools.product((1, 2, 3, 5, 7), repeat=2):
        # Everyone using exactly 1 to 5 would be ranks.
        no_repeats = films <= len(levels) and (scale, films) != ("1 to 5", 5)
        draw = chance.sample if no_repeats else chance.choices
        values = [draw(levels, k=films) for _ in range(people)]
        cells = [list(map(spelled, row)) for row in values]
        if people > 2 and films > 2:
            values[1][1], cells[1][1] = np.nan, ""
        for rows, side in layouts(cells):
            text = "\n".join(map(",".join, rows))
            np.testing.assert_array_equal(read(text.encode(), side).values, values, text)


def ballots(rows, headings="Person,Up,Jaws,Heat,Cars"):
    return "\n".join([headings, *(f"Voter {at},{row}" for at, row in enumerate(rows))])


DOUBTS = {
    "a 0 beside the places": (
        ballots(order.replace("4", "0") for order in ORDERS),
        "look like ranks",
        [1, 2, 3, 0],
    ),
    "a title that says rating": ("Our ratings\n" + ballots(ORDERS), "like ranks", [1, 2, 3, 4]),
    "some repeat a number": (ballots([*ORDERS, "4,4,2,3", "3,3,4,4"]), "like ranks", [1, 2, 3, 4]),
    "no sign of the side": (",a,b\nc,1,2\nd,0,4", "taken to be the people", [1, 2]),
    "a tie of names": (",Carrie,Rebecca\nana,1,2\nxkitx,0,4", "taken to be the people", [1, 2]),
    "numbers that may be options": (
        ballots(
            (f"{n % 5 + 1},{(n + 1) % 5 + 1},{(n + 3) % 5 + 1}" for n in range(15)), "Person,a,b,c"
        ),
        "name options",
        [1, 2, 4],
    ),
    "numbers that may be pairs": ("1,3,5\n4,3,1\n5,2,3\n3,5,2\n3,2,5\n3,4,1", "long", [1, 3, 5]),
}


@pytest.mark.parametrize("kind", DOUBTS)
def test_a_doubt_is_named_and_left_to_the_page(kind):
    text, words, first_row = DOUBTS[kind]
    reading, corrections = understand(text.encode()), Corrections()
    assert words in " ".join(reading.profile.notices)
    assert len(reading.layout.query.choices) > 1
    for _ in range(3):
        assert reading.profile.values[0].tolist() == first_row
        if reading.layout.query:
            corrections = corrections.plus(reading.layout.query.choices[0].changes)
            reading = understand(text.encode(), "", corrections)
    assert reading.layout.query is None


def test_everyone_using_1_to_4_is_asked_about_unless_they_are_stars():
    with pytest.raises(ReadError, match="look like ranks"):
        read(ballots(ORDERS).encode())
    stars = (",".join("★" * int(place) for place in order.split(",")) for order in ORDERS)
    reading = understand(ballots(stars).encode())
    assert (reading.profile.values[0].tolist(), reading.layout.query) == ([1, 2, 3, 4], None)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Who Goes There?,Is It Cake?\nKofi,5,2\nInes,0,4\nCost,3,8",
        "Timestamp,Name,Rate [Who Goes There?],Rate [Is It Cake?]\n1/2/2031 9:00:00,Kofi,5,2",
        "Film,Mr Price\nUp,5\nJaws,2",
    ],
)
def test_names_like_questions_or_facts_are_read(text):
    assert read(text.encode()).values[0].tolist() == [5, 2]
