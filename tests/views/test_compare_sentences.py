"""Each sentence of Compare, read back from its words and checked by exhaustive search."""

import random
import re
from dataclasses import replace
from fractions import Fraction

from pubgoods import Profile
from pubgoods.explain.alternatives import by_every_rule
from pubgoods.explain.frontier import Frontier, frontier, with_known
from pubgoods.explain.pareto import judge
from pubgoods.explain.question import Question
from pubgoods.explain.sweep import step_at, sweep
from pubgoods.settings import Settings
from pubgoods.views.compare import growth, own, price, rules, tables
from pubgoods.views.compare.comparison import Comparison
from pubgoods.views.words import RULE_WORDS
from tests.exhaustive import Case, at_least, picks
from tests.explain.test_against_exhaustive_search import sparse_case
from tests.groups import a_case, viewpoint_of_case
from tests.ui.pages import plain_text
from tests.views.claims import OPTIONS, SHARE, WHO, Facts, number, options, reads

RULE = "|".join(words.label for words in RULE_WORDS.values()) + "|plain vote"
LIST = rf"(?:(?:[Tt]he )?(?:{RULE})(?: \(\w+\))?|, | and )+|The fairest list|This list|Your list"
LIST += "|[Tt]he other rules|All the rules"
FATE = rf"(?:{WHO}|everyone) with (?:nothing|{SHARE})"
PART = r"(?:under )?[\d.]+%|none"
PRICE = rf"at no cost in points|at a cost of (?:{PART}) of all points"
MOVES = (
    rf"the same for everyone|(?:better|worse) for everyone"
    rf"|better for (?:{WHO}|nobody), and worse for (?:{WHO}|nobody)"
)
LIMIT = r"(?:up to )?\d+ picks?|a budget of [\d,.]*\d"
CLAIMS = {}


def claim(pattern):
    def register(check):
        CLAIMS[re.compile(pattern + r"\.(?: |$)")] = check
        return check

    return register


class Known(Facts):
    """`lists` has each list that a sentence may name."""

    def __init__(self, case, options, comparison):
        self.lists = {rule: picks(result.selected) for rule, result in comparison.results.items()}
        self.every_rule = list(comparison.results)
        super().__init__(case, options, None, self.lists["total"])
        self.most = max(map(self.total, case.feasible))

    def check(self, parts, seen):
        words = " ".join(p if isinstance(p, str) else f"{p.lead} {p.text}" for p in parts)
        super().check(" ".join(words.split()), seen, CLAIMS)

    def rules(self, name):
        if name.endswith(" rules"):
            return [rule for rule in self.every_rule if rule != "total" or "All" in name]
        return [rule for rule, each in RULE_WORDS.items() if each.label.lower() in name.lower()]

    def named(self, name):
        (selection,) = {self.lists[each] for each in self.rules(name) or [name]}
        return selection

    def optima(self, rule):
        return self.case.optima(rule, self.options["scale"])

    def total(self, selection):
        return self.case.score(selection, "total")

    def leaves(self, selection, fate):
        (who, share), shares = fate.split(" with "), self.shares(selection)
        right = (
            min(shares) == 0 if share == "nothing" else min(shares) and reads(share, min(shares))
        )
        lowest = [each == min(shares) for each in shares]
        return right and (all(lowest) if who == "everyone" else self.are(who, lowest))

    def costs(self, selection, words):
        part = 100 * (1 - Fraction(self.total(selection)) / self.most) if self.most else 0
        if not (told := re.search(r"([\d.]+)%", words)):
            return part == 0
        near = abs(part - Fraction(told[1])) <= Fraction(501, 10_000)
        return 0 < part < Fraction(1, 10) if "under" in words else part > 0 and near

    def differs(self, before, after, words):
        moves = self.moves(before, after)
        flags = {"better": [m > 0 for m in moves], "worse": [m < 0 for m in moves]}
        if words.endswith("everyone"):
            return not any(moves) if "same" in words else all(flags[words.split()[0]])
        sides = re.fullmatch("better for (.*), and worse for (.*)", words).groups()
        return all(self.are(who, side) for who, side in zip(sides, flags.values(), strict=True))

    def at(self, limit):
        """The kindness of the rule's list at another limit, counting all who could ever count."""
        size = number(re.search(r"[\d,.]*\d", limit)[0])
        there = replace(self.case, **{"k": int(size)} if "pick" in limit else {"budget": size})
        if not there.feasible:
            return None
        facts, rule = Facts(there, self.options, None, None), self.options["rule"]
        best = there.optima(**self.options)
        ours = max(best, key=lambda s: replace(there, history=[]).score(s, "leximin"))
        shares = facts.shares(ours if rule == "total" else best[0])
        ever = there if there.k else replace(there, k=99, budget=None)
        unserved = sum(ever.weights) - facts.count(shares)
        return -unserved, 0 if unserved else min(shares)


@claim(rf"All the rules pick the same list, which leaves ({FATE})")
def _(known, fate):
    return len({known.lists[rule] for rule in known.every_rule}) == 1 and known.leaves(
        known.plain, fate
    )


@claim(
    r"The lists differ, but no rule does better for the worst-off( in this round)? than the plain "
    rf"vote, which leaves ({FATE})"
)
def _(known, history, fate):
    lists = {known.lists[rule] for rule in known.every_rule}
    fairest = max(map(known.kindness, lists)) == known.kindness(known.plain)
    told = bool(history) == any(known.case.earlier)
    return len(lists) > 1 and fairest and told and known.leaves(known.plain, fate)


@claim(
    rf"The plain vote leaves ({FATE}), and no list does better for the worst-off\. "
    "Fairness is free here"
)
def _(known, fate):
    fairest = max(map(known.kindness, known.case.feasible))
    return fairest == known.kindness(known.plain) and known.leaves(known.plain, fate)


@claim(rf"({LIST}) leaves ({FATE})(?:, ({PRICE}))?")
def _(known, name, fate, cost):
    known.ours = known.named(name)
    return known.leaves(known.ours, fate) and (not cost or known.costs(known.ours, cost))


def mends(known, name, cost):
    """It is kinder than the plain vote, and the cheapest of the kindest that it stands for."""
    ours = known.named(name)
    rivals = known.case.feasible if "fairest" in name else map(known.lists.get, known.every_rule)
    best = max((known.kindness(each), known.total(each)) for each in rivals)
    fairer = known.kindness(ours) > known.kindness(known.plain)
    return fairer and best == (known.kindness(ours), known.total(ours)) and known.costs(ours, cost)


@claim(rf"({LIST}) cuts? that number to (\d+), ({PRICE})")
def _(known, name, unserved, cost):
    return mends(known, name, cost) and -known.kindness(known.named(name))[0] == int(unserved) > 0


@claim(rf"({LIST}) (?:gives? everyone at least|lifts? the lowest share to) ({SHARE}), ({PRICE})")
def _(known, name, share, cost):
    return mends(known, name, cost) and reads(share, min(known.shares(known.named(name))))


@claim(rf"({LIST}) lifts? the lowest share slightly, ({PRICE})")
def _(known, name, cost):
    gain = min(known.shares(known.named(name))) - min(known.shares(known.plain))
    return mends(known, name, cost) and gain < Fraction(1, 10_000)


@claim(rf"Beside ((?:the )?(?:{RULE})(?: \(\w+\))?), (yours|it|{LIST}) (?:is|are each) ({MOVES})")
def _(known, base, name, moves):
    lists = [known.lists[rule] for rule in known.rules(name)] or [known.ours]
    return all(known.differs(known.named(base), each, moves) for each in lists)


@claim(
    r"Every rule but the plain vote counts earlier rounds\. "
    rf"(?:({WHO}) ha(?:s|ve) had the least lately\. )?The shares here are of this round alone"
)
def _(known, who):
    least = [each == min(known.case.earlier) for each in known.case.earlier]
    return any(known.case.earlier) and (known.are(who, least) if who else all(least))


@claim(r"(?:A tie|Ties)")
def _(known):
    return True  # the sentences that follow say whose


@claim(rf"({RULE}) finds another list exactly as good; options that are listed first win")
def _(known, name):
    first, *others = known.optima(*known.rules(name))
    return others and first == known.named(name)


@claim("Another list has as many points as the plain vote's; it is shown at its kindest")
def _(known):
    votes = known.optima("total")
    return len(votes) > 1 and known.kindness(known.plain) == max(map(known.kindness, votes))


@claim("No rule goes that far")
def _(known):
    fairest = max(map(known.kindness, known.case.feasible))
    return all(known.kindness(known.lists[rule]) < fairest for rule in known.every_rule)


@claim(rf"({LIST}) picks? (?:this list|the same)")
def _(known, name):
    return known.named(name) == known.ours


@claim(
    rf"({LIST}) gives up ({PART}) of all points, where a list that gives up ({PART}) is at least "
    "as good for the worst-off"
)
def _(known, name, paid, needed):
    (known.rule,), ours = known.rules(name), known.named(name)
    as_kind = [s for s in known.case.feasible if known.kindness(s) >= known.kindness(ours)]
    most = max(map(known.total, as_kind))
    known.cheaper = [each for each in as_kind if known.total(each) == most]
    return known.costs(ours, paid) and known.costs(known.cheaper[0], needed) and paid != needed


def loses(known, rule, scale="ideal"):
    """Whether that rule ranks one of the cheaper lists below its own."""
    scores = [known.case.score(s, rule, scale) for s in (known.lists[rule], *known.cheaper)]
    return known.rule == rule and min(scores) < scores[0]


@claim("That is because it also weighs everyone else's gains and losses, in proportion")
def _(known):
    return loses(known, "mnw") and not any(known.case.earlier)


@claim("That is because it goes on to help the next worst-off")
def _(known):
    ours = known.kindness(known.lists["leximin"])
    return loses(known, "leximin") and ours in map(known.kindness, known.cheaper)


@claim("That is because it judges who is worst off by raw points")
def _(known):
    return known.options["scale"] == "raw" and loses(known, "leximin", "raw")


@claim("That is because it counts earlier rounds too, and weighs what everyone gets")
def _(known):
    return any(known.case.earlier) and loses(known, known.rule, known.options["scale"])


@claim("That is because it finds the two exactly as good")
def _(known):
    return {*known.cheaper} & {*known.optima(known.rule)}


@claim(r"That is because it also has everyone reach Own picks \(RRS\)")
def _(known):
    case, lists = known.case, (known.lists[known.rule], *known.cheaper)
    ours, *theirs = (at_least(case.utilities[each], case.rrs) for each in lists)
    return ours and not all(theirs)


@claim("That is because it is a quick method, which does not search for the best list")
def _(known):
    return known.rule in ("greedy", "equal-shares")


@claim(rf"({LIST}) picks your list too\. It leaves ({FATE})")
def _(known, name, fate):
    return known.named(name) == known.ours and known.leaves(known.ours, fate)


@claim("By that rule, the two are exactly as good")
def _(known):
    return known.lists["Your list"] in known.optima(known.options["rule"])


@claim(r"No other (?:allowed )?list helps someone without hurting another \(Pareto optimal\)")
def _(known):
    return not known.case.dominating(known.lists["Your list"])


@claim(
    rf"It can be beaten\. (?:Adding )?({OPTIONS})(?: in place of ({OPTIONS}))? would be ({MOVES})"
)
def _(known, added, dropped, moves):
    ours = known.lists["Your list"]
    better = ours - options(dropped) | options(added)
    return better in known.case.dominating(ours) and known.differs(ours, better, moves)


@claim(rf"With ({LIMIT}), (\d+) (?:people|person) (?:gets? nothing|would)")
def _(known, limit, unserved):
    return known.at(limit)[0] == -int(unserved) < 0


@claim(
    rf"With ({LIMIT}), (?:the lowest share is|it would be|everyone would get at least) ({SHARE})"
)
def _(known, limit, share):
    return known.at(limit)[1] > 0 and reads(share, known.at(limit)[1])


@claim(rf"With ({LIMIT}), it would be slightly higher")
def _(known, limit):
    return 0 < known.at(limit)[1] - known.at(known.now)[1] < Fraction(1, 10_000)


@claim("No larger limit that was tried does better for the worst-off")
def _(known):
    larger = known.tried[known.tried.index(known.now) + 1 :]
    return max(filter(None, map(known.at, larger))) <= known.at(known.now)


@claim(rf"By the rule (?:{LIST}), everyone gets something even with ({LIMIT})")
def _(known, limit):
    return known.at(limit) == known.at(known.tried[0]) and known.at(limit)[0] == 0


@claim(rf"By the rule (?:{LIST}), someone gets nothing at every limit tried")
def _(known):
    return all(unserved for unserved, _ in filter(None, map(known.at, known.tried)))


@claim(
    rf"By the rule (?:{LIST})( and of the limits tried)?, everyone first gets something with "
    rf"({LIMIT})"
)
def _(known, hedged, limit):
    size = number(re.search(r"[\d,.]*\d", limit)[0])
    every = known.tried if hedged else [f"{k} picks" for k in range(1, int(size))]
    smaller = [each for each in every if number(re.search(r"[\d,.]*\d", each)[0]) < size]
    unserved = [kindness[0] for kindness in map(known.at, smaller) if kindness]
    return known.at(limit)[0] == 0 and all(unserved)


def crowd(seed):
    draw = random.Random(seed)
    return Case([draw.choices([0, 0, 1], k=6) for _ in range(45)], k=2 + seed % 2)


RARE_SEEDS = 124, 130, 157, 219, 237, 248, 306, 540, 620, 791  # for sentences that are seldom said


def cases():
    usual = {"rule": "mnw", "scale": "ideal"}
    yield from map(a_case, (*range(60), *RARE_SEEDS))
    yield from ((case, usual) for case in (*map(sparse_case, range(3)), *map(crowd, range(2))))
    yield Case([[20, 6, 6], [20, 6, 11], [0, 4, 2]], k=1), usual
    yield Case([[100, 40, 60], [1, 10, 6]], k=1), usual | {"scale": "raw"}


def check_the_rules(known, comparison, seen):
    for rule in ("mnw", "leximin", "total"):
        assert known.lists[rule] in known.optima(rule)
        tie = rules.ties(comparison, [rule])
        assert bool(tie) == (len(known.optima(rule)) > 1)
        known.check(tie, seen)
    known.check(
        [rules.lead(comparison), *rules.for_whom(comparison), *rules.earlier_rounds(comparison)],
        seen,
    )


def check_the_price(known, comparison, seen):
    question, results = comparison.question, list(comparison.results.values())
    *_, found = frontier(question, results)
    found = with_known(question, found, results)
    known.lists["The fairest list"] = picks(found.points[-1].selected)
    known.check([price.lead(comparison, found), *price.why_dearer(comparison, found)], seen)
    for rule in known.every_rule:
        known.check(
            [price.about(comparison, comparison.of(rule)), price.overpaid(comparison, found, rule)],
            seen,
        )
    for point in found.points:
        known.lists["This list"] = picks(point.selected)
        entry = comparison.titled("This list", question.describe(point.selected))
        known.check(
            [price.about(comparison, entry), price.picked_by(comparison, point.selected)], seen
        )


def check_own_list(known, comparison, seen):
    question, draw = comparison.question, random.Random(len(known.case.feasible))
    known.lists["Your list"] = mine = draw.choice(known.case.feasible)
    check = judge(question, map(str, mine))
    pair = comparison.titled("Your list", check.result), comparison.of(question.rule.name)
    for said in ([own.lead(comparison, *pair)], own.for_whom(comparison, *pair)):
        known.ours = mine
        known.check(said, seen)
    known.check([own.verdict(comparison, check)], seen)


def check_growth(known, comparison, seen):
    question = comparison.question
    now = step_at(question, comparison.results[question.rule.name])
    others = (step for step in sweep(question) if step.limit != now.limit)
    steps = sorted([now, *others], key=lambda step: step.limit)
    words = "a budget of {:.4f}" if question.k is None else "{} picks"
    known.now, *known.tried = (words.format(step.limit) for step in (now, *steps))
    known.check([growth.lead(question, steps, now), growth.first_served(question, steps)], seen)


def test_every_sentence_holds_under_exhaustive_search():
    seen = set()
    for case, settings in cases():
        if not (case.agents and case.feasible):
            continue
        question = viewpoint_of_case(case, settings).explanation.question
        comparison = Comparison(question, by_every_rule(question))
        known = Known(case, settings, comparison)
        for check in (check_the_rules, check_the_price, check_own_list, check_growth):
            check(known, comparison, seen)
    assert [pattern.pattern for pattern in CLAIMS if pattern not in seen] == []


def comparison_of(values, **settings):
    question = Question(Profile(values), Settings(**settings))
    return Comparison(question, by_every_rule(question))


def test_leaving_people_out_does_not_win_on_nash_welfare():
    comparison = comparison_of([[9, 1], [9, 1], [0, 1], [0, 0.5]], k=1)
    entries = [comparison.of("mnw"), comparison.of("total")]
    assert ["Nash welfare", "0.84", "–"] in tables.figure_rows(comparison, entries)
    assert "only for the lists that leave the fewest" in " ".join(tables.terms(comparison, entries))
    told = plain_text(tables.shares(comparison, entries))
    assert "Get nothing 0 2 Lowest share 11% 0% Points given up 80.6% none" in told


def test_a_frontier_cut_short_does_not_call_fairness_free():
    comparison = comparison_of([[2, 1], [3, 1]], k=1)
    found = with_known(comparison.question, Frontier((), False), [comparison.plain.result])
    assert price.lead(comparison, found).endswith(
        "no list found in time does better for the worst-off."
    )


def test_those_who_are_priced_out_are_owned_up_to():
    profile = Profile([[1, 0], [0, 1]], costs=[1, 5])
    question = Question(profile, Settings(by_budget=True, budget=1))
    now = step_at(question, question.solve())
    assert growth.lead(question, [now], now) == "With a budget of 1, 1 person gets nothing."
    assert "1 person whom the other views do not" in growth.small_print(question, [now], now, 1)[0]
