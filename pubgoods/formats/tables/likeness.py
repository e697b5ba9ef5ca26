"""Whether labels look like the names of people or of options."""

import re
from collections.abc import Sequence

from pubgoods.formats.tables.headings import senses, words_of

_FIRST_NAMES = frozenset(
    """adam ahmed alan alex ali alice amir amy ana andrea andrew ann anna anne ben beth bill
    bob carl carla carlos carol cat charlie chen chloe chris claire clara dad dan daniel dave
    david diana ed elena eli ella emily emma eric erin eva eve fatima frank fred george grace
    grandma grandpa greg hana hannah hans harry helen henry hugo ian ivan jack jake james jan
    jane jean jen jess jim jo joe john jon jorge jose juan julia julie karen kate ken kim lars
    laura lea lee lena leo liam lily lisa liz luca lucas lucy luis luke mama marco maria marie
    mark marta martin mary matt max may maya me mei mia michael mike mohammed mom mum nick nina
    noah olga olivia omar pablo papa pat paul pedro pete peter pierre piotr priya rachel raj
    rob rosa ruth ryan sam sara sarah sean simon sofia sophie steve sue susan thomas tim tom
    tony wei will yuki zoe""".split()  # noqa: SIM905
)


def is_persons_name(label: str) -> bool:
    """Whether a label is like "Anna K." or "Voter 12"."""
    words = words_of(label)
    if not 0 < len(words) <= 3:
        return False
    return words[0] in _FIRST_NAMES or (words[-1].isdigit() and senses(label) == {"person"})


def likeness_to_people(labels: Sequence[str]) -> float:
    """From -1 for labels like titles or dates, to 1 for labels like people's names."""
    sample = [label for label in labels[:200] if label]
    return sum(map(_likeness, sample)) / len(sample) if sample else 0


def _likeness(label: str) -> float:
    if is_persons_name(label) or "@" in label:
        return 1
    if symbol := re.fullmatch(r"([avugoc])_?\d+", label.lower()):
        return 0.5 if symbol[1] in "avu" else -0.5  # agents, voters and users, or goods
    words = words_of(label)
    if "option" in senses(label) or {"the", "of", "and"}.intersection(words):
        return -1
    if len(words) > 2 or any(word.isdigit() for word in words):
        return -0.5
    # People go by shorter names than films do.
    return 0.03 * (7 - min(len(label), 14))
