"""What is pinned here has been released. Add to it, but never change or remove anything."""

import dataclasses
import inspect
from pathlib import Path

import pytest

from pubgoods import InputError, Profile, theory

SIGNATURES = {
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
FILMS = Profile([[5, 4, 0], [0, 1, 3]], goods=["Up", "Cars", "Jaws"])
DINNER = theory.Decisions.of({"Dinner": ["Pizza", "Curry"]}, [[1, 0]])
ON_A_PROFILE = {
    "prop prop1 rrs": lambda profile: theory.alpha_factors(profile, 2, ["Up"]),
    "bundles selected empty_places": lambda profile: theory.literal_greedy(profile, 2),
    "owners utilities proved": theory.solve_private,
    "theorem built k dummies solution answer": theory.private_via_public,
    "theorem built dummies solution selected utilities proved": lambda profile: (
        theory.public_via_decisions(profile, 2)
    ),
}


def fields(answer):
    return " ".join(field.name for field in dataclasses.fields(answer))


def test_the_names():
    assert theory.__all__ == list(SIGNATURES)


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_arguments_and_an_example_in_the_docs(name):
    called = theory.Decisions.of if name == "Decisions" else getattr(theory, name)
    written = (
        "*" * (p.kind == p.KEYWORD_ONLY) + p.name + f"={p.default}" * (p.default is not p.empty)
        for p in inspect.signature(called).parameters.values()
    )
    assert " ".join(written) == SIGNATURES[name]
    page = (Path(__file__).parents[2] / "docs/theory.md").read_text(encoding="utf-8")
    assert any(f"theory.{name}" in line for line in page.splitlines() if line.startswith(">>>"))


def test_the_fields_of_the_answers():
    assert [fields(call(FILMS)) for call in ON_A_PROFILE.values()] == list(ON_A_PROFILE)
    assert fields(DINNER) == "issues alternatives profile"
    assert fields(theory.solve_decisions(DINNER)) == "choices utilities proved"
    found = theory.subadditive_greedy(["Up", "It"], {"Ana": theory.Capped({"It": 2.0})}, 1)
    assert (fields(found), found.selected) == ("bundles selected empty_places", ("It",))


@pytest.mark.parametrize("call", ON_A_PROFILE.values())
def test_what_the_papers_models_lack_is_refused_and_not_ignored(call):
    with pytest.raises(InputError, match="no “exclude”"):
        call(Profile(**FILMS.to_dict() | {"exclude": ["Jaws"]}))
    with pytest.raises(InputError, match="Expected a Profile"):
        call([[1, 2, 3]])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: theory.literal_greedy(FILMS, None), "must be a whole number"),
        (lambda: theory.Capped({"It": 1}, [(1, "It")]), "must be a list of names"),
        (lambda: theory.Capped({"Jaws": 1}, [(1, ["Jaw"])]), "Did you mean “Jaws”"),
        (lambda: theory.Capped({"It": 1}, (1, ["It"])), "a number and a list of names"),
        (lambda: theory.Capped([1, 2]), "must be a dict"),
        (lambda: theory.Coverage({"It": "fear"}, {"fear": 1}), "What “It” shows must be a list"),
        (lambda: theory.Decisions.of({"Dinner": "ab"}, [[1, 0]]), "alternatives of “Dinner”"),
        (lambda: theory.solve_decisions(FILMS), "Decisions.of"),
        (lambda: theory.subadditive_greedy(["It"], {"Ana": {"It": 1}}, 1), "Ana needs a valuation"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
