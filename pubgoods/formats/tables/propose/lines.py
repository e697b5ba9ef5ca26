"""The columns of a table, or its rows, each with a tally of what it holds."""

from collections.abc import Iterable, Sequence

import numpy as np

from pubgoods.formats.sheets.cells import RATINGS, WORDS, Kind
from pubgoods.formats.sheets.sheet import Codes, Lexicon
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import Floats, Ints


class Lines:
    """`codes` has a row for each line, whichever way the lines run in the file."""

    def __init__(
        self, codes: Codes, lexicon: Lexicon, labels: Sequence[str], meanings: Sequence[str]
    ) -> None:
        self.codes, self.lexicon, self.labels, self.meanings = codes, lexicon, labels, meanings
        self._kinds = lexicon.kinds[codes]
        self._present = set(map(Kind, np.unique(lexicon.kinds).tolist()))
        self._tallies: dict[Kind, Ints] = {}
        self._numbers = np.where(lexicon.unrated, np.nan, lexicon.numbers)
        self.length = codes.shape[1]
        self.filled = self.length - self.tally(Kind.BLANK, Kind.MISSING)
        self.ratings = self.tally(*RATINGS)
        self.words = self.tally(*WORDS)
        self.typos = self.tally(Kind.TYPO)
        self.money = self.tally(Kind.MONEY)

    def __len__(self) -> int:
        return len(self.labels)

    def tally(self, *kinds: Kind) -> Ints:
        """How many cells of these kinds each line has."""
        counts = np.zeros(len(self._kinds), dtype=np.int64)
        for kind in self._present.intersection(kinds):
            if kind not in self._tallies:
                self._tallies[kind] = np.count_nonzero(self._kinds == kind.value, axis=1)
            counts += self._tallies[kind]
        return counts

    def numbers(self, lines: int | Sequence[int] | Ints) -> Floats:
        return self._numbers[self.codes[lines]]

    def texts(self, line: int) -> list[str]:
        """The line's cells that are not blank."""
        return self._texts(self.codes[line].tolist())

    def variety(self, line: int) -> int:
        """How many different cells the line has."""
        return int(np.count_nonzero(self.lexicon.kinds[np.unique(self.codes[line])]))

    @lazy
    def highest(self) -> Floats:
        """Each line's largest number, or NaN."""
        return np.fmax.reduce(self._numbers[self.codes], axis=1, initial=np.nan)

    @lazy
    def lowest(self) -> Floats:
        return np.fmin.reduce(self._numbers[self.codes], axis=1, initial=np.nan)

    def holds_ratings(self, line: int) -> bool:
        """Mostly ratings. A typo counts for them, so that it is reported and not dropped."""
        likely = self.ratings[line] + self.typos[line]
        if not self.ratings[line] and self.typos[line] > 2:
            return False
        return bool(likely and likely >= self.words[line])

    def counts_up(self, line: int) -> bool:
        """Whether the line is like 1, 2, 3, …"""
        return self.length > 1 and bool((np.diff(self.numbers(line)) == 1).all())

    def pairs(self, *lines: int) -> int:
        """How many different combinations of cells these lines have."""
        combined = np.zeros(self.length, dtype=np.int64)
        for line in lines:
            combined = combined * len(self.lexicon.texts) + self.codes[line]
            kinds, combined = np.unique(combined, return_inverse=True)
        return len(kinds)

    def distinct(self, line: int) -> list[str]:
        """The line's different cells, in order of appearance."""
        return self._texts(dict.fromkeys(self.codes[line].tolist()))

    def _texts(self, codes: Iterable[int]) -> list[str]:
        return [text for code in codes if (text := self.lexicon.texts[code].strip())]
