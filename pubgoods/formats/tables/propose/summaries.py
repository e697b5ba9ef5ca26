"""Recognises a line that was worked out from the ratings, whatever it is called."""

from collections.abc import Iterator

import numpy as np

from pubgoods.model.numbers import Floats

_LEAST_EVIDENCE = 3
_LEAST_PLACES = 5  # fewer fall into the order of the totals by chance


def is_summary(line: Floats, ratings: Floats) -> bool:
    """Whether `line` is the sum, mean, spread or ranking of `ratings`, beyond mere chance."""
    given = line[~np.isnan(line)]
    if len(ratings) < 2 or np.count_nonzero(given) < _LEAST_EVIDENCE:
        return False
    highest = np.fmax.reduce(ratings[:, ~np.isnan(line)], axis=None)
    if given.max() > highest:
        total = np.nansum(ratings, axis=0)
        places = (_places(total), _places(_mean(ratings))) if len(given) >= _LEAST_PLACES else ()
        if any(_equal(line, derived, 0) for derived in (total, *places)):
            return True
    if len(set(given)) < 2:
        return False
    # Whole numbers are the mean of the others whenever a group agrees, and halves nearly so.
    if not (given % 1).any() or any(_equal(line, other, 0) for other in ratings[:50]):
        return False
    if not (given % 0.5).any():
        by_chance = len(given) < 2 * _LEAST_EVIDENCE and (ratings % 1 > 0).any()
        return not by_chance and _equal(line, _mean(ratings), 0)
    return is_statistic(line, ratings) or _is_stale_mean(line, ratings)


def _is_stale_mean(line: Floats, ratings: Floats) -> bool:
    """A mean whose formula misses someone has decimals that nobody gives, and stays in range."""
    given = ~np.isnan(line)
    fine = np.abs(line[given] * 10 - np.round(line[given] * 10)) > 1e-6
    fine &= line[given] % 0.25 > 0
    if fine.sum() < max(_LEAST_EVIDENCE, given.sum() / 3) or (ratings % 0.5 > 0).any():
        return False
    lowest, highest = (extreme.reduce(ratings, axis=0) for extreme in (np.fmin, np.fmax))
    return bool(((lowest <= line) & (line <= highest))[given].all())


def is_statistic(line: Floats, ratings: Floats) -> bool:
    """Whether `line` is the sum, mean or spread of `ratings`, as rounded for display."""
    slack = 0.051 if np.allclose(line, np.round(line, 1), equal_nan=True) else 0.0051
    return len(ratings) > 1 and any(_equal(line, other, slack) for other in _statistics(ratings))


def is_extreme(line: Floats, ratings: Floats) -> bool:
    """Whether `line` is the highest or the lowest of `ratings` throughout."""
    return len(ratings) > 1 and any(
        _equal(line, extreme.reduce(ratings, axis=0), 0) for extreme in (np.fmax, np.fmin)
    )


def _places(scores: Floats) -> Floats:
    return np.searchsorted(np.sort(-scores), -scores) + 1.0


def _mean(ratings: Floats) -> Floats:
    return np.nansum(ratings, axis=0) / np.maximum((~np.isnan(ratings)).sum(axis=0), 1)


def _statistics(ratings: Floats) -> Iterator[Floats]:
    total, rated = np.nansum(ratings, axis=0), (~np.isnan(ratings)).sum(axis=0)
    mean = _mean(ratings)
    yield total
    yield mean
    yield total / len(ratings)
    squares = np.nansum((ratings - mean) ** 2, axis=0)
    yield np.sqrt(squares / np.maximum(rated, 1))
    yield np.sqrt(squares / np.maximum(rated - 1, 1))


def _equal(line: Floats, other: Floats, slack: float) -> bool:
    given = ~np.isnan(line)
    return bool(given.any() and (np.abs(line[given] - other[given]) <= slack + 1e-9).all())
