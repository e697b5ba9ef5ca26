"""What the views share: every rule's answer, and lists set side by side."""

from collections.abc import Sequence

import streamlit as st

from pubgoods.explain import ties
from pubgoods.explain.alternatives import by_every_rule
from pubgoods.explain.question import Question
from pubgoods.rules import RULES
from pubgoods.settings import Settings
from pubgoods.ui import answers
from pubgoods.ui.plain import bullets, table
from pubgoods.ui.result_view import draw, fragment, show_list
from pubgoods.views.charts import rules
from pubgoods.views.compare import tables
from pubgoods.views.compare.lineup import Entry, Lineup


def every_rule(question: Question) -> Lineup:
    """Solved once for all views, so that they agree, and whichever rule is chosen."""
    any_rule = question.within(question.time_limit, rule=Settings.rule)
    results = dict(answers.computed(any_rule, "every rule", by_every_rule, results=len(RULES)))
    if not question.rule.is_baseline:  # which is always shown at its kindest
        results[question.rule.name] = ties.chosen(question, results[question.rule.name])
    return Lineup(question, results)


def ruleless(question: Question) -> Question:
    """Without the settings that only the rules read, for a search that no rule steers."""
    usual = {name: getattr(Settings, name) for name in ("rule", "scale", "ensure_rrs")}
    return question.within(question.time_limit, **usual)


def beside_each_other(lineup: Lineup, entries: Sequence[Entry]) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        fragment(tables.options(lineup, entries), "options")
    with right:
        fragment(tables.shares(lineup, entries), "shares")
        if lineup.scene.is_crowd:
            draw(rules.crowd_shares(entries))


def in_figures(lineup: Lineup, entries: Sequence[Entry]) -> None:
    with st.expander("All the figures, and what they mean"):
        heads = ["Figure", *(entry.name for entry in entries)]
        table(heads, tables.figure_rows(lineup, entries), "The lists in figures")
        bullets(tables.terms(lineup, entries), small=True)


def in_full(lineup: Lineup, entry: Entry) -> None:
    with st.expander("This list in full, with the three fair minimums"):
        show_list(lineup.question, entry.result)
