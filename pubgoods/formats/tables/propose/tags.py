"""Tags: the words, such as genres or speakers, by which a limit names its options."""

import csv
import re
from collections.abc import Sequence

from pubgoods.formats.names import tidied
from pubgoods.formats.sheets.cells import FILLED, parse
from pubgoods.formats.tables.propose.headings import words_of
from pubgoods.formats.tables.propose.spelling import Spelling
from pubgoods.formats.vocabulary import pattern, words

_SPEAKERS, _KINDS = words("speakers"), words("kinds")
_BETWEEN_TAGS = re.compile(r"[;|\n]| / ")


def tags_named(
    heading: str, cells: Sequence[str], spelling: Spelling | None
) -> dict[str, list[str]]:
    """The tags in each cell, in their commonest spelling. Our own files need no `spelling`."""
    if spelling is None:
        return {cell: _own_tags(cell) for cell in cells}
    split = _typed_tags(heading, cells)
    spelled = spelling.of_lists(split)
    return {cell: [spelled[tag] for tag in tags] for cell, tags in zip(cells, split, strict=True)}


def _own_tags(cell: str) -> list[str]:
    text = tidied(cell, own=True)
    try:
        tags = next(csv.reader([text], delimiter=";", skipinitialspace=True), [])
    except csv.Error:  # a line break that was typed into the cell
        tags = [tag.strip() for tag in _BETWEEN_TAGS.split(text)]
    return [tag for tag in tags if tag.strip()]


def _typed_tags(heading: str, cells: Sequence[str]) -> list[list[str]]:
    """
    >>> _typed_tags("Genre", ["Horror, Comedy", "horror", "n/a"])
    [['Horror', 'Comedy'], ['horror'], []]
    >>> _typed_tags("Speaker", ["Lee, Ann", "Bo Ng, Cy Fox", "Lee, Ann & Bo Ng"])
    [['Lee, Ann'], ['Bo Ng', 'Cy Fox'], ['Lee, Ann', 'Bo Ng']]
    """
    words = set(words_of(heading))
    cells = ["\n".join(map(tidied, cell.splitlines())) for cell in cells]
    if words & _KINDS:
        # With semicolons in use, a comma is part of a tag: "Parks, trees and lakes; Roads".
        commas = not any(";" in cell for cell in cells)
        between = _BETWEEN_TAGS.pattern + r"|,|(?<=\w\w)/(?=\w\w)" * commas
        split = [re.split(between, cell) for cell in cells]
    else:
        speakers = f"|{pattern('between_speakers').pattern}" if words & _SPEAKERS else ""
        between = _BETWEEN_TAGS.pattern + speakers
        parts = [[part.strip() for part in re.split(between, cell)] for cell in cells]
        alone = {part for pieces in parts for part in pieces if "," not in part}
        split = [[name for part in pieces for name in _names(part, alone)] for pieces in parts]
    return [[tag for tag in map(tidied, pieces) if parse(tag)[0] in FILLED] for pieces in split]


def _names(text: str, alone: set[str]) -> list[str]:
    """A comma parts names that are whole or known, but not a surname from its first name."""
    parts = [part.strip() for part in text.split(",")]
    whole = all(part in alone or (" " in part and not part.endswith(".")) for part in parts)
    return parts if whole or (len(parts) > 2 and " " not in "".join(parts)) else [text]
