"""What the views share: every rule's answer, and lists set side by side."""

from collections.abc import Sequence

import streamlit as st

from pubgoods.explain import ties
from pubgoods.explain.alternatives import by_every_rule
from pubgoods.explain.question import Question
from pubgoods.rules import RULES
from pubgoods.settings import Settings
from pubgoods.ui import answers
from pubgoods.ui.lazy import fold
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import fragment
from pubgoods.views.compare import rules, tables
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


def side_by_side(comparison: Comparison) -> None:
    """The first view: every rule on the same ratings."""
    fragment(tables.headline(*rules.headline(comparison)))
    beside_each_other(comparison, comparison.entries, rules.left_out(comparison))


def beside_each_other(
    comparison: Comparison, entries: Sequence[Entry], notes: Sequence[str] = ()
) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        fragment(tables.options(comparison, entries))
    with right:
        fragment(tables.shares(comparison, entries))
    shown = [rule for entry in entries for rule in entry.rules]
    if said := [*notes, *rules.ties(comparison, shown), *rules.doubts(comparison, shown)]:
        say(" ".join(said), "caption")
    fold("More figures", lambda: fragment(tables.figures(comparison, entries)))
