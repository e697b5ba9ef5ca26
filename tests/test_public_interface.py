"""What is pinned here has been released. Add to it, but never change or remove anything."""

import ast
import dataclasses
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

import pubgoods
from pubgoods import theory
from pubgoods.cli import main
from pubgoods.rules import RULES

SIGNATURES = {
    "Profile": "values agents goods costs counts *budget *include *exclude *notices *tags *quotas "
    "*tag_groups",
    "read": "source agents_in *sheet *roles *not_rated *ranks *project_names *values *headings "
    "*layout *question *encoding *same",
    "solve": "profile k rule *budget *scale *ensure_rrs *include *exclude *time_limit *method "
    "*ties *progress *blanks *history *quotas *turns",
    "check": "profile selected k *budget *include *exclude *time_limit *blanks *quotas",
}
THEORY = {
    "Capped": "values caps=()",
    "Coverage": "shows weights",
    "Decisions": "issues values agents=None counts=None",
    "alpha_factors": "profile k selected *swaps_only=False",
    "literal_greedy": "profile k",
    "private_via_public": "profile rule=mnw time_limit=10",
    "public_via_decisions": "profile k rule=mnw time_limit=10",
    "solve_decisions": "decisions rule=mnw time_limit=10",
    "solve_private": "profile rule=mnw time_limit=10",
    "subadditive_greedy": "goods agents k",
}
READING = (
    "--json --agents-in --sheet --role --not-rated --ranks --project-names "
    "--value --no-ranks --headings --layout --question --encoding --same"
)
FLAGS = {
    "app": "--port --share",
    "backup": "",
    "restore": "",
    "usage": "",
    "remove": "",
    "new-link": "",
    "read": READING,
    "solve": "--k --budget --rule --scale --ensure-rrs --include --exclude --time-limit --method "
    f"--ties --blanks --history --turns --at-most --at-least {READING}",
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
    assert flags == {"--help", *FLAGS[command].split()}


def test_the_json_fields():
    profile = pubgoods.Profile([[1, 2]])
    result = pubgoods.solve(profile, k=1).to_dict()
    verdict = pubgoods.check(profile, ["Option 1"], k=1).to_dict()
    assert (
        " ".join(profile.to_dict())
        == "agents counts goods values costs budget include exclude notices tags quotas tag_groups"
    )
    assert " ".join(result) == (
        "rule k budget selected cost status gap seconds agents notices ties ties_complete "
        "rrs_picks more_served"
    )
    assert (
        " ".join(result["agents"][0])
        == "name count utility ideal prop prop1 rrs meets earlier waited"
    )
    assert " ".join(result["agents"][0]["meets"]) == "prop prop1 rrs"
    assert " ".join(verdict) == "result pareto_optimal better"
    assert verdict["better"].keys() == verdict["result"].keys() == result.keys()


def test_the_names_and_arguments_of_the_theory():
    assert theory.__all__ == list(THEORY)
    for name, signature in THEORY.items():
        called = theory.Decisions.of if name == "Decisions" else getattr(theory, name)
        assert signature == " ".join(
            "*" * (p.kind == p.KEYWORD_ONLY) + p.name + f"={p.default}" * (p.default is not p.empty)
            for p in inspect.signature(called).parameters.values()
        )


def test_the_fields_of_the_theorys_answers():
    profile = pubgoods.Profile([[5, 4, 0], [0, 1, 3]])
    dinner = theory.Decisions.of({"Dinner": ["Pizza", "Curry"]}, [[1, 0]])
    tastes = {"Ana": theory.Capped({"It": 2.0})}
    for answer, fields in (
        (theory.alpha_factors(profile, 2, []), "prop prop1 rrs"),
        (theory.literal_greedy(profile, 2), "bundles selected empty_places"),
        (theory.subadditive_greedy(["Up", "It"], tastes, 1), "bundles selected empty_places"),
        (theory.solve_private(profile), "owners utilities proved"),
        (dinner, "issues alternatives profile"),
        (theory.solve_decisions(dinner), "choices utilities proved"),
        (theory.private_via_public(profile), "theorem built k dummies solution answer"),
        (
            theory.public_via_decisions(profile, 2),
            "theorem built dummies solution selected utilities proved",
        ),
    ):
        assert " ".join(field.name for field in dataclasses.fields(answer)) == fields


def test_what_a_result_gives_a_notebook():
    result = pubgoods.solve(pubgoods.Profile([[1, 2]]), k=1)
    assert " ".join(result.to_frame().reset_index()) == (
        "name count utility ideal share prop prop1 rrs earlier meets_prop meets_prop1 meets_rrs"
    )
    assert "vega-lite" in result.chart().to_dict()["$schema"]


def test_importing_does_not_import_streamlit():
    code = "import sys, pubgoods, pubgoods.cli; print({'streamlit', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize("name", [*SIGNATURES, *THEORY])
def test_the_docstring_names_every_argument_and_has_an_example(name):
    called = (
        theory.Decisions.of
        if name == "Decisions"
        else getattr(pubgoods, name, None) or getattr(theory, name)
    )
    described = inspect.getdoc(called).partition("Parameters\n----------")[2]
    heads = " ".join(line.partition(" : ")[0] for line in described.splitlines() if line[:1] != " ")
    assert set(inspect.signature(called).parameters) <= set(re.findall(r"\w+", heads))
    assert ">>>" in described


def test_few_files_compare_a_rule_s_name():
    def compares(file):
        tests = (
            n for n in ast.walk(ast.parse(file.read_text("utf-8"))) if isinstance(n, ast.Compare)
        )
        return any(
            getattr(part, "value", None) in (*RULES,) for test in tests for part in ast.walk(test)
        )

    assert 0 < sum(map(compares, Path(pubgoods.__file__).parent.rglob("*.py"))) <= 5
