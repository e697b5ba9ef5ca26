"""The public names of pubgoods.theory refuse what they cannot answer."""

import pytest

from pubgoods import InputError, Profile, theory

FILMS = Profile([[5, 4, 0], [0, 1, 3]], goods=["Up", "Cars", "Jaws"])
ON_A_PROFILE = [
    lambda profile: theory.alpha_factors(profile, 2, ["Up"]),
    lambda profile: theory.literal_greedy(profile, 2),
    lambda profile: theory.public_via_decisions(profile, 2),
    theory.solve_private,
    theory.private_via_public,
]


@pytest.mark.parametrize("call", ON_A_PROFILE)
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
        (lambda: theory.Decisions.of({"Dinner": 2}, [[1, 0]]), "alternatives of “Dinner”"),
        (lambda: theory.solve_decisions(FILMS), "Decisions.of"),
        (lambda: theory.subadditive_greedy(["It"], {"Ana": {"It": 1}}, 1), "Ana needs a valuation"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_string_stands_for_its_letters():
    ana = theory.Capped({"a": 3, "b": 2, "c": 1}, [(1, "ab")])
    ben = theory.Coverage({"a": "x", "d": "xy"}, {"x": 1, "y": 2})
    assert (ana.value("abc"), ben.value("ad")) == (4, 3)
    assert theory.subadditive_greedy("abcd", {"Ana": ana, "Ben": ben}, 2).selected == ("a", "d")
    assert theory.solve_decisions(theory.Decisions.of({"Route": "AB"}, [[0, 1]])).choices == ("B",)


def test_goods_may_be_numbered():
    assert theory.Capped({1: 3, 2: 2}, [(1, [1, 2])]).value([1, 2]) == 3
