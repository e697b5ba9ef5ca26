"""Any list beside a rule's, with the test for a better one."""

from collections.abc import Sequence

import streamlit as st

from pubgoods.explain.pareto import judge
from pubgoods.explain.question import Question
from pubgoods.ui import answers
from pubgoods.ui.binding import bound
from pubgoods.ui.compare import parts
from pubgoods.ui.lazy import fold
from pubgoods.ui.plain import say
from pubgoods.ui.result_view import fragment, show_chart
from pubgoods.views.compare import own, tables
from pubgoods.views.compare.comparison import Comparison
from pubgoods.views.words import money


def own_list(comparison: Comparison) -> None:
    question = comparison.question
    rule_entry = comparison.of(question.rule.name)
    chosen = _ask(question, rule_entry.result.selected)
    entry = comparison.titled("Your list", chosen)
    fragment(tables.headline(own.lead(comparison, entry, rule_entry)))
    tested = st.container(horizontal=True, vertical_alignment="center")
    is_same = entry.payoffs.same_list(rule_entry.payoffs)
    parts.beside_each_other(comparison, [rule_entry] if is_same else [entry, rule_entry])
    fold("Your list against the fair minimums", lambda: show_chart(entry.result, with_key=True))
    check = answers.computed(
        parts.ruleless(question),
        ("judge", frozenset(chosen)),
        lambda asked, progress: judge(asked, chosen, progress),
        results=2,
    )
    with tested:
        say(own.verdict(comparison, entry, check), "warning" if check.better else "body")
        if check.better:
            st.button("Try that list", on_click=_take, args=[check.better.selected])


def _ask(question: Question, start: Sequence[str]) -> list[str]:
    """It is the rule's list until she changes it."""
    profile, instance = question.profile, question.instance
    offered = instance.names(range(len(instance.goods)))
    kept = st.session_state.get("own_list")
    if kept is None or (kept and not set(kept).intersection(offered)):
        kept = start

    def option(name: str) -> str:
        """Under a budget its cost comes first, where a long name cannot hide it."""
        if question.budget is None or profile.costs is None:
            return name
        cost = profile.costs[profile.goods.index(name)]
        return f"{money(cost, question.settings.currency)}: {name}"

    binding = bound(f"own-{hash(offered)}", [name for name in kept if name in offered], _take)
    return st.multiselect(
        "Your list", offered, format_func=option, select_all=False, wrap=True, **binding
    )


def _take(names: Sequence[str]) -> None:
    st.session_state["own_list"] = list(names)
