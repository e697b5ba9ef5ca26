"""Whether numbers are ratings, where more is better, or ranks, where 1 is best."""

import math
import re

import numpy as np

from pubgoods.formats.tables.headings import asks_for_order
from pubgoods.model.numbers import Floats

OVERWHELMING = 3  # evidence, in powers of ten
_BEST = r"best|favou?rite|first|top|most(?! (?:dis|un|hat|bor))|highest|preferred"
_WORST = r"worst|least|lowest|last|not|poor|bad|hate|terrible|dislike"
_MEANS = r"(?: ?[=:(-] ?| (?:is|being|as|for|means|meaning|indicates) )(?:(?:the|your|my|you) )*"
_WHAT_ONE_MEANS = re.compile(rf"(?<![\d.-])1{_MEANS}(?:(?P<worst>{_WORST})|{_BEST})\b")
_RATING_WORDS = re.compile(r"\b(rat(e|ed|ings?)|scores?|stars?|out of \d+)\b", re.IGNORECASE)
_WHAT_IS_BEST = re.compile(rf"\b(\d+){_MEANS}(?:{_BEST})\b")


def best_end(question: str) -> str | None:
    """ "low" if the words say that 1 is best, "high" if the opposite, "order" if only to rank.

    >>> [best_end(text) for text in ("1 being the best", "Rank them, 1 = least liked", "Rank")]
    ['low', 'high', 'order']
    """
    text = question[:2000].lower()
    if one := _WHAT_ONE_MEANS.search(text):
        return "high" if one["worst"] else "low"
    if _WHAT_IS_BEST.search(text) or re.search(r"\bpoints?\b", text):
        return "high"
    return "order" if asks_for_order(question) or re.search("ranking|priority", text) else None


def speaks_of_ratings(heading: str) -> bool:
    return bool(_RATING_WORDS.search(heading[:2000]))


def evidence_of_ranks(values: Floats, shortest: int = 3) -> float:
    """About how many powers of ten speak against ratings falling like this; 0 for none.

    Ranks start at 1 and seldom repeat, but some ballots may have ties or slips.
    """
    rows = [row[row > 0] for row in values[:200]]
    rows = [row for row in rows if len(row) >= shortest]
    like = [len(row) for row in rows if _is_ranking(row, values.shape[1])]
    if not like or len(like) * 2 < len(rows) or len(like) == 1 < len(rows):
        return _evidence_of_gapped_ranks(rows, values.shape[1])
    against = sum(n * math.log10(n) - math.log10(math.factorial(n)) for n in like)
    return max(against - math.log10(math.comb(len(rows), len(like))), 0.1)


def cannot_be_ratings(values: Floats) -> bool:
    """Whether nearly everyone gives the places from 1 on, and no 0, in too many ballots for chance.

    Less than that leaves a doubt, since people often give no rating twice on a short list.
    """
    ballots = [np.sort(row[row >= 0]) for row in values[:200]]
    ballots = [ballot for ballot in ballots if len(ballot) > 1]
    if sum(map(_has_places_in_turn, ballots)) < 0.9 * len(ballots):
        return bool(_evidence_of_gapped_ranks(ballots, values.shape[1]))
    return max(evidence_of_ranks(values, shortest) for shortest in (2, 3)) >= OVERWHELMING


def _has_places_in_turn(ballot: Floats) -> bool:
    """Like 1, 2, 3, 4, or with ties as in sport: 1, 2, 2, 4."""
    return bool((ballot == np.searchsorted(ballot, ballot) + 1).all())


def _evidence_of_gapped_ranks(rows: list[Floats], options: int) -> float:
    """Parts of rankings run as high as there are options, and nobody has a number twice."""
    levels = np.unique(np.concatenate([[], *rows]))
    places = (
        len(levels) > 10 and len(levels) == levels[-1] and options - 1 <= len(levels) <= options
    )
    if not places or any(len(np.unique(row)) < len(row) for row in rows):
        return 0
    against = -sum(math.log10(1 - at / len(levels)) for row in rows for at in range(len(row)))
    return against if against >= OVERWHELMING else 0


def _is_ranking(row: Floats, options: int) -> bool:
    if row.min() != 1 or row.max() > min(options, 1.2 * len(row)) or (row % 1).any():
        return False
    return len(np.unique(row)) >= (0.85 if len(row) < 12 else 0.75) * len(row)
