"""The result as HTML, in reading order. `answer` and `chart` are the quick parts."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from pubgoods.model.carry_over import REMEMBERED_ROUNDS
from pubgoods.model.history import History
from pubgoods.views import headline, marks, notes, reasons
from pubgoods.views.history import averages, entries
from pubgoods.views.picks import picks_table
from pubgoods.views.scene import Action, Scene
from pubgoods.views.share_chart import share_chart
from pubgoods.views.words import NOTION_WORDS, percent, shown

STYLE = Path(__file__).with_name("result.css").read_text(encoding="utf-8")

_JINJA = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
)
_JINJA.filters |= {"shown": shown, "percent": percent, "length_": "{:.1%}".format}
_JINJA.globals["NOTION_WORDS"] = NOTION_WORDS


def whole(scene: Scene) -> str:
    return "".join(part(scene) for part in (answer, explanation, chart, not_picked, small_print))


def picture(scene: Scene) -> str:
    """The page under its title, without the options that lost."""
    title = _section("title", scene.explanation.question.settings.title)
    parts = "".join(part(scene) for part in (answer, explanation, chart, small_print))
    return f'<div class="picture">{title}{parts}</div>'


def answer(scene: Scene, with_plain: bool = True) -> str:
    """The picks and the headline."""
    explanation = scene.explanation
    beside = headline.beside_the_plain_vote(scene) if with_plain else []
    differs = bool(beside) and not explanation.plain.same_list(scene.payoffs)
    return _section(
        "answer",
        picks_table(scene) if scene.payoffs.selected else None,
        (headline.yours(scene), headline.lead(scene)),
        beside,
        explanation.plain.selected if differs else (),
        set(scene.payoffs.selected),
        differs and explanation.plain_vote.sure,
    )


def explanation(scene: Scene) -> str:
    """A tie and the like, and the rule's reason."""
    return warnings(scene) + why_these(scene)


def warnings(scene: Scene) -> str:
    return _section("paragraphs", notes.warnings(scene), scene.audience.acts, "warning")


def why_these(scene: Scene) -> str:
    return _section("paragraphs", notes.why_these(scene), scene.audience.acts, "")


def chart(scene: Scene, with_plain: bool = True) -> str:
    if not scene.agents:
        return ""
    drawing = share_chart(scene, with_plain)
    return _section("chart", drawing, True, marks.verdict(scene), marks.glosses(scene))


def bare_chart(scene: Scene, in_points: bool = False, with_key: bool = False) -> str:
    """The chart alone, for a list that is not being weighed against the plain vote."""
    if not scene.agents:
        return ""
    drawing = share_chart(scene, False, in_points)
    key = (marks.verdict(scene), marks.glosses(scene)) if with_key else (None, None)
    return _section("chart", drawing, False, *key)


def not_picked(scene: Scene) -> str:
    rows, more = reasons.lost_favourites(scene)
    title = f"{'Favourites' if scene.me is None else 'Your favourites'} not picked, and why"
    swapped = scene.explanation.result.rule != "greedy" and any(row.action for row in rows)
    how = "each with the best swap found; other swaps did no better" * swapped
    return _section("losers", title, rows, more, scene.audience.acts, how) if rows else ""


def why_not(scene: Scene, good: str) -> str:
    return _section("losers", "", [reasons.loser(scene, good)], 0, scene.audience.acts)


def all_ties(scene: Scene) -> str:
    """Where there are several, each list that is exactly as good."""
    found = scene.explanation.tie
    if found is None or len(found.others) < 2:
        return ""
    rows = [
        reasons.Loser("", "", scene.exchange(other), Action("Use this list", "tie", place))
        for place, other in enumerate(found.others)
    ]
    return _section("losers", "Exactly as good", rows, 0, scene.audience.acts)


def small_print(scene: Scene) -> str:
    return _section("small_print", notes.small_print(scene))


def rounds_so_far(history: History, named: bool) -> str:
    return _section("history", entries(history, named), averages(history, named), REMEMBERED_ROUNDS)


def ticks(label: str, people: Sequence[str], away: Sequence[str], guests: bool = False) -> str:
    """A button for each person, pressed if she is here."""
    return _section("ticks", label, people, set(away), guests)


def _section(macro: str, *arguments: Any) -> str:
    return section("page.html", macro, *arguments)


def section(template: str, macro: str, *arguments: Any) -> str:
    html = getattr(_JINJA.get_template(template).module, macro)(*arguments)
    content = re.sub(r"\s*\n\s*", " ", str(html)).strip()
    return f'<section class="result">{content}</section>' if content else ""
