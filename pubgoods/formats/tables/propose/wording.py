"""A group's own words for its ratings: where they stand, and what they might be worth."""

import re

import numpy as np

from pubgoods.formats.sheets.answers import ORDINALS
from pubgoods.formats.sheets.cells import RATINGS, Kind, simplified
from pubgoods.formats.tables.propose.lines import Lines
from pubgoods.formats.tables.propose.tags import heads_tags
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


def shared_words(columns: Lines, given: dict[int, str]) -> list[int]:
    """The columns whose words are mostly those of other columns too, if we do not know them."""
    free = [
        at
        for at in range(min(len(columns), _SAMPLE_COLUMNS))
        if given.get(at, "rating") == "rating" and columns.meanings[at] in ("", "doubtful")
        if columns.words[at] * 2 > columns.filled[at] or np.isnan(columns.highest[at])
        if columns.filled[at] and not heads_tags(columns.labels[at])
    ]
    if len(free) < 2:
        return []
    lexicon, codes = columns.lexicon, columns.codes[free, :_SAMPLE_ROWS]
    spread = np.bincount(np.concatenate([*map(np.unique, codes)]), minlength=len(lexicon.texts))
    bare = not any(columns.labels)  # ballots, which may list dates, or options that few name
    unknown = lexicon.among(Kind.TEXT, Kind.TYPO, *[Kind.DATE] * bare)
    common = (unknown & (spread > 1)) | lexicon.among(*RATINGS)
    filled = ~lexicon.among(Kind.BLANK, Kind.MISSING)[codes]
    sharing = common[codes].sum(axis=1) * (3 if bare else 2) >= np.maximum(filled.sum(axis=1), 1)
    if sharing.sum() < 2 or not (unknown & (spread > 1))[codes[sharing]].any():
        return []
    return [at for at, shares in zip(free, sharing.tolist(), strict=True) if shares]


def are_answers(columns: Lines, worded: list[int]) -> bool:
    """Whether the words are a scale, which people repeat, and not options, which they list once."""
    words = list(dict.fromkeys(text for at in worded for text in columns.distinct(at)[:50]))
    if len(words) > MOST_ANSWERS:
        return False
    return share_with_repeats(columns, worded) > 0.3 or len(proposals(words)) * 2 > len(words)


def share_with_repeats(columns: Lines, among: list[int]) -> float:
    """Of the rows with several cells in these columns, those that have one twice."""
    codes = np.sort(columns.codes[among, :_SAMPLE_ROWS], axis=0)
    filled = ~columns.lexicon.among(Kind.BLANK, Kind.MISSING)[codes]
    filled &= columns.lexicon.numbers[codes] != 0
    twice = ((codes[1:] == codes[:-1]) & filled[1:]).any(axis=0)
    return float(twice.sum() / max((filled.sum(axis=0) > 1).sum(), 1))
