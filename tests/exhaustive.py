"""A slow reference that lists every subset in exact fractions. It shares no code with the core."""

import math
import random
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations

from pubgoods import Profile


def exact(number):
    return Fraction(str(number))


@dataclass
class Case:
    values: list
    k: int | None = None
    costs: list | None = None
    budget: float | None = None
    counts: list | None = None
    include: list = field(default_factory=list)
    exclude: list = field(default_factory=list)
    blanks: str = "zero"
    history: list = field(default_factory=list)
    quotas: list = field(default_factory=list)  # as `solve` takes them

    @cached_property
    def ratings(self):
        """The values as fractions, with the blanks filled in."""
        tops = [max(exact(value or 0) for value in row) for row in self.values]
        return [
            [top / 2 * (self.blanks == "middle") if v is None else exact(v) for v in row]
            for row, top in zip(self.values, tops, strict=True)
        ]

    @cached_property
    def profile(self):
        goods = [str(good) for good in range(len(self.values[0]))]
        return Profile(self.values, goods=goods, costs=self.costs, counts=self.counts)

    @property
    def arguments(self):
        marks = {"include": list(map(str, self.include)), "exclude": list(map(str, self.exclude))}
        extras = {"blanks": self.blanks} if self.blanks != "zero" else {}
        extras |= {"history": self.history} if self.history else {}
        extras |= {"quotas": self.quotas} if self.quotas else {}
        return {"k": self.k, "budget": self.budget} | marks | extras

    @cached_property
    def limit(self):
        return exact(self.k if self.budget is None else self.budget)

    def cost(self, goods):
        return len(goods) if self.budget is None else sum(exact(self.costs[g]) for g in goods)

    def fits(self, goods, parts=1):
        """Whether the goods keep to one of that many equal parts of k and of the budget."""
        few = self.k is None or len(goods) * parts <= self.k
        return few and self.cost(goods) * parts <= self.limit

    def meets(self, goods, quota):
        members = goods & picks(quota["goods"])
        if "budget" in quota and sum(exact(self.costs[g]) for g in members) > exact(
            quota["budget"]
        ):
            return False
        return quota.get("at_least", 0) <= len(members) <= quota.get("at_most", len(members))

    def meets_quotas(self, goods):
        return all(self.meets(goods, quota) for quota in self.quotas)

    @cached_property
    def affordable(self):
        goods = [good for good in range(len(self.values[0])) if good not in self.exclude]
        subsets = (c for size in range(len(goods) + 1) for c in combinations(goods, size))
        return [frozenset(subset) for subset in subsets if self.fits(subset)]

    @cached_property
    def agents(self):
        reachable = frozenset().union(*self.affordable)
        return [i for i, row in enumerate(self.ratings) if any(row[good] for good in reachable)]

    @cached_property
    def weights(self):
        return [self.counts[i] if self.counts else 1 for i in self.agents]

    @cached_property
    def utilities(self):
        rows = [self.ratings[i] for i in self.agents]
        return {s: [sum(row[g] for g in s) for row in rows] for s in self.affordable}

    def best_within(self, parts):
        within = [self.utilities[s] for s in self.affordable if self.fits(s, parts)]
        return [max(column) for column in zip(*within, strict=True)]

    @cached_property
    def ideal(self):
        return self.best_within(1)

    @cached_property
    def rrs(self):
        return self.best_within(max(sum(self.weights), 1))

    @cached_property
    def feasible(self):
        """Selections with the included goods, and none that nobody values and no quota needs."""
        needed = set(self.include)
        return [
            s
            for s in self.affordable
            if needed <= s
            and self.meets_quotas(s)
            and all(
                any(self.utilities[frozenset([g])]) or not self.meets_quotas(s - {g})
                for g in s - needed
            )
        ]

    def after_one_move(self, selection):
        near = [s for s in self.affordable if len(s - selection) <= 1 and len(selection - s) <= 1]
        return [max(column) for column in zip(*(self.utilities[s] for s in near), strict=True)]

    @cached_property
    def earlier(self):
        sums = [0] * len(self.agents)
        for entry in self.history[-8:]:
            there = entry["agents"]
            worth = {a["name"]: 100 * exact(a["utility"]) // exact(a["ideal"]) for a in there}
            everyone = [worth[a["name"]] for a in there for _ in range(a["count"])]
            for place, agent in enumerate(self.agents):
                sums[place] += worth.get(f"Person {agent + 1}", sum(everyone) // len(everyone))
        return sums

    def score(self, selection, rule, scale="ideal"):
        utilities = self.utilities[selection]
        if rule == "total":
            return sum(u * weight for u, weight in zip(utilities, self.weights, strict=True))
        if self.history:
            columns = zip(utilities, self.earlier, self.ideal, strict=True)
            utilities = [u + Fraction(earlier, 100) * ideal for u, earlier, ideal in columns]
        pairs = list(zip(utilities, self.weights, strict=True))
        if rule == "mnw":
            return sum(w for u, w in pairs if u), math.prod(u**w for u, w in pairs if u)
        scaled = zip(pairs, self.divisors[scale], strict=True)
        return sorted(Fraction(u) / d for (u, weight), d in scaled for _ in range(weight))

    @cached_property
    def divisors(self):
        singles = [self.utilities[s] for s in self.affordable if len(s) == 1]
        favourites = [max(column) for column in zip(*singles, strict=True)]
        by_rrs = [rrs or top for rrs, top in zip(self.rrs, favourites, strict=True)]
        return {"ideal": self.ideal, "rrs": by_rrs, "raw": [1] * len(self.agents)}

    def optima(self, rule, scale="ideal", ensure_rrs=False):
        """Every optimal selection, in tie-break order."""
        allowed = self.feasible
        if ensure_rrs or (rule, scale) == ("leximin", "ideal"):
            allowed = [s for s in allowed if at_least(self.utilities[s], self.rrs)] or allowed
        scores = {s: self.score(s, rule, scale) for s in allowed}
        best = max(scores.values(), default=None)
        goods = range(len(self.values[0]))
        winners = [s for s in allowed if scores[s] == best]
        return sorted(winners, key=lambda s: [good not in s for good in goods])

    def liked(self, agent):
        """`agent` is a place in `agents`, here and below."""
        ratings = {min(s): self.utilities[s][agent] for s in self.affordable if len(s) == 1}
        return {good: value for good, value in ratings.items() if 2 * value > max(ratings.values())}

    def rated_highest(self, agent):
        liked = self.liked(agent)
        return {good for good in liked if liked[good] == max(liked.values())}

    @cached_property
    def waits(self):
        latest = {a["name"]: a.get("waited", 0) for entry in self.history for a in entry["agents"]}
        return [latest.get(f"Person {agent + 1}", 0) for agent in self.agents]

    def waited(self, selection):
        return [0 if selection & set(self.liked(a)) else w + 1 for a, w in enumerate(self.waits)]

    @cached_property
    def due(self):
        k = self.k or 1
        patience = max(math.ceil(Fraction(sum(self.weights), k)) - 1, 1)
        order = sorted(range(len(self.agents)), key=lambda agent: -self.waits[agent])
        return [agent for agent in order if self.waits[agent] >= patience][:k]

    @cached_property
    def turns(self):
        """The goods of each agent who gets a turn."""
        given, allowed = {}, self.feasible
        for agent in self.due:
            liked = self.liked(agent)
            for rating in sorted(set(liked.values()), reverse=True):
                goods = {good for good in liked if liked[good] == rating}
                if narrower := [selection for selection in allowed if selection & goods]:
                    given[agent], allowed = goods, narrower
                    break
        return given

    def with_turns(self):
        """The same case, with its turns as quotas."""
        quotas = [
            {"name": "Turn", "goods": list(map(str, goods)), "at_least": 1}
            for goods in self.turns.values()
        ]
        return replace(self, quotas=[*self.quotas, *quotas])

    def dominating(self, selection):
        ours = self.utilities[selection]
        return [
            s
            for s in self.feasible
            if self.utilities[s] != ours and at_least(self.utilities[s], ours)
        ]


def at_least(first, second):
    return all(a >= b for a, b in zip(first, second, strict=True))


def picks(names):
    return frozenset(map(int, names))


VALUE_SETS = [
    [0, 1],
    [0, 0, 0, 1],
    [0, 1, 2, 3, 4, 5],
    [0, 0, 0, 1, 10, 100],
    [0, 0.1, 0.2, 0.3, 2.5, 0.0001],
    [0, 99999999, 100000000, 100000001],
    [0, 1, 0.0001, 999999999.9999, 1000000000],
]
COST_SETS = [
    [1, 2, 3],
    [0, 0.1, 0.2, 0.3, 0.7],
    [3.99, 4.99, 14.5],
    [1, 250000.01, 499999.99, 10**6],
]


def random_case(seed, marks=True, budgets=True, most_goods=8):
    draw = random.Random(seed)
    agents, goods = draw.randint(1, 6), draw.randint(1, most_goods)
    numbers = draw.choice(VALUE_SETS)
    case = Case([[draw.choice(numbers) for _ in range(goods)] for _ in range(agents)])
    if draw.random() < 0.3:
        case.counts = [draw.randint(1, 4) for _ in range(agents)]
    if budgets and draw.random() < 0.5:
        prices = draw.choice(COST_SETS)
        case.costs = [draw.choice(prices) for _ in range(goods)]
        case.budget = float(sum(exact(cost) for cost in case.costs if draw.random() < 0.55))
    else:
        case.k = draw.randint(1, goods)
    if marks and draw.random() < 0.4:
        first, *rest = draw.sample(range(goods), min(goods, 3))
        case.exclude = [first][: draw.randint(0, 1)]
        case.include = rest if case.cost(rest) <= case.limit else []
    return case


def with_blanks(case, seed):
    draw = random.Random(f"blanks {seed}")
    values = [[None if draw.random() < 0.3 else value for value in row] for row in case.values]
    return replace(case, values=values, blanks="middle")


WIDE_VALUE_SETS = [
    [0, 1, 2, 713, 4483599, 401847185],
    [0, 99999.9999, 100000, 100000.0001],
    [0, 0.0001, 0.0002, 500000000, 999999999, 1000000000],
    [0, 1, 2, 71, 5003, 5004],  # these two are just inside the range in which HiGHS is believed
    [0, 4999, 5000, 5001],
]


def wide_case(seed):
    """Numbers that span many digits or differ in the last one, as values, costs and counts."""
    draw = random.Random(f"wide {seed}")
    agents, goods, numbers = draw.randint(2, 7), draw.randint(6, 9), draw.choice(WIDE_VALUE_SETS)
    case = Case([[draw.choice(numbers) for _ in range(goods)] for _ in range(agents)])
    if draw.random() < 0.5:
        prices = [50000000, 99999999.99, 100000000, 100000000.01]
        case.costs = [draw.choice(prices) for _ in range(goods)]
        case.budget = draw.randint(2, 4) * 10**8
    else:
        case.k = draw.randint(2, 5)
    return case


def with_history(case, seed):
    """Up to ten rounds, with absences, strangers, and often nothing or the same for everyone."""
    draw = random.Random(f"history {seed}")
    names = [f"Person {number + 1}" for number in range(len(case.values) + 1)]
    utilities = draw.choice([[0, 0, 0.01], [0, 1], [1], [0, 0.29, 0.5, 0.57, 1]])
    history = []
    for _ in range(draw.choice([1, 1, 2, 3, 10])):
        there = [name for name in names if draw.random() < 0.8] or names
        agents = [
            {
                "name": name,
                "count": draw.randint(1, 3),
                "utility": draw.choice(utilities),
                "ideal": 1,
            }
            for name in there
        ]
        history.append({"agents": agents})
    return replace(case, history=history)


def with_waits(case, seed):
    """A history in which many have waited long."""
    draw, case = random.Random(f"waits {seed}"), with_history(case, seed)
    for entry in case.history:
        for agent in entry["agents"]:
            agent["waited"] = draw.choice([0, 1, 2, 3, 5, 9, 9])
    return case


def with_limits(case, seed):
    """Often k beside a budget, and up to four quotas, which may overlap or clash."""
    draw = random.Random(f"limits {seed}")
    goods = range(len(case.values[0]))
    duds = [good for good in goods if draw.random() < 0.15]
    values = [[0 if g in duds else value for g, value in enumerate(row)] for row in case.values]
    case = replace(case, values=values, quotas=[])
    if case.budget is not None and draw.random() < 0.6:
        case.k = draw.randint(max(len(case.include), 1), max(len(goods) - 1, 2))
    for number in range(draw.randint(0, 4)):
        members = draw.sample(goods, draw.randint(1, len(goods)))
        bounds = {"at_least": draw.choice([1, 1, 2]), "at_most": draw.randint(1, len(members))}
        if case.costs:
            bounds["budget"] = float(
                sum(exact(case.costs[g]) for g in members if draw.random() < 0.6)
            )
        kept = draw.sample(sorted(bounds), draw.choice([1, 1, 2]))
        quota = {"name": f"Tag {number}", "goods": list(map(str, members))}
        case.quotas.append(quota | {bound: bounds[bound] for bound in kept})
    return case
