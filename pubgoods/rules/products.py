"""Exact comparison of products that are too close for floating point, and too large to write."""

import math
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal, localcontext


def sign_of_log(powers: Iterable[tuple[int, int]]) -> int:
    """The sign of the logarithm of a product, given as (base, exponent) pairs.

    >>> sign_of_log([(100000001, 1), (99999999, 1), (100000000, -2)])
    -1
    >>> sign_of_log([(6, 10**9), (2, -10**9), (3, -10**9)])
    0
    """
    net: Counter[int] = Counter()
    for base, exponent in powers:
        net[base] += exponent
    factors = _coprime([(base, exponent) for base, exponent in net.items()])
    digits = 40
    # Coprime factors cannot cancel, so with enough digits the sign shows.
    while factors:
        with localcontext(prec=digits):
            logs = [exponent * Decimal(base).ln() for base, exponent in factors.items()]
            total, size = sum(logs, Decimal()), sum(map(abs, logs), Decimal())
            if abs(total) > size * Decimal(10) ** (10 - digits):
                return 1 if total > 0 else -1
        digits *= 2
    return 0


def _coprime(waiting: list[tuple[int, int]]) -> dict[int, int]:
    """The same product, over bases that have no common factor."""
    factors: dict[int, int] = {}
    while waiting:
        base, exponent = waiting.pop()
        if base <= 1 or exponent == 0:
            continue
        other = next((other for other in factors if math.gcd(base, other) > 1), None)
        if other is None:
            factors[base] = exponent
        else:
            common, other_exponent = math.gcd(base, other), factors.pop(other)
            waiting += [
                (common, exponent + other_exponent),
                (base // common, exponent),
                (other // common, other_exponent),
            ]
    return factors
