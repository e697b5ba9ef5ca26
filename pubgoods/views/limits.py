"""Limits as sentences, and what they cost."""

from collections.abc import Collection

from pubgoods.model.errors import listed
from pubgoods.model.tags import Limit, labels_of
from pubgoods.settings import Settings
from pubgoods.views.scene import Line, Scene
from pubgoods.views.words import isolated, money, percents, quoted


def sentence(limit: Limit, currency: str = "") -> str:
    """
    >>> sentence(Limit("at_most", 1, heading="Speaker"))
    'At most 1 from each Speaker'
    """
    if (limit.bound, limit.number, len(limit.goods), limit.tag) == ("at_most", 1, 2, ""):
        return f"Not both of {quoted(limit.goods)}"
    what = (
        f"each {isolated(limit.heading)}"
        if limit.heading
        else isolated(limit.tag)
        if limit.tag
        else quoted(limit.goods)
    )
    if limit.bound == "budget":
        return f"At most {money(limit.number, currency)} on {what}"
    return f"{'At most' if limit.bound == 'at_most' else 'At least'} {limit.number:,} from {what}"


def named(scene: Scene, quotas: Collection[str]) -> str:
    """The limits from which these quotas come: 'the limit “At most 1 from Horror”'."""
    question = scene.explanation.question
    labels = labels_of(question.profile)
    found = [
        f"“{sentence(limit, question.settings.currency)}”"
        for limit in question.settings.limits
        if any(quota["name"] in quotas for quota in limit.quotas(labels))
    ]
    return f"the limit{'s' * (len(found) != 1)} {listed(found, 3)}".rstrip()


def all_of(settings: Settings) -> str:
    told = [sentence(limit, settings.currency) for limit in settings.limits]
    return f"Limits: {'; '.join(told)}." if told else ""


def cost(scene: Scene) -> Line | None:
    """What the limits change, and for whom."""
    free, ours = scene.explanation.without_limits, scene.payoffs
    if free is None:
        return None
    if free.same_list(ours):
        same = (
            "the picks would be the same"
            if scene.explanation.result.rule == "greedy"
            else "no list would be better by this rule"
        )
        return Line(f"The limits cost nothing here: without them, {same}.")
    losses = free.gains_over(ours)
    words = (
        f"Without them, it would be {scene.exchange(free.selected)}. They cost nobody any points."
    )
    if losses.max() > 0:
        most = ours.largest_share_of(free.utilities - ours.utilities)
        words = (
            words.removesuffix("nobody any points.") + f"{scene.who(losses > 0, True)} some points"
        )
        first = int(most.argmax())
        here, there = percents(ours.shares[first], free.shares[first])
        if most.sum() == 1 and here != there and (scene.audience.ratings or first == scene.me):
            who = "" if (losses > 0).sum() == 1 else f", {scene.who(most)} the most"
            words += f"{who} ({here} instead of {there})"
        words += "."
    return Line(words, lead="The limits matter here.")
