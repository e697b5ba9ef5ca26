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
from tests.exhaustive import Case, picks
from tests.explain.test_against_exhaustive_search import sparse_case
from tests.groups import a_case, viewpoint_of_case
from tests.ui.pages import plain_text
from tests.views.claims import OPTIONS, SHARE, WHO, Facts, number, options, reads

RULE = "|".join(words.label for words in RULE_WORDS.values()) + "|plain vote"
LIST = rf"(?:[Tt]he )?(?:{RULE})(?: \(\w+\))?|The fairest list|Your list"
FATE = rf"(?:{WHO}|everyone) with (?:nothing|{SHARE})"
PART = r"(?:under )?[\d.]+%|none"
MOVES = rf"the same for everyone|better for (?:{WHO}|nobody), and worse for (?:{WHO}|nobody)"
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
        super().check(" ".join(parts), seen, CLAIMS)

    def rules(self, name):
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
            return not any(moves)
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


@claim(rf"All the rules pick the same list, which leaves ({FATE})\. They are ([^.]*)")
def _(known, fate, names):
    is_one = {known.lists[rule] for rule in known.every_rule} == {known.plain}
    return is_one and known.rules(names) == known.every_rule and known.leaves(known.plain, fate)


@claim(rf"The plain vote leaves ({FATE}), and no rule does better for the worst-off")
def _(known, fate):
    lists = {known.lists[rule] for rule in known.every_rule}
    fairest = max(map(known.kindness, lists)) == known.kindness(known.plain)
    return len(lists) > 1 and fairest and known.leaves(known.plain, fate)


@claim(rf"The plain vote leaves ({FATE}), and no list is fairer")
def _(known, fate):
    fairest = max(map(known.kindness, known.case.feasible))
    return fairest == known.kindness(known.plain) and known.leaves(known.plain, fate)


@claim(rf"({LIST}) leaves ({FATE})")
def _(known, name, fate):
    return known.leaves(known.named(name), fate)


def mends(known, name, cost):
    """It is kinder than the plain vote, and the cheapest of the kindest that it stands for."""
    ours = known.named(name)
    rivals = known.case.feasible if "fairest" in name else map(known.lists.get, known.every_rule)
    best = max((known.kindness(each), known.total(each)) for each in rivals)
    fairer = known.kindness(ours) > known.kindness(known.plain)
    return fairer and best == (known.kindness(ours), known.total(ours)) and known.costs(ours, cost)


@claim(rf"({LIST}) cuts that number to (\d+), and gives up ({PART}) of the points")
def _(known, name, unserved, cost):
    return mends(known, name, cost) and -known.kindness(known.named(name))[0] == int(unserved) > 0


@claim(rf"({LIST}) gives everyone at least ({SHARE}), and gives up ({PART}) of the points")
def _(known, name, share, cost):
    return mends(known, name, cost) and reads(share, min(known.shares(known.named(name))))


@claim(rf"({LIST}) does slightly better, and gives up ({PART}) of the points")
def _(known, name, cost):
    gain = min(known.shares(known.named(name))) - min(known.shares(known.plain))
    return mends(known, name, cost) and gain < Fraction(1, 10_000)


@claim(rf"Beside the plain vote, ({LIST}) is ({MOVES})")
def _(known, name, moves):
    return known.differs(known.plain, known.named(name), moves)


@claim(rf"A tie under ({RULE}): the order of the options decides")
def _(known, name):
    first, *others = known.optima(*known.rules(name))
    return others and first == known.named(name)


@claim("A tie under Plain vote: the kindest of the equal lists is shown")
def _(known):
    votes = known.optima("total")
    return len(votes) > 1 and known.kindness(known.plain) == max(map(known.kindness, votes))


@claim("No rule goes that far")
def _(known):
    fairest = max(map(known.kindness, known.case.feasible))
    return all(known.kindness(known.lists[rule]) < fairest for rule in known.every_rule)


@claim(rf"({LIST}) gives up ({PART}), where ({PART}) would do as much for the worst-off\. ([^.]*)")
def _(known, name, paid, needed, why):
    (rule,), ours = known.rules(name), known.named(name)
    as_kind = [s for s in known.case.feasible if known.kindness(s) >= known.kindness(ours)]
    is_priced = known.costs(ours, paid) and known.costs(max(as_kind, key=known.total), needed)
    return is_priced and paid != needed and f"{why}." == RULE_WORDS[rule].how


@claim(rf"({LIST}) picks this list\. It leaves ({FATE})")
def _(known, name, fate):
    own_list = known.lists["Your list"]
    return known.named(name) == own_list and known.leaves(own_list, fate)


@claim(r"No other allowed list helps someone without hurting another \(Pareto optimal\)")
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


@claim(rf"Everyone gets something even with ({LIMIT})")
def _(known, limit):
    return known.at(limit) == known.at(known.tried[0]) and known.at(limit)[0] == 0


@claim("Someone gets nothing at every limit tried")
def _(known):
    return all(unserved for unserved, _ in filter(None, map(known.at, known.tried)))


@claim(rf"(?:E|(Of the limits tried), e)veryone first gets something with ({LIMIT})")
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
    known.check(rules.headline(comparison), seen)


def check_the_price(known, comparison, seen):
    question, results = comparison.question, list(comparison.results.values())
    *_, found = frontier(question, results)
    found = with_known(question, found, results)
    known.lists["The fairest list"] = picks(found.points[-1].selected)
    known.check(price.headline(comparison, found), seen)
    for rule in known.every_rule:
        known.check(price.overpaid(comparison, found, comparison.of(rule)), seen)
    offered = price.candidates(comparison, found)
    assert sorted(rule for each in offered for rule in each.rules) == sorted(known.every_rule)
    for each in offered:
        selection, (standing, cost) = picks(each.point.selected), each.label.split(", ")[:2]
        unserved, lowest = known.kindness(selection)
        assert all(known.lists[rule] == selection for rule in each.rules)
        assert known.costs(selection, cost)
        assert standing == f"{-unserved} with nothing" or reads(standing.split()[-1], lowest)


def check_own_list(known, comparison, seen):
    question, draw = comparison.question, random.Random(len(known.case.feasible))
    known.lists["Your list"] = mine = draw.choice(known.case.feasible)
    check = judge(question, map(str, mine))
    entry = comparison.titled("Your list", check.result.selected)
    lead = own.lead(comparison, entry, comparison.of(question.rule.name))
    known.check([lead, own.verdict(comparison, entry, check)], seen)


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
    figures = plain_text(tables.figures(comparison, entries))
    assert (
        "Total points 3.5 18 Nash welfare 0.84 – Reach Equal part (Prop) 2 of 4 2 of 4" in figures
    )
    assert "only for the lists that leave the fewest" in figures
    told = plain_text(tables.shares(comparison, entries))
    assert "Get nothing 0 2 Lowest share 11% 0% Points given up 80.6% none" in told


def test_a_frontier_cut_short_does_not_call_fairness_free():
    comparison = comparison_of([[2, 1], [3, 1]], k=1)
    found = with_known(comparison.question, Frontier((), False), [comparison.results["total"]])
    assert price.headline(comparison, found)[0].endswith("no list found in time is fairer.")


def test_those_who_are_priced_out_are_owned_up_to():
    profile = Profile([[1, 0], [0, 1]], costs=[1, 5])
    question = Question(profile, Settings(by_budget=True, budget=1))
    now = step_at(question, question.solve())
    assert growth.lead(question, [now], now) == "With a budget of 1, 1 person gets nothing."
    assert "1 person whom the other views do not" in growth.small_print(question, [now], now, 1)[1]
