"""Sentences that set rules, limits or lists against each other."""

from collections.abc import Mapping, Sequence

from pubgoods.explain.figures import Change, figures
from pubgoods.explain.sweep import Step
from pubgoods.model import Profile, Result
from pubgoods.model.errors import listed
from pubgoods.model.numbers import written
from pubgoods.rules import has_rrs_floor
from pubgoods.settings import Settings
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, isolated, names, percent


def guarantees(profile: Profile, settings: Settings) -> str:
    """What the theorems promise for the rule with this limit and these marks."""
    rule, under_k, unmarked = (
        settings.rule,
        not settings.by_budget,
        not (profile.include or settings.limits),
    )
    rrs = has_rrs_floor(rule, settings.scale, settings.ensure_rrs) or rule == "greedy"
    afresh = not settings.past.rounds
    rrs |= under_k and afresh and (rule, settings.scale) == ("leximin", "rrs")
    promises = [
        (
            unmarked and rrs and (not under_k or settings.k >= profile.counts.sum()),
            f"everyone reaches {NOTION_WORDS['rrs'].name}",
        ),
        (
            unmarked and under_k and (rrs or (rule == "mnw" and afresh)),
            f"everyone reaches {NOTION_WORDS['prop1'].name}",
        ),
        (
            rule != "greedy",
            f"no other {'' if unmarked else 'allowed '}list helps someone without hurting another",
        ),
    ]
    promised = "; ".join(words for holds, words in promises if holds) or "nothing"
    return f"{RULE_WORDS[rule].name} guarantees here: {promised}."


def change_lines(change: Change) -> list[str]:
    gains = [
        f"{isolated(agent.name)} ({written(agent.utility)}\u00a0→\u00a0{written(now)})"
        for agent, now in change.gainers
    ]
    return [
        f"In: {names(change.added, 10) or 'nothing'}.",
        f"Out: {names(change.dropped, 10) or 'nothing'}.",
        f"Gains points: {listed(gains, 6) or 'nobody'}.",
    ]


def tie_line(result: Result) -> str:
    """For a result that was asked for its ties."""
    if not result.ties:
        return ""
    how = "the kindest" if result.rule == "total" else "the one with options listed first"
    return f"{RULE_WORDS[result.rule].name} has a tie; shown is {how}."


def difference_line(results: Mapping[str, Result]) -> str:
    """What the choice of rule comes to."""
    if len({frozenset(result.selected) for result in results.values()}) == 1:
        return "All four rules pick the same list."
    rated = {rule: figures(result) for rule, result in results.items()}
    fairest = max(rated, key=lambda r: (-rated[r].unserved, rated[r].worst.share, rated[r].total))
    best, vote, name = rated[fairest], rated["total"], RULE_WORDS[fairest].name
    if (best.unserved, best.worst.share) == (vote.unserved, vote.worst.share):
        return "The lists differ, but no rule does better for the worst-off than the plain vote."
    before, after = percent(vote.worst.share), percent(best.worst.share)
    gain = f"lifts the lowest share from {before} to {after}"
    if best.unserved < vote.unserved:
        gain = f"cuts the number who get nothing from {vote.unserved:,} to {best.unserved:,}"
    cost = price(best.total, vote.total)
    return f"Beside the plain vote, {name} {gain}, {cost}."


def price(total: float, most: float) -> str:
    if total >= most:
        return "at no cost in points"
    cost = 100 * (1 - total / most)
    return f"at a cost of {written(cost, 1) if cost >= 0.1 else 'under 0.1'}% of all points"


def first_served_line(steps: Sequence[Step]) -> str:
    first = next((at for at, step in enumerate(steps) if step.everyone_served), None)
    if first is None:
        return "At every point tried, someone still gets nothing."
    limit, under_k = steps[first].limit, steps[first].result.k is not None
    where = f"{limit} pick{'s' * (limit != 1)}" if under_k else f"a budget of {written(limit)}"
    proved = all(step.result.status != "time_limit" for step in steps[:first])
    exact = under_k and proved and (not first or limit - steps[0].limit == first)
    who = "Everyone" if exact else "Of the points tried, everyone"
    return f"{who} first gets something at {where}."
