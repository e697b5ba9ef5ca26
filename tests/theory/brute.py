"""Every outcome of the related models, listed in plain Python."""

import math
from itertools import product


def score(utilities, rule, counts=None):
    pairs = list(zip(utilities, counts or [1] * len(utilities), strict=True))
    if rule == "mnw":
        return sum(c for u, c in pairs if u), math.prod(u**c for u, c in pairs if u)
    return sorted(u for u, c in pairs for _ in range(c))


def private_utilities(values, owners):
    return tuple(
        sum(v for v, owner in zip(row, owners, strict=True) if owner == agent)
        for agent, row in enumerate(values)
    )


def best_private(values, rule):
    allocations = product(range(len(values)), repeat=len(values[0]))
    return max(score(private_utilities(values, owners), rule) for owners in allocations)


def random_values(draw, rows, columns):
    numbers = draw.choice([[0, 1], [0, 0, 0, 1, 2], range(11), [0, 0, 1, 100], [999, 1000, 1001]])
    return [[draw.choice(numbers) for _ in range(columns)] for _ in range(rows)]
