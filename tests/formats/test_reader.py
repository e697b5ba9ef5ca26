"""Sources, corrections, encodings and limits."""

import io
import random

import pytest

from pubgoods.formats import ROLES, Corrections, ReadError, grid_pb, grid_xlsx, read, understand
from pubgoods.model import InputError, Profile
from pubgoods.model.limits import MAX_AGENTS, MAX_FILE_BYTES, MAX_GOODS

GRID = b"Film,Cost,Kofi,Ines\nUp,9,5,1\nJaws,4,2,9\n"


def test_sources(tmp_path):
    path = tmp_path / "films.csv"
    path.write_bytes(GRID)
    for source in (path, str(path), GRID, io.BytesIO(GRID), io.StringIO(GRID.decode())):
        assert read(source).values.tolist() == [[5, 2], [1, 9]]


def test_bad_sources(tmp_path):
    for source, told in (
        (tmp_path, "folder"),
        (tmp_path / "no.csv", "no file"),
        (7, "Give a file"),
    ):
        with pytest.raises(InputError, match=told):
            read(source)


@pytest.mark.parametrize(
    "arguments",
    [
        {"agents_in": "up"},
        {"agents_in": []},
        {"sheet": 1.5},
        {"roles": ["Kofi"]},
        {"roles": {"Kofi": "boss"}},
        {"roles": {"Nobody": "ignore"}},
        {"roles": {"Kofi": "count"}},
        {"not_rated": None},
        {"ranks": "yes"},
        {"values": {"5": -1}},
        {"values": {"5": "high"}},
        {"values": {" ": 1}},
        {"values": ["5"]},
        {"headings": -1},
        {"headings": 9},
        {"layout": "wide"},
        {"layout": "blocks", "roles": {"Film": "person"}},
        {"question": "Which?"},
        {"encoding": "klingon"},
        {"encoding": "hex"},
    ],
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        read(GRID, **arguments)


def test_corrections():
    assert read(GRID, "rows", roles={"cost": "ignore"}).agents == ("Up", "Jaws")
    assert read(GRID, roles={"Cost": "rating", "D": "ignore"}).agents == ("Cost", "Kofi")
    assert read(GRID, roles={"Up": "ignore"}).goods == ("Jaws",)
    coded = read(GRID, not_rated=[9]).to_dict()
    assert (coded["values"], coded["costs"]) == ([[5, 2], [1, None]], [9, 4])
    ranked = read(b"Person,A,B,C,D\nKofi,1,2,2,4\nInes,,1,,", ranks=True)
    assert ranked.values.tolist() == [[3, 1, 1, 0], [0, 3, 0, 0]]


def test_a_refusal_carries_the_layout():
    data = b"Film,Year,Kofi,Kofi\nUp,2009,5,-1\n"
    for corrections in (Corrections(), Corrections(roles={"Nobody": "ignore"})):
        with pytest.raises(ReadError) as refusal:
            understand(data, "", corrections)
        layout = refusal.value.layout
        assert layout.roles == {"Film": "name", "Year": "ignore", "C": "rating", "D": "rating"}
        assert layout.agents_in == "columns"


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        *(("Zoë,李娜", name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        ("Søren,Iñaki", "cp1252"),
        ("Łukasz,Żaneta", "cp1250"),
        ("Иван,Ольга", "cp1251"),
        ("Νίκος,Μαρία", "cp1253"),
        ("Ayşe,Çağrı", "cp1254"),
        ("Jürgen,Renée", "mac_roman"),
        ("さくら,田中", "cp932"),
        ("张伟,王芳", "gb18030"),
        ("민준,서연", "cp949"),
    ],
)
def test_encodings(names, encoding):
    profile = read(f"Film,{names}\nUp,1,2\n".encode(encoding))
    assert profile.agents == tuple(names.split(","))
    assert (encoding in " ".join(profile.notices)) != encoding.startswith("utf")


def test_a_guessed_encoding_can_be_changed():
    data = "Film,Søren,Iñaki\nUp,1,2\n".encode("cp1252")
    assert read(data, encoding="cp1250").agents == ("Sřren", "Ińaki")
    assert "became “\ufffd”" in read(data, encoding="utf-8").notices[0]


@pytest.mark.parametrize(
    ("make", "told"),
    [
        (lambda: b"", "empty"),
        (lambda: b"%PDF-1.7\n", "PDF"),
        (lambda: b"\x89PNG\r\n\x1a\n", "picture"),
        (lambda: b'{"a": [1, 2]}', "JSON"),
        (lambda: b'3 1\n4 1 2 0\n2 3 0\n0\n"Up"\n"Jaws"\n"Heat"\n"Films"\n', "BLT"),
        (lambda: b"=U:[Up]\n=J:[Jaws]\n4:U>J\n2:J>U\n", "ABIF"),
        (lambda: bytes(range(256)), "neither text nor a spreadsheet"),
        (lambda: b"1" * (MAX_FILE_BYTES + 1), "20 MB"),
        (lambda: b"Film,Kofi\n" + b"Up,1\n" * (MAX_GOODS + 1), "5,000 options"),
        (lambda: b"Person,Up\n" + b"P,1\n" * (MAX_AGENTS + 2_000), "200,000 people"),
        (lambda: b"Person,Up\n" + b"Kofi Annan,1\n" * 10**6, "1,000,001 lines.*200,000 people"),
        (lambda: b"a," * 50_000 + b"\na,1" * 50_000, "20,000,000 cells"),
    ],
)
def test_refused_by_name(make, told):
    with pytest.raises(InputError, match=told):
        read(make())


def test_one_rating_a_line_may_have_more_lines_than_the_limit_on_people():
    lines = b"".join(b"P%d,F%d,1\n" % divmod(line, 500) for line in range(260_000))
    assert read(b"Person,Film,Rating\n" + lines).values.shape == (520, 500)


SEEDS = [
    GRID,
    b"Title\n\nName;Up;Jaws;Count;Avg\nKofi;4/5;1.234;2;3\nInes;x;;1;2\nPrice;3;4;;\nBudget;5",
    b"Timestamp,Name,Pick,Q [a],Q [b]\n1/2/31 9:00:00,Kofi,a;b,1,2\n1/2/31 9:00:01,Ines,b;a,2,1",
    b"person,film,rating,cost\nKofi,Up,1,2\nKofi,Jaws,2,3\nInes,Up,3,2",
    b"Option \\ Person,Cost,Include or leave out,'Max\nUp,1,leave out,2\nCount,,,2\nBudget,3",
    b"# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: a\n2: {1,2},3\n1: {},1",
    b"# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 3\n2: {1,2},3\n1: 2",
    grid_pb(Profile([[1, 2], [3, 0]]), k=1),
]
PIECES = [
    *b', ; \t " \n \r \0 \xff - 1e999 0 99999999999 { } [ ] : x n/a Total Name 1st'.split(b" ")
]


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 5)):
        at = chance.randrange(len(data) + 1)
        piece = chance.choice([b"", chance.randbytes(1), *PIECES])
        data[at : at + chance.choice([0, 0, 1, 2, 9, 40])] = piece
    return bytes(data)


def any_corrections(chance):
    return Corrections(
        agents_in=chance.choice([None, "rows", "columns"]),
        roles={chance.choice([*"ABCD", "row 2"]): chance.choice(list(ROLES)) for _ in range(2)},
        not_rated=chance.choice([(), ("1",), ("x", "")]),
        ranks=chance.choice([None, None, True, False]),
        values=chance.choice([None, {"x": 3, "1": None}]),
        headings=chance.choice([None, None, 0, 2]),
        layout=chance.choice([None, None, "grid", "long", "personal", "blocks"]),
    )


def outcomes(seed, texts, workbooks):
    chance = random.Random(seed)
    workbook = grid_xlsx(Profile([[1, 2]]))
    files = [damaged(chance.choice(SEEDS), chance) for _ in range(texts)]
    files += [chance.randbytes(chance.randrange(60)) for _ in range(texts // 10)]
    files += [damaged(workbook, chance) for _ in range(workbooks)]
    for data in files:
        corrections = any_corrections(chance) if chance.random() < 0.3 else Corrections()
        try:
            yield type(understand(data, "", corrections).profile)
        except InputError:
            yield InputError


def test_any_bytes_give_a_profile_or_an_input_error():
    assert set(outcomes(seed=1, texts=1500, workbooks=10)) == {Profile, InputError}
