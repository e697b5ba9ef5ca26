"""Each sentence of a result, read back from its words and checked by exhaustive search."""

import re
from dataclasses import replace
from fractions import Fraction

from tests.exhaustive import picks

CLAIMS = {}
WHO = r"(?:Person \d+(?: \(×\d+\))?|\d+ (?:others?|people|person)|, | and )+"
SHARE = r"<?[\d.]+%"
OPTIONS = r"(?:“\d+”|, | and )+"
EXCHANGE = rf"(?:the same without )?{OPTIONS}(?: in place of {OPTIONS}| as well)?"
VOTE = r"(?:A|At best, a) plain vote \(most points wins\)"


def claim(pattern):
    def register(check):
        CLAIMS[re.compile(pattern + r"\.(?: |$)")] = check
        return check

    return register


class Facts:
    """What exhaustive search knows of one case, its rule, and the lists that the page shows."""

    def __init__(self, case, options, ours, plain):
        self.case, self.options, self.ours, self.plain = case, options, ours, plain
        self.theirs = self.good = None  # the list that the reason being read is about

    def check(self, words, seen, claims=CLAIMS):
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

    def has(self, agent, selection, words):
        if words.endswith("%"):
            return reads(words, self.shares(selection)[agent])
        return abs(number(words) - self.case.utilities[selection][agent]) <= Fraction(1, 10_000)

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


@claim(
    rf"Everyone( counted)? gets at least ({SHARE}) of the points they would get by choosing alone"
)
def _(f, counted, share):
    return reads(share, min(f.shares(f.ours))) and bool(counted) == (
        len(f.case.agents) < len(f.case.values)
    )


@claim(r"Everyone(?: counted)? gets as many points as they would get by choosing alone")
def _(f):
    return min(f.shares(f.ours)) == 1


@claim(rf"{WHO} gets ([\d,.]+) points?, of at most ([\d,.]+) points?")
def _(f, got, most):
    pairs = (got, f.case.utilities[f.ours][0]), (most, f.case.ideal[0])
    return all(abs(number(words) - value) <= Fraction(1, 10_000) for words, value in pairs)


@claim(rf"(\d+) of (\d+) people get something\. ({WHO}) gets? nothing")
def _(f, served, everyone, who):
    shares = f.shares(f.ours)
    counts = f.count(shares), sum(f.case.weights)
    return (int(served), int(everyone)) == counts and f.are(who, (not s for s in shares))


@claim(rf"{VOTE} (picks|could pick) the same")
def _(f, verb):
    best = f.case.optima("total")
    return f.ours in best and (verb == "picks") == (len(best) == 1)


@claim(
    rf"{VOTE} would leave ({WHO}) with "
    rf"(?:nothing|slightly less|({SHARE}) instead of ({SHARE})( or more)?)"
)
def _(f, who, there, here, more):
    shares = f.shares(f.plain)
    behind = [share == min(shares) for share in shares]
    now = [share for share, flag in zip(f.shares(f.ours), behind, strict=True) if flag]
    figures = not there or (reads(there, min(shares)) and reads(here, min(now)))
    return f.are(who, behind) and figures and f.kindness(f.plain) < f.kindness(f.ours)


@claim(rf"{VOTE} would do as well as these picks for the worst-off")
def _(f):
    return f.kindness(f.plain) == f.kindness(f.ours)


FATE = rf"(?:everyone would get ({SHARE}) or more|only (\d+) (?:person|people) would get nothing)"


def fairer(f, selection, lowest, unserved):
    kindness = f.kindness(selection)
    told = reads(lowest, kindness[1]) if lowest else int(unserved) == -kindness[0]
    return told and kindness > f.kindness(f.ours)


@claim(rf"{VOTE} would do better than these picks for the worst-off: {FATE}")
def _(f, lowest, unserved):
    return fairer(f, f.plain, lowest, unserved)


@claim(
    rf"(?:To prevent that, )?({WHO}) (gives? up the most|gains? the most here)"
    rf"(?: \(({SHARE}) instead of ({SHARE})\))?(?:, but still gets? a favourite, “(\d+)”)?"
)
def _(f, who, verb, here, there, favourite):
    moves = f.moves(f.plain, f.ours) if "gain" in verb else f.moves(f.ours, f.plain)
    first = moves.index(max(moves))
    hers = [
        v or 0 for g, v in enumerate(f.case.values[f.case.agents[first]]) if g not in f.case.exclude
    ]
    return (
        max(moves) > 0
        and f.are(who, (move == max(moves) for move in moves))
        and (
            not here
            or (reads(here, f.shares(f.ours)[first]) and reads(there, f.shares(f.plain)[first]))
        )
        and (not favourite or f.case.values[f.case.agents[first]][int(favourite)] == max(hers))
    )


@claim(rf"With the rule Worst-off first(?: by share)?, {FATE}(?:, but ({WHO}) would get less)?")
def _(f, lowest, unserved, who):
    theirs = f.answer(f.case, rule="leximin", scale="ideal")
    return fairer(f, theirs, lowest, unserved) and f.are(
        who or "", (m < 0 for m in f.moves(f.ours, theirs))
    )


@claim(
    rf"A tie\. By this rule, ({EXCHANGE}) is exactly as good"
    rf"(?:: better for ({WHO}), worse for ({WHO})|: everyone would get the same points)?"
    r"(?:\. So (?:is|are) (at least )?(\d+) other lists?)?\. "
    r"These picks won because “(\d+)” is listed above (?:“(\d+)”|the others)"
)
def _(f, exchange, better, worse, at_least, more, winner, beaten):
    optima, theirs = f.case.optima(**f.options), f.exchanged(exchange)
    moves, others = f.moves(f.ours, theirs), int(more or 0) + 2
    return (
        optima[0] == f.ours
        and int(winner) == min(f.ours ^ theirs)
        and (not beaten or int(beaten) in theirs - f.ours)
        and bool(better) == any(moves)
        and theirs in optima[1:]
        and (len(optima) >= others if at_least else len(optima) == others)
        and (
            not better
            or (f.are(better, (m > 0 for m in moves)) and f.are(worse, (m < 0 for m in moves)))
        )
    )


@claim(
    rf"Blanks decide here\. (?:({WHO}) did not rate (?:some of )?({OPTIONS}), and a|A) blank "
    rf"counts as ([^.]*)\. Counting it as [^.]* would pick ({EXCHANGE})"
)
def _(f, who, skipped, now, exchange):
    blanks = [any(f.case.values[a][g] is None for g in options(skipped)) for a in f.case.agents]
    assert f.are(who or "", blanks)
    other = replace(f.case, blanks="middle" if now == "0" else "zero")
    return other.blanks != f.case.blanks and f.exchanged(exchange) == f.answer(other)


@claim(
    rf"The scale decides here\. The lowest rating, 1, [^.]*\. "
    rf"Counting 1 as 0 would pick ({EXCHANGE})"
)
def _(f, exchange):
    values = [[value and value - 1 for value in row] for row in f.case.values]
    return f.exchanged(exchange) == f.answer(replace(f.case, values=values))


@claim(
    rf"A 0 decides here\. ({WHO}) gave 0 to [^.]*\. "
    rf"With ([\d.]+) in place of 0, the rule would pick ({EXCHANGE})"
)
def _(f, who, rating, exchange):
    zeros = [all(f.case.values[agent][good] == 0 for good in f.plain) for agent in f.case.agents]
    zeros = [zero and share > 0 for zero, share in zip(zeros, f.shares(f.ours), strict=True)]
    theirs = {agent for agent, zero in zip(f.case.agents, zeros, strict=True) if zero}
    values = [
        [float(rating) if agent in theirs and good in f.plain else v for good, v in enumerate(row)]
        for agent, row in enumerate(f.case.values)
    ]
    return f.are(who, zeros) and f.exchanged(exchange) == f.answer(replace(f.case, values=values))


@claim(rf"({OPTIONS}) (?:is|are) in by request, and the rule chose around (?:it|them)")
def _(f, kept):
    return options(kept) == set(f.case.include)


@claim(r"Not counted: ([^.]*)")
def _(f, words):
    told = {}
    for part in words.split("; "):
        who, reason = part.split(", who ")
        told |= {int(n) - 1: reason for n in re.findall(r"Person (\d+)", who)}

    def reason(row):
        if any(row):
            return "liked only options that are left out or over the budget"
        return "rated nothing above 0" if 0 in row else "rated nothing"

    return told == {a: reason(row) for a, row in enumerate(f.case.values) if a not in f.case.agents}


@claim(
    r"The rule, ([^,]*), (?:counts earlier rounds too, and )?"
    r"(first leaves as few as it can with nothing\. Then it )?"
    r"[^.]*(?:\. It judges[^.]*)?"
)
def _(f, name, first):
    fewest = max(f.kindness(selection)[0] for selection in f.case.feasible)
    term = {"mnw": "Nash", "leximin": "leximin", "total": "Plain"}[f.options["rule"]]
    return term in name and (not first or f.kindness(f.ours)[0] == fewest)


@claim(
    rf"Is it fair to ({WHO}), with the lowest share\? "
    rf"(?:({SHARE}) is above the fair minimum for (\d+) people, an even ({SHARE}) each\. )?Any "
    r"(allowed )?list that gives [^.]* more would hurt the others (more than|at least as much as)"
    r"[^.]*(?:\. Of the picks, [^.]* likes “(\d+)” best)?"
)
def _(f, who, above, everyone, part, allowed, how_much, best):
    shares, optima = f.shares(f.ours), f.case.optima(**f.options)
    hers = f.case.values[f.case.agents[shares.index(min(shares))]]
    return (
        f.are(who, (share == min(shares) > 0 for share in shares))
        and (not best or all((hers[g] or 0) < hers[int(best)] for g in f.ours - {int(best)}))
        and (f.options["rule"], f.ours in optima) == ("mnw", True)
        and (allowed or f.ours in replace(f.case, include=[], quotas=[]).optima("mnw"))
        and (len(optima) == 1) == (how_much == "more than")
        and (not above or (reads(above, min(shares)) and reads(part, Fraction(1, int(everyone)))))
        and bool(above) == (min(shares) * sum(f.case.weights) > 1)
    )


@claim(r"It is marked “leave out”")
def _(f):
    return f.good in f.case.exclude


@claim(r"It costs [\d,.]+, more than the whole budget")
def _(f):
    return f.case.cost([f.good]) > f.case.limit


@claim(r"Nobody who is counted rated it above 0")
def _(f):
    return not any(f.case.utilities[frozenset([f.good])])


@claim(r"There is no room for it beside the options that must be included")
def _(f):
    return not any(f.good in selection for selection in f.case.feasible)


@claim(
    rf"(?:In place of ({OPTIONS}), it|Added to the picks, it|"
    rf"To fit it in, the rule (?:drops ({OPTIONS}), and )?also adds ({OPTIONS})\. That) would "
    rf"(?:leave everyone with the same points in all|"
    rf"help (.*?), (?:but|and) hurt (.*?(?:\)|\d|nobody|others?|people|person))(?=\. ))"
)
def _(f, replaced, dropped, also, helped, hurt):
    f.theirs = f.ours - options(replaced or dropped) | options(also) | {f.good}
    moves = f.moves(f.ours, f.theirs)
    figures = re.findall(
        r"Person (\d+)(?: \(×\d\))? \((\S+)\s→\s(\S+?)(?: points)?\)", f"{helped} {hurt}"
    )
    agents = [(f.case.agents.index(int(n) - 1), old, new) for n, old, new in figures]
    return (
        f.theirs == f.answer(replace(f.case, include=[*f.case.include, f.good]))
        and f.are(helped or "", (move > 0 for move in moves))
        and f.are(hurt or "", (move < 0 for move in moves))
        and all(f.has(a, f.ours, old) and f.has(a, f.theirs, new) for a, old, new in agents)
    )


@claim(r"By this rule that is exactly as good: it lost a tie, only by the order of the list")
def _(f):
    return f.theirs in f.case.optima(**f.options) and min(f.ours ^ f.theirs) in f.ours


@claim(rf"({WHO}) would fall under Own turn \(RRS\)")
def _(f, who):
    pairs = zip(f.case.utilities[f.theirs], f.case.rrs, strict=True)
    return f.are(who, (utility < rrs for utility, rrs in pairs))


@claim(rf"({WHO}) would get nothing(?:, not (\d+))?")
def _(f, who, now):
    worse = f.kindness(f.theirs)[0] < f.kindness(f.ours)[0] == -int(now or 0)
    return worse and f.are(who, (share == 0 for share in f.shares(f.theirs)))


@claim(r"The total would fall from ([\d,.]+) to ([\d,.]+) points?")
def _(f, before, after):
    totals = [f.case.score(selection, "total") for selection in (f.ours, f.theirs)]
    pairs = zip((before, after), totals, strict=True)
    return totals[0] > totals[1] and all(abs(number(a) - b) <= 2e-4 for a, b in pairs)


@claim(r"In proportion, more is lost than gained")
def less_in_proportion(f):
    ours, theirs = (f.case.score(selection, "mnw") for selection in (f.ours, f.theirs))
    return theirs[0] == ours[0] and theirs[1] < ours[1]


def gained(f, words, before, after):
    rows = zip(f.case.utilities[before], f.case.utilities[after], f.case.weights, strict=True)
    return abs(number(words) - sum(max(new - old, 0) * w for old, new, w in rows)) <= 2e-4


@claim(
    r"That hurts more than it helps, in points \(([\d,.]+) against ([\d,.]+)\) and in proportion"
)
def _(f, loss, gain):
    sums = gained(f, gain, f.ours, f.theirs) and gained(f, loss, f.theirs, f.ours)
    return sums and number(loss) > number(gain) and less_in_proportion(f)


@claim(
    r"That gains ([\d,.]+) points? and loses ([\d,.]+), but the loss weighs more, as it falls on "
    rf"someone who has few: ({WHO}) would be down to ([\d,.]*\d)"
)
def _(f, gain, loss, who, left):
    after = list(zip(f.case.utilities[f.theirs], f.moves(f.ours, f.theirs), strict=True))
    least = min(utility for utility, move in after if move < 0)
    return (
        gained(f, gain, f.ours, f.theirs)
        and gained(f, loss, f.theirs, f.ours)
        and number(gain) >= number(loss)
        and less_in_proportion(f)
        and f.are(who, (move < 0 and utility == least for utility, move in after))
        and abs(number(left) - least) <= 2e-4
        and least < max(utility for utility, move in after if move > 0)
    )


@claim(r"As many would get nothing, and the others' points would multiply to less")
def _(f):
    ours, theirs = (f.case.score(selection, "mnw") for selection in (f.ours, f.theirs))
    return theirs[0] == ours[0] and theirs[1] < ours[1]


@claim(rf"The lowest share would fall (?:slightly|from ({SHARE}) to ({SHARE}))")
def _(f, before, after):
    ours, theirs = min(f.shares(f.ours)), min(f.shares(f.theirs))
    return theirs < ours and (not before or (reads(before, ours) and reads(after, theirs)))


@claim(r"The lowest share would not rise, and the next worst-off would get less")
def _(f):
    ours, theirs = (f.case.score(selection, "leximin") for selection in (f.ours, f.theirs))
    return theirs[0] == ours[0] and theirs < ours


@claim(r"Judged by [^,]*, the worst-off would do worse")
def _(f):
    return f.case.score(f.theirs, **f.options) < f.case.score(f.ours, **f.options)


@claim(
    rf"(?:({WHO}) ha(?:s|ve) had the least lately, so this one leans [^.]* way|"
    rf"Earlier rounds tip this one towards ({WHO})|Earlier rounds decide here)\. "
    rf"Without the past, it would be ({EXCHANGE})"
)
def _(f, least, helped, exchange):
    theirs, earlier = f.exchanged(exchange), f.case.earlier
    gains = [move > 0 for move in f.moves(theirs, f.ours)]
    owed = [
        gain and had == min(earlier) < max(earlier)
        for gain, had in zip(gains, earlier, strict=True)
    ]
    told = f.are(least, owed) if least else f.are(helped or "", gains)
    return told and theirs == f.answer(replace(f.case, history=[]))


@claim(
    r"With earlier rounds counted in, "
    r"(?:more is lost than gained in proportion|the worst-off would do worse)"
)
def _(f):
    return f.case.score(f.theirs, **f.options) < f.case.score(f.ours, **f.options)


@claim(r"The limits cost nothing here: without them, no list would be better by this rule")
def _(f):
    free = replace(f.case, quotas=[])
    return f.case.utilities[f.ours] in [free.utilities[s] for s in free.optima(**f.options)]


@claim(
    rf"The limits matter here\. Without them, it would be ({EXCHANGE})\. "
    rf"They cost (?:nobody any points|"
    rf"({WHO}) some points(?:, ({WHO}) the most)?(?: \(({SHARE}) instead of ({SHARE})\))?)"
)
def _(f, exchange, who, most, here, there):
    theirs = f.exchanged(exchange)
    losses = f.moves(f.ours, theirs)
    first = losses.index(max(losses))
    return (
        theirs == f.answer(replace(f.case, quotas=[]))
        and f.are(who or "", (loss > 0 for loss in losses))
        and (not most or f.are(most, (loss == max(losses) for loss in losses)))
        and (not here or (f.has(first, f.ours, here) and f.has(first, theirs, there)))
    )


LIMITS = r"the limits? ((?:“[^”]*”|, | and |\d+ more)+)"


def quotas_in(f, words):
    return [quota for quota in f.case.quotas if f"{quota['name']}”" in words]


@claim(rf"With no limits it would be picked, but that list breaks {LIMITS}")
def _(f, words):
    free = f.answer(replace(f.case, quotas=[]))
    named = quotas_in(f, words)
    return f.good in free and named and not any(f.case.meets(free, quota) for quota in named)


@claim(rf"No list with it can meet {LIMITS}")
def _(f, words):
    only = f.case if "more" in words else replace(f.case, quotas=quotas_in(f, words))
    return not any(f.good in selection for selection in only.feasible)
