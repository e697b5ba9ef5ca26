"""A result as HTML, in three layers: the answer, one thing about the reader, and folds."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from pubgoods.explain import answer as answer_facts
from pubgoods.explain import facts, method, personal
from pubgoods.explain import why_not as why_not_facts
from pubgoods.explain.facts import Fact, Remark
from pubgoods.explain.viewpoint import Viewpoint
from pubgoods.model import Result
from pubgoods.model.history import History
from pubgoods.views import history as history_view
from pubgoods.views import share_chart, text
from pubgoods.views.catalogue import language, languages, later, tr, tr_plural
from pubgoods.views.sentences import sentence
from pubgoods.views.words import NOTION_WORDS, isolated, percent, quoted, shown, titled

_HERE = Path(__file__).parent
STYLE = (_HERE / "result.css").read_text(encoding="utf-8")
SHARE_SCRIPT = (_HERE / "share.js").read_text(encoding="utf-8")
_JINJA = Environment(
    loader=FileSystemLoader(_HERE / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    auto_reload=False,
)
_JINJA.filters |= {
    "shown": shown,
    "isolated": isolated,
    "percent": percent,
    "length_": "{:.1%}".format,
}
_JINJA.filters |= {"sentence": sentence, "remark": text.remark, "for_whom": text.for_whom}
_JINJA.globals |= {"NOTION_WORDS": NOTION_WORDS, "tr": tr, "tr_plural": tr_plural}


class Action(NamedTuple):
    label: str
    do: str


# By the kind of record, or by the remark.
_ACTIONS: dict[object, tuple[Action, ...]] = {
    facts.Tied: (Action(later("Take the other"), "tie"), Action(later("Draw lots"), "lots")),
    facts.TurnsWouldHelp: (Action(later("Take turns from now on"), "turns"),),
    facts.LeximinWouldHelp: (Action(later("Try it"), "leximin"),),
    Remark.BLANKS_DECIDE: (Action(later("Count them as half"), "blanks"),),
    Remark.LOWEST_RATING_DECIDES: (Action(later("Count 1 as 0"), "lowest"),),
}


def answer(viewpoint: Viewpoint) -> str:
    return picks(viewpoint) + reason(viewpoint)


def first_answer(viewpoint: Viewpoint) -> str:
    """For a voter in a crowd, at the moment of closing: all that needs no further search."""
    about_her = [personal.about_me(viewpoint, may_search=False)] if viewpoint.audience.you else []
    return picks(viewpoint) + _section("reason", about_her)


def picks(viewpoint: Viewpoint) -> str:
    """Like the chart, they need no further search."""
    found = answer_facts.picks(viewpoint)
    return _section("picks", text.title(viewpoint), found, answer_facts.spent(viewpoint))


def reason(viewpoint: Viewpoint) -> str:
    """Why the picks are fair or, for a voter, one thing about her."""
    if viewpoint.audience.you is not None and viewpoint.agents:
        paragraphs = [personal.about_me(viewpoint), personal.next_time(viewpoint)]
    else:
        paragraphs = [answer_facts.why_fair(viewpoint)]
    return _section("reason", filter(None, paragraphs)) + waiting(answer_facts.waiting(viewpoint))


def waiting(found: facts.Waiting | None) -> str:
    return _section("waiting", found) if found else ""


def notes(viewpoint: Viewpoint) -> str:
    """A tie and the like, and at most one suggestion."""
    found = [*answer_facts.doubts(viewpoint), *filter(None, [answer_facts.suggestion(viewpoint)])]
    return _section("notes", [(fact, _actions(viewpoint, fact)) for fact in found])


def _actions(viewpoint: Viewpoint, fact: Fact) -> tuple[Action, ...]:
    cannot_be_settled = isinstance(fact, facts.Tied) and not viewpoint.question.rule.goal
    if not viewpoint.audience.can_act or cannot_be_settled:
        return ()
    return _ACTIONS.get(fact if isinstance(fact, Remark) else type(fact), ())


def chart(viewpoint: Viewpoint, titled: bool = True) -> str:
    drawing = viewpoint.agents and share_chart.from_viewpoint(viewpoint)
    return (
        _section("chart", drawing, titled, True)
        if drawing and (drawing.bars or drawing.curve)
        else ""
    )


def chart_of(result: Result, in_points: bool = False, with_key: bool = False) -> str:
    """For a result whose ratings are not at hand, or not the point."""
    if not result.agents:
        return ""
    return _section("chart", share_chart.of_agents(result.agents, in_points), False, with_key)


def one_person(viewpoint: Viewpoint, agent: int) -> str:
    return _section("one_person", share_chart.worked_bar(viewpoint, agent))


def why_not(viewpoint: Viewpoint, goods: Iterable[str]) -> str:
    places = viewpoint.question.profile.goods
    rows = [(why_not_facts.why_not(viewpoint, good), places.index(good)) for good in goods]
    return _section("why_not", rows, viewpoint.audience.can_act) if rows else ""


def how_decided(viewpoint: Viewpoint) -> str:
    return _section("paragraphs", method.how_decided(viewpoint))


def for_voter(viewpoint: Viewpoint, link: str) -> str:
    """All three layers. `link` is the one that anyone may be sent."""
    if not viewpoint.agents:
        return answer(viewpoint)
    missed = why_not_facts.missed(viewpoint)
    question = tr("Why not {option}?", option=quoted(missed[:1]))
    is_only_hers = len(viewpoint.agents) < share_chart.FEWEST_TO_HIDE_AMONG
    folds = {
        "points": (
            tr("Your points") if is_only_hers else tr("How everyone did"),
            chart(viewpoint, False),
        ),
        "why-not": (question, why_not(viewpoint, missed)),
        "method": (tr("How it is decided"), how_decided(viewpoint)),
    }
    message = text.message(Viewpoint(viewpoint.explanation, replace(viewpoint.audience, you=None)))
    filled = {key: (title, Markup(html)) for key, (title, html) in folds.items() if html}
    sharing = share_button(tr("Share the result"), f"{message}\n{link}")
    return answer(viewpoint) + notes(viewpoint) + sharing + _section("folds", filled)


def share_button(label: str, message: str, is_main: bool = False) -> str:
    """It opens the phone's share sheet, or else copies. The page needs `SHARE_SCRIPT`."""
    return _section("share", label, message, is_main)


def picture(viewpoint: Viewpoint) -> str:
    title = _section("title", titled(viewpoint.question.settings.title))
    tie = _section("notes", [(fact, ()) for fact in answer_facts.doubts(viewpoint)])
    return f'<div class="picture">{title}{answer(viewpoint)}{tie}{chart(viewpoint)}</div>'


def rounds_so_far(history: History, named: bool) -> str:
    return _section(
        "history", history_view.entries(history, named), history_view.averages(history, named)
    )


def ticks(label: str, people: Sequence[str], away: Sequence[str]) -> str:
    """A button for each person, pressed if she is here."""
    return _section("ticks", label, people, set(away))


def footer(address: str, expiry: str = "") -> str:
    """The switch of languages. `address` is the page's own, with its query."""
    start = address if address.endswith("?") else f"{address}&"
    links = [(f"{start}lang={code}", code, name) for code, name in languages().items()]
    return _section("footer", links, languages().get(language().code, ""), expiry)


def _section(macro: str, *arguments: Any) -> str:
    return section("page.html", macro, *arguments)


def template(name: str) -> Template:
    return _JINJA.get_template(name)


def section(name: str, macro: str, *arguments: Any) -> str:
    html = getattr(template(name).module, macro)(*arguments)
    content = re.sub(r"\s*\n\s*", " ", str(html)).strip()
    return f'<section class="result">{content}</section>' if content else ""
