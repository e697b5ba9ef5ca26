"""The three marks on the chart, in this group's numbers."""

import numpy as np

from pubgoods.model.errors import counted, listed
from pubgoods.model.result import NOTIONS
from pubgoods.views.scene import Scene
from pubgoods.views.words import NOTION_WORDS, capitalised, people, percent

_ZERO = "It is 0 here, because"


def verdict(scene: Scene) -> str:
    """Whether everyone reaches every mark, and who does not."""
    agents = scene.explanation.result.agents
    under = {n: np.array([not agent.meets[n] for agent in agents]) for n in NOTIONS}
    parts = [
        f"{scene.who(short).do('fall')} short of {NOTION_WORDS[notion].label}"
        for notion, short in under.items()
        if short.any()
    ]
    if not parts:
        return "✓ The marks are fair minimums, and everyone reaches theirs."
    no_promise = ", which no rule can promise" * (len(parts) == 1 and bool(under["prop"].any()))
    return "The marks are fair minimums. " + capitalised(f"{listed(parts)}{no_promise}.")


def glosses(scene: Scene) -> dict[str, str]:
    result = scene.explanation.result
    n = int(scene.payoffs.counts.sum())
    prop = f"100% split evenly among {people(n)}, so {percent(1 / n, 1)}"
    prop1 = "an equal part, less what swapping one pick could add for you"
    zero = np.array([not agent.prop1 for agent in result.agents])
    if zero.any():
        where = "here" if zero.all() else f"for {scene.who(zero)}"
        prop1 += f". It is 0 {where}, because one swap could add it all"
    return {"prop": prop, "prop1": prop1, "rrs": _own_turn(scene, n)}


def _own_turn(scene: Scene, n: int) -> str:
    result = scene.explanation.result
    zero = not any(agent.rrs for agent in result.agents)
    if result.budget is not None and (result.k is None or result.k >= n):
        part = scene.money(int(result.budget * 100 / n) / 100)
        if zero:
            return (
                f"what your own part of the budget buys. {_ZERO} {part} buys nothing anyone likes"
            )
        picks = "" if result.k is None else f", in {counted(result.k // n, 'pick')}"
        return f"the best that you could buy with your own part of the budget, {part}{picks}"
    assert result.k is not None
    if zero:
        are = "is" if result.k == 1 else "are"
        picks = f"{counted(result.k, 'pick')} {are}"
        why = f"{picks} too few for {people(n)} to have a turn each"
        return f"what you are sure of if you all take turns to pick. {_ZERO} {why}"
    turns = result.k // n
    own = "your favourite" if turns == 1 else f"your {turns:,} favourites"
    return f"the points of {own}, which you would be sure of if you all took turns to pick"
