"""Reading Compare's sentences back from their words, to check them by exhaustive search."""

import re
from fractions import Fraction

from tests.exhaustive import picks

WHO = r"(?:Person \d+(?: \(×\d+\))?|\d+ (?:others?|people|person)|, | and )+"
SHARE = r"<?[\d.]+%"
OPTIONS = r"(?:“\d+”|, | and )+"


class Facts:
    """What exhaustive search knows of one case, its rule, and the lists that the page shows."""

    def __init__(self, case, options, ours, plain):
        self.case, self.options, self.ours, self.plain = case, options, ours, plain
        self.theirs = self.good = None  # the list that the reason being read is about

    def check(self, words, seen, claims):
        """Every sentence must be known, and true."""
        while words and not re.search(r"” and \d+ more", words):  # a cut list cannot be read back
            pattern = next((pattern for pattern in claims if pattern.match(words)), None)
            assert pattern, f"no check for: {words}"
            match = pattern.match(words)
            assert claims[pattern](self, *match.groups()), (match[0], self.case, self.options)
            seen.add(pattern)
            words = words[match.end() :]

    def shares(self, selection):
        pairs = zip(self.case.utilities[selection], self.case.ideal, strict=True)
        return [Fraction(utility) / ideal for utility, ideal in pairs]

    def moves(self, before, after):
        return [b - a for a, b in zip(self.shares(before), self.shares(after), strict=True)]

    def count(self, flags):
        return sum(weight for weight, flag in zip(self.case.weights, flags, strict=True) if flag)

    def kindness(self, selection):
        shares = self.shares(selection)
        return -self.count(share == 0 for share in shares), min(shares)

    def are(self, who, flags):
        """The words name only such people, and account for all of them."""
        flags = list(flags)
        named = [self.case.agents.index(int(n) - 1) for n in re.findall(r"Person (\d+)", who)]
        rest = sum(map(int, re.findall(r"(\d+) (?:other|people|person)", who)))
        number = rest + sum(self.case.weights[agent] for agent in named)
        return all(flags[agent] for agent in named) and number == self.count(flags)

    def exchanged(self, words):
        added, _, dropped = words.replace("the same without", "in place of").partition(
            "in place of"
        )
        assert not options(added) & self.ours and options(dropped) <= self.ours
        return self.ours - options(dropped) | options(added)

    def answer(self, case, **options):
        return case.optima(**self.options | options)[0]


def options(words):
    return picks(re.findall(r"“(\d+)”", words or ""))


def reads(words, share):
    """A share is rounded down, to the digits shown."""
    if words.startswith("<"):
        return 0 < share < Fraction(1, 10_000)
    low = Fraction(words[:-1]) / 100
    step = Fraction(1, 100 * 10 ** len(words[:-1].partition(".")[2]))
    return low - Fraction(1, 10**10) <= share < low + step and (low == 0) == (share == 0)


def number(words):
    return Fraction(words.replace(",", ""))
