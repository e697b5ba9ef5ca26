"""Whether numbers are ratings, where more is better, or ranks, where 1 is best."""

import math

import numpy as np

from pubgoods.formats.layout import Choice, Query, Unclear
from pubgoods.formats.tables.propose.headings import asks
from pubgoods.formats.vocabulary import pattern
from pubgoods.model.numbers import Floats

OVERWHELMING = 3  # evidence, in powers of ten
_RANKS = Choice("They are ranks: 1 is best", {"ranks": True})
_NOT_RANKS = Choice("They are ratings or points: more is better", {"ranks": False})


def are_ranks(
    values: Floats, answers: list[str], question: str, title: str
) -> tuple[bool, Query | None]:
    """Whether 1 is best, and the doubt if there is one. A doubt too strong to pass is raised."""
    # The answers may say it themselves, as in "1 (my favourite)", and so may a title.
    for text in (" ; ".join(answers), question, title):
        if (end := best_end(text)) in ("low", "high"):
            return end == "low", None
    end = best_end(question)
    evidence = evidence_of_ranks(values, shortest=2 if end else 3)
    if end and evidence:
        return True, None
    text = "The numbers look like ranks. Is 1 the best?"
    if cannot_be_ratings(values) and not speaks_of_ratings(f"{title} {question}"):
        raise Unclear(Query(text, (_RANKS, _NOT_RANKS)))
    ballots = [ballot for ballot in _ballots(values) if ballot[0] < ballot[-1]]
    in_turn = sum(map(_has_places_in_turn, ballots)) >= max(3, 0.8 * len(ballots))
    doubt = evidence or end or in_turn or evidence_of_ranks(values, shortest=2) >= OVERWHELMING
    return False, Query(text, (_NOT_RANKS, _RANKS), blocks=False) if doubt else None


def best_end(question: str) -> str | None:
    """ "low" if the words say that 1 is best, "high" if the opposite, "order" if only to rank.

    >>> [best_end(text) for text in ("1 being the best", "Rank them, 1 = least liked", "Rank")]
    ['low', 'high', 'order']
    """
    text = question[:2000].lower()
    if one := pattern("one_means").search(text):
        return "high" if one[1] else "low"
    if pattern("more_is_best").search(text):
        return "high"
    return "order" if asks("order", question) or pattern("of_an_order").search(text) else None


def speaks_of_ratings(heading: str) -> bool:
    return bool(pattern("of_ratings").search(heading[:2000]))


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
    ballots = _ballots(values)
    if sum(map(_has_places_in_turn, ballots)) < 0.9 * len(ballots):
        return bool(_evidence_of_gapped_ranks(ballots, values.shape[1]))
    return max(evidence_of_ranks(values, shortest) for shortest in (2, 3)) >= OVERWHELMING


def _ballots(values: Floats) -> list[Floats]:
    return [ballot for row in values[:200] if len(ballot := np.sort(row[row >= 0])) > 1]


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
