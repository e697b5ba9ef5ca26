"""What is pinned here has been released. Add to it, but never change or remove anything."""

import inspect
import re
import subprocess
import sys

import pytest

import pubgoods
from pubgoods.cli import main

SIGNATURES = {
    "Profile": "values agents goods costs counts *budget *include *exclude *notices *tags *quotas "
    "*tag_groups",
    "read": "source agents_in *sheet *roles *not_rated *ranks *project_names",
    "solve": "profile k rule *budget *scale *ensure_rrs *include *exclude *time_limit *method "
    "*ties *progress *blanks *history *quotas",
    "check": "profile selected k *budget *include *exclude *time_limit *blanks *quotas",
}
READING = "--json --agents-in --sheet --role --not-rated --ranks --project-names"
FLAGS = {
    "app": "--port --share",
    "read": READING,
    "solve": "--k --budget --rule --scale --ensure-rrs --include --exclude --time-limit --method "
    f"--ties {READING}",
}


def test_the_names():
    assert pubgoods.__all__ == ["InputError", "Profile", "Result", "check", "read", "solve"]
    assert issubclass(pubgoods.InputError, ValueError)


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_arguments(name):
    parameters = inspect.signature(getattr(pubgoods, name)).parameters.values()
    assert (
        " ".join("*" * (p.kind == p.KEYWORD_ONLY) + p.name for p in parameters) == SIGNATURES[name]
    )


@pytest.mark.parametrize("command", FLAGS)
def test_the_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    flags = set(re.findall(r"--[a-z-]+", capsys.readouterr().out))
    assert flags >= {"--help", *FLAGS[command].split()}


def test_the_json_fields():
    profile = pubgoods.Profile([[1, 2]])
    result = pubgoods.solve(profile, k=1).to_dict()
    verdict = pubgoods.check(profile, ["Option 1"], k=1).to_dict()
    assert (
        " ".join(profile.to_dict())
        == "agents counts goods values costs budget include exclude notices tags quotas tag_groups"
    )
    assert " ".join(result) == (
        "rule k budget selected cost status gap seconds agents notices ties ties_complete rrs_picks"
    )
    assert " ".join(result["agents"][0]) == "name count utility ideal prop prop1 rrs meets earlier"
    assert " ".join(result["agents"][0]["meets"]) == "prop prop1 rrs"
    assert " ".join(verdict) == "result pareto_optimal better"
    assert verdict["better"].keys() == verdict["result"].keys() == result.keys()


def test_importing_does_not_import_streamlit():
    code = "import sys, pubgoods, pubgoods.cli; print({'streamlit', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
