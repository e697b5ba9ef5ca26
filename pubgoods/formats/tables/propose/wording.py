"""A group's own words for its ratings: where they stand, and what they might be worth."""

import re
from itertools import compress

import numpy as np

from pubgoods.formats.sheets.answers import ORDINALS
from pubgoods.formats.sheets.cells import FILLED, RATINGS, Kind, simplified
from pubgoods.formats.tables.propose.headings import heads_tags
from pubgoods.formats.tables.propose.lines import Line, codes_of
from pubgoods.formats.vocabulary import VOCABULARY, pattern

MOST_ANSWERS = 24
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 300, 500
_FEELINGS, _GRADES = VOCABULARY["answers"]["feelings"], VOCABULARY["answers"]["grades"]


def proposals(texts: list[str]) -> dict[str, float | None]:
    """A value, or None for a blank, for each answer that suggests one.

    >>> proposals(["Loved it", "Meh", "Didn't like it", "Never saw it", "Purple"])
    {'Loved it': 4, 'Meh': 2, "Didn't like it": 0, 'Never saw it': None}
    """
    plain = {text: simplified(text) for text in texts}
    if len(texts) > 1 and all(word in _GRADES for word in plain.values()):
        return {text: _GRADES[word] for text, word in plain.items()}
    places = {text: place for text, word in plain.items() if (place := _place(word))}
    if len(places) > 1:
        return {text: max(places.values()) + 1 - place for text, place in places.items()}
    unrated = [text for text, word in plain.items() if pattern("not_rated").search(word)]
    felt = {
        text: worth
        for text, word in plain.items()
        if text not in unrated and (worth := _feeling(word)) is not None
    }
    # The group's strongest words are the ends of its scale, so their worst refusal is worth 0.
    low, high = min([1.0, *felt.values()]), max([3.5, *felt.values()])
    ends: dict[float, float] = {low: 0, high: 4}
    return {text: ends.get(worth, worth) for text, worth in felt.items()} | dict.fromkeys(unrated)


def _feeling(word: str) -> float | None:
    """From 0 for a refusal, by 2 for indifference, to 4."""
    worth = next((worth for worth, signs in _FEELINGS if re.search(rf"\b({signs})", word)), None)
    # "Really not" is stronger than "not", but "not really" is not.
    strongly = pattern("strongly").search(word) and not pattern("negated").match(word)
    return worth + (worth - 2) / 2 if strongly and worth in (1, 3) else worth


def _place(word: str) -> int:
    """The 2 of "second", "choice 2" and "#2", or 0."""
    if word in ORDINALS:
        return ORDINALS.index(word) + 1
    match = pattern("numbered_place").fullmatch(word)
    return int(match[1]) if match else 0


def shared_words(columns: list[Line]) -> list[Line]:
    """The columns whose words are mostly those of other columns too, if we do not know them."""
    free = [
        column
        for column in columns[:_SAMPLE_COLUMNS]
        if column.given in ("", "rating") and column.meaning in ("", "doubtful")
        if column.words * 2 > column.filled or np.isnan(column.highest)
        if column.filled and not heads_tags(column.label)
    ]
    if len(free) < 2:
        return []
    lexicon, codes = free[0].lexicon, codes_of(free, _SAMPLE_ROWS)
    spread = np.bincount(np.concatenate([*map(np.unique, codes)]), minlength=len(lexicon.texts))
    # Bare ballots may list dates, or options that few name.
    bare = not any(column.label for column in columns)
    shared = lexicon.among(Kind.TEXT, Kind.TYPO, *[Kind.DATE] * bare) & (spread > 1)
    common = (shared | lexicon.among(*RATINGS))[codes].sum(axis=1)
    sharing = common * (3 if bare else 2) >= np.maximum(lexicon.tally(codes, *FILLED), 1)
    return (
        list(compress(free, sharing)) if sharing.sum() > 1 and shared[codes[sharing]].any() else []
    )


def are_answers(worded: list[Line]) -> bool:
    """Whether the words are a scale, which people repeat, and not options, which they list once."""
    words = list(dict.fromkeys(text for column in worded for text in column.distinct[:50]))
    if len(words) > MOST_ANSWERS:
        return False
    return share_with_repeats(worded) > 0.3 or len(proposals(words)) * 2 > len(words)


def share_with_repeats(columns: list[Line]) -> float:
    """Of the rows with several cells in these columns, those that have one twice."""
    lexicon, codes = columns[0].lexicon, np.sort(codes_of(columns, _SAMPLE_ROWS), axis=0)
    filled = (lexicon.among(*FILLED) & (lexicon.numbers != 0))[codes]
    twice = ((codes[1:] == codes[:-1]) & filled[1:]).any(axis=0)
    return float(twice.sum() / max((filled.sum(axis=0) > 1).sum(), 1))
