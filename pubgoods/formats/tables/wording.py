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
    r"(never|not|n't) (\w+ )?(seen|saw|watched|played|tried|heard|know|familiar)|no idea"
)
_STRONGLY = re.compile(r"\b(really|very|strongly|highly|super|definitely|absolutely|please)\b")
# The first that matches counts, so "not fussed" and "don't like" come before "not" and "like".
_FEELINGS = [
    (worth, re.compile(rf"\b({words})"))
    for worth, words in (
        (4, "can'?t (wait|miss)|cannot (wait|miss)"),
        (2, "(no|not|\\w+n'?t) (\\w+ )?(fuss|bother|mind|care|bad|pref|opinion|feeling|sure)"),
        (2, "but not|if (i|we) (must|have)|if ne|take it or|either|neither|why not|on the fence"),
        (0, "hat(e|ed|ing)\\b|never|terrible|awful|dread|worst|veto|conflict|unavail|refuse"),
        (0, "can'?t|cannot|impossible|not at all|not avail|(count me|i'm) out|dead body|unaccept"),
        (0, "(no|nope|nah|pass)\\b|(hard|i'll) pass|not (for me|interested)|won'?t|yuck"),
        (1, "not\\b|dis(lik|agr|app)|\\w+n't|dont|poor|bad|weak|boring|unlikely|oppos|against"),
        (1, "avoid|thumbs? down|skip|uninterest"),
        (4, "lov|top\\b|must|favou?rite|excellent|amazing|superb|best|essential|hell yes"),
        (4, "brilliant|fantastic|awesome|outstanding|masterpiece|ideal|perfect"),
        (2, "meh|ok|fine|neutral|average|maybe|so.so|indifferent|alright|fair|somewhat|accept"),
        (2, "whatever|unsure|undecided|might|could|possibl|perhaps|a (bit|little)|slightly|toler"),
        (3.5, "great"),
        (3, "lik|good|prefer|enjoy|would|want|keen|interested|yes|sure|strong\\b|agree|avail"),
        (3, "nice|thumbs? up|probabl|happy|fun\\b|support|(count me|i'm) in\\b"),
        (4, "definitely|absolutely"),
    )
]
_GRADES = {"s": 5, "a": 4, "b": 3, "c": 2, "d": 1, "e": 0, "f": 0}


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
    unrated = [text for text, word in plain.items() if _NOT_RATED.search(word)]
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
    worth = next((worth for worth, pattern in _FEELINGS if pattern.search(word)), None)
    # "Really not" is stronger than "not", but "not really" is not.
    strongly = _STRONGLY.search(word) and not re.match(r"(i )?(not|\w+n't)\b", word)
    return worth + (worth - 2) / 2 if strongly and worth in (1, 3) else worth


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
