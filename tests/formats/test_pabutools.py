"""Our Pabulib files, as the real pabutools sees them."""

import random
from datetime import date
from fractions import Fraction
from urllib.parse import unquote

import pytest
from pabutools.election import parse_pabulib

from pubgoods.formats import grid_pb, read
from pubgoods.model import Profile
from tests.unicode import odd_names

TRAPS = [
    *("Meta", "META", "projects", "votes", " Votes ", "None", "none\t", "voter_id", "key", "1"),
    *("a,b", "a;b", ";", '"', '"Up"', 'a";b', "a\nb", "a\r\nVOTES\r\nb", "a\u2028meta", "a\x85b"),
    *("a\x0bb", "a\x1cb", "\ufeffa", "a\0b", "%4Deta", "50%"),
]


@pytest.fixture
def load(tmp_path):
    def load(profile, k=None):
        path = tmp_path / "grid.pb"
        path.write_bytes(grid_pb(profile, k))
        return parse_pabulib(str(path))

    return load


def exact(number):
    return Fraction(str(number or 0))


def test_any_grid_loads_whole(load):
    chance = random.Random(8)
    encodable = [name for name in odd_names(8, 60) if name.encode(errors="ignore").decode() == name]
    names = list(dict.fromkeys(TRAPS + encodable))
    for height, width in [(len(names),) * 2, *((1 + n % 7, 1 + n % 5) for n in range(150))]:
        people, options = chance.sample(names, height), chance.sample(names, width)
        numbers = chance.choice([[None, 0, 1], [0, 0, 0, 5], [None, 0.0001, 1.234, 1999, 10**9]])
        rows = [chance.choices(numbers, k=width) for _ in people]
        costs = chance.choices([0, 1, 0.0001, 1250.5, 999_999_999.9999], k=width)
        budget, k = chance.choice([0, 1.234, 10**9]), chance.choice([None, 1])
        profile = Profile(rows, people, options, costs, budget=budget)

        instance, ballots = load(profile, k)
        projects = sorted(instance, key=lambda project: int(project.name))
        assert [unquote(instance.project_meta[p]["name"]) for p in projects] == options
        assert [exact(p.cost) for p in projects] == [exact(k or cost) for cost in costs]
        assert exact(instance.budget_limit) == exact(k or budget)
        assert [unquote(ballot.meta["voter_id"]) for ballot in ballots] == people
        for ballot, row in zip(ballots, rows, strict=True):
            points = ballot if isinstance(ballot, dict) else dict.fromkeys(ballot, 1)
            assert [exact(points.get(p)) for p in projects] == list(map(exact, row))

        back = read(grid_pb(profile, k))
        assert (list(back.agents), list(back.goods), back.notices) == (people, options, ())
        assert back.values.tolist() == [[value or 0 for value in row] for row in rows]


@pytest.mark.parametrize(("top", "kind"), [(1, "ApprovalProfile"), (5, "CardinalProfile")])
def test_a_count_repeats_even_an_empty_ballot(load, top, kind):
    _, ballots = load(Profile([[0, None], [0, top]], ["Meta", "Zoë; 50%"], counts=[2, 1]), k=1)
    assert type(ballots).__name__ == kind
    assert [ballot.meta["voter_id"] for ballot in ballots] == ["%4Deta", "Meta (2)", "Zoë; 50%"]


def test_the_header_has_only_what_pabulib_allows(load):
    before = date.today().year
    meta = load(Profile([[1, 2]], costs=[0.1, 0.2], budget=0.2))[0].meta
    assert " ".join(meta) == (
        "description country unit instance num_projects num_votes budget vote_type rule "
        "date_begin date_end min_length comment"
    )
    assert (meta["country"], meta["rule"]) == ("Worldwide", "unknown")
    assert before <= int(meta["date_begin"]) == int(meta["date_end"]) <= date.today().year
    assert meta["comment"].startswith("#1: ")
    assert load(Profile([[1, 2]], costs=[0.1, 0.2], budget=0.3))[0].meta["fully_funded"] == "1"


@pytest.mark.parametrize(("mark", "option"), [("written_by;pubgoods", "10%25"), ("unit;x", "1")])
def test_names_in_other_files_are_not_decoded(mark, option):
    text = (
        f"META\nkey;value\n{mark}\nbudget;1\nvote_type;approval\n"
        "PROJECTS\nproject_id;cost;name\n1;1;10%25\nVOTES\nvoter_id;vote\n%41;1\n"
    )
    back = read(text.encode())
    assert (back.agents, back.goods) == (("%41",), (option,))
