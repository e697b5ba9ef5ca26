"""Explanations in plain words. Every claim comes from the data that is passed in."""

from collections.abc import Mapping, Sequence

from pubgoods.explain.alternatives import Forced
from pubgoods.explain.figures import Change, figures
from pubgoods.explain.person import Rated, Story
from pubgoods.explain.sweep import Step
from pubgoods.model import AgentResult, Profile, Result
from pubgoods.model.errors import listed
from pubgoods.model.numbers import written
from pubgoods.rules import has_rrs_floor
from pubgoods.settings import Settings
from pubgoods.wording import NOTION_WORDS, RULE_WORDS, isolated, names, people, percent


def points(number: float) -> str:
    return f"{written(number, 2 if number >= 1 else 4)} point{'s' * (number != 1)}"


def rule_line(profile: Profile, settings: Settings) -> str:
    """What the rule does, and what the theorems promise for it with this limit and these marks."""
    rule, under_k, unmarked = settings.rule, not settings.by_budget, not profile.include
    rrs = has_rrs_floor(rule, settings.scale, settings.ensure_rrs) or rule == "greedy"
    rrs |= under_k and (rule, settings.scale) == ("leximin", "rrs")
    promises = [
        (
            unmarked and rrs and (not under_k or settings.k >= profile.counts.sum()),
            "everyone gets what their own part of the picks would bring (RRS)",
        ),
        (
            unmarked and under_k and (rrs or rule == "mnw"),
            "nobody is more than a swap from an equal share (Prop1)",
        ),
        (
            rule != "greedy",
            f"no other {'' if unmarked else 'allowed '}list helps someone without hurting another",
        ),
    ]
    promised = "; ".join(words for holds, words in promises if holds) or "nothing"
    return f"{RULE_WORDS[rule].name} {RULE_WORDS[rule].does}. Guaranteed here: {promised}."


def story_lines(story: Story, you: bool = False) -> tuple[str, list[str]]:
    """A lead, and the facts behind it."""
    agent = story.agent
    who, their = ("You get", "your") if you else (f"{isolated(agent.name)} gets", "their")
    lead = f"{who} {percent(agent.share)} of {their} ideal list: "
    lead += f"{written(agent.utility)} of {points(agent.ideal)}."
    lines = [f"Picks to {their} taste: {_rated(story.hers) or 'none'}."]
    if story.missed:
        lines.append(f"Favourites that were not picked: {_rated(story.missed)}.")
    for notion, words in NOTION_WORDS.items():
        gloss = words.gloss.replace("their", their)
        needed = points(getattr(agent, notion))
        verdict = "✓ Reached" if agent.meets[notion] else "✕ Missed"
        lines.append(f"{verdict} {words.name} ({words.full_name}), {gloss}: {needed}.")
    if move := story.move:
        how = f"Adding “{isolated(move.add)}”"
        if move.drop:
            how = f"Swapping “{isolated(move.drop)}” for “{isolated(move.add)}”"
        reach = (
            "which reaches Prop"
            if agent.meets["prop1"]
            else "the most for one swap, but still under Prop"
        )
        lines.append(f"{how} would bring {their} total to {points(move.utility)}, {reach}.")
    return lead, lines


def _rated(goods: Rated) -> str:
    return listed([f"{isolated(name)} ({written(value)})" for name, value in goods], 10)


def change_lines(change: Change) -> list[str]:
    def moves(agents: Sequence[tuple[AgentResult, float]]) -> str:
        words = [
            f"{isolated(a.name)} ({written(a.utility)}\u00a0→\u00a0{written(now)})"
            for a, now in agents
        ]
        return listed(words, 6) or "nobody"

    return [
        f"In: {names(change.added, 10) or 'nothing'}.",
        f"Out: {names(change.dropped, 10) or 'nothing'}.",
        f"Gains points: {moves(change.gainers)}.",
        f"Loses points: {moves(change.losers)}.",
    ]


def why_not_line(forced: Forced, result: Result) -> str:
    """The rule's own reason."""
    if not result.agents or not forced.result.agents:
        return "Nobody rated it above 0."
    old, new = figures(result), figures(forced.result)
    worst = f"the worst-off would get {percent(new.worst.share)} of their ideal list"
    if percent(new.worst.share) != percent(old.worst.share):
        worst += f" instead of {percent(old.worst.share)}"
    else:
        worst += ", as now"
    if forced.verdict is None:
        return f"With it, {worst}."
    if forced.verdict == 0:
        return "A list with it is exactly as good. The tie went to options listed earlier."
    if forced.verdict > 0:
        return "This search found a better list than the first, which had run out of time. Keep it."
    if new.unserved > old.unserved:
        return f"With it, {people(new.unserved)} would get nothing, not {old.unserved:,}."
    if new.meeting["rrs"] < old.meeting["rrs"]:
        return (
            f"With it, {people(new.people - new.meeting['rrs'])} would be under RRS, and {worst}."
        )
    if result.rule == "total" and new.total < old.total:
        return f"With it, the total would fall from {written(old.total)} to {points(new.total)}."
    if result.rule == "mnw" and new.nash_welfare < old.nash_welfare:
        fall = 100 * (1 - new.nash_welfare / old.nash_welfare)
        balance = f"the losses would outweigh the gains (Nash welfare falls {fall:.2g}%)"
        return f"With it, {balance}, and {worst}."
    return f"With it, the list would be worse by this rule, and {worst}."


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
    gain = f"lifts the worst-off from {before} to {after} of their ideal list"
    if best.unserved < vote.unserved:
        gain = f"cuts the number who get nothing from {vote.unserved:,} to {best.unserved:,}"
    cost = price(best.total, vote.total)
    return f"Beside the plain vote, {name[0].lower()}{name[1:]} {gain}, {cost}."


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
