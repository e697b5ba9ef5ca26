"""The picks and the app's chart, as HTML that needs no script and asks no server."""

from html import escape
from typing import cast

import numpy as np

from pubgoods.explain.explanation import Explanation
from pubgoods.explain.payoffs import Payoffs
from pubgoods.explain.question import Question
from pubgoods.model import Result
from pubgoods.model.errors import counted
from pubgoods.model.lazy import lazy
from pubgoods.model.numbers import to_units
from pubgoods.views import page
from pubgoods.views.scene import MOST_BARS, Scene
from pubgoods.views.words import (
    RULE_WORDS,
    isolated,
    money,
    money_line,
    people,
    percent,
    shown,
    status_line,
)

_MOST_LISTED = 100


class _Alone(Scene):
    """A scene that has only the result. What would need the ratings cannot be asked of it."""

    @lazy
    def payoffs(self) -> Payoffs:
        result = self.explanation.result
        figures = np.array([(a.utility, a.ideal) for a in result.agents], float).reshape(-1, 2)
        utilities, ideals = to_units(figures).T
        return Payoffs(
            result.selected, utilities, ideals, np.array([a.count for a in result.agents])
        )

    def money(self, amount: float) -> str:
        return money(amount)


def as_html(result: Result) -> str:
    scene = _scene(result)
    items = "".join(f"<li><bdi>{escape(name)}</bdi></li>" for name in _picks(result))
    words = "".join(f"<p>{escape(line)}</p>" for line in _remarks(scene))
    small = escape(" ".join(_small_print(result)))
    return (
        # Without the two classes, Jupyter reads whatever stands between dollar signs as a formula.
        f'<div class="tex2jax_ignore mathjax_ignore" style="max-width: 44rem">'
        f"<style>{page.STYLE}</style>"
        f'<section class="result"><h2>{_title(result)}</h2>'
        f'<ul style="padding: 0 1.3rem 0.5rem; columns: 14rem">{items}</ul>{words}</section>'
        f"{page.chart(scene, with_plain=False)}"
        f'<section class="result"><p class="small">{small}</p></section></div>'
    )


def as_text(result: Result) -> str:
    """A notebook saves this beside the HTML, and a crowd's `repr` runs to megabytes."""
    if len(result.agents) <= MOST_BARS:
        return repr(result)
    lines = (*_picks(result), *_remarks(_scene(result)), *_small_print(result))
    return "\n".join([_title(result), *lines])


def _scene(result: Result) -> Scene:
    return _Alone(Explanation(cast(Question, None), result))


def _title(result: Result) -> str:
    picks = counted(len(result.selected), "pick") if result.selected else "No picks"
    return f"{picks}, by {RULE_WORDS[result.rule].name}" if result.rule in RULE_WORDS else picks


def _picks(result: Result) -> list[str]:
    more = len(result.selected) - _MOST_LISTED
    return [*map(shown, result.selected[:_MOST_LISTED]), *[f"and {more:,} more"] * (more > 0)]


def _remarks(scene: Scene) -> list[str]:
    result, ours = scene.explanation.result, scene.payoffs
    if not result.agents:
        return ["Nobody is counted, since nobody values anything that could be picked."]
    lowest = f"The lowest share is {percent(ours.lowest)}."
    if ours.unserved:
        lowest = f"{ours.unserved:,} of {people(int(ours.counts.sum()))} would get nothing."
    return list(filter(None, [money_line(result), lowest, _tie(scene)]))


def _tie(scene: Scene) -> str:
    result = scene.explanation.result
    if result.ties:
        words = f"A tie. By this rule, {scene.exchange(result.ties[0])} is exactly as good."
        return f"{words} The list with the earlier options is taken."
    if result.rule == "greedy":
        return "Where ratings tie, this rule takes the option listed first."
    if result.status == "optimal" and not result.ties_complete:
        return "Another list may be exactly as good; solve(…, ties=1) looks for one."
    return ""


def _small_print(result: Result) -> list[str]:
    proof = [status_line(result)] if result.agents and result.rule in RULE_WORDS else []
    return [*proof, *map(isolated, result.notices)]
