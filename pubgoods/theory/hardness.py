"""Hard puzzles as public goods (section 5 of the paper).

Each builder turns a yes-or-no question into an instance and a target. The answer is yes exactly
when the rule's selection reaches the target, and then that selection spells out a solution.

>>> answer = solve_puzzle(partition([1, 2, 4, 5]))
>>> answer.yes, answer.witness, answer.proved
(True, ('#1 (1)', '#4 (5)'), True)
>>> solve_puzzle(partition([1, 2, 3, 8], "leximin")).yes
False
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from pubgoods.model import InputError, Profile, Result
from pubgoods.model.names import known_goods
from pubgoods.model.numbers import whole_number
from pubgoods.model.request import DEFAULT_TIME_LIMIT
from pubgoods.solving import solve
from pubgoods.theory.classroom import check_rule, check_size, whole_values

MOST = 30  # elements, sets, numbers, variables or clauses
MOST_NUMBER = 100_000


@dataclass(frozen=True)
class Puzzle:
    """The target is a least `product` of the utilities, or else a least utility for each agent."""

    theorem: int
    rule: str
    profile: Profile
    k: int
    product: Fraction | None = None
    needs: tuple[Fraction | int, ...] = ()
    dummy_goods: tuple[str, ...] = ()


@dataclass(frozen=True)
class Answer:
    """A yes is always proved. A no is proved only if the selection is optimal."""

    yes: bool
    witness: tuple[str, ...]  # the sets, numbers or variables that solve the puzzle
    utilities: tuple[int, ...]  # for each agent
    proved: bool
    solution: Result | None = None  # the rule's selection, if it was solved for


def solve_puzzle(puzzle: Puzzle, time_limit: float = DEFAULT_TIME_LIMIT) -> Answer:
    """Solve the instance by its rule, and read the answer back."""
    result = solve(puzzle.profile, puzzle.k, puzzle.rule, scale="raw", time_limit=time_limit)
    answer = read_back(puzzle, result.selected)
    return replace(answer, solution=result, proved=answer.yes or result.status == "optimal")


def read_back(puzzle: Puzzle, selected: Iterable[str]) -> Answer:
    """What any selection, such as a student's own, says about the puzzle."""
    goods = puzzle.profile.goods
    selected = known_goods(goods, selected)
    if len(selected) > puzzle.k:
        raise InputError(f"The list has {len(selected)} options; only {puzzle.k} can be picked.")
    # From the profile, since a result leaves out an agent who values nothing.
    utilities = (whole_values(puzzle.profile) @ np.isin(goods, selected)).tolist()
    if puzzle.product is None:
        yes = all(got >= need for got, need in zip(utilities, puzzle.needs, strict=True))
    else:
        yes = math.prod(utilities) >= puzzle.product
    # A set that holds every element can stand in for a dummy good.
    real = [good for good in selected if good not in puzzle.dummy_goods]
    witness = tuple(real[: puzzle.k - len(puzzle.dummy_goods)]) if yes else ()
    return Answer(yes, witness, tuple(utilities), proved=yes)


def set_cover(
    elements: Sequence[str], sets: Mapping[str, Collection[str]], size: int, rule: str = "mnw"
) -> Puzzle:
    """Can `size` of the sets cover every element? (Theorem 18; for leximin, Remark 23.)

    Elements are agents and sets are goods. A cover is a selection that leaves nobody at 0.

    >>> solve_puzzle(set_cover("abc", {"X": "ab", "Y": "b", "Z": "bc"}, 2)).witness
    ('X', 'Z')
    """
    check_rule(rule)
    profile = Profile(_membership(elements, sets), list(elements), sets)
    size = _within(size, len(elements) - 1, "The size of the cover", "below the number of elements")
    return Puzzle(18 if rule == "mnw" else 23, rule, profile, size, needs=(1,) * len(elements))


def set_packing(elements: Sequence[str], sets: Mapping[str, Collection[str]], size: int) -> Puzzle:
    """Are there `size` disjoint sets among these sets of d elements each? (Theorem 20.)

    With n dummy goods that all n agents like, the sum of utilities is fixed, and the product is
    largest when no agent gains from two sets (Lemma 19).

    >>> solve_puzzle(set_packing("abcd", {"X": "ab", "Y": "bc", "Z": "cd"}, 2)).witness
    ('X', 'Z')
    """
    member, n = _membership(elements, sets), len(elements)
    sizes = {len(set(members)) for members in sets.values()}
    if len(sizes) > 1 or 0 in sizes:
        raise InputError("Theorem 20 needs sets that all have the same size, 1 or more.")
    size = _within(size, len(sets), "The size of the packing", "at most the number of sets")
    dummies = _dummy_goods(n)
    profile = Profile([[1] * n + row for row in member], list(elements), [*dummies, *sets])
    product = n**n * Fraction(n + 1, n) ** (sizes.pop() * size)
    return Puzzle(20, "mnw", profile, size + n, product, dummy_goods=dummies)


def partition(numbers: Sequence[int], rule: str = "mnw") -> Puzzle:
    """Do the numbers split into halves of equal size and sum? (Theorem 21; for leximin, 24.)

    With m numbers that sum to R, one agent values a at R + a and the other at R + 2R/m − a.
    Any m/2 goods give them the same total, which is shared evenly only by half of the sum.
    All values are multiplied by the least number that makes 2R/m whole.
    """
    check_rule(rule)
    check_size(len(numbers), MOST, "numbers")
    numbers = [whole_number(number, "Each number") for number in numbers]
    m, total = len(numbers), sum(numbers)
    if m % 2 or not total:
        raise InputError("Give an even count of numbers, with at least one above 0.")
    check_size(max(numbers), MOST_NUMBER, "as a number to split")
    mirror, scale = Fraction(2 * total, m).as_integer_ratio()
    profile = Profile(
        [
            [scale * (total + a) for a in numbers],
            [scale * (total - a) + mirror for a in numbers],
        ],
        agents=["Likes large", "Likes small"],
        goods=[f"#{place} ({a})" for place, a in enumerate(numbers, start=1)],
    )
    each = Fraction(scale * total * (m + 1), 2)
    if rule == "mnw":
        return Puzzle(21, rule, profile, m // 2, product=each**2)
    return Puzzle(24, rule, profile, m // 2, needs=(each, each))


def monotone_sat(clauses: Sequence[Collection[str]], most_true: int) -> Puzzle:
    """Can c = `most_true` true variables satisfy all m clauses, none negated? (Theorem 22.)

    Clauses are agents and variables are goods. Everyone likes m − c + 1 dummy goods, and a dummy
    agent likes nothing else, so leximin takes them all. Each clause then needs one good more.

    >>> solve_puzzle(monotone_sat(["xy", "yz", "w"], 2)).witness
    ('w', 'y')
    """
    m, variables = len(clauses), sorted({name for clause in clauses for name in clause})
    check_size(m, MOST, "clauses")
    check_size(len(variables), MOST, "variables")
    c = _within(most_true, m, "The number of true variables", "at most the number of clauses")
    spare = m - c + 1
    dummies = _dummy_goods(spare)
    names = [f"#{i} ({' or '.join(sorted(clause))})" for i, clause in enumerate(clauses, start=1)]
    profile = Profile(
        [[1] * spare + [name in set(clause) for name in variables] for clause in [*clauses, ()]],
        agents=[*names, "Dummy"],
        goods=[*dummies, *variables],
    )
    needs = (spare + 1,) * m + (spare,)
    return Puzzle(22, "leximin", profile, m + 1, needs=needs, dummy_goods=dummies)


def _membership(elements: Sequence[str], sets: Mapping[str, Collection[str]]) -> list[list[int]]:
    if not elements or not sets:
        raise InputError("Give at least one element and one set.")
    check_size(len(elements), MOST, "elements")
    check_size(len(sets), MOST, "sets")
    for name, members in sets.items():
        if strangers := sorted(set(members).difference(elements)):
            raise InputError(f"“{name}” holds “{strangers[0]}”, which is not one of the elements.")
    return [[int(element in set(members)) for members in sets.values()] for element in elements]


def _within(number: int, most: int, what: str, bound: str) -> int:
    if not 1 <= (number := whole_number(number, what)) <= most:
        raise InputError(f"{what} must be at least 1 and {bound}, not {number}.")
    return number


def _dummy_goods(number: int) -> tuple[str, ...]:
    return tuple(f"Dummy good {place}" for place in range(1, number + 1))
