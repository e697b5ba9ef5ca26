"""Personal exports, and several files as one group. All the files are made up."""

import io

import pytest

from pubgoods.formats import read, understand
from pubgoods.model import InputError

LETTERBOXD = (
    "Date,Name,Year,Letterboxd URI,Rating\n2031-01-01,Dune,1984,u,2\n2031-01-02,Up,2009,u,4.5"
)
IMDB = (
    "Const,Your Rating,Date Rated,Title,IMDb Rating,Year,Num Votes\n"
    "tt1,9,2031-01-01,Dune,8.0,2021,500\ntt2,7,2031-01-02,UP!,8.3,2010,900"
)
EXPORTS = {
    "Letterboxd": (LETTERBOXD, {"Dune": 2, "Up": 4.5}),
    "a watch list": (
        "Date,Name,Year,Letterboxd URI\n2031-01-01,1917,2019,u\n2031-01-01,Up,2009,u",
        {"1917": 1, "Up": 1},
    ),
    "a Letterboxd list": (
        "Letterboxd list export v7\nDate,Name,Tags,URL,Description\n2031-01-01,Mine,,u,\n\n"
        "Position,Name,Year,URL,Description\n1,Up,2009,u,\n2,Jaws,1975,u,",
        {"Up": 1, "Jaws": 1},
    ),
    "IMDb": (IMDB, {"Dune": 9, "UP!": 7}),
    "Goodreads": (
        "Book Id,Title,Author,My Rating,Average Rating,Exclusive Shelf\n"
        '1,"Dune (Dune, #1)",Herbert,4,4.2,read\n2,Emma,Austen,0,4.0,to-read',
        {"Dune": 4, "Emma": None},
    ),
    "BoardGameGeek": (
        "objectname,objectid,rating,numplays,own,average\nGo,188,8.5,3,1,7.6\nAzul,23,0,0,1,7.7",
        {"Go": 8.5, "Azul": None},
    ),
    "The StoryGraph": (
        "Title,Authors,ISBN/UID,Read Count,Star Rating\nDune,Herbert,97,1,4.25\nEmma,Austen,98,0,",
        {"Dune": 4.25, "Emma": None},
    ),
}


def named(name, text):
    file = io.BytesIO(text.encode())
    file.name = name
    return file


def joined(**files):
    return read([named(f"{name}.csv", text) for name, text in files.items()])


@pytest.mark.parametrize("site", EXPORTS)
def test_an_export_is_one_person_named_after_the_file(site):
    text, ratings = EXPORTS[site]
    reading = understand(text.encode(), "Kofi.csv")
    data = reading.profile.to_dict()
    assert (data["agents"], reading.layout.query) == (["Kofi"], None)
    assert dict(zip(data["goods"], data["values"][0], strict=True)) == ratings


def test_titles_are_matched_and_a_remake_is_kept_apart():
    data = joined(Kofi=LETTERBOXD, Ines=IMDB).to_dict()
    assert (data["agents"], data["goods"]) == (
        ["Kofi", "Ines"],
        ["Dune (1984)", "Up", "Dune (2021)"],
    )
    assert data["values"] == [[2, 4.5, None], [None, 7, 9]]
    told = " ".join(data["notices"])
    assert "1 option is in more than one file: “Up”" in told
    assert "“UP!” as “Up”" in told
    assert "Kept apart" in told


def test_a_title_without_its_year_joins_neither_version():
    goods = joined(Kofi=LETTERBOXD, Ines=IMDB, Zed="Film,Zed\nDune,3\nUp,1").goods
    assert goods == ("Dune (1984)", "Up", "Dune (2021)", "Dune")


def test_copies_of_one_template_add_those_who_filled_them_in():
    top = "Film,Cost,Kofi,Ines\n"
    data = joined(a=top + "Up,4,5,\nJaws,3,2,", b=top + "Jaws,3,,4\nUp,9,,1").to_dict()
    assert (data["agents"], data["values"]) == (["Kofi", "Ines"], [[5, 2], [1, 4]])
    assert data["costs"] == [4, 3]
    assert "different costs for “Up”" in " ".join(data["notices"])


def test_tags_follow_their_options():
    profile = joined(a="Film,Genre,Kofi\nUp,Kids,5\nJaws,,2", b="Film,Genre,Ines\njaws,Horror,4")
    assert [list(its) for its in profile.tags] == [["Kids"], ["Horror"]]


def test_a_tag_keeps_each_of_its_headings():
    profile = joined(a="Talk,Speaker,Host (tags),Kofi\nBees,Al,Al,5", b="Talk,Ines\nBees,4")
    assert profile.tag_groups == {"Speaker": ("Al",), "Host": ("Al",)}


def test_a_nameless_column_goes_by_its_file():
    profile = joined(Kofi="Film,Rating\nUp,5\nJaws,2", Ines="Film,Person 1\nUp,1\nJaws,4")
    assert profile.agents == ("Kofi", "Ines")


def test_a_fault_names_its_file():
    with pytest.raises(InputError, match=r"In “Ines.csv”: .*cell B2"):
        joined(Kofi=LETTERBOXD, Ines="Film,Ines\nUp,4o\nJaws,4")


def test_a_role_applies_to_the_files_that_have_its_column():
    files = [b"Film,Kofi,Zed\nUp,5,1\nJaws,2,2", b"Film,Ines\nUp,1\nJaws,4"]
    assert read(files, roles={"Zed": "ignore"}).agents == ("Kofi", "Ines")
    with pytest.raises(InputError, match="No file has a column or row called “Bo”"):
        read(files, roles={"Bo": "ignore"})
    with pytest.raises(InputError, match="at least one file"):
        read([])
