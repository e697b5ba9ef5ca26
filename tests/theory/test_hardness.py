"""Each construction's answers and witnesses, against brute force on the puzzle itself."""

import math
import random
from collections import Counter
from itertools import combinations, combinations_with_replacement, product

import pytest

from pubgoods import InputError, Profile, solve
from pubgoods.theory.classroom import RULES
from pubgoods.theory.hardness import (
    monotone_sat,
    partition,
    read_back,
    set_cover,
    set_packing,
    solve_puzzle,
)
from pubgoods.theory.public_to_decisions import public_via_decisions


def answers_rightly(make_case):
    """`make_case` gives a puzzle and all its solutions."""
    verdicts = Counter()
    for seed in range(60):
        puzzle, solutions = make_case(random.Random(seed))
        answer = solve_puzzle(puzzle)
        assert (answer.yes, answer.proved) == (bool(solutions), True), seed
        assert set(answer.witness) in (solutions or [set()]), seed
        verdicts[answer.yes] += 1
    assert min(verdicts[True], verdicts[False]) >= 10


def subsets(names, sizes):
    return [set(subset) for size in sizes for subset in combinations(names, size)]


def union(sets, names):
    return {element for name in names for element in sets[name]}


@pytest.mark.parametrize("rule", RULES)
def test_set_cover(rule):
    def case(draw):
        elements, size = "abcdef"[: draw.randint(4, 6)], draw.randint(1, 3)
        sets = {name: draw.sample(elements, draw.randint(0, 4)) for name in "VWXYZ"}
        covers = [s for s in subsets(sets, range(size + 1)) if union(sets, s) == set(elements)]
        return set_cover(elements, sets, size, rule), covers

    answers_rightly(case)


def test_an_element_in_no_set_means_no():
    answer = solve_puzzle(set_cover("abc", {"X": "a", "Y": "b"}, 2))
    assert all(agent.utility for agent in answer.solution.agents)
    assert (answer.yes, answer.utilities) == (False, (1, 1, 0))


def test_set_packing():
    excesses = set()

    def case(draw):
        elements = "abcdefg"[: draw.randint(3, 7)]
        d, size = draw.randint(1, 3), draw.randint(1, 4)
        sets = {name: draw.sample(elements, d) for name in "VWXYZ"}
        excesses.add(d * size - len(elements))
        packings = [s for s in subsets(sets, [size]) if len(union(sets, s)) == d * size]
        return set_packing(elements, sets, size), packings

    answers_rightly(case)
    assert {-1, 0, 1} <= excesses  # Lemma 19 covers only dr < n


def test_a_full_set_can_stand_in_for_a_dummy_good():
    puzzle = set_packing("ab", {"X": "ab", "Y": "ab"}, 1)
    assert read_back(puzzle, ["Dummy good 1", "X", "Y"]).witness == ("X",)


def test_lemma_19_the_even_spread_has_the_largest_product():
    for (extra, n), least in product(combinations(range(6), 2), (1, 2, 5)):
        spreads = combinations_with_replacement(range(least, least + extra + 1), n)
        products = {s: math.prod(s) for s in spreads if sum(s) == n * least + extra}
        even = products.pop((least,) * (n - extra) + (least + 1,) * extra)
        assert all(other < even for other in products.values())


@pytest.mark.parametrize("rule", RULES)
def test_partition(rule):
    def case(draw):
        numbers = [1, *(draw.randint(0, 7) for _ in range(draw.choice([1, 5, 5, 7])))]
        named = {f"#{place} ({a})": a for place, a in enumerate(numbers, start=1)}
        halves = subsets(named, [len(numbers) // 2])
        even = [half for half in halves if 2 * sum(map(named.get, half)) == sum(numbers)]
        return partition(numbers, rule), even

    answers_rightly(case)


def test_partition_needs_whole_values():
    numbers, total, target = [1, 1, 1, 1, 3, 3], 10, 35
    printed = [[total + a for a in numbers], [total + 2 * total / 6 - a for a in numbers]]
    rounded = solve(Profile(printed), 3, "leximin", scale="raw")
    assert min(agent.utility for agent in rounded.agents) < target
    answer = solve_puzzle(partition(numbers, "leximin"))
    assert (answer.yes, answer.utilities) == (True, (3 * target, 3 * target))


def test_monotone_sat():
    def case(draw):
        clauses = [draw.sample("uvwxyz", draw.randint(1, 3)) for _ in range(draw.randint(3, 6))]
        most = draw.randint(1, 3)
        settings = subsets("uvwxyz", range(most + 1))
        return monotone_sat(clauses, most), [
            s for s in settings if all(map(s.intersection, clauses))
        ]

    answers_rightly(case)


def test_the_sat_dummy_gets_m_minus_c_plus_one():
    m, c = 3, 2
    answer = solve_puzzle(monotone_sat(["xy", "yz", "w"], c))
    assert answer.yes and answer.utilities[-1] == m - c + 1


@pytest.mark.parametrize(
    ("puzzle", "yes"),
    [
        (set_packing("abcd", {"X": "ab", "Y": "bc", "Z": "cd"}, 2), True),
        (set_packing("abcd", {"X": "ab", "Y": "bc", "Z": "ac"}, 2), False),
        (monotone_sat(["xy", "yz", "w"], 2), True),
        (monotone_sat(["xy", "z", "w"], 2), False),
    ],
)
def test_decisions_solve_the_puzzles_too(puzzle, yes):
    steps = public_via_decisions(puzzle.profile, puzzle.k, puzzle.rule)
    assert read_back(puzzle, steps.selected).yes == yes


def test_a_poor_selection_proves_nothing():
    answer = read_back(partition([1, 2, 4, 5]), ["#1 (1)", "#2 (2)"])
    assert (answer.yes, answer.witness, answer.proved) == (False, (), False)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: set_cover("ab", {"X": "ab"}, 2), "below the number of elements"),
        (lambda: set_cover("ab", {"X": "az"}, 1), "“z”, which is not one of the elements"),
        (lambda: set_cover("ab", {}, 1), "at least one element and one set"),
        (lambda: set_packing("ab", {"X": "a", "Y": "ab"}, 1), "same size"),
        (lambda: set_packing("ab", {"X": "a"}, 2), "at most the number of sets"),
        (lambda: partition([1, 2, 3]), "even count"),
        (lambda: partition([0, 0]), "at least one above 0"),
        (lambda: partition([1, -2]), "whole number"),
        (lambda: partition([1] * 32), "up to 30 numbers"),
        (lambda: monotone_sat(["x"], 2), "at most the number of clauses"),
        (lambda: read_back(partition([1, 1]), ["#1 (1)", "#2 (1)"]), "only 1 can be picked"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
