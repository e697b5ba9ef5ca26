"""A group's own words for its ratings: where they stand, and what they might be worth."""

import re

import numpy as np

from pubgoods.formats.sheets.answers import ORDINALS
from pubgoods.formats.sheets.cells import RATINGS, Kind, simplified
from pubgoods.formats.tables.lines import Lines
from pubgoods.formats.tables.tags import heads_tags

MOST_ANSWERS = 24
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 300, 500
_NOT_RATED = re.compile(
    r"(never|not|n't) (\w+ )?(seen|saw|watched|played|tried|heard|know|sure|familiar)|no idea"
)
# The first that matches counts, so "don't like" comes before "like".
_FEELINGS = [
    (worth, re.compile(rf"\b({words})"))
    for worth, words in (
        (2, "not bad|but not|don't mind|if i (must|have)|if need|take it or"),
        (
            0,
            "hat(e|ed|ing)\\b|never|terrible|awful|dread|worst|veto|no way|conflict|unavail|can'?t",
        ),
        (0, "cannot|impossible|(definitely|absolutely) not|not at all|strongly dis|not avail"),
        (1, "not\\b|no\\b|nah|nope|dis(lik|agr)|\\w+n't|poor|bad|weak|boring|pass\\b|unlikely"),
        (4, "lov|top\\b|must|favou?rite|excellent|amazing|superb|best|definitely|absolutely"),
        (4, "brilliant|fantastic|awesome|outstanding|strongly|really|very|please|great"),
        (2, "meh|ok|fine|neutral|average|maybe|so.so|indifferent|alright|fair|somewhat|accept"),
        (3, "lik|good|prefer|enjoy|would|want|keen|interested|yes|sure|strong|agree|avail|nice"),
    )
]
_GRADES = {"s": 5, "a": 4, "b": 3, "c": 2, "d": 1, "e": 0, "f": 0}


def proposals(texts: list[str]) -> dict[str, float | None]:
    """A value, or None for a blank, for each answer that suggests one.

    >>> proposals(["Loved it", "Didn't like it", "Not sure", "Purple"])
    {'Loved it': 4, "Didn't like it": 1, 'Not sure': None}
    """
    plain = {text: simplified(text) for text in texts}
    if len(texts) > 1 and all(word in _GRADES for word in plain.values()):
        return {text: _GRADES[word] for text, word in plain.items()}
    places = {text: place for text, word in plain.items() if (place := _place(word))}
    if len(places) > 1:
        return {text: max(places.values()) + 1 - place for text, place in places.items()}
    proposed: dict[str, float | None] = {}
    for text, word in plain.items():
        if _NOT_RATED.search(word):
            proposed[text] = None
        elif felt := [worth for worth, pattern in _FEELINGS if pattern.search(word)]:
            proposed[text] = felt[0]
    return proposed


def _place(word: str) -> int:
    """The 2 of "second", "choice 2" and "#2", or 0."""
    if word in ORDINALS:
        return ORDINALS.index(word) + 1
    match = re.fullmatch(r"(?:choice|rank|place|preference|priority|#) ?#?(\d\d?)", word)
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
    unknown = lexicon.among(Kind.TEXT, Kind.TYPO)
    common = (unknown & (spread > 1)) | lexicon.among(*RATINGS)
    filled = ~lexicon.among(Kind.BLANK, Kind.MISSING)[codes]
    sharing = common[codes].sum(axis=1) * 2 >= np.maximum(filled.sum(axis=1), 1)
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
