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
from pubgoods.views.compare.lineup import Lineup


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

    lineup = parts.every_rule(question)
    if not chosen:
        say("Choose some options, and your list stands beside the rule's.", "info")
        start = lineup.results[question.rule.name].selected
        st.button("Start from the rule's list", on_click=take, args=[start])
        return
    _beside_the_rule(lineup, chosen, take)


def _beside_the_rule(
    lineup: Lineup, chosen: list[str], take: Callable[[Sequence[str]], None]
) -> None:
    question = lineup.question
    own_entry = lineup.titled("Your list", question.describe(chosen))
    rule_entry = lineup.of(question.rule.name)
    entries = own_entry, rule_entry
    words = own.lead(lineup, own_entry, rule_entry), own.for_whom(lineup, own_entry, rule_entry)
    fragment(tables.headline(*words), "lead")
    tested = st.container(horizontal=True, vertical_alignment="center")
    parts.beside_each_other(lineup, entries)
    notes = rules.earlier_rounds(lineup) + rules.small_print(lineup, [question.rule.name])
    fragment(tables.paragraphs(notes), "notes")
    parts.in_full(lineup, own_entry)
    parts.in_figures(lineup, entries)
    check = answers.computed(
        parts.ruleless(question),
        ("judge", frozenset(chosen)),
        lambda asked, progress: judge(asked, chosen, progress),
        results=2,
    )
    with tested:
        kind = "warning" if check.better else ""
        fragment(tables.paragraphs([own.verdict(lineup, check)], kind), "verdict")
        if check.better:
            st.button("Try that list", on_click=take, args=[check.better.selected])
