"""Pabulib and PrefLib, against their specifications."""

import pytest

from pubgoods import solve
from pubgoods.formats import read, understand
from pubgoods.model import InputError
from pubgoods.model.changes import changed
from pubgoods.model.limits import MAX_CELLS


def pabulib(vote_type, *votes, meta=""):
    return (
        f"META\nkey; value\nbudget; 10,5\nvote_type; {vote_type}\n{meta}"
        'PROJECTS\nproject_id;cost;name\n7;4;"Park; north"\nB;5;Pool\n2;6;Pool\n'
        "VOTES\nvoter_id;vote;points\n" + "\n".join(f"v{n};{vote}" for n, vote in enumerate(votes))
    ).encode()


def election(ballots, projects):
    """Each ballot is a list of the numbers of projects."""
    listed = "".join(f"{project};1\n" for project in range(projects))
    votes = "".join(f"{n};{','.join(map(str, ballot))}\n" for n, ballot in enumerate(ballots))
    return (
        f"META\nbudget;2\nvote_type;approval\nPROJECTS\nproject_id;cost\n{listed}"
        f"VOTES\nvoter_id;vote\n{votes}"
    ).encode()


def test_an_election_may_pass_the_limit_on_cells_if_its_ballots_repeat():
    profile = read(election([[n % 5] for n in range(4_102)], 5_000))
    assert profile.values.size > MAX_CELLS
    assert solve(profile, time_limit=120).selected == ("0", "1")
    assert changed(profile, budget=3).values is profile.values
    with pytest.raises(InputError, match="limit is 20,000,000 cells"):
        read(election([[n] for n in range(4_102)], 5_000))
    with pytest.raises(InputError, match="limit is 50,000,000 cells"):
        read(election([[0]] * 10_001, 5_000))


def preflib(data_type, *lines):
    names = "".join(f"# ALTERNATIVE NAME {n}: {name}\n" for n, name in enumerate("abcd", start=1))
    return f"# DATA TYPE: {data_type}\n{names}".encode() + "\n".join(lines).encode()


@pytest.mark.parametrize(
    ("data", "values"),
    [
        (pabulib("approval", "2, 7", ""), [[1, 0, 1], [0, 0, 0]]),
        (pabulib("choose-1", "B"), [[0, 1, 0]]),
        (pabulib("cumulative", "2,7;3,1.5"), [[1.5, 0, 3]]),
        (pabulib("scoring", "2,7;3,0", meta="default_score;1\n"), [[0, 1, 3]]),
        (pabulib("ordinal", "2,7,B", "B"), [[1, 0, 2], [0, 2, 0]]),
        (preflib("soc", "2: 4,3,2,1"), [[0, 1, 2, 3]]),
        (preflib("soi", "2: 4,3", "1: 1"), [[0, 0, 1, 2], [2, 0, 0, 0]]),
        (preflib("toc", "1: 1, {4, 3}, 2"), [[3, 0, 1, 1]]),
        (preflib("toi", "1: {1,2},3"), [[2, 2, 1, 0]]),
        (preflib("cat", "1: {},1,{2,3}", "1: 4,{},{}"), [[1, 0, 0, None], [None, None, None, 2]]),
    ],
)
def test_values(data, values):
    assert read(data).to_dict()["values"] == values


def test_projects_go_by_id_or_by_name():
    data = pabulib("approval", "7")
    profile = read(data)
    assert (profile.goods, profile.costs.tolist(), profile.budget) == (
        ("7", "B", "2"),
        [4, 5, 6],
        10.5,
    )
    assert read(data, project_names=True).goods == ("Park; north", "Pool", "Pool (2)")
    assert understand(data).layout.kind == "pabulib"


def test_a_bare_quotation_mark_in_a_project_name():
    data = pabulib("approval", "7").replace(b"B;5;Pool", b'B;5;"Blue" pool')
    assert read(data, project_names=True).goods[1] == '"Blue" pool'


def test_a_bare_semicolon_in_a_project_name_does_not_shift_the_cost():
    data = pabulib("approval", "7").replace(b"cost;name", b"name;cost")
    data = data.replace(b'4;"Park; north"\nB;5;Pool\n2;6;Pool', b"Park; 2;40")
    profile = read(data, project_names=True)
    assert (profile.goods, profile.costs.tolist()) == (("Park; 2",), [40])


def test_multiplicities_are_counts():
    assert understand(preflib("soi", "20: 1", "3: 2")).summary == "23 people, 4 options"


@pytest.mark.parametrize(
    ("data", "values", "told"),
    [
        (pabulib("approval", "7,99"), [[1, 0, 0]], "not in the list"),
        (pabulib("approval", "7,7"), [[1, 0, 0]], "a project twice"),
        (pabulib("cumulative", "7,B;2"), [[2, 0, 0]], "more or fewer points"),
        (pabulib("cumulative", "7,B;2,None"), [[2, 0, 0]], "not a number"),
        (pabulib("approval", "7", meta="num_votes;2\n"), [[1, 0, 0]], "num_votes as “2”"),
        (preflib("soi", "1: 1,9,1,2"), [[2, 1, 0, 0]], "unknown or repeated"),
    ],
)
def test_small_flaws_get_a_notice(data, values, told):
    profile = read(data)
    assert profile.values.tolist() == values
    assert told in " ".join(profile.notices)


@pytest.mark.parametrize(
    ("data", "told"),
    [
        (pabulib("quadratic", "7"), "vote_type"),
        (pabulib("approval"), "VOTES section"),
        (pabulib("scoring", "7;-2"), "negative"),
        (preflib("wmd", "1,2,3"), "wmd"),
        (preflib("soi", "1: 1,{2"), "Line 6"),
    ],
)
def test_refusals(data, told):
    with pytest.raises(InputError, match=told):
        read(data)
