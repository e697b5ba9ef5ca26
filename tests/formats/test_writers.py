"""What is written reads back, now and in later releases."""

import csv
import io
import json
import random
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from pubgoods import formats
from pubgoods.formats import grid_csv, grid_pb, grid_xlsx, read
from pubgoods.model import AgentResult, InputError, Profile, Result

AWKWARD = [
    *("Cost", "Average", "Year", "Count", "Total", "Price", "Budget", "Max", "Name", "ID", "#"),
    *("=1+1", "+x", "-1", "@home", "'tis", "'=x", "''", '"Up"', "a,b", "a;b", "a\tb", "a\nb"),
    *("a\r\nb", "&amp;", "Q [x]", "Q [y]", "a@example.org", "007", "1917", "1.234", "4/5", "n/a"),
    *(" padded ", "two  spaces", "yes", "must include", "Include or leave out", "Timestamp"),
    *("Option \\ Person", "Person \\ Option", "Seen it?", "e\u0301", "⭐", "VOTES", "_x000D_"),
    *("a;=4+4", "a;'=4", "'a;'=4", "a\t@b", "a\n-1\n", 'a; "+1";', "a,=1"),
]
EXPORTED = Path(__file__).parent / "exported"
SAMPLE = Profile(
    [[5, None, 1.234], [0, 2, 3]],
    agents=["Average", "Zoë"],
    goods=["=1+1", "007", "Total"],
    costs=[1.125, 2, 30],
    counts=[1, 2],
    budget=31.5,
    include=["007"],
    exclude=["Total"],
)
RESULT = Result(
    rule="mnw",
    k=None,
    budget=1500,
    selected=("=1+1", "Up"),
    cost=1250.5,
    status="optimal",
    gap=0,
    seconds=0,
    agents=(AgentResult("@Zoë", 3, 2, 3, 1, 0, 0, {"prop": True, "prop1": True, "rrs": False}),),
)


def content(profile):
    return profile.to_dict() | {"notices": None}


def any_profile(chance):
    people = chance.sample(AWKWARD, chance.choice([1, 2, 3, 12]))
    options = chance.sample(AWKWARD, chance.choice([1, 2, 3, 12]))
    numbers = chance.choice([[None], [0, 1], [None, 1, 2, 3], [None, 1.234, 0.0001, 1999, 10**9]])
    marked = chance.sample(options, chance.randint(0, len(options)))
    return Profile(
        [chance.choices(numbers, k=len(options)) for _ in people],
        people,
        options,
        chance.choice([None, chance.choices(numbers, k=len(options))]),
        chance.choice([None, chance.choices([1, 2, 1200], k=len(people))]),
        budget=chance.choice([None, 0, 1.234]),
        include=marked[::2],
        exclude=marked[1::2],
    )


@pytest.mark.parametrize(("write", "times"), [(grid_csv, 400), (grid_xlsx, 15)])
def test_any_grid_reads_back_unchanged(write, times):
    chance = random.Random(2)
    everything = Profile([[1] * len(AWKWARD)] * len(AWKWARD), AWKWARD, AWKWARD)
    for profile in [everything, *(any_profile(chance) for _ in range(times))]:
        back = read(write(profile))
        assert content(back) == content(profile)
        assert back.notices == profile.notices


def test_a_crowd_is_written_with_people_in_rows():
    crowd = Profile(
        [[1, None]] * 1500, costs=[2, None], counts=[2] * 1500, budget=3, include=["Option 2"]
    )
    assert grid_csv(crowd).decode("utf-8-sig").startswith("Person \\ Option,Count,Option 1")
    assert content(read(grid_csv(crowd))) == content(crowd)


def test_a_grid_survives_a_spreadsheet_with_decimal_commas():
    rows = csv.reader(io.StringIO(grid_csv(SAMPLE).decode("utf-8-sig")))
    text = "\r\n".join(";".join(row).replace(".", ",") for row in rows)
    assert content(read(text.encode("cp1252"))) == content(SAMPLE)


def test_a_template_can_be_filled_in():
    workbook = openpyxl.load_workbook(io.BytesIO(formats.template_xlsx()))
    for address, cell in {"B1": "Max", "A2": "Time", "B2": 4, "F1": "Average", "F2": 4}.items():
        workbook.active[address] = cell
    file = io.BytesIO()
    workbook.save(file)
    profile, blank = read(file.getvalue()), read(formats.template_xlsx())
    assert (profile.agents[0], profile.goods[0], profile.values[0, 0]) == ("Max", "Time", 4)
    assert profile.values.shape == blank.values.shape


def test_no_name_becomes_a_formula():
    for data in (grid_csv(SAMPLE), formats.result_csv(RESULT)):
        cells = [cell for row in csv.reader(io.StringIO(data.decode())) for cell in row]
        assert "'=1+1" in cells
        assert not any(cell.startswith(tuple("=+-@")) for cell in cells)
    cell = openpyxl.load_workbook(io.BytesIO(grid_xlsx(SAMPLE))).active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize("separator", ",;\t")
def test_no_formula_appears_whatever_a_spreadsheet_splits_on(separator):
    names = [name for name in AWKWARD if name.strip() == name]
    tags = [["Kids", name] for name in names]
    profile = Profile([[1] * len(names)] * len(names), names, names, tags=tags)
    assert read(grid_csv(profile)).tags == profile.tags
    for data in (
        grid_csv(profile),
        grid_pb(profile, k=1),
        formats.result_csv(replace(RESULT, selected=tuple(names))),
    ):
        rows = csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=separator)
        assert [
            cell for row in rows for cell in row if cell.lstrip().startswith(tuple("=+-@"))
        ] == []


def test_a_name_with_any_separator_is_quoted():
    assert b',"a;b","a\tb"\r\n' in grid_csv(Profile([[1], [2]], ["a;b", "a\tb"]))


@pytest.mark.parametrize("name", ["grid-1.0.csv", "grid-1.0.xlsx"])
def test_exported_grids_still_open(name):
    assert content(read(EXPORTED / name)) == content(SAMPLE)


def test_pabulib_files_read_back():
    for source in (grid_pb(SAMPLE), EXPORTED / "grid-1.0.pb"):
        back = read(source)
        assert (back.agents, back.goods) == (("Average", "Zoë", "Zoë (2)"), SAMPLE.goods)
        assert back.values.tolist() == [[5, 0, 1.234], [0, 2, 3], [0, 2, 3]]
        assert (back.costs.tolist(), back.budget) == ([1.125, 2, 30], 31.5)
    under_k = read(grid_pb(SAMPLE, k=2))
    assert (under_k.costs.tolist(), under_k.budget) == ([1, 1, 1], 2)


def test_pabulib_needs_a_budget_and_every_cost():
    with pytest.raises(InputError, match="needs a budget"):
        grid_pb(Profile([[1]]))
    with pytest.raises(InputError, match="“Option 1” has none"):
        grid_pb(Profile([[1]], costs=[None], budget=1))


def test_results():
    assert json.loads(formats.result_json(RESULT)) == RESULT.to_dict()
    assert "'@Zoë,3,2,3,0.6667,1,0,0,yes,yes,no" in formats.result_csv(RESULT).decode()
