"""Any name goes through every grid writer and comes back, or changes as the manual says."""

import csv
import io
import random

import openpyxl
import pytest

from pubgoods.formats import grid_csv, grid_pb, grid_xlsx, read
from pubgoods.model import Profile
from tests.unicode import odd_names

every_writer = pytest.mark.parametrize("write", [grid_csv, grid_xlsx, grid_pb])


def grid(people, options):
    values = random.Random(0).choices(range(6), k=len(people) * len(options))
    rows = [values[at :: len(people)] for at in range(len(people))]
    return Profile(rows, people, options, range(1, len(options) + 1), budget=3)


def assert_reads_back(write, profile, people=None, options=None):
    back = read(write(profile))
    assert back.agents == tuple(people or profile.agents)
    assert back.goods == tuple(options or profile.goods)
    assert back.values.tolist() == profile.values.tolist()
    assert (back.costs.tolist(), back.budget, back.notices) == (profile.costs.tolist(), 3, ())


def without_surrogates(names):
    return ["".join("\ufffd" if "\ud800" <= c <= "\udfff" else c for c in name) for name in names]


@pytest.mark.parametrize(("write", "times"), [(grid_csv, 300), (grid_xlsx, 4), (grid_pb, 300)])
def test_arbitrary_unicode_reads_back(write, times):
    # Small grids, where names are most of the file, and both ways round of large ones.
    shapes = [(1001, 30), (30, 300), *((1 + n % 3, 1 + n % 4) for n in range(times))]
    for seed, (height, width) in enumerate(shapes):
        names = odd_names(seed, height + width)
        names = list(dict(zip(without_surrogates(names), names, strict=True)).values())
        people, options = names[:-width], names[-width:]
        expected = without_surrogates(people), without_surrogates(options)
        assert_reads_back(write, grid(people, options), *expected)


@every_writer
@pytest.mark.parametrize(
    "names",
    [
        pytest.param(["\x01\x02\x03\x04\x05\x06", "\x1b[0m\x1a"], id="like binary"),
        pytest.param(["a\0" * 80], id="like UTF-16"),
        pytest.param(["a\nVOTES\nb", "project_id"], id="like Pabulib"),
        pytest.param(["a\rb", "a\x0bb", "\uffff", "\ufffe", "a\0"], id="not in XML"),
        pytest.param(
            ["_x000D_x000D_", "_x000D\r", " _x005F_x0041_ ", "_x#0"], id="like escapes of xlsx"
        ),
        pytest.param(["<r>a</r>", "<r>&</r>", "<r><t>a</t></r>"], id="like the XML of xlsx"),
        pytest.param(["%41", "A", "%2541", "%\n", "%4Deta", "Meta", "5%"], id="like a URL"),
    ],
)
def test_names_that_look_like_something_else(write, names):
    assert_reads_back(write, grid(names, names))


@every_writer
def test_names_that_no_file_can_hold_stay_apart(write):
    names = ["a\ud800", "a\udfff", "🌸" * 10_000, "\u2028" * 200_000 + "a", "b" * 10_001]
    written = ["a\ufffd", "a\ufffd (2)", "🌸" * 10_000, "\u2028" * 9_999 + "…", "b" * 9_999 + "…"]
    assert_reads_back(write, grid(names, names), written, written)


@pytest.mark.parametrize("write", [grid_csv, grid_xlsx])
def test_a_mark_stays_with_a_changed_name(write):
    back = read(write(Profile([[1, 2]], goods=["a\ud800", "a\udfff"], include=["a\udfff"])))
    assert back.include == ("a\ufffd (2)",)


def test_arbitrary_names_stay_text_in_a_spreadsheet():
    names = [*odd_names(1, 200), "\0=2+2", "\u200b=2+2", "=_x0041_"]
    profile = grid(["Ana"], names)
    rows = list(csv.reader(io.StringIO(grid_csv(profile).decode("utf-8-sig"), newline="")))
    assert len(rows) == len(names) + 2
    for name, *_ in rows:
        visible = "".join(filter(str.isprintable, name)).strip()
        assert not visible.startswith(tuple("=+-@"))
    sheet = openpyxl.load_workbook(io.BytesIO(grid_xlsx(profile))).active
    assert [(c.data_type, c.number_format) for c in sheet["A"]] == [("s", "@")] * len(rows)


@pytest.mark.parametrize(("old", "new"), [("\n", "  \r\n"), ("by pubgoods", "by\xa0pubgoods")])
def test_pabulib_names_survive_an_editors_spaces(old, new):
    def edited(profile):
        return grid_pb(profile).decode().replace(old, new).encode()

    assert_reads_back(edited, grid(["Meta", "a;b"], ["Up; 2", "None"]))
