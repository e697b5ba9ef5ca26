"""The picks and the app's chart, as HTML that needs no script and asks no server."""

from html import escape

from pubgoods.explain import facts
from pubgoods.explain.method import proof
from pubgoods.explain.viewpoint import MOST_BARS, swap
from pubgoods.model import Result
from pubgoods.model.errors import counted
from pubgoods.views import page
from pubgoods.views.sentences import sentence
from pubgoods.views.words import RULE_WORDS, isolated, people, percent, shown

_MOST_LISTED = 100


def as_html(result: Result) -> str:
    items = "".join(f"<li><bdi>{escape(name)}</bdi></li>" for name in _picks(result))
    words = "".join(f"<p>{escape(line)}</p>" for line in _remarks(result))
    small = escape(" ".join(_small_print(result)))
    return (
        # Without the two classes, Jupyter reads whatever stands between dollar signs as a formula.
        f'<div class="tex2jax_ignore mathjax_ignore" style="max-width: 44rem">'
        f"<style>{page.STYLE}</style>"
        f'<section class="result"><h2>{_title(result)}</h2>'
        f'<ul style="padding: 0 1.3rem 0.5rem; columns: 14rem">{items}</ul>{words}</section>'
        f"{page.chart_of(result, with_key=True)}"
        f'<section class="result"><p class="small">{small}</p></section></div>'
    )


def as_text(result: Result) -> str:
    """A notebook saves this beside the HTML, and a crowd's `repr` runs to megabytes."""
    if len(result.agents) <= MOST_BARS:
        return repr(result)
    return "\n".join([_title(result), *_picks(result), *_remarks(result), *_small_print(result)])


def _title(result: Result) -> str:
    picks = counted(len(result.selected), "pick") if result.selected else "No picks"
    return f"{picks}, by {RULE_WORDS[result.rule].name}" if result.rule in RULE_WORDS else picks


def _picks(result: Result) -> list[str]:
    more = len(result.selected) - _MOST_LISTED
    return [*map(shown, result.selected[:_MOST_LISTED]), *[f"and {more:,} more"] * (more > 0)]


def _remarks(result: Result) -> list[str]:
    if not (agents := result.agents):
        return ["Nobody is counted, since nobody values anything that could be picked."]
    said = [f"The lowest share is {percent(min(agent.share for agent in agents))}."]
    if unserved := sum(agent.count for agent in agents if not agent.utility):
        said = [f"{unserved:,} of {people(sum(a.count for a in agents))} would get nothing."]
    if result.budget is not None:
        said.append(
            sentence(facts.Spent(facts.Money(result.cost, ""), facts.Money(result.budget, "")))
        )
    if result.ties:
        said.append(sentence(facts.Tied(swap(result.selected, result.ties[0]), "order")))
    elif result.rule in RULE_WORDS and not result.ties_complete:
        said.append("Another list may be exactly as good; then the earlier options win.")
    return said


def _small_print(result: Result) -> list[str]:
    is_ruled = result.agents and result.rule in RULE_WORDS
    return [*([sentence(proof(result))] if is_ruled else []), *map(isolated, result.notices)]
