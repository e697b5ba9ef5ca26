"""A table's column or row, with a tally of what it holds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import repeat

import numpy as np

from pubgoods.formats.sheets.cells import FILLED, RATINGS, WORDS, Kind
from pubgoods.formats.sheets.sheet import Codes, Lexicon
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Floats


@dataclass(eq=False)
class Line:
    """Lines sort by their place in the table, `at`. `meaning` is what the label suggests."""

    at: int
    label: str
    meaning: str
    codes: Codes
    lexicon: Lexicon
    lowest: float  # NaN, if it has no numbers
    highest: float
    filled: int
    ratings: int
    words: int
    typos: int
    money: int
    marks: int
    key: str = ""  # what it is called in corrections
    given: str = ""  # its role, if that is not for the reader to guess

    def __lt__(self, other: "Line") -> bool:
        return self.at < other.at

    def tally(self, kind: Kind) -> int:
        return int(np.count_nonzero(self.lexicon.kinds[self.codes] == kind))

    @property
    def length(self) -> int:
        return len(self.codes)

    @property
    def numbers(self) -> Floats:
        return self.lexicon.rated[self.codes]

    @property
    def texts(self) -> list[str]:
        """The cells that are not blank."""
        return self._texts(self.codes.tolist())

    @lazy
    def distinct(self) -> list[str]:
        """The different cells, in order of appearance."""
        return self._texts(dict.fromkeys(self.codes.tolist()))

    @lazy
    def variety(self) -> int:
        """How many different cells it has."""
        return int(np.count_nonzero(self.lexicon.kinds[np.unique(self.codes)]))

    @property
    def is_worded(self) -> bool:
        return self.words > self.ratings

    @property
    def holds_ratings(self) -> bool:
        """Mostly ratings. A typo or two count for them, so as to be reported and not dropped."""
        likely = self.ratings + self.typos
        return bool(self.ratings or 0 < self.typos <= 2) and likely >= self.words

    @property
    def counts_up(self) -> bool:
        """Whether it is like 1, 2, 3, …"""
        return self.length > 1 and bool((np.diff(self.numbers) == 1).all())

    def _texts(self, codes: Iterable[int]) -> list[str]:
        return [text for code in codes if (text := self.lexicon.texts[code].strip())]


def lines_of(codes: Codes, lexicon: Lexicon, labels: list[str], meanings: list[str]) -> list[Line]:
    """`codes` has a row for each line, whichever way the lines run in the file."""
    numbers = lexicon.rated[codes]
    ends = [end.reduce(numbers, axis=1, initial=np.nan).tolist() for end in (np.fmin, np.fmax)]
    tallies = [
        lexicon.tally(codes, *kinds).tolist()
        for kinds in (FILLED, RATINGS, WORDS, [Kind.TYPO], [Kind.MONEY], [Kind.MARK])
    ]
    places = range(len(codes))
    return list(map(Line, places, labels, meanings, codes, repeat(lexicon), *ends, *tallies))


def codes_of(lines: Sequence[Line], most: int | None = None) -> Codes:
    """A row for each line, of its first cells."""
    return np.array([line.codes[:most] for line in lines], dtype=np.int32, ndmin=2)


def numbers_of(lines: Sequence[Line], most: int | None = None) -> Floats:
    return lines[0].lexicon.rated[codes_of(lines, most)] if lines else np.empty((0, 0))


def combinations(*lines: Line) -> int:
    """How many different combinations of cells these lines have."""
    combined = np.zeros(lines[0].length, dtype=np.int64)
    for line in lines:
        combined = combined * len(line.lexicon.texts) + line.codes
        different, combined = np.unique(combined, return_inverse=True)
    return len(different)
