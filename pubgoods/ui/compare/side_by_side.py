"""The four rules on the same ratings."""

from collections.abc import Callable, Mapping

import streamlit as st

from pubgoods.explain.account import Account
from pubgoods.explain.alternatives import by_every_rule
from pubgoods.explain.figures import Figures, figures
from pubgoods.explain.question import Question
from pubgoods.model import Result
from pubgoods.model.numbers import written
from pubgoods.ui import answers
from pubgoods.ui.plain import bullets, say, table
from pubgoods.ui.result_view import draw
from pubgoods.views.charts import rules
from pubgoods.views.compare import difference_line, tie_line
from pubgoods.views.marks import PROP1, glosses
from pubgoods.views.scene import Scene
from pubgoods.views.words import NOTION_WORDS, RULE_WORDS, percent

_PROVED = {"optimal": "yes", "time_limit": "not in time", "heuristic": "no claim"}
_MOST_OPTIONS = 300


def every_rule(question: Question) -> dict[str, Result]:
    return answers.computed(question, "every rule", by_every_rule, results=4)


def side_by_side(question: Question) -> None:
    results = every_rule(question)
    say(difference_line(results), "headline")
    left, right = st.columns(2, gap="large")
    with left:
        say("In figures", "heading")
        figures_table(results)
        say("What each rule picks", "heading")
        picks_table(results)
        bullets(filter(None, map(tie_line, results.values())), small=True)
    with right:
        say("What each person gets", "heading")
        draw(rules.shares_by_rule(results))
        terms = [f"{words.name} {words.does}." for words in RULE_WORDS.values()]
        terms.append("Nash welfare is the geometric mean of the points of those who get something.")
        scene = Scene(Account(question, results["mnw"]))
        terms += [
            f"{NOTION_WORDS[n].name}: {gloss}."
            for n, gloss in glosses(scene).items()
            if n != "prop1"
        ]
        terms.append(f"{NOTION_WORDS['prop1'].name}: {PROP1}.")
        bullets(terms, small=True)


def figures_table(results: Mapping[str, Result]) -> None:
    rated = [figures(result) for result in results.values()]

    def row(name: str, cell: Callable[[Figures], str]) -> list[str]:
        return [name, *map(cell, rated)]

    rows = [
        row("Lowest share", lambda f: percent(f.worst.share)),
        row("Get nothing", lambda f: written(f.unserved)),
        row("Nash welfare", _nash_welfare),
        row("Total points", lambda f: written(f.total, 2)),
    ]
    for notion, words in NOTION_WORDS.items():
        rows.append(
            [f"Reach {words.name}", *(f"{f.meeting[notion]:,} of {f.people:,}" for f in rated)]
        )
    if any(result.budget is not None for result in results.values()):
        rows.append(["Spent", *(written(result.cost) for result in results.values())])
    rows.append(["Proved best", *(_PROVED[result.status] for result in results.values())])
    table(["Figure", *(RULE_WORDS[rule].label for rule in results)], rows, "The rules in figures")


def _nash_welfare(rated: Figures) -> str:
    """Leaving people out can raise the mean of the rest, so say whose it is."""
    whose = f" for only {rated.people - rated.unserved:,}" if rated.unserved else ""
    return written(rated.nash_welfare, 2) + whose


def picks_table(results: Mapping[str, Result]) -> None:
    """The options on which the rules differ come first."""
    lists = [set(result.selected) for result in results.values()]
    picked = dict.fromkeys(name for result in results.values() for name in result.selected)
    ordered = sorted(picked, key=lambda name: all(name in each for each in lists))
    rows = ([name, *("✓" * (name in each) for each in lists)] for name in ordered[:_MOST_OPTIONS])
    table(["Option", *(RULE_WORDS[rule].label for rule in results)], rows, "What each rule picks")
    if len(ordered) > _MOST_OPTIONS:
        say(f"These are the first {_MOST_OPTIONS} of {len(ordered):,}.", "caption")
