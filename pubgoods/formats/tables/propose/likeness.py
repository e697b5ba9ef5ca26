"""Whether labels look like the names of people or of options."""

import re
from collections.abc import Sequence

from pubgoods.formats.tables.propose.headings import senses, words_of
from pubgoods.formats.vocabulary import words

_COMMONEST_NAMES, _FIRST_NAMES = words("commonest_names"), words("commonest_names", "other_names")
_TITLE_WORDS = words("title_words")


def is_persons_name(label: str, known: frozenset[str] = _FIRST_NAMES) -> bool:
    """Whether a label is like "Anna K." or "Voter 12"."""
    words = words_of(label)
    if not 0 < len(words) <= 3:
        return False
    return words[0] in known or (words[-1].isdigit() and senses(label) == {"person"})


def likeness(labels: Sequence[str]) -> float:
    """From -1 or less for labels like titles or dates, to 1 for labels like people's names."""
    sample = [label for label in labels[:200] if label]
    return sum(map(_likeness, sample)) / len(sample) if sample else 0


def signs_of_people(labels: Sequence[str]) -> float:
    """The same without the length of the labels, which is all that unfamiliar names have."""
    sample = [_likeness(label) for label in labels[:200] if label]
    return sum(sign for sign in sample if abs(sign) >= 0.5) / max(len(sample), 1)


def rough_likeness(labels: Sequence[str]) -> float:
    """Likeness by the plainest signs. It breaks ties, and must go on doing so as in release 1."""
    sample = [_plain_likeness(label, _COMMONEST_NAMES) for label in labels[:200] if label]
    return sum(sample) / max(len(sample), 1)


def _likeness(label: str) -> float:
    if re.fullmatch("[A-Z]{2}", label) and not is_persons_name(label):  # initials
        return 0.5
    plain = _plain_likeness(label, _FIRST_NAMES)
    return -1.5 if plain < 1 and re.search(r"\d:\d\d|\d[-/.]\d+[-/.]\d", label) else plain


def _plain_likeness(label: str, first_names: frozenset[str]) -> float:
    if is_persons_name(label, first_names) or "@" in label:
        return 1
    if symbol := re.fullmatch(r"([avugoc])_?\d+", label.lower()):
        return 0.5 if symbol[1] in "avu" else -0.5  # agents, voters and users, or goods
    words = words_of(label)
    if "option" in senses(label) or _TITLE_WORDS.intersection(words):
        return -1
    if len(words) > 2 or any(word.isdigit() for word in words):
        return -0.5
    # People go by shorter names than films do.
    return 0.03 * (7 - min(len(label), 14))
