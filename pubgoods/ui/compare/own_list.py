"""Any list beside a rule's, with the test for a better one."""

from collections.abc import Callable, Sequence

import streamlit as st

from pubgoods.explain.pareto import judge
from pubgoods.explain.question import Question
from pubgoods.ui import answers
from pubgoods.ui.compare import parts
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import fragment
from pubgoods.views.compare import own, rules, tables
from pubgoods.views.compare.comparison import Comparison


def own_list(question: Question) -> None:
    instance = question.instance
    offered = instance.names(range(len(instance.goods)))
    # Held apart from the widget, whose state goes when the page or the options change.
    kept = st.session_state.get("own_list", question.profile.include)
    key = f"own-{hash(offered)}"
    st.session_state.setdefault(key, [name for name in kept if name in offered])
    chosen = st.session_state["own_list"] = st.multiselect(
        own.label(question),
        offered,
        format_func=lambda name: own.option(question, name),
        key=key,
        select_all=False,
        wrap=True,
    )

    def take(names: Sequence[str]) -> None:
        st.session_state[key] = list(names)

    comparison = parts.every_rule(question)
    if not chosen:
        say("Choose some options, and your list stands beside the rule's.", "info")
        start = comparison.results[question.rule.name].selected
        st.button("Start from the rule's list", on_click=take, args=[start])
        return
    _beside_the_rule(comparison, chosen, take)


def _beside_the_rule(
    comparison: Comparison, chosen: list[str], take: Callable[[Sequence[str]], None]
) -> None:
    question = comparison.question
    own_entry = comparison.titled("Your list", question.describe(chosen))
    rule_entry = comparison.of(question.rule.name)
    entries = own_entry, rule_entry
    words = (
        own.lead(comparison, own_entry, rule_entry),
        own.for_whom(comparison, own_entry, rule_entry),
    )
    fragment(tables.headline(*words), "lead")
    tested = st.container(horizontal=True, vertical_alignment="center")
    parts.beside_each_other(comparison, entries)
    notes = rules.earlier_rounds(comparison) + rules.small_print(comparison, [question.rule.name])
    fragment(tables.paragraphs(notes), "notes")
    parts.in_full(comparison, own_entry)
    parts.in_figures(comparison, entries)
    check = answers.computed(
        parts.ruleless(question),
        ("judge", frozenset(chosen)),
        lambda asked, progress: judge(asked, chosen, progress),
        results=2,
    )
    with tested:
        kind = "warning" if check.better else ""
        fragment(tables.paragraphs([own.verdict(comparison, check)], kind), "verdict")
        if check.better:
            st.button("Try that list", on_click=take, args=[check.better.selected])
