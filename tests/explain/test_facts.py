"""Every record that a page can show, checked against exhaustive search."""

import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from pubgoods import Profile, solve
from pubgoods.explain import answer, method, personal, runner_up, waits, why_not
from pubgoods.explain import facts as f
from pubgoods.explain.facts import Remark
from pubgoods.explain.viewpoint import PUBLIC, Viewpoint
from pubgoods.model.history import History
from pubgoods.views.sentences import sentence
from tests.exhaustive import Case, at_least, picks, random_case, with_waits
from tests.groups import a_case, history_of, viewpoint_of, viewpoint_of_case

ONE_ROUND = [
    {
        "agents": [
            {"name": "Person 1", "count": 1, "utility": 5, "ideal": 5},
            {"name": "Person 2", "count": 1, "utility": 1, "ideal": 5},
        ]
    }
]
WAITED_ONCE = [
    {"agents": [{"name": "Person 1", "count": 1, "utility": 1, "ideal": 1, "waited": 1}]}
]
NOT_BOTH = [{"name": "0 or 1", "goods": ["0", "1"], "at_most": 1}]
# Each of these was once described falsely, or gives a record that random cases seldom do.
SPECIAL = [
    (Case([[1, 1, 0], [0, 1, 0], [3, 0, 5]], k=1), "mnw"),
    (Case([[2, 5, 4], [5, 4, 2], [4, 4, 5]], k=2), "mnw"),
    (Case([[0, 2], [5, 3]], k=2, quotas=NOT_BOTH), "greedy"),
    (Case([[3, 1, 5, 1], [2, 2, 4, 2]], k=2, history=ONE_ROUND), "leximin"),
    (Case([[0, 2, 4, 0], [3, 1, 0, 0], [0, 2, 1, 5]], k=3), "mnw"),
    (Case([[5, 0], [5, 0], [0, 5]], k=1), "mnw"),
    (Case([[5, 1]] * 9 + [[None, 1]], k=1), "mnw"),
    (Case([[5, 0, 0], [0, 5, 0]], k=2, include=[2]), "leximin"),
    (Case([[1, 5, 0], [5, 1, 0], [5, 1, 0]], k=1, history=WAITED_ONCE), "mnw"),
    (Case([[5, 0, 4, 4], [0, 5, 4, 4]], k=2), "greedy"),
    (Case([[5, 5, 0, 4, 0], [0, 0, 5, 4, 0], [1, 1, 1, 1, 1]], k=2), "leximin"),
]

# Parts of other records, settings told back, searches cut short, and what other tests here check.
NOT_SEARCHED = """
People Money WhyNot Spent Points EqualPart OneSwap OwnPicks RuleUsed ScaleUsed Proof TurnsTaken
Listed Limits Away Notice TurnsWouldHelp NO_PLACES ALL_LEFT_OUT ALL_TOO_DEAR ALL_RATED_TOO_DEAR
NOTHING_RATED MAYBE_A_TIE NOT_PROVED FOUND_TOO_LATE SHARES_INEXACT YOU_WERE_AWAY
YOU_WERE_NOT_COUNTED BLANKS_ARE_ZERO BLANKS_ARE_HALF LOWEST_IS_ZERO CAN_BE_GAMED
"""


class Truth:
    """What exhaustive search says of a case, given the picks."""

    def __init__(self, case, options, selected):
        self.free, self.options, self.picked = case, options, picks(selected)
        self.case = case.with_turns() if options["turns"] else case
        self.turns = case.turns if options["turns"] else {}
        self.everyone = set(range(len(case.agents)))
        self.waited = case.waited(self.picked)

    def best(self, case, **changes):
        options = self.options | changes
        if options["rule"] == "greedy":  # which test_solving.py checks
            return picks(solve(case.profile, **case.arguments, rule="greedy").selected)
        return case.optima(options["rule"], options["scale"])[0]

    def answer(self, **changes):
        """The picks of the same group with other data."""
        case = replace(self.free, **changes)
        return self.best(case.with_turns() if self.options["turns"] else case)

    def liking(self, goods):
        return {a for a in self.everyone if set(self.case.liked(a)) & set(goods)}

    def count(self, agents):
        return sum(self.case.weights[agent] for agent in agents)

    def name(self, agent):
        return f"Person {self.case.agents[agent] + 1}"

    def are(self, people, agents):
        names = tuple(map(self.name, sorted(agents)))
        return people.count == self.count(agents) > 0 and people.names in ((), names)

    def rating(self, agent, goods):
        return max((self.case.ratings[self.case.agents[agent]][g] for g in goods), default=0)

    def losing(self, before, after):
        pairs = enumerate(zip(self.case.utilities[before], self.case.utilities[after], strict=True))
        return {agent for agent, (old, new) in pairs if new < old}

    def shares(self, selection):
        return [u / i for u, i in zip(self.case.utilities[selection], self.case.ideal, strict=True)]

    def unserved(self, selection):
        return self.count(a for a in self.everyone if not self.case.utilities[selection][a])

    def within(self, agent):
        k, n = self.case.k or 1, self.count(self.everyone)
        ahead = sorted(self.everyone, key=lambda each: -self.waited[each]).index(agent)
        can_drop = self.free.quotas or self.free.include or (self.free.budget is not None and k > 1)
        assert self.options["turns"] and not can_drop
        return max(max(-(-n // k) - 1, 1) - self.waited[agent], 0) + ahead // k + 1

    def with_good(self, good):
        case = replace(self.case, include=[*self.case.include, good])
        return self.best(case) if case.feasible else None


def holds_for_group(truth, fact, voted):
    case, picked = truth.case, truth.picked
    missing = truth.everyone - truth.liking(picked)
    match fact:
        case f.Pick(name):
            fans = truth.liking([int(name)])
            told = truth.are(fact.fans, fans) if fact.fans else len(truth.everyone) == 1 or not fans
            return told and (not fact.is_for_everyone or fans == truth.everyone)
        case f.AllLikeAPick(least):
            return not missing and least in (
                None,
                min(truth.rating(a, picked) for a in truth.everyone),
            )
        case f.SomeLikeAPick(everyone, left_out):
            return everyone == truth.count(truth.everyone) and truth.are(left_out, missing)
        case Remark.NOBODY_LIKES_A_PICK:
            return missing == truth.everyone
        case f.SumLeavesOut(people, best, is_tied):
            votes, unlucky = truth.free.optima("total"), truth.liking(picked) - truth.liking(voted)
            is_fewer = truth.count(truth.liking(voted)) < truth.count(truth.liking(picked))
            is_best = best in (None, max(truth.rating(agent, voted) for agent in unlucky))
            is_vote = voted in votes and is_tied == (len(votes) > 1)
            return is_vote and is_fewer and is_best and truth.are(people, unlucky)
        case f.HistoryHelps(people):
            return truth.are(people, truth.losing(picked, truth.answer(history=[])))
        case f.TurnGiven(people):
            return truth.are(people, truth.turns) and set(truth.turns) <= truth.liking(picked)
        case f.TurnIsNext(people):
            return truth.are(people, {agent for agent in missing if truth.within(agent) == 1})
        case f.Owed(people, within):
            return truth.are(people, missing) and within == max(map(truth.within, missing))
        case f.Waiting(longest):
            waited = {truth.name(agent): truth.waited[agent] for agent in missing}
            return dict(longest) == waited
        case f.Tied(swap):
            other = picked - picks(swap.dropped) | picks(swap.added)
            is_greedy = truth.options["rule"] == "greedy"
            allowed = (
                case.feasible
                if is_greedy
                else case.optima(truth.options["rule"], truth.options["scale"])
            )
            return other != picked and (is_greedy or other in allowed)
        case f.NotCounted(people):
            return people.count == sum(case.counts or [1] * len(case.values)) - sum(case.weights)
        case Remark.BLANKS_DECIDE:
            return case.blanks == "zero" and truth.answer(blanks="middle") != picked
        case Remark.LOWEST_RATING_DECIDES:
            lowered = [
                [None if v is None else Fraction(str(v)) - 1 for v in row] for row in case.values
            ]
            return truth.answer(values=[[v and float(v) for v in row] for row in lowered]) != picked
        case f.LeximinWouldHelp(people, costs_others):
            other = truth.best(case, rule="leximin", scale="ideal")
            now, then = truth.shares(picked), truth.shares(other)
            worst = {agent for agent in truth.everyone if now[agent] == min(now)}
            is_much = min(then) - min(now) > Fraction(149, 1000)
            return (
                is_much
                and truth.are(people, worst)
                and costs_others == bool(truth.losing(picked, other))
            )
        case f.Otherwise(what, goods):
            changes = {"history": {"history": []}, "limits": {"quotas": []}}.get(what)
            other = truth.answer(**changes) if changes else voted
            return picks(goods) == other != picked and voted in truth.free.optima("total")
        case Remark.SUM_PICKS_THE_SAME:
            return truth.free.score(picked, "total") == truth.free.score(
                truth.free.optima("total")[0], "total"
            )
        case Remark.FLOOR_KEPT:
            return at_least(case.utilities[picked], case.rrs)
        case Remark.FLOOR_DROPPED:
            return not any(at_least(case.utilities[each], case.rrs) for each in case.feasible)
        case Remark.TURN_DROPPED:
            return len(truth.turns) < len(truth.free.due)
        case Remark.HISTORY_COUNTS:
            return any(case.earlier) and truth.options["rule"] != "total"
    return None  # it repeats a setting


def holds_for_reader(truth, me, fact):
    liked, top = truth.case.liked(me), min(truth.case.rated_highest(me))
    others = truth.everyone - {me}
    match fact:
        case f.YourPick(_, good, is_her_turn):
            is_her_best = liked[int(good)] == truth.rating(me, truth.picked)
            return int(good) in truth.picked and is_her_best and is_her_turn == (me in truth.turns)
        case f.YouRated(rating):
            return Fraction(str(rating)) == truth.rating(me, truth.picked)
        case f.Sorry(_, waited):
            return waited == truth.waited[me] > 0
        case f.YouWanted(good):
            return int(good) == top
        case Remark.YOU_ARE_OWED:
            return truth.waited[me] > 0 and truth.options["turns"]
        case Remark.YOUR_TURN_IS_NEXT:
            return truth.within(me) == 1
        case f.YourTurnComes(within):
            return truth.within(me) == within
        case Remark.SOMEONE_ELSES_TURN:
            return bool(others & set(truth.turns))
        case Remark.MOST_PREFERRED_ANOTHER:
            losers = truth.losing(truth.picked, truth.with_good(top)) & others
            return 2 * truth.count(losers) > truth.count(others)
        case Remark.IT_WOULD_COST_ANOTHER:
            return bool(truth.losing(truth.picked, truth.with_good(top)) & others)
    return holds_for_loser(truth, top, fact, me)


def holds_for_loser(truth, good, fact, me=None):
    case, free, picked, rule = truth.case, truth.free, truth.picked, truth.options["rule"]
    other = truth.with_good(good)
    losers = other and truth.losing(picked, other)

    def who(people):
        return {me} if people is None else truth.everyone - {me}

    def is_lower():
        scores = [case.score(each, rule, truth.options["scale"]) for each in (other, picked)]
        return scores[0] < scores[1]

    match fact:
        case Remark.LEFT_OUT:
            return good in case.exclude
        case f.TooDear():
            return not case.fits({good})
        case Remark.UNWANTED:
            return not any(case.utilities[frozenset([good])])
        case Remark.NO_ROOM:
            return not case.fits({good, *case.include})
        case f.BreaksLimits() | Remark.KEPT_OUT_BY_LIMITS:
            is_barred = not replace(free, include=[*free.include, good]).feasible
            return is_barred or (
                fact is Remark.KEPT_OUT_BY_LIMITS and good in truth.answer(quotas=[])
            )
        case f.TurnGiven() | Remark.SOMEONE_ELSES_TURN:
            is_allowed = replace(free, include=[*free.include, good]).feasible
            return bool(truth.turns and is_allowed) and (other is None or good in truth.best(free))
        case Remark.LOST_A_TIE:
            return other in case.optima(rule, truth.options["scale"])
        case Remark.NOBODY_WOULD_LOSE:
            return not losers and rule == "greedy"
        case f.WouldLose(people, lost, is_all):
            agents = losers & who(people) & truth.liking([int(lost)])
            agents -= truth.liking(other) if is_all else set()
            is_them = truth.are(people, agents) if people else agents == {me}
            return is_them and int(lost) in picked - other
        case f.WouldGetLess(people):
            return truth.are(people, losers & who(people)) if people else losers == {me}
        case f.Swap(added, dropped):
            return (picks(added), picks(dropped)) == (other - picked, picked - other)
        case f.Move(name, now, then):
            agent = me if name is None else case.agents.index(int(name.split()[1]) - 1)
            return [now, then] == [float(case.utilities[each][agent]) for each in (picked, other)]
        case f.MoreGetNothing(now, then):
            return (now, then) == (truth.unserved(picked), truth.unserved(other)) and then > now
        case f.SmallerSum(now, then):
            return [now, then] == [float(case.score(each, rule)) for each in (picked, other)]
        case Remark.UNDER_THE_FLOOR:
            return not at_least(case.utilities[other], case.rrs)
        case Remark.SMALLER_PRODUCT:
            return rule == "mnw" and is_lower() and truth.unserved(other) == truth.unserved(picked)
        case Remark.WORSE_FROM_THE_BOTTOM:
            return rule == "leximin" and is_lower() and not any(case.earlier)
        case Remark.WORSE_WITH_HISTORY:
            return is_lower() and any(case.earlier)
        case Remark.OTHERS_CAME_FIRST:
            return rule == "greedy"
    return False


def cases():
    for seed in range(420):
        case, options = a_case(seed)
        options = options | {"turns": seed % 8 != 2} | ({"rule": "greedy"} if seed % 6 == 3 else {})
        yield with_waits(case, seed) if seed % 4 < 2 else case, options
    for case, rule in SPECIAL:
        yield case, {"rule": rule, "scale": "ideal", "turns": True}


def test_every_record_holds_under_exhaustive_search():
    seen = set()

    def check(fact, holds):
        assert holds is not False and (holds or holds is None), (fact, case, options)
        assert "{" not in sentence(fact) if not isinstance(fact, f.Pick | f.Waiting) else holds
        if holds:
            seen.add(fact if isinstance(fact, Remark) else type(fact))

    for case, options in cases():
        if not (case.agents and case.feasible):
            continue
        viewpoint = viewpoint_of_case(case, options)
        viewpoint = Viewpoint(viewpoint.explanation, replace(viewpoint.audience, can_act=True))
        truth, voted = (
            Truth(case, options, viewpoint.result.selected),
            picks(viewpoint.explanation.plain.selected),
        )
        extras = answer.waiting(viewpoint), answer.suggestion(viewpoint)
        told = [
            *answer.picks(viewpoint),
            *answer.why_fair(viewpoint),
            *answer.doubts(viewpoint),
            *filter(None, extras),
        ]
        for fact in told + method.how_decided(viewpoint):
            check(fact, holds_for_group(truth, fact, voted))

        me = len(case.values[0]) % len(case.agents)
        voter = Viewpoint(viewpoint.explanation, replace(PUBLIC, you=truth.name(me)))
        for fact in personal.about_me(voter) + personal.next_time(voter):
            check(fact, bool(holds_for_reader(truth, me, fact)))
        for good in set(range(len(case.values[0]))) - truth.picked:
            for reader, viewer in ((None, viewpoint), (me, voter)):
                lost = why_not.why_not(viewer, str(good))
                for fact in filter(None, [lost.cause, lost.swap, *lost.moves, lost.verdict]):
                    check(fact, bool(holds_for_loser(truth, good, fact, reader)))

        # What must be said is said.
        if options["rule"] != "greedy":
            ties = len(truth.case.optima(options["rule"], options["scale"])) > 1
            assert any(isinstance(fact, f.Tied) for fact in told) == ties
        if truth.turns and truth.count(truth.everyone) > 1:
            assert isinstance(answer.why_fair(viewpoint)[0], f.TurnGiven)
    unseen = {*Remark, *f.Record.__subclasses__()} - seen
    assert {getattr(kind, "name", None) or kind.__name__ for kind in unseen} == set(
        NOT_SEARCHED.split()
    )


def test_her_marks_are_worked_out_from_her_own_ratings():
    for seed in range(150):
        case, options = a_case(seed)
        if not (case.agents and case.feasible):
            continue
        viewpoint = viewpoint_of_case(case, options)
        picked, n = picks(viewpoint.result.selected), sum(case.weights)
        for agent, row in enumerate(case.ratings[place] for place in case.agents):
            got, ideal, part, swap, own = personal.worked_marks(viewpoint, agent)
            utility = case.utilities[picked][agent]
            gain = case.after_one_move(picked)[agent] - utility
            figures = [utility, case.ideal[agent], case.ideal[agent] / n, gain, case.rrs[agent]]
            assert [got.total, ideal.total, part.mark, swap.gain, own.mark] == list(
                map(float, figures)
            )
            assert swap.mark == float(max(case.ideal[agent] / n - gain, 0))
            assert all(
                sum(each.ratings) == pytest.approx(each.total)
                for each in (got, ideal)
                if each.ratings
            )
            if gain:
                after = picked - picks(swap.swap.dropped) | picks(swap.swap.added)
                assert case.fits(after) and sum(row[good] for good in after) == utility + gain


@pytest.mark.parametrize("is_anonymous", [False, True])
def test_what_she_is_promised_comes_true_whoever_is_away(is_anonymous):
    kept = 0
    for seed in range(12):
        draw = random.Random(seed)
        names, k = list("abcdefg"[: draw.randint(4, 7)]), draw.choice([1, 1, 2])
        entries, deadlines = [], {}
        for week in range(14):
            camps = [[*draw.choices([0, 1, 1, 2], k=5), 0] for _ in range(4)]
            for camp, row in enumerate(camps):
                row[camp] = 5
            ratings = {name: camps[max(0, at - len(names) + 4)] for at, name in enumerate(names)}
            order = draw.sample(names, len(names)) if is_anonymous else names
            away = tuple(draw.sample(names, draw.choice([0, 0, 1])))
            history = replace(history_of(entries), away=away)
            viewpoint = viewpoint_of(
                Profile([ratings[name] for name in order], order), k=k, history=history
            )
            entries.append(viewpoint.result.to_dict())
            waited = {agent.name: agent.waited for agent in viewpoint.result.agents}
            for name, deadline in list(deadlines.items()):
                if not waited.get(name):  # her own absence puts the promise off
                    kept += name in waited
                    del deadlines[name]
                else:
                    assert week < deadline, (seed, week, name)
            promised = waits.promises(replace(viewpoint.explanation, is_anonymous=is_anonymous))
            for name, within in promised.items():
                deadlines[name] = min(deadlines.get(name, 99), week + within)
    assert kept > 50


def test_in_a_crowd_nothing_is_said_of_turns():
    crowd = Profile([[5, 1]] * 59 + [[1, 5]])
    history = history_of([solve(crowd, 1).to_dict()] * 3)
    viewpoint = viewpoint_of(crowd, k=1, history=history)
    voter = Viewpoint(viewpoint.explanation, replace(PUBLIC, you="Person 60"))
    assert (personal.next_time(voter), answer.waiting(viewpoint)) == ([], None)
    told = answer.why_fair(viewpoint) + method.how_decided(viewpoint) + personal.about_me(voter)
    assert not any(isinstance(fact, f.Owed | f.TurnIsNext | f.TurnsTaken) for fact in told)


def test_the_plain_vote_is_its_fairest_among_more_ties_than_could_be_listed():
    # Every option has one fan, so any 21 of the 60 tie; the first 20 serve only one person.
    vote = viewpoint_of(Profile(np.repeat(np.eye(3), 20, axis=1)), k=21).explanation.plain_vote
    assert vote.sure and [agent.utility for agent in vote.result.agents] == [7, 7, 7]


def test_greedy_tells_when_the_order_of_the_options_decided():
    tied = viewpoint_of(Profile([[1, 0], [0, 1]], goods=["Up", "Jaws"]), k=1, rule="greedy")
    assert answer.tie(tied) == f.Tied(f.Swap(("Jaws",), ("Up",)), "order")
    assert answer.tie(viewpoint_of(Profile([[1, 0], [1, 1]]), k=1, rule="greedy")) is None


def test_what_is_over_the_budget_is_named_and_the_ratings_are_not_blamed():
    talks = Profile([[5, 1, 0], [4, 0, 0]], ["Ana", "Ben"], ["Bees", "Maps", "Dud"], [90, 20, 5])
    some, duds, none = (viewpoint_of(talks, by_budget=True, budget=budget) for budget in (20, 5, 1))
    assert f.Listed("too dear", ("Bees",)) in method.how_decided(some)
    assert answer.doubts(some) == [f.NotCounted(f.People(1, ("Ben",)))]
    assert answer.why_fair(duds) == [Remark.ALL_RATED_TOO_DEAR]
    assert answer.why_fair(none) == [Remark.ALL_TOO_DEAR]


@pytest.mark.parametrize(
    ("settings", "fact"),
    [
        ({"rule": "leximin", "scale": "raw"}, f.ScaleUsed("raw")),
        ({"blanks": "middle"}, Remark.BLANKS_ARE_HALF),
        ({"lowest_as_zero": True}, Remark.LOWEST_IS_ZERO),
        ({"ensure_rrs": True}, Remark.FLOOR_KEPT),
        ({"history": History(away=("Ben",))}, f.Away(f.People(1, ("Ben",)))),
        ({}, f.TurnsTaken(1)),
    ],
)
def test_no_setting_acts_untold(settings, fact):
    profile = Profile([[5, 1, None], [1, 5, 2]], ["Ana", "Ben"])
    assert fact in method.how_decided(viewpoint_of(profile, k=2, **settings))


def test_after_a_slow_solve_a_reason_comes_from_a_swap(monkeypatch):
    monkeypatch.setattr(runner_up, "_QUICK", 0)
    for case in map(random_case, range(40)):
        viewpoint = viewpoint_of_case(case, {})
        picked = picks(viewpoint.result.selected)
        for good in set(case.profile.goods) - set(viewpoint.result.selected):
            if (found := viewpoint.explanation.why_not(good)).instead:
                other = picks(found.instead.selected)
                assert other in case.feasible and other - picked == {int(good)}
                assert (found.cause == "tie") == (other in case.optima("mnw"))
