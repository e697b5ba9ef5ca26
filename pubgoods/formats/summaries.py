"""Recognises a line that was worked out from the ratings, whatever it is called."""

from collections.abc import Iterator

import numpy as np

from pubgoods.model.numbers import Floats

_LEAST_EVIDENCE = 3


def is_summary(line: Floats, ratings: Floats) -> bool:
    """Whether `line` is the sum, mean or spread of `ratings`, beyond what chance would give."""
    given = line[~np.isnan(line)]
    if len(ratings) < 2 or np.count_nonzero(given) < _LEAST_EVIDENCE or len(set(given)) < 2:
        return False
    if given.max() > np.fmax.reduce(ratings, axis=None) and _equal(line, np.nansum(ratings, 0), 0):
        return True
    # Whole numbers are the mean of the others whenever a group agrees.
    if (given == np.round(given)).all() or any(_equal(line, other, 0) for other in ratings[:50]):
        return False
    slack = 0.051 if np.allclose(given, np.round(given, 1)) else 0.0051
    return any(_equal(line, statistic, slack) for statistic in _statistics(ratings))


def is_extreme(line: Floats, ratings: Floats) -> bool:
    """Whether `line` is the highest or the lowest of `ratings` throughout."""
    return len(ratings) > 1 and any(
        _equal(line, extreme.reduce(ratings, axis=0), 0) for extreme in (np.fmax, np.fmin)
    )


def is_tally(line: Floats, ratings: Floats) -> bool:
    """Whether `line` is the number of ratings, or of ticks, throughout."""
    return any(_equal(line, cells.sum(axis=0), 0) for cells in (~np.isnan(ratings), ratings > 0))


def _statistics(ratings: Floats) -> Iterator[Floats]:
    total, rated = np.nansum(ratings, axis=0), (~np.isnan(ratings)).sum(axis=0)
    mean = total / np.maximum(rated, 1)
    yield mean
    yield total / len(ratings)
    squares = np.nansum((ratings - mean) ** 2, axis=0)
    yield np.sqrt(squares / np.maximum(rated, 1))
    yield np.sqrt(squares / np.maximum(rated - 1, 1))


def _equal(line: Floats, other: Floats, slack: float) -> bool:
    given = ~np.isnan(line)
    return bool(given.any() and (np.abs(line[given] - other[given]) <= slack + 1e-9).all())
