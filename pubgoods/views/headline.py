"""What the picks come to: for everyone, for the reader, and beside the plain vote."""

import numpy as np

from pubgoods.explain.payoffs import Payoffs
from pubgoods.views.scene import Scene
from pubgoods.views.words import capitalised, people, percent, percents, points, quoted

ALONE = "they would get by choosing alone"


def lead(scene: Scene) -> str:
    explanation, ours = scene.explanation, scene.payoffs
    if not scene.agents:
        return _nothing_to_pick(scene)
    everyone = int(ours.counts.sum())
    if everyone == 1:
        (agent,) = explanation.result.agents
        gets = capitalised(scene.who(scene.only(0)).do("get"))
        return f"{gets} {points(agent.utility)}, of at most {points(agent.ideal)}."
    if ours.unserved:
        nothing = capitalised(scene.who(ours.utilities == 0).do("get"))
        return (
            f"{everyone - ours.unserved:,} of {people(everyone)} get something. {nothing} nothing."
        )
    who = (
        "Everyone"
        if len(scene.agents) == len(explanation.question.profile.agents)
        else "Everyone counted"
    )
    if ours.lowest == 1:
        return f"{who} gets as many points as {ALONE}."
    return f"{who} gets at least {percent(ours.lowest)} of the points {ALONE}."


def yours(scene: Scene) -> str:
    """The reader's own share, if she was counted."""
    if scene.me is None:
        return ""
    agent = scene.explanation.result.agents[scene.me]
    return (
        f"You get {percent(agent.share)}: {points(agent.utility)} from these picks, where "
        f"choosing alone would give you {points(agent.ideal)}."
    )


def beside_the_plain_vote(scene: Scene) -> list[str]:
    """Whom the plain vote would leave behind, and who pays for mending that."""
    explanation, ours = scene.explanation, scene.payoffs
    if not scene.agents or explanation.result.rule == "total":
        return []
    plain = explanation.plain
    vote = "A plain vote (most points wins)"
    if plain.same_list(ours):
        if explanation.plain_vote.result.status != "optimal":
            return ["No list with more points in all was found in the time allowed."]
        return [f"{vote} {'could pick' if explanation.plain_vote.tied else 'picks'} the same."]
    if explanation.plain_vote.tied and explanation.plain_vote.sure:
        vote = "At best, a plain vote (most points wins)"
    if plain.egalitarian_score < ours.egalitarian_score:
        return [_left_behind(scene, plain, vote), _gives_up(scene, plain, "To prevent that, ")]
    how = "as well as" if plain.egalitarian_score == ours.egalitarian_score else "better than"
    first = f"A plain vote (most points wins) would do {how} these picks for the worst-off"
    if plain.egalitarian_score > ours.egalitarian_score:
        first += f": {fate_of_the_worst_off(plain, ours)}"
    return [f"{first}.", *_gains_most(scene, plain), _gives_up(scene, plain, "")]


def fate_of_the_worst_off(fairer: Payoffs, ours: Payoffs) -> str:
    if not fairer.unserved:
        return f"everyone would get {percents(fairer.lowest, ours.lowest)[0]} or more"
    return f"only {people(fairer.unserved)} would get nothing"


def _left_behind(scene: Scene, plain: Payoffs, vote: str) -> str:
    ours, behind = scene.payoffs, plain.largest_share_of(-plain.utilities)
    who, here = scene.who(behind), float(ours.shares[behind].min())
    if plain.unserved:
        return f"{vote} would leave {who} with nothing."
    there, here_words = percents(plain.lowest, here)
    if there == here_words:
        return f"{vote} would leave {who} with slightly less."
    more = " or more" * bool(np.ptp(ours.shares[behind]))
    return f"{vote} would leave {who} with {there} instead of {here_words}{more}."


def _gains_most(scene: Scene, plain: Payoffs) -> list[str]:
    gains = scene.payoffs.gains_over(plain)
    if gains.max() <= 0:
        return []
    most = plain.largest_share_of(scene.payoffs.utilities - plain.utilities)
    words = f"{scene.who(most).do('gain')} the most here{_instead(scene, plain, most)}."
    return [capitalised(words)]


def _gives_up(scene: Scene, plain: Payoffs, opening: str) -> str:
    ours = scene.payoffs
    losses = plain.gains_over(ours)  # it has as many points, so someone has more there
    most = ours.largest_share_of(plain.utilities - ours.utilities)
    words = f"{scene.who(most).do('give')} up the most{_instead(scene, plain, most)}"
    if scene.crowd:
        words += f", and {people(ours.people(losses > 0))} in all would do better by the plain vote"
    elif most.sum() == 1 and (scene.audience.ratings or scene.me == most.argmax()):
        goods = scene.explanation.question.profile.goods
        tops = {goods[good] for good in np.flatnonzero(scene.explanation.favourites[most.argmax()])}
        if kept := [name for name in ours.selected if name in tops]:
            verb = "get" if scene.who(most).plural else "gets"
            words += f", but still {verb} a favourite, {quoted(kept[:1])}"
    return capitalised(f"{opening}{words}.")


def _instead(scene: Scene, plain: Payoffs, agents: np.ndarray) -> str:
    """Their shares here and under the plain vote, if those are the same for all of them."""
    here, there = scene.payoffs.shares[agents], plain.shares[agents]
    words = percents(float(here[0]), float(there[0]))
    if np.ptp(here) or words[0] == words[1]:
        return ""
    return " ({} instead of {})".format(*words)


def _nothing_to_pick(scene: Scene) -> str:
    instance = scene.explanation.question.instance
    if instance.k == 0:
        return "The number to pick is 0, so nothing is picked."
    if not len(instance.offered):
        return "Every option is left out, so nothing is picked."
    if not len(instance.goods):
        return "Every option costs more than the budget, so nothing is picked."
    if (instance.profile.values[:, instance.offered] > 0).any():
        return "Every option that anyone rated above 0 costs more than the budget."
    return "Nobody has rated an option on offer above 0."
