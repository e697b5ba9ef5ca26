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
from pubgoods.views.compare.comparison import Comparison, Entry


def every_rule(question: Question) -> Comparison:
    """Solved once for all views, so that they agree, and whichever rule is chosen."""
    any_rule = question.within(question.time_limit, rule=Settings.rule)
    results = dict(answers.computed(any_rule, "every rule", by_every_rule, results=len(RULES)))
    if not question.rule.is_baseline:  # which is always shown at its kindest
        results[question.rule.name] = ties.chosen(question, results[question.rule.name])
    return Comparison(question, results)


def ruleless(question: Question) -> Question:
    """Without the settings that only the rules read, for a search that no rule steers."""
    usual = {name: getattr(Settings, name) for name in ("rule", "scale", "ensure_rrs")}
    return question.within(question.time_limit, **usual)


def beside_each_other(comparison: Comparison, entries: Sequence[Entry]) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        fragment(tables.options(comparison, entries), "options")
    with right:
        fragment(tables.shares(comparison, entries), "shares")
        if comparison.viewpoint.is_crowd:
            draw(rules.crowd_shares(entries))


def in_figures(comparison: Comparison, entries: Sequence[Entry]) -> None:
    with st.expander("All the figures, and what they mean"):
        heads = ["Figure", *(entry.name for entry in entries)]
        table(heads, tables.figure_rows(comparison, entries), "The lists in figures")
        bullets(tables.terms(comparison, entries), small=True)


def in_full(comparison: Comparison, entry: Entry) -> None:
    with st.expander("This list in full, with the three fair minimums"):
        show_list(comparison.question, entry.result)
