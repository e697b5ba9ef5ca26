"""The reference inputs and the published ballots, against their known readings."""

import json

import numpy as np
import pytest

from pubgoods.formats import Corrections, ReadError, load, read, understand_all
from pubgoods.model import InputError


def cases(folder):
    lines = (folder / "expected.jsonl").read_text(encoding="utf-8").splitlines()
    assert lines
    return [json.loads(line) for line in lines]


def test_every_input_reads_as_expected(reference_data):
    for case in cases(reference_data / "inputs"):
        path = reference_data / "inputs" / case["file"]
        if "error" in case:
            with pytest.raises(InputError) as refusal:
                read(path)
            assert all(word in str(refusal.value) for word in case["error"]), path.name
            continue
        profile = read(path, case.get("agents_in"))
        if "any order" not in case["about"]:
            assert list(profile.goods) == case["goods"], path.name
        assert sorted(profile.goods) == sorted(case["goods"]), path.name
        assert case["agents"] in (None, list(profile.agents)), path.name
        order = [profile.goods.index(name) for name in case["goods"]]
        expected = np.nan_to_num(np.array(case["values"], dtype=float))
        assert np.nan_to_num(profile.values[:, order]).tolist() == expected.tolist(), path.name
        assert profile.to_dict()["costs"] == case["costs"], path.name
        assert case.get("notice", "") in " ".join(profile.notices), path.name


def test_pabulib_files_give_the_known_optima_their_welfare(reference_data):
    folder = reference_data / "real" / "pabulib"
    for case in cases(folder):
        profile = read(folder / case["file"])
        assert profile.values.shape == (case["voters"], case["projects"]), case["file"]
        if "mnw" not in case:
            continue
        chosen = [profile.goods.index(id_) for id_ in case["mnw"]["one_optimum"]]
        utilities = profile.values[:, chosen].sum(axis=1)
        assert profile.costs[chosen].sum() <= profile.budget, case["file"]
        assert np.count_nonzero(utilities) == case["mnw"]["served"], case["file"]
        log_sum = np.log(utilities[utilities > 0]).sum()
        assert log_sum == pytest.approx(case["mnw"]["log_sum"], abs=1e-4), case["file"]


def test_preflib_files_have_their_stated_sizes(reference_data):
    paths = sorted((reference_data / "real" / "preflib").iterdir())
    assert paths
    for path in paths:
        profile, text = read(path), path.read_text(encoding="utf-8")
        assert f"# NUMBER VOTERS: {profile.counts.sum()}\n" in text
        assert f"# NUMBER ALTERNATIVES: {len(profile.goods)}\n" in text


def test_a_preflib_file_agrees_with_its_grid(reference_data):
    ballots = read(reference_data / "real" / "preflib" / "00059-00000001.cat")
    grid = read(reference_data / "real" / "camp-songs.csv")
    assert np.array_equal(np.nan_to_num(ballots.values), grid.values)


def test_plain_grids_lose_no_row_or_column(reference_data):
    paths = sorted((reference_data / "bench").glob("*-1.csv"))
    assert paths
    for path in paths:
        lines = path.read_text(encoding="utf-8").splitlines()
        assert read(path).values.shape == (lines[0].count(","), len(lines) - 1), path.name


def outcome(path, case, **given):
    """ "right", "misread", or the message."""
    try:
        profile = read(path, **given)
    except InputError as error:
        return str(error)
    goods = case["goods"] or list(profile.goods)
    if sorted(goods) != sorted(profile.goods) or case["agents"] not in (None, list(profile.agents)):
        return "misread"
    values = np.nan_to_num(profile.values[:, [profile.goods.index(name) for name in goods]])
    expected = np.nan_to_num(np.array(case["values"], dtype=float))
    return "right" if values.tolist() == expected.tolist() else "misread"


def test_every_layout_is_read_or_asked_about(reference_data):
    wrong = {}
    for case in cases(reference_data / "layouts"):
        path, given = reference_data / "layouts" / case["file"], case.get("given", {})
        found = outcome(path, case, **given)
        if case["expect"] == "refuse":
            right = all(word in found for word in case["error"])
        elif found in ("right", "misread") or case["expect"] == "read":
            right = found == "right"
        else:
            with pytest.raises(ReadError) as asked:
                read(path, **given)
            choices = asked.value.layout.query.choices
            right = any(outcome(path, case, **given, **its.changes) == "right" for its in choices)
        if case.get("untouched") == "ask":
            right &= "values=" in outcome(path, case)
        if "untouched_notice" in case:
            right &= case["untouched_notice"] in " ".join(read(path).notices)
        if not right:
            wrong[path.name] = found
    assert wrong == {}


def reached(source, case, given, choices_left=3):
    """Whether the right reading is this one, or follows from the choices that errors offer."""
    try:
        reading = understand_all(list(map(load, source)), given)
    except ReadError as error:
        query = error.layout.query
        return bool(query and choices_left) and any(
            reached(source, case, given.plus(choice.changes), choices_left - 1)
            for choice in query.choices
        )
    if outcome(source, case, **vars(given)) == "right":
        return reading.profile.to_dict()["costs"] == case.get("costs")
    # A doubt is named in a notice, and the page asks.
    told = case.get("doubt", "\0") in " ".join(reading.profile.notices) and reading.layout.query
    return bool(told) and outcome(source, case, **case["given"]) == "right"


def test_every_sheet_is_read_or_reached(reference_data):
    missed = []
    for case in cases(reference_data / "sheets"):
        names = [case["file"]] if isinstance(case["file"], str) else case["file"]
        source = [reference_data / "sheets" / name for name in names]
        right = reached(source, case, Corrections())
        if not right or (case["expect"] == "read" and outcome(source, case) != "right"):
            missed.append(case["file"])
    assert missed == []
