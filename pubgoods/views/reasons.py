"""Why an option was not picked, in the rule's own terms."""

from dataclasses import dataclass

import numpy as np

from pubgoods.explain import lost
from pubgoods.explain.payoffs import Payoffs
from pubgoods.model.errors import counted, listed
from pubgoods.model.numbers import Mask, written
from pubgoods.views import limits
from pubgoods.views.scene import Action, Scene
from pubgoods.views.words import (
    NOTION_WORDS,
    SCALE_WORDS,
    capitalised,
    people,
    percents,
    points,
    quoted,
)

_MOST_LISTED = 4
_MOST_WITH_FIGURES = 2
_LOST_TIE = {
    "order": ", only by the order of the list",
    "choice": " that was settled by hand",
    "lots": " that was settled by lot",
    "clock": "",
}


@dataclass(frozen=True)
class Loser:
    good: str
    whose: str
    why: str
    action: Action | None


def lost_favourites(scene: Scene) -> tuple[list[Loser], int]:
    """The first few, and how many more there are. A voter is told of her own."""
    explanation, ours = scene.explanation, scene.payoffs
    if not scene.agents:
        return [], 0
    if scene.me is not None:
        goods = lost.missed_by(explanation.question, ours, scene.agents[scene.me])
    else:
        by_fans = scene.crowd or not scene.audience.ratings
        goods = lost.lost_favourites(explanation.question, ours, explanation.favourites, by_fans)
    return [loser(scene, good) for good in goods[:_MOST_LISTED]], len(goods[_MOST_LISTED:])


def loser(scene: Scene, good: str) -> Loser:
    found = scene.explanation.why_not(good)
    place = scene.explanation.question.profile.goods.index(good)
    action = Action("Swap in", "swap", place) if found.instead else None
    return Loser(good, _whose(scene, place), _why(scene, found, place), action)


def _whose(scene: Scene, place: int) -> str:
    question = scene.explanation.question
    if scene.me is not None:
        rating = question.ratings.values[
            question.ratings.agents.index(scene.agents[scene.me]), place
        ]
        return "" if np.isnan(rating) else f"you rated it {written(rating)}"
    fans = scene.explanation.favourites[:, place]
    return f"a favourite of {scene.who(fans, True)}" if fans.any() else ""


def _why(scene: Scene, found: lost.Lost, place: int) -> str:
    profile = scene.explanation.question.profile
    if found.instead is None:
        if found.reason == "too dear" and profile.costs is not None:
            return f"It costs {scene.money(profile.costs[place])}, more than the whole budget."
        if found.reason == "limit":
            return f"No list with it can meet {limits.named(scene, found.quotas)}."
        return {
            "left out": "It is marked “leave out”.",
            "unwanted": "Nobody who is counted rated it above 0.",
            "no room": "There is no room for it beside the options that must be included.",
        }[found.reason]
    words = f"{_effect(scene, found.good, found.instead)} {_verdict(scene, found, found.instead)}"
    free = scene.explanation.without_limits
    if free and found.good in free.selected:
        broken = limits.named(scene, scene.explanation.question.instance.broken(free.selected))
        words = f"With no limits it would be picked, but that list breaks {broken}. {words}"
    return words


def _effect(scene: Scene, good: str, theirs: Payoffs) -> str:
    ours = scene.payoffs
    dropped, also = (
        ours.goods_not_in(theirs),
        [name for name in theirs.goods_not_in(ours) if name != good],
    )
    how = f"In place of {quoted(dropped)}, it" if dropped else "Added to the picks, it"
    if also:
        drops = f"drops {quoted(dropped)}, and " if dropped else ""
        how = f"To fit it in, the rule {drops}also adds {quoted(also)}. That"
    gain, lose = theirs.utilities > ours.utilities, theirs.utilities < ours.utilities
    if not (gain.any() or lose.any()):
        return f"{how} would leave everyone with the same points in all."
    helped, hurt = (_with_figures(scene, agents, theirs) for agents in (gain, lose))
    but = "but" if gain.any() and lose.any() else "and"
    return f"{how} would help {helped}, {but} hurt {hurt}."


def _with_figures(scene: Scene, agents: Mask, theirs: Payoffs) -> str:
    """ "Leo (12 → 16 points) and 2 others": figures for those moved most, and the reader."""
    if not agents.any():
        return "nobody"
    told = np.flatnonzero(agents) if scene.audience.ratings and not scene.crowd else np.arange(0)
    moves = np.abs(theirs.gains_over(scene.payoffs))
    order = told[np.argsort(-moves[told], kind="stable")].tolist()
    if scene.me is not None and agents[scene.me]:
        order = [scene.me, *(agent for agent in order if agent != scene.me)]
    in_points = scene.explanation.question.instance.points
    parts: list[str] = []
    rest = agents.copy()
    for agent in order[:_MOST_WITH_FIGURES]:
        before, after = percents(scene.payoffs.shares[agent], theirs.shares[agent])
        if scene.explanation.result.rule != "leximin":  # the other rules count points
            before, after = (
                written(in_points(each.utilities[agent])) for each in (scene.payoffs, theirs)
            )
            after += " points" * (not parts)
        figures = f" ({before}\u00a0→\u00a0{after})" if before != after else ""
        parts.append(f"{scene.who(scene.only(agent))}{figures}")
        rest[agent] = False
    if number := scene.payoffs.people(rest):
        parts.append(counted(number, "other") if parts else people(number))
    return listed(parts)


def _verdict(scene: Scene, found: lost.Lost, theirs: Payoffs) -> str:
    question, ours = scene.explanation.question, scene.payoffs
    if found.reason == "tie":
        how = _LOST_TIE[scene.explanation.tie.broken_by] if scene.explanation.tie else ""
        return f"By this rule that is exactly as good: it lost a tie{how}."
    if found.reason == "better":
        return "By this rule that is better: the search had run out of time."
    if found.reason == "floor":
        short = theirs.utilities < question.shares.rrs[question.instance.rows]
        words = f"{scene.who(short, True)} would fall under {NOTION_WORDS['rrs'].name}."
        return capitalised(words)
    if found.reason == "unserved":
        words = f"{scene.who(theirs.utilities == 0, True)} would get nothing"
        return capitalised(words + (f", not {ours.unserved:,}." if ours.unserved else "."))
    if question.rule.name == "greedy":
        return "Nobody's own turn went to it, and the options that fill up the list came first."
    if question.rule.name == "total":
        before, after = (question.instance.points(each.total) for each in (ours, theirs))
        return f"The total would fall from {written(before)} to {points(after)}."
    if question.has_head_starts:
        worse = (
            "more is lost than gained in proportion"
            if question.rule.name == "mnw"
            else "the worst-off would do worse"
        )
        return f"With earlier rounds counted in, {worse}."
    if question.rule.name == "mnw" and ((ours.utilities == 0) != (theirs.utilities == 0)).any():
        return "As many would get nothing, and the others' points would multiply to less."
    if question.rule.name == "mnw":
        return _in_proportion(scene, theirs)
    if question.settings.scale != "ideal":
        return f"Judged by {SCALE_WORDS[question.settings.scale]}, the worst-off would do worse."
    return _first_to_fall(ours, theirs)


def _in_proportion(scene: Scene, theirs: Payoffs) -> str:
    """Whoever adds up the points may find that the gain is larger, so that is owned up to."""
    ours, in_points = scene.payoffs, scene.explanation.question.instance.points
    moves = theirs.utilities - ours.utilities
    if not scene.audience.ratings or scene.crowd or moves.max() <= 0:
        return "In proportion, more is lost than gained."
    gain, loss = (float(in_points(np.maximum(side, 0)) @ ours.counts) for side in (moves, -moves))
    if theirs.total < ours.total:
        both = f"in points ({written(loss)} against {written(gain)}) and in proportion"
        return f"That hurts more than it helps, {both}."
    least = theirs.utilities[moves < 0].min()
    poorest = scene.who((moves < 0) & (theirs.utilities == least))
    return (
        f"That gains {points(gain)} and loses {written(loss)}, but the loss weighs more, as it "
        f"falls on someone who has few: {poorest} would be down to {written(in_points(least))}."
    )


def _first_to_fall(ours: Payoffs, theirs: Payoffs) -> str:
    """Leximin looks at the lowest share that differs, or at how many have it."""
    if theirs.lowest < ours.lowest:
        before, after = percents(ours.lowest, theirs.lowest)
        figures = f" from {before} to {after}" if before != after else " slightly"
        return f"The lowest share would fall{figures}."
    return "The lowest share would not rise, and the next worst-off would get less."
