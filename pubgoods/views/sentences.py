"""Each kind of record in `explain/facts.py`, in words. No code reads what is written here."""

import math
from collections.abc import Iterable

from pubgoods.explain import facts as f
from pubgoods.explain.facts import Fact, Remark
from pubgoods.views import limits
from pubgoods.views.catalogue import later, number, tr, tr_plural
from pubgoods.views.words import RULE_WORDS, isolated, money, names, people, quoted

REMARKS = {
    Remark.NO_PLACES: later("The number to pick is 0, so nothing is picked."),
    Remark.ALL_LEFT_OUT: later("Every option is left out, so nothing is picked."),
    Remark.ALL_TOO_DEAR: later("Every option costs more than the budget, so nothing is picked."),
    Remark.ALL_RATED_TOO_DEAR: later("All that anyone wants costs more than the budget."),
    Remark.NOTHING_RATED: later("Nobody has rated an option on offer above 0."),
    Remark.NOBODY_LIKES_A_PICK: later("Nobody gets a favourite this time."),
    Remark.SOMEONE_ELSES_TURN: later("It was someone else's turn."),
    Remark.MAYBE_A_TIE: later("Time ran out while looking for a tie, so there may be one."),
    Remark.NOT_PROVED: later("This is the best that was found in the time allowed."),
    Remark.YOU_WERE_AWAY: later("You were away, so your ratings did not count this time."),
    Remark.YOU_WERE_NOT_COUNTED: later(
        "You were not counted: nothing on offer brings you any points."
    ),
    Remark.YOU_ARE_OWED: later("The group owes you one."),
    Remark.YOUR_TURN_IS_NEXT: later("Next time is your turn: the option you rate highest wins."),
    Remark.MOST_PREFERRED_ANOTHER: later("Most of the others preferred something else."),
    Remark.IT_WOULD_COST_ANOTHER: later("Someone else would have lost out."),
    Remark.LEFT_OUT: later("It was left out beforehand."),
    Remark.UNWANTED: later("It would bring nobody any points."),
    Remark.NO_ROOM: later("It does not fit beside what must be included."),
    Remark.KEPT_OUT_BY_LIMITS: later("The group's limits kept it out."),
    Remark.LOST_A_TIE: later("It lost a tie."),
    Remark.FOUND_TOO_LATE: later("It would be better, but the search had run out of time."),
    Remark.NOBODY_WOULD_LOSE: later(
        "Nobody would lose by it, but this rule does not try every list."
    ),
    Remark.UNDER_THE_FLOOR: later("Someone would fall under the mark Own picks (RRS)."),
    Remark.SMALLER_PRODUCT: later("The rule weighs the losses as larger than the gains."),
    Remark.WORSE_FROM_THE_BOTTOM: later(
        "Comparing from the worst off upwards, the first difference is a loss."
    ),
    Remark.WORSE_WITH_HISTORY: later(
        "With earlier rounds counted in, the rule puts that list lower."
    ),
    Remark.OTHERS_CAME_FIRST: later(
        "This rule takes options one at a time, and others came first."
    ),
    Remark.BLANKS_DECIDE: later(
        "Blank ratings count as 0. As half marks, they would change the result."
    ),
    Remark.LOWEST_RATING_DECIDES: later("If a 1 means “no”, the result would change."),
    Remark.SUM_PICKS_THE_SAME: later("Just adding up the ratings could give the same result."),
    Remark.HISTORY_COUNTS: later("Those who got less in the last eight rounds count for more."),
    Remark.TURN_DROPPED: later("The limits left no room for someone's turn, so it is still owed."),
    Remark.BLANKS_ARE_ZERO: later("A blank counts as 0."),
    Remark.BLANKS_ARE_HALF: later("A blank counts as half of that person's top rating."),
    Remark.LOWEST_IS_ZERO: later("The lowest rating counts as 0, and is taken off all the others."),
    Remark.FLOOR_KEPT: later("Everyone must reach the mark Own picks (RRS)."),
    Remark.FLOOR_DROPPED: later(
        "No allowed list was found that brings everyone to the mark Own picks (RRS)."
    ),
    Remark.SHARES_INEXACT: later(
        "Time ran out while working out the marks, so some may be too low."
    ),
    Remark.CAN_BE_GAMED: later(
        "Ratings can be gamed: rating only your favourite often wins you more, at the others' cost."
    ),
}
_SCALES = {
    "ideal": later("Who is worst off is judged by the part of their own best list that they get."),
    "rrs": later("Who is worst off is judged by multiples of their own picks (RRS)."),
    "raw": later("Who is worst off is judged by raw points."),
}
_TIES = {
    "order": later("It was a tie with {options}, and the order of the list decided."),
    "choice": later("It was a tie with {options}, and was settled by hand."),
    "lots": later("It was a tie with {options}, and was settled by lot."),
    "clock": later("It was a tie with {options}, and the first found was kept."),
}
_OTHERWISE = {
    "sum": later("Just adding up the ratings would pick {options}."),
    "history": later("Without earlier rounds, it would be {options}."),
    "limits": later("Without the limits, it would be {options}."),
}
_LISTED = {
    "included": later("Included by request: {options}."),
    "excluded": later("Left out by request: {options}."),
    "too dear": later("Over the whole budget: {options}."),
    "unwanted": later("There is room for more, but {options} would bring nobody any points."),
}


def sentence(fact: Fact) -> str:
    if isinstance(fact, Remark):
        return tr(REMARKS[fact])
    for layer in (_answer, _personal, _why_not, _marks, _method):
        if words := layer(fact):
            return words
    raise TypeError(f"There are no words for {fact}.")


def paragraph(found: Iterable[Fact]) -> str:
    return " ".join(map(sentence, found))


def who(group: f.People) -> str:
    return names(group.names) if group.names else people(group.count)


def amount(price: f.Money) -> str:
    return money(price.amount, price.currency)


def _of(group: f.People) -> dict[str, str]:
    return {"people": who(group)}


def _answer(fact: Fact) -> str | None:
    match fact:
        case f.Spent(cost, budget):
            left = money(max(round(budget.amount - cost.amount, 4), 0), cost.currency)
            blanks = {"cost": amount(cost), "budget": amount(budget), "left": left}
            return tr("{cost} spent of {budget}; {left} left.", **blanks)
        case f.AllLikeAPick(None):
            return tr("Everyone gets something they like.")
        case f.AllLikeAPick(float() | int() as rating):
            return tr(
                "Everyone gets something they rated at least {rating}.", rating=number(rating)
            )
        case f.SomeLikeAPick(everyone, left_out) if (
            left_out.names and 2 * left_out.count < everyone
        ):
            return tr("Everyone but {people} gets something they like.", **_of(left_out))
        case f.SomeLikeAPick(everyone, left_out):
            return tr_plural(
                "{n} of the {everyone} people gets something they like.",
                "{n} of the {everyone} people get something they like.",
                everyone - left_out.count,
                everyone=number(everyone),
            )
        case f.SumLeavesOut(group, _, True):
            return tr("Just adding up could give {people} nothing they like.", **_of(group))
        case f.SumLeavesOut(group, None):
            return tr("Just adding up would give {people} nothing they like.", **_of(group))
        case f.SumLeavesOut(group, float() | int() as rating):
            blanks = _of(group) | {"rating": number(rating)}
            return tr("Just adding up would give {people} nothing above {rating}.", **blanks)
        case f.HistoryHelps(group):
            return tr("To make up for earlier rounds, it leans towards {people}.", **_of(group))
        case f.TurnGiven(group) if group.names:
            return tr_plural(
                "It was {people}'s turn.",
                "It was the turn of {people}.",
                len(group.names),
                **_of(group),
            )
        case f.TurnGiven(group):
            return tr_plural(
                "It was the turn of someone who had been waiting.",
                "It was the turn of {n} people who had been waiting.",
                group.count,
            )
        case f.TurnIsNext(group):
            return tr_plural(
                "Next time is {people}'s turn.",
                "Next time is the turn of {people}.",
                len(group.names),
                **_of(group),
            )
        case f.Owed(group, within):
            return tr_plural(
                "The group owes {people} one, within {n} more round.",
                "The group owes {people} one, within {n} more rounds.",
                within,
                **_of(group),
            )
        case f.Tied(swap, broken_by):
            return tr(_TIES[broken_by], options=quoted(swap.added or swap.dropped, 2))
        case f.NotCounted(group):
            return tr(
                "Not counted, as nothing on offer brings them points: {people}.", **_of(group)
            )
        case f.TurnsWouldHelp(group):
            return tr_plural(
                "{people} has long been waiting for something they like.",
                "{people} have long been waiting for something they like.",
                group.count,
                **_of(group),
            )
        case f.LeximinWouldHelp(group, True):
            return tr(
                "Another rule would do much more for {people}, at a cost to others.", **_of(group)
            )
        case f.LeximinWouldHelp(group, False):
            return tr("Another rule would do much more for {people}.", **_of(group))
    return None


def _personal(fact: Fact) -> str | None:
    match fact:
        case f.YourPick(name, good, True):
            return tr(
                "It was your turn, {name}: you get {option}.",
                name=isolated(name),
                option=quoted([good]),
            )
        case f.YourPick(name, good, False):
            return tr("{name}, {option} is for you.", name=isolated(name), option=quoted([good]))
        case f.YouRated(rating):
            return tr("You rated it {rating}.", rating=number(rating))
        case f.Sorry(name, 1):
            return tr("Sorry, {name}: nothing you like this time.", name=isolated(name))
        case f.Sorry(name, waited):
            return tr_plural(
                "Sorry, {name}: that is {n} round with nothing you like.",
                "Sorry, {name}: that is {n} rounds with nothing you like.",
                waited,
                name=isolated(name),
            )
        case f.YouWanted(good):
            return tr("You wanted {option}.", option=quoted([good]))
        case f.YourTurnComes(within):
            return tr_plural(
                "You get your favourite, or something else you like, within {n} more round.",
                "You get your favourite, or something else you like, within the next {n} rounds.",
                within,
            )
    return None


def _why_not(fact: Fact) -> str | None:
    match fact:
        case f.TooDear(cost):
            return tr("It costs {cost}, more than the whole budget.", cost=amount(cost))
        case f.BreaksLimits(broken, currency):
            return tr_plural(
                "It does not fit this limit: {limits}.",
                "It does not fit these limits: {limits}.",
                len(broken),
                limits=limits.listed(broken, currency),
            )
        case f.WouldLose(None, good, _):
            return tr("You would lose {option}, which you like.", option=quoted([good]))
        case f.WouldLose(f.People() as group, good, True):
            blanks = _of(group) | {"option": quoted([good])}
            return tr("{people} would lose {option}, and have nothing they like.", **blanks)
        case f.WouldLose(f.People() as group, good, False):
            blanks = _of(group) | {"option": quoted([good])}
            return tr("{people} would lose {option}, which they like.", **blanks)
        case f.WouldGetLess(None):
            return tr("You would be worse off.")
        case f.WouldGetLess(f.People() as group):
            return tr("{people} would be worse off.", **_of(group))
        case f.Swap(added, ()):
            return tr("That would add {added}.", added=quoted(added))
        case f.Swap((), dropped):
            return tr("That would drop {dropped}.", dropped=quoted(dropped))
        case f.Swap(added, dropped):
            blanks = {"added": quoted(added), "dropped": quoted(dropped)}
            return tr("That would mean {added} in place of {dropped}.", **blanks)
        case f.Move(None, now, then):
            return tr("Your points: {now} → {then}", now=number(now), then=number(then))
        case f.Move(str() as name, now, then):
            blanks = {"name": isolated(name), "now": number(now), "then": number(then)}
            return tr("{name}'s points: {now} → {then}", **blanks)
        case f.MoreGetNothing(now, then):
            return tr_plural(
                "{n} more person would have no points at all.",
                "{n} more people would have no points at all.",
                then - now,
            )
        case f.SmallerSum(now, then):
            return tr(
                "The total would fall from {now} to {then}.", now=number(now), then=number(then)
            )
    return None


def _marks(fact: Fact) -> str | None:
    match fact:
        case f.Points(whose, ratings, total):
            points = " = ".join(filter(None, [" + ".join(map(number, ratings)), number(total)]))
            if whose == "picks":
                return tr("Points from these picks: {points}.", points=points)
            return tr("At best, choosing alone: {points}.", points=points)
        case f.EqualPart(ideal, count, mark):
            return tr_plural(
                "Equal part: {ideal} ÷ {n} person = {mark}.",
                "Equal part: {ideal} ÷ {n} people = {mark}.",
                count,
                mark=number(mark, 2),
                ideal=number(ideal),
            )
        case f.OneSwap(None, _, mark):
            blanks = {"mark": number(mark, 2)}
            return tr("One swap away: {mark} too, as no swap would add anything.", **blanks)
        case f.OneSwap(f.Swap() as swap, gain, mark):
            blanks = {"mark": number(mark, 2), "gain": number(gain)}
            words = later(
                "One swap away: {mark}, since {mark} + {gain} from one better pick reaches the "
                "equal part."
            )
            return f"{tr(words, **blanks)} {sentence(swap)}"
        case f.OwnPicks(0, _, _):
            return tr("Own picks: 0, as there are fewer picks than people.")
        case f.OwnPicks(None, f.Money() as part, mark):
            blanks = {"mark": number(mark), "part": amount(part)}
            return tr("Own picks: worth {mark}, if each person had {part} to spend.", **blanks)
        case f.OwnPicks(int() as places, f.Money() as part, mark):
            return tr_plural(
                "Own picks: worth {mark}, if each person had {part} to spend on {n} pick.",
                "Own picks: worth {mark}, if each person had {part} to spend on {n} picks.",
                places,
                mark=number(mark),
                part=amount(part),
            )
        case f.OwnPicks(int() as places, None, mark):
            return tr_plural(
                "Own picks: worth {mark}, if each person made {n} pick.",
                "Own picks: worth {mark}, if each person made {n} picks.",
                places,
                mark=number(mark),
            )
    return None


def _method(fact: Fact) -> str | None:
    match fact:
        case f.RuleUsed(rule):
            return tr(RULE_WORDS[rule].how)
        case f.ScaleUsed(scale):
            return tr(_SCALES[scale])
        case f.Proof("optimal"):
            return tr("No other list does better by this rule.")
        case f.Proof("heuristic"):
            return tr("It is a quick method, which makes no claim to be best.")
        case f.Proof(_, _, int() as more) if more:
            return tr_plural(
                "Not proved best in the time allowed: at most {n} more person could get something.",
                "Not proved best in the time allowed: at most {n} more people could get something.",
                more,
            )
        case f.Proof(_, float() as gap) if 0 < gap < 0.999:
            return tr(
                "Not proved best in the time allowed, but within {percent}% by the rule's measure.",
                percent=number(math.ceil(gap * 1000) / 10),
            )
        case f.Proof():
            return tr("Not proved best in the time allowed.")
        case f.TurnsTaken(patience):
            return tr_plural(
                "Whoever likes no pick for {n} round is due a turn, when their top-rated option "
                "wins. To like an option is to rate it over half of your top rating.",
                "Whoever likes no pick for {n} rounds in a row is due a turn, when their top-rated "
                "option wins. To like an option is to rate it over half of your top rating.",
                patience,
            )
        case f.Otherwise(case, goods):
            return tr(_OTHERWISE[case], options=quoted(goods, 8))
        case f.Listed(what, goods):
            return tr(_LISTED[what], options=quoted(goods, 8))
        case f.Limits(kept, currency):
            return tr("Limits: {limits}.", limits=limits.listed(kept, currency))
        case f.Away(group):
            return tr(
                "Away this time: {people}. A wait for a turn goes on when they are back.",
                **_of(group),
            )
        case f.Notice(text):
            return isolated(text)
    return None
